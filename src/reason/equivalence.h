// Whether the two sides of a pair denote the same function, on all states.
#ifndef KLEENE_REASON_EQUIVALENCE_H
#define KLEENE_REASON_EQUIVALENCE_H

#include "reason/pairs/inquiry.h"

enum { DEFAULT_DEPTH = 32 };

// `limits->seconds` is for the whole answer. The caller frees the witness.
Finding decide_equivalence(const Pair *pair, size_t depth, const Limits *limits);

#endif
