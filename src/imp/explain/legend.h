// The names of states and loops in a derivation. Each is explained once, under the first tree that
// uses it.
#ifndef KLEENE_IMP_EXPLAIN_LEGEND_H
#define KLEENE_IMP_EXPLAIN_LEGEND_H

#include "imp/explain/recorder.h"

// The run's state, as it is seen from there.
void add_state_at(Recorder *recorder, Formula *out, Viewpoint viewpoint);

// For a LoopNamer, whose context is the recorder.
void name_loop_in_legend(void *context, Formula *out, const Com *loop);

#endif
