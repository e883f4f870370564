// The equations of denotation.c, written out on one expression.
#ifndef KLEENE_TSETS_WORKING_EQUATIONS_H
#define KLEENE_TSETS_WORKING_EQUATIONS_H

#include "tsets/syntax.h"

void tsets_write_equations(const TsetsProgram *program, const TsetsExpr *expr, Calculation *out);

// As a Language's `functional`.
void tsets_write_functional(const Program *base, size_t loop, Calculation *out);

#endif
