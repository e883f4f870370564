// From a loop's closures to the steps that do the same on words. Like the equations, this builds
// backwards: each function takes the steps that follow, and returns the first of its own.
#include "imp/closures/words/step.h"

// Larger expressions are left to the general closures, which keeps the recursion here shallow.
enum { LARGEST_EXPRESSION = 256 };

typedef struct Translation {
    Builder *make;
    const Closure *knot;
    const Closure *command; // the one being translated
    Saved **saved;          // the list of its effects
    Draft **drafts;         // the first step of each closure of the loop
    size_t draft_count;
    Slot *variables;
    size_t variable_count;
} Translation;

static Draft *step(Translation *t, WordClosure closure, Draft *next) {
    Draft *draft = arena_allocate(&t->make->scratch, sizeof *draft);
    *draft = (Draft){.step = closure, .next = next, .needs = next ? next->needs : 0};
    draft->step.general = t->command;
    draft->step.saved = t->saved;
    t->draft_count++;
    return draft;
}

static Draft *cell_step(Translation *t, StepKind kind, Int *cell, Draft *next) {
    return step(t, (WordClosure){.kind = kind, .cell = cell}, next);
}

static Draft *constant_step(Translation *t, StepKind kind, intptr_t constant, Draft *next) {
    return step(t, (WordClosure){.kind = kind, .constant = constant}, next);
}

static Draft *leave_for(Translation *t, const Closure *general) {
    Draft *draft = step(t, (WordClosure){.kind = STEP_LEAVE}, NULL);
    draft->step.general = general;
    if (general != t->command)
        draft->step.saved = NULL;
    return draft;
}

static Int *variable_cell(Translation *t, Slot slot) {
    size_t *seen = &t->make->last_seen_in[slot];
    if (*seen != t->knot->index + 1) {
        *seen = t->knot->index + 1;
        t->variables[t->variable_count++] = slot;
    }
    return &t->make->machine.run->values[slot];
}

static Int *new_cell(Translation *t, Int value) {
    Int *cell = arena_allocate(&t->make->arena, sizeof *cell);
    *cell = value;
    return cell;
}

// ---- Numbers ------------------------------------------------------------------------------------

static Draft *number_steps(Translation *t, const Number *number, Draft *next);
static Draft *truth_steps(Translation *t, const Truth *truth, Draft *yes, Draft *no);

// Whether the number is a small literal, or the negation of one.
static bool is_constant(const Number *number, Int *value) {
    if (number->shape == NUMBER_CONSTANT) {
        *value = number->constant;
        return int_is_small(*value);
    }
    const Link *link = number->shape == NUMBER_SPINE ? number->links : NULL;
    Int left;
    Int right;
    return link && !link->next && link->operation == EXPR_MULTIPLY &&
           is_constant(number->first, &left) && is_constant(link->operand, &right) &&
           !__builtin_mul_overflow(left.word, int_small_value(right), &value->word);
}

static bool is_leaf(const Number *number) {
    Int value;
    return number->shape == NUMBER_LOOKUP || is_constant(number, &value);
}

// Granlund and Montgomery: for 0 ≤ n < 2^(w-1) and l = ⌈log₂ d⌉, ⌊n / d⌋ is the high word of
// n · ⌈2^(w-1+l) / d⌉, shifted right by l - 1. Here w is the bits in a word, and d is even.
static WordClosure division_by(const Link *link, Int divisor) {
    bool quotient = link->operation == EXPR_DIVIDE;
    uintptr_t d = (uintptr_t)divisor.word;
    int l = 64 - __builtin_clzll(d - 1);
    WordClosure closure = {.constant = divisor.word, .division = link, .shift = l - 1};
    if ((d & (d - 1)) == 0) {
        closure.kind = quotient ? STEP_DIV_POWER : STEP_REM_POWER;
        return closure;
    }
    mp_limb_t power[2] = {0, (mp_limb_t)1 << (l - 1)};
    mp_limb_t reciprocal[2];
    mpn_divrem_1(reciprocal, 0, power, 2, d);
    closure.kind = quotient ? STEP_DIV_CONST : STEP_REM_CONST;
    closure.reciprocal = reciprocal[0] + 1;
    return closure;
}

static StepKind step_of(ExprKind operation) {
    switch (operation) {
    case EXPR_COMMA:
        return STEP_LOAD;
    case EXPR_ADD:
        return STEP_ADD;
    case EXPR_SUBTRACT:
        return STEP_SUB;
    case EXPR_MULTIPLY:
        return STEP_MUL;
    case EXPR_DIVIDE:
        return STEP_DIV;
    case EXPR_REMAINDER:
        return STEP_REM;
    case ANY_BUT_OPERATION:
        break;
    }
    impossible_kind();
}

// accumulator ← accumulator ⊕ cell
static Draft *operate_on_cell(Translation *t, const Link *link, Int *cell, Draft *next) {
    StepKind kind = step_of(link->operation);
    return step(t, (WordClosure){.kind = kind, .cell = cell, .division = link}, next);
}

// accumulator ← accumulator ⊕ leaf
static Draft *operate_on_leaf(Translation *t, const Link *link, const Number *leaf, Draft *next) {
    Int n;
    if (!is_constant(leaf, &n))
        return operate_on_cell(t, link, variable_cell(t, leaf->variable), next);
    ExprKind kind = link->operation;
    if (kind == EXPR_ADD)
        return constant_step(t, STEP_ADD_CONST, n.word, next);
    if (kind == EXPR_SUBTRACT && n.word != INTPTR_MIN)
        return constant_step(t, STEP_ADD_CONST, -n.word, next);
    if (kind == EXPR_MULTIPLY)
        return constant_step(t, STEP_MUL_CONST, int_small_value(n), next);
    if ((kind == EXPR_DIVIDE || kind == EXPR_REMAINDER) && n.word > 0)
        return step(t, division_by(link, n), next);
    return operate_on_cell(t, link, new_cell(t, n), next);
}

// accumulator ← cell ⊕ accumulator
static Draft *operate_from_cell(Translation *t, const Link *link, Int *cell, Draft *next) {
    if (link->operation == EXPR_ADD || link->operation == EXPR_MULTIPLY)
        return operate_on_cell(t, link, cell, next);
    if (link->operation == EXPR_SUBTRACT)
        return cell_step(t, STEP_SUB_FROM, cell, next);
    Int *right = new_cell(t, int_small(0));
    next = cell_step(t, STEP_LOAD, cell, operate_on_cell(t, link, right, next));
    return cell_step(t, STEP_STORE, right, next);
}

// accumulator ← accumulator ⊕ operand
static Draft *link_steps(Translation *t, const Link *link, Draft *next) {
    if (is_leaf(link->operand))
        return operate_on_leaf(t, link, link->operand, next);
    Int *left = new_cell(t, int_small(0));
    next = number_steps(t, link->operand, operate_from_cell(t, link, left, next));
    return cell_step(t, STEP_STORE, left, next);
}

static bool may_change(const Number *number, const Number *leaf) {
    return number->traits.has_effect && leaf->shape == NUMBER_LOOKUP &&
           (slot_bit(leaf->variable) & ~number->traits.writes) == 0;
}

// accumulator ← left ⊕ operand. A leaf cannot fail here, so it may as well be read last.
static Draft *first_link_steps(Translation *t, const Number *left, const Link *link, Draft *next) {
    Int n;
    bool commutes = link->operation == EXPR_ADD || link->operation == EXPR_MULTIPLY;
    if (commutes && is_constant(left, &n))
        return number_steps(t, link->operand, operate_on_leaf(t, link, left, next));
    if (!is_leaf(left) || is_leaf(link->operand) || may_change(link->operand, left))
        return number_steps(t, left, link_steps(t, link, next));
    Int *cell = is_constant(left, &n) ? new_cell(t, n) : variable_cell(t, left->variable);
    return number_steps(t, link->operand, operate_from_cell(t, link, cell, next));
}

static Draft *later_links_steps(Translation *t, const Link *link, Draft *next) {
    return link ? link_steps(t, link, later_links_steps(t, link->next, next)) : next;
}

static Draft *update_steps(Translation *t, const Number *update, Draft *next) {
    Saved *saved = arena_allocate(&t->make->arena, sizeof *saved);
    *saved = (Saved){.cell = variable_cell(t, update->variable), .next = *t->saved};
    *t->saved = saved;
    return number_steps(t, update->first, cell_step(t, STEP_STORE, saved->cell, next));
}

// accumulator ← number
static Draft *number_steps(Translation *t, const Number *number, Draft *next) {
    Int n;
    if (is_constant(number, &n))
        return constant_step(t, STEP_CONST, n.word, next);
    switch (number->shape) {
    case NUMBER_LOOKUP:
        return cell_step(t, STEP_LOAD, variable_cell(t, number->variable), next);
    case NUMBER_SPINE:
        return first_link_steps(t, number->first, number->links,
                                later_links_steps(t, number->links->next, next));
    case NUMBER_CHOICE:
        return truth_steps(t, number->guard, number_steps(t, number->first, next),
                           number_steps(t, number->otherwise, next));
    case NUMBER_UPDATE:
        return update_steps(t, number, next);
    case NUMBER_CONSTANT: // a large one
        break;
    }
    return leave_for(t, t->command);
}

// ---- Truths -------------------------------------------------------------------------------------

// Goes to `yes` if the accumulator and `bound` are in one of the orders.
static Draft *test_step(Translation *t, unsigned orders, Int bound, Draft *yes, Draft *no) {
    if (!(orders & WHEN_EQUAL))
        return test_step(t, orders ^ WHEN_ANY, bound, no, yes);
    uintptr_t low = (uintptr_t)(orders & WHEN_LESS ? int_small(INT_SMALL_MIN) : bound).word;
    uintptr_t high = (uintptr_t)(orders & WHEN_GREATER ? int_small(INT_SMALL_MAX) : bound).word;
    Draft *draft = step(t, (WordClosure){.kind = STEP_TEST, .low = low, .width = high - low}, no);
    draft->target = yes;
    draft->needs |= yes->needs;
    return draft;
}

static unsigned mirrored(unsigned orders) {
    return (orders & WHEN_EQUAL) | (orders & WHEN_LESS ? WHEN_GREATER : 0U) |
           (orders & WHEN_GREATER ? WHEN_LESS : 0U);
}

static Draft *comparison_steps(Translation *t, const Truth *truth, Draft *yes, Draft *no) {
    Int n;
    if (is_constant(truth->right, &n))
        return number_steps(t, truth->left, test_step(t, truth->holds, n, yes, no));
    if (is_constant(truth->left, &n))
        return number_steps(t, truth->right, test_step(t, mirrored(truth->holds), n, yes, no));
    Link difference = {.operation = EXPR_SUBTRACT, .operand = truth->right};
    return first_link_steps(t, truth->left, &difference,
                            test_step(t, truth->holds, int_small(0), yes, no));
}

// The right side of `and` and `or` when the left has decided: its value is of no interest.
static Draft *idle_steps(Translation *t, const Truth *truth, Draft *next) {
    if (!(truth->traits.may_complain || truth->traits.has_effect) ||
        t->make->machine.run->program->short_circuit)
        return next;
    if (truth->shape == TRUTH_COMPARISON)
        return number_steps(t, truth->left, number_steps(t, truth->right, next));
    for (const Junct *junct = truth->last_junct; junct; junct = junct->previous)
        next = idle_steps(t, junct->operand, next);
    return idle_steps(t, truth->first, next);
}

static Draft *truth_steps(Translation *t, const Truth *truth, Draft *yes, Draft *no) {
    switch (truth->shape) {
    case TRUTH_VALUE:
        return truth->holds ? yes : no;
    case TRUTH_COMPARISON:
        return comparison_steps(t, truth, yes, no);
    case TRUTH_COMPLEMENT:
        return truth_steps(t, truth->first, no, yes);
    case TRUTH_SPINE:
        for (const Junct *junct = truth->last_junct; junct; junct = junct->previous) {
            Draft *undecided = truth_steps(t, junct->operand, yes, no);
            yes = junct->is_or ? idle_steps(t, junct->operand, yes) : undecided;
            no = junct->is_or ? undecided : idle_steps(t, junct->operand, no);
        }
        return truth_steps(t, truth->first, yes, no);
    }
    impossible_kind();
}

// ---- Commands -----------------------------------------------------------------------------------

static Draft *steps_of(Translation *t, const Closure *closure) {
    if (closure->index < t->knot->index)
        return leave_for(t, closure);
    return t->drafts[closure->index - t->knot->index];
}

static Draft *needing(Translation *t, uint64_t reads, Draft *next) {
    Draft *draft = step(t, (WordClosure){.kind = STEP_NONE}, next);
    draft->needs |= reads;
    return draft;
}

static bool suits_words(Traits traits) {
    return traits.size <= LARGEST_EXPRESSION;
}

// Before its expression, a command saves the variables that this may assign.
static Draft *saving_first(Translation *t, Traits traits, Draft *next) {
    for (Saved *saved = *t->saved; saved; saved = saved->next)
        next = cell_step(t, STEP_LOAD, saved->cell, cell_step(t, STEP_STORE, &saved->value, next));
    return needing(t, traits.reads, next);
}

static Draft *assign_steps(Translation *t, const Closure *assign) {
    Draft *store =
        cell_step(t, STEP_STORE, variable_cell(t, assign->variable), steps_of(t, assign->next));
    store->needs &= ~slot_bit(assign->variable);
    return saving_first(t, assign->number->traits, number_steps(t, assign->number, store));
}

static Draft *cond_steps(Translation *t, const Closure *cond) {
    Draft *yes = steps_of(t, cond->next);
    Draft *no = steps_of(t, cond->otherwise);
    return saving_first(t, cond->truth->traits, truth_steps(t, cond->truth, yes, no));
}

static Draft *unfold_steps(Translation *t, const Closure *unfold) {
    Int *count = &t->make->machine.unfoldings;
    Draft *next = cell_step(t, STEP_STORE, count, steps_of(t, unfold->next));
    next = constant_step(t, STEP_ADD_CONST, int_small(1).word, next);
    if (unfold->bound <= INT_SMALL_MAX)
        next =
            test_step(t, WHEN_LESS, int_small((intptr_t)unfold->bound), next, leave_for(t, unfold));
    return cell_step(t, STEP_LOAD, count, next);
}

static Draft *command_steps(Translation *t, const Closure *closure) {
    t->command = closure;
    t->saved = arena_allocate(&t->make->arena, sizeof *t->saved);
    switch (closure->shape) {
    case CLOSURE_ASSIGN:
        return suits_words(closure->number->traits) ? assign_steps(t, closure)
                                                    : leave_for(t, closure);
    case CLOSURE_COND:
        return suits_words(closure->truth->traits) ? cond_steps(t, closure) : leave_for(t, closure);
    case CLOSURE_DECLARE: // which does nothing, since the variable is then known to be set
        variable_cell(t, closure->variable);
        return needing(t, slot_bit(closure->variable), steps_of(t, closure->next));
    case CLOSURE_SPEND:
        return step(t, (WordClosure){.kind = STEP_JUMP, .cost = 1}, steps_of(t, closure->next));
    case CLOSURE_UNFOLD:
        return unfold_steps(t, closure);
    case CLOSURE_FIX: // A way round needs nothing that the way in did not.
        return needing(t, 0,
                       closure->next->index > closure->index ? NULL : steps_of(t, closure->next));
    case CLOSURE_OTHER:
        break;
    }
    return leave_for(t, closure);
}

static const WordVariable *list_variables(const Translation *t, uint64_t needs) {
    WordVariable *variables =
        arena_allocate(&t->make->arena, t->variable_count * sizeof *variables);
    for (size_t i = 0; i < t->variable_count; i++) {
        Slot slot = t->variables[i];
        variables[i] = (WordVariable){.cell = &t->make->machine.run->values[slot],
                                      .may_be_unset = (slot_bit(slot) & ~needs) != 0};
    }
    return variables;
}

const WordLoop *words_specialise(Builder *make, const Closure *knot) {
    size_t count = make->newest->index - knot->index + 1;
    const Closure **closures = arena_allocate(&make->scratch, count * sizeof *closures);
    for (const Closure *closure = make->newest; closure != knot; closure = closure->previous)
        closures[closure->index - knot->index] = closure;
    closures[0] = knot;

    Translation t = {.make = make, .knot = knot};
    t.drafts = arena_allocate(&make->scratch, count * sizeof *t.drafts);
    t.variables = arena_allocate(&make->scratch, knot->weight * sizeof *t.variables);
    for (size_t i = 0; i < count; i++)
        t.drafts[i] = command_steps(&t, closures[i]);
    for (size_t i = 0; i < count; i++)
        if (closures[i]->shape == CLOSURE_FIX)
            t.drafts[i]->next = steps_of(&t, closures[i]->next);

    Draft *entry = steps_of(&t, knot->next);
    WordLoop *loop = arena_allocate(&make->arena, sizeof *loop);
    *loop = (WordLoop){.entry = words_lay_out(make, entry, t.draft_count),
                       .variables = list_variables(&t, entry->needs),
                       .variable_count = t.variable_count,
                       .weight = knot->weight};
    return loop;
}
