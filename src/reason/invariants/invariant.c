#include "reason/invariants/invariant.h"

#include "algebra/linear.h"
#include "reason/logic/query.h"
#include "reason/summary/simplify.h"

// What all the location's clauses share is said once.
static Term *union_at(Prover *prover, const Clause *clauses, size_t count, size_t location) {
    TermList shared = {0};
    bool first = true;
    for (size_t i = 0; i < count; i++) {
        if (clauses[i].location != location)
            continue;
        TermList lacking = terms_without(prover, &shared, &clauses[i].conditions);
        shared = first ? clauses[i].conditions : terms_without(prover, &shared, &lacking);
        first = false;
    }
    TermList alternatives = {0};
    for (size_t i = 0; i < count; i++) {
        if (clauses[i].location != location)
            continue;
        TermList own = terms_without(prover, &clauses[i].conditions, &shared);
        terms_include(prover, &alternatives, term_all(prover, &own));
    }
    return term_and(prover, term_all(prover, &shared), term_any(prover, &alternatives));
}

Invariant invariant_of(Prover *prover, const Graph *graph, const Clause *clauses, size_t count) {
    Term **conditions = prover_allocate(prover, graph->count, sizeof(Term *));
    Clause *tidy = prover_allocate(prover, count, sizeof(Clause));
    for (size_t i = 0; i < count; i++)
        tidy[i] = (Clause){clauses[i].location, gather_bounds(prover, &clauses[i].conditions)};
    for (size_t at = 0; at < graph->count; at++)
        conditions[at] =
            location_is_exit(at) ? term_truth(prover, true) : union_at(prover, tidy, count, at);
    if (graph->first == LOCATION_START)
        conditions[LOCATION_START] = graph->locations[LOCATION_START].known;
    return (Invariant){graph, clauses, count, conditions};
}

bool invariant_contains(Prover *prover, const Invariant *invariant, RouteVisit visit) {
    evaluate_at(prover, visit.point);
    return invariant->graph->locations[visit.location].known &&
           term_holds(prover, invariant->conditions[visit.location]);
}

// ---- The check ----------------------------------------------------------------------------------

static void refute_by_algebra(Prover *prover, void *context) {
    Term **condition = context;
    if (refuted_by_algebra(prover, *condition))
        *condition = term_truth(prover, false);
}

bool implication_is_proved(Prover *prover, Term *premise, Term *conclusion,
                           Persistence persistence) {
    TermList given = conjuncts_of(prover, premise);
    TermList pieces = conjuncts_of(prover, conclusion);
    pieces = terms_without(prover, &pieces, &given);
    for (size_t i = 0; i < pieces.count; i++) {
        Term *fails = term_and(prover, premise, term_not(prover, pieces.items[i]));
        Answer answer = satisfiable(prover, fails, EFFORT_GUESS, NULL);
        if (answer == ANSWER_UNKNOWN && persistence == ASK_ALGEBRA)
            prover_try(prover, refute_by_algebra, &fails);
        if (answer != ANSWER_NO && !term_is_false(fails))
            return false;
    }
    return true;
}

static bool is_kept_in_pieces(Prover *prover, const Invariant *invariant, size_t at,
                              Persistence persistence) {
    const Location *from = &invariant->graph->locations[at];
    Term *inside = invariant->conditions[at];
    Term *goes_on = term_truth(prover, false);
    for (size_t i = 0; i < from->edge_count; i++) {
        const Edge *edge = &from->edges[i];
        Term *arrives =
            graph_after(prover, invariant->graph, edge, invariant->conditions[edge->to]);
        if (!implication_is_proved(prover, term_and(prover, inside, edge->when), arrives,
                                   persistence))
            return false;
        goes_on = term_or(prover, goes_on, edge->when);
    }
    Term *is_stuck =
        term_and(prover, inside, term_not(prover, term_and(prover, from->known, goes_on)));
    return implication_is_proved(prover, is_stuck, term_truth(prover, false), persistence);
}

bool invariant_is_proved(Prover *prover, const Invariant *invariant, Persistence persistence) {
    const Graph *graph = invariant->graph;
    for (size_t at = LOCATION_START; at < graph->count; at++) {
        Term *inside = invariant->conditions[at];
        Term *known = graph->locations[at].known;
        if (!known || term_is_false(inside))
            continue;
        Term *goes_on =
            term_and(prover, known, graph_leads_into(prover, graph, at, invariant->conditions));
        if (!graph_is_of_state(prover, graph, inside, true) ||
            !(proved_to_imply(prover, inside, goes_on) ||
              (persistence != ASK_ONCE && is_kept_in_pieces(prover, invariant, at, persistence))))
            return false;
    }
    return true;
}
