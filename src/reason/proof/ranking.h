// Proofs that a step cannot be taken for ever.
#ifndef KLEENE_REASON_PROOF_RANKING_H
#define KLEENE_REASON_PROOF_RANKING_H

#include "algebra/term.h"

// Where `condition` holds, each of the symbols `before` may go to its term in `after`.
typedef struct Transition {
    Term *condition;
    size_t count;
    Term **before;
    Term **after;
} Transition;

// Finds terms r₁, …, rₖ such that every step lowers some rᵢ that is not negative, and raises none
// before it. `ranks` starts empty, and stays so if no step is possible. False if none are found.
bool find_ranking(Prover *prover, const Transition *transition, TermList *ranks);

#endif
