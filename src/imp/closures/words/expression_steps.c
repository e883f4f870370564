// The steps of numbers and truths.
#include "imp/closures/combinators.h"
#include "imp/closures/words/translation.h"

// ---- Operations ---------------------------------------------------------------------------------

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
    WordClosure closure = {.constant = divisor.word, .shift = l - 1};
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

// accumulator ← accumulator ⊕ cell
static Draft *operate_on_cell(Translation *t, const Link *link, Int *cell, Draft *next) {
    return cell_step(t, step_of(link->operation), cell, next);
}

// accumulator ← accumulator ⊕ leaf
static Draft *operate_on_leaf(Translation *t, const Link *link, const Number *leaf, Draft *next) {
    Int n;
    if (!is_constant(leaf, &n))
        return operate_on_cell(t, link, variable_cell(t, leaf->variable), next);
    ExprKind kind = link->operation;
    if (kind == EXPR_ADD)
        return constant_step(t, STEP_ADD_CONST, n.word, next);
    if (step_of(kind) == STEP_SUB && n.word != INTPTR_MIN)
        return constant_step(t, STEP_ADD_CONST, -n.word, next);
    if (kind == EXPR_MULTIPLY)
        return constant_step(t, STEP_MUL_CONST, int_small_value(n), next);
    if ((kind == EXPR_DIVIDE || kind == EXPR_REMAINDER) && n.word > 0)
        return step(t, division_by(link, n), next);
    return operate_on_cell(t, link, new_cell(t, n), next);
}

static bool commutes(const Link *link) {
    ExprKind kind = link->operation;
    return kind == EXPR_ADD || kind == EXPR_MULTIPLY || kind == EXPR_MIN || kind == EXPR_MAX;
}

// accumulator ← cell ⊕ accumulator
static Draft *operate_from_cell(Translation *t, const Link *link, Int *cell, Draft *next) {
    if (commutes(link))
        return operate_on_cell(t, link, cell, next);
    if (step_of(link->operation) == STEP_SUB)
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
    if (commutes(link) && is_constant(left, &n))
        return number_steps(t, link->operand, operate_on_leaf(t, link, left, next));
    if (!is_leaf(left) || is_leaf(link->operand) || may_change(link->operand, left))
        return number_steps(t, left, link_steps(t, link, next));
    Int *cell = is_constant(left, &n) ? new_cell(t, n) : variable_cell(t, left->variable);
    return number_steps(t, link->operand, operate_from_cell(t, link, cell, next));
}

// What a subtraction does about a result below 0.
static Draft *sign_steps(Translation *t, const Link *link, Draft *next) {
    if (link->operation == EXPR_MONUS)
        return cell_step(t, STEP_MAX, new_cell(t, int_small(0)), next);
    return link->warns_if_negative ? step(t, (WordClosure){.kind = STEP_WATCH_SIGN}, next) : next;
}

// The links from `link` up to `end`.
static Draft *links_steps(Translation *t, const Link *link, const Link *end, Draft *next) {
    if (link == end)
        return next;
    return link_steps(t, link, sign_steps(t, link, links_steps(t, link->next, end, next)));
}

// accumulator ← array[i]…[j], whose indices are the links from `link` up to `end`
static Draft *element_steps(Translation *t, Int *array, const Link *link, const Link *end,
                            Draft *next) {
    if (link->next == end)
        return number_steps(t, link->operand, cell_step(t, STEP_INDEX, array, next));
    Int *row = new_cell(t, int_small(0));
    next = cell_step(t, STEP_STORE, row, element_steps(t, row, link->next, end, next));
    return number_steps(t, link->operand, cell_step(t, STEP_ROW, array, next));
}

// accumulator ← the spine up to `end`, in which each link has a step
static Draft *start_steps(Translation *t, const Number *spine, const SpineFit *fit, const Link *end,
                          Draft *next) {
    const Link *link = spine->links;
    if (fit->head == HEAD_OPERAND)
        return first_link_steps(t, spine->first, link,
                                sign_steps(t, link, links_steps(t, link->next, end, next)));
    next = links_steps(t, fit->after_head, end, next);
    if (fit->head == HEAD_CONSTANT)
        return constant_step(t, STEP_CONST, fit->constant.word, next);
    return element_steps(t, variable_cell(t, spine->first->variable), link, fit->after_head, next);
}

// ---- Large and small together -------------------------------------------------------------------

// A general closure that reads a cell, and in front of `*first` the step that fills it.
static Number *ready_part(Translation *t, Draft **first) {
    Number *part = constant(t->make, int_small(0));
    *first = cell_step(t, STEP_STORE, &part->constant, *first);
    return part;
}

// As with_plain_parts_ready, for the spine up to `end`.
static Number *start_with_parts_ready(Translation *t, const Number *spine, const SpineFit *fit,
                                      const Link *end, Draft **first) {
    Number *left;
    if (fit->after_plain == spine->links) {
        left = with_plain_parts_ready(t, spine->first, first);
    } else {
        left = ready_part(t, first);
        *first = start_steps(t, spine, fit, fit->after_plain, *first);
    }
    for (const Link *link = fit->after_plain; link != end; link = link->next)
        left = linked(t->make, left, *link, with_plain_parts_ready(t, link->operand, first));
    return left;
}

Number *with_plain_parts_ready(Translation *t, const Number *number, Draft **first) {
    Int n;
    if (is_constant(number, &n))
        return constant(t->make, n);
    if (number->shape == NUMBER_SPINE) {
        SpineFit fit = fit_of_spine(t, number);
        return start_with_parts_ready(t, number, &fit, NULL, first);
    }
    if (number->shape == NUMBER_LOOKUP || fit_of(t, number) != FIT_PLAIN) {
        Number *same = arena_allocate(&t->make->arena, sizeof *same);
        *same = *number;
        return same;
    }
    Number *part = ready_part(t, first);
    *first = number_steps(t, number, *first);
    return part;
}

static bool is_lookup_of(const Number *number, const Int *cell) {
    return number->shape == NUMBER_LOOKUP && number->cell == cell;
}

Draft *accumulate_steps(Translation *t, Int *wide, const Number *number, Draft *next) {
    if (number->shape != NUMBER_SPINE)
        return NULL;
    const Link *last = number->last_link;
    bool adds = last->operation == EXPR_ADD;
    bool subtracts = last->operation == EXPR_SUBTRACT && !last->warns_if_negative;
    next = cell_step(t, STEP_ACCUMULATE, wide, next);
    if (last == number->links && is_lookup_of(number->first, wide) && (adds || subtracts) &&
        fit_of(t, last->operand) == FIT_PLAIN)
        return number_steps(t, last->operand,
                            adds ? next : constant_step(t, STEP_MUL_CONST, -1, next));
    SpineFit fit = fit_of_spine(t, number);
    if (!adds || !is_lookup_of(last->operand, wide) || fit.after_plain != last)
        return NULL;
    if (last != number->links)
        return start_steps(t, number, &fit, last, next);
    return fit_of(t, number->first) == FIT_PLAIN ? number_steps(t, number->first, next) : NULL;
}

// ---- Numbers ------------------------------------------------------------------------------------

static Draft *spine_steps(Translation *t, const Number *spine, Draft *next) {
    SpineFit fit = fit_of_spine(t, spine);
    if (!fit.last_general)
        return start_steps(t, spine, &fit, NULL, next);
    const Link *rest = fit.last_general->next;
    Draft *value = step(t, (WordClosure){.kind = STEP_VALUE}, links_steps(t, rest, NULL, next));
    Draft *first = value;
    value->step.number = start_with_parts_ready(t, spine, &fit, rest, &first);
    return first;
}

static Draft *update_steps(Translation *t, const Number *update, Draft *next) {
    Saved *saved = arena_allocate(&t->make->arena, sizeof *saved);
    *saved = (Saved){.cell = variable_cell(t, update->variable), .next = *t->saved};
    *t->saved = saved;
    return number_steps(t, update->first, cell_step(t, STEP_STORE, saved->cell, next));
}

Draft *number_steps(Translation *t, const Number *number, Draft *next) {
    Int n;
    if (is_constant(number, &n))
        return constant_step(t, STEP_CONST, n.word, next);
    switch (number->shape) {
    case NUMBER_LOOKUP:
        if (is_wide(t, number->variable))
            break;
        return cell_step(t, STEP_LOAD, variable_cell(t, number->variable), next);
    case NUMBER_SPINE:
        return spine_steps(t, number, next);
    case NUMBER_CHOICE:
        return truth_steps(t, number->guard, number_steps(t, number->first, next),
                           number_steps(t, number->otherwise, next));
    case NUMBER_UPDATE:
        return update_steps(t, number, next);
    case NUMBER_CONSTANT: // a large one
    case NUMBER_OTHER:
        break;
    }
    return step(t, (WordClosure){.kind = STEP_VALUE, .number = number}, next);
}

// ---- Truths -------------------------------------------------------------------------------------

Draft *test_step(Translation *t, unsigned orders, Int bound, Draft *yes, Draft *no) {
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

Draft *decide_steps(Translation *t, const Truth *truth, Draft *yes, Draft *no) {
    Draft *test = test_step(t, WHEN_UNEQUAL, int_small(0), yes, no);
    return step(t, (WordClosure){.kind = STEP_DECIDE, .truth = truth}, test);
}

static Draft *large_comparison_steps(Translation *t, const Truth *truth, Draft *yes, Draft *no) {
    Draft *decide = decide_steps(t, truth, yes, no);
    Draft *first = decide;
    Number *left = with_plain_parts_ready(t, truth->left, &first);
    Number *right = with_plain_parts_ready(t, truth->right, &first);
    Truth *ready = comparison(t->make, EXPR_EQUAL, left, right);
    ready->holds = truth->holds;
    decide->step.truth = ready;
    return first;
}

static Draft *comparison_steps(Translation *t, const Truth *truth, Draft *yes, Draft *no) {
    if (fit_of(t, truth->left) == FIT_LARGE || fit_of(t, truth->right) == FIT_LARGE)
        return large_comparison_steps(t, truth, yes, no);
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
    if (t->make->machine.run->program->short_circuit)
        return next;
    if (!is_plain_truth(t, truth))
        return decide_steps(t, truth, next, next);
    if (!truth->traits.may_complain && !truth->traits.has_effect)
        return next;
    if (truth->shape == TRUTH_COMPARISON)
        return number_steps(t, truth->left, number_steps(t, truth->right, next));
    for (const Junct *junct = truth->last_junct; junct; junct = junct->previous)
        next = idle_steps(t, junct->operand, next);
    return idle_steps(t, truth->first, next);
}

Draft *truth_steps(Translation *t, const Truth *truth, Draft *yes, Draft *no) {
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
