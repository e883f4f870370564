// A recurrent set: a condition for each loop's entry, from which the run can only go on to another
// entry whose condition it meets, or to `bottom`.
#ifndef KLEENE_REASON_RECURRENCE_SET_H
#define KLEENE_REASON_RECURRENCE_SET_H

#include "reason/recurrence/graph.h"

// The states at this loop's entry that meet all the conditions.
typedef struct Clause {
    size_t loop;
    TermList conditions;
} Clause;

// The union of its clauses. Until recurrent_set_is_proved, it is only a claim.
typedef struct RecurrentSet {
    const Graph *graph;
    const Clause *clauses;
    size_t clause_count;
    Term **conditions; // by loop: its clauses as one condition; `false` if it has none
} RecurrentSet;

RecurrentSet recurrent_set(Prover *prover, const Graph *graph, const Clause *clauses, size_t count);

bool recurrent_set_contains(Prover *prover, const RecurrentSet *set, Moment moment);

// The one check on which a ⊥ rests: that each loop's condition implies its guard, rules out an
// error and a way out of the scope, and leads into the set again. It trusts nothing of the search.
bool recurrent_set_is_proved(Prover *prover, const RecurrentSet *set);

// The solver's work so far, in easy queries. It is the same on every machine.
uint64_t effort_spent(const Prover *prover);

// k ≤ term, term ≤ k or term ≠ k, for a number k.
typedef struct Bound {
    enum { BOUND_NONE, BOUND_LOWER, BOUND_UPPER, BOUND_GAP } kind;
    Term *term;
    Int k;
} Bound;

Bound as_bound(Prover *prover, const Term *condition);

TermList terms_without(Prover *prover, const TermList *list, const TermList *unwanted);

#endif
