// What a term comes to: 𝔹 + ℕ + {wrong}.
#ifndef KLEENE_ARITH_VALUE_H
#define KLEENE_ARITH_VALUE_H

#include "arith/syntax.h"

typedef enum ArithSort {
    ARITH_VALUE_WRONG,
    ARITH_VALUE_TRUE,
    ARITH_VALUE_FALSE,
    ARITH_VALUE_NUMBER
} ArithSort;

// Starts as {0}, which is wrong. Whatever the sort, its holder owns `number` and releases it.
// Each evaluator overwrites one such value, and leaves it wrong if the budget runs out.
typedef struct ArithValue {
    ArithSort sort;
    Int number;
} ArithValue;

// Reads off a term that passes arith_is_value.
void arith_value_of(Budget *budget, const ArithExpr *expr, ArithValue *value);

// true, false, a numeral or "wrong".
void formula_add_arith_value(Formula *out, const ArithValue *value);

#endif
