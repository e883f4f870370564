// The operational semantics of arith, rule by rule.
#ifndef KLEENE_ARITH_OPERATIONAL_H
#define KLEENE_ARITH_OPERATIONAL_H

#include "arith/value.h"

// t ⇓ v. The value is wrong if there is no such v. `derivation` may be NULL.
void arith_big_step(const ArithExpr *expr, Budget *budget, Derivation *derivation,
                    ArithValue *value);

// A term under reduction. Only its path of t1's ever changes, so that path is copied and rewritten
// in place, and the rest stays the program's.
typedef struct Reduction {
    ArithExpr *path;    // path[0] is the whole term
    const char **rules; // of the last step, outermost first
    size_t rule_count;
    Int number; // owns the numeral that E-PredSucc last made
} Reduction;

// Makes room for any term of the program. False when memory runs out; free it even so.
bool reduction_prepare(Reduction *reduction, const ArithProgram *program);
void reduction_free(Reduction *reduction);

// t →* t′. Returns the normal form t′, valid until the next call, or NULL if the budget runs out.
// Each part of it has the span of the phrase that it came from.
const ArithExpr *arith_normalise(Reduction *reduction, const ArithExpr *expr, Budget *budget,
                                 const Observer *observer);

#endif
