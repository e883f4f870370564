// What `denote` shows: the equations of denotation.c written out on one expression, and its
// calculation.
#ifndef KLEENE_SETS_WORKING_H
#define KLEENE_SETS_WORKING_H

#include "semantics/language.h"

// As Language.denote. `start` is the memory that this item starts from.
void sets_write_equations(const Program *program, size_t item, const State *start,
                          const Outcome *result, Calculation *out);

#endif
