// What `denote` shows: the equations of denotation.c, written out on a program.
#ifndef KLEENE_IMP_EXPLAIN_EQUATIONS_H
#define KLEENE_IMP_EXPLAIN_EQUATIONS_H

#include "semantics/language.h"

// As Language.denote and Language.functional.
void imp_write_equations(const Program *base, size_t item, const State *start,
                         const Outcome *result, Calculation *out);
void imp_write_functional(const Program *program, size_t loop, Calculation *out);

#endif
