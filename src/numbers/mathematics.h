// The functions that closed forms are written in.
#ifndef KLEENE_NUMBERS_MATHEMATICS_H
#define KLEENE_NUMBERS_MATHEMATICS_H

#include "numbers/integer.h"

// As with int_add, each replaces `*result`, which may be an operand too, and is false when a limit
// is reached. A result that is sure to pass max_bits is refused before the work. The caller checks
// the domain.
bool int_power(Budget *budget, Int *result, Int base, Int exponent); // exponent ≥ 0; 0⁰ is 1
bool int_factorial(Budget *budget, Int *result, Int n);              // n ≥ 0
bool int_fib(Budget *budget, Int *result, Int n);                    // n ≥ 0; 0, 1, 1, 2, …
bool int_gcd(Budget *budget, Int *result, Int left, Int right);      // never negative
bool int_isqrt(Budget *budget, Int *result, Int n);                  // n ≥ 0; ⌊√n⌋
bool int_ilog(Budget *budget, Int *result, Int base, Int n); // base ≥ 2, n ≥ 1; ⌊log n / log base⌋

#endif
