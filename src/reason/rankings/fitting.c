// A linear function keeps its sign throughout a polyhedron if it does at each generator. So what
// the ranks must do is a linear condition on their coefficients, which the solver then finds. The
// unknowns are symbols 0, 1, …, in queries that mention no state.
#include "algebra/linear.h"
#include "reason/logic/query.h"
#include "reason/rankings/passages.h"

enum { MAX_UNKNOWNS = 240, EFFORT_OF_TIDYING = 60 };

struct RankFit {
    Passages passages;
    size_t phases;
    size_t *pieces;
    size_t piece_count;
    TermList descents; // by passage: that the ranks descend along it
    Term *demands;
    const Int *model;
};

// A rank's unknowns are its constant, and then a coefficient for each variable.
static size_t rank_size(const RankFit *fit) {
    return 1 + fit->passages.variables.count;
}

static size_t unknown_count(const RankFit *fit) {
    return fit->piece_count * fit->phases * rank_size(fit);
}

static size_t place_of(const RankFit *fit, size_t piece) {
    size_t place = 0;
    while (place < fit->piece_count && fit->pieces[place] != piece)
        place++;
    return place;
}

static size_t first_unknown(const RankFit *fit, size_t piece, size_t phase) {
    return (place_of(fit, piece) * fit->phases + phase) * rank_size(fit);
}

// The rank whose unknowns begin at `first`, where the variables have these values.
static Term *rank_at(Prover *prover, const RankFit *fit, size_t first, const Polyhedron *where,
                     const Generator *generator, Term *const *values) {
    Term *rank = term_scale(prover, generator->at[0], term_symbol(prover, first));
    for (size_t i = 1; i < rank_size(fit); i++) {
        Int value = generator_value(prover, where, generator, values[i - 1]);
        if (!int_is_zero(value))
            rank =
                term_add(prover, rank, term_scale(prover, value, term_symbol(prover, first + i)));
    }
    return rank;
}

// That a function with this value at the generator is at least `least` at integer points. It is an
// integer there, so it need only be above least - 1 at a vertex.
static void demand(Prover *prover, TermList *demands, const Generator *generator, Term *value,
                   intptr_t least) {
    Int bound = number_multiply(prover, int_small(least - 1), generator->at[0]);
    bound = number_add(prover, bound, int_small(!int_is_zero(generator->at[0])));
    terms_include(prover, demands,
                  generator->is_line ? term_equal_zero(prover, value)
                                     : term_at_least_number(prover, value, bound));
}

// To descend, r₁ falls; each later rank rises by at most the one before it, and so falls once that
// is negative; and the last is not negative.
static void add_demands(Prover *prover, RankFit *fit, const Passage *passage, TermList *demands) {
    TermList descends = {0};
    TermList rests = {0};
    for (size_t i = 0; i < passage->where.count; i++) {
        const Generator *generator = passage->where.generators[i];
        Term *earlier = term_small(prover, 0);
        for (size_t phase = 0; phase < fit->phases; phase++) {
            Term *before = rank_at(prover, fit, first_unknown(fit, passage->arc.from, phase),
                                   &passage->where, generator, fit->passages.variables.items);
            Term *after = rank_at(prover, fit, first_unknown(fit, passage->arc.to, phase),
                                  &passage->where, generator, passage->after);
            Term *fall = term_subtract(prover, before, after);
            demand(prover, &rests, generator, fall, 0);
            demand(prover, &descends, generator, term_add(prover, fall, earlier), phase == 0);
            earlier = before;
        }
        demand(prover, &descends, generator, earlier, 0);
    }
    Term *descent = term_all(prover, &descends);
    terms_push(prover, &fit->descents, descent);
    terms_include(prover, demands,
                  term_or(prover, fit->phases > 1 ? descent : term_truth(prover, false),
                          term_all(prover, &rests)));
}

static bool refit(Prover *prover, RankFit *fit, Term *further) {
    Term *demands = term_and(prover, fit->demands, further);
    if (satisfiable(prover, demands, EFFORT_GUESS, &fit->model) != ANSWER_YES)
        return false;
    fit->demands = demands;
    return true;
}

RankFit *fit_ranks(Prover *prover, const Passages *passages, size_t phases, bool along_all) {
    RankFit *fit = prover_allocate(prover, 1, sizeof *fit);
    *fit = (RankFit){*passages, phases,
                     .pieces = prover_allocate(prover, passages->count, sizeof(size_t))};
    for (size_t i = 0; i < passages->count; i++)
        if (place_of(fit, passages->items[i].arc.from) == fit->piece_count)
            fit->pieces[fit->piece_count++] = passages->items[i].arc.from;
    if (unknown_count(fit) > MAX_UNKNOWNS)
        return NULL;
    term_symbol(prover, unknown_count(fit));
    TermList demands = {0};
    for (size_t i = 0; i < passages->count; i++)
        add_demands(prover, fit, &passages->items[i], &demands);
    fit->demands = term_all(prover, &demands);
    if (!refit(prover, fit, (along_all ? term_all : term_any)(prover, &fit->descents)))
        return NULL;
    TermList met = {0};
    evaluate_at(prover, fit->model);
    for (size_t i = 0; i < passages->count; i++)
        if (term_holds(prover, fit->descents.items[i]))
            terms_push(prover, &met, fit->descents.items[i]);
    fit->demands = term_and(prover, term_all(prover, &demands), term_all(prover, &met));
    return fit;
}

Passages fit_leaves(Prover *prover, const RankFit *fit) {
    Passages rest = {.variables = fit->passages.variables};
    evaluate_at(prover, fit->model);
    for (size_t i = 0; i < fit->passages.count; i++)
        if (!term_holds(prover, fit->descents.items[i]))
            passages_add(prover, &rest, fit->passages.items[i]);
    return rest;
}

// ---- For a reader -------------------------------------------------------------------------------

// That the constants, or else the coefficients, are at most `most` in size.
static Term *are_small(Prover *prover, const RankFit *fit, bool constants, intptr_t most) {
    TermList bounds = {0};
    for (size_t i = 0; i < unknown_count(fit); i++) {
        if ((i % rank_size(fit) == 0) != constants)
            continue;
        Term *unknown = term_symbol(prover, i);
        terms_push(prover, &bounds, term_at_least_number(prover, unknown, int_small(-most)));
        terms_push(prover, &bounds, term_at_most_number(prover, unknown, int_small(most)));
    }
    return term_all(prover, &bounds);
}

void fit_tidy(Prover *prover, RankFit *fit) {
    static const intptr_t sizes[] = {1, 2, 4, 12, 100};
    uint64_t deadline = effort_spent(prover) + EFFORT_OF_TIDYING;
    for (int constants = 0; constants <= 1; constants++) {
        for (size_t i = 0; i < sizeof sizes / sizeof sizes[0]; i++)
            if (effort_spent(prover) >= deadline ||
                refit(prover, fit, are_small(prover, fit, constants, sizes[i])))
                break;
        for (size_t i = 0; i < unknown_count(fit) && effort_spent(prover) < deadline; i++) {
            if ((i % rank_size(fit) == 0) != constants)
                continue;
            Term *absent = term_equal_zero(prover, term_symbol(prover, i));
            if (int_is_zero(fit->model[i]))
                fit->demands = term_and(prover, fit->demands, absent);
            else
                refit(prover, fit, absent);
        }
    }
}

void fit_add_ranks(Prover *prover, const RankFit *fit, size_t piece, TermList *ranks) {
    for (size_t phase = 0; phase < fit->phases && place_of(fit, piece) < fit->piece_count;
         phase++) {
        const Int *numbers = fit->model + first_unknown(fit, piece, phase);
        Term *rank = term_number(prover, numbers[0]);
        for (size_t i = 1; i < rank_size(fit); i++)
            rank = term_add(prover, rank,
                            term_scale(prover, numbers[i], fit->passages.variables.items[i - 1]));
        terms_push(prover, ranks, rank);
    }
}
