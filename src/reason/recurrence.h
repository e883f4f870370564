// Proves ⊥ without a repeated state, by a recurrent set: a condition that holds in a state that the
// run reaches in a loop, and from which the loop can neither end nor fail nor leave it.
#ifndef KLEENE_REASON_RECURRENCE_H
#define KLEENE_REASON_RECURRENCE_H

#include "semantics/language.h"

// The sets found so far for one program, and the account of the effort spent on them. It serves
// one thread at a time. Its answers depend only on the outcomes that it was given before, so a grid
// that hands them over in the grid's order prints the same on any number of threads.
typedef struct Recurrence Recurrence;

// Takes any program, which must outlive it. Costs one small allocation: the solver starts only
// when it is first needed. NULL when memory runs out.
Recurrence *recurrence_new(const Program *program);

// If `outcome`, the result of `query` from `start`, is unknown for want of fuel, time or size, this
// may make it ⊥ with PROOF_RECURRENT_SET, the loop's header as its span, and a message such as
// "x < 0 holds for ever in loop 1". Of the query only `loop` and `alone` matter: what is ⊥ under
// fix Γ is ⊥ under each Γⁿ(⊥). The search has `limits->seconds` of its own, and obeys the interrupt
// flag. If memory runs out, the outcome's limit becomes LIMIT_MEMORY.
//
// It does nothing to any other outcome, to a language other than IMP and LIS, or without Z3.
void recurrence_settle(Recurrence *recurrence, const Interpretation *interpretation,
                       const State *start, const Limits *limits, Outcome *outcome);

// Whether recurrence_settle can do anything for this program.
bool recurrence_applies_to(const Program *program);

// The same search, for the `paused` outcome of a run that will go on if it fails. It tries the sets
// that are known. With `may_search` it also looks for a new one.
void recurrence_glance(Recurrence *recurrence, const Interpretation *interpretation,
                       const State *start, const Limits *limits, bool may_search, Outcome *outcome);
bool recurrence_knows_a_set(const Recurrence *recurrence);

// Takes account of a run's work, in the unit of budget_work. True if the work so far has paid for
// the glances that failed.
bool recurrence_earn(Recurrence *recurrence, uint64_t work);

// How many queries the solver has been asked. It starts with the first.
uint64_t recurrence_queries(const Recurrence *recurrence);

// Accepts NULL.
void recurrence_free(Recurrence *recurrence);

#endif
