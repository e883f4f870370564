// The search for a recurrent set: which attempts are made, in which order, and with how much
// effort.
#ifndef KLEENE_REASON_RECURRENCE_SEARCH_H
#define KLEENE_REASON_RECURRENCE_SEARCH_H

#include "reason/recurrence/closure.h"

// What the searches in one program have prepared. Set `program`, and leave the rest zero.
typedef struct Grounds {
    const ImpProgram *program;
    Ground **items;
    size_t count;
    size_t capacity;
    bool *too_large; // by a scope's loop, or 0 for a whole program that is no loop
} Grounds;

// For the runs that stay in the moment's own loop. NULL if that is too large to reason about.
Ground *innermost_ground(Prover *prover, Grounds *grounds, Moment moment);

// Looks for a proved set that contains the moment, and that keeps the run within `whole`.
// `effort` is in the unit of effort_spent; widening the set may take more.
bool search_from(Prover *prover, Grounds *grounds, const Com *whole, Moment moment, uint64_t effort,
                 RecurrentSet *found);

#endif
