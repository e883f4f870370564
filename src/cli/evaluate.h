// The ways of evaluating that several commands share.
#ifndef KLEENE_CLI_EVALUATE_H
#define KLEENE_CLI_EVALUATE_H

#include "analysis/chain.h"
#include "analysis/sweep.h"
#include "cli/command.h"

// A sweep of the call's grid with its jobs and limits, which writes to standard output and shows
// its progress. The caller adds the context and the other callbacks.
Sweep call_sweep(const Call *call);

// Tries to prove ⊥ where one evaluation from `start` ran out of a limit; see recurrence_settle.
void call_settle(const Call *call, const Program *program, const Query *query, const State *start,
                 Outcome *outcome);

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

#endif
