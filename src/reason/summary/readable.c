// Makes a function by cases as short as a person would write it. Every step is proved.
#include "algebra/linear.h"
#include "algebra/print.h"
#include "reason/summary/piecewise.h"
#include "reason/summary/simplify.h"

enum { SIMILAR_LENGTH = 6, EFFORT_FOR_READING = 3000 };

// ---- Conditions ---------------------------------------------------------------------------------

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

// Drops the conjuncts that are not needed to stay within `bound`, the longest first.
static Term *widened(Region *region, TermList conjuncts, Term *bound) {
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
        TermList rest = {0};
        TermList total = {0};
        for (size_t i = 0; i < conjuncts.count; i++) {
            Term *conjunct = conjuncts.items[i];
            if (conjunct != longest)
                terms_push(prover, &rest, conjunct);
            if (conjunct != longest && term_is_true(term_is_defined(prover, conjunct)))
                terms_push(prover, &total, conjunct);
        }
        Term *wider = term_all(prover, &rest);
        bool may_guard = term_is_true(term_is_defined(prover, longest));
        if (region_implies(region, term_implies(prover, wider, bound ? bound : longest)) &&
            (!may_guard || region_implies(region, term_implies(prover, term_all(prover, &total),
                                                               term_is_defined(prover, wider)))))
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
    return widened(region, gather_bounds(prover, &conjuncts), NULL);
}

// The union of two conjunctions, if it is found to be one; or NULL.
static Term *united(Region *region, Region *const sides[2], Term *const whens[2]) {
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
    if (!region_implies(region, term_implies(prover, term_all(prover, &shared), either)))
        return NULL;
    return widened(region, gather_bounds(prover, &shared), NULL);
}

// ---- Results ------------------------------------------------------------------------------------

static Term *shortest(Region *region, Term *term) {
    Term *best = simplify(region, term);
    Term *eliminated = eliminate(region, term);
    Term *other = eliminated == term ? best : simplify(region, eliminated);
    return term_length(other) < term_length(best) ? other : best;
}

static SummaryCase simplified_case(Region *inside, SummaryCase item, const Piecewise *function) {
    size_t width = function->width;
    Prover *prover = inside->prover;
    if (item.unfoldings)
        item.unfoldings =
            term_plus(prover, shortest(inside, term_plus(prover, item.unfoldings, -1)), 1);
    if (item.values)
        item.values = prover_copy(prover, item.values, width, sizeof(Term *));
    for (size_t i = 0; item.values && i < width; i++) {
        Term *before = function->is_tuple ? NULL : term_symbol(prover, i);
        if (item.values[i])
            item.values[i] = before && region_equal(inside, item.values[i], before)
                                 ? before
                                 : shortest(inside, item.values[i]);
    }
    return item;
}

// Whether `item`'s result can stand for `other`'s, which is in the region.
static bool serves(Region *region, const SummaryCase *item, const SummaryCase *other,
                   size_t width) {
    Prover *prover = region->prover;
    if (!cases_end_alike(item, other) || !item->unfoldings != !other->unfoldings)
        return false;
    TermList mine = {0};
    TermList theirs = {0};
    for (size_t i = 0; i <= width; i++) {
        Term *a = i == width ? item->unfoldings : item->values ? item->values[i] : NULL;
        Term *b = i == width ? other->unfoldings : other->values ? other->values[i] : NULL;
        if (a == b)
            continue;
        if (!a || !b || region_refutes(region, term_equal(prover, a, b)))
            return false;
        terms_push(prover, &mine, a);
        terms_push(prover, &theirs, b);
    }
    for (size_t i = 0; i < mine.count; i++) {
        Fraction value = term_as_one_fraction(prover, mine.items[i]);
        if (!region_implies(region, term_is_defined(prover, mine.items[i])) ||
            !region_equal(region, value.numerator,
                          term_multiply(prover, value.denominator, theirs.items[i])))
            return false;
    }
    return true;
}

// The conjunct e % m = r of the condition, for this remainder or, if that is NULL, for any. Or
// NULL.
static const Term *residue_in(Prover *prover, Term *when, const Term *remainder) {
    TermList conjuncts = conjuncts_of(prover, when);
    for (size_t i = 0; i < conjuncts.count; i++) {
        const Term *fact = conjuncts.items[i];
        if (fact->kind == TERM_EQUAL && term_is_remainder(fact->parts[0]) &&
            (!remainder || fact->parts[0] == remainder))
            return fact;
    }
    return NULL;
}

// 0 if x % 2 = 0, and 1 if x % 2 = 1, is x % 2: values that differ by at most 1 are interpolated.
static bool interpolate(Region *region, const SummaryCase *first, const SummaryCase *second,
                        size_t width, SummaryCase *both) {
    Prover *prover = region->prover;
    const Term *here = residue_in(prover, first->when, NULL);
    const Term *there = here ? residue_in(prover, second->when, here->parts[0]) : NULL;
    if (!there || there == here || !first->values || !second->values ||
        !case_is_complete(first, width) || !case_is_complete(second, width))
        return false;
    Term *r = term_number(prover, here->number);
    Fraction share = fraction_of(prover, term_subtract(prover, here->parts[0], r),
                                 term_subtract(prover, term_number(prover, there->number), r));
    Region *either = region_with(region, term_or(prover, first->when, second->when));
    *both = *first;
    both->values = prover_allocate(prover, width, sizeof(Term *));
    for (size_t i = 0; i < width; i++) {
        Fraction from = fraction_read(prover, first->values[i]);
        Fraction rise = fraction_subtract(prover, fraction_read(prover, second->values[i]), from);
        if (rise.numerator->kind != TERM_NUMBER || rise.denominator->kind != TERM_NUMBER ||
            int_bits(rise.numerator->number) > 1)
            return false;
        Term *value = fraction_term(
            prover, fraction_add(prover, from, fraction_multiply(prover, rise, share)));
        both->values[i] =
            first->values[i] == second->values[i] ? first->values[i] : simplify(either, value);
    }
    return true;
}

typedef struct Merging {
    Region *region;
    bool interpolates;
    Piecewise function;
    Region **insides;
} Merging;

static bool merge_pair(Merging *merging, size_t i, size_t j) {
    SummaryCase *cases = merging->function.cases;
    size_t width = merging->function.width;
    Region *sides[] = {merging->insides[i], merging->insides[j]};
    SummaryCase both = cases[i];
    bool found = serves(sides[1], &both, &cases[j], width);
    if (!found && serves(sides[0], &cases[j], &both, width))
        both = cases[j];
    else if (!found && !(merging->interpolates &&
                         interpolate(merging->region, &cases[i], &cases[j], width, &both) &&
                         serves(sides[0], &both, &cases[i], width) &&
                         serves(sides[1], &both, &cases[j], width)))
        return false;
    Term *when = united(merging->region, sides, (Term *[]){cases[i].when, cases[j].when});
    if (!when)
        return false;
    cases[i] = both;
    cases[i].when = when;
    merging->insides[i] = region_with(merging->region, when);
    for (merging->function.count--; j < merging->function.count; j++) {
        cases[j] = cases[j + 1];
        merging->insides[j] = merging->insides[j + 1];
    }
    return true;
}

static Piecewise merged(Region *region, const Piecewise *function, bool interpolates) {
    Prover *prover = region->prover;
    Merging merging = {region,
                       interpolates,
                       {.width = function->width, .is_tuple = function->is_tuple},
                       prover_allocate(prover, function->count, sizeof(Region *))};
    for (size_t i = 0; i < function->count; i++) {
        SummaryCase item = function->cases[i];
        if (region_allows(region, item.when) == ANSWER_NO)
            continue;
        item.when = shorten_conjunction(region, item.when);
        size_t at = merging.function.count;
        merging.insides[at] = region_with(region, item.when);
        piecewise_add(prover, &merging.function,
                      simplified_case(merging.insides[at], item, function));
        // A case that has grown is held against all the others again.
        for (size_t other = at; other-- > 0;)
            if (other != at &&
                merge_pair(&merging, other < at ? other : at, other < at ? at : other)) {
                at = other < at ? other : at;
                other = merging.function.count;
            }
    }
    return merging.function;
}

Piecewise piecewise_simplified(Region *region, const Piecewise *function) {
    return merged(region, function, false);
}

// Short results come first, then errors, and ⊥ last.
static size_t place_of(const SummaryCase *item, size_t width) {
    size_t length = 0;
    for (size_t i = 0; item->values && i < width; i++)
        length += !item->values[i] ? MAX_PRINTED_SIZE
                  : term_is_symbol(item->values[i]) && term_symbol_index(item->values[i]) == i
                      ? 0
                      : 1 + term_length(item->values[i]) / SIMILAR_LENGTH;
    return item->values ? length : SIZE_MAX - !case_is_bottom(item);
}

static Piecewise in_order(Prover *prover, const Piecewise *function) {
    Piecewise sorted = {.width = function->width, .is_tuple = function->is_tuple};
    for (size_t i = 0; i < function->count; i++) {
        SummaryCase item = function->cases[i];
        size_t at = sorted.count;
        piecewise_add(prover, &sorted, item);
        for (; at > 0 &&
               place_of(&sorted.cases[at - 1], sorted.width) > place_of(&item, sorted.width);
             at--)
            sorted.cases[at] = sorted.cases[at - 1];
        sorted.cases[at] = item;
    }
    return sorted;
}

// A conjunction for the group, which may reach into other cases whose results it gives too: a > 0
// and b > 0 for Euclid's gcd(a, b), though a = b has a case of its own. Or NULL.
static Term *overlapping_hull(Region *region, const Piecewise *groups, const SummaryCase *group) {
    Prover *prover = region->prover;
    Region *inside = region_with(region, group->when);
    TermList facts = {0};
    TermList atoms = subterms(prover, group->when, term_is_atom);
    for (size_t i = 0; i < 2 * atoms.count; i++) {
        Term *fact = i % 2 ? term_not(prover, atoms.items[i / 2]) : atoms.items[i / 2];
        if (term_is_true(term_is_defined(prover, fact)) && region_implies(inside, fact))
            terms_push(prover, &facts, fact);
    }
    Term *hull = term_all(prover, &facts);
    if (facts.count == 0 ||
        !region_implies(region, term_implies(prover, hull, piecewise_domain(prover, groups))))
        return NULL;
    for (const SummaryCase *other = groups->cases; other < groups->cases + groups->count; other++) {
        Term *both = term_and(prover, hull, other->when);
        if (other != group && region_allows(region, both) != ANSWER_NO &&
            !serves(region_with(region, both), group, other, groups->width))
            return NULL;
    }
    return widened(region, facts, NULL);
}

// x ≤ 0 or (x > 0 and y ≤ 0) is x ≤ 0 or y ≤ 0.
Piecewise piecewise_grouped(Region *region, const Piecewise *function) {
    Prover *prover = region->prover;
    Piecewise sorted = in_order(prover, function);
    Piecewise groups = {.width = function->width, .is_tuple = function->is_tuple};
    for (size_t i = 0; i < sorted.count; i++) {
        const SummaryCase *item = &sorted.cases[i];
        Region *inside = region_with(region, item->when);
        size_t at = 0;
        while (at < groups.count && !serves(inside, &groups.cases[at], item, groups.width))
            at++;
        if (at == groups.count) {
            piecewise_add(prover, &groups, *item);
            continue;
        }
        Term *old = groups.cases[at].when;
        Term *added =
            widened(region, conjuncts_of(prover, item->when), term_or(prover, old, item->when));
        Term *whole = term_or(prover, old, added);
        groups.cases[at].when =
            old->kind == TERM_OR
                ? whole
                : term_or(prover, widened(region, conjuncts_of(prover, old), whole), added);
    }
    for (SummaryCase *group = groups.cases; group < groups.cases + groups.count; group++) {
        Term *hull = group->when->kind == TERM_OR ? overlapping_hull(region, &groups, group) : NULL;
        group->when = hull ? hull : group->when;
    }
    return groups;
}

// Past its effort, the rest is left as long as it is.
Piecewise piecewise_readable(Region *region, const Piecewise *function) {
    Prover *prover = region->prover;
    prover->effort_limit = effort_spent(prover) + EFFORT_FOR_READING;
    Piecewise simple = merged(region, function, true);
    simple = piecewise_grouped(region, &simple);
    prover->effort_limit = 0;
    return simple;
}

Term *condition_readable(Region *region, Term *condition) {
    Piecewise cases = {0};
    piecewise_split(region, &cases, (SummaryCase){.when = condition}, NULL);
    cases = piecewise_readable(region, &cases);
    // The conjunct that made a quotient exact may be gone.
    return term_without_promises(region->prover, piecewise_domain(region->prover, &cases));
}

Term *piecewise_known(Region *region, const Piecewise *function) {
    Piecewise known = {0};
    for (size_t i = 0; i < function->count; i++)
        if (case_is_complete(&function->cases[i], function->width))
            piecewise_add(region->prover, &known, (SummaryCase){.when = function->cases[i].when});
    known = piecewise_readable(region, &known);
    return piecewise_domain(region->prover, &known);
}
