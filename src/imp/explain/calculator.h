// Works 𝒞⟦c⟧σ out from one state, an equation a line.
#ifndef KLEENE_IMP_EXPLAIN_CALCULATOR_H
#define KLEENE_IMP_EXPLAIN_CALCULATOR_H

#include "imp/syntax/tree.h"

// `result` is the program's outcome from `start`. The calculation ends in it, even when it is cut.
void write_calculation(Calculation *out, const ImpProgram *program, const State *start,
                       const Outcome *result);

#endif
