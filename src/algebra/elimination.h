// Showing without a solver that a condition has no solution.
#ifndef KLEENE_ALGEBRA_ELIMINATION_H
#define KLEENE_ALGEBRA_ELIMINATION_H

#include "algebra/term.h"

// By substitution, cases and Fourier–Motzkin elimination, in which each monomial is an unknown of
// its own. False means only that no proof was found.
bool refuted_by_elimination(Prover *prover, Term *condition);

#endif
