// Seeded random tsets expressions, as source text.
#ifndef KLEENE_TESTS_TSETS_RANDOM_TERM_H
#define KLEENE_TESTS_TSETS_RANDOM_TERM_H

#include "support/random.h"
#include "support/text.h"

// Most are well typed; with `faulty`, a part now and then is not, or names no variable. They use
// the free variable `n` as an integer, and may recurse for ever. With `recursive`, the whole is a
// `let rec` whose function is called.
void random_tsets_term(Random *random, bool faulty, bool recursive, Text *out);

#endif
