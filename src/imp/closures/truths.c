// The closures of boolean expressions, on integers of any size.
#include "imp/closures/combinators.h"

static Truth *new_truth(Builder *make, Truth value) {
    Truth *truth = arena_allocate(&make->arena, sizeof *truth);
    *truth = value;
    truth->traits.size++;
    return truth;
}

static Decision apply_value(const Truth *self, Run *run) {
    (void)run;
    return self->holds ? DECISION_TRUE : DECISION_FALSE;
}

Truth *truth_value(Builder *make, bool value) {
    return new_truth(make, (Truth){.apply = apply_value, .shape = TRUTH_VALUE, .holds = value});
}

static inline Decision decide_by_order(const Truth *self, bool less, bool greater) {
    unsigned order = less ? WHEN_LESS : greater ? WHEN_GREATER : WHEN_EQUAL;
    return self->holds & order ? DECISION_TRUE : DECISION_FALSE;
}

static Decision apply_comparison(const Truth *self, Run *run) {
    Int left_scratch = {0};
    Int right_scratch = {0};
    Int left;
    Int right;
    Decision decision = DECISION_STOP;
    if (number_borrow(self->left, run, &left_scratch, &left) &&
        number_borrow(self->right, run, &right_scratch, &right)) {
        int order = int_compare(left, right);
        decision = decide_by_order(self, (order < 0), (order > 0));
    }
    int_release(left_scratch);
    int_release(right_scratch);
    return decision;
}

static Decision apply_to_cells(const Truth *self, Run *run) {
    Int left = *self->left->cell;
    Int right = *self->right->cell;
    if (int_is_small(left) && int_is_small(right))
        return decide_by_order(self, (left.word < right.word), (left.word > right.word));
    if (!int_is_set(left) || !int_is_set(right))
        return apply_comparison(self, run);
    int order = int_compare(left, right);
    return decide_by_order(self, (order < 0), (order > 0));
}

Truth *comparison(Builder *make, ExprKind kind, Number *left, Number *right) {
    // An effect on the right could change the variable while its value is on loan.
    if (right->traits.has_effect)
        left->cell = NULL;
    Truth *truth = new_truth(
        make, (Truth){.apply = left->cell && right->cell ? apply_to_cells : apply_comparison,
                      .shape = TRUTH_COMPARISON,
                      .holds = expr_rows[kind].holds,
                      .traits = left->traits,
                      .left = left,
                      .right = right});
    traits_include(&truth->traits, right->traits);
    return truth;
}

static Decision apply_complement(const Truth *self, Run *run) {
    Decision decision = self->first->apply(self->first, run);
    if (decision == DECISION_STOP)
        return decision;
    return decision == DECISION_TRUE ? DECISION_FALSE : DECISION_TRUE;
}

Truth *complement(Builder *make, Truth *operand) {
    if (operand->shape == TRUTH_COMPARISON) {
        operand->holds ^= WHEN_ANY;
        return operand;
    }
    return new_truth(make, (Truth){.apply = apply_complement,
                                   .shape = TRUTH_COMPLEMENT,
                                   .traits = operand->traits,
                                   .first = operand});
}

static Decision apply_spine(const Truth *self, Run *run) {
    Decision decision = self->first->apply(self->first, run);
    for (const Junct *junct = self->juncts; junct && decision != DECISION_STOP;
         junct = junct->next) {
        bool decided = (decision == DECISION_TRUE) == junct->is_or;
        if (decided && run->program->short_circuit)
            continue;
        Decision right = junct->operand->apply(junct->operand, run);
        if (!decided || right == DECISION_STOP)
            decision = right;
    }
    return decision;
}

Truth *connective(Builder *make, ExprKind kind, Truth *left, Truth *right) {
    Junct *junct = arena_allocate(&make->arena, sizeof *junct);
    *junct = (Junct){.is_or = kind == EXPR_OR, .operand = right};
    Truth *spine = left;
    if (left->shape == TRUTH_SPINE) {
        junct->previous = spine->last_junct;
        spine->last_junct->next = junct;
    } else {
        spine = new_truth(make, (Truth){.apply = apply_spine,
                                        .shape = TRUTH_SPINE,
                                        .traits = left->traits,
                                        .first = left,
                                        .juncts = junct});
    }
    spine->last_junct = junct;
    traits_include(&spine->traits, right->traits);
    return spine;
}
