#include "reason/graph/walk.h"

#include "algebra/linear.h"
#include "reason/logic/query.h"
#include "support/hash.h"

enum {
    TRIES_FOR_A_POINT = 12,
    TRIES_BEFORE_THE_SOLVER = 40,
    MAX_POINT_BITS = 1 << 12,
    MAX_WALK_BITS = 600,
    MAX_LANDMARKS = 32,
};

typedef struct Dice {
    uint64_t state;
    TermList landmarks; // the numbers that something is compared with
} Dice;

static size_t roll(Dice *dice, size_t sides) {
    dice->state = hash_mix(dice->state, 0x9e3779b9);
    return (size_t)((dice->state >> 16) % sides);
}

static void add_landmarks(Prover *prover, Dice *dice, const TermList *comparisons) {
    for (size_t i = 0; i < comparisons->count && dice->landmarks.count < MAX_LANDMARKS; i++)
        terms_include(prover, &dice->landmarks, term_number(prover, comparisons->items[i]->number));
}

static Int near(Prover *prover, Dice *dice, Int number, size_t radius) {
    return number_add(prover, number,
                      int_small((intptr_t)roll(dice, 2 * radius + 1) - (intptr_t)radius));
}

static Int any_number(Prover *prover, Dice *dice) {
    size_t sort = roll(dice, 8);
    if (sort == 0 && dice->landmarks.count > 0)
        return near(prover, dice, dice->landmarks.items[roll(dice, dice->landmarks.count)]->number,
                    1);
    return sort == 1 ? near(prover, dice, int_small(0), 9)
                     : int_small((intptr_t)roll(dice, sort < 4 ? 4 : 18));
}

// ---- Points -------------------------------------------------------------------------------------

void points_push(Prover *prover, Points *points, const Int *point) {
    points->items =
        prover_grow(prover, points->items, points->count, &points->capacity, sizeof(Int *));
    points->items[points->count++] = point;
}

static bool meets(Prover *prover, const Int *point, Term *condition) {
    return int_equal(term_value_within(prover, condition, point, MAX_POINT_BITS), int_small(1));
}

// Chance seldom meets an equation, so each one that can be solved gives a symbol its value.
typedef struct Solutions {
    TermList symbols;
    TermList values;
} Solutions;

static Solutions solve_equations(Prover *prover, Term *condition) {
    Solutions solved = {0};
    TermList conjuncts = {0};
    add_conjuncts(prover, condition, &conjuncts);
    for (size_t i = 0; i < conjuncts.count; i++) {
        Term *equation = conjuncts.items[i];
        if (equation->kind != TERM_EQUAL)
            continue;
        Sum sum = term_as_sum(equation->parts);
        for (size_t j = 0; j < sum.count; j++) {
            Term *value = solve_for(prover, equation, sum.monomials[j]);
            if (!value)
                continue;
            rewrite_begin(prover);
            rewrite_set(prover, sum.monomials[j], value);
            conjuncts.items = rewrite_all(prover, conjuncts.items, conjuncts.count);
            terms_push(prover, &solved.symbols, sum.monomials[j]);
            terms_push(prover, &solved.values, value);
            break;
        }
    }
    return solved;
}

static void apply_solutions(Prover *prover, const Solutions *solved, Int *point) {
    for (size_t i = solved->symbols.count; i-- > 0;) {
        Int value = term_value_within(prover, solved->values.items[i], point, MAX_POINT_BITS);
        if (int_is_set(value))
            point[term_symbol_index(solved->symbols.items[i])] = value;
    }
}

void points_meeting(Prover *prover, Term *condition, size_t wanted, Points *points) {
    Dice dice = {.state = points->count};
    TermList comparisons = {0};
    term_collect(prover, condition, term_is_comparison, &comparisons);
    add_landmarks(prover, &dice, &comparisons);
    Solutions solved = solve_equations(prover, condition);
    size_t first = points->count;
    size_t width = prover->symbol_count;
    Int *point = prover_allocate(prover, width, sizeof(Int));
    for (size_t tries = 0; points->count < first + wanted &&
                           tries < TRIES_BEFORE_THE_SOLVER + TRIES_FOR_A_POINT * wanted;
         tries++) {
        size_t found = points->count - first;
        const Int *base = found > 0 && (tries % 2 == 1 || tries > 4 * found)
                              ? points->items[first + roll(&dice, found)]
                              : NULL;
        if (found == 0 && tries == TRIES_BEFORE_THE_SOLVER) {
            if (satisfiable(prover, condition, EFFORT_GUESS, &base) != ANSWER_YES)
                return;
            points_push(prover, points, base);
        }
        for (size_t i = 0; i < width; i++) {
            size_t change = base ? roll(&dice, 4) : 0;
            point[i] = change == 0 ? any_number(prover, &dice)
                                   : near(prover, &dice, base[i], change == 1 ? 6 : 0);
        }
        apply_solutions(prover, &solved, point);
        if (meets(prover, point, condition))
            points_push(prover, points, prover_copy(prover, point, width, sizeof(Int)));
    }
}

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
