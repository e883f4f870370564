// Model-written loops that never end and never repeat a state, each beside a near twin that ends.
#ifndef KLEENE_TESTS_ENDLESS_LOOPS_H
#define KLEENE_TESTS_ENDLESS_LOOPS_H

#include "semantics/language.h"

typedef struct EndlessLoop {
    const char *name;
    const char *text;
    const char *start;
    // The twin, which ends in a value or an error. NULL for what is the same.
    const char *twin_text;
    const char *twin_start;

    Dialect dialect;
    bool lis;
    bool unproved; // the search misses it, or proves it only by the luck of the solver's examples
} EndlessLoop;

// Each ends in one with no name. The search is tuned on the first list only, so the second
// measures it.
extern const EndlessLoop tuning_loops[];
extern const EndlessLoop fresh_loops[];

#endif
