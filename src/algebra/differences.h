// A polynomial sequence of integers, by Newton's formula: p(k) = Σ Δʲp(0) · (k choose j).
#ifndef KLEENE_ALGEBRA_DIFFERENCES_H
#define KLEENE_ALGEBRA_DIFFERENCES_H

#include "algebra/prover.h"

enum { MOST_DIFFERENCES = 16 };

typedef struct Differences {
    size_t degree;               // the last difference is not 0, unless it is the only one
    Int first[MOST_DIFFERENCES]; // Δʲp(0)
} Differences;

// The sequence of least degree that starts with these values, which must outlive it.
Differences differences_through(Prover *prover, const Int *values, size_t count);

Int differences_at(Prover *prover, const Differences *p, Int k);

// No p(k) has more bits, for 0 ≤ k ≤ last.
uint64_t differences_bits(const Differences *p, Int last);

// The least k with 0 ≤ k < end and p(k) < 0, or else `end`, which may be INT_UNSET for no end.
Int differences_first_negative(Prover *prover, const Differences *p, Int end);

#endif
