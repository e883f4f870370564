// A guess, with no solver, at whether a run is on its way to an end: the two sides of a loop's
// guard draw closer. It decides only when a proof of ⊥ is looked for, never what is proved.
#ifndef KLEENE_REASON_RECURRENCE_HEADWAY_H
#define KLEENE_REASON_RECURRENCE_HEADWAY_H

#include "imp/syntax/tree.h"

enum { MOST_GAPS = 8 };

// How far apart the sides of a loop's comparisons are, in sum.
typedef struct Gap {
    size_t loop;
    mpz_t width;
} Gap;

// The gaps of the loops that the run was last seen in, outermost first. Starts as {0}.
typedef struct Headway {
    size_t count;
    Gap gaps[MOST_GAPS];
} Headway;

// `loop` is about to enter its body in the state `values`. The outermost loop whose gap has changed
// since the last call decides. A first sight of a loop counts as headway.
bool makes_headway(Headway *headway, const ImpProgram *program, size_t loop, const Int *values);

void headway_free(Headway *headway);

#endif
