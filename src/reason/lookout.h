// Evaluating with a lookout for ⊥. Here alone is it decided when a proof is looked for: as soon as
// a run of some length makes no headway, again at growing intervals, and when it reaches a limit.
// Intervals are counted in work and not in seconds, so a run stops at the same iteration on every
// machine.
#ifndef KLEENE_REASON_LOOKOUT_H
#define KLEENE_REASON_LOOKOUT_H

#include "reason/recurrence.h"

// As Language.evaluate, and looks for a proof as `limits->looks` says. `recurrence` is of the
// evaluator's program, and is needed only for LOOKS_WITHIN.
void lookout_evaluate(Recurrence *recurrence, Evaluator *evaluator, size_t item, const State *start,
                      const Limits *limits, const Observer *observer, Outcome *outcome);

// Makes the search that such an evaluation has left for later, if any. An outcome that is still
// `paused` after this is no answer: its run is to be made again, without pauses.
void lookout_settle(Recurrence *recurrence, const Interpretation *interpretation,
                    const State *start, const Limits *limits, Outcome *outcome);

#endif
