// The big-step and the small-step semantics: the literal check on the closures.
#ifndef KLEENE_IMP_SEMANTICS_OPERATIONAL_H
#define KLEENE_IMP_SEMANTICS_OPERATIONAL_H

#include "imp/semantics/run.h"

// Each takes the program's body from `run->values` to the final state, or records why it stopped.
// The caller calls run_begin before, and run_finish after.
void imp_big_step(Run *run);
void imp_small_step(Run *run);

#endif
