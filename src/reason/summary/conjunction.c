#include "reason/summary/conjunction.h"

#include "algebra/linear.h"
#include "algebra/print.h"
#include "reason/summary/simplify.h"

// Those that cannot fail come first, and the two bounds of an interval side by side.
static Term *conjunction_of(Prover *prover, const TermList *conjuncts) {
    TermList gathered = gather_bounds(prover, conjuncts);
    Term *whole = term_truth(prover, true);
    for (int partial = 0; partial <= 1; partial++)
        for (size_t i = 0; i < gathered.count; i++) {
            Term *part = gathered.items[i];
            if (i + 1 < gathered.count && are_interval(part, gathered.items[i + 1]))
                part = term_and(prover, part, gathered.items[++i]);
            if (term_is_true(term_is_defined(prover, part)) != partial)
                whole = term_and(prover, whole, part);
        }
    return whole;
}

// Whether each conjunct takes only operations that those before it show to be inside their domains.
static bool reads_well(Region *region, const TermList *conjuncts) {
    Prover *prover = region->prover;
    TermList ordered = conjuncts_of(prover, conjunction_of(prover, conjuncts));
    for (size_t i = 0; i < ordered.count; i++)
        if (!region_implies(region,
                            term_implies(prover, term_all(prover, &(TermList){ordered.items, i, i}),
                                         term_is_defined(prover, ordered.items[i]))))
            return false;
    return true;
}

Term *widen_conjunction(Region *region, TermList conjuncts, Term *bound) {
    Prover *prover = region->prover;
    TermList needed = {0};
    for (;;) {
        Term *longest = NULL;
        for (size_t i = 0; i < conjuncts.count; i++)
            if (!terms_contain(&needed, conjuncts.items[i]) &&
                (!longest || term_length(conjuncts.items[i]) > term_length(longest)))
                longest = conjuncts.items[i];
        if (!longest)
            return conjunction_of(prover, &conjuncts);
        TermList rest = terms_without(prover, &conjuncts, &(TermList){&longest, .count = 1});
        if (region_implies(
                region, term_implies(prover, term_all(prover, &rest), bound ? bound : longest)) &&
            (reads_well(region, &rest) ||
             (!term_is_true(term_is_defined(prover, longest)) && !reads_well(region, &conjuncts))))
            conjuncts = rest;
        else
            terms_push(prover, &needed, longest);
    }
}

// What may say the same more plainly: x = 2 for x % 2 = 0 and 1 < x < 4, and x % 5 = 0 for
// (x + 4) % 5 > 3.
static void add_plain_facts(Region *inside, Term *conjunction, TermList *facts) {
    Prover *prover = inside->prover;
    TermList terms = subterms(prover, conjunction, term_is_symbol);
    TermList remainders = subterms(prover, conjunction, term_is_remainder);
    for (size_t i = 0; i < remainders.count; i++)
        if (remainders.items[i]->parts[0]->kind != TERM_NUMBER)
            terms_include(
                prover, &terms,
                term_remainder(prover, term_factor(prover, remainders.items[i]->parts[0]).primitive,
                               remainders.items[i]->parts[1]));
    for (size_t i = 0; i < terms.count; i++) {
        Term *number = region_constant(inside, terms.items[i]);
        if (number)
            add_conjuncts(prover, term_equal(prover, terms.items[i], number), facts);
    }
}

Term *shorten_conjunction(Region *region, Term *conjunction) {
    Prover *prover = region->prover;
    TermList given = conjuncts_of(prover, conjunction);
    TermList conjuncts = {0};
    Region *inside = region;
    for (size_t i = 0; i < given.count; i++) {
        Term *literal = simplify_comparison(inside, given.items[i]);
        add_conjuncts(prover, literal, &conjuncts);
        inside = region_with(inside, literal);
    }
    add_plain_facts(inside, term_all(prover, &conjuncts), &conjuncts);
    // Among the naturals, x ≠ 0 and x ≠ 1 is x ≥ 2.
    for (size_t i = 0; i < region->known.count; i++) {
        const Term *bound = literal_comparison(region->known.items[i]);
        if (bound && term_is_symbol(bound->parts[0]) &&
            term_mentions(prover, conjunction, bound->parts[0]))
            terms_include(prover, &conjuncts, region->known.items[i]);
    }
    return widen_conjunction(region, gather_bounds(prover, &conjuncts), NULL);
}

Term *unite_conjunctions(Region *region, Region *const sides[2], Term *const whens[2]) {
    Prover *prover = region->prover;
    TermList shared = {0};
    for (size_t side = 0; side < 2; side++) {
        TermList facts = conjuncts_of(prover, whens[side]);
        for (size_t i = 0; i < facts.count; i++) {
            Term *fact = facts.items[i];
            if (fact->kind == TERM_EQUAL) {
                terms_push(prover, &facts,
                           term_at_least_number(prover, fact->parts[0], fact->number));
                terms_push(prover, &facts,
                           term_at_most_number(prover, fact->parts[0], fact->number));
            }
            if (region_implies(sides[1 - side],
                               term_and(prover, term_is_defined(prover, fact), fact)))
                terms_include(prover, &shared, fact);
        }
    }
    Term *either = term_or(prover, whens[0], whens[1]);
    TermList first = conjuncts_of(prover, whens[0]);
    if (!region_implies(region, term_implies(prover, term_all(prover, &shared), either)) ||
        (!reads_well(region, &shared) && reads_well(region, &first)))
        return NULL;
    return widen_conjunction(region, gather_bounds(prover, &shared), NULL);
}
