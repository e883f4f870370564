// A recurrent set is an invariant of a graph whose only exit is `bottom`. The graph is that of a
// scope: a command that the run may never leave. Here is which scopes are tried, in which order,
// and with how much effort.
#ifndef KLEENE_REASON_RECURRENCE_SCOPES_H
#define KLEENE_REASON_RECURRENCE_SCOPES_H

#include "reason/graph/cutting.h"
#include "reason/invariants/search.h"
#include "semantics/formula.h"

typedef struct RecurrenceScope {
    const Com *command;
    const bool *set; // by slot: the variables that are taken to be set, which they then stay
    SearchSpace space;
} RecurrenceScope;

// What the searches in one program have prepared. Set `program`, and leave the rest zero.
typedef struct Scopes {
    const ImpProgram *program;
    RecurrenceScope **items;
    size_t count;
    size_t capacity;
    bool *too_large; // by a scope's loop, or 0 for a whole program that is no loop
} Scopes;

typedef struct RecurrentSet {
    const ImpProgram *program;
    const RecurrenceScope *scope;
    Invariant invariant;
} RecurrentSet;

// The integers in a state, as flow_state counts them.
size_t state_width(const ImpProgram *program);

// For the runs that stay in the visit's own loop. NULL if that is too large to reason about.
RecurrenceScope *innermost_scope(Prover *prover, Scopes *scopes, RouteVisit visit);

// Looks for a proved set that contains the visit, and that keeps the run within `whole`. `effort`
// is in the unit of effort_spent; widening the set may take more.
bool find_recurrent_set(Prover *prover, Scopes *scopes, const Com *whole, RouteVisit visit,
                        uint64_t effort, RecurrentSet *found);

bool recurrent_set_may_print(Prover *prover, const RecurrentSet *set);
bool recurrent_set_contains(Prover *prover, const RecurrentSet *set, RouteVisit visit);

// ---- As it is explained (explanation.c) ---------------------------------------------------------

// The loop that the set keeps the run in, or the last of them if they follow each other.
size_t recurrent_set_loop(const RecurrentSet *set);

// "x < 0 holds for ever in loop 1", with conditions in IMP's syntax. `at_once` says that the set
// holds from the run's first iteration.
void recurrent_set_write(Prover *prover, Formula *out, const RecurrentSet *set, bool at_once);

#endif
