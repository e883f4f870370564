// One side of a pair, cut into loop-free steps. It is cut just before each loop's guard, so that
// `repeat c until b` and `c; while not b do c` take the same steps.
#ifndef KLEENE_REASON_PROOF_AUTOMATON_H
#define KLEENE_REASON_PROOF_AUTOMATON_H

#include "reason/pairs/flows.h"

// A point is one of these, or POINT_LOOPS + k for the guard of loop k.
enum {
    POINT_DIVISION = STOP_DIVISION,
    POINT_UNSET = STOP_UNSET,
    POINT_BOTTOM = STOP_BOTTOM,
    POINT_END,
    POINT_LOOPS,
};

// A run at a point, with its state.
typedef struct Place {
    size_t point;
    Term *when; // the step leads here
    Flow flow;
} Place;

// Just one of them is reached.
typedef struct Places {
    Place *items;
    size_t count;
    size_t capacity;
} Places;

typedef struct Continuation Continuation;

typedef struct Automaton {
    Executor executor;
    const Com *body;
    const Continuation **after; // each loop, by its number
} Automaton;

static inline bool place_is_loop(const Place *place) {
    return place->point > POINT_LOOPS;
}

Automaton automaton_of(Prover *prover, const Pair *pair, size_t side);

// Whether loop k is within the body.
bool automaton_has_loop(const Automaton *automaton, size_t loop);

Places automaton_begin(const Automaton *automaton, const Flow *start);

// These two take a place at a loop.
Places automaton_step(const Automaton *automaton, const Place *from);
Term *automaton_stays(const Automaton *automaton, const Place *at);

#endif
