#include "reason/summary/paths.h"

#include "algebra/linear.h"

// One unfolding from any state, before it is taken apart.
typedef struct Unfolding {
    Flow round;
    Flow left;
    Flow returned;
} Unfolding;

static void mark_symbols(Prover *prover, Term *term, bool *marked) {
    TermList symbols = subterms(prover, term, term_is_symbol);
    for (size_t i = 0; i < symbols.count; i++)
        marked[term_symbol_index(symbols.items[i])] = true;
}

// Adds the variables from which those that are marked get their values.
static void mark_sources(Prover *prover, const Flow *round, bool *marked) {
    TermList symbols = {0};
    for (size_t i = 0; i < round->count; i++)
        if (marked[i])
            terms_push(prover, &symbols, term_symbol(prover, i));
    for (size_t i = 0; i < symbols.count; i++) {
        size_t variable = term_symbol_index(symbols.items[i]);
        marked[variable] = true;
        term_collect(prover, round->values[variable], term_is_symbol, &symbols);
    }
}

// False if it depends on more than the state: on input, or on what an inner loop's outline lacks.
static bool unfold_once(const Executor *given, const Com *loop, LoopRule *rule,
                        Unfolding *unfolding) {
    Prover *prover = given->prover;
    Executor executor = {.prover = prover, .program = given->program, .loop_rule = rule};
    size_t width = given->program->slot_count;
    unfolding->round = flow_start(prover, width, false);
    unfolding->left = execute_unfolding(&executor, loop, &unfolding->round);
    unfolding->returned = flow_copy(prover, &unfolding->left);
    unfolding->returned.running = term_truth(prover, false);
    flow_land(prover, &unfolding->returned, JUMP_BACK);

    const Flow *flows[] = {&unfolding->round, &unfolding->left, &unfolding->returned};
    bool closed = unfolding->round.most_read == 0;
    for (Stop stop = 0; stop < STOP_COUNT; stop++)
        closed = closed && term_is_over_first(prover, unfolding->round.stops[stop], width);
    for (size_t i = 0; i < 3; i++) {
        closed = closed && term_is_over_first(prover, flows[i]->running, width);
        for (size_t j = 0; j < width; j++)
            closed = closed && term_is_over_first(prover, flows[i]->values[j], width);
    }
    return closed;
}

// Takes out the tests whose outcome makes no difference, such as the one before a `continue`.
static Term *without_idle_tests(Region *region, Term *condition) {
    Prover *prover = region->prover;
    TermList tests = subterms(prover, condition, term_is_atom);
    for (size_t i = 0; i < tests.count && tests.count > 1; i++) {
        Term *yes = term_replace(prover, condition, tests.items[i], term_truth(prover, true));
        Term *no = term_replace(prover, condition, tests.items[i], term_truth(prover, false));
        if (region_implies(region, term_iff(prover, yes, no)))
            condition = yes;
    }
    return condition;
}

// When division rounds towards zero, x % 2 = 1 comes round regularly only while x is not negative.
static Term *sign_that_matters(Prover *prover, const Flow *round) {
    TermList tests = subterms(prover, round->running, term_is_atom);
    for (size_t i = 0; i < round->count; i++)
        term_collect(prover, round->values[i], term_is_atom, &tests);
    for (size_t i = 0; i < tests.count && prover->rounding == ROUND_TRUNCATE; i++) {
        const Term *test = tests.items[i];
        if (test->parts[0]->kind == TERM_REMAINDER &&
            (test->kind != TERM_EQUAL || !int_is_zero(test->number)))
            return term_at_least_number(prover, test->parts[0]->parts[0], int_small(0));
    }
    return term_truth(prover, true);
}

// Makes the choices in a path's values that its condition settles.
static void settle_choices(const Region *outer, SummaryCase *path, size_t width) {
    Prover *prover = outer->prover;
    Region *region = region_with(outer, path->when);
    for (size_t i = 0; i < width; i++) {
        TermList tests = subterms(prover, path->values[i], term_is_atom);
        for (size_t j = 0; j < 2 * tests.count; j++) {
            Term *test = tests.items[j / 2];
            if (region_implies(region, j % 2 ? test : term_not(prover, test)))
                path->values[i] =
                    term_replace(prover, path->values[i], test, term_truth(prover, j % 2));
        }
    }
}

// With `finely`, no value is left with a choice in it; otherwise no deciding one is.
static Paths split_paths(const Unfolding *unfolding, Paths paths, bool finely) {
    Region *region = paths.region;
    Prover *prover = region->prover;
    const Flow *round = &unfolding->round;
    Term *one = term_small(prover, 1);
    Term *goes_round = without_idle_tests(region, round->running);
    bool *deciding = prover_allocate(prover, round->count, sizeof(bool));
    mark_symbols(prover, goes_round, deciding);
    mark_sources(prover, round, deciding);
    const bool *chosen = finely ? NULL : deciding;

    paths.rounds = paths.exits = (Piecewise){.width = round->count};
    for (size_t i = 0; i < 2; i++) {
        const Flow *out = i == 0 ? &unfolding->left : &unfolding->returned;
        piecewise_split(
            region, &paths.exits,
            (SummaryCase){
                .when = out->running, .unfoldings = one, .values = out->values, .returns = i == 1},
            chosen);
    }
    piecewise_add_stops(region, &paths.exits, round, one);
    Term *natural = finely ? sign_that_matters(prover, round) : term_truth(prover, true);
    for (size_t i = 0; i < 2; i++, natural = term_not(prover, natural))
        piecewise_split(
            region, &paths.rounds,
            (SummaryCase){.when = term_and(prover, goes_round, natural), .values = round->values},
            chosen);

    for (size_t i = 0; i < paths.rounds.count && !finely; i++)
        settle_choices(region, &paths.rounds.cases[i], round->count);

    mark_symbols(prover, piecewise_domain(prover, &paths.rounds), deciding);
    mark_symbols(prover, piecewise_domain(prover, &paths.exits), deciding);
    mark_sources(prover, round, deciding);
    paths.deciding = deciding;
    return paths;
}

bool loop_paths(const Executor *executor, const Com *loop, Term *within, Paths *fine,
                Paths *coarse) {
    Prover *prover = executor->prover;
    Unfolding unfolding;
    if (!unfold_once(executor, loop, execute_outlined, &unfolding) &&
        !unfold_once(executor, loop, execute_summarised, &unfolding))
        return false;
    Paths paths = {0};
    for (const Printed *item = unfolding.round.printed; item; item = item->before)
        *(fragments_are_special(&item->fragments, SPECIAL_RESULT) ? &paths.gives_result
                                                                  : &paths.prints) = true;
    paths.k = fresh_symbol(prover);
    paths.unknown = fresh_symbol(prover);
    paths.region = region_of(prover, within);
    *fine = split_paths(&unfolding, paths, true);
    if (coarse)
        *coarse = split_paths(&unfolding, paths, false);
    return true;
}

size_t round_at(const Paths *paths, const Int *point) {
    size_t at = 0;
    while (at < paths->rounds.count &&
           !point_meets(paths->region->prover, point, paths->rounds.cases[at].when))
        at++;
    return at;
}

const Int *values_at(const Paths *paths, const Int *point, Term *const *values,
                     const bool *wanted) {
    Prover *prover = paths->region->prover;
    Int *next = prover_allocate(prover, paths->rounds.width, sizeof(Int));
    for (size_t i = 0; i < paths->rounds.width; i++)
        if ((!wanted || wanted[i]) && !int_is_set(next[i] = point_value(prover, point, values[i])))
            return NULL;
    return next;
}
