#include "arith/value.h"

void arith_value_of(Budget *budget, const Term *term, ArithValue *value) {
    intptr_t succs = 0;
    for (; term->kind == TERM_SUCC; term = term->t1)
        succs++;
    if (term->kind != TERM_NUMERAL) {
        value->sort = term->kind == TERM_TRUE ? ARITH_TRUE : ARITH_FALSE;
        return;
    }
    int_assign(&value->number, term->number);
    bool counted = succs == 0 || int_add(budget, &value->number, value->number, int_small(succs));
    value->sort = counted ? ARITH_NUMBER : ARITH_WRONG;
}

void formula_add_arith_value(Formula *out, const ArithValue *value) {
    if (value->sort == ARITH_NUMBER)
        formula_add_int(out, value->number);
    else if (value->sort == ARITH_WRONG)
        formula_add(out, ROLE_MATH, "wrong");
    else
        formula_add(out, ROLE_KEYWORD, value->sort == ARITH_TRUE ? "true" : "false");
}
