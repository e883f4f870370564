// Visits every state of a grid on several threads, in bounded memory. What comes out, and in which
// order, does not depend on the number of threads.
#ifndef KLEENE_QUERY_SWEEP_H
#define KLEENE_QUERY_SWEEP_H

#include "numbers/budget.h"
#include "semantics/grid.h"
#include "support/text.h"

enum { SWEEP_MARKS = 8, MAX_JOBS = 256 };

typedef struct Visit {
    uint64_t index;
    unsigned job; // during `visit`: whose thread this is, from 0
    const State *start;
    const Limits *limits; // to evaluate under
    Text *out;            // append what is to be written for this state
    unsigned mark;        // set it, below SWEEP_MARKS, to have the state counted under that mark
    // Set by `visit` to have `take` called with it. It passes to another thread, so it must not
    // share counted integers with anything that the job keeps.
    void *kept;
    uint64_t kept_bytes; // roughly, so that few large things wait at once
    // Set by `visit` to have it taken soon, and by `take` to end the sweep before this state.
    bool may_end;
} Visit;

typedef struct Tally {
    // LIMIT_INTERRUPT or LIMIT_MEMORY if that ended the sweep, and otherwise LIMIT_NONE.
    Limit stopped_by;
    uint64_t done; // the states finished: those before this index
    uint64_t counts[SWEEP_MARKS];
    uint64_t first[SWEEP_MARKS]; // the least index with each mark whose count is not 0
} Tally;

typedef struct Sweep {
    const Grid *grid;
    Tally so_far;  // it goes on from here
    unsigned jobs; // from 1 to MAX_JOBS
    Limits limits;
    void *context;

    // On a job's thread, so it changes only what is that job's own. False if memory ran out.
    bool (*visit)(const void *context, Visit *visit);

    // The rest is called on the caller's thread, in the grid's order.
    // Finishes a visit that kept something, and may add to its text and change its mark. Returning
    // false ends the sweep after this state.
    bool (*take)(void *context, Visit *visit);
    // Frees what was kept, whether it was taken or not. On any thread.
    void (*release)(void *kept);
    // Returning false ends the sweep.
    bool (*write)(void *context, const char *bytes, size_t length);
    // Optional. About ten times a second.
    void (*progress)(void *context, uint64_t done, uint64_t size);
} Sweep;

Tally sweep_run(const Sweep *sweep);

#endif
