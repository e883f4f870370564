// The judgement M, e ⇓ M′, v.
#ifndef KLEENE_SETS_BIG_STEP_H
#define KLEENE_SETS_BIG_STEP_H

#include "sets/run.h"

// Takes the run's memory from M to M′, and replaces `*value`, which is still to be released after
// a failure. `derivation` may be NULL.
bool sets_big_step(const SetsExpr *expr, SetsRun *run, Derivation *derivation, SetsValue *value);

#endif
