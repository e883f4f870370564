// ⟦·⟧ : Term → 𝔹 + ℕ + {wrong}, as closures.
#ifndef KLEENE_ARITH_DENOTATION_H
#define KLEENE_ARITH_DENOTATION_H

#include "arith/value.h"

typedef struct ArithMeaning ArithMeaning;

// Lives as long as the arena and the term's numerals. NULL when memory runs out.
const ArithMeaning *arith_denote(Arena *arena, const ArithExpr *expr);

void arith_apply(const ArithMeaning *meaning, Budget *budget, ArithValue *value);

// The function on the domain that `succ`, `pred` or `iszero` stands for. It works in place.
typedef void ArithFunction(Budget *budget, ArithValue *value);
ArithFunction *arith_function(ArithKind kind);

#endif
