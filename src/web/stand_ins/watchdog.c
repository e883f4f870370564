// The watchdog with no thread: worker/z3.js keeps the deadline from inside the check.
#include "reason/z3/watchdog.h"

#include <math.h>

#include "web/host.h"

Watched watchdog_check(Z3_context context, Z3_solver solver, Z3_ast formula, Budget *budget,
                       double seconds, Z3_lbool *result) {
    double left = budget->limits.seconds > 0
                      ? budget->started + budget->limits.seconds - clock_seconds()
                      : HUGE_VAL;
    int answer = Z3_L_UNDEF;
    bool finished =
        host_check(context, solver, formula, seconds > 0 ? fmin(seconds, left) : left, &answer);
    *result = (Z3_lbool)answer;
    return finished ? WATCHED_FINISHED : WATCHED_STOPPED;
}
