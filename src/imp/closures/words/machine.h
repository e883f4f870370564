// What word closures run on, and their ways out of the quick path.
#ifndef KLEENE_IMP_CLOSURES_WORDS_MACHINE_H
#define KLEENE_IMP_CLOSURES_WORDS_MACHINE_H

#include "imp/closures/words/step.h"

// Fuel comes from the budget in rations, counted down in a register. A ration ends when the
// limits or the cycle watch need a look.
struct WordMachine {
    Run *run;
    size_t weight;
    intptr_t ration;
    // The registers, while no closure is running.
    intptr_t accumulator;
    intptr_t fuel;
    const Closure *general; // what to go on with afterwards
};

// `self` would enter a body, and the ration is used up.
WordCode word_refuel;

// `self` cannot do its step the quick way, or is a STEP_LEAVE.
WordCode word_miss;

// Goes on with `next`. Where the compiler makes no jumps of tail calls, that would grow the stack,
// so words_run makes the call instead.
static inline const WordClosure *word_continue(const WordClosure *next, intptr_t accumulator,
                                               intptr_t fuel, WordMachine *machine) {
#ifdef KLEENE_TAIL_CALLS
    return next->code(next, accumulator, fuel, machine);
#else
    machine->accumulator = accumulator;
    machine->fuel = fuel;
    return next;
#endif
}

#endif
