// What `denote` shows: the equations of denotation.c written out on one term, and its calculation.
#ifndef KLEENE_ARITH_WORKING_H
#define KLEENE_ARITH_WORKING_H

#include "semantics/language.h"

// As Language.denote. A term needs no state, so the calculation always follows.
void arith_write_equations(const Program *program, size_t item, const State *start,
                           const Outcome *result, Calculation *out);

#endif
