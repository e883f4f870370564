#include "algebra/fraction.h"

// ---- Polynomials --------------------------------------------------------------------------------

TermList monomial_factors(Term **monomial) {
    const Term *whole = *monomial;
    return whole->kind == TERM_PRODUCT ? (TermList){whole->parts, whole->count, whole->count}
                                       : (TermList){monomial, 1, 1};
}

void polynomial_atoms(Prover *prover, Term *polynomial, TermList *atoms) {
    Sum sum = term_as_sum(&polynomial);
    for (size_t i = 0; i < sum.count; i++) {
        Term *monomial = sum.monomials[i];
        TermList factors = monomial_factors(&monomial);
        for (size_t j = 0; j < factors.count; j++)
            terms_include(prover, atoms, factors.items[j]);
    }
}

TermList atoms_of(Prover *prover, Term *polynomial) {
    TermList atoms = {0};
    polynomial_atoms(prover, polynomial, &atoms);
    return atoms;
}

static size_t multiplicity(Term *monomial, const Term *atom) {
    TermList factors = monomial_factors(&monomial);
    size_t count = 0;
    for (size_t i = 0; i < factors.count; i++)
        count += factors.items[i] == atom;
    return count;
}

size_t polynomial_degree(Term *polynomial, const Term *atom) {
    Sum sum = term_as_sum(&polynomial);
    size_t degree = 0;
    for (size_t i = 0; i < sum.count; i++)
        if (multiplicity(sum.monomials[i], atom) > degree)
            degree = multiplicity(sum.monomials[i], atom);
    return degree;
}

Term *polynomial_coefficient(Prover *prover, Term *polynomial, const Term *atom, size_t degree) {
    Sum sum = term_as_sum(&polynomial);
    Term *total = term_number(prover, degree == 0 ? sum.constant : int_small(0));
    for (size_t i = 0; i < sum.count; i++) {
        Term *monomial = sum.monomials[i];
        if (multiplicity(monomial, atom) != degree)
            continue;
        TermList factors = monomial_factors(&monomial);
        Term *rest = term_number(prover, sum.coefficients[i]);
        for (size_t j = 0; j < factors.count; j++)
            if (factors.items[j] != atom)
                rest = term_multiply(prover, rest, factors.items[j]);
        total = term_add(prover, total, rest);
    }
    return total;
}

Int polynomial_content(Prover *prover, Term *polynomial) {
    Sum sum = term_as_sum(&polynomial);
    Int content = number_gcd(prover, sum.constant, int_small(0));
    for (size_t i = 0; i < sum.count; i++)
        content = number_gcd(prover, content, sum.coefficients[i]);
    return content;
}

Term *polynomial_divide(Prover *prover, Term *dividend, Term *divisor) {
    if (divisor->kind == TERM_NUMBER) {
        Int rest = number_remainder(prover, polynomial_content(prover, dividend), divisor->number,
                                    ROUND_FLOOR);
        return int_is_zero(rest) && !term_is_small(divisor, 0)
                   ? term_divide(prover, dividend, divisor)
                   : NULL;
    }
    Term *first = term_as_sum(&divisor).monomials[0];
    Term *atom = monomial_factors(&first).items[0];
    size_t low = polynomial_degree(divisor, atom);
    Term *lead = polynomial_coefficient(prover, divisor, atom, low);
    Term *quotient = term_small(prover, 0);
    for (size_t high = polynomial_degree(dividend, atom); high >= low; high--) {
        Term *part =
            polynomial_divide(prover, polynomial_coefficient(prover, dividend, atom, high), lead);
        if (!part)
            return NULL;
        for (size_t i = low; i < high; i++)
            part = term_multiply(prover, part, atom);
        quotient = term_add(prover, quotient, part);
        dividend = term_subtract(prover, dividend, term_multiply(prover, part, divisor));
    }
    return term_is_small(dividend, 0) ? quotient : NULL;
}

// ---- Fractions ----------------------------------------------------------------------------------

Fraction fraction_whole(Prover *prover, Term *term) {
    return (Fraction){term, term_small(prover, 1)};
}

static bool cancel(Prover *prover, Fraction *fraction, Term *factor) {
    Term *denominator = polynomial_divide(prover, fraction->denominator, factor);
    Term *numerator = denominator ? polynomial_divide(prover, fraction->numerator, factor) : NULL;
    if (numerator)
        *fraction = (Fraction){numerator, denominator};
    return numerator != NULL;
}

Fraction fraction_of(Prover *prover, Term *numerator, Term *denominator) {
    Fraction fraction = {numerator, denominator};
    if (term_is_small(denominator, 1) || term_is_small(denominator, 0))
        return fraction;
    TermList atoms = atoms_of(prover, denominator);
    // The factors that sums of powers and quotients of factorials bring.
    for (size_t i = 0; i < atoms.count; i++)
        for (intptr_t shift = -2; shift <= 2; shift++)
            while (cancel(prover, &fraction, term_plus(prover, atoms.items[i], shift)))
                prover_work(prover, 1);
    if (fraction.denominator->kind != TERM_NUMBER) {
        Term *content = term_number(prover, polynomial_content(prover, fraction.denominator));
        cancel(prover, &fraction, term_divide(prover, fraction.denominator, content));
    }
    Sum sum = term_as_sum(&fraction.denominator);
    Int common = number_gcd(prover, polynomial_content(prover, fraction.numerator),
                            polynomial_content(prover, fraction.denominator));
    bool negative = int_is_negative(sum.count > 0 ? sum.coefficients[sum.count - 1] : sum.constant);
    cancel(prover, &fraction,
           term_number(prover, negative ? number_negate(prover, common) : common));
    return fraction;
}

Fraction fraction_add(Prover *prover, Fraction left, Fraction right) {
    Term *ratio = polynomial_divide(prover, left.denominator, right.denominator);
    if (ratio)
        return fraction_of(
            prover, term_add(prover, left.numerator, term_multiply(prover, ratio, right.numerator)),
            left.denominator);
    if (polynomial_divide(prover, right.denominator, left.denominator))
        return fraction_add(prover, right, left);
    return fraction_of(prover,
                       term_add(prover, term_multiply(prover, left.numerator, right.denominator),
                                term_multiply(prover, right.numerator, left.denominator)),
                       term_multiply(prover, left.denominator, right.denominator));
}

Fraction fraction_subtract(Prover *prover, Fraction left, Fraction right) {
    return fraction_add(prover, left,
                        (Fraction){term_negate(prover, right.numerator), right.denominator});
}

Fraction fraction_multiply(Prover *prover, Fraction left, Fraction right) {
    return fraction_of(prover, term_multiply(prover, left.numerator, right.numerator),
                       term_multiply(prover, left.denominator, right.denominator));
}

Fraction fraction_divide(Prover *prover, Fraction left, Fraction right) {
    return fraction_multiply(prover, left, (Fraction){right.denominator, right.numerator});
}

Fraction fraction_replace(Prover *prover, Fraction fraction, Term *from, Term *to) {
    Term *numerator = term_replace(prover, fraction.numerator, from, to);
    return fraction_of(prover, numerator, term_replace(prover, fraction.denominator, from, to));
}

Fraction fraction_by_atoms(Prover *prover, Term *polynomial, AtomReader *read, void *context) {
    TermList atoms = atoms_of(prover, polynomial);
    Fraction *images = prover_allocate(prover, atoms.count, sizeof *images);
    for (size_t i = 0; i < atoms.count; i++)
        images[i] = read(prover, atoms.items[i], context);
    Sum sum = term_as_sum(&polynomial);
    Fraction total = fraction_whole(prover, term_number(prover, sum.constant));
    for (size_t i = 0; i < sum.count; i++) {
        Fraction product = fraction_whole(prover, term_number(prover, sum.coefficients[i]));
        for (size_t j = 0; j < atoms.count; j++)
            for (size_t times = multiplicity(sum.monomials[i], atoms.items[j]); times > 0; times--)
                product = fraction_multiply(prover, product, images[j]);
        total = fraction_add(prover, total, product);
    }
    return total;
}

static Fraction read_without_remainder(Prover *prover, Term *atom, void *context) {
    (void)context;
    if (atom->kind == TERM_REMAINDER)
        atom = term_subtract(prover, atom->parts[0],
                             term_multiply(prover, atom->parts[1],
                                           term_divide(prover, atom->parts[0], atom->parts[1])));
    return fraction_whole(prover, atom);
}

Term *polynomial_without_remainders(Prover *prover, Term *polynomial) {
    return fraction_by_atoms(prover, polynomial, read_without_remainder, NULL).numerator;
}

static Fraction read_exact(Prover *prover, Term *atom, void *context) {
    (void)context;
    return term_is_exact_quotient(atom)
               ? fraction_divide(prover, fraction_read(prover, atom->parts[0]),
                                 fraction_read(prover, atom->parts[1]))
               : fraction_whole(prover, atom);
}

Fraction fraction_read(Prover *prover, Term *term) {
    return fraction_by_atoms(prover, term, read_exact, NULL);
}

Term *term_without_promises(Prover *prover, Term *term) {
    for (;;) {
        TermList exact = subterms(prover, term, term_is_exact_quotient);
        if (exact.count == 0)
            return term;
        Term *inmost = exact.items[0];
        term = term_replace(prover, term, inmost,
                            term_divide(prover, inmost->parts[0], inmost->parts[1]));
    }
}

Fraction term_as_one_fraction(Prover *prover, Term *term) {
    Sum sum = term_as_sum(&term);
    for (size_t i = 0; i < sum.count; i++) {
        Term *quotient = sum.monomials[i];
        if (!term_is_exact_quotient(quotient) || int_bits(sum.coefficients[i]) != 1)
            continue;
        Term *rest = term_subtract(prover, term, term_scale(prover, sum.coefficients[i], quotient));
        Term *numerator = term_add(prover, term_multiply(prover, rest, quotient->parts[1]),
                                   term_scale(prover, sum.coefficients[i], quotient->parts[0]));
        return (Fraction){term_without_promises(prover, numerator),
                          term_without_promises(prover, quotient->parts[1])};
    }
    return fraction_whole(prover, term_without_promises(prover, term));
}

// (2·s + x² + x) / 2 is s + (x² + x) / 2.
Term *fraction_term(Prover *prover, Fraction fraction) {
    Term *whole = term_small(prover, 0);
    if (term_is_small(fraction.denominator, 1))
        return fraction.numerator;
    TermList atoms = atoms_of(prover, fraction.numerator);
    for (size_t i = 0; i < atoms.count; i++) {
        Term *without = polynomial_coefficient(prover, fraction.numerator, atoms.items[i], 0);
        Term *part = polynomial_divide(prover, term_subtract(prover, fraction.numerator, without),
                                       fraction.denominator);
        if (part) {
            whole = term_add(prover, whole, part);
            fraction.numerator = without;
        }
    }
    Sum sum = term_as_sum(&fraction.numerator);
    bool subtracts = sum.count > 0 || int_is_negative(sum.constant);
    for (size_t i = 0; i < sum.count; i++)
        subtracts &= int_is_negative(sum.coefficients[i]);
    Int sign = int_small(subtracts ? -1 : 1);
    Term *quotient = term_exact_quotient(prover, term_scale(prover, sign, fraction.numerator),
                                         fraction.denominator);
    return term_add(prover, whole, term_scale(prover, sign, quotient));
}

// ---- Linear dependence --------------------------------------------------------------------------

// vector = Σ weights[i] · basis[i] + weights[count] · target
typedef struct Combination {
    Term *vector;
    Int *weights;
} Combination;

// Clears the pivot's first monomial from the row.
static void eliminate(Prover *prover, Combination *row, const Combination *pivot, size_t width) {
    Sum sum = term_as_sum(&pivot->vector);
    const Term *monomial = sum.count > 0 ? sum.monomials[0] : NULL;
    Int keep = sum_coefficient(pivot->vector, monomial);
    Int take = sum_coefficient(row->vector, monomial);
    if (int_is_zero(take))
        return;
    Term *vector = term_subtract(prover, term_scale(prover, keep, row->vector),
                                 term_scale(prover, take, pivot->vector));
    Int common = polynomial_content(prover, vector);
    for (size_t i = 0; i < width; i++) {
        row->weights[i] = number_subtract(prover, number_multiply(prover, keep, row->weights[i]),
                                          number_multiply(prover, take, pivot->weights[i]));
        common = number_gcd(prover, common, row->weights[i]);
    }
    for (size_t i = 0; i < width; i++)
        row->weights[i] = number_divide(prover, row->weights[i], common, ROUND_FLOOR);
    row->vector = term_divide(prover, vector, term_number(prover, common));
}

bool express_linearly(Prover *prover, Term *target, const TermList *basis, Int *weights,
                      Int *denominator) {
    size_t width = basis->count + 1;
    Combination *pivots = prover_allocate(prover, width, sizeof *pivots);
    size_t rank = 0;
    Combination row = {0};
    for (size_t i = 0; i < width; i++) {
        row = (Combination){i < basis->count ? basis->items[i] : target,
                            prover_allocate(prover, width, sizeof(Int))};
        row.weights[i] = int_small(1);
        for (size_t j = 0; j < rank; j++)
            eliminate(prover, &row, &pivots[j], width);
        if (!term_is_small(row.vector, 0))
            pivots[rank++] = row;
    }
    if (!row.weights || !term_is_small(row.vector, 0))
        return false;
    Int sign = int_small(int_sign(row.weights[basis->count]));
    *denominator = number_multiply(prover, sign, row.weights[basis->count]);
    for (size_t i = 0; i < basis->count; i++)
        weights[i] = number_multiply(prover, number_negate(prover, sign), row.weights[i]);
    return true;
}
