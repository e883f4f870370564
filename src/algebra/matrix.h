// Many steps of a linear recurrence x(k + 1) = A(k) · x(k), on numbers.
#ifndef KLEENE_ALGEBRA_MATRIX_H
#define KLEENE_ALGEBRA_MATRIX_H

#include "algebra/differences.h"

enum { LARGEST_MATRIX = 24 };

typedef struct LinearSystem {
    size_t size;
    Differences *entries; // of A(k), row by row
    Int modulus;          // positive, or 0 for none. With one, A must be constant
} LinearSystem;

// Takes x(0), whose Ints are owned, to x(*steps): by powers of A if that is constant, and otherwise
// by binary splitting. If some x(k) on the way might pass `most_bits`, it lowers `*steps` instead,
// and x is of no use. False when a limit is reached.
bool matrix_advance(Budget *budget, const LinearSystem *system, Int *x, Int *steps,
                    uint64_t most_bits);

bool matrix_is_constant(const LinearSystem *system);

#endif
