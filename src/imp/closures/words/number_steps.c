// The steps of numbers.
#include "imp/closures/combinators.h"
#include "imp/closures/words/translation.h"

// ---- Operations ---------------------------------------------------------------------------------

bool is_leaf(const Translation *t, const Number *number) {
    Int value;
    return number->shape == NUMBER_LOOKUP || is_constant(number, &value) ||
           is_unchanging(t, number);
}

Int *cell_of_leaf(Translation *t, const Number *leaf) {
    Int n;
    if (is_constant(leaf, &n))
        return new_cell(t, n);
    return leaf->shape == NUMBER_LOOKUP ? variable_cell(t, leaf->variable)
                                        : cell_from_preheader(t, leaf, NULL);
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
        return operate_on_cell(t, link, cell_of_leaf(t, leaf), next);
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
    if (is_leaf(t, link->operand))
        return operate_on_leaf(t, link, link->operand, next);
    Int *left = new_cell(t, int_small(0));
    next = number_steps(t, link->operand, operate_from_cell(t, link, left, next));
    return cell_step(t, STEP_STORE, left, next);
}

static bool may_change(const Number *number, const Number *leaf) {
    return number->traits.has_effect && leaf->shape == NUMBER_LOOKUP &&
           (slot_bit(leaf->variable) & ~number->traits.writes) == 0;
}

bool is_read_last(const Translation *t, const Number *left, const Number *right) {
    return is_leaf(t, left) && !is_leaf(t, right) && !may_change(right, left);
}

// accumulator ← left ⊕ operand
static Draft *first_link_steps(Translation *t, const Number *left, const Link *link, Draft *next) {
    Int n;
    if (commutes(link) && is_constant(left, &n))
        return number_steps(t, link->operand, operate_on_leaf(t, link, left, next));
    if (!is_read_last(t, left, link->operand))
        return number_steps(t, left, link_steps(t, link, next));
    return number_steps(t, link->operand, operate_from_cell(t, link, cell_of_leaf(t, left), next));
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

Draft *start_steps(Translation *t, const Number *spine, const SpineFit *fit, const Link *end,
                   Draft *next) {
    const Link *link = spine->links;
    const Link *varying = after_unchanging_start(t, spine);
    if (fit->head == HEAD_OPERAND && varying != link)
        return cell_step(t, STEP_LOAD, cell_from_preheader(t, spine, varying),
                         links_steps(t, varying, end, next));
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

// Whether these links add or subtract plain numbers, and so may be done in any order.
static bool are_plain_terms(const Translation *t, const Link *link) {
    while (link && fit_of(t, link->operand) == FIT_PLAIN && !link->warns_if_negative &&
           (link->operation == EXPR_ADD || link->operation == EXPR_SUBTRACT))
        link = link->next;
    return !link;
}

// cell ← cell - number
static Draft *decrease_steps(Translation *t, Int *cell, StepKind increase, const Number *number,
                             Draft *next) {
    Int n;
    if (is_constant(number, &n) && n.word != INTPTR_MIN)
        return constant_step(t, STEP_CONST, -n.word, cell_step(t, increase, cell, next));
    if (increase == STEP_INCREASE)
        return number_steps(t, number, cell_step(t, STEP_DECREASE, cell, next));
    next = constant_step(t, STEP_MUL_CONST, -1, cell_step(t, increase, cell, next));
    return number_steps(t, number, next);
}

// Each partial sum of a wide variable must meet the limit on size, so it gets one term alone.
Draft *in_place_steps(Translation *t, Int *cell, bool wide, const Number *number, Draft *next) {
    if (number->shape != NUMBER_SPINE || number->traits.has_effect)
        return NULL;
    const Link *first = number->links;
    const Link *last = number->last_link;
    StepKind increase = wide ? STEP_ACCUMULATE : STEP_INCREASE;
    if (is_lookup_of(number->first, cell) && are_plain_terms(t, first)) {
        if (first->operation == EXPR_SUBTRACT && first == last)
            return decrease_steps(t, cell, increase, first->operand, next);
        if (first->operation == EXPR_ADD && (first == last || !wide))
            return number_steps(
                t, first->operand,
                links_steps(t, first->next, NULL, cell_step(t, increase, cell, next)));
    }
    SpineFit fit = fit_of_spine(t, number);
    if (last->operation != EXPR_ADD || !is_lookup_of(last->operand, cell) ||
        fit.after_plain != (wide ? last : NULL))
        return NULL;
    next = cell_step(t, increase, cell, next);
    if (last != first)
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
