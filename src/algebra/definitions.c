#include "algebra/definitions.h"

// Up to this many terms of one sort are related to each other.
enum { MAX_RELATED = 8, MAX_SHIFT = 3, MAX_THRESHOLDS = 16 };

bool term_needs_definition(const Term *term) {
    return term_is_function(term) ||
           (term_is_division(term) && term->parts[1]->kind != TERM_NUMBER);
}

TermList thresholds_of(Prover *prover, Term *atom, const TermList *comparisons) {
    TermList thresholds = {0};
    for (size_t i = 0; i < comparisons->count && thresholds.count < MAX_THRESHOLDS; i++) {
        const Term *comparison = comparisons->items[i];
        Term *zero = comparison_excess(prover, comparison);
        Term *t = term_subtract(prover, atom, zero);
        if (term_mentions(prover, t, atom))
            t = term_add(prover, atom, zero);
        for (intptr_t shift = 0; shift <= 1 && !term_mentions(prover, t, atom); shift++)
            terms_include(prover, &thresholds, term_plus(prover, t, shift));
    }
    return thresholds;
}

// ---- Division -----------------------------------------------------------------------------------

static Term *sibling(Prover *prover, const Term *division, TermKind kind) {
    return term_intern(prover, kind, int_small(0), 2, division->parts, NULL);
}

static Term *between(Prover *prover, Term *least, Term *term, Term *above) {
    return term_and(prover, term_at_most(prover, least, term), term_less(prover, term, above));
}

// Z3 is weak at dividing by an unknown, so the quotient q and the remainder r of a by d are
// unknowns too, which a = q·d + r and the range of r define.
static Term *define_division(Prover *prover, Term *q) {
    Term *a = q->parts[0];
    Term *d = q->parts[1];
    Term *r = sibling(prover, q, TERM_REMAINDER);
    Term *zero = term_small(prover, 0);
    Term *minus_d = term_negate(prover, d);
    Term *minus_r = term_negate(prover, r);
    Term *by_positive = between(prover, zero, r, d);
    Term *by_negative = between(prover, zero, minus_r, minus_d);
    if (prover->rounding == ROUND_TRUNCATE) {
        Term *natural = term_at_most(prover, zero, a);
        by_positive = term_choose(prover, natural, by_positive, between(prover, zero, minus_r, d));
        by_negative = term_choose(prover, natural, between(prover, zero, r, minus_d), by_negative);
    }
    Term *range = term_choose(prover, term_less(prover, zero, d), by_positive, by_negative);
    range = term_choose(prover, term_equal(prover, d, zero), term_equal(prover, q, zero), range);
    return term_and(prover, range,
                    term_equal(prover, a, term_add(prover, term_multiply(prover, q, d), r)));
}

// (a + k·d) / d = a / d + k, with the same remainder, unless rounding towards zero tells the two
// dividends apart by their signs. Z3 is slow to find this, even for k = 0.
static Term *relate_divisions(Prover *prover, Term *q, Term *other, intptr_t k) {
    Term *zero = term_small(prover, 0);
    Term *a = q->parts[0];
    Term *b = other->parts[0];
    Term *d = q->parts[1];
    Term *shifted[] = {term_add(prover, b, term_scale(prover, int_small(k), d)), other->parts[1]};
    Term *applies = term_all_equal(prover, q->parts, shifted, 2);
    if (k != 0 && !term_is_true(applies))
        return term_truth(prover, true);
    if (k != 0)
        applies = term_not(prover, term_equal(prover, d, zero));
    if (k != 0 && prover->rounding == ROUND_TRUNCATE) {
        Term *natural =
            term_and(prover, term_at_most(prover, zero, a), term_at_most(prover, zero, b));
        Term *negative =
            term_and(prover, term_at_most(prover, a, zero), term_at_most(prover, b, zero));
        applies = term_and(prover, applies, term_or(prover, natural, negative));
    }
    Term *results[] = {q, sibling(prover, q, TERM_REMAINDER)};
    Term *others[] = {term_add(prover, other, term_small(prover, k)),
                      sibling(prover, other, TERM_REMAINDER)};
    return term_or(prover, term_not(prover, applies), term_all_equal(prover, results, others, 2));
}

// t ≤ a / d just if t·d ≤ a, so that the solver need not multiply inequalities.
static void compare_quotient(Prover *prover, Term *q, const TermList *comparisons,
                             TermList *parts) {
    Term *zero = term_small(prover, 0);
    Term *applies = term_less(prover, zero, q->parts[1]);
    if (prover->rounding == ROUND_TRUNCATE)
        applies = term_and(prover, applies, term_at_most(prover, zero, q->parts[0]));
    TermList bounds = thresholds_of(prover, q, comparisons);
    for (intptr_t t = -1; t <= 2; t++)
        terms_include(prover, &bounds, term_small(prover, t));
    for (size_t i = 0; i < bounds.count; i++) {
        Term *reached = term_at_most(prover, bounds.items[i], q);
        Term *product = term_multiply(prover, bounds.items[i], q->parts[1]);
        terms_push(
            prover, parts,
            term_implies(prover, applies,
                         term_iff(prover, term_at_most(prover, product, q->parts[0]), reached)));
    }
}

// Where a % d + c is still a remainder, it is that of a + c, and the quotient is the same.
static Term *relate_neighbours(Prover *prover, Term *q, Term *other) {
    Term *zero = term_small(prover, 0);
    Term *d = q->parts[1];
    Term *c = term_subtract(prover, other->parts[0], q->parts[0]);
    if (d != other->parts[1] || c->kind != TERM_NUMBER)
        return term_truth(prover, true);
    Term *moved = term_add(prover, sibling(prover, q, TERM_REMAINDER), c);
    TermList laws = {0};
    for (intptr_t carry = -1; carry <= 1; carry++) {
        Term *r = term_subtract(prover, moved, term_scale(prover, int_small(carry), d));
        Term *applies = between(prover, zero, r, d);
        if (prover->rounding == ROUND_FLOOR)
            applies =
                term_or(prover, applies,
                        between(prover, zero, term_negate(prover, r), term_negate(prover, d)));
        else
            applies = term_and(prover, applies, term_at_most(prover, zero, other->parts[0]));
        Term *results[] = {other, sibling(prover, other, TERM_REMAINDER)};
        terms_push(prover, &laws,
                   term_implies(prover, applies,
                                term_all_equal(prover, results,
                                               (Term *[]){term_plus(prover, q, carry), r}, 2)));
    }
    return term_all(prover, &laws);
}

Term *term_defined_as(Prover *prover, Term *term) {
    return term_is_division(term) ? sibling(prover, term, term->kind) : term;
}

static void define_divisions(Prover *prover, const TermList *unknowns, TermList *parts) {
    TermList quotients = {0};
    TermList comparisons = {0};
    for (size_t i = 0; i < unknowns->count; i++)
        if (term_is_division(unknowns->items[i]))
            terms_include(prover, &quotients, sibling(prover, unknowns->items[i], TERM_QUOTIENT));
    if (quotients.count > 0 && quotients.count <= MAX_RELATED)
        term_collect(prover, term_all(prover, parts), term_is_comparison, &comparisons);
    for (size_t i = 0; i < quotients.count; i++) {
        Term *q = quotients.items[i];
        compare_quotient(prover, q, &comparisons, parts);
        terms_push(prover, parts, define_division(prover, q));
        for (size_t j = 0; j < i && quotients.count <= MAX_RELATED; j++) {
            terms_push(prover, parts, relate_neighbours(prover, quotients.items[j], q));
            for (intptr_t k = -MAX_SHIFT; k <= MAX_SHIFT; k++)
                terms_push(prover, parts, relate_divisions(prover, q, quotients.items[j], k));
        }
    }
}

Term *with_definitions(Prover *prover, Term *condition) {
    if (!condition->nonlinear)
        return condition;
    TermList unknowns = {0};
    TermList parts = {0};
    terms_push(prover, &parts, condition);
    add_function_laws(prover, condition, &parts);
    term_collect(prover, term_all(prover, &parts), term_needs_definition, &unknowns);
    define_divisions(prover, &unknowns, &parts);
    return term_all(prover, &parts);
}
