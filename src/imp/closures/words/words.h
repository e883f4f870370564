// A loop's closures, specialised to states in which its variables are one-word integers. Here a
// procedure counts as a loop, and a loop includes the procedures that it calls.
//
// That is checked once, on the way in, so these closures test no tags and count no references.
// When one meets an overflow or a zero divisor it misses: it undoes any effects of the command so
// far, and hands that command to the closure that it was made from, which starts it afresh on
// integers of any size. The loop comes back to words the next time round, if it can.
//
// If that keeps failing, the loop gets a second, mixed version, in which the variables to blame are
// wide: they may hold anything, and only the operations on them are left to the general closures.
// Arrays are always wide, though their elements are expected to be words.
#ifndef KLEENE_IMP_CLOSURES_WORDS_WORDS_H
#define KLEENE_IMP_CLOSURES_WORDS_WORDS_H

#include "imp/closures/closure.h"

// `knot` is fix Γ, and Γ(knot) is all that has been built since `before`. Nothing is specialised
// until it runs.
WordLoop *words_prepare(Builder *make, const Closure *knot, const Closure *before);

// Word closures neither measure their results nor report to an observer.
static inline bool words_allowed(const Run *run) {
    return run->budget.limits.max_bits >= GMP_NUMB_BITS && !run->observer->unfold;
}

// Runs the loop for as long as words will do, which may be not at all. Returns the closure to go on
// with, or NULL if the run has stopped.
const Closure *words_apply(WordLoop *loop, Machine *machine);

#endif
