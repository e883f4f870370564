// A term is read as a fraction of polynomials in its atoms. Each atom is made simple, atoms that
// differ by a step of their defining equation are written by one of them, and the rest is algebra.
#include "reason/summary/simplify.h"

#include "algebra/linear.h"
#include "algebra/sequences.h"

enum { MAX_SIZE = 3000, MAX_STEP = 12, MAX_RELATIONS = 40, MAX_RESIDUES = 2000 };

static Fraction reduce(Region *region, Term *term);

static Fraction settled(Region *region, Term *atom) {
    Term *number = region_constant(region, atom);
    return fraction_whole(region->prover, number ? number : atom);
}

// ---- One atom -----------------------------------------------------------------------------------

// Whether the number divides a polynomial in symbols, as 2 does x² + x. Their residues decide it.
static bool always_divides(Prover *prover, const Term *divisor, Term *dividend) {
    TermList atoms = atoms_of(prover, dividend);
    if (divisor->kind != TERM_NUMBER || int_sign(divisor->number) <= 0 ||
        int_compare(divisor->number, int_small(MAX_RESIDUES)) > 0)
        return false;
    intptr_t modulus = int_small_value(divisor->number);
    intptr_t tuples = 1;
    for (size_t i = 0; i < atoms.count; i++)
        if (!term_is_symbol(atoms.items[i]) || (tuples *= modulus) > MAX_RESIDUES)
            return false;
    Int *point = prover_allocate(prover, prover->symbol_count, sizeof(Int));
    for (intptr_t tuple = 0; tuple < tuples; tuple++) {
        intptr_t digits = tuple;
        for (size_t i = 0; i < atoms.count; i++, digits /= modulus)
            point[term_symbol_index(atoms.items[i])] = int_small(digits % modulus);
        evaluate_at(prover, point);
        if (!int_is_zero(number_remainder(prover, term_value(prover, dividend), divisor->number,
                                          ROUND_FLOOR)))
            return false;
    }
    return true;
}

// The number that a % d is throughout the region, where d is not 0; or NULL.
static Term *known_remainder(Region *region, Term *a, Term *d) {
    Prover *prover = region->prover;
    Term *zero = term_small(prover, 0);
    if (always_divides(prover, d, a))
        return zero;
    Term *remainder = polynomial_divide(prover, polynomial_without_remainders(prover, a), d)
                          ? zero
                          : region_constant(region, term_remainder(prover, a, d));
    return remainder && region_implies(region, term_not(prover, term_equal(prover, d, zero)))
               ? remainder
               : NULL;
}

// (m·t + isqrt(m²·n)) / m = t + isqrt(n), and (m·t - 1 - isqrt(m²·n)) / m = t - 1 - isqrt(n), when
// rounding down. Or NULL.
static Term *smaller_root(Region *region, Term *a, Term *m) {
    Prover *prover = region->prover;
    TermList atoms = atoms_of(prover, a);
    for (size_t i = 0; i < atoms.count && m->kind == TERM_NUMBER && int_sign(m->number) > 0; i++) {
        Term *root = atoms.items[i];
        if (!term_applies(root, FUNCTION_ISQRT))
            continue;
        Term *n = polynomial_divide(prover, root->parts[0], term_multiply(prover, m, m));
        Term *sign = polynomial_coefficient(prover, a, root, 1);
        Term *rest = term_subtract(prover, a, term_multiply(prover, sign, root));
        bool adds = term_is_small(sign, 1);
        Term *t = polynomial_divide(prover, adds ? rest : term_plus(prover, rest, 1), m);
        if (n && t && (adds || term_is_small(sign, -1)) &&
            (prover->rounding == ROUND_FLOOR || region_natural(region, a)))
            return adds ? term_add(prover, t, term_isqrt(prover, n))
                        : term_subtract(prover, term_plus(prover, t, -1), term_isqrt(prover, n));
    }
    return NULL;
}

static Fraction reduce_quotient(Region *region, Term *a, Term *d) {
    Prover *prover = region->prover;
    // (a / m) / d = a / (m·d), for a positive d
    if (a->kind == TERM_QUOTIENT && region_natural(region, term_plus(prover, d, -1)))
        return reduce_quotient(region, a->parts[0],
                               simplify(region, term_multiply(prover, a->parts[1], d)));
    Term *common = term_number(
        prover, number_gcd(prover, polynomial_content(prover, a), polynomial_content(prover, d)));
    a = term_divide(prover, a, common);
    d = term_divide(prover, d, common);
    Term *quotient = term_divide(prover, a, d);
    Term *simpler = quotient->kind != TERM_QUOTIENT ? quotient : region_constant(region, quotient);
    if (simpler || (simpler = smaller_root(region, a, d)))
        return reduce(region, simpler);
    // (x·d + d - 1) / d is x.
    Term *rest = polynomial_coefficient(prover, a, d, 0);
    Term *multiple = rest != a && !term_is_small(rest, 0)
                         ? polynomial_divide(prover, term_subtract(prover, a, rest), d)
                         : NULL;
    Term *carry = multiple && multiple->kind != TERM_NUMBER
                      ? region_constant(region, term_subtract(prover, quotient, multiple))
                      : NULL;
    if (carry)
        return fraction_read(prover, term_add(prover, multiple, carry));
    Term *remainder = known_remainder(region, a, d);
    if (!remainder)
        return fraction_whole(prover, quotient);
    return fraction_divide(prover, fraction_read(prover, term_subtract(prover, a, remainder)),
                           fraction_read(prover, d));
}

static Fraction reduce_remainder(Region *region, Term *a, Term *d) {
    Prover *prover = region->prover;
    Term *remainder = known_remainder(region, a, d);
    if (remainder)
        return fraction_whole(prover, remainder);
    Term *quotient = region_constant(region, term_divide(prover, a, d));
    return quotient
               ? fraction_read(prover, term_subtract(prover, a, term_multiply(prover, quotient, d)))
               : fraction_whole(prover, term_remainder(prover, a, d));
}

// Of a monomial; or NULL.
static Term *square_root(Prover *prover, Term *square) {
    Term *root = term_small(prover, 1);
    for (size_t i = 0; square->kind == TERM_PRODUCT && i < square->count; i += 2)
        root = term_multiply(prover, root, square->parts[i]);
    return square->kind == TERM_PRODUCT && term_multiply(prover, root, root) == square ? root
                                                                                       : NULL;
}

static Fraction reduce_function(Region *region, const Term *atom) {
    Prover *prover = region->prover;
    Term *first = simplify(region, atom->parts[0]);
    Term *last = atom->count > 1 ? simplify(region, atom->parts[1]) : first;
    // (bᵉ)ᶠ = b^(e·f)
    if (term_applies(atom, FUNCTION_POWER) && term_applies(first, FUNCTION_POWER) &&
        region_natural(region, first->parts[1]) && region_natural(region, last))
        return reduce(region, term_power(prover, first->parts[0],
                                         term_multiply(prover, first->parts[1], last)));
    // ilog(c², n) = ilog(c, n) / 2
    Term *root = term_applies(atom, FUNCTION_ILOG) ? square_root(prover, first) : NULL;
    if (root && region_natural(region, term_plus(prover, root, -2)))
        return reduce(region,
                      term_divide(prover, term_ilog(prover, root, last), term_small(prover, 2)));
    Term *applied = term_apply(prover, term_function(atom), first, last);
    return term_applies(applied, term_function(atom)) ? settled(region, applied)
                                                      : reduce(region, applied);
}

static Fraction reduce_atom(Prover *prover, Term *atom, void *context) {
    Region *region = context;
    if (term_is_exact_quotient(atom)) {
        Fraction divisor = reduce(region, atom->parts[1]);
        return term_is_small(divisor.numerator, 0)
                   ? fraction_whole(prover, divisor.numerator)
                   : fraction_divide(prover, reduce(region, atom->parts[0]), divisor);
    }
    if (term_is_division(atom)) {
        Term *a = simplify(region, atom->parts[0]);
        Term *d = simplify(region, atom->parts[1]);
        // Both signs may be turned, which turns that of the remainder.
        Sum sum = term_as_sum(&d);
        Int sign = int_small(sum.count == 1 && int_is_negative(sum.coefficients[0]) &&
                                     int_sign(sum.constant) <= 0
                                 ? -1
                                 : 1);
        a = term_scale(prover, sign, a);
        d = term_scale(prover, sign, d);
        if (atom->kind == TERM_QUOTIENT)
            return reduce_quotient(region, a, d);
        return fraction_multiply(prover, fraction_whole(prover, term_number(prover, sign)),
                                 reduce_remainder(region, a, d));
    }
    if (term_is_function(atom))
        return reduce_function(region, atom);
    for (size_t i = 1; i <= 2 && atom->kind == TERM_CHOICE; i++)
        if (region_implies(region, i == 1 ? atom->parts[0] : term_not(prover, atom->parts[0])))
            return reduce(region, atom->parts[i]);
    return settled(region, atom);
}

static Fraction reduce(Region *region, Term *term) {
    if (term->size > MAX_SIZE)
        prover_give_up(region->prover, LIMIT_SIZE);
    return fraction_by_atoms(region->prover, term, reduce_atom, region);
}

// ---- Two atoms ----------------------------------------------------------------------------------

// By how much `high` is above `low` throughout the region; -1 if that is no small natural number.
static intptr_t steps_between(Region *region, Term *low, Term *high) {
    Prover *prover = region->prover;
    Term *gap = region_constant(
        region, fraction_term(prover, fraction_read(prover, term_subtract(prover, high, low))));
    return gap && !int_is_negative(gap->number) &&
                   int_compare(gap->number, int_small(MAX_STEP)) <= 0 && region_natural(region, low)
               ? int_small_value(gap->number)
               : -1;
}

static Term *power_by(Region *region, Term *power, Term *other) {
    Prover *prover = region->prover;
    Term *base = other->parts[0];
    for (intptr_t m = 2; m <= 4 && power->parts[0] != base; m++)
        if (power->parts[0] == term_power(prover, base, term_small(prover, m)))
            return term_power(prover, base,
                              simplify(region, term_scale(prover, int_small(m), power->parts[1])));
    intptr_t steps =
        power->parts[0] == base ? steps_between(region, other->parts[1], power->parts[1]) : -1;
    return steps < 0
               ? NULL
               : term_multiply(prover, other, term_power(prover, base, term_small(prover, steps)));
}

// The atom in terms of the other, or NULL.
static Term *written_by(Region *region, Term *atom, Term *other) {
    Prover *prover = region->prover;
    if (atom->kind != other->kind || term_is_symbol(atom) ||
        !int_equal(atom->number, other->number))
        return NULL;
    if (term_applies(atom, FUNCTION_POWER))
        return power_by(region, atom, other);
    if (term_applies(atom, FUNCTION_FIB) || term_applies(atom, FUNCTION_FACTORIAL)) {
        Term *n = other->parts[0];
        intptr_t steps = steps_between(region, n, atom->parts[0]);
        if (steps >= 0 && term_applies(atom, FUNCTION_FIB))
            return fib_shifted(prover, n, steps);
        for (intptr_t i = 1; i <= steps; i++)
            other = term_multiply(prover, other, term_plus(prover, n, i));
        return steps >= 0 ? other : NULL;
    }
    bool is_simpler =
        other->size < atom->size || (other->size == atom->size && other->id < atom->id);
    Term *gap = is_simpler ? region_constant(region, term_subtract(prover, atom, other)) : NULL;
    return gap ? term_add(prover, other, gap) : NULL;
}

// bᵉ·bᶠ = b^(e + f), once.
static Term *with_powers_joined(Region *region, Term *polynomial) {
    Prover *prover = region->prover;
    Sum sum = term_as_sum(&polynomial);
    for (size_t m = 0; m < sum.count; m++) {
        Term *monomial = sum.monomials[m];
        TermList factors = monomial_factors(&monomial);
        for (size_t i = 0; i < factors.count; i++)
            for (size_t j = 0; j < i && term_applies(factors.items[i], FUNCTION_POWER); j++) {
                Term *p = factors.items[i];
                Term *q = factors.items[j];
                if (!term_applies(q, FUNCTION_POWER) || p->parts[0] != q->parts[0] ||
                    !region_natural(region, p->parts[1]) || !region_natural(region, q->parts[1]))
                    continue;
                Term *both = term_multiply(prover, p, q);
                Term *joined =
                    term_power(prover, p->parts[0],
                               simplify(region, term_add(prover, p->parts[1], q->parts[1])));
                Term *rest = polynomial_divide(prover, monomial, both);
                if (rest)
                    return term_add(prover, polynomial,
                                    term_scale(prover, sum.coefficients[m],
                                               term_multiply(prover, rest,
                                                             term_subtract(prover, joined, both))));
            }
    }
    return polynomial;
}

typedef struct Replacement {
    Term *atom;
    Term *by;
} Replacement;

static Fraction read_replaced(Prover *prover, Term *atom, void *context) {
    const Replacement *replacement = context;
    return fraction_read(prover, atom == replacement->atom ? replacement->by : atom);
}

// Leaves the insides of the other atoms alone.
static Fraction with_atom(Prover *prover, Fraction fraction, Term *atom, Term *by) {
    Replacement replacement = {atom, by};
    return fraction_divide(
        prover, fraction_by_atoms(prover, fraction.numerator, read_replaced, &replacement),
        fraction_by_atoms(prover, fraction.denominator, read_replaced, &replacement));
}

static bool relate_once(Region *region, Fraction *fraction) {
    Prover *prover = region->prover;
    Term *joined = with_powers_joined(region, fraction->numerator);
    if (joined != fraction->numerator) {
        fraction->numerator = joined;
        return true;
    }
    TermList atoms = atoms_of(prover, fraction->numerator);
    polynomial_atoms(prover, fraction->denominator, &atoms);
    for (size_t i = 0; i < atoms.count; i++)
        for (size_t j = 0; j < atoms.count; j++) {
            Term *by = i == j ? NULL : written_by(region, atoms.items[i], atoms.items[j]);
            if (by && by != atoms.items[i]) {
                *fraction = with_atom(prover, *fraction, atoms.items[i], by);
                return true;
            }
        }
    return false;
}

Fraction normal_form(Region *region, Term *term) {
    Fraction fraction = reduce(region, term);
    for (size_t i = 0; i < MAX_RELATIONS && relate_once(region, &fraction);)
        i++;
    return fraction;
}

// ---- Whole terms --------------------------------------------------------------------------------

// n·2ⁿ / 2 is n·2ⁿ⁻¹.
static Fraction with_lower_power(Region *region, Fraction fraction) {
    Prover *prover = region->prover;
    TermList atoms = {0};
    if (!term_is_small(fraction.denominator, 1))
        polynomial_atoms(prover, fraction.numerator, &atoms);
    for (size_t i = 0; i < atoms.count; i++) {
        Term *power = atoms.items[i];
        if (!term_applies(power, FUNCTION_POWER) || power->parts[0] != fraction.denominator)
            continue;
        Term *exponent = term_plus(prover, power->parts[1], -1);
        Fraction lower = with_atom(
            prover, fraction, power,
            term_multiply(prover, power->parts[0], term_power(prover, power->parts[0], exponent)));
        if (term_is_small(lower.denominator, 1) && region_natural(region, exponent))
            return lower;
    }
    return fraction;
}

Term *simplify(Region *region, Term *term) {
    Term *number = term->nonlinear ? NULL : region_constant(region, term);
    if (number)
        return number;
    Fraction fraction = with_lower_power(region, normal_form(region, term));
    // (n - n % 3) / 3 is n / 3.
    Term *whole =
        term_is_small(fraction.denominator, 1)
            ? NULL
            : polynomial_divide(region->prover,
                                polynomial_without_remainders(region->prover, fraction.numerator),
                                fraction.denominator);
    if (whole)
        return tidy(region, whole);
    Term *numerator = tidy(region, fraction.numerator);
    return fraction_term(
        region->prover, fraction_of(region->prover, numerator, tidy(region, fraction.denominator)));
}

Term *simplify_comparison(Region *region, Term *literal) {
    Prover *prover = region->prover;
    Term *comparison = literal_comparison(literal);
    if (!comparison)
        return literal;
    Term *zero = term_small(prover, 0);
    Term *difference = simplify(region, comparison_excess(prover, comparison));
    Fraction fraction = fraction_read(prover, difference);
    if (comparison->kind == TERM_EQUAL || region_natural(region, fraction.denominator))
        difference = fraction.numerator;
    Term *simpler =
        (comparison->kind == TERM_EQUAL ? term_equal : term_at_most)(prover, difference, zero);
    return comparison == literal ? simpler : term_not(prover, simpler);
}
