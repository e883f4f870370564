// What word closures run on, and their ways out of the quick path.
#ifndef KLEENE_IMP_CLOSURES_WORDS_MACHINE_H
#define KLEENE_IMP_CLOSURES_WORDS_MACHINE_H

#include "imp/closures/words/step.h"

// How a stay on words ended.
typedef struct WordExit {
    const Closure *general;    // what to go on with, or NULL if the run has stopped
    const WordClosure *missed; // the step, if it may well miss again
} WordExit;

// Fuel comes from the budget in rations, counted down in a register. A ration ends when the
// limits or the cycle watch need a look.
struct WordMachine {
    Run *run;
    Machine *host;
    size_t weight;
    intptr_t ration;
    uint64_t largest_ration;
    uint64_t earlier_work; // the budget's, as the ration began
    // In a mixed version, the plain one, and the iteration from which to leave if that can start.
    const WordVersion *better;
    uint64_t better_from;
    // Calls need a ration of their own, since only recursive ones spend fuel.
    intptr_t calls_left;
    uint64_t first_depth; // the calls up to here were made before this stay
    uint64_t quick_depth; // the calls up to here need no more room, and pass no limit
    // The registers, while no closure is running.
    intptr_t accumulator;
    intptr_t fuel;
    WordExit exit;
};

WordExit words_run(const WordLoop *loop, const WordVersion *version, Machine *host);

// `self` would enter a body, and the ration is used up.
WordCode word_refuel;

// `self` cannot do its step the quick way, or is a STEP_LEAVE.
WordCode word_miss;

// `self` divides, and an operand is negative or the divisor 0.
WordCode word_divide;

// `self` compares, and the difference overflows.
WordCode word_compare;

// The steps that are too long to copy into each fusion.
WordCode word_value, word_apply, word_decide, word_perform;

// The run has stopped in `self`.
const WordClosure *word_stop(const WordClosure *self, intptr_t fuel, WordMachine *machine);

// Accounts for the calls so far, and allows more. False when a limit is reached.
bool word_renew_calls(WordMachine *machine);

// Has words_run go on with `next`.
static inline const WordClosure *word_resume(const WordClosure *next, intptr_t accumulator,
                                             intptr_t fuel, WordMachine *machine) {
    machine->accumulator = accumulator;
    machine->fuel = fuel;
    return next;
}

// Goes on with `next`. Where the compiler makes no jumps of tail calls, that would grow the stack,
// so words_run makes the call instead.
static inline const WordClosure *word_continue(const WordClosure *next, intptr_t accumulator,
                                               intptr_t fuel, WordMachine *machine) {
#ifdef KLEENE_TAIL_CALLS
    return next->code(next, accumulator, fuel, machine);
#else
    return word_resume(next, accumulator, fuel, machine);
#endif
}

// Has `code` do the step.
static inline const WordClosure *word_hand_over(WordCode *code, const WordClosure *self,
                                                intptr_t accumulator, intptr_t fuel,
                                                WordMachine *machine) {
    return code(self, accumulator, fuel, machine);
}

static inline bool word_is_in_range(const WordClosure *test, intptr_t word) {
    return (uintptr_t)word - test->low <= test->width;
}

// Goes on with the target of `self`, paying for the body that it may enter.
#define WORD_GO_TO_TARGET(self, accumulator, fuel, machine)                                        \
    (__builtin_expect(((fuel) -= (self)->cost) < 0, 0)                                             \
         ? word_refuel(self, accumulator, fuel, machine)                                           \
         : word_continue((self)->target, accumulator, fuel, machine))

#endif
