// One unfolding of a loop, path by path, and the steps that lead from there to its summary.
#ifndef KLEENE_REASON_SUMMARY_PATHS_H
#define KLEENE_REASON_SUMMARY_PATHS_H

#include "algebra/closed_form.h"
#include "reason/summary/piecewise.h"

// The conditions take `region` for granted, which no round leaves. Where none holds, an inner loop
// has no summary.
typedef struct Paths {
    Region *region;
    Piecewise rounds;     // to the loop's head again
    Piecewise exits;      // out of the loop, to an error or to ⊥, in one unfolding
    const bool *deciding; // by variable: whether the choice of a path can depend on it
    Term *k;              // a symbol for counting turns
    Term *unknown;        // and one that stands for any value with no closed form
    bool prints;          // a turn may, of which the paths say nothing
    bool gives_result;    // of `main`
} Paths;

// The fine paths have no choice in any value, and the coarse ones, which are optional, none in a
// deciding value. False if a turn reads.
bool loop_paths(const Executor *executor, const Com *loop, Term *within, Paths *fine,
                Paths *coarse);

// The round that the point takes, or `rounds.count`.
size_t round_at(const Paths *paths, const Int *point);
// The values at the point, or NULL if one grows too large. Those not `wanted` are 0, unless that is
// NULL.
const Int *values_at(const Paths *paths, const Int *point, Term *const *values, const bool *wanted);

// ---- cycles.c -----------------------------------------------------------------------------------

// Some rounds that may be taken in this order again and again.
typedef struct Cycle {
    size_t first;  // round
    size_t length; // in rounds
    Term *guard;   // of them all
    Turn turn;
    TermList ending; // the conjuncts of the guard that are not proved to last
} Cycle;

typedef struct Cycles {
    Cycle *items; // the longest first
    size_t count;
    size_t capacity;
} Cycles;

Cycles find_cycles(const Paths *paths);
// False if it cannot be gone through so often, and then once more.
bool cycle_repeated(const Paths *paths, const Cycle *cycle, size_t times, Cycle *repeated);

// ---- exits.c ------------------------------------------------------------------------------------

// For a comparison in k, or its negation, that holds at k = 0: sets `*first` to a k ≥ 1 below which
// it holds, and at which it fails or another form applies; or to NULL, if it holds for ever. False
// if it has no form that is known.
bool first_failure(Branching *branching, Term *literal, Term *k, Term **first);

// ---- The guesses, and the check -----------------------------------------------------------------

// Follows the runs from phase to phase, where a phase is a cycle for as long as it lasts
// (phases.c). It leaves out the states from which that fails.
Piecewise guess_by_phases(const Paths *paths);

// Fills in the values and the states that the guess lacks, with what fits some runs (fit.c).
Piecewise guess_by_runs(const Paths *paths, const Piecewise *guess);

// The cases of the guess that are proved (check.c). The paths' values must have no choice in them.
Piecewise proved_cases(const Paths *paths, const Piecewise *guess);

// Whether the fact is proved to hold after the round, from the region.
bool round_keeps(Region *region, const SummaryCase *round, size_t width, Term *fact);

// A condition that follows from `assumed`, and that no round leaves (reach.c).
Term *reachable_from(const Paths *paths, Term *assumed);
// Some facts about these values of the variables that hold in the region, as a condition on σ.
Term *facts_about(Region *region, Term *const *values, const bool *used, size_t count);

#endif
