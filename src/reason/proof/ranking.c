// The ranks are guessed, and each guess is proved by a query of its own. The steps that refuted
// earlier guesses spare most of the queries.
#include "reason/proof/ranking.h"

#include "algebra/linear.h"
#include "reason/logic/query.h"

enum { MAX_ATOMS = 32, MAX_RANKS = 8, MAX_FITS = 24, MAX_COEFFICIENT = 20 };

typedef struct Search {
    Prover *prover;
    const Transition *transition;
    Term *steps;       // that no rank accounts for yet
    TermList features; // of which a fitted rank is a linear combination
    TermList guesses;
    const Int **samples; // of the steps, at one time or another
    size_t sample_count;
    size_t sample_capacity;
} Search;

static Term *afterwards(const Search *search, Term *term) {
    const Transition *transition = search->transition;
    rewrite_begin(search->prover);
    for (size_t i = 0; i < transition->count; i++)
        rewrite_set(search->prover, transition->before[i], transition->after[i]);
    return rewrite(search->prover, term);
}

static Term *falls(const Search *search, Term *rank) {
    Prover *prover = search->prover;
    return term_and(prover, term_at_least_number(prover, rank, int_small(0)),
                    term_less(prover, afterwards(search, rank), rank));
}

// Whether one of the steps meets the condition.
static Answer some_step(Search *search, Term *condition) {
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
static void collect_guesses(Search *search) {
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
        if (afterwards(search, distance) == distance)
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

static Term *guess_for_all(Search *search) {
    for (size_t i = 0; i < search->guesses.count; i++) {
        Term *rank = search->guesses.items[i];
        if (some_step(search, term_not(search->prover, falls(search, rank))) == ANSWER_NO)
            return rank;
    }
    return NULL;
}

static Term *guess_for_some(Search *search) {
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
static Term *unknown(const Search *search, size_t first, size_t i) {
    return term_symbol(search->prover, first + i);
}

// What the unknowns must meet for their rank to fall at the sample.
static Term *falls_at(const Search *search, size_t first, const Int *sample) {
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
    return term_and(prover, term_at_least_number(prover, before, int_small(0)),
                    term_less(prover, after, before));
}

// A linear combination that falls on all samples; each that fails yields a new sample.
static Term *fit_for_all(Search *search) {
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

bool find_ranking(Prover *prover, const Transition *transition, TermList *ranks) {
    Search search = {.prover = prover, .transition = transition, .steps = transition->condition};
    collect_guesses(&search);
    while (some_step(&search, term_truth(prover, true)) != ANSWER_NO) {
        Term *rank = guess_for_all(&search);
        if (!rank && ranks->count == 0)
            rank = fit_for_all(&search);
        if (rank) {
            terms_push(prover, ranks, rank);
            return true;
        }
        rank = guess_for_some(&search);
        if (!rank && ranks->count > 0)
            rank = fit_for_all(&search);
        if (!rank || ranks->count == MAX_RANKS)
            return false;
        terms_push(prover, ranks, rank);
        search.steps = term_and(prover, search.steps, term_not(prover, falls(&search, rank)));
    }
    return true;
}
