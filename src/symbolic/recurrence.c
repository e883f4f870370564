#include "symbolic/recurrence.h"

#include <stdlib.h>

struct Recurrence {
    const Program *program;
};

Recurrence *recurrence_new(const Program *program) {
    Recurrence *recurrence = calloc(1, sizeof *recurrence);
    if (recurrence)
        recurrence->program = program;
    return recurrence;
}

void recurrence_settle(Recurrence *recurrence, const Query *query, const State *start,
                       const Limits *limits, Outcome *outcome) {
    (void)recurrence, (void)query, (void)start, (void)limits, (void)outcome;
}

void recurrence_free(Recurrence *recurrence) {
    free(recurrence);
}
