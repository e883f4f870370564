// Proves two programs equivalent by running them side by side.
//
// Wherever the two runs meet, at a pair of points, it finds an invariant of their two states. From
// each meeting, every side that is in a loop takes at least one step, and they then meet again or
// have ended alike. So if both are in loops for ever, both are ⊥. If one has ended while the other
// is in a loop, a ranking function must show that the other ends too.
#ifndef KLEENE_REASON_PROOF_LOCKSTEP_H
#define KLEENE_REASON_PROOF_LOCKSTEP_H

#include "reason/pairs/inquiry.h"

// Makes the verdict AGREE if it finds a proof. The invariants say which variables are the same in
// both states. With `guess_widely`, which takes longer, they hold linear equations and bounds too.
void prove_by_lockstep(Inquiry *inquiry, bool guess_widely);

#endif
