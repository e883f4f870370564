// The ways of evaluating that several commands share.
#ifndef KLEENE_CLI_EVALUATE_H
#define KLEENE_CLI_EVALUATE_H

#include "cli/command.h"
#include "query/sweep.h"
#include "semantics/chain.h"

// A sweep of the call's grid with its jobs and limits, which writes to standard output and shows
// its progress. The caller adds the context and the other callbacks.
Sweep call_sweep(const Call *call);

// Tries to prove ⊥ where one evaluation from `start` ran out of a limit; see recurrence_settle.
void call_settle(const Call *call, const Program *program, const Interpretation *interpretation,
                 const State *start, Outcome *outcome);

// The loop that --loop names, or the first. 0 after a refusal: there is no such loop.
size_t call_loop(const Call *call);

// Warns of each range on a variable that the program overwrites before `loop`, unless --alone.
void warn_of_overwritten_ranges(const Call *call, size_t loop);

// Receives the limit of the chain at each start state, in the grid's order. It may keep the
// outcome by copying the struct and leaving {0}. Returning false ends the rows.
typedef bool RowReceiver(void *context, uint64_t index, const State *start, Outcome *limit);

// The rows of `approx`: evaluated on --jobs threads, settled as by call_settle, and held against
// the literal chain by `check`, whose program, loop and `alone` the caller sets and whose counts it
// may read afterwards. Shows a run's warning. Any status but STATUS_SUCCESS has been reported.
Status call_each_row(Call *call, ChainCheck *check, RowReceiver *receive, void *context);

// Lets the threads deal with rows themselves, where one receiver could not keep up with them.
typedef struct RowSharing {
    uint64_t first; // the rows before it are passed over
    // Makes a thread's own part from `model`, which does not change meanwhile. NULL if memory ran
    // out.
    void *(*fork)(const void *model);
    const void *model;
    // Appends what is to be written for the row, or returns false to leave it to the receiver.
    bool (*add)(void *part, uint64_t index, const State *start, const Outcome *limit, Text *out);
    // After the last row, adds the part to the receiver's context, and frees it.
    void (*join)(void *context, void *part);
} RowSharing;

// As call_each_row, but `receive` gets only the rows that are declined, unknown or have a warning.
// None is held against the literal chain.
Status call_share_rows(Call *call, ChainCheck *check, RowReceiver *receive, void *context,
                       const RowSharing *sharing);

#endif
