// The path that a loop is about to take, from one entry to its body to a later one, as terms in
// the state at its start. The run's own state decides each branch, and is not changed.
#ifndef KLEENE_IMP_CLOSURES_JUMPS_PATH_H
#define KLEENE_IMP_CLOSURES_JUMPS_PATH_H

#include "algebra/term.h"
#include "imp/closures/closure.h"

// The symbols. The two counts start at 0, and the variables follow in the order that they are met.
enum { SYMBOL_ITERATIONS, SYMBOL_UNFOLDINGS, FIRST_VARIABLE, MOST_SYMBOLS = 64 };

// If no symbol has more than b bits, then this has at most degree · b + extra.
typedef struct LapGrowth {
    uint64_t degree;
    uint64_t extra;
} LapGrowth;

LapGrowth growth_of(const Term *term);
LapGrowth growth_either(LapGrowth left, LapGrowth right);
LapGrowth growth_after(LapGrowth first, LapGrowth second);

// What the paths of one attempt share. Its prover rounds down, whatever the program does.
typedef struct Scout {
    Prover *prover;
    const Run *run;
    Slot slots[MOST_SYMBOLS];
    size_t count;         // of symbols
    size_t steps;         // closures followed
    uint64_t bound;       // on unfoldings
    bool met_outer_loop;  // or a later one
    bool has_inner_loops; // in closed form
} Scout;

typedef struct LapPath {
    Scout *scout;
    struct LapPath *outer;
    const Closure *entry; // a CLOSURE_SPEND
    Int start[MOST_SYMBOLS];
    Term *after[MOST_SYMBOLS];
    // Wherever none of these is negative, the loop takes this path, with no error and no warning.
    TermList conditions;
    LapGrowth growth; // of every number that is worked out on the way
} LapPath;

// A path of no turns, from the run's state or from the end of `outer`.
LapPath *path_start(Scout *scout, LapPath *outer, const Closure *entry);

// Adds one turn. False if that leaves the loop, or does more than arithmetic.
bool path_extend(LapPath *path);

// At the path's start.
Int path_value(const LapPath *path, Term *term);

// Each adds a condition, and gives the attempt up if the start does not meet it.
void path_require(LapPath *path, Term *not_negative);
Int path_pin(LapPath *path, Term *term); // that it keeps its value

// Adds all but the last turn of an inner loop, if they have a closed form (inner_loops.c).
bool path_pass_loop(LapPath *path, const Closure *entry);

_Noreturn static inline void scout_give_up(const Scout *scout) {
    prover_give_up(scout->prover, LIMIT_SIZE);
}

#endif
