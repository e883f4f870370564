// The one check on which a summary rests. Let Fₙ give each case's result where its unfoldings are
// at most n, and ⊥ elsewhere. For every case and every path from it:
//
//   - an exit has the case's result, and the case's unfoldings are 1;
//   - a round leads into cases with the same result, whose unfoldings are one less.
//
// With unfoldings ≥ 1, that is F₀ = ⊥ and Γ(Fₙ) = Fₙ₊₁. A case of ⊥ thus leads only to ⊥. Where
// there are no unfoldings it shows the result to be a fixed point, and a ranking shows that the
// loop ends.
//
// A value is read as a fraction. As it is proved equal to the loop's result, it is whole.
#include "algebra/linear.h"
#include "reason/rankings/ranking.h"
#include "reason/summary/paths.h"
#include "reason/summary/simplify.h"

typedef struct Claim {
    SummaryCase item;
    Fraction *values;
    bool refuted;
    bool *leads_to; // by claim
} Claim;

typedef struct Checker {
    Prover *prover;
    const Paths *paths;
    size_t width;
    Claim *claims;
    size_t count;
} Checker;

static Term *after(const Checker *checker, const SummaryCase *round, Term *term) {
    return term_substitute(checker->prover, term, round->values, checker->width);
}

// Whether the claim's result is that of `next`: an exit's, or a claim's after a round.
static bool result_agrees(const Checker *checker, Region *region, const Claim *claim,
                          const Claim *next, const SummaryCase *round) {
    Prover *prover = checker->prover;
    const SummaryCase *item = &claim->item;
    if (!cases_end_alike(item, &next->item))
        return false;
    if (item->unfoldings) {
        if (!next->item.unfoldings)
            return false;
        Term *unfoldings = round
                               ? term_plus(prover, after(checker, round, next->item.unfoldings), 1)
                               : next->item.unfoldings;
        if (!region_equal(region, item->unfoldings, unfoldings))
            return false;
        region = region_with(region, term_equal(prover, item->unfoldings, unfoldings));
    }
    for (size_t i = 0; item->values && i < checker->width; i++) {
        if (!item->values[i])
            continue;
        if (!next->item.values[i])
            return false;
        Fraction mine = claim->values[i];
        Fraction theirs = round ? (Fraction){after(checker, round, next->values[i].numerator),
                                             after(checker, round, next->values[i].denominator)}
                                : fraction_whole(prover, next->item.values[i]);
        if (!region_equal(region, term_multiply(prover, mine.numerator, theirs.denominator),
                          term_multiply(prover, theirs.numerator, mine.denominator)))
            return false;
    }
    return true;
}

// The claims that the points lead to come first, so that most of the others need not be asked
// about.
static bool round_agrees(const Checker *checker, Region *region, Claim *claim,
                         const SummaryCase *round) {
    Prover *prover = checker->prover;
    bool *tried = prover_allocate(prover, checker->count, sizeof(bool));
    Term *missed = term_truth(prover, true);
    for (Answer more; (more = region_allows(region, missed)) != ANSWER_NO;) {
        Term *into = NULL;
        size_t next = 0;
        for (; next < checker->count; next++) {
            into = after(checker, round, checker->claims[next].item.when);
            if (!tried[next] &&
                (more == ANSWER_UNKNOWN ||
                 region_refutes(region, term_not(prover, term_and(prover, missed, into)))))
                break;
        }
        if (next == checker->count)
            return false;
        tried[next] = true;
        missed = term_and(prover, missed, term_not(prover, into));
        if (region_allows(region, into) == ANSWER_NO)
            continue;
        claim->leads_to[next] = true;
        if (!result_agrees(checker, region_with(region, into), claim, &checker->claims[next],
                           round))
            return false;
    }
    return true;
}

bool round_keeps(Region *region, const SummaryCase *round, size_t width, Term *fact) {
    Prover *prover = region->prover;
    Term *next = term_substitute(prover, fact, round->values, width);
    return next->kind == TERM_EQUAL
               ? region_equal(region, next->parts[0], term_number(prover, next->number))
               : region_implies(region, next);
}

static bool stays_in_region(const Paths *paths) {
    const TermList *facts = &paths->region->known;
    for (size_t r = 0; r < paths->rounds.count && facts->count > 0; r++) {
        Region *region = region_with(paths->region, paths->rounds.cases[r].when);
        for (size_t i = 0; i < facts->count; i++)
            if (!round_keeps(region, &paths->rounds.cases[r], paths->rounds.width, facts->items[i]))
                return false;
    }
    return true;
}

static bool is_nonzero(Region *region, Term *term) {
    Prover *prover = region->prover;
    Sum sum = term_as_sum(&term);
    Term *product = sum.count == 1 && int_is_zero(sum.constant) ? sum.monomials[0] : term;
    TermList factors = monomial_factors(&product);
    for (size_t i = 0; i < factors.count; i++)
        if (!region_implies(region, term_not(prover, term_equal_zero(prover, factors.items[i]))))
            return false;
    return true;
}

static bool claim_holds(const Checker *checker, Claim *claim) {
    Prover *prover = checker->prover;
    const Paths *paths = checker->paths;
    Region *region = region_with(paths->region, claim->item.when);
    Term *unfoldings = claim->item.unfoldings;
    if (!region_implies(region, term_or(prover, piecewise_domain(prover, &paths->exits),
                                        piecewise_domain(prover, &paths->rounds))))
        return false;
    for (size_t i = 0; claim->item.values && i < checker->width; i++)
        if (claim->item.values[i] && !is_nonzero(region, claim->values[i].denominator))
            return false;
    for (size_t i = 0; i < paths->exits.count; i++) {
        const SummaryCase *exit = &paths->exits.cases[i];
        if (region_allows(region, exit->when) != ANSWER_NO &&
            !result_agrees(checker, region_with(region, exit->when), claim, &(Claim){.item = *exit},
                           NULL))
            return false;
    }
    for (size_t i = 0; i < paths->rounds.count; i++) {
        const SummaryCase *round = &paths->rounds.cases[i];
        if (region_allows(region, round->when) != ANSWER_NO &&
            !round_agrees(checker, region_with(region, round->when), claim, round))
            return false;
    }
    return !unfoldings ||
           region_implies(region, term_at_least_number(prover, unfoldings, int_small(1)));
}

// ---- Ending, where the unfoldings are not known -------------------------------------------------

static bool needs_ranking(const Claim *claim) {
    return !claim->refuted && !claim->item.unfoldings && !case_is_bottom(&claim->item);
}

// The graph has a location for each claim. The others lead to none of these, and are left out.
static void rank(const Checker *checker) {
    Prover *prover = checker->prover;
    const Paths *paths = checker->paths;
    size_t count = LOCATION_START + checker->count;
    Graph graph = {.width = checker->width,
                   .locations = prover_allocate(prover, count, sizeof(Location)),
                   .count = count,
                   .first = LOCATION_START,
                   .outermost = LOCATION_START};
    Term **conditions = prover_allocate(prover, count, sizeof(Term *));
    for (size_t i = 0; i < count; i++)
        conditions[i] = term_truth(prover, false);
    bool needed = false;
    for (size_t i = 0; i < checker->count; i++) {
        const Claim *claim = &checker->claims[i];
        Location *location = &graph.locations[LOCATION_START + i];
        if (!needs_ranking(claim))
            continue;
        needed = true;
        location->known = conditions[LOCATION_START + i] =
            term_and(prover, term_all(prover, &paths->region->known), claim->item.when);
        location->stays = claim->item.when;
        for (size_t j = 0; j < checker->count; j++)
            for (size_t r = 0; r < paths->rounds.count && claim->leads_to[j] &&
                               needs_ranking(&checker->claims[j]);
                 r++) {
                const SummaryCase *round = &paths->rounds.cases[r];
                graph_add_edge(
                    prover, location,
                    (Edge){.to = LOCATION_START + j,
                           .when = term_and(prover, round->when,
                                            after(checker, round, checker->claims[j].item.when)),
                           .after = round->values});
            }
    }
    if (!needed)
        return;
    graph_find_deciding(prover, &graph, SIZE_MAX);
    // The sum of the variables is quick to try, and reads better than a tuple.
    TermList *sums = prover_allocate(prover, count, sizeof *sums);
    Term *sum = term_small(prover, 0);
    for (size_t i = 0; i < graph.deciding.count; i++)
        sum = term_add(prover, sum, graph.deciding.items[i]);
    for (size_t i = LOCATION_START; i < count; i++)
        if (graph.locations[i].edge_count > 0)
            terms_push(prover, &sums[i], sum);
    const TermList *ranks = ranking_is_proved(prover, &graph, conditions, sums)
                                ? sums
                                : find_ranking(prover, &graph, conditions);
    for (size_t i = 0; i < checker->count; i++) {
        Claim *claim = &checker->claims[i];
        if (needs_ranking(claim) && ranks)
            claim->item.ranks = ranks[LOCATION_START + i];
        claim->refuted |= needs_ranking(claim) && !ranks;
    }
}

// ---- All cases ----------------------------------------------------------------------------------

// A guess may be wrong about what is exact, too.
static Claim claim_of(const Checker *checker, SummaryCase item) {
    Prover *prover = checker->prover;
    Claim claim = {.values = prover_allocate(prover, checker->width, sizeof(Fraction)),
                   .leads_to = prover_allocate(prover, checker->count, sizeof(bool))};
    item.when = term_without_promises(prover, item.when);
    item.unfoldings = item.unfoldings ? term_without_promises(prover, item.unfoldings) : NULL;
    if (item.values)
        item.values = prover_copy(prover, item.values, checker->width, sizeof(Term *));
    for (size_t i = 0; item.values && i < checker->width; i++)
        if (item.values[i]) {
            claim.values[i] = term_as_one_fraction(prover, item.values[i]);
            item.values[i] = fraction_term(prover, claim.values[i]);
        }
    claim.item = item;
    return claim;
}

static void refute_dependents(const Checker *checker) {
    for (size_t round = 0; round < checker->count; round++)
        for (size_t i = 0; i < checker->count; i++)
            for (size_t j = 0; j < checker->count; j++)
                checker->claims[i].refuted |=
                    checker->claims[i].leads_to[j] && checker->claims[j].refuted;
}

Piecewise proved_cases(const Paths *paths, const Piecewise *guess) {
    Prover *prover = paths->region->prover;
    if (!stays_in_region(paths))
        return (Piecewise){.width = guess->width};
    Checker checker = {prover, paths, guess->width,
                       prover_allocate(prover, guess->count, sizeof(Claim)), guess->count};
    for (size_t i = 0; i < guess->count; i++)
        checker.claims[i] = claim_of(&checker, guess->cases[i]);
    for (size_t i = 0; i < guess->count; i++)
        checker.claims[i].refuted =
            patience_is_over(prover) || !claim_holds(&checker, &checker.claims[i]);
    refute_dependents(&checker);
    rank(&checker);
    refute_dependents(&checker);
    Piecewise proved = {.width = guess->width};
    for (size_t i = 0; i < guess->count; i++)
        if (!checker.claims[i].refuted)
            piecewise_add(prover, &proved, checker.claims[i].item);
    return proved;
}
