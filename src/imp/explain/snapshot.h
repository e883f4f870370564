// The state as it is shown beside a phrase: the globals, and the locals in scope there. The
// temporaries of a derived form show within it, once they are set or differ from 0.
#ifndef KLEENE_IMP_EXPLAIN_SNAPSHOT_H
#define KLEENE_IMP_EXPLAIN_SNAPSHOT_H

#include "imp/semantics/run.h"

// Where a run is. {0} is outside every scope.
typedef struct Viewpoint {
    Span span;
    const Com *done; // the command that has just ended there, or NULL
} Viewpoint;

// Starts as {0}.
typedef struct Snapshot {
    Int *values; // by slot; INT_UNSET for those that do not show
    size_t count;
    size_t input_read;
    uint64_t depth; // of calls

    // Against the snapshot before:
    bool differs;
    bool is_update; // it differs in the value of `updated`, and in no other variable
    Slot updated;
} Snapshot;

// Both are false if the run's budget is exhausted by them. `state` is empty before, and stays
// so if the values are terms.
bool snapshot_take(Snapshot *snapshot, Run *run, Viewpoint viewpoint);
bool snapshot_read(const Snapshot *snapshot, Run *run, State *state);

void snapshot_free(Snapshot *snapshot);

static inline bool span_holds(Span outer, Span inner) {
    return inner.end > 0 && outer.start <= inner.start && inner.end <= outer.end;
}

#endif
