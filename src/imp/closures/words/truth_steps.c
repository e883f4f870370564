// The steps of truths.
#include "imp/closures/combinators.h"
#include "imp/closures/words/translation.h"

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

// Goes to `yes` if the number and the cell, or the bound if there is no cell, are in one of the
// orders.
static Draft *steps_against(Translation *t, const Number *number, Int *cell, Int bound,
                            unsigned orders, Draft *yes, Draft *no) {
    Draft *test = test_step(t, orders, bound, yes, no);
    test->step.kind = cell ? STEP_COMPARE : STEP_TEST;
    test->step.cell = cell;
    test->held = number->shape == NUMBER_LOOKUP ? number->cell : NULL;
    return number_steps(t, number, test);
}

static Draft *comparison_steps(Translation *t, const Truth *truth, Draft *yes, Draft *no) {
    const Number *left = truth->left;
    const Number *right = truth->right;
    if (fit_of(t, left) == FIT_LARGE || fit_of(t, right) == FIT_LARGE)
        return large_comparison_steps(t, truth, yes, no);
    Int n;
    if (is_constant(right, &n))
        return steps_against(t, left, NULL, n, truth->holds, yes, no);
    if (is_constant(left, &n))
        return steps_against(t, right, NULL, n, mirrored(truth->holds), yes, no);
    n = int_small(0);
    if (is_read_last(t, left, right) || (is_unchanging(t, left) && !is_unchanging(t, right)))
        return steps_against(t, right, cell_of_leaf(t, left), n, mirrored(truth->holds), yes, no);
    if (is_leaf(t, right))
        return steps_against(t, left, cell_of_leaf(t, right), n, truth->holds, yes, no);
    Int *aside = new_cell(t, n);
    Draft *next = steps_against(t, right, aside, n, mirrored(truth->holds), yes, no);
    return number_steps(t, left, cell_step(t, STEP_STORE, aside, next));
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
