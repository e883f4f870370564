// What a term comes to: 𝔹 + ℕ + {wrong}.
#ifndef KLEENE_ARITH_VALUE_H
#define KLEENE_ARITH_VALUE_H

#include "arith/syntax.h"

typedef enum ArithSort { ARITH_WRONG, ARITH_TRUE, ARITH_FALSE, ARITH_NUMBER } ArithSort;

// Starts as {0}, which is wrong. Whatever the sort, its holder owns `number` and releases it.
// Each evaluator overwrites one such value, and leaves it wrong if the budget runs out.
typedef struct ArithValue {
    ArithSort sort;
    Int number;
} ArithValue;

// Reads off a term that passes term_is_value.
void arith_value_of(Budget *budget, const Term *term, ArithValue *value);

// true, false, a numeral or "wrong".
void formula_add_arith_value(Formula *out, const ArithValue *value);

#endif
