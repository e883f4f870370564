// Ctrl-C and --timeout for work that is no evaluation, such as drawing.
#ifndef KLEENE_SEMANTICS_DEADLINE_H
#define KLEENE_SEMANTICS_DEADLINE_H

#include "numbers/budget.h"

// {0} is never reached.
typedef struct Deadline {
    const atomic_bool *interrupt; // or NULL
    double time;                  // as clock_seconds gives it; or 0
    Limit reached;                // LIMIT_INTERRUPT or LIMIT_TIME, once it has been seen
} Deadline;

// Accepts NULL.
static inline bool deadline_holds(Deadline *deadline) {
    if (!deadline)
        return true;
    if (deadline->reached == LIMIT_NONE && deadline->interrupt && atomic_load(deadline->interrupt))
        deadline->reached = LIMIT_INTERRUPT;
    if (deadline->reached == LIMIT_NONE && deadline->time > 0 && clock_seconds() > deadline->time)
        deadline->reached = LIMIT_TIME;
    return deadline->reached == LIMIT_NONE;
}

// The same after `count` pieces of work, but it looks only now and then, so what is small is whole.
static inline bool deadline_holds_after(Deadline *deadline, size_t count) {
    enum { PIECES_BETWEEN_LOOKS = 256 };
    return (count + 1) % PIECES_BETWEEN_LOOKS != 0 || deadline_holds(deadline);
}

#endif
