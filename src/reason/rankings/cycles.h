// The cycles of a graph, which are all that a ranking has to account for.
#ifndef KLEENE_REASON_RANKINGS_CYCLES_H
#define KLEENE_REASON_RANKINGS_CYCLES_H

#include "reason/graph/graph.h"

typedef struct Arc {
    size_t from;
    size_t to;
} Arc;

// For each node, the first one that it is on a cycle with, or itself.
const size_t *components_of(Prover *prover, size_t nodes, const Arc *arcs, size_t count);

// The same for the locations, leaving out the exits and those whose condition is `false`.
const size_t *graph_components(Prover *prover, const Graph *graph, Term *const *conditions);

// The locations that are on a cycle with `first`, and the states that matter there.
typedef struct Component {
    const Graph *graph;
    Term *const *conditions;
    const size_t *components;
    size_t first;
} Component;

static inline bool component_has(const Component *component, size_t location) {
    return component->components[location] == component->first;
}

// Goes through the edges within a component: for (Inner e = {0}; next_inner(component, &e);) …
typedef struct Inner {
    size_t from;
    const Edge *edge;
    size_t next;
} Inner;

bool next_inner(const Component *component, Inner *inner);

// Each of the two ways to rank a component adds to `ranks`, by location, if it succeeds. Neither
// is trusted. They give up when `effort_spent` reaches the deadline.

// By quantities that the program tests, which are the same at each location. (guessing.c)
bool rank_by_guessing(Prover *prover, const Component *component, uint64_t deadline,
                      TermList *ranks);
// By linear functions for each location and, if need be, each case. (splitting.c)
bool rank_by_fitting(Prover *prover, const Component *component, bool by_cases, uint64_t deadline,
                     TermList *ranks);

// That a rank is not negative, and is lower afterwards.
Term *rank_falls(Prover *prover, Term *before, Term *after);

#endif
