// Programs with their expected outcomes, and the working of a program as plain text.
#ifndef KLEENE_TESTS_IMP_CASES_H
#define KLEENE_TESTS_IMP_CASES_H

#include "imp/language.h"
#include "support/check.h"
#include "support/evaluate.h"

#define IMP (&imp_language)
#define LIS (&lis_language)

#define FOR_EACH_SEMANTICS(semantics)                                                              \
    for (Semantics semantics = 0; (semantics) < SEMANTICS_COUNT; (semantics)++)

typedef struct Case {
    const Language *language;
    const char *text;
    const char *start; // as for state_of; NULL for the empty state
    Dialect dialect;
    uint64_t fuel; // 0 for the default
} Case;

// The caller frees the outcome. `observer` may be NULL.
Outcome run_case(Case example, Semantics semantics, const Observer *observer);

// Fails unless show_outcome gives `expected` in all three semantics.
void expect_outcome(Case example, const char *expected);

// The texts below are valid until the next of these calls. Subscripts are plain digits: σ0.

// A line an inference, premises indented under their conclusion: `RULE conclusion [condition]`.
// The legend follows. With SEMANTICS_SMALL_STEP, each step's tree in turn.
const char *trees_of(Case example, Semantics semantics, size_t max_size);

// A line a configuration: `SEQ2 ASS: term | state`.
const char *trace_of(Case example);

// A line an equation: `left = right [note]`, with further cases after `|`. The calculation is
// included if the case has a start.
const char *equations_of(Case example, size_t max_lines);

// What follows the heading "Calculation".
const char *calculation_of(Case example, size_t max_lines);

#endif
