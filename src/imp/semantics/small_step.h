// The one-step relation ⟨c, σ⟩ ⇝ ⟨c′, σ′⟩, for those who take the steps themselves.
#ifndef KLEENE_IMP_SEMANTICS_SMALL_STEP_H
#define KLEENE_IMP_SEMANTICS_SMALL_STEP_H

#include "imp/explain/recorder.h"
#include "imp/semantics/run.h"

// What a loop steps to. Both commands have the loop's number.
typedef struct Unfolding {
    Com test;     // if b then (c; while b do c) else skip, or if b then skip else repeat c until b
    Com sequence; // c; while b do c, or c; test
} Unfolding;

// σ is the run's state. The command is kept taken apart, as ((focus; cₙ); …); c₁, so that a step
// under n uses of SEQ2 does not cost n.
typedef struct Configuration {
    Run *run;
    Recorder recorder;
    const Com *focus;
    Com *sequences; // those around the focus, outermost first; their `first` may be stale
    size_t depth;
    size_t capacity;
    Unfolding *unfoldings; // by loop, from 0

    // Of the last step: its innermost rule, which stands over `depth` uses of SEQ2, and the command
    // that the rule rewrote. NULL before the first step.
    const char *rule;
    const Com *redex;
} Configuration;

// The `skip` that rules leave behind, as opposed to one that the program's author wrote.
extern const Com finished_command;

// ⟨the program, the run's state⟩. False when memory runs out; configuration_finish follows anyway.
bool configuration_start(Configuration *now, Run *run);
void configuration_finish(Configuration *now);

bool configuration_is_final(const Configuration *now);

// Takes one step from a configuration that is not final. False if the run stops instead.
bool small_step(Configuration *now);

// The whole command, valid until the next step.
const Com *configuration_command(Configuration *now);

#endif
