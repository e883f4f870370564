// The terms, concretely: S₀ = ∅, and Sᵢ₊₁ is the constants and all that one constructor makes of
// Sᵢ.
#ifndef KLEENE_ARITH_ENUMERATE_H
#define KLEENE_ARITH_ENUMERATE_H

#include <stdint.h>

#include "arith/syntax.h"

// S₃ has 59,439 terms, and S₄ has more than 2·10¹⁴.
enum { LARGEST_LISTED_LEVEL = 3 };

// |Sₙ|, into an owned Int. False when a limit is reached.
bool arith_count_terms(Budget *budget, uint64_t n, Int *count);

// Visits each term of Sₙ once, for n ≤ LARGEST_LISTED_LEVEL. A term is valid during its visit.
// False if a visit returns false, which ends the listing.
bool arith_list_terms(unsigned n, bool (*visit)(void *context, const ArithExpr *expr),
                      void *context);

#endif
