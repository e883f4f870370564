// Start values, as the command line gives them.
#ifndef KLEENE_TSETS_START_H
#define KLEENE_TSETS_START_H

#include "tsets/run.h"

// Reads a start value, written as values are printed: 5, true, "a", {1, 2}, {{1}, {}}. A set with
// no member to tell by is of integers; `emptyset(string)` says otherwise. The caller releases
// `*value`, which must hold none, even after a failure.
bool tsets_read_start(TsetsRun *run, const Binding *binding, Value *value);

#endif
