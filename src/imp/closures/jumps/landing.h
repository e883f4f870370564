// The state at the end of a jump.
#ifndef KLEENE_IMP_CLOSURES_JUMPS_LANDING_H
#define KLEENE_IMP_CLOSURES_JUMPS_LANDING_H

#include "imp/closures/jumps/course.h"

// Starts as {0}. It owns its Ints, so it must outlast a prover that gives up.
typedef struct Landing {
    Int values[MOST_SYMBOLS];
    Int next[MOST_SYMBOLS];
    Int steps;
} Landing;

// Gives `values` after that many laps, or after fewer if a number on the way might otherwise be too
// large. False if too few are left.
bool landing_find(Landing *landing, const Course *course, Int laps);

void landing_free(Landing *landing);

#endif
