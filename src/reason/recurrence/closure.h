// One attempt at a recurrent set. It guesses all that the states after a moment have in common,
// and gives up guesses until the rest are kept by the program, or let in a run that ends.
#ifndef KLEENE_REASON_RECURRENCE_CLOSURE_H
#define KLEENE_REASON_RECURRENCE_CLOSURE_H

#include "reason/recurrence/measures.h"
#include "reason/recurrence/set.h"

enum { LONGEST_PATH = 200 };

// The entries that follow a moment, the moment first.
typedef struct Path {
    Moment moments[LONGEST_PATH];
    size_t length;
    bool leaves; // the run then fails or leaves the scope
} Path;

// At most `length` of them, and fewer if the numbers grow large.
void path_follow(Prover *prover, const Graph *graph, Moment from, size_t length, Path *path);

// The states are sorted into cases, and each case has its own guesses.
typedef struct Plan {
    Richness richness;
    bool by_tests;   // by the outcome of each comparison that the program is about to make
    bool by_signs;   // by the sign of each variable
    unsigned period; // by the count of iterations, modulo this; 0 for not
} Plan;

// What the attempts on one graph share.
typedef struct Ground {
    const Graph *graph;
    const Measures *measures;
    // The solver's latest counterexamples, which often answer a later query too.
    Moment examples[64];
    size_t example_count;
    TermList undecided; // queries that are not worth asking again
} Ground;

// False if there is no such set, or none is found before `effort_spent` reaches `deadline`. The
// set contains the path's first moment, and is not yet proved.
bool close_path(Prover *prover, Ground *ground, const Path *path, Plan plan, uint64_t deadline,
                RecurrentSet *set);

#endif
