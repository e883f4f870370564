// What `denote` shows: the equations, and then the calculation of a value.
#ifndef KLEENE_TSETS_WORKING_CALCULATION_H
#define KLEENE_TSETS_WORKING_CALCULATION_H

#include "tsets/syntax.h"

// As a Language's `denote`.
void tsets_write_denotation(const Program *base, size_t item, const State *start,
                            const Outcome *result, Calculation *out);

#endif
