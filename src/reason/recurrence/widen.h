// The set that a search finds has conditions that it does not need, and bounds that only echo how
// far the run got. Without them it is easier to read, and covers more of a grid.
#ifndef KLEENE_REASON_RECURRENCE_WIDEN_H
#define KLEENE_REASON_RECURRENCE_WIDEN_H

#include "reason/recurrence/set.h"

// From a proved set that contains the moment, another such. It stops improving when `effort_spent`
// reaches `deadline`.
RecurrentSet recurrent_set_widened(Prover *prover, RecurrentSet set, Moment moment,
                                   uint64_t deadline);

#endif
