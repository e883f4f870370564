// An invariant of a flow graph: a condition for each location, from which a run never goes wrong,
// and goes on only to an exit or to a location whose condition it meets.
#ifndef KLEENE_REASON_INVARIANTS_INVARIANT_H
#define KLEENE_REASON_INVARIANTS_INVARIANT_H

#include "reason/graph/graph.h"

// The states at this cut point that meet all the conditions.
typedef struct Clause {
    size_t location;
    TermList conditions;
} Clause;

// The union of its clauses, and all that is known at the start if runs begin there. Until
// invariant_is_proved, it is only a claim.
typedef struct Invariant {
    const Graph *graph;
    const Clause *clauses;
    size_t clause_count;
    Term **conditions; // by location: `false` for a cut point with no clause, `true` for an exit
} Invariant;

Invariant invariant_of(Prover *prover, const Graph *graph, const Clause *clauses, size_t count);

bool invariant_contains(Prover *prover, const Invariant *invariant, RouteVisit visit);

// What is done where the solver cannot decide at once.
typedef enum Persistence {
    ASK_ONCE,
    ASK_IN_PIECES, // it is asked again for each edge and each conjunct
    ASK_ALGEBRA,   // and a piece that it cannot decide goes to refuted_by_algebra
} Persistence;

bool implication_is_proved(Prover *prover, Term *premise, Term *conclusion,
                           Persistence persistence);

// The one check on which an invariant rests. It trusts nothing of a search.
bool invariant_is_proved(Prover *prover, const Invariant *invariant, Persistence persistence);

// A search leaves conditions that are not needed, and bounds that only echo how far a run got. From
// a proved invariant this makes another without them, which still contains the visit, if that is
// not NULL. It stops improving when `effort_spent` reaches `deadline`. (widen.c)
Invariant invariant_widened(Prover *prover, Invariant invariant, const RouteVisit *visit,
                            uint64_t deadline);

// The same with no visit, and it only drops conditions, for which it tries harder.
Invariant invariant_trimmed(Prover *prover, Invariant invariant, uint64_t deadline);

// The conjunction without the conjuncts that the others imply.
Term *conjunction_tidied(Prover *prover, Term *conjunction);

#endif
