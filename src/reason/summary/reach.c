// A loop that has no summary on all states may have one on those that its program can reach.
#include "algebra/linear.h"
#include "reason/summary/paths.h"
#include "reason/summary/simplify.h"

enum { MAX_COMPARED = 6 };

// That left - right is a number, or else its sign.
static void add_relation(Region *region, Term *difference, Term *written, TermList *facts) {
    Prover *prover = region->prover;
    Term *number = region_constant(region, difference);
    if (number) {
        terms_push(prover, facts, term_equal(prover, written, number));
        return;
    }
    for (intptr_t sign = -1; sign <= 1; sign += 2)
        for (intptr_t least = 2; least >= 0; least--)
            if (region_implies(region, term_at_least_number(
                                           prover, term_scale(prover, int_small(sign), difference),
                                           int_small(least)))) {
                terms_push(prover, facts,
                           term_at_least_number(prover,
                                                term_scale(prover, int_small(sign), written),
                                                int_small(least)));
                break;
            }
}

Term *facts_about(Region *region, Term *const *values, const bool *used, size_t count) {
    Prover *prover = region->prover;
    TermList facts = {0};
    size_t compared = 0;
    for (size_t i = 0; i < count; i++) {
        if (!used[i])
            continue;
        add_relation(region, values[i], term_symbol(prover, i), &facts);
        for (size_t j = 0; j < i && compared < MAX_COMPARED; j++)
            if (used[j] && (values[i]->kind != TERM_NUMBER || values[j]->kind != TERM_NUMBER))
                add_relation(region, term_subtract(prover, values[j], values[i]),
                             term_subtract(prover, term_symbol(prover, j), term_symbol(prover, i)),
                             &facts);
        compared++;
    }
    return term_all(prover, &facts);
}

// Where the variables start as numbers and one of them counts the turns, the others are functions
// of that one: s = (r + 1)².
static void add_relations(const Paths *paths, Region *start, const SummaryCase *round,
                          TermList *candidates) {
    Prover *prover = start->prover;
    size_t width = paths->rounds.width;
    ClosedForm form = closed_form(prover, (Turn){width, round->values}, paths->k);
    Term **firsts = prover_allocate(prover, width, sizeof(Term *));
    for (size_t i = 0; i < width; i++) {
        Term *number = region_constant(start, term_symbol(prover, i));
        firsts[i] = number                                       ? number
                    : round->values[i] == term_symbol(prover, i) ? round->values[i]
                                                                 : paths->unknown;
    }
    for (size_t counter = 0; counter < width; counter++) {
        Term *symbol = term_symbol(prover, counter);
        Term *step = term_subtract(prover, round->values[counter], symbol);
        if (firsts[counter]->kind != TERM_NUMBER || step->kind != TERM_NUMBER ||
            int_bits(step->number) != 1)
            continue;
        Term *turns = term_multiply(prover, step, term_subtract(prover, symbol, firsts[counter]));
        for (size_t i = 0; i < width; i++) {
            if (!paths->deciding[i] || !form.polynomial[i])
                continue;
            rewrite_symbols(prover, firsts, width);
            rewrite_set(prover, paths->k, turns);
            Term *gap = fraction_read(prover, term_subtract(prover, rewrite(prover, form.values[i]),
                                                            term_symbol(prover, i)))
                            .numerator;
            if (!term_mentions(prover, gap, paths->unknown))
                add_conjuncts(prover, term_equal_zero(prover, gap), candidates);
        }
        return;
    }
}

static TermList candidates_from(const Paths *paths, Term *assumed) {
    Prover *prover = paths->region->prover;
    size_t width = paths->rounds.width;
    Region *start = region_with(paths->region, assumed);
    TermList candidates = conjuncts_of(prover, assumed);
    add_conjuncts(
        prover, facts_about(start, flow_start(prover, width, false).values, paths->deciding, width),
        &candidates);
    for (size_t i = 0, given = candidates.count; i < given; i++) {
        const Term *comparison = literal_comparison(candidates.items[i]);
        for (intptr_t bound = -2; comparison && bound <= 2; bound++) {
            Int k = bound == 2 ? comparison->number : int_small(bound == -2 ? 0 : bound);
            terms_include(prover, &candidates,
                          term_at_least_number(prover, comparison->parts[0], k));
            terms_include(prover, &candidates,
                          term_at_most_number(prover, comparison->parts[0], k));
        }
    }
    for (size_t i = 0; i < paths->rounds.count; i++)
        add_relations(paths, start, &paths->rounds.cases[i], &candidates);
    TermList initial = {0};
    for (size_t i = 0; i < candidates.count; i++)
        if (literal_comparison(candidates.items[i]) && region_implies(start, candidates.items[i]))
            terms_push(prover, &initial, candidates.items[i]);
    return initial;
}

// Drops the candidates that a round may break, until none does.
Term *reachable_from(const Paths *paths, Term *assumed) {
    Prover *prover = paths->region->prover;
    TermList facts = candidates_from(paths, assumed);
    for (size_t before = SIZE_MAX; facts.count < before;) {
        before = facts.count;
        for (size_t r = 0; r < paths->rounds.count; r++) {
            const SummaryCase *round = &paths->rounds.cases[r];
            Region *region =
                region_with(paths->region, term_and(prover, term_all(prover, &facts), round->when));
            TermList kept = {0};
            for (size_t i = 0; i < facts.count; i++)
                if (round_keeps(region, round, paths->rounds.width, facts.items[i]))
                    terms_push(prover, &kept, facts.items[i]);
            facts = kept;
        }
    }
    return shorten_conjunction(paths->region, term_all(prover, &facts));
}
