// Where a search from a graph's start gets more than the guesses of guesses.h. Nothing here is
// trusted.
#ifndef KLEENE_REASON_INVARIANTS_SOURCES_H
#define KLEENE_REASON_INVARIANTS_SOURCES_H

#include "reason/invariants/search.h"

// Fills in the space's runs, unless it has them. (runs.c)
void sample_runs(Prover *prover, SearchSpace *space);

// Conditions that hold on all of those runs at some location: equations of up to that degree,
// bounds, and parts of what the edges require.
TermList hints_from_runs(Prover *prover, const SearchSpace *space, size_t degree);

// What the solver's engine for Horn clauses claims. False if it claims nothing. (horn.c)
bool claim_by_horn(Prover *prover, const Graph *graph, HornMethod method, Invariant *claim);

#endif
