#include "reason/summary/piecewise.h"

enum { MAX_PIECES = 120 };

void piecewise_add(Prover *prover, Piecewise *function, SummaryCase item) {
    if (function->count >= (function->most ? function->most : MAX_PIECES))
        prover_give_up(prover, LIMIT_SIZE);
    function->cases =
        prover_grow(prover, function->cases, function->count, &function->capacity, sizeof item);
    function->cases[function->count++] = item;
}

Term *piecewise_domain(Prover *prover, const Piecewise *function) {
    TermList conditions = {0};
    for (size_t i = 0; i < function->count; i++)
        terms_push(prover, &conditions, function->cases[i].when);
    return term_any(prover, &conditions);
}

bool case_is_complete(const SummaryCase *item, size_t width) {
    for (size_t i = 0; item->values && i < width; i++)
        if (!item->values[i])
            return false;
    return true;
}

// ---- Taking apart -------------------------------------------------------------------------------

void piecewise_split(Region *region, Piecewise *function, SummaryCase whole, const bool *chosen) {
    Prover *prover = region->prover;
    for (Branching branching = branching_over(region, false); branching_next(&branching);) {
        if (!branch_on(&branching, whole.when))
            continue;
        SummaryCase part = whole;
        if (whole.values)
            part.values = prover_copy(prover, whole.values, function->width, sizeof(Term *));
        for (size_t i = 0; part.values && i < function->width; i++)
            if (part.values[i] && (!chosen || chosen[i]))
                part.values[i] = branch_through(&branching, part.values[i]);
        part.when = region_beyond(branching.region, region);
        piecewise_add(prover, function, part);
    }
}

void piecewise_add_stops(Region *region, Piecewise *function, const Flow *flow, Term *unfoldings) {
    for (Stop stop = 0; stop < STOP_COUNT; stop++)
        if (stop != STOP_CUT)
            piecewise_split(region, function,
                            (SummaryCase){.when = flow->stops[stop],
                                          .unfoldings = stop == STOP_BOTTOM ? NULL : unfoldings,
                                          .stop = stop},
                            NULL);
}
