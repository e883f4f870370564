// The closures of boolean expressions, on integers of any size.
#include "imp/closures/combinators.h"

static Truth *new_truth(Builder *make, Truth value) {
    Truth *truth = arena_allocate(&make->arena, sizeof *truth);
    *truth = value;
    truth->traits.size++;
    return truth;
}

static Answer apply_value(const Truth *self, Run *run) {
    (void)run;
    return self->holds ? ANSWER_TRUE : ANSWER_FALSE;
}

Truth *truth_value(Builder *make, bool value) {
    return new_truth(make, (Truth){.apply = apply_value, .shape = TRUTH_VALUE, .holds = value});
}

static inline Answer answer_in_order(const Truth *self, bool less, bool greater) {
    unsigned order = less ? WHEN_LESS : greater ? WHEN_GREATER : WHEN_EQUAL;
    return self->holds & order ? ANSWER_TRUE : ANSWER_FALSE;
}

static Answer apply_comparison(const Truth *self, Run *run) {
    Int left_scratch = {0};
    Int right_scratch = {0};
    Int left;
    Int right;
    Answer answer = ANSWER_STOP;
    if (number_borrow(self->left, run, &left_scratch, &left) &&
        number_borrow(self->right, run, &right_scratch, &right)) {
        int order = int_compare(left, right);
        answer = answer_in_order(self, (order < 0), (order > 0));
    }
    int_release(left_scratch);
    int_release(right_scratch);
    return answer;
}

static Answer apply_to_cells(const Truth *self, Run *run) {
    Int left = *self->left->cell;
    Int right = *self->right->cell;
    if (!int_is_small(left) || !int_is_small(right))
        return apply_comparison(self, run);
    return answer_in_order(self, (left.word < right.word), (left.word > right.word));
}

Truth *comparison(Builder *make, ExprKind kind, Number *left, Number *right) {
    static const unsigned orders[] = {
        [EXPR_EQUAL] = WHEN_EQUAL,     [EXPR_UNEQUAL] = WHEN_LESS | WHEN_GREATER,
        [EXPR_LESS] = WHEN_LESS,       [EXPR_LESS_EQUAL] = WHEN_LESS | WHEN_EQUAL,
        [EXPR_GREATER] = WHEN_GREATER, [EXPR_GREATER_EQUAL] = WHEN_GREATER | WHEN_EQUAL,
    };
    // An effect on the right could change the variable while its value is on loan.
    if (right->traits.has_effect)
        left->cell = NULL;
    Truth *truth = new_truth(
        make, (Truth){.apply = left->cell && right->cell ? apply_to_cells : apply_comparison,
                      .shape = TRUTH_COMPARISON,
                      .holds = orders[kind],
                      .traits = left->traits,
                      .left = left,
                      .right = right});
    traits_include(&truth->traits, right->traits);
    return truth;
}

static Answer apply_complement(const Truth *self, Run *run) {
    Answer answer = self->first->apply(self->first, run);
    if (answer == ANSWER_STOP)
        return answer;
    return answer == ANSWER_TRUE ? ANSWER_FALSE : ANSWER_TRUE;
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

static Answer apply_chain(const Truth *self, Run *run) {
    Answer answer = self->first->apply(self->first, run);
    for (const Clause *clause = self->clauses; clause && answer != ANSWER_STOP;
         clause = clause->next) {
        bool decided = (answer == ANSWER_TRUE) == clause->is_or;
        if (decided && run->program->short_circuit)
            continue;
        Answer right = clause->operand->apply(clause->operand, run);
        if (!decided || right == ANSWER_STOP)
            answer = right;
    }
    return answer;
}

Truth *connective(Builder *make, ExprKind kind, Truth *left, Truth *right) {
    Clause *clause = arena_allocate(&make->arena, sizeof *clause);
    *clause = (Clause){.is_or = kind == EXPR_OR, .operand = right};
    Truth *chain = left;
    if (left->shape == TRUTH_CHAIN) {
        clause->previous = chain->last_clause;
        chain->last_clause->next = clause;
    } else {
        chain = new_truth(make, (Truth){.apply = apply_chain,
                                        .shape = TRUTH_CHAIN,
                                        .traits = left->traits,
                                        .first = left,
                                        .clauses = clause});
    }
    chain->last_clause = clause;
    traits_include(&chain->traits, right->traits);
    return chain;
}
