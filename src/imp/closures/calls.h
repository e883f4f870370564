// The two halves of a call. What it goes on with is kept in the machine, and never on the C stack.
#ifndef KLEENE_IMP_CLOSURES_CALLS_H
#define KLEENE_IMP_CLOSURES_CALLS_H

#include "imp/closures/closure.h"

// Opens the callee's frame. False if the run stops.
bool call_begin(const Closure *call, const Int *arguments, const WordClosure *step,
                Machine *machine);

// Closes the frame of the latest call, and returns its record.
const Return *call_end(Machine *machine);

#endif
