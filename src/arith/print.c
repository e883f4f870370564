#include "arith/print.h"

const char *arith_keyword(ArithKind kind) {
    static const char *const keywords[] = {
        [ARITH_TRUE] = "true", [ARITH_FALSE] = "false",   [ARITH_SUCC] = "succ",
        [ARITH_PRED] = "pred", [ARITH_ISZERO] = "iszero", [ARITH_IF] = "if",
    };
    return keywords[kind];
}

static bool is_constant(const ArithExpr *expr) {
    return !expr->t1;
}

// The keyword and the term that follows it.
static void print_after(Formula *out, const char *keyword, const ArithExpr *expr, bool bracketed) {
    formula_add(out, ROLE_KEYWORD, keyword);
    formula_add(out, ROLE_CODE, bracketed ? " (" : " ");
    arith_print(out, expr);
    formula_add(out, ROLE_CODE, bracketed ? ")" : "");
}

void arith_print(Formula *out, const ArithExpr *expr) {
    for (; expr->kind == ARITH_IF && !formula_is_full(out); expr = expr->t3) {
        print_after(out, "if", expr->t1, expr->t1->kind == ARITH_IF);
        formula_add(out, ROLE_CODE, " ");
        print_after(out, "then", expr->t2, expr->t2->kind == ARITH_IF);
        formula_add(out, ROLE_CODE, " ");
        formula_add(out, ROLE_KEYWORD, "else");
        formula_add(out, ROLE_CODE, " ");
    }
    if (formula_is_full(out))
        return;
    if (expr->kind == ARITH_NUMERAL)
        formula_add_int(out, expr->number);
    else if (is_constant(expr))
        formula_add(out, ROLE_KEYWORD, arith_keyword(expr->kind));
    else
        print_after(out, arith_keyword(expr->kind), expr->t1, !is_constant(expr->t1));
}
