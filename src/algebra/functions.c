// Powers, factorials and the other functions, as terms. Each rule here holds for all integers.
#include "algebra/term.h"
#include "numbers/mathematics.h"

// Up to this exponent, a power is a product.
enum { MAX_MULTIPLIED_OUT = 12 };

static bool has_two_arguments(TermFunction function) {
    return function == FUNCTION_POWER || function == FUNCTION_GCD || function == FUNCTION_ILOG;
}

static bool store(Int *result, intptr_t n) {
    int_assign(result, int_small(n));
    return true;
}

bool function_value(Budget *budget, Int *result, TermFunction function, Int first, Int last) {
    switch (function) {
    case FUNCTION_POWER:
        return int_is_negative(last) ? store(result, 0) : int_power(budget, result, first, last);
    case FUNCTION_FACTORIAL:
        return int_is_negative(first) ? store(result, 1) : int_factorial(budget, result, first);
    case FUNCTION_FIB:
        return int_is_negative(first) ? store(result, 0) : int_fib(budget, result, first);
    case FUNCTION_GCD:
        return int_gcd(budget, result, first, last);
    case FUNCTION_ISQRT:
        return int_is_negative(first) ? store(result, 0) : int_isqrt(budget, result, first);
    case FUNCTION_ILOG:
        break;
    }
    return int_compare(first, int_small(2)) < 0 || int_sign(last) <= 0
               ? store(result, 0)
               : int_ilog(budget, result, first, last);
}

Term *function_domain(Prover *prover, TermFunction function, Term *first, Term *last) {
    Term *zero = term_small(prover, 0);
    if (function == FUNCTION_GCD)
        return term_truth(prover, true);
    if (function == FUNCTION_ILOG)
        return term_and(prover, term_less(prover, term_small(prover, 1), first),
                        term_less(prover, zero, last));
    return term_at_most(prover, zero, function == FUNCTION_POWER ? last : first);
}

static Term *applied(Prover *prover, TermFunction function, Term *first, Term *last) {
    if (first->kind != TERM_NUMBER || last->kind != TERM_NUMBER)
        return term_intern(prover, TERM_FUNCTION, int_small(function),
                           1 + has_two_arguments(function), (Term *[]){first, last}, NULL);
    if (!function_value(&prover->budget, &prover->scratch, function, first->number, last->number))
        prover_give_up(prover, prover->budget.exhausted);
    return term_number(prover, number_keep(prover, prover->scratch));
}

Term *term_power(Prover *prover, Term *base, Term *exponent) {
    if (exponent->kind != TERM_NUMBER ||
        int_compare(exponent->number, int_small(MAX_MULTIPLIED_OUT)) > 0)
        return applied(prover, FUNCTION_POWER, base, exponent);
    if (int_is_negative(exponent->number))
        return term_small(prover, 0);
    Term *product = term_small(prover, 1);
    for (intptr_t i = 0; i < int_small_value(exponent->number); i++)
        product = term_multiply(prover, product, base);
    return product;
}

Term *term_factorial(Prover *prover, Term *n) {
    return applied(prover, FUNCTION_FACTORIAL, n, n);
}

Term *term_fib(Prover *prover, Term *n) {
    return applied(prover, FUNCTION_FIB, n, n);
}

Term *term_isqrt(Prover *prover, Term *n) {
    return applied(prover, FUNCTION_ISQRT, n, n);
}

Term *term_ilog(Prover *prover, Term *base, Term *n) {
    return applied(prover, FUNCTION_ILOG, base, n);
}

static Term *with_positive_lead(Prover *prover, Term *term) {
    Sum sum = term_as_sum(&term);
    return int_sign(sum.count > 0 ? sum.coefficients[0] : sum.constant) < 0
               ? term_negate(prover, term)
               : term;
}

// A simpler term that differs from `a` by a multiple of `b`, or NULL.
static Term *euclid_step(Prover *prover, Term *a, Term *b) {
    Sum sum = term_as_sum(&a);
    for (size_t i = 0; i < sum.count; i++) {
        Term *r = sum.monomials[i];
        if (r->kind == TERM_PRODUCT && terms_contain(&(TermList){r->parts, r->count, r->count}, b))
            return term_subtract(prover, a, term_scale(prover, sum.coefficients[i], r));
        if (r->kind == TERM_REMAINDER && with_positive_lead(prover, r->parts[1]) == b)
            return term_add(
                prover, a,
                term_scale(prover, sum.coefficients[i], term_subtract(prover, r->parts[0], r)));
    }
    Sum parts = term_as_sum(&b);
    for (size_t i = 0; i < sum.count * parts.count; i++) {
        if (sum.monomials[i % sum.count] != parts.monomials[i / sum.count])
            continue;
        Int times = number_divide(prover, sum.coefficients[i % sum.count],
                                  parts.coefficients[i / sum.count], ROUND_TRUNCATE);
        Term *rest = term_subtract(prover, a, term_scale(prover, times, b));
        if (with_positive_lead(prover, rest)->size < a->size || term_is_small(rest, 0))
            return rest;
    }
    return NULL;
}

Term *term_gcd(Prover *prover, Term *left, Term *right) {
    Term *pair[] = {with_positive_lead(prover, left), with_positive_lead(prover, right)};
    for (size_t i = 0; i < 2; i++) {
        if (term_is_small(pair[i], 0))
            return term_magnitude(prover, pair[1 - i]);
        Term *smaller = euclid_step(prover, pair[i], pair[1 - i]);
        if (smaller)
            return term_gcd(prover, smaller, pair[1 - i]);
    }
    size_t first = pair[1]->id < pair[0]->id;
    return applied(prover, FUNCTION_GCD, pair[first], pair[1 - first]);
}

Term *term_apply(Prover *prover, TermFunction function, Term *first, Term *last) {
    if (function == FUNCTION_POWER)
        return term_power(prover, first, last);
    if (function == FUNCTION_GCD)
        return term_gcd(prover, first, last);
    return applied(prover, function, first, has_two_arguments(function) ? last : first);
}
