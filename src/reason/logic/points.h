// Values for the symbols, on which a guess is tried before the solver is asked.
#ifndef KLEENE_REASON_LOGIC_POINTS_H
#define KLEENE_REASON_LOGIC_POINTS_H

#include "algebra/term.h"

// INT_UNSET if it grows too large to be of use. No condition is then met.
Int point_value(Prover *prover, const Int *point, Term *term);
bool point_meets(Prover *prover, const Int *point, Term *condition);

// Starts as {0}.
typedef struct Points {
    const Int **items;
    size_t count;
    size_t capacity;
} Points;

void points_push(Prover *prover, Points *points, const Int *point);

// Whether one of them meets the condition.
bool points_allow(Prover *prover, const Points *points, Term *condition);

// Adds up to `wanted` points that meet the condition, with small numbers where it allows. Each has
// a value for every symbol so far.
void points_meeting(Prover *prover, Term *condition, size_t wanted, Points *points);

// ---- Chance, which is the same on every machine -------------------------------------------------

enum { MAX_LANDMARKS = 32 };

typedef struct Dice {
    uint64_t state;
    TermList landmarks; // the numbers that something is compared with
} Dice;

size_t roll(Dice *dice, size_t sides);
void add_landmarks(Prover *prover, Dice *dice, const TermList *comparisons);
// A small one, or one near a landmark.
Int any_number(Prover *prover, Dice *dice);

#endif
