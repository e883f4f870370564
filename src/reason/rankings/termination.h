// A proof that every run from a graph's start comes to an exit: an invariant, and ranks that
// descend wherever it holds. The search tries ever stronger invariants.
#ifndef KLEENE_REASON_RANKINGS_TERMINATION_H
#define KLEENE_REASON_RANKINGS_TERMINATION_H

#include "reason/invariants/search.h"

typedef struct Termination {
    Invariant invariant;   // has passed invariant_is_proved
    const TermList *ranks; // as from find_ranking; NULL while there is no proof
} Termination;

// Set `space.graph`, with its deciding symbols, and leave the rest zero. To rule out an exit, such
// as STOP_BOTTOM, make it go wrong in the graph.
typedef struct TerminationSearch {
    SearchSpace space;
    size_t attempts;
    TermList tried; // the invariants that gave no ranks
    Termination found;
} TerminationSearch;

enum { TERMINATION_ATTEMPTS = 8 };

// Makes further attempts, until there is a proof or `attempts` have been made in all.
bool find_termination(Prover *prover, TerminationSearch *search, size_t attempts);

// The same proof, without the cases and places of ranks, and the parts of the invariant, that it
// can do without.
Termination termination_tidied(Prover *prover, Termination proof);

// The condition and its comparisons, as guesses at an invariant that begins with it.
const TermList *hints_from(Prover *prover, Term *condition);

#endif
