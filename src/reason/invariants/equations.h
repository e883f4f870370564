// Equations that hold at some points, as guesses at an invariant.
#ifndef KLEENE_REASON_INVARIANTS_EQUATIONS_H
#define KLEENE_REASON_INVARIANTS_EQUATIONS_H

#include "reason/graph/walk.h"

// Adds polynomial equations in the variables, of as high a degree as the points can show, up to
// `degree`. It also adds those that bring in a term like one of the `patterns`, which are functions
// and divisions, with other arguments: from n! it may find y·x! = n!.
void add_equations_at(Prover *prover, const Points *points, const TermList *variables,
                      size_t degree, const TermList *patterns, TermList *equations);

#endif
