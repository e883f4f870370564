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
    Term **feed;       // as a launch's, but with unknowns in it
    TermList unknowns; // those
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
    rewrite_begin(prover);
    for (size_t i = 0; i < graph->inputs.count; i++)
        rewrite_set(prover, graph->inputs.items[i], run->feed[location * graph->inputs.count + i]);
    term = rewrite(prover, term);
    return term_substitute(prover, term, moment.values, graph->width);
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
    rewrite_begin(prover);
    for (size_t i = 0; i < run->unknowns.count; i++)
        rewrite_set(prover, run->unknowns.items[i],
                    term_number(prover, model[term_symbol_index(run->unknowns.items[i])]));
    Launch launch = {model, rewrite_all(prover, run->feed, graph->count * graph->inputs.count)};
    add_probe(search, launch);
    return pursue(search, launch);
}

static Term *new_unknown(Unrolled *run) {
    terms_push(run->search->prover, &run->unknowns, fresh_symbol(run->search->prover));
    return run->unknowns.items[run->unknowns.count - 1];
}

// Some number and, with `by_state`, perhaps a small multiple of some variable.
static Term *unknown_input(Unrolled *run, bool by_state) {
    static const intptr_t factors[] = {1, -1, 2};
    enum { FACTORS = sizeof factors / sizeof factors[0] };
    Prover *prover = run->search->prover;
    const TermList *variables = &run->search->quantities->variables;
    Term *which = new_unknown(run);
    Term *multiple = term_small(prover, 0);
    for (size_t i = 0; by_state && i < FACTORS * variables->count; i++)
        multiple = term_choose(
            prover, term_equal(prover, which, term_small(prover, (intptr_t)i + 1)),
            term_scale(prover, int_small(factors[i % FACTORS]), variables->items[i / FACTORS]),
            multiple);
    return term_add(prover, multiple, new_unknown(run));
}

static void pursue_unrolled(HaltSearch *search, bool by_state) {
    static const size_t lengths[] = {2, 3, 5, 8, LONGEST_LASSO};
    Prover *prover = search->prover;
    const Graph *graph = search->halting->graph;
    size_t count = graph->count * graph->inputs.count;
    Unrolled run = {search, graph, prover_allocate(prover, count, sizeof(Term *)),
                    .moments = {{term_small(prover, LOCATION_START), search->any.values}},
                    .steps = search->halting->assumed};
    for (size_t i = 0; i < count; i++)
        run.feed[i] = unknown_input(&run, by_state && i / graph->inputs.count > LOCATION_START);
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

void pursue_lassos(HaltSearch *search) {
    pursue_unrolled(search, false);
    if (search->halting->verdict == HALTS_UNKNOWN && search->halting->graph->inputs.count > 0)
        pursue_unrolled(search, true);
}
