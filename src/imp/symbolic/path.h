// Runs from an arbitrary state σ.
//
// The operational rules only copy values about, so they serve as they are: in a run whose start
// state has a Path, each value is the address of a term. Where a rule must know whether a condition
// holds, the path decides, and notes the other way if that is possible too. A case is one list of
// such decisions, and running it again gives its working.
#ifndef KLEENE_IMP_SYMBOLIC_PATH_H
#define KLEENE_IMP_SYMBOLIC_PATH_H

#include "algebra/term.h"
#include "imp/semantics/run.h"

typedef struct PathChoice {
    bool holds;
    bool splits; // the other way is not known to be impossible
} PathChoice;

typedef struct Decisions {
    PathChoice *items;
    size_t count;
    size_t capacity;
} Decisions;

// Of one loop, since it was last started.
typedef struct Turns {
    uint64_t taken;
    uint64_t after_a_split;
    size_t splits; // of the path, as of the last
} Turns;

enum { USUAL_SPLITTING_TURNS = 2, USUAL_TURNS = 100 };

// Set the first group, and leave the rest zero. All its memory is the prover's.
typedef struct Path {
    Prover *prover; // with the program's rounding
    const ImpProgram *program;
    bool (*is_impossible)(Prover *prover, Term *condition); // optional: a solver
    // A loop's body is entered at most `most_turns` times. Otherwise the usual limits above hold.
    bool has_most_turns;
    uint64_t most_turns;
    bool splits_whole_tests; // rather than each comparison in them

    Decisions decisions; // those given are followed, and further ones are added

    // Of the run.
    size_t followed;
    size_t splits;
    TermList assumed;
    Turns *turns;  // by loop
    bool is_cut;   // by the limit on turns
    size_t inputs; // the most that any run has read
    TermList printed;
    Term **values; // at its end, by slot; NULL for one that is unset
} Path;

// The symbols. Global i starts as symbol i; it is in dom σ if its flag is 0; and then comes the
// input.
static inline size_t symbol_of_flag(const Path *path, Slot global) {
    return path->program->base.variables.count + global;
}

static inline size_t symbol_of_input(const Path *path, size_t place) {
    return (2 * path->program->base.variables.count) + place;
}

// 0 and 1 stand for themselves, since the rules make those without asking.
Int value_of_term(const Term *term);
Term *term_of_value(const Path *path, Int value);

// These may give up, as the prover does.
bool path_decides(Path *path, Term *condition);
// What is known of every start state: that it holds naturals, if those are the numbers.
Term *path_background(const Path *path);

// Runs the task on the path's prover. If that gives up, so does the run, and this is false.
bool path_attempt(Run *run, Task *task, void *context);

// ---- What a run calls. Each is false if the run must stop ---------------------------------------

// Once the start state is loaded: what that does not give is arbitrary.
bool path_begin(Run *run);
// Before a rule asks whether X ∈ dom σ.
bool path_look_up(Run *run, Slot variable);
bool path_enter_body(Run *run, size_t loop);
// Those within a loop or procedure that is entered, since a jump may have left them last time.
void path_restart_loops(Path *path, const Com *entered);
// Is told the value of each expression, so as to know when a loop is left.
void path_hear(Path *path, const Expr *expr, Int value);
// The outcome's value is the final state, as a formula.
void path_finish(Run *run);

#endif
