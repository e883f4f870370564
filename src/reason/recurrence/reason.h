// A recurrent set in words.
#ifndef KLEENE_REASON_RECURRENCE_REASON_H
#define KLEENE_REASON_RECURRENCE_REASON_H

#include "reason/recurrence/set.h"
#include "semantics/formula.h"

// The loop that the set keeps the run in, or the last of them if they follow each other.
size_t reason_loop(const RecurrentSet *set);

// "x < 0 holds for ever in loop 1", with conditions in IMP's syntax. `at_once` says that the set
// holds from the run's first iteration.
void reason_write(Prover *prover, Formula *out, const RecurrentSet *set, bool at_once);

#endif
