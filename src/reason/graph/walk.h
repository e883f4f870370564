// Random runs of a flow graph from its start, on numbers. They follow only the deciding symbols,
// and are the same on every machine.
#ifndef KLEENE_REASON_GRAPH_WALK_H
#define KLEENE_REASON_GRAPH_WALK_H

#include "reason/graph/graph.h"
#include "reason/logic/points.h"

// States at the start, with inputs, from which an edge is taken that does not leave the run out.
Points graph_starts(Prover *prover, const Graph *graph, size_t wanted);

typedef struct GraphWalk {
    RouteVisit last;
    size_t length;   // in edges
    bool goes_wrong; // after the last visit
    Int *input;      // what it read, and then what the last visit was offered
    size_t input_count;
    size_t input_capacity;
} GraphWalk;

// The seed chooses the inputs. Of a few choices for each edge it takes one that goes wrong, or else
// one that stays in the graph. `route`, unless it is NULL, gets the visits that it has room for.
GraphWalk graph_walk(Prover *prover, const Graph *graph, const Int *start, uint64_t seed,
                     size_t longest, Route *route);

#endif
