// The quantities that are worth a guess: what the program compares, what becomes of that in the
// next iterations, by how much it changes, and small sums of variables.
#ifndef KLEENE_REASON_INVARIANTS_QUANTITIES_H
#define KLEENE_REASON_INVARIANTS_QUANTITIES_H

#include "reason/graph/graph.h"

// A set of them is their union, as bits.
typedef enum Family {
    FAMILY_WRITTEN = 1, // variables, and what the program compares
    FAMILY_DERIVED = 2, // their steps and next values, sums of two variables, and remainders
    FAMILY_WIDE = 4,    // sums of three, and sums that two steps leave unchanged
} Family;

typedef struct Quantity {
    Term *term; // a primitive polynomial without a choice
    Family family;
    TermList marks; // the numbers that it is compared with or set to
} Quantity;

typedef struct Quantities {
    Quantity *items;
    size_t count;
    size_t capacity;
    TermList variables; // the deciding symbols that stand for values
    bool nonlinear;     // some quantity is
    TermList moduli;    // numbers by which a remainder may matter
    TermList *tests;    // by location: the comparisons that choose the way on
} Quantities;

Quantities *quantities_of(Prover *prover, const Graph *graph);

enum { LONGEST_PERIOD = 12 };

// After how many iterations of the outermost loop the signs and the tests repeat on the route. 2 if
// that says nothing, since variables may also take turns unseen, or if the route is NULL.
unsigned quantities_period(Prover *prover, const Quantities *quantities, const Graph *graph,
                           const Route *route);

#endif
