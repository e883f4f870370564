#include "arith/value.h"

void arith_value_of(Budget *budget, const ArithExpr *expr, ArithValue *value) {
    intptr_t succs = 0;
    for (; expr->kind == ARITH_SUCC; expr = expr->t1)
        succs++;
    if (expr->kind != ARITH_NUMERAL) {
        value->sort = expr->kind == ARITH_TRUE ? ARITH_VALUE_TRUE : ARITH_VALUE_FALSE;
        return;
    }
    int_assign(&value->number, expr->number);
    bool counted = succs == 0 || int_add(budget, &value->number, value->number, int_small(succs));
    value->sort = counted ? ARITH_VALUE_NUMBER : ARITH_VALUE_WRONG;
}

void formula_add_arith_value(Formula *out, const ArithValue *value) {
    if (value->sort == ARITH_VALUE_NUMBER)
        formula_add_int(out, value->number);
    else if (value->sort == ARITH_VALUE_WRONG)
        formula_add(out, ROLE_MATH, "wrong");
    else
        formula_add(out, ROLE_KEYWORD, value->sort == ARITH_VALUE_TRUE ? "true" : "false");
}
