// A loop's closures, specialised to states in which its variables are all one-word integers.
//
// That is checked once, on the way in, so these closures test no tags and count no references.
// When one meets an overflow or a zero divisor, it undoes any effects of the command so far, and
// hands that command to the closure that it was made from, which starts it afresh on integers of
// any size. The loop comes back to words the next time round, if it can.
#ifndef KLEENE_IMP_CLOSURES_WORDS_WORDS_H
#define KLEENE_IMP_CLOSURES_WORDS_WORDS_H

#include "imp/closures/closure.h"

typedef struct WordClosure WordClosure;

typedef struct WordVariable {
    const Int *cell;
    bool may_be_unset; // the loop always assigns it before it reads it
} WordVariable;

struct WordLoop {
    const WordClosure *entry;
    const WordVariable *variables;
    size_t variable_count;
    size_t weight; // of one iteration, as work
};

// `knot` is fix Γ, and its loop is all that has been built since.
const WordLoop *words_specialise(Builder *make, const Closure *knot);

// Word closures neither measure their results nor report to an observer.
static inline bool words_allowed(const Run *run) {
    return run->budget.limits.max_bits >= GMP_NUMB_BITS && !run->observer->unfold;
}

static inline bool words_can_start(const WordLoop *loop) {
    for (size_t i = 0; i < loop->variable_count; i++) {
        Int value = *loop->variables[i].cell;
        if (!int_is_small(value) && (int_is_set(value) || !loop->variables[i].may_be_unset))
            return false;
    }
    return true;
}

// Runs the loop for as long as words will do. Returns the closure to go on with, or NULL if the
// run has stopped.
const Closure *words_run(const WordLoop *loop, Run *run);

#endif
