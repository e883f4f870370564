// Guesses at what holds for ever: all the bounds and remainders of the measures that some states
// have in common.
#ifndef KLEENE_REASON_RECURRENCE_GUESSES_H
#define KLEENE_REASON_RECURRENCE_GUESSES_H

#include "reason/recurrence/measures.h"

typedef struct Guess {
    Term *condition;
    unsigned cost; // how unwelcome it is, to a reader and to the solver
    bool refuted;
    bool needed;
    bool implies_previous;
} Guess;

// Starts as {0}.
typedef struct Guesses {
    Guess *items;
    size_t count;
    size_t capacity;
} Guesses;

// The caller knows the condition to hold.
void guesses_add(Prover *prover, Guesses *guesses, Term *condition, bool needed);

// Adds what holds at each of the points, of which there is at least one.
void guesses_add_common(Prover *prover, Guesses *guesses, const Measures *measures,
                        Richness richness, const Int *const *points, size_t count);

void guesses_refute(Prover *prover, Guesses *guesses, const Int *point);

void guesses_need_signs(Guesses *guesses);

// The guesses that stand and are needed.
TermList guesses_needed(Prover *prover, const Guesses *guesses);

// Enough of the guesses that stand to imply all of them.
TermList guesses_strongest(Prover *prover, const Guesses *guesses);

// The cheapest guess that stands and is false at the point, or NULL.
Guess *guesses_excluding(Prover *prover, const Guesses *guesses, const Int *point);

unsigned condition_cost(Prover *prover, Term *condition);

#endif
