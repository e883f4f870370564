// The ranks are guessed, and each guess is proved by a query of its own. The steps that refuted
// earlier guesses spare most of the queries.
#include "reason/rankings/ranking.h"

#include "algebra/linear.h"
#include "reason/logic/query.h"

enum { MAX_ATOMS = 32, MAX_RANKS = 8, MAX_FITS = 24, MAX_COEFFICIENT = 20 };

// The cycles through some locations, as one step: where `condition` holds, each of the symbols
// `before` goes to its term in `after`.
typedef struct Transition {
    Term *condition;
    size_t count;
    Term **before;
    Term **after;
    bool is_one_loop;
} Transition;

typedef struct RankSearch {
    Prover *prover;
    const Graph *graph;
    const Transition *transition;
    Term *steps;       // that no rank accounts for yet
    TermList features; // of which a fitted rank is a linear combination
    TermList guesses;
    const Int **samples; // of the steps, at one time or another
    size_t sample_count;
    size_t sample_capacity;
} RankSearch;

static Term *afterwards(const RankSearch *search, Term *term) {
    const Transition *transition = search->transition;
    rewrite_begin(search->prover);
    for (size_t i = 0; i < transition->count; i++)
        rewrite_set(search->prover, transition->before[i], transition->after[i]);
    return rewrite(search->prover, term);
}

static Term *falls_to(Prover *prover, Term *before, Term *after) {
    return term_and(prover, term_at_least_number(prover, before, int_small(0)),
                    term_less(prover, after, before));
}

static Term *falls(const RankSearch *search, Term *rank) {
    return falls_to(search->prover, rank, afterwards(search, rank));
}

// Whether one of the steps meets the condition.
static Answer some_step(RankSearch *search, Term *condition) {
    Prover *prover = search->prover;
    condition = term_and(prover, search->steps, condition);
    for (size_t i = 0; i < search->sample_count; i++) {
        evaluate_at(prover, search->samples[i]);
        if (term_holds(prover, condition))
            return ANSWER_YES;
    }
    const Int *sample = NULL;
    Answer answer = satisfiable(prover, condition, EFFORT_GUESS, &sample);
    if (answer == ANSWER_YES) {
        search->samples = prover_grow(prover, (void *)search->samples, search->sample_count,
                                      &search->sample_capacity, sizeof sample);
        search->samples[search->sample_count++] = sample;
    }
    return answer;
}

// ---- Guessing -----------------------------------------------------------------------------------

// The distances to the bounds that the step tests, and the symbols that it changes.
static void collect_guesses(RankSearch *search) {
    Prover *prover = search->prover;
    const Transition *transition = search->transition;
    TermList atoms = {0};
    TermList magnitudes = {0};
    term_collect(prover, transition->condition, term_is_atom, &atoms);
    for (size_t i = 0; i < transition->count; i++)
        term_collect(prover, transition->after[i], term_is_atom, &atoms);
    for (size_t i = 0, taken = 0; i < atoms.count && taken < MAX_ATOMS; i++) {
        const Term *atom = atoms.items[i];
        Term *distance = term_subtract(prover, atom->parts[0], term_number(prover, atom->number));
        bool is_of_location = atom->parts[0] == transition->before[transition->count - 1];
        if (afterwards(search, distance) == distance ||
            !(is_of_location || graph_is_of_state(prover, search->graph, distance, false)))
            continue;
        taken++;
        Term *past = term_small(prover, atom->kind == TERM_AT_MOST);
        terms_include(prover, &search->guesses, distance);
        terms_include(prover, &search->guesses, term_subtract(prover, past, distance));
        if (atom->kind == TERM_EQUAL && !distance->nonlinear)
            terms_include(prover, &magnitudes, term_magnitude(prover, distance));
    }
    TermList symbols = {0};
    term_collect(prover, transition->condition, term_is_symbol, &symbols);
    for (size_t i = 0; i < transition->count; i++) {
        Term *symbol = transition->before[i];
        if (!terms_contain(&symbols, symbol))
            continue;
        terms_push(prover, &search->features, symbol);
        terms_include(prover, &search->guesses, symbol);
        terms_include(prover, &search->guesses, term_negate(prover, symbol));
    }
    for (size_t i = 0; i < magnitudes.count; i++) {
        terms_push(prover, &search->guesses, magnitudes.items[i]);
        terms_push(prover, &search->features, magnitudes.items[i]);
    }
}

static Term *guess_for_all(RankSearch *search) {
    for (size_t i = 0; i < search->guesses.count; i++) {
        Term *rank = search->guesses.items[i];
        if (some_step(search, term_not(search->prover, falls(search, rank))) == ANSWER_NO)
            return rank;
    }
    return NULL;
}

static Term *guess_for_some(RankSearch *search) {
    for (size_t i = 0; i < search->guesses.count; i++) {
        Term *rank = search->guesses.items[i];
        Term *rises = term_less(search->prover, rank, afterwards(search, rank));
        if (some_step(search, rises) == ANSWER_NO &&
            some_step(search, falls(search, rank)) == ANSWER_YES)
            return rank;
    }
    return NULL;
}

// ---- Fitting ------------------------------------------------------------------------------------

// The unknown coefficient of feature i, or the constant term for i = the count of features.
static Term *unknown(const RankSearch *search, size_t first, size_t i) {
    return term_symbol(search->prover, first + i);
}

// What the unknowns must meet for their rank to fall at the sample.
static Term *falls_at(const RankSearch *search, size_t first, const Int *sample) {
    Prover *prover = search->prover;
    evaluate_at(prover, sample);
    if (!term_holds(prover, search->steps))
        return term_truth(prover, true);
    Term *before = unknown(search, first, search->features.count);
    Term *after = before;
    for (size_t i = 0; i < search->features.count; i++) {
        Term *feature = search->features.items[i];
        Term *coefficient = unknown(search, first, i);
        before =
            term_add(prover, before, term_scale(prover, term_value(prover, feature), coefficient));
        Int next = term_value(prover, afterwards(search, feature));
        after = term_add(prover, after, term_scale(prover, next, coefficient));
    }
    return falls_to(prover, before, after);
}

// A linear combination that falls on all samples; each that fails yields a new sample.
static Term *fit_for_all(RankSearch *search) {
    Prover *prover = search->prover;
    size_t first = prover->symbol_count;
    size_t count = search->features.count;
    TermList demands = {0};
    for (size_t i = 0; i < count; i++) {
        Term *size = term_magnitude(prover, unknown(search, first, i));
        terms_push(prover, &demands, term_at_most_number(prover, size, int_small(MAX_COEFFICIENT)));
    }
    unknown(search, first, count);
    for (size_t fit = 0, seen = 0; fit < MAX_FITS; fit++) {
        for (; seen < search->sample_count; seen++)
            terms_push(prover, &demands, falls_at(search, first, search->samples[seen]));
        const Int *model = NULL;
        if (satisfiable_simply(prover, term_all(prover, &demands), EFFORT_GUESS, &model) !=
            ANSWER_YES)
            return NULL;
        Term *rank = term_number(prover, model[first + count]);
        for (size_t i = 0; i < count; i++)
            rank = term_add(prover, rank,
                            term_scale(prover, model[first + i], search->features.items[i]));
        Answer fails = some_step(search, term_not(prover, falls(search, rank)));
        if (fails != ANSWER_YES)
            return fails == ANSWER_NO ? rank : NULL;
    }
    return NULL;
}

static bool rank_transition(Prover *prover, const Graph *graph, const Transition *transition,
                            TermList *ranks) {
    RankSearch search = {prover, graph, transition, .steps = transition->condition};
    collect_guesses(&search);
    while (some_step(&search, term_truth(prover, true)) != ANSWER_NO) {
        Term *rank = guess_for_all(&search);
        // Fitting is dear, and nested loops seldom have a single rank, so they try it last.
        bool fits_first = ranks->count == 0 && transition->is_one_loop;
        if (!rank && fits_first)
            rank = fit_for_all(&search);
        if (rank) {
            terms_push(prover, ranks, rank);
            return true;
        }
        rank = ranks->count < MAX_RANKS ? guess_for_some(&search) : NULL;
        if (!rank && !fits_first)
            rank = fit_for_all(&search);
        if (!rank)
            return false;
        terms_push(prover, ranks, rank);
        search.steps = term_and(prover, search.steps, term_not(prover, falls(&search, rank)));
    }
    return true;
}

// ---- On a graph ---------------------------------------------------------------------------------

static bool is_open(Term *const *conditions, size_t location) {
    return !location_is_exit(location) && !term_is_false(conditions[location]);
}

// For each location, the first one that it is on a cycle with, or itself.
static const size_t *find_components(Prover *prover, const Graph *graph, Term *const *conditions) {
    size_t n = graph->count;
    bool *reaches = prover_allocate(prover, n, n * sizeof(bool));
    size_t *pending = prover_allocate(prover, n + 1, sizeof(size_t));
    size_t *components = prover_allocate(prover, n, sizeof(size_t));
    for (size_t at = 0; at < n; at++) {
        pending[0] = at;
        for (size_t count = is_open(conditions, at); count > 0;) {
            const Location *from = &graph->locations[pending[--count]];
            prover_work(prover, from->edge_count);
            for (size_t i = 0; i < from->edge_count; i++) {
                size_t to = from->edges[i].to;
                if (is_open(conditions, to) && !reaches[at * n + to]) {
                    reaches[at * n + to] = true;
                    pending[count++] = to;
                }
            }
        }
        size_t *first = &components[at];
        while (*first < at && !(reaches[at * n + *first] && reaches[*first * n + at]))
            ++*first;
    }
    return components;
}

// Its symbols are the variables, and last `here`, which tells the component's locations apart.
static Transition transition_within(Prover *prover, const Graph *graph, Term *const *conditions,
                                    const size_t *components, size_t first, Term *here) {
    TermList before = {0};
    for (size_t i = 0; i < graph->width; i++)
        if (!terms_contain(&graph->flags, term_symbol(prover, i)))
            terms_push(prover, &before, term_symbol(prover, i));
    terms_push(prover, &before, here);
    Transition step = {term_truth(prover, false), before.count, before.items,
                       prover_copy(prover, before.items, before.count, sizeof(Term *)), true};
    for (size_t other = first + 1; other < graph->count; other++)
        step.is_one_loop &= components[other] != first;
    for (size_t at = first; at < graph->count; at++)
        for (size_t i = 0; components[at] == first && i < graph->locations[at].edge_count; i++) {
            const Edge *edge = &graph->locations[at].edges[i];
            if (components[edge->to] != first)
                continue;
            Term *from = step.is_one_loop ? here : term_small(prover, (intptr_t)(at - first));
            Term *to = step.is_one_loop ? here : term_small(prover, (intptr_t)(edge->to - first));
            Term *taken = term_and(prover, term_equal(prover, here, from),
                                   term_and(prover, edge->when, conditions[at]));
            for (size_t j = 0; j < step.count; j++) {
                Term *after =
                    before.items[j] == here ? to : edge->after[term_symbol_index(before.items[j])];
                step.after[j] = term_is_false(step.condition)
                                    ? after
                                    : term_choose(prover, taken, after, step.after[j]);
            }
            step.condition = term_or(prover, step.condition, taken);
        }
    return step;
}

const TermList *find_ranking(Prover *prover, const Graph *graph, Term *const *conditions) {
    const size_t *components = find_components(prover, graph, conditions);
    TermList *ranks = prover_allocate(prover, graph->count, sizeof(TermList));
    Term *here = fresh_symbol(prover);
    for (size_t first = 0; first < graph->count; first++) {
        if (components[first] != first || !is_open(conditions, first))
            continue;
        Transition step = transition_within(prover, graph, conditions, components, first, here);
        TermList found = {0};
        if (!rank_transition(prover, graph, &step, &found))
            return NULL;
        for (size_t at = first; at < graph->count; at++) {
            rewrite_begin(prover);
            rewrite_set(prover, here, term_small(prover, (intptr_t)(at - first)));
            for (size_t i = 0; components[at] == first && i < found.count; i++)
                terms_push(prover, &ranks[at], rewrite(prover, found.items[i]));
        }
    }
    return ranking_is_proved(prover, graph, conditions, ranks) ? ranks : NULL;
}

// ---- The check ----------------------------------------------------------------------------------

static bool edge_descends(Prover *prover, const Graph *graph, Term *condition, const Edge *edge,
                          const TermList *before, const TermList *after) {
    Term *descends = term_truth(prover, false);
    for (size_t i = before->count; i-- > 0;) {
        Term *rank = before->items[i];
        if (before->count != after->count || !graph_is_of_state(prover, graph, rank, true))
            return false;
        Term *next = graph_after(prover, graph, edge, after->items[i]);
        descends = term_or(prover, falls_to(prover, rank, next),
                           term_and(prover, term_at_most(prover, next, rank), descends));
    }
    return proved_to_imply(prover, term_and(prover, edge->when, condition), descends);
}

bool ranking_is_proved(Prover *prover, const Graph *graph, Term *const *conditions,
                       const TermList *ranks) {
    const size_t *components = find_components(prover, graph, conditions);
    for (size_t at = LOCATION_START; at < graph->count; at++)
        for (size_t i = 0; i < graph->locations[at].edge_count; i++) {
            const Edge *edge = &graph->locations[at].edges[i];
            if (components[edge->to] == components[at] &&
                !edge_descends(prover, graph, conditions[at], edge, &ranks[at], &ranks[edge->to]))
                return false;
        }
    return true;
}
