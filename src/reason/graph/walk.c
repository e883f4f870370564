#include "reason/graph/walk.h"

#include "algebra/linear.h"

enum { MAX_WALK_BITS = 600 };

Points graph_starts(Prover *prover, const Graph *graph, size_t wanted) {
    const Location *start = &graph->locations[LOCATION_START];
    size_t onward = 0;
    for (size_t i = 0; i < start->edge_count; i++)
        onward += !location_is_exit(start->edges[i].to);
    Points points = {0};
    for (const Edge *edge = start->edges; edge && edge < start->edges + start->edge_count; edge++)
        if (edge->to != STOP_ASSUMPTION)
            points_meeting(prover, term_and(prover, start->known, edge->when),
                           location_is_exit(edge->to) ? 1 : 1 + wanted / onward, &points);
    return points;
}

// ---- Walks --------------------------------------------------------------------------------------

typedef struct Walker {
    Prover *prover;
    const Graph *graph;
    Dice dice;
    Term **habits; // by input: what it usually is, or NULL
    Int *point;
    GraphWalk walk;
} Walker;

// As a guard, 0 and 1 decide between staying and leaving.
typedef enum Offer { OFFER_HABITS, OFFER_ANY, OFFER_ZEROS, OFFER_ONES, OFFER_COUNT } Offer;

static void offer_inputs(Walker *w, Offer offer) {
    evaluate_at(w->prover, w->point); // a habit has no input in it
    for (size_t i = 0; i < w->graph->inputs.count; i++) {
        Int *input = &w->point[term_symbol_index(w->graph->inputs.items[i])];
        if (offer == OFFER_HABITS && w->habits[i])
            *input = number_keep(w->prover, term_value(w->prover, w->habits[i]));
        else
            *input = offer <= OFFER_ANY ? any_number(w->prover, &w->dice)
                                        : int_small(offer == OFFER_ONES);
    }
}

// 0, 1, nothing in particular, or what the input is compared with.
static Term *choose_habit(Walker *w, Term *input, const TermList *comparisons) {
    Prover *prover = w->prover;
    TermList habits = {0};
    for (size_t i = 0; i < 4; i++)
        terms_push(prover, &habits, i < 2 ? term_small(prover, (intptr_t)i) : NULL);
    for (size_t i = 0; i < comparisons->count && i < MAX_LANDMARKS; i++) {
        const Term *comparison = comparisons->items[i];
        Term *value = solve_for(
            prover,
            term_equal(prover, comparison->parts[0], term_number(prover, comparison->number)),
            input);
        if (value && graph_is_of_state(prover, w->graph, value, false))
            terms_include(
                prover, &habits,
                term_plus(prover, value,
                          comparison->kind == TERM_EQUAL ? 0 : (intptr_t)roll(&w->dice, 2)));
    }
    return habits.items[roll(&w->dice, habits.count)];
}

static void note_inputs(Walker *w, const Edge *edge) {
    GraphWalk *walk = &w->walk;
    size_t count = !edge        ? w->graph->inputs.count
                   : edge->read ? (size_t)int_small_value(term_value(w->prover, edge->read))
                                : 0;
    for (size_t i = 0; i < count; i++) {
        walk->input = prover_grow(w->prover, walk->input, walk->input_count, &walk->input_capacity,
                                  sizeof(Int));
        walk->input[walk->input_count++] = w->point[term_symbol_index(w->graph->inputs.items[i])];
    }
}

// Leaves its inputs in the point. NULL if the run goes wrong.
static const Edge *choose_edge(Walker *w, bool keeps_inputs) {
    const Graph *graph = w->graph;
    RouteVisit here = {w->walk.last.location, w->point};
    if (keeps_inputs || graph->inputs.count == 0)
        return graph_edge_taken(w->prover, graph, here);
    Offer best = OFFER_COUNT;
    uint64_t state_for_best = 0;
    for (Offer offer = 0; offer < OFFER_COUNT; offer++) {
        uint64_t state = w->dice.state;
        offer_inputs(w, offer);
        const Edge *edge = graph_edge_taken(w->prover, graph, here);
        if (!edge || (best == OFFER_COUNT && offer + 1 == OFFER_COUNT))
            return edge;
        if (best == OFFER_COUNT && !location_is_exit(edge->to)) {
            best = offer;
            state_for_best = state;
        }
    }
    Dice later = w->dice;
    w->dice.state = state_for_best;
    offer_inputs(w, best);
    w->dice = later;
    return graph_edge_taken(w->prover, graph, here);
}

static void take_steps(Prover *prover, Walker *w, size_t longest, Route *route) {
    const Graph *graph = w->graph;
    size_t width = prover->symbol_count;
    Int *next = prover_allocate(prover, graph->width, sizeof(Int));
    for (GraphWalk *walk = &w->walk;
         walk->length < longest && graph_bits(graph, w->point) <= MAX_WALK_BITS; walk->length++) {
        const Edge *edge = choose_edge(w, walk->length == 0);
        if (route && route->length < LONGEST_ROUTE)
            route->visits[route->length++] = (RouteVisit){
                walk->last.location, prover_copy(prover, w->point, width, sizeof(Int))};
        note_inputs(w, edge);
        walk->goes_wrong = !edge;
        if (!edge || location_is_exit(edge->to))
            return;
        for (size_t i = 0; i < graph->deciding.count; i++)
            next[i] = number_keep(
                prover,
                term_value(prover, edge->after[term_symbol_index(graph->deciding.items[i])]));
        for (size_t i = 0; i < graph->deciding.count; i++)
            w->point[term_symbol_index(graph->deciding.items[i])] = next[i];
        walk->last.location = edge->to;
    }
}

GraphWalk graph_walk(Prover *prover, const Graph *graph, const Int *start, uint64_t seed,
                     size_t longest, Route *route) {
    Walker w = {prover,
                graph,
                {.state = seed},
                .habits = prover_allocate(prover, graph->inputs.count, sizeof(Term *)),
                .point = prover_copy(prover, start, prover->symbol_count, sizeof(Int))};
    w.walk.last = (RouteVisit){LOCATION_START, w.point};
    TermList comparisons = {0};
    for (size_t at = LOCATION_START; at < graph->count && graph->inputs.count > 0; at++)
        for (size_t i = 0; i < graph->locations[at].edge_count; i++) {
            const Edge *edge = &graph->locations[at].edges[i];
            term_collect(prover, edge->when, term_is_comparison, &comparisons);
            for (size_t j = 0; j < graph->deciding.count; j++)
                term_collect(prover, edge->after[term_symbol_index(graph->deciding.items[j])],
                             term_is_comparison, &comparisons);
        }
    add_landmarks(prover, &w.dice, &comparisons);
    for (size_t i = 0; i < graph->inputs.count; i++)
        w.habits[i] = choose_habit(&w, graph->inputs.items[i], &comparisons);
    take_steps(prover, &w, longest, route);
    if (route)
        route->goes_wrong = w.walk.goes_wrong;
    return w.walk;
}
