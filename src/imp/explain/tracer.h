// Reports the configurations of a small-step run to the run's observer.
#ifndef KLEENE_IMP_EXPLAIN_TRACER_H
#define KLEENE_IMP_EXPLAIN_TRACER_H

#include "imp/semantics/small_step.h"

// Starts as {0}.
typedef struct Tracer {
    const char **rules;
    size_t capacity;
    Formula term;
    Snapshot snapshot;
    uint64_t printed; // items so far
} Tracer;

// Reports the configuration, and then clears the tree of the step that led to it. False if the run
// must stop.
bool tracer_report(Tracer *tracer, Configuration *now);

void tracer_free(Tracer *tracer);

#endif
