#include "reason/rankings/termination.h"

#include "algebra/linear.h"
#include "reason/logic/query.h"
#include "reason/rankings/ranking.h"

enum { EFFORT_OF_AN_INVARIANT = 300, EFFORT_OF_TIDYING = 200 };

// The first guesses nothing but the hints.
static const Plan plans[TERMINATION_ATTEMPTS] = {
    {0},
    {.families = FAMILY_WRITTEN, .equations = true},
    {.families = FAMILY_WRITTEN | FAMILY_DERIVED, .equations = true},
    {.families = FAMILY_WRITTEN, .equations = true, .by_tests = true},
    {.families = FAMILY_WRITTEN | FAMILY_DERIVED | FAMILY_WIDE, .equations = true},
    {.families = FAMILY_WRITTEN, .equations = true, .period = 2},
    {.families = FAMILY_WRITTEN | FAMILY_DERIVED, .by_signs = true},
};

const TermList *hints_from(Prover *prover, Term *condition) {
    TermList atoms = {0};
    TermList hints = {0};
    add_conjuncts(prover, condition, &hints);
    term_collect(prover, condition, term_is_atom, &atoms);
    for (size_t i = 0; i < atoms.count; i++) {
        terms_include(prover, &hints, atoms.items[i]);
        terms_include(prover, &hints, term_not(prover, atoms.items[i]));
    }
    return prover_copy(prover, &hints, 1, sizeof hints);
}

static void attempt(Prover *prover, void *context) {
    TerminationSearch *search = context;
    const Graph *graph = search->space.graph;
    Plan plan = plans[search->attempts];
    plan.hints = hints_from(prover, graph->locations[LOCATION_START].known);
    plan.strongest = true;
    if (plan.families && !search->space.quantities)
        search->space.quantities = quantities_of(prover, graph);
    Invariant invariant;
    if (!find_invariant(prover, &search->space, NULL, plan,
                        effort_spent(prover) + EFFORT_OF_AN_INVARIANT, &invariant))
        return;
    Term *whole = term_truth(prover, true);
    for (size_t at = LOCATION_START; at < graph->count; at++) {
        Term *is_here =
            term_equal(prover, term_symbol(prover, graph->width), term_small(prover, (intptr_t)at));
        whole = term_choose(prover, is_here, invariant.conditions[at], whole);
    }
    if (terms_contain(&search->tried, whole))
        return;
    terms_push(prover, &search->tried, whole);
    search->found = (Termination){invariant, find_ranking(prover, graph, invariant.conditions)};
}

bool find_termination(Prover *prover, TerminationSearch *search, size_t attempts) {
    for (; search->attempts < attempts && !search->found.ranks; search->attempts++)
        prover_try(prover, attempt, search);
    return search->found.ranks != NULL;
}

Termination termination_tidied(Prover *prover, Termination proof) {
    const Graph *graph = proof.invariant.graph;
    Invariant support = proof.invariant;
    support.graph = graph_descending(prover, graph, support.conditions, proof.ranks);
    support = invariant_widened(prover, support, NULL, effort_spent(prover) + EFFORT_OF_TIDYING);
    support.graph = graph;
    if (invariant_is_proved(prover, &support, true) &&
        ranking_is_proved(prover, graph, support.conditions, proof.ranks))
        proof.invariant = support;
    return proof;
}
