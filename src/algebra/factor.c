// Polynomials as products, for reading: x·(x + 1) / 2. Linear factors are found by trial.
#include "algebra/fraction.h"
#include "algebra/print.h"

enum { MAX_ATOMS = 4, MAX_MONOMIALS = 40, MAX_SLOPE = 4, MAX_SHIFT = 6 };

size_t term_length(const Term *term) {
    size_t length = term->kind != TERM_SUM && term->kind != TERM_PRODUCT && term->kind != TERM_NOT;
    if (term->size > MAX_PRINTED_SIZE)
        return term->size;
    for (size_t i = 0; i < term->count; i++)
        if (term->kind == TERM_PRODUCT && i > 0 && term->parts[i] == term->parts[i - 1])
            length += 1 + (term->parts[i]->kind == TERM_QUOTIENT) * term->parts[i]->size;
        else
            length += term_length(term->parts[i]) +
                      (term->coefficients && int_bits(term->coefficients[i]) != 1);
    return length + (term->kind == TERM_SUM && !int_is_zero(term->number));
}

typedef struct Factoring {
    Prover *prover;
    Term *rest;
    TermList factors;
} Factoring;

static void take_out(Factoring *factoring, Term *factor) {
    for (Term *rest; factoring->rest->nonlinear &&
                     (rest = polynomial_divide(factoring->prover, factoring->rest, factor)) &&
                     rest->kind != TERM_NUMBER;) {
        terms_push(factoring->prover, &factoring->factors, factor);
        factoring->rest = rest;
    }
}

static void take_out_linear(Factoring *factoring, const TermList *atoms) {
    Prover *prover = factoring->prover;
    for (size_t i = 0; i < atoms->count; i++)
        take_out(factoring, atoms->items[i]);
    if (atoms->count > MAX_ATOMS || factoring->rest->count > MAX_MONOMIALS)
        return;
    for (intptr_t step = 0; step / 2 + step % 2 <= MAX_SHIFT; step++) {
        intptr_t shift = step % 2 == 1 ? (step + 1) / 2 : -step / 2;
        for (size_t i = 0; i < atoms->count; i++) {
            Term *a = term_plus(prover, atoms->items[i], shift);
            for (intptr_t slope = 0; slope < MAX_SLOPE; slope++)
                take_out(
                    factoring,
                    term_add(prover, a, term_scale(prover, int_small(slope), atoms->items[i])));
            for (size_t j = 0; j < i; j++) {
                take_out(factoring, term_subtract(prover, a, atoms->items[j]));
                take_out(factoring, term_add(prover, a, atoms->items[j]));
            }
        }
    }
}

static bool has_sign(Term *term, int sign) {
    Sum sum = term_as_sum(&term);
    for (size_t i = 0; i < sum.count; i++)
        if (int_sign(sum.coefficients[i]) == sign)
            return true;
    return false;
}

// A product that is not multiplied out; or the polynomial, if it has no factor.
static Term *as_product(Prover *prover, Term *polynomial) {
    if (!polynomial->nonlinear || polynomial->kind != TERM_SUM ||
        polynomial->count + !int_is_zero(polynomial->number) < 2)
        return polynomial;
    Int content = polynomial_content(prover, polynomial);
    Factoring factoring = {
        prover, term_divide(prover, polynomial, term_number(prover, content)), {0}};
    TermList atoms = atoms_of(prover, polynomial);
    take_out_linear(&factoring, &atoms);
    if (factoring.factors.count == 0)
        return polynomial;
    if (!has_sign(factoring.rest, 1)) {
        factoring.rest = term_negate(prover, factoring.rest);
        content = number_negate(prover, content);
    }
    TermList *factors = &factoring.factors;
    terms_push(prover, factors, factoring.rest);
    return term_scale(
        prover, content,
        term_intern(prover, TERM_PRODUCT, int_small(0), factors->count, factors->items, NULL));
}

static Term *shorter(Term *term, Term *other) {
    return term_length(other) < term_length(term) ? other : term;
}

// s + y·n - y·i is s + y·(n - i).
static Term *sum_factorised(Prover *prover, Term *polynomial) {
    Sum sum = term_as_sum(&polynomial);
    Term *alone = term_small(prover, 0);
    for (size_t i = 0; i < sum.count; i++) {
        Term *summand = term_scale(prover, sum.coefficients[i], sum.monomials[i]);
        if (term_is_symbol(sum.monomials[i]) &&
            !term_mentions(prover, term_subtract(prover, polynomial, summand), sum.monomials[i]))
            alone = term_add(prover, alone, summand);
    }
    Term *best = polynomial;
    for (size_t i = 0; i < 2;
         i++, alone = term_add(prover, alone, term_number(prover, sum.constant)))
        best =
            shorter(best, term_add(prover, alone,
                                   as_product(prover, term_subtract(prover, polynomial, alone))));
    return best;
}

static Term *quotient_factorised(Prover *prover, Term *quotient) {
    Term *numerator = quotient->parts[0];
    Term *constant = term_number(prover, term_as_sum(&numerator).constant);
    Term *whole = term_small(prover, 0);
    Term *product = as_product(prover, numerator);
    Term *part =
        product == numerator ? polynomial_divide(prover, constant, quotient->parts[1]) : NULL;
    if (part) {
        whole = part;
        product = as_product(prover, term_subtract(prover, numerator, constant));
    }
    if (product == numerator || (part && product == term_subtract(prover, numerator, constant)))
        return quotient;
    Int sign = int_small(has_sign(product, 1) ? 1 : -1);
    Term *parts[] = {term_scale(prover, sign, product), quotient->parts[1]};
    return term_add(
        prover, whole,
        term_scale(prover, sign,
                   term_intern(prover, TERM_QUOTIENT, quotient->number, 2, parts, NULL)));
}

Term *term_factorised(Prover *prover, Term *term) {
    Sum sum = term_as_sum(&term);
    Term *rest = term;
    Term *fractions = term_small(prover, 0);
    for (size_t i = 0; i < sum.count; i++)
        if (term_is_exact_quotient(sum.monomials[i])) {
            rest = term_subtract(prover, rest,
                                 term_scale(prover, sum.coefficients[i], sum.monomials[i]));
            fractions = term_add(prover, fractions,
                                 term_scale(prover, sum.coefficients[i],
                                            quotient_factorised(prover, sum.monomials[i])));
        }
    return term_add(prover, sum_factorised(prover, rest), fractions);
}
