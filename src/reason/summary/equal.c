// Proofs that two terms are equal in a region: by its equations, by algebra, by a few cases, and
// last by the solver.
#include "algebra/linear.h"
#include "reason/summary/simplify.h"

enum { MAX_SPLIT_VALUE = 3, MAX_SPLIT_DIVISIONS = 12, MAX_SPLIT_DEPTH = 16 };

typedef struct Elimination {
    Term *atom;
    Term *by;
} Elimination;

// The atom that the equation gives in terms of the others: the largest, and then the last.
static bool solve_for_atom(Prover *prover, Term *zero, Elimination *solved) {
    Sum sum = term_as_sum(&zero);
    solved->atom = NULL;
    for (size_t i = 0; i < sum.count; i++) {
        Term *atom = sum.monomials[i];
        Term *by = term_subtract(prover, atom, term_scale(prover, sum.coefficients[i], zero));
        if (atom->kind != TERM_PRODUCT && int_bits(sum.coefficients[i]) == 1 &&
            !term_mentions(prover, by, atom) && (!solved->atom || atom->size >= solved->atom->size))
            *solved = (Elimination){atom, by};
    }
    return solved->atom != NULL;
}

Term *eliminate(Region *region, Term *term) {
    Prover *prover = region->prover;
    TermList known = gather_bounds(prover, &region->known);
    TermList zeros = {0};
    for (size_t i = known.count; i-- > 0;)
        if (known.items[i]->kind == TERM_EQUAL)
            terms_push(prover, &zeros, comparison_excess(prover, known.items[i]));
    for (size_t i = 0; i < zeros.count; i++) {
        Elimination solved;
        if (!solve_for_atom(prover, zeros.items[i], &solved))
            continue;
        term = term_replace(prover, term, solved.atom, solved.by);
        for (size_t j = i + 1; j < zeros.count; j++)
            zeros.items[j] = rewrite(prover, zeros.items[j]);
    }
    return term;
}

// Takes out the symbols that keep a fixed distance from others, though no equation says so.
static Term *eliminate_distances(Region *region, Term *term) {
    Prover *prover = region->prover;
    TermList symbols = subterms(prover, term, term_is_symbol);
    for (size_t i = 0; i < symbols.count; i++)
        for (size_t j = 0; j < i; j++) {
            Term *gap =
                region_constant(region, term_subtract(prover, symbols.items[i], symbols.items[j]));
            if (gap) {
                term = term_replace(prover, term, symbols.items[i],
                                    term_add(prover, symbols.items[j], gap));
                break;
            }
        }
    return term;
}

// (a % m + b) % m and (a + b) % m: rounding down, only the dividends' difference matters.
static bool are_congruent(Region *region, Term *left, Term *right) {
    Prover *prover = region->prover;
    if (left->kind != TERM_REMAINDER || right->kind != TERM_REMAINDER ||
        left->parts[1] != right->parts[1] || prover->rounding != ROUND_FLOOR)
        return false;
    Term *difference = term_subtract(prover, left->parts[0], right->parts[0]);
    difference = polynomial_without_remainders(prover, difference);
    Fraction rest = normal_form(region, difference);
    return term_is_small(rest.numerator, 0) ||
           (term_is_small(rest.denominator, 1) &&
            polynomial_divide(prover, rest.numerator, left->parts[1]));
}

// A term with few values, each of which relates two quotients or makes one a polynomial; or NULL.
static Term *worth_splitting(Region *region, const TermList *divisions) {
    Prover *prover = region->prover;
    for (size_t i = 0; i < divisions->count; i++)
        for (size_t j = 0; j < i; j++) {
            Term *p = divisions->items[i];
            Term *q = divisions->items[j];
            Term *gap = term_subtract(prover, p->parts[0], q->parts[0]);
            if (p->kind == TERM_QUOTIENT && q->kind == TERM_QUOTIENT &&
                p->parts[1] == q->parts[1] && !p->nonlinear && gap->kind == TERM_NUMBER &&
                int_bits(gap->number) <= 2 && !region_constant(region, term_subtract(prover, p, q)))
                return term_subtract(prover, p, q);
        }
    for (size_t i = 0; i < divisions->count; i++) {
        Term *m = divisions->items[i]->parts[1];
        Term *remainder = term_remainder(prover, divisions->items[i]->parts[0], m);
        if (!remainder->nonlinear && int_bits(m->number) <= 3 &&
            int_compare(m->number, int_small(MAX_SPLIT_VALUE + 1)) <= 0 &&
            !region_constant(region, remainder))
            return remainder;
    }
    return NULL;
}

static bool is_zero_by_cases(Region *region, Term *term) {
    Prover *prover = region->prover;
    TermList divisions = subterms(prover, term, term_is_division);
    Term *split = region->points.count > 0 && divisions.count <= MAX_SPLIT_DIVISIONS &&
                          region->known.count <= MAX_SPLIT_DEPTH
                      ? worth_splitting(region, &divisions)
                      : NULL;
    Term *covered = term_truth(prover, false);
    for (intptr_t value = -MAX_SPLIT_VALUE; split && value <= MAX_SPLIT_VALUE; value++) {
        Term *is_value = term_equal(prover, split, term_small(prover, value));
        if (terms_contain(&region->known, is_value))
            return false;
        if (region_allows(region, is_value) != ANSWER_NO &&
            !region_equal(region_with(region, is_value), term, term_small(prover, 0)))
            return false;
        covered = term_or(prover, covered, is_value);
    }
    return split && region_implies(region, covered);
}

bool region_equal(Region *region, Term *left, Term *right) {
    Prover *prover = region->prover;
    Term *zero = term_small(prover, 0);
    Term *equation = term_equal(prover, left, right);
    if (!equation->nonlinear || region_refutes(region, equation))
        return region_implies(region, equation);
    Term *rest =
        normal_form(region, eliminate(region, term_subtract(prover, left, right))).numerator;
    if (rest != zero)
        rest = normal_form(region,
                           eliminate_distances(region, polynomial_without_remainders(prover, rest)))
                   .numerator;
    if (rest == zero || are_congruent(region, left, right) ||
        (rest->nonlinear && is_zero_by_cases(region, rest)))
        return true;
    Term *reduced = term_equal(prover, rest, zero);
    return region_implies(region, reduced) ||
           (reduced != equation && region_implies(region, equation));
}

bool refuted_by_algebra(Prover *prover, Term *condition) {
    for (Branching branching = branching_over(region_of(prover, term_truth(prover, true)), false);
         branching_next(&branching);) {
        Term *rest = condition;
        for (Term *question; (question = first_question(rest));) {
            bool holds = (question->kind == TERM_EQUAL &&
                          region_equal(branching.region, question->parts[0],
                                       term_number(prover, question->number))) ||
                         branch_on(&branching, question);
            rest = term_replace(prover, rest, question, term_truth(prover, holds));
        }
        if (term_is_true(rest) && !region_implies(branching.region, term_truth(prover, false)))
            return false;
    }
    return true;
}
