// What the three semantics share beside the tree: one run's state, its limits, and the messages for
// the ways in which it can stop.
#ifndef KLEENE_IMP_SEMANTICS_RUN_H
#define KLEENE_IMP_SEMANTICS_RUN_H

#include "imp/syntax/tree.h"
#include "semantics/cycle.h"
#include "semantics/observer.h"
#include "semantics/outcome.h"

typedef struct Run {
    const ImpProgram *program;
    // σ, by slot; it owns its integers. In a total state, none is INT_UNSET.
    Int *values;
    Slot *order;   // the slots, sorted by name
    Slot *varying; // the slots that loops assign
    size_t varying_count;
    const State *start;
    const Observer *observer; // never NULL
    Budget budget;
    CycleWatch watch;
    size_t latest_loop; // of the last call of run_enter_body
    Outcome *outcome;
} Run;

// Makes room for any number of runs. False when memory runs out; run_free follows in any case.
bool run_prepare(Run *run, const ImpProgram *program);
void run_free(Run *run);

// Loads `start` as σ. `observer` may be NULL. False if the run stops; run_finish follows anyway.
bool run_begin(Run *run, const State *start, const Limits *limits, const Observer *observer,
               Outcome *outcome);

// Completes the outcome: with the final state, unless something stopped the run. Releases σ.
void run_finish(Run *run);

// σ by name, into an empty state. False when memory runs out, which exhausts the budget.
bool run_read_state(Run *run, State *state);

// To be called as each loop body is entered: spends the fuel and watches for a repeated state.
// False if the run must stop.
bool run_enter_body(Run *run, size_t loop);

// Each records why the run stops, and returns false.
bool run_fail_unset(Run *run, Slot variable, Span name);
bool run_fail_division(Run *run, Span sign);
bool run_fail_bottom(Run *run, Span command);

static inline bool run_watches_rounding(const Run *run) {
    return run->program->warn_of_rounding && run->outcome->warning.length == 0;
}

// To be called before each division and remainder by a divisor that is not zero. Warns of the
// first whose result depends on the rounding, if the program wants that.
void run_note_division(Run *run, Int dividend, Int divisor, Span sign);

#endif
