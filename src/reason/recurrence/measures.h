// The quantities that are worth a guess: what the program compares, what becomes of that in the
// next iterations, by how much it changes, and small sums of variables.
#ifndef KLEENE_REASON_RECURRENCE_MEASURES_H
#define KLEENE_REASON_RECURRENCE_MEASURES_H

#include "reason/recurrence/graph.h"

// Each has all that those before it have.
typedef enum Richness {
    RICHNESS_PLAIN,   // variables, and what the program compares
    RICHNESS_DERIVED, // their steps and next values, sums of two variables, and remainders
    RICHNESS_WIDE,    // sums of three, and sums that two steps leave unchanged
} Richness;

typedef struct Measure {
    Term *term; // a primitive polynomial without a choice
    Richness richness;
    TermList marks; // the numbers that it is compared with or set to
} Measure;

typedef struct Measures {
    Measure *items;
    size_t count;
    size_t capacity;
    TermList variables; // the deciding symbols that stand for values
    TermList flags;     // those that tell whether a variable is set
    TermList moduli;    // numbers by which a remainder may matter
    TermList *tests;    // by loop: the comparisons that choose the way on from its entry
} Measures;

Measures *measures_of(Prover *prover, const Graph *graph);

#endif
