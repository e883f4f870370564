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
    struct Path *path;        // the start's. With one, `values` are terms: see imp/symbolic/path.h
    const Observer *observer; // never NULL
    Budget budget;
    CycleWatch watch;
    // Jumps pass over the states that `watch` waits for, so those in which they end have their own.
    CycleWatch landings;
    uint64_t landing_count;
    Int jumped; // iterations
    // If the fuel ends on a path that has an end: its iterations, whose states are all different.
    uint64_t last_stretch;
    size_t latest_loop; // of the last call of run_enter_body
    Outcome *outcome;   // which holds the output and the place in the input as they grow
    // For each active call, outermost first: the frame that it put aside, and then its COM_CALL's
    // address as a small Int. With `values` and the place in the input, it fixes the rest of the
    // run.
    Int *stack;
    size_t stack_size;
    size_t stack_capacity;
    uint64_t depth; // active calls
    Text item;      // the last that was printed
    bool warned_of_rounding;
    bool warned_of_negatives;

    // Optional, to be set before run_begin.
    size_t alone;          // the loop that is applied alone: the locals around it are in the state
    bool with_temporaries; // in states
    const Int *unfoldings; // under Γⁿ(⊥), where the closures count them
} Run;

// Is asked as a body is about to be entered, once the run has done `due` work. True stops the run
// there, as if its fuel had run out.
typedef struct Lookout {
    uint64_t due;
    bool (*stops)(struct Lookout *lookout, Run *run);
} Lookout;

// Makes room for any number of runs. False when memory runs out; run_free follows in any case.
bool run_prepare(Run *run, const ImpProgram *program);
void run_free(Run *run);

// Loads `start` as σ. `observer` may be NULL. False if the run stops; run_finish follows anyway.
bool run_begin(Run *run, const State *start, const Limits *limits, const Observer *observer,
               Outcome *outcome);

// Completes the outcome: with the final state, unless something stopped the run. Releases σ.
void run_finish(Run *run);

// σ by name, into an empty state: as a final state has it, or its globals alone. False when the
// budget is exhausted.
bool run_read_state(Run *run, State *state);
bool run_read_globals(Run *run, State *state);
// A proof of ⊥ starts from every slot, so here those that are no globals are bound too, as #7 for
// slot 7.
bool run_read_stopped_state(Run *run, State *state);

// As array_reserve, for a stack that recursion makes grow. NULL exhausts the budget.
void *run_reserve(Run *run, void *items, size_t *capacity, size_t needed, size_t item_size);

// As int_add, for a count, which is not held to the limit on size.
bool run_add_to_count(Run *run, Int *count, Int more);

// What stands for a call on the stack.
static inline Int run_call_mark(const Com *call) {
    return (Int){(intptr_t)call};
}

// To be called as each loop body is entered: spends the fuel and watches for a repeated state.
// False if the run must stop.
bool run_enter_body(Run *run, size_t loop);
// To be called before that, if a jump has led there.
bool run_note_landing(Run *run, size_t loop);

// Each of these is false if the run must stop. Their Ints are on loan, but for `*result`, which is
// owned and replaced.

// Steps 2 and 3 of a call (see Procedure), and step 5. The first may reach LIMIT_DEPTH.
bool run_open_frame(Run *run, const Com *call, const Int *arguments); // step 2 alone
bool run_call(Run *run, const Com *call, const Int *arguments);
void run_return(Run *run, const Com *call);
// `values` has one for each argument, and that of a string is ignored.
bool run_print(Run *run, const Com *print, const Int *values);
bool run_read(Run *run, const Com *read, Int *result);
// For ANY_MATHEMATICS. `right` is ignored if the function has one argument.
bool run_mathematics(Run *run, const Expr *expr, Int left, Int right, Int *result);
bool run_index(Run *run, const Expr *expr, Int array, Int index, Int *result);
bool run_store(Run *run, const Com *store, const Int *indices, Int element);

// Each records why the run stops, and returns false.
bool run_fail_unset(Run *run, Slot variable, Span name);
bool run_fail_division(Run *run, Span sign);
bool run_fail_bottom(Run *run, Span command);
bool run_fail_command(Run *run, const Com *command); // a COM_CHECK or a COM_ABORT

static inline bool run_watches_rounding(const Run *run) {
    return run->program->warn_of_rounding && !run->warned_of_rounding;
}

static inline bool run_watches_negatives(const Run *run) {
    return run->program->warn_of_negatives && !run->warned_of_negatives;
}

// To be called before each division and remainder by a divisor that is not zero. Warns of the
// first whose result depends on the rounding, if the program wants that.
void run_note_division(Run *run, Int dividend, Int divisor, Span sign);
// To be called after each EXPR_SUBTRACT. Warns of the first below 0, if the program wants that.
void run_note_difference(Run *run, Int difference, Span sign);

#endif
