#include "imp/symbolic/operations.h"

static const TermFunction functions[] = {
    [EXPR_POWER] = FUNCTION_POWER, [EXPR_FACTORIAL] = FUNCTION_FACTORIAL,
    [EXPR_ISQRT] = FUNCTION_ISQRT, [EXPR_FIB] = FUNCTION_FIB,
    [EXPR_GCD] = FUNCTION_GCD,     [EXPR_ILOG] = FUNCTION_ILOG};

static Term *is_nonzero(Prover *prover, Term *value) {
    return term_not(prover, term_equal(prover, value, term_small(prover, 0)));
}

static Term *are_equal(Prover *prover, const Expr *e, Term *left, Term *right) {
    if (!e->left->type.is_truth)
        return term_equal(prover, left, right);
    Term *second = is_nonzero(prover, right);
    return term_choose(prover, is_nonzero(prover, left), second, term_not(prover, second));
}

Term *term_of_operation(Prover *prover, const Expr *e, Term *left, Term *right) {
    switch (e->kind) {
    case EXPR_NUMBER:
        return term_number(prover, e->number);
    case EXPR_INCREMENT:
    case EXPR_DECREMENT:
        return term_plus(prover, left, e->kind == EXPR_INCREMENT ? 1 : -1);
    case EXPR_NEGATE:
        return term_negate(prover, left);
    case EXPR_ADD:
        return term_add(prover, left, right);
    case EXPR_SUBTRACT:
        return term_subtract(prover, left, right);
    case EXPR_MONUS:
        return term_max(prover, term_subtract(prover, left, right), term_small(prover, 0));
    case EXPR_MULTIPLY:
        return term_multiply(prover, left, right);
    case EXPR_DIVIDE:
        return term_divide(prover, left, right);
    case EXPR_REMAINDER:
        return term_remainder(prover, left, right);
    case EXPR_COMMA:
        return right;
    case EXPR_ABS:
        return term_magnitude(prover, left);
    case EXPR_MIN:
        return term_min(prover, left, right);
    case EXPR_MAX:
        return term_max(prover, left, right);
    case EXPR_POWER:
    case EXPR_FACTORIAL:
    case EXPR_ISQRT:
    case EXPR_FIB:
    case EXPR_GCD:
    case EXPR_ILOG:
        return term_apply(prover, functions[e->kind], left, e->right ? right : left);
    case EXPR_TRUE:
    case EXPR_FALSE:
        return term_truth(prover, e->kind == EXPR_TRUE);
    case EXPR_HOLDS:
        return is_nonzero(prover, left);
    case EXPR_NOT:
        return term_not(prover, left);
    case EXPR_EQUAL:
        return are_equal(prover, e, left, right);
    case EXPR_UNEQUAL:
        return term_not(prover, are_equal(prover, e, left, right));
    case EXPR_LESS:
        return term_less(prover, left, right);
    case EXPR_LESS_EQUAL:
        return term_at_most(prover, left, right);
    case EXPR_GREATER:
        return term_not(prover, term_at_most(prover, left, right));
    case EXPR_GREATER_EQUAL:
        return term_not(prover, term_less(prover, left, right));
    case EXPR_AND:
        return term_and(prover, left, right);
    case EXPR_OR:
        return term_or(prover, left, right);
    case EXPR_VARIABLE:
    case EXPR_ASSIGN:
    case EXPR_CONDITIONAL:
    case EXPR_ARRAY:
    case EXPR_INDEX:
    case EXPR_TRUTH:
    case EXPR_DERIVED:
    case ANY_UNEVALUATED_AEXP:
    case ANY_UNEVALUATED_BEXP:
        break;
    }
    impossible_kind();
}

Term *domain_of_operation(Prover *prover, const Expr *e, Term *left, Term *right) {
    ExprKind kind = e->kind;
    if (kind == EXPR_DIVIDE || kind == EXPR_REMAINDER)
        return is_nonzero(prover, right);
    if (kind == EXPR_POWER || kind == EXPR_FACTORIAL || kind == EXPR_ISQRT || kind == EXPR_FIB ||
        kind == EXPR_ILOG)
        return function_domain(prover, functions[kind], left, e->right ? right : left);
    return term_truth(prover, true);
}
