// The normal form of conditions. Connectives keep their order, which is that of evaluation.
#include "algebra/term.h"

Term *term_truth(Prover *prover, bool truth) {
    return term_intern(prover, TERM_TRUTH, int_small(truth), 0, NULL, NULL);
}

// ---- Comparisons --------------------------------------------------------------------------------

static bool is_quotient_by_positive_number(const Term *term) {
    return term->kind == TERM_QUOTIENT && term->parts[1]->kind == TERM_NUMBER &&
           int_sign(term->parts[1]->number) > 0;
}

// a / d ≤ k, as a bound on a
static Term *bound_dividend(Prover *prover, const Term *quotient, Int k) {
    Int d = quotient->parts[1]->number;
    Int greatest = number_multiply(prover, k, d);
    if (prover->rounding == ROUND_FLOOR || int_sign(k) >= 0)
        greatest = number_add(prover, greatest, number_subtract(prover, d, int_small(1)));
    return term_at_most(prover, quotient->parts[0], term_number(prover, greatest));
}

static Term *compare(Prover *prover, TermKind kind, Term *primitive, Int k) {
    if (is_quotient_by_positive_number(primitive)) {
        Term *at_most = bound_dividend(prover, primitive, k);
        if (kind == TERM_AT_MOST)
            return at_most;
        Term *below = bound_dividend(prover, primitive, number_subtract(prover, k, int_small(1)));
        return term_and(prover, term_not(prover, below), at_most);
    }
    return term_intern(prover, kind, k, 1, &primitive, NULL);
}

Term *term_at_most(Prover *prover, Term *left, Term *right) {
    Term *difference = term_subtract(prover, left, right);
    if (difference->kind == TERM_NUMBER)
        return term_truth(prover, int_sign(difference->number) <= 0);
    // f·p + c ≤ 0 is p ≤ ⌊-c / f⌋ for f > 0, and not p ≤ ⌊(1 - c) / f⌋ for f < 0.
    Factored form = term_factor(prover, difference);
    bool flipped = int_sign(form.factor) < 0;
    Int dividend = number_subtract(prover, int_small(flipped), form.constant);
    Term *at_most = compare(prover, TERM_AT_MOST, form.primitive,
                            number_divide(prover, dividend, form.factor, ROUND_FLOOR));
    return flipped ? term_not(prover, at_most) : at_most;
}

Term *term_less(Prover *prover, Term *left, Term *right) {
    return term_not(prover, term_at_most(prover, right, left));
}

Term *term_equal(Prover *prover, Term *left, Term *right) {
    Term *difference = term_subtract(prover, left, right);
    if (difference->kind == TERM_NUMBER)
        return term_truth(prover, int_is_zero(difference->number));
    Factored form = term_factor(prover, difference);
    Int dividend = number_negate(prover, form.constant);
    if (!int_is_zero(number_remainder(prover, dividend, form.factor, ROUND_FLOOR)))
        return term_truth(prover, false);
    return compare(prover, TERM_EQUAL, form.primitive,
                   number_divide(prover, dividend, form.factor, ROUND_FLOOR));
}

Term *term_equal_zero(Prover *prover, Term *term) {
    return term_equal(prover, term, term_small(prover, 0));
}

Term *comparison_excess(Prover *prover, const Term *comparison) {
    return term_subtract(prover, comparison->parts[0], term_number(prover, comparison->number));
}

// ---- Connectives --------------------------------------------------------------------------------

Term *term_not(Prover *prover, Term *condition) {
    if (condition->kind == TERM_TRUTH)
        return term_truth(prover, term_is_false(condition));
    if (condition->kind == TERM_NOT)
        return condition->parts[0];
    return term_intern(prover, TERM_NOT, int_small(0), 1, &condition, NULL);
}

static Term *connect(Prover *prover, TermKind kind, Term *left, Term *right) {
    Term *absorbing = term_truth(prover, kind == TERM_OR);
    if (left == absorbing || right == absorbing ||
        (left->kind == TERM_NOT && left->parts[0] == right) ||
        (right->kind == TERM_NOT && right->parts[0] == left))
        return absorbing;
    if (left->kind == TERM_TRUTH)
        return right;
    if (right->kind == TERM_TRUTH || left == right ||
        (left->kind == kind && (left->parts[0] == right || left->parts[1] == right)))
        return left;
    return term_intern(prover, kind, int_small(0), 2, (Term *[]){left, right}, NULL);
}

Term *term_and(Prover *prover, Term *left, Term *right) {
    return connect(prover, TERM_AND, left, right);
}

Term *term_or(Prover *prover, Term *left, Term *right) {
    return connect(prover, TERM_OR, left, right);
}

Term *term_implies(Prover *prover, Term *premise, Term *conclusion) {
    return term_or(prover, term_not(prover, premise), conclusion);
}

Term *term_iff(Prover *prover, Term *left, Term *right) {
    return term_choose(prover, left, right, term_not(prover, right));
}

// As a balanced tree, so that a long list makes no high term.
static Term *connect_all(Prover *prover, TermKind kind, Term *const *items, size_t count) {
    if (count <= 1)
        return count == 1 ? items[0] : term_truth(prover, kind == TERM_AND);
    Term *left = connect_all(prover, kind, items, count / 2);
    Term *right = connect_all(prover, kind, items + count / 2, count - count / 2);
    return connect(prover, kind, left, right);
}

Term *term_all(Prover *prover, const TermList *conditions) {
    return connect_all(prover, TERM_AND, conditions->items, conditions->count);
}

Term *term_any(Prover *prover, const TermList *conditions) {
    return connect_all(prover, TERM_OR, conditions->items, conditions->count);
}

Term *term_all_equal(Prover *prover, Term *const *left, Term *const *right, size_t count) {
    TermList equations = {0};
    for (size_t i = 0; i < count; i++)
        if (left[i] != right[i])
            terms_push(prover, &equations, term_equal(prover, left[i], right[i]));
    return term_all(prover, &equations);
}
