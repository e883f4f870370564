// Functions on states that are given by cases: taking a flow apart, and putting cases together.
#ifndef KLEENE_REASON_SUMMARY_PIECEWISE_H
#define KLEENE_REASON_SUMMARY_PIECEWISE_H

#include "reason/summary/conjunction.h"
#include "reason/summary/summary.h"

// Set `width`, the number of values, and perhaps the next two, and leave the rest zero.
typedef struct Piecewise {
    size_t width;
    size_t extras; // so many of the last values are no variable's
    size_t most;   // cases, past which the prover gives up; 0 for the usual limit
    SummaryCase *cases;
    size_t count;
    size_t capacity;
} Piecewise;

void piecewise_add(Prover *prover, Piecewise *function, SummaryCase item);
Term *piecewise_domain(Prover *prover, const Piecewise *function);

static inline bool case_is_bottom(const SummaryCase *item) {
    return !item->values && item->stop == STOP_BOTTOM;
}

// Whether both have values, or both stop in the same way.
static inline bool cases_end_alike(const SummaryCase *item, const SummaryCase *other) {
    return item->values ? other->values && item->returns == other->returns
                        : !other->values && item->stop == other->stop;
}

// Whether none of its values is NULL.
bool case_is_complete(const SummaryCase *item, size_t width);

// Adds the part of `whole` that is in the region, as cases whose conditions are conjunctions and
// take the region for granted. The values that `chosen` marks, or all if it is NULL, are left with
// no choice in them.
void piecewise_split(Region *region, Piecewise *function, SummaryCase whole, const bool *chosen);

// The same for the runs of a flow that have stopped, but not those that were cut.
void piecewise_add_stops(Region *region, Piecewise *function, const Flow *flow, Term *unfoldings);

// ---- readable.c ---------------------------------------------------------------------------------

// The same function within the region, in few and short cases, each under a conjunction.
Piecewise piecewise_simplified(Region *region, const Piecewise *function);

// Adds more cases to a function that is simplified, which it stays.
void piecewise_extend(Region *region, Piecewise *simple, const Piecewise *more);

// Joins the cases that have the same result by `or`.
Piecewise piecewise_joined(Region *region, const Piecewise *function);

// The same, and it puts errors and then ⊥ last. Two cases may then overlap, where they agree.
Piecewise piecewise_grouped(Region *region, const Piecewise *function);

// Simplified, and then grouped. It may also write x % 2 for two cases, which reads better but is
// harder to prove things about.
Piecewise piecewise_readable(Region *region, const Piecewise *function);
// The same for a condition.
Term *condition_readable(Region *region, Term *condition);

// A short condition for where it has a case with no NULL value.
Term *piecewise_known(Region *region, const Piecewise *function);

#endif
