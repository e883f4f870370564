// A loop's working, and a program's meaning, as functions by cases that are fit to be read.
#ifndef KLEENE_REASON_SUMMARY_SOLUTION_H
#define KLEENE_REASON_SUMMARY_SOLUTION_H

#include "reason/summary/paths.h"

// From best to worst.
typedef enum Solved {
    SOLVED,
    SOLVED_PARTLY, // on some states, among which the number of turns has no bound
    SOLVED_NOT,
} Solved;

const char *solved_name(Solved solved);

// The cases that make an answer partial: what a few unfoldings give, or where a loop is ⊥, is known
// of almost any loop. Accepts NULL.
Term *where_turns_are_many(Prover *prover, const LoopSummary *summary);

// How a run stops: in words, and as an expression or a command that does so.
typedef struct StopSpellings {
    const char *words;
    const char *code;
    bool is_expression;
} StopSpellings;
StopSpellings stop_spellings(Stop stop);

// An item that is printed where one of its cases applies, with a value for each fragment.
typedef struct Output {
    Fragments fragments;
    Piecewise cases;
} Output;

// The conditions take `region` for granted. There are no unfoldings.
typedef struct Meaning {
    Solved solved;
    Region *region;
    Piecewise cases; // unless it is solved, some values may be NULL
    Term *when;      // where the cases give the whole result, if that is not throughout the region
    TermList inputs; // a symbol for each number that is read
    Output *outputs;
    size_t output_count;
    // If all is known but the final values of some variables, or what is printed: those symbols,
    // and the cases with those variables left as they were. Otherwise `others` has no cases.
    TermList unsolved;
    bool hides_output;
    Piecewise others;
} Meaning;

// Whether the variable is in the state around the command, which is the program's body or a loop.
bool slot_is_shown(const ImpProgram *program, const Com *c, Slot slot);

// Of the command, from the states that meet the condition, in which every variable is set.
Meaning meaning_of(const Executor *given, const Com *c, Term *assumed);

typedef struct Solution {
    const LoopSummary *summary; // or NULL
    Term *within;               // the summary's states
    Meaning limit;              // fix Γ, within the summary's states
    // Γⁿ(⊥): a case applies if its unfoldings are at most n, and the rest is ⊥.
    bool has_general;
    Piecewise general;
} Solution;

// By the summary that the loop was last passed with, or else by one of all states.
// `from_outside`, a counted loop starts before its counter is set, and leaves none in the state.
Solution solution_of(const Executor *executor, const Com *loop, bool from_outside);

// ---- The working --------------------------------------------------------------------------------

// Γ(f) is `exits`, and f after `rounds`.
typedef struct FunctionalCases {
    Region *region;
    Piecewise exits;
    Piecewise rounds;
    bool complete; // no inner loop leaves a gap
} FunctionalCases;

// False if a turn reads or prints.
bool functional_of(const Executor *executor, const Com *loop, Term *within,
                   FunctionalCases *functional);

// Γ(f), where f and the result are ⊥ outside their cases. It is as substitution leaves it, and
// the unfoldings are those that f is asked for.
Piecewise functional_apply(const FunctionalCases *functional, const Piecewise *f);

// The term as a program must have it (safe.c): with a choice around each operation that could fail
// in the region and, if the prover's `naturals` is set, with no negative operand.
Term *made_safe(Region *region, Term *term);
// The same, for a reader who knows that a false conjunct settles a conjunction. Each may rely on
// those before it, and on those that have no such operation.
Term *condition_made_safe(Region *region, Term *condition);

#endif
