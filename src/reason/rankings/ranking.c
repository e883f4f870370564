#include "reason/rankings/ranking.h"

#include "algebra/linear.h"
#include "reason/logic/query.h"
#include "reason/rankings/cycles.h"

// For each component, in the unit of effort_spent.
enum { EFFORT_OF_GUESSING = 400, EFFORT_OF_FITTING = 300 };

// ---- The check ----------------------------------------------------------------------------------

Term *rank_falls(Prover *prover, Term *before, Term *after) {
    return term_and(prover, term_at_least_number(prover, before, int_small(0)),
                    term_less(prover, after, before));
}

// (max(r₁, -1), …, max(rₖ, -1)) then falls in lexicographic order, which it cannot do for ever.
static Term *descends(Prover *prover, const Graph *graph, const TermList *ranks, size_t from,
                      const Edge *edge) {
    const TermList *before = &ranks[from];
    const TermList *after = &ranks[edge->to];
    Term *descent = term_truth(prover, false);
    for (size_t i = before->count; i-- > 0;) {
        Term *rank = before->items[i];
        if (before->count != after->count || !graph_is_of_state(prover, graph, rank, true))
            return term_truth(prover, false);
        Term *next = graph_after(prover, graph, edge, after->items[i]);
        Term *stays_down = term_or(prover, term_at_most(prover, next, rank),
                                   term_at_most_number(prover, next, int_small(-1)));
        descent =
            term_or(prover, rank_falls(prover, rank, next), term_and(prover, stays_down, descent));
    }
    return descent;
}

static bool component_descends(Prover *prover, const Component *component, const TermList *ranks) {
    for (Inner e = {0}; next_inner(component, &e);) {
        Term *taken = term_and(prover, e.edge->when, component->conditions[e.from]);
        Term *fails =
            term_and(prover, taken,
                     term_not(prover, descends(prover, component->graph, ranks, e.from, e.edge)));
        if (satisfiable(prover, fails, fails->nonlinear ? EFFORT_GUESS : EFFORT_DECIDE, NULL) !=
            ANSWER_NO)
            return false;
    }
    return true;
}

bool ranking_is_proved(Prover *prover, const Graph *graph, Term *const *conditions,
                       const TermList *ranks) {
    Component component = {graph, conditions, graph_components(prover, graph, conditions), 0};
    for (component.first = LOCATION_START; component.first < graph->count; component.first++)
        if (!component_descends(prover, &component, ranks))
            return false;
    return true;
}

Graph *graph_descending(Prover *prover, const Graph *graph, Term *const *conditions,
                        const TermList *ranks) {
    const size_t *components = graph_components(prover, graph, conditions);
    Graph *copy = graph_copy(prover, graph);
    for (size_t at = LOCATION_START; at < graph->count; at++)
        for (size_t i = 0; i < graph->locations[at].edge_count; i++) {
            Edge *edge = &copy->locations[at].edges[i];
            if (components[edge->to] == components[at])
                edge->when = term_and(prover, edge->when, descends(prover, graph, ranks, at, edge));
        }
    return copy;
}

// ---- The search ---------------------------------------------------------------------------------

typedef enum RankWay { RANK_BY_GUESSING, RANK_BY_FITTING, RANK_BY_CASES } RankWay;

typedef struct RankAttempt {
    Component component;
    TermList *ranks; // the best that are proved, if `length` is not SIZE_MAX
    size_t length;
    RankWay way;
} RankAttempt;

static void attempt(Prover *prover, void *context) {
    RankAttempt *task = context;
    const Component *component = &task->component;
    TermList *ranks = prover_allocate(prover, component->graph->count, sizeof(TermList));
    uint64_t now = effort_spent(prover);
    bool found = task->way == RANK_BY_GUESSING
                     ? rank_by_guessing(prover, component, now + EFFORT_OF_GUESSING, ranks)
                     : rank_by_fitting(prover, component, task->way == RANK_BY_CASES,
                                       now + EFFORT_OF_FITTING, ranks);
    // Of two that are as long, guesses read better on one loop, and fitted ranks on nested ones.
    size_t length = ranks[component->first].count;
    bool is_nested = false;
    for (size_t at = component->first + 1; at < component->graph->count; at++)
        is_nested |= component_has(component, at);
    if (!found || length > task->length || (length == task->length && !is_nested) ||
        !component_descends(prover, component, ranks))
        return;
    task->length = length;
    for (size_t at = component->first; at < component->graph->count; at++)
        if (component_has(component, at))
            task->ranks[at] = ranks[at];
}

const TermList *find_ranking(Prover *prover, const Graph *graph, Term *const *conditions) {
    const size_t *components = graph_components(prover, graph, conditions);
    TermList *ranks = prover_allocate(prover, graph->count, sizeof(TermList));
    for (size_t first = LOCATION_START; first < graph->count; first++) {
        if (components[first] != first || term_is_false(conditions[first]))
            continue;
        RankAttempt task = {
            {graph, conditions, components, first}, ranks, SIZE_MAX, RANK_BY_GUESSING};
        prover_try(prover, attempt, &task);
        task.way = task.length == SIZE_MAX ? RANK_BY_CASES : RANK_BY_FITTING;
        if (task.length > 1)
            prover_try(prover, attempt, &task);
        if (task.length == SIZE_MAX)
            return NULL;
    }
    return ranks;
}
