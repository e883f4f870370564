// ρ ▷ e ⇒ v
#ifndef KLEENE_TSETS_BIG_STEP_H
#define KLEENE_TSETS_BIG_STEP_H

#include "tsets/run.h"

// From ρ₀. True if it leaves the value on the run's stack. `derivation` may be NULL.
bool tsets_big_step(TsetsRun *run, const TsetsExpr *expr, Derivation *derivation);

#endif
