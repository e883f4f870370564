// The first steps of all runs at once, on the graph. The solver finds a start for which they end in
// what looks like the beginning of for ever; whether it is, the engine and a recurrent set decide.
#include "algebra/linear.h"
#include "reason/halts/search.h"
#include "reason/logic/query.h"

enum { LONGEST_LASSO = 12, EFFORT_OF_LASSOS = 300, MAX_FAILURES = 2 };

typedef struct Moment {
    Term *location;
    Term **values; // the deciding ones are symbols of its own
} Moment;

typedef struct Unrolled {
    HaltSearch *search;
    const Graph *graph;
    Term **feed; // a symbol for each number
    Moment moments[LONGEST_LASSO + 1];
    size_t last;
    Term *steps; // that each moment follows from the one before
} Unrolled;

static Term *is_at(Prover *prover, Moment moment, size_t location) {
    return term_equal(prover, moment.location, term_small(prover, (intptr_t)location));
}

static Term *at_moment(const Unrolled *run, Moment moment, size_t location, Term *term) {
    Prover *prover = run->search->prover;
    const Graph *graph = run->graph;
    rewrite_symbols(prover, moment.values, graph->width);
    for (size_t i = 0; i < graph->inputs.count; i++)
        rewrite_set(prover, graph->inputs.items[i], run->feed[location * graph->inputs.count + i]);
    return rewrite(prover, term);
}

// A run that has reached `bottom` stays there.
static void add_step(Unrolled *run) {
    Prover *prover = run->search->prover;
    const Graph *graph = run->graph;
    Moment now = run->moments[run->last];
    Moment next = {fresh_symbol(prover),
                   prover_copy(prover, now.values, graph->width, sizeof(Term *))};
    for (size_t i = 0; i < graph->deciding.count; i++)
        next.values[term_symbol_index(graph->deciding.items[i])] = fresh_symbol(prover);
    Term *step =
        term_and(prover, is_at(prover, now, STOP_BOTTOM), is_at(prover, next, STOP_BOTTOM));
    for (size_t at = LOCATION_START; at < graph->count; at++)
        for (size_t i = 0; i < graph->locations[at].edge_count; i++) {
            const Edge *edge = &graph->locations[at].edges[i];
            if (location_is_exit(edge->to) && edge->to != STOP_BOTTOM)
                continue;
            Term *taken = term_and(prover, is_at(prover, now, at), is_at(prover, next, edge->to));
            taken = term_and(prover, taken, at_moment(run, now, at, edge->when));
            for (size_t j = 0; j < graph->deciding.count; j++) {
                size_t slot = term_symbol_index(graph->deciding.items[j]);
                Term *value = at_moment(run, now, at, edge->after[slot]);
                taken = term_and(prover, taken, term_equal(prover, next.values[slot], value));
            }
            step = term_or(prover, step, taken);
        }
    run->steps = term_and(prover, run->steps, step);
    run->moments[++run->last] = next;
}

// ---- Shapes -------------------------------------------------------------------------------------

static Term *repeats(const Unrolled *run, size_t period) {
    Prover *prover = run->search->prover;
    Moment now = run->moments[run->last];
    Moment then = run->moments[run->last - period];
    return term_and(prover, term_equal(prover, now.location, then.location),
                    term_all_equal(prover, now.values, then.values, run->graph->width));
}

// Each tested quantity moves away from the number that it is compared with, and no more slowly.
static Term *drifts(const Unrolled *run, size_t period) {
    Prover *prover = run->search->prover;
    if (2 * period >= run->last)
        return term_truth(prover, false);
    const Moment moments[] = {run->moments[run->last - 2 * period],
                              run->moments[run->last - period], run->moments[run->last]};
    Term *all = term_and(prover, term_equal(prover, moments[0].location, moments[1].location),
                         term_equal(prover, moments[1].location, moments[2].location));
    for (size_t at = LOCATION_START + 1; at < run->graph->count; at++)
        for (size_t i = 0; i < run->search->quantities->tests[at].count; i++) {
            Term *test = run->search->quantities->tests[at].items[i];
            Term *values[3];
            for (size_t k = 0; k < 3; k++)
                values[k] = at_moment(run, moments[k], at, test->parts[0]);
            Term *first = term_subtract(prover, values[1], values[0]);
            Term *second = term_subtract(prover, values[2], values[1]);
            Term *zero = term_small(prover, 0);
            Term *bound = term_number(prover, test->number);
            Term *rises = term_and(prover, term_at_most(prover, zero, first),
                                   term_at_most(prover, first, second));
            Term *falls = term_and(prover, term_at_most(prover, first, zero),
                                   term_at_most(prover, second, first));
            Term *away = term_choose(prover, term_at_most(prover, values[0], bound), falls, rises);
            all = term_and(prover, all, term_implies(prover, is_at(prover, moments[0], at), away));
        }
    return all;
}

static Fate pursue_shape(const Unrolled *run, Term *shape(const Unrolled *, size_t)) {
    HaltSearch *search = run->search;
    Prover *prover = search->prover;
    const Graph *graph = run->graph;
    Term *wanted = is_at(prover, run->moments[run->last], STOP_BOTTOM);
    for (size_t period = 1; period < run->last; period++)
        wanted = term_or(prover, wanted, shape(run, period));
    const Int *model = NULL;
    if (satisfiable_simply(prover, term_and(prover, run->steps, wanted), EFFORT_GUESS, &model) !=
        ANSWER_YES)
        return FATE_ENDS;
    size_t count = graph->count * graph->inputs.count;
    Launch launch = {model, prover_allocate(prover, count, sizeof(Term *))};
    for (size_t i = 0; i < count; i++)
        launch.feed[i] = term_number(prover, model[term_symbol_index(run->feed[i])]);
    add_probe(search, launch);
    return pursue(search, launch);
}

void pursue_lassos(HaltSearch *search) {
    static const size_t lengths[] = {2, 3, 5, 8, LONGEST_LASSO};
    Prover *prover = search->prover;
    const Graph *graph = search->halting->graph;
    size_t count = graph->count * graph->inputs.count;
    Unrolled run = {search, graph, prover_allocate(prover, count, sizeof(Term *)),
                    .moments = {{term_small(prover, LOCATION_START), search->any.values}},
                    .steps = search->halting->assumed};
    for (size_t i = 0; i < count; i++)
        run.feed[i] = fresh_symbol(prover);
    uint64_t deadline = effort_spent(prover) + EFFORT_OF_LASSOS;
    size_t failures = 0;
    for (size_t i = 0; i < 2 * sizeof lengths / sizeof lengths[0]; i++) {
        while (run.last < lengths[i / 2])
            add_step(&run);
        Fate fate = pursue_shape(&run, i % 2 == 0 ? repeats : drifts);
        failures += fate == FATE_OPEN;
        if (fate == FATE_BOTTOM || failures == MAX_FAILURES || effort_spent(prover) >= deadline)
            return;
    }
}
