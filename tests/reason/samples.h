// Random programs for the symbolic layer, in every dialect, and their near twins.
#ifndef KLEENE_TESTS_REASON_SAMPLES_H
#define KLEENE_TESTS_REASON_SAMPLES_H

#include "algebra/prover.h"
#include "reason/pairs/pair.h"
#include "support/evaluate.h"
#include "support/random_program.h"

// The usual count of programs in a property that asks the solver.
enum { ROUNDS = 60 };

typedef struct Sample {
    const Language *language;
    Dialect dialect;
    Text text;
    Program *program;
} Sample;

// The language, the dialect and the constructs are random too. `shape` gives the size, and whether
// there are loops.
Sample sample_new(Random *random, ProgramOptions shape);

// Another program in the same language and dialect.
Sample sample_like(const Sample *sample, const char *format, ...) PRINTF_LIKE(2, 3);

// The same text with one digit, sign or variable changed.
Sample sample_mutant(Random *random, const Sample *sample);

void sample_free(Sample *sample);

// Small values for these variables. With `partial`, one in six is left unset.
State small_state(Random *random, const Names *variables, bool partial);

// Little fuel and small integers, with no limit on time.
Limits small_limits(void);

// Runs the task with a new prover for that program, and returns the limit that cut it short.
Limit with_prover(const Program *program, Task *task, void *context);

// Fails the test if the engine tells the two sides apart from one of some small states.
void assert_grid_agrees(Random *random, const Pair *pair);

#endif
