// Runs a program as `kleene run` does: the engine first, and then the search for a proof of ⊥.
#ifndef KLEENE_TESTS_DIVERGENCE_H
#define KLEENE_TESTS_DIVERGENCE_H

#include "reason/recurrence.h"
#include "support/evaluate.h"

typedef struct Subject {
    Program *program;
    Recurrence *recurrence;
    Interpretation interpretation;
} Subject;

Subject subject_of(bool lis, Dialect dialect, const char *text);
void subject_free(Subject *subject);

// No clock, and integers small enough to be quick.
Limits quick_limits(uint64_t fuel);

// The caller frees the outcome.
Outcome settled_outcome(const Subject *subject, const State *start, Limits limits);

// The reason if a recurrent set proves ⊥, and otherwise as show_outcome.
Shown show_settled(const Subject *subject, const char *bindings, Limits limits);

#endif
