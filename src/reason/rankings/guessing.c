// The ranks are guessed, and each guess is proved by a query of its own. The steps that refuted
// earlier guesses spare most of the queries.
#include "algebra/linear.h"
#include "reason/logic/points.h"
#include "reason/logic/query.h"
#include "reason/rankings/cycles.h"

enum { MAX_ATOMS = 32, MAX_RANKS = 8 };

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
    uint64_t deadline;
    Term *steps; // that no rank accounts for yet
    TermList guesses;
    Points samples; // of the steps, at one time or another
} RankSearch;

static Term *afterwards(const RankSearch *search, Term *term) {
    const Transition *transition = search->transition;
    rewrite_begin(search->prover);
    for (size_t i = 0; i < transition->count; i++)
        rewrite_set(search->prover, transition->before[i], transition->after[i]);
    return rewrite(search->prover, term);
}

static Term *falls(const RankSearch *search, Term *rank) {
    return rank_falls(search->prover, rank, afterwards(search, rank));
}

// Whether one of the steps meets the condition.
static Answer some_step(RankSearch *search, Term *condition) {
    Prover *prover = search->prover;
    condition = term_and(prover, search->steps, condition);
    if (points_allow(prover, &search->samples, condition))
        return ANSWER_YES;
    if (effort_spent(prover) >= search->deadline)
        return ANSWER_UNKNOWN;
    const Int *sample = NULL;
    Answer answer = satisfiable(prover, condition, EFFORT_GUESS, &sample);
    if (answer == ANSWER_YES)
        points_push(prover, &search->samples, sample);
    return answer;
}

// ---- Guessing -----------------------------------------------------------------------------------

// The distances to the bounds that the step tests, and the symbols that those depend on.
static void collect_guesses(RankSearch *search) {
    Prover *prover = search->prover;
    const Transition *transition = search->transition;
    TermList magnitudes = {0};
    TermList atoms = subterms(prover, transition->condition, term_is_atom);
    for (size_t i = 0; i < transition->count; i++)
        term_collect(prover, transition->after[i], term_is_atom, &atoms);
    for (size_t i = 0, taken = 0; i < atoms.count && taken < MAX_ATOMS; i++) {
        const Term *atom = atoms.items[i];
        Term *distance = comparison_excess(prover, atom);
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
    TermList symbols = subterms(prover, transition->condition, term_is_symbol);
    for (size_t i = 0; i < symbols.count; i++)
        term_collect(prover, afterwards(search, symbols.items[i]), term_is_symbol, &symbols);
    for (size_t i = 0; i < transition->count; i++) {
        Term *symbol = transition->before[i];
        if (!terms_contain(&symbols, symbol))
            continue;
        terms_include(prover, &search->guesses, symbol);
        terms_include(prover, &search->guesses, term_negate(prover, symbol));
    }
    for (size_t i = 0; i < magnitudes.count; i++)
        terms_push(prover, &search->guesses, magnitudes.items[i]);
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

static bool guess_ranks(RankSearch *search, TermList *ranks) {
    Prover *prover = search->prover;
    collect_guesses(search);
    while (some_step(search, term_truth(prover, true)) != ANSWER_NO) {
        Term *rank = guess_for_all(search);
        if (rank) {
            terms_push(prover, ranks, rank);
            return true;
        }
        rank = ranks->count < MAX_RANKS ? guess_for_some(search) : NULL;
        if (!rank)
            return false;
        terms_push(prover, ranks, rank);
        search->steps = term_and(prover, search->steps, term_not(prover, falls(search, rank)));
    }
    return true;
}

// ---- On a graph ---------------------------------------------------------------------------------

// Its symbols are the variables, and last `here`, which tells the component's locations apart.
static Transition transition_within(Prover *prover, const Component *component, Term *here) {
    const Graph *graph = component->graph;
    size_t first = component->first;
    TermList before = {0};
    for (size_t i = 0; i < graph->width; i++)
        if (!terms_contain(&graph->flags, term_symbol(prover, i)))
            terms_push(prover, &before, term_symbol(prover, i));
    terms_push(prover, &before, here);
    Transition step = {term_truth(prover, false), before.count, before.items,
                       prover_copy(prover, before.items, before.count, sizeof(Term *)), true};
    for (size_t other = first + 1; other < graph->count; other++)
        step.is_one_loop &= !component_has(component, other);
    for (Inner e = {0}; next_inner(component, &e);) {
        const Edge *edge = e.edge;
        Term *from = step.is_one_loop ? here : term_small(prover, (intptr_t)(e.from - first));
        Term *to = step.is_one_loop ? here : term_small(prover, (intptr_t)(edge->to - first));
        Term *taken = term_and(prover, term_equal(prover, here, from),
                               term_and(prover, edge->when, component->conditions[e.from]));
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

bool rank_by_guessing(Prover *prover, const Component *component, uint64_t deadline,
                      TermList *ranks) {
    Term *here = fresh_symbol(prover);
    Transition step = transition_within(prover, component, here);
    RankSearch search = {prover, component->graph, &step, deadline, .steps = step.condition};
    TermList found = {0};
    if (!guess_ranks(&search, &found))
        return false;
    for (size_t at = component->first; at < component->graph->count; at++) {
        Term *place = term_small(prover, (intptr_t)(at - component->first));
        for (size_t i = 0; component_has(component, at) && i < found.count; i++)
            terms_push(prover, &ranks[at], term_replace(prover, found.items[i], here, place));
    }
    return true;
}
