// Many iterations of a hot loop at once. See docs/internals/closures.md.
#ifndef KLEENE_IMP_CLOSURES_JUMPS_JUMPS_H
#define KLEENE_IMP_CLOSURES_JUMPS_JUMPS_H

#include "imp/closures/closure.h"

void jumps_start(Machine *machine);
// To be called before the count of unfoldings starts again from 0.
void jumps_leave_loop(Machine *machine);
// Gives the outcome a count of unfoldings that is too large for the closures.
void jumps_finish(Machine *machine);

static inline bool jump_is_due(const Machine *machine) {
    const Budget *budget = &machine->run->budget;
    return budget_worked(budget) >= machine->jumps.due ||
           budget->iterations >= machine->jumps.last_call;
}

typedef enum JumpResult { JUMP_NONE, JUMP_MADE, JUMP_STOP } JumpResult;

// For a loop that is about to enter its body by the closure `entry`. After a jump it is about to do
// so again, in a later state, whose numbers may be large.
JumpResult jump_from(const Closure *entry, Machine *machine);

#endif
