// Each rule offers another way to write a polynomial, which is taken if it is shorter.
#include "algebra/print.h"
#include "algebra/sequences.h"
#include "reason/summary/simplify.h"

enum { MAX_ROUNDS = 24, MAX_FIB_SHIFT = 3 };

// polynomial = rest + weight · atom
typedef struct Occurrence {
    Region *region;
    Term *atom;
    Term *weight;
    Term *rest;
} Occurrence;

// If `factor` divides the weight: with `product` for factor · atom. Otherwise NULL.
static Term *absorbing(const Occurrence *at, Term *factor, Term *product) {
    Prover *prover = at->region->prover;
    Term *weight = term_is_small(factor, -1) ? NULL : polynomial_divide(prover, at->weight, factor);
    return weight ? term_add(prover, at->rest, term_multiply(prover, weight, product)) : NULL;
}

// d · (a / d) = a - a % d
static Term *as_remainder(const Occurrence *at) {
    Prover *prover = at->region->prover;
    Term *a = at->atom->parts[0];
    Term *d = at->atom->parts[1];
    return absorbing(at, d, term_subtract(prover, a, term_remainder(prover, a, d)));
}

// a / d = (a + d) / d - 1, unless rounding towards zero tells the dividends apart.
static Term *shifted_quotient(const Occurrence *at, Term *polynomial, intptr_t by) {
    Prover *prover = at->region->prover;
    Term *a = at->atom->parts[0];
    Term *d = at->atom->parts[1];
    Term *moved = term_add(prover, a, term_scale(prover, int_small(by), d));
    Term *other = term_replace(prover, polynomial, at->atom,
                               term_plus(prover, term_divide(prover, moved, d), -by));
    if (term_length(other) >= term_length(polynomial) || !region_at_least(at->region, d, 1))
        return NULL;
    return prover->rounding == ROUND_FLOOR ||
                   (region_at_least(at->region, a, 0) && region_at_least(at->region, moved, 0))
               ? other
               : NULL;
}

// By fib(n + shift) and the next, in the place of fib(n) and the next.
static Term *shifted_fib(const Occurrence *at, Term *polynomial, intptr_t shift) {
    Prover *prover = at->region->prover;
    Term *n = at->atom->parts[0];
    Term *base = term_plus(prover, n, shift);
    Term *next = fib_shifted(prover, n, 1);
    Term *images[] = {fib_shifted(prover, base, -shift), fib_shifted(prover, base, 1 - shift)};
    rewrite_begin(prover);
    rewrite_set(prover, at->atom, images[0]);
    rewrite_set(prover, next, images[1]);
    Term *other = rewrite(prover, polynomial);
    return term_length(other) < term_length(polynomial) &&
                   region_at_least(at->region, shift < 0 ? base : n, 0)
               ? other
               : NULL;
}

// ilog(b, n / b) = ilog(b, n) - 1, where n ≥ b.
static Term *whole_logarithm(const Occurrence *at, Term *polynomial) {
    Prover *prover = at->region->prover;
    Term *base = at->atom->parts[0];
    Term *quotient = at->atom->parts[1];
    Term *rest = quotient->kind == TERM_QUOTIENT
                     ? polynomial_divide(prover, quotient->parts[1], base)
                     : NULL;
    if (!rest || !region_at_least(at->region, base, 2) || !region_at_least(at->region, quotient, 1))
        return NULL;
    Term *whole = term_ilog(prover, base, term_divide(prover, quotient->parts[0], rest));
    return term_replace(prover, polynomial, at->atom, term_plus(prover, whole, -1));
}

static Term *with_factor_absorbed(const Occurrence *at) {
    Prover *prover = at->region->prover;
    Term *n = term_last_part(at->atom);
    Term *next = term_plus(prover, n, 1);
    Term *other = NULL;
    if (term_applies(at->atom, FUNCTION_POWER))
        other = absorbing(at, at->atom->parts[0], term_power(prover, at->atom->parts[0], next));
    if (term_applies(at->atom, FUNCTION_FACTORIAL))
        other = absorbing(at, next, term_factorial(prover, next));
    return other && region_at_least(at->region, n, 0) ? other : NULL;
}

static Term *shorter_at(Region *region, Term *polynomial, Term *atom) {
    Prover *prover = region->prover;
    Occurrence at = {region, atom, polynomial_coefficient(prover, polynomial, atom, 1), NULL};
    at.rest = term_subtract(prover, polynomial, term_multiply(prover, at.weight, atom));
    Term *other = NULL;
    if (atom->kind == TERM_QUOTIENT && !term_is_exact_quotient(atom)) {
        other = as_remainder(&at);
        if (other && term_length(other) < term_length(polynomial))
            return other;
        other = shifted_quotient(&at, polynomial, 1);
        return other ? other : shifted_quotient(&at, polynomial, -1);
    }
    if (atom->kind == TERM_REMAINDER) {
        Term *quotient = term_divide(prover, atom->parts[0], atom->parts[1]);
        other = absorbing(
            &at, term_small(prover, 1),
            term_subtract(prover, atom->parts[0], term_multiply(prover, atom->parts[1], quotient)));
        return term_length(other) < term_length(polynomial) ? other : NULL;
    }
    for (intptr_t shift = -MAX_FIB_SHIFT; shift <= MAX_FIB_SHIFT && !other; shift++)
        if (term_applies(atom, FUNCTION_FIB))
            other = shifted_fib(&at, polynomial, shift);
    if (term_applies(atom, FUNCTION_ILOG))
        other = whole_logarithm(&at, polynomial);
    if (!other && term_is_function(atom) && !term_is_small(at.weight, 0))
        other = with_factor_absorbed(&at);
    return other && term_length(other) <= term_length(polynomial) ? other : NULL;
}

Term *tidy(Region *region, Term *polynomial) {
    for (size_t round = 0; round < MAX_ROUNDS; round++) {
        TermList atoms = atoms_of(region->prover, polynomial);
        Term *shorter = NULL;
        for (size_t i = 0; i < atoms.count && !shorter; i++)
            shorter = shorter_at(region, polynomial, atoms.items[i]);
        if (!shorter)
            break;
        polynomial = shorter;
    }
    return polynomial;
}
