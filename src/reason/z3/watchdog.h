// Runs Z3 on a thread of its own, so that its caller can keep a deadline that Z3 does not.
#ifndef KLEENE_REASON_Z3_WATCHDOG_H
#define KLEENE_REASON_Z3_WATCHDOG_H

#include <z3.h>

#include "numbers/budget.h"

typedef enum Watched {
    WATCHED_FINISHED,
    // The check was stopped, and took the context and the solver with it. If Z3 is slow to stop,
    // its thread frees them later.
    WATCHED_STOPPED,
    WATCHED_NOT_STARTED, // there was no memory for a thread
} Watched;

// Asserts the formula and checks it, until the budget is exhausted or `seconds` have passed (0 for
// no such limit). An error in Z3 gives Z3_L_UNDEF.
Watched watchdog_check(Z3_context context, Z3_solver solver, Z3_ast formula, Budget *budget,
                       double seconds, Z3_lbool *result);

#endif
