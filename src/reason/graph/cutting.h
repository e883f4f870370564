// A command's flow graph. Each loop has one cut point, so no edge holds a loop, and nothing has to
// be known of whether an inner loop ends.
#ifndef KLEENE_REASON_GRAPH_CUTTING_H
#define KLEENE_REASON_GRAPH_CUTTING_H

#include "reason/execution/execute.h"
#include "reason/graph/graph.h"

typedef enum Cutting {
    // Just before the guard. `repeat c until b` and `c; while not b do c` then have the same graph.
    CUT_AT_GUARDS,
    // Where the body is entered, which is where the engine stops a run.
    CUT_AT_BODIES,
    // Where Γ begins, of which an invariant speaks: at the guard of a `while`, and the body of a
    // `repeat`.
    CUT_AT_HEADS,
} Cutting;

// Loop 0 is the start. If the loop is in a procedure, this is for the first call in the text.
static inline size_t location_of_loop(size_t loop) {
    return LOCATION_START + loop;
}

// For the runs from the cut point of `loop`, or from the start of `scope` for 0, to the end of
// `scope`. `any` is from flow_start, and may take more for granted, such as that a variable is set.
// The graph's state is that of flow_state. The executor's rule for loops is not used.
Graph *graph_of(Executor executor, const Com *scope, size_t loop, const Flow *any, Cutting cutting);

#endif
