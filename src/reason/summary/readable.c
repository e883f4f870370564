// Makes a function by cases as short as a person would write it. Every step is proved.
#include "algebra/linear.h"
#include "algebra/print.h"
#include "reason/summary/piecewise.h"
#include "reason/summary/simplify.h"

enum { SIMILAR_LENGTH = 6, EFFORT_FOR_READING = 3000 };

static Term *shorter(Region *region, Term *best, Term *term, Term *other) {
    other = other == term ? best : simplify(region, other);
    return term_length(other) < term_length(best) ? other : best;
}

// Under i = n - 1, i + 1 is n.
static Term *shortest(Region *region, Term *term) {
    Prover *prover = region->prover;
    Term *best = shorter(region, simplify(region, term), term, eliminate(region, term));
    TermList symbols = subterms(prover, term, term_is_symbol);
    for (size_t i = 0; i < region->known.count * symbols.count && !term->nonlinear; i++) {
        Term *symbol = symbols.items[i % symbols.count];
        Term *solution = solve_for(prover, region->known.items[i / symbols.count], symbol);
        if (solution)
            best = shorter(region, best, term, term_replace(prover, term, symbol, solution));
    }
    return best;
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
        Term *before = i + function->extras < width ? term_symbol(prover, i) : NULL;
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
    Term *when =
        unite_conjunctions(merging->region, sides, (Term *[]){cases[i].when, cases[j].when});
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

static Piecewise without_cases(const Piecewise *function) {
    return (Piecewise){
        .width = function->width, .extras = function->extras, .most = function->most};
}

static Piecewise merged(Region *region, Piecewise simple, const Piecewise *function,
                        bool interpolates) {
    Prover *prover = region->prover;
    Merging merging = {region, interpolates, simple,
                       prover_allocate(prover, simple.count + function->count, sizeof(Region *))};
    for (size_t i = 0; i < simple.count; i++)
        merging.insides[i] = region_with(region, simple.cases[i].when);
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
    return merged(region, without_cases(function), function, false);
}

void piecewise_extend(Region *region, Piecewise *simple, const Piecewise *more) {
    *simple = merged(region, *simple, more, false);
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
    Piecewise sorted = without_cases(function);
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
    return widen_conjunction(region, facts, NULL);
}

// x ≤ 0 or (x > 0 and y ≤ 0) is x ≤ 0 or y ≤ 0.
Piecewise piecewise_joined(Region *region, const Piecewise *function) {
    Prover *prover = region->prover;
    Piecewise groups = without_cases(function);
    for (size_t i = 0; i < function->count; i++) {
        const SummaryCase *item = &function->cases[i];
        Region *inside = region_with(region, item->when);
        size_t at = 0;
        while (at < groups.count && !serves(inside, &groups.cases[at], item, groups.width))
            at++;
        if (at == groups.count) {
            piecewise_add(prover, &groups, *item);
            continue;
        }
        Term *old = groups.cases[at].when;
        Term *added = widen_conjunction(region, conjuncts_of(prover, item->when),
                                        term_or(prover, old, item->when));
        Term *whole = term_or(prover, old, added);
        groups.cases[at].when =
            old->kind == TERM_OR
                ? whole
                : term_or(prover, widen_conjunction(region, conjuncts_of(prover, old), whole),
                          added);
    }
    return groups;
}

Piecewise piecewise_grouped(Region *region, const Piecewise *function) {
    Piecewise sorted = in_order(region->prover, function);
    Piecewise groups = piecewise_joined(region, &sorted);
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
    Piecewise simple = merged(region, without_cases(function), function, true);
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
