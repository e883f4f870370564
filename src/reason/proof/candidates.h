// Guesses at what holds of the two sides' states when they meet.
#ifndef KLEENE_REASON_PROOF_CANDIDATES_H
#define KLEENE_REASON_PROOF_CANDIDATES_H

#include "reason/proof/automaton.h"

// Each takes the two states, whose values are symbols, and adds conditions on them.

// That a variable is the same in both, or is set.
void guess_likeness(Prover *prover, const Flow states[SIDES], TermList *candidates);

// Signs, and what either side tests, said of each state and with its bounds moved by one.
void guess_bounds(const Automaton automata[SIDES], const Flow states[SIDES], TermList *candidates);

#endif
