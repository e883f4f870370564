// The one-step relation ⟨c, σ⟩ ⇝ ⟨c′, σ′⟩, for those who take the steps themselves.
#ifndef KLEENE_IMP_SEMANTICS_SMALL_STEP_H
#define KLEENE_IMP_SEMANTICS_SMALL_STEP_H

#include "imp/explain/recorder.h"
#include "imp/semantics/run.h"

// What a loop steps to. Each command has the loop's number and span.
typedef struct Unfolding {
    const Com *loop;
    Com test;     // if b then (c; while b do c) else skip, or if b then skip else repeat c until b
    Com sequence; // c; while b do c, or c; test
    Com body;     // c, if it has two parts
} Unfolding;

// σ is the run's state. The command is kept taken apart, as a focus and the commands around it, so
// that a step under n of them does not cost n. Each has what is inside it in its `first`:
//   c; c₁          a sequence
//   var X in c     an open block: a COM_LOCAL with no `expr`
//   p(a; Y) { c }  an active call: a COM_CALL with a `first`, the rest of the procedure's body
typedef struct Configuration {
    Run *run;
    Recorder recorder;
    const Com *focus;
    const Com **around; // as they were before anything inside them took a step; outermost first
    size_t depth;
    size_t capacity;
    Com left;              // the last to be left, with the finished command in its `first`
    Unfolding *unfoldings; // by loop, from 0

    // Copies of `around` for configuration_command, whose `first` may be stale. A run that nobody
    // watches keeps none.
    bool is_watched;
    Com *sequences;
    size_t sequence_capacity;

    // Of the last step: its innermost rule, which stands over `rule_depth` uses of context_rule,
    // and the command that the rule rewrote. NULL before the first step.
    const char *rule;
    size_t rule_depth;
    const Com *redex;
} Configuration;

// The rule for a step inside the command: SEQ2, LOCAL2 or CALL2.
const char *context_rule(const Com *around);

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
