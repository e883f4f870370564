// A pair on terms. The flows' variables are the pair's.
#ifndef KLEENE_REASON_PAIRS_FLOWS_H
#define KLEENE_REASON_PAIRS_FLOWS_H

#include "reason/execution/execute.h"
#include "reason/pairs/runner.h"

// It unrolls no loop until `unfoldings` is set.
Executor side_executor(Prover *prover, const Pair *pair, size_t side);

// Any start state, as that side sees it.
Flow side_start(Prover *prover, const Pair *pair, size_t side);

// The start states that the question is about.
Term *pair_starts(Prover *prover, const Pair *pair);

// The subject and the second side, on one input. Of `loops`, the rule and the unfoldings count.
void pair_execute(Prover *prover, const Pair *pair, Subject subject, Executor loops,
                  Flow flows[SIDES]);

// When the two states are the same in the variables that are compared.
Term *states_agree(Prover *prover, const Pair *pair, const Flow *first, const Flow *second);

// When neither run is left out.
Term *flows_count(Prover *prover, const Flow flows[SIDES]);

// When that is so, neither is cut, and their outcomes differ. It may not be negated: see
// outputs_differ.
Term *flows_differ(Prover *prover, const Pair *pair, const Flow flows[SIDES]);

#endif
