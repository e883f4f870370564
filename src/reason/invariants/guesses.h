// Guesses at an invariant: the bounds and remainders of quantities that some states have in common,
// linear equations, and any other conditions.
#ifndef KLEENE_REASON_INVARIANTS_GUESSES_H
#define KLEENE_REASON_INVARIANTS_GUESSES_H

#include "reason/invariants/quantities.h"

typedef struct Guess {
    Term *condition;
    unsigned cost; // how unwelcome it is, to a reader and to the solver
    bool refuted;
    bool needed;
    bool implies_previous;
    Term *zero; // of an equation: the linear term that it says is 0. Otherwise NULL
} Guess;

// Starts as {0}.
typedef struct Guesses {
    Guess *items;
    size_t count;
    size_t capacity;
} Guesses;

void guesses_add(Prover *prover, Guesses *guesses, Term *condition, bool needed);

// Adds what holds at each of the points, of which there is at least one.
void guesses_add_common(Prover *prover, Guesses *guesses, const Quantities *quantities,
                        unsigned families, const Int *const *points, size_t count);

// Adds a basis of all linear equations over the symbols. No point meets them, until guesses_refute
// has left a basis of those that hold at each of its points.
void guesses_add_equations(Prover *prover, Guesses *guesses, const TermList *symbols);

// Gives up what is false at the point. Returns whether there was any such guess.
bool guesses_refute(Prover *prover, Guesses *guesses, const Int *point);

void guesses_need_signs(Guesses *guesses);

// Enough of the guesses that stand, and with `needed_only` are needed, to imply all of those.
TermList guesses_standing(Prover *prover, const Guesses *guesses, bool needed_only);

// The cheapest guess that stands and is false at the point, or NULL.
Guess *guesses_excluding(Prover *prover, const Guesses *guesses, const Int *point);

unsigned condition_cost(Prover *prover, Term *condition);

#endif
