// Proofs that no run goes round a flow graph for ever.
#ifndef KLEENE_REASON_RANKINGS_RANKING_H
#define KLEENE_REASON_RANKINGS_RANKING_H

#include "reason/graph/graph.h"

// All three speak of the runs whose states all meet `conditions`, which is by location and is as a
// rule an invariant's.

// For each location, terms r₁, …, rₖ on its variables. Every edge that is on a cycle lowers some rᵢ
// that is not negative, and each one before it does not rise, or is negative afterwards. That
// covers phases, where r₂ falls only once r₁ is used up. A ranking by cases has choices in its
// terms. A location on no cycle has none. NULL if no such ranks are found; they have passed
// ranking_is_proved.
const TermList *find_ranking(Prover *prover, const Graph *graph, Term *const *conditions);

// The one check on which a ranking rests. It trusts nothing of a search.
bool ranking_is_proved(Prover *prover, const Graph *graph, Term *const *conditions,
                       const TermList *ranks);

// A copy in which a run goes wrong if it takes an edge on a cycle and the ranks do not descend. An
// invariant of that graph is one that supports them.
Graph *graph_descending(Prover *prover, const Graph *graph, Term *const *conditions,
                        const TermList *ranks);

#endif
