// Holds what `kleene solve --json` prints, read back as programs, against the engine.
#ifndef KLEENE_TESTS_REASON_Z3_SOLVE_ANSWERS_H
#define KLEENE_TESTS_REASON_Z3_SOLVE_ANSWERS_H

#include "support/random.h"

// `option` is one word of dialect, such as --div=trunc, or NULL. Returns the verdict, and fails the
// test if the program, a limit or an approximant is not the engine's on some small states.
const char *solve_and_compare(Random *random, const char *text, const char *option);

#endif
