#include "reason/rankings/termination.h"

#include "algebra/linear.h"
#include "reason/logic/query.h"
#include "reason/rankings/cycles.h"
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
    {.families = FAMILY_WRITTEN, .degree = 3},
};

const TermList *hints_from(Prover *prover, Term *condition) {
    TermList atoms = {0};
    TermList hints = conjuncts_of(prover, condition);
    term_collect(prover, condition, term_is_atom, &atoms);
    for (size_t i = 0; i < atoms.count; i++) {
        terms_include(prover, &hints, atoms.items[i]);
        terms_include(prover, &hints, term_not(prover, atoms.items[i]));
    }
    return prover_copy(prover, &hints, 1, sizeof hints);
}

static bool is_nonlinear_atom(const Term *term) {
    return term_is_atom(term) && term->nonlinear;
}

// A copy in which each test that is not linear may go either way, or NULL if there is none. Such
// tests leave the solver undecided, and are seldom why a loop ends.
static Graph *with_linear_tests(Prover *prover, const Graph *graph) {
    Graph *copy = graph_copy(prover, graph);
    bool differs = false;
    for (Location *from = copy->locations; from < copy->locations + copy->count; from++) {
        TermList tests = {0};
        for (size_t i = 0; i < from->edge_count; i++)
            term_collect(prover, from->edges[i].when, is_nonlinear_atom, &tests);
        differs |= tests.count > 0;
        rewrite_begin(prover);
        for (size_t i = 0; i < tests.count; i++)
            rewrite_set(prover, tests.items[i],
                        term_at_most_number(prover, fresh_symbol(prover), int_small(0)));
        for (size_t i = 0; i < from->edge_count; i++)
            from->edges[i].when = rewrite(prover, from->edges[i].when);
    }
    return differs ? copy : NULL;
}

static Termination try_plan(Prover *prover, TerminationSearch *search, SearchSpace *space) {
    const Graph *graph = space->graph;
    Plan plan = plans[search->attempts];
    plan.hints = hints_from(prover, graph->locations[LOCATION_START].known);
    plan.strongest = true;
    if (plan.families && !space->quantities)
        space->quantities = quantities_of(prover, graph);
    Invariant invariant;
    if (!find_invariant(prover, space, NULL, plan, effort_spent(prover) + EFFORT_OF_AN_INVARIANT,
                        &invariant))
        return (Termination){0};
    Term *whole = term_truth(prover, space == &search->space); // its conditions, as one term
    for (size_t at = LOCATION_START; at < graph->count; at++) {
        Term *is_here =
            term_equal(prover, term_symbol(prover, graph->width), term_small(prover, (intptr_t)at));
        whole = term_choose(prover, is_here, invariant.conditions[at], whole);
    }
    if (terms_contain(&search->tried, whole))
        return (Termination){0};
    terms_push(prover, &search->tried, whole);
    return (Termination){invariant, find_ranking(prover, graph, invariant.conditions)};
}

static void attempt(Prover *prover, void *context) {
    TerminationSearch *search = context;
    search->found = try_plan(prover, search, &search->space);
}

static void attempt_with_linear_tests(Prover *prover, void *context) {
    TerminationSearch *search = context;
    const Graph *graph = search->space.graph;
    SearchSpace space = {.graph = with_linear_tests(prover, graph)};
    Termination proof = space.graph ? try_plan(prover, search, &space) : (Termination){0};
    proof.invariant.graph = graph;
    if (proof.ranks && invariant_is_proved(prover, &proof.invariant, ASK_IN_PIECES) &&
        ranking_is_proved(prover, graph, proof.invariant.conditions, proof.ranks))
        search->found = proof;
}

bool find_termination(Prover *prover, TerminationSearch *search, size_t attempts) {
    for (; search->attempts < attempts && !search->found.ranks; search->attempts++) {
        prover_try(prover, attempt, search);
        if (!search->found.ranks && search->attempts == 1)
            prover_try(prover, attempt_with_linear_tests, search);
    }
    return search->found.ranks != NULL;
}

// ---- Tidying ------------------------------------------------------------------------------------

typedef struct RankTrimming {
    Prover *prover;
    Termination *proof;
    Component component;
    uint64_t deadline;
} RankTrimming;

// Tries the component's ranks without the place, and with `answer` for the test unless that is
// NULL.
static bool trim(const RankTrimming *trimming, size_t place, Term *test, Term *answer) {
    Prover *prover = trimming->prover;
    Termination *proof = trimming->proof;
    const Graph *graph = proof->invariant.graph;
    TermList *ranks = prover_copy(prover, proof->ranks, graph->count, sizeof(TermList));
    for (size_t at = LOCATION_START; at < graph->count; at++) {
        if (!component_has(&trimming->component, at))
            continue;
        ranks[at] = (TermList){0};
        for (size_t i = 0; i < proof->ranks[at].count; i++) {
            Term *rank = proof->ranks[at].items[i];
            if (i != place)
                terms_push(prover, &ranks[at],
                           test ? term_replace(prover, rank, test, answer) : rank);
        }
    }
    if (effort_spent(prover) >= trimming->deadline ||
        !ranking_is_proved(prover, graph, proof->invariant.conditions, ranks))
        return false;
    proof->ranks = ranks;
    return true;
}

static void trim_component(const RankTrimming *trimming) {
    Prover *prover = trimming->prover;
    const Termination *proof = trimming->proof;
    size_t first = trimming->component.first;
    TermList tests = {0};
    for (size_t at = first; at < proof->invariant.graph->count; at++)
        for (size_t i = 0; component_has(&trimming->component, at) && i < proof->ranks[at].count;
             i++)
            term_collect(prover, proof->ranks[at].items[i], term_is_atom, &tests);
    for (size_t i = 0; i < tests.count; i++)
        if (!trim(trimming, SIZE_MAX, tests.items[i], term_truth(prover, true)))
            trim(trimming, SIZE_MAX, tests.items[i], term_truth(prover, false));
    for (size_t place = proof->ranks[first].count; place-- > 0 && proof->ranks[first].count > 1;)
        trim(trimming, place, NULL, NULL);
}

Termination termination_tidied(Prover *prover, Termination proof) {
    const Graph *graph = proof.invariant.graph;
    Component component = {graph, proof.invariant.conditions,
                           graph_components(prover, graph, proof.invariant.conditions), 0};
    uint64_t deadline = effort_spent(prover) + EFFORT_OF_TIDYING;
    for (component.first = LOCATION_START; component.first < graph->count; component.first++)
        if (component_has(&component, component.first))
            trim_component(&(RankTrimming){prover, &proof, component, deadline});
    Invariant support = proof.invariant;
    support.graph = graph_descending(prover, graph, support.conditions, proof.ranks);
    support = invariant_widened(prover, support, NULL, effort_spent(prover) + EFFORT_OF_TIDYING);
    support.graph = graph;
    if (invariant_is_proved(prover, &support, ASK_IN_PIECES) &&
        ranking_is_proved(prover, graph, support.conditions, proof.ranks))
        proof.invariant = support;
    return proof;
}
