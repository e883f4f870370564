// Where phases do not tell the result, as in Euclid's algorithm, some runs may: a final value is
// looked for among the sums of start values, their gcds, and one more term. Nothing here is
// trusted.
#include "algebra/definitions.h"
#include "algebra/fraction.h"
#include "algebra/linear.h"
#include "reason/summary/paths.h"

enum {
    MAX_RUNS = 120,
    FITTED_RUNS = 30, // the others only test the fit
    FEWEST_RUNS = 8,
    LONGEST_RUN = 250,
    MAX_VARIABLES = 7,
    MAX_SIGNS = 3,
    WANDERING_BITS = 4,
};

typedef struct Runs {
    const Paths *paths;
    const Int *starts[MAX_RUNS];
    const Int *ends[MAX_RUNS]; // the values, and then the unfoldings
    size_t count;
    size_t endless;
    size_t others; // that met an error
    bool wanders;  // a deciding value rose far above the start's, so that no ranking is likely
} Runs;

static uint64_t deciding_bits(const Paths *paths, const Int *point) {
    uint64_t bits = 0;
    for (size_t i = 0; i < paths->rounds.width; i++)
        if (paths->deciding[i] && int_bits(point[i]) > bits)
            bits = int_bits(point[i]);
    return bits;
}

static void run_from(Runs *runs, const Int *start) {
    const Paths *paths = runs->paths;
    Prover *prover = paths->region->prover;
    const Int *point = start;
    intptr_t unfoldings = 1;
    for (size_t round; point && (round = round_at(paths, point)) < paths->rounds.count;) {
        runs->wanders |= deciding_bits(paths, point) > deciding_bits(paths, start) + WANDERING_BITS;
        point = ++unfoldings <= LONGEST_RUN
                    ? values_at(paths, point, paths->rounds.cases[round].values, NULL)
                    : NULL;
    }
    runs->endless += !point;
    for (size_t i = 0; point && i < paths->exits.count; i++) {
        const SummaryCase *exit = &paths->exits.cases[i];
        if (!point_meets(prover, point, exit->when))
            continue;
        const Int *values = exit->values ? values_at(paths, point, exit->values, NULL) : NULL;
        if (!values) {
            runs->others++;
            return;
        }
        Int *end = prover_allocate(prover, paths->rounds.width + 1, sizeof(Int));
        for (size_t j = 0; j < paths->rounds.width; j++)
            end[j] = values[j];
        end[paths->rounds.width] = int_small(unfoldings);
        runs->starts[runs->count] = start;
        runs->ends[runs->count++] = end;
    }
}

static Runs runs_in(const Paths *paths, const Region *region) {
    Runs runs = {.paths = paths};
    for (size_t i = 0;
         i < region->points.count && runs.count < MAX_RUNS && runs.endless < FEWEST_RUNS; i++)
        run_from(&runs, region->points.items[i]);
    return runs;
}

// ---- Fitting one value --------------------------------------------------------------------------

// A vector is a sum, in which any atoms will do for the coordinates.
static Term *with_coordinate(const Runs *runs, Term *vector, size_t run, Int value) {
    Prover *prover = runs->paths->region->prover;
    Term *coordinate = term_fib(prover, term_plus(prover, runs->paths->k, (intptr_t)run));
    return vector && int_is_set(value)
               ? term_add(prover, vector, term_scale(prover, value, coordinate))
               : NULL;
}

typedef struct Basis {
    TermList terms;
    TermList vectors;
} Basis;

static void add_to_basis(const Runs *runs, Basis *basis, Term *term) {
    Prover *prover = runs->paths->region->prover;
    Term *vector = term_small(prover, 0);
    for (size_t i = 0; i < runs->count && i < FITTED_RUNS; i++)
        vector = with_coordinate(runs, vector, i, point_value(prover, runs->starts[i], term));
    if (vector) {
        terms_push(prover, &basis->terms, term);
        terms_push(prover, &basis->vectors, vector);
    }
}

static Term *combination(const Runs *runs, size_t variable, const Basis *basis, Term *target) {
    Prover *prover = runs->paths->region->prover;
    Int *weights = prover_allocate(prover, basis->terms.count, sizeof(Int));
    Int denominator = {0};
    if (!express_linearly(prover, target, &basis->vectors, weights, &denominator) ||
        int_bits(denominator) > 2)
        return NULL;
    Term *sum = term_small(prover, 0);
    for (size_t i = 0; i < basis->terms.count; i++)
        sum = term_add(prover, sum, term_scale(prover, weights[i], basis->terms.items[i]));
    sum = fraction_term(prover, fraction_of(prover, sum, term_number(prover, denominator)));
    for (size_t i = FITTED_RUNS; i < runs->count; i++)
        if (!int_equal(point_value(prover, runs->starts[i], sum), runs->ends[i][variable]))
            return NULL;
    return sum;
}

// The symbols on which the variable's final value can depend. `width` stands for the unfoldings.
static TermList influences(const Paths *paths, size_t variable) {
    Prover *prover = paths->region->prover;
    TermList symbols = {0};
    for (size_t i = 0; i < paths->rounds.width; i++)
        if (paths->deciding[i] || i == variable)
            terms_push(prover, &symbols, term_symbol(prover, i));
    for (size_t i = 0; i < symbols.count; i++)
        for (size_t j = 0; j < paths->rounds.count; j++)
            term_collect(prover, paths->rounds.cases[j].values[term_symbol_index(symbols.items[i])],
                         term_is_symbol, &symbols);
    return symbols;
}

// What repeated squaring and doubling leave in the variable.
static TermList lone_guesses(const Paths *paths, const TermList *symbols, Term *own) {
    Prover *prover = paths->region->prover;
    Term *two = term_small(prover, 2);
    TermList guesses = {0};
    for (size_t i = 0; i < symbols->count; i++) {
        Term *leading_bit = term_power(prover, two, term_ilog(prover, two, symbols->items[i]));
        terms_push(prover, &guesses, term_multiply(prover, own, leading_bit));
        terms_push(prover, &guesses, term_power(prover, own, leading_bit));
        for (size_t j = 0; j < symbols->count; j++)
            terms_push(prover, &guesses,
                       term_multiply(prover, own,
                                     term_power(prover, symbols->items[j], symbols->items[i])));
    }
    return guesses;
}

// Products; and how often a counter that a test sends back to 0 has been round, and where it is.
static TermList further_summands(const Paths *paths, const TermList *symbols, Term *turns) {
    Prover *prover = paths->region->prover;
    TermList summands = {0};
    TermList tests = subterms(prover, piecewise_domain(prover, &paths->rounds), term_is_atom);
    for (size_t i = 0; i < symbols->count; i++) {
        Term *u = symbols->items[i];
        TermList thresholds = turns ? thresholds_of(prover, u, &tests) : (TermList){0};
        for (size_t j = 0; j < 2 * thresholds.count; j++) {
            Term *period = term_plus(prover, thresholds.items[j / 2], (intptr_t)(j % 2));
            Term *reached = term_add(prover, u, turns);
            terms_include(prover, &summands, term_divide(prover, reached, period));
            terms_include(prover, &summands, term_remainder(prover, reached, period));
        }
        for (size_t j = 0; j <= i; j++)
            terms_push(prover, &summands, term_multiply(prover, u, symbols->items[j]));
    }
    return summands;
}

// `turns` is NULL if their number is not known.
static Term *fit(const Runs *runs, size_t variable, Term *turns) {
    const Paths *paths = runs->paths;
    Prover *prover = paths->region->prover;
    TermList symbols = influences(paths, variable);
    if (symbols.count > MAX_VARIABLES)
        return NULL;
    Term *target = term_small(prover, 0);
    for (size_t i = 0; i < runs->count && i < FITTED_RUNS; i++)
        target = with_coordinate(runs, target, i, runs->ends[i][variable]);
    Basis basis = {0};
    add_to_basis(runs, &basis, term_small(prover, 1));
    for (size_t i = 0; i < symbols.count; i++)
        add_to_basis(runs, &basis, symbols.items[i]);
    for (size_t i = 0; i < paths->rounds.width; i++)
        for (size_t j = 0; j < i; j++)
            if (paths->deciding[i] && paths->deciding[j])
                add_to_basis(runs, &basis,
                             term_gcd(prover, term_symbol(prover, j), term_symbol(prover, i)));
    Term *fitted = combination(runs, variable, &basis, target);
    if (fitted || variable == paths->rounds.width)
        return fitted;
    TermList guesses = lone_guesses(paths, &symbols, term_symbol(prover, variable));
    size_t lone = guesses.count;
    TermList summands = further_summands(paths, &symbols, turns);
    for (size_t i = 0; i < lone + summands.count && !fitted; i++) {
        Basis more = i < lone ? (Basis){0} : basis;
        more.terms.capacity = more.terms.count;
        more.vectors.capacity = more.vectors.count;
        add_to_basis(runs, &more, i < lone ? guesses.items[i] : summands.items[i - lone]);
        fitted = combination(runs, variable, &more, target);
    }
    return fitted;
}

// ---- Cases --------------------------------------------------------------------------------------

static void fill_in(const Runs *runs, SummaryCase *item) {
    Prover *prover = runs->paths->region->prover;
    size_t width = runs->paths->rounds.width;
    item->values = item->values ? prover_copy(prover, item->values, width, sizeof(Term *))
                                : prover_allocate(prover, width, sizeof(Term *));
    for (size_t i = 0; i < width && runs->count >= FEWEST_RUNS; i++)
        if (!item->values[i])
            item->values[i] =
                fit(runs, i, item->unfoldings ? term_plus(prover, item->unfoldings, -1) : NULL);
}

static bool decides_all(const Paths *paths, const SummaryCase *item) {
    for (size_t i = 0; i < paths->rounds.width; i++)
        if (paths->deciding[i] && !item->values[i])
            return false;
    return true;
}

// Splits the region by signs until the runs in each part agree.
static void guess_region(const Paths *paths, Region *region, const TermList *questions,
                         size_t asked, Piecewise *guess) {
    Prover *prover = region->prover;
    Runs runs = runs_in(paths, region);
    SummaryCase item = {.when = region_beyond(region, paths->region), .stop = STOP_BOTTOM};
    bool ends = runs.count >= FEWEST_RUNS && runs.endless == 0 && runs.others == 0;
    if (ends) {
        item.unfoldings = fit(&runs, paths->rounds.width, NULL);
        fill_in(&runs, &item);
    }
    bool settled = ends ? decides_all(paths, &item) && (item.unfoldings || !runs.wanders)
                        : runs.count + runs.others == 0;
    for (; !settled && asked < questions->count; asked++) {
        Term *yes = questions->items[asked];
        Term *no = term_not(prover, yes);
        if (region_allows(region, yes) == ANSWER_YES && region_allows(region, no) == ANSWER_YES) {
            guess_region(paths, region_with(region, yes), questions, asked + 1, guess);
            guess_region(paths, region_with(region, no), questions, asked + 1, guess);
            return;
        }
    }
    if (settled)
        piecewise_add(prover, guess, item);
}

// A counter that is past the value for which a branch tests never takes that branch.
static Term *before_a_reset(const Paths *paths) {
    Prover *prover = paths->region->prover;
    for (size_t i = 0; i < paths->rounds.count; i++) {
        TermList conjuncts = conjuncts_of(prover, paths->rounds.cases[i].when);
        for (size_t j = 0; j < conjuncts.count; j++) {
            const Term *test = conjuncts.items[j];
            if (test->kind == TERM_EQUAL && !term_is_division(test->parts[0]))
                return term_at_most_number(prover, test->parts[0], test->number);
        }
    }
    return term_truth(prover, true);
}

Piecewise guess_by_runs(const Paths *paths, const Piecewise *guess) {
    Prover *prover = paths->region->prover;
    Piecewise better = {.width = guess->width};
    for (size_t i = 0; i < guess->count; i++) {
        SummaryCase item = guess->cases[i];
        if (!case_is_complete(&item, guess->width)) {
            Runs runs = runs_in(paths, region_with(paths->region, item.when));
            fill_in(&runs, &item);
        }
        piecewise_add(prover, &better, item);
    }
    TermList signs = {0};
    Term *zero = term_small(prover, 0);
    for (size_t i = 0; i < guess->width && signs.count / 2 < MAX_SIGNS; i++)
        if (paths->deciding[i]) {
            terms_push(prover, &signs, term_less(prover, zero, term_symbol(prover, i)));
            terms_push(prover, &signs, term_less(prover, term_symbol(prover, i), zero));
        }
    Piecewise gaps = {.width = guess->width};
    Term *uncovered = term_not(prover, piecewise_domain(prover, guess));
    Term *before = before_a_reset(paths);
    for (size_t side = 0; side < 2; side++, before = term_not(prover, before)) {
        Piecewise some = {.width = guess->width};
        piecewise_split(paths->region, &some,
                        (SummaryCase){.when = term_and(prover, before, uncovered)}, NULL);
        some = piecewise_simplified(paths->region, &some);
        for (size_t i = 0; i < some.count; i++)
            piecewise_add(prover, &gaps, some.cases[i]);
    }
    for (size_t i = 0; i < gaps.count; i++)
        guess_region(paths, region_with(paths->region, gaps.cases[i].when), &signs, 0, &better);
    return better;
}
