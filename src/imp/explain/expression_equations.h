// The equations of 𝒜 and ℬ, written out on an expression.
#ifndef KLEENE_IMP_EXPLAIN_EXPRESSION_EQUATIONS_H
#define KLEENE_IMP_EXPLAIN_EXPRESSION_EQUATIONS_H

#include "imp/explain/templates.h"

// Those of the command's own expressions, unless its equation says it all.
void unfold_expressions_of(EquationWriter *writer, const Com *c);

#endif
