// The normal form of integer terms. Monomials and factors are in order of their ids.
#include "algebra/term.h"

// Past these, a product is kept as it is written.
enum { MAX_EXPANSION = 256, MAX_DEGREE = 32 };

enum { SHORT_SUM = 64 };

Term *term_number(Prover *prover, Int n) {
    return term_intern(prover, TERM_NUMBER, n, 0, NULL, NULL);
}

Term *term_small(Prover *prover, intptr_t n) {
    return term_number(prover, int_small(n));
}

Term *term_symbol(Prover *prover, size_t index) {
    while (prover->symbol_count <= index) {
        size_t next = prover->symbol_count;
        prover->symbols =
            prover_grow(prover, prover->symbols, next, &prover->symbol_capacity, sizeof(Term *));
        prover->symbols[next] =
            term_intern(prover, TERM_SYMBOL, int_small((intptr_t)next), 0, NULL, NULL);
        prover->symbol_count++;
    }
    return prover->symbols[index];
}

// ---- Sums ---------------------------------------------------------------------------------------

Sum term_as_sum(Term *const *term) {
    static const Int one = {2};
    const Term *whole = *term;
    if (whole->kind == TERM_NUMBER || whole->kind == TERM_SUM)
        return (Sum){whole->number, whole->count, whole->parts, whole->coefficients};
    return (Sum){int_small(0), 1, term, &one};
}

static Term *from_sum(Prover *prover, Sum sum) {
    if (sum.count == 0)
        return term_number(prover, sum.constant);
    if (sum.count == 1 && int_is_zero(sum.constant) && int_equal(sum.coefficients[0], int_small(1)))
        return sum.monomials[0];
    return term_intern(prover, TERM_SUM, sum.constant, sum.count, sum.monomials, sum.coefficients);
}

// left + factor · right
static Term *add_multiple(Prover *prover, Term *left, Int factor, Term *right) {
    Sum a = term_as_sum(&left);
    Sum b = term_as_sum(&right);
    // The arena gives nothing back, so short sums are put together on the stack.
    Term *few_monomials[SHORT_SUM];
    Int few_coefficients[SHORT_SUM];
    size_t most = a.count + b.count;
    Term **monomials =
        most <= SHORT_SUM ? few_monomials : prover_allocate(prover, most, sizeof(Term *));
    Int *coefficients =
        most <= SHORT_SUM ? few_coefficients : prover_allocate(prover, most, sizeof(Int));
    size_t count = 0;
    for (size_t i = 0, j = 0; i < a.count || j < b.count;) {
        bool from_a = i < a.count && (j == b.count || a.monomials[i]->id <= b.monomials[j]->id);
        bool from_b = j < b.count && (!from_a || a.monomials[i] == b.monomials[j]);
        monomials[count] = from_a ? a.monomials[i] : b.monomials[j];
        Int total = from_a ? a.coefficients[i++] : int_small(0);
        if (from_b)
            total = number_add(prover, total, number_multiply(prover, factor, b.coefficients[j++]));
        if (!int_is_zero(total))
            coefficients[count++] = total;
    }
    Int constant = number_add(prover, a.constant, number_multiply(prover, factor, b.constant));
    return from_sum(prover, (Sum){constant, count, monomials, coefficients});
}

Term *term_add(Prover *prover, Term *left, Term *right) {
    return add_multiple(prover, left, int_small(1), right);
}

Term *term_subtract(Prover *prover, Term *left, Term *right) {
    return add_multiple(prover, left, int_small(-1), right);
}

Term *term_plus(Prover *prover, Term *term, intptr_t n) {
    return term_add(prover, term, term_small(prover, n));
}

Term *term_scale(Prover *prover, Int factor, Term *term) {
    return add_multiple(prover, term_small(prover, 0), factor, term);
}

Term *term_negate(Prover *prover, Term *term) {
    return term_scale(prover, int_small(-1), term);
}

Int sum_coefficient(Term *term, const Term *monomial) {
    Sum sum = term_as_sum(&term);
    for (size_t i = 0; i < sum.count; i++)
        if (sum.monomials[i] == monomial)
            return sum.coefficients[i];
    return monomial ? int_small(0) : sum.constant;
}

Term *subtracted_part(Prover *prover, Term *term) {
    Sum sum = term_as_sum(&term);
    Term *part = term_small(prover, 0);
    for (size_t i = 0; i < sum.count; i++)
        if (int_sign(sum.coefficients[i]) < 0)
            part = term_subtract(prover, part,
                                 term_scale(prover, sum.coefficients[i], sum.monomials[i]));
    return part;
}

// The sum without its constant, over a divisor of all its coefficients.
static Term *divide_exactly(Prover *prover, Sum sum, Int divisor) {
    Int *coefficients = prover_allocate(prover, sum.count, sizeof(Int));
    for (size_t i = 0; i < sum.count; i++)
        coefficients[i] = number_divide(prover, sum.coefficients[i], divisor, ROUND_FLOOR);
    return from_sum(prover, (Sum){int_small(0), sum.count, sum.monomials, coefficients});
}

Factored term_factor(Prover *prover, Term *term) {
    if (term->kind != TERM_SUM)
        return (Factored){int_small(1), term, int_small(0)};
    Int factor = int_small(0);
    for (size_t i = 0; i < term->count && !int_equal(factor, int_small(1)); i++)
        factor = number_gcd(prover, factor, term->coefficients[i]);
    if (int_sign(term->coefficients[0]) < 0)
        factor = number_negate(prover, factor);
    return (Factored){factor, divide_exactly(prover, term_as_sum(&term), factor), term->number};
}

// ---- Products -----------------------------------------------------------------------------------

static Term *product_as_written(Prover *prover, Term *left, Term *right) {
    Term *parts[] = {left->id < right->id ? left : right, left->id < right->id ? right : left};
    return term_intern(prover, TERM_PRODUCT, int_small(0), 2, parts, NULL);
}

static Term *multiply_monomials(Prover *prover, Term *left, Term *right) {
    size_t a_count = left->kind == TERM_PRODUCT ? left->count : 1;
    size_t b_count = right->kind == TERM_PRODUCT ? right->count : 1;
    Term *const *a = left->kind == TERM_PRODUCT ? left->parts : &left;
    Term *const *b = right->kind == TERM_PRODUCT ? right->parts : &right;
    if (a_count + b_count > MAX_DEGREE)
        return product_as_written(prover, left, right);
    Term *factors[MAX_DEGREE];
    for (size_t i = 0, j = 0; i < a_count || j < b_count;) {
        size_t at = i + j;
        factors[at] = i < a_count && (j == b_count || a[i]->id <= b[j]->id) ? a[i++] : b[j++];
    }
    return term_intern(prover, TERM_PRODUCT, int_small(0), a_count + b_count, factors, NULL);
}

Term *term_multiply(Prover *prover, Term *left, Term *right) {
    Sum a = term_as_sum(&left);
    Sum b = term_as_sum(&right);
    if (a.count * b.count > MAX_EXPANSION)
        return product_as_written(prover, left, right);
    Term *product = term_scale(prover, a.constant, right);
    for (size_t i = 0; i < a.count; i++) {
        Term *row = term_scale(prover, b.constant, a.monomials[i]);
        for (size_t j = 0; j < b.count; j++)
            row = add_multiple(prover, row, b.coefficients[j],
                               multiply_monomials(prover, a.monomials[i], b.monomials[j]));
        product = add_multiple(prover, product, a.coefficients[i], row);
    }
    return product;
}

// ---- Division -----------------------------------------------------------------------------------

static bool divides(Prover *prover, Int divisor, Int n) {
    return int_is_zero(number_remainder(prover, n, divisor, ROUND_FLOOR));
}

// Whether (d·q + c) / d = q + c / d applies. Rounding towards zero breaks it, unless d divides c.
static bool divides_through(Prover *prover, Sum sum, const Term *divisor) {
    if (divisor->kind != TERM_NUMBER)
        return false;
    for (size_t i = 0; i < sum.count; i++)
        if (!divides(prover, divisor->number, sum.coefficients[i]))
            return false;
    return sum.count == 0 || prover->rounding == ROUND_FLOOR ||
           divides(prover, divisor->number, sum.constant);
}

static bool is_positive_number(const Term *term) {
    return term->kind == TERM_NUMBER && int_sign(term->number) > 0;
}

Term *term_divide(Prover *prover, Term *left, Term *right) {
    Term *zero = term_small(prover, 0);
    if (left == zero || right == zero)
        return zero;
    Sum sum = term_as_sum(&left);
    if (divides_through(prover, sum, right)) {
        Int constant = number_divide(prover, sum.constant, right->number, prover->rounding);
        return term_add(prover, divide_exactly(prover, sum, right->number),
                        term_number(prover, constant));
    }
    // (a / m) / n = a / (m·n)
    if (left->kind == TERM_QUOTIENT && is_positive_number(right))
        return term_divide(prover, left->parts[0], term_multiply(prover, left->parts[1], right));
    return term_intern(prover, TERM_QUOTIENT, int_small(0), 2, (Term *[]){left, right}, NULL);
}

Term *term_exact_quotient(Prover *prover, Term *left, Term *right) {
    Term *plain = term_divide(prover, left, right);
    return plain->kind == TERM_QUOTIENT && plain->parts[0] == left
               ? term_intern(prover, TERM_QUOTIENT, int_small(1), 2, plain->parts, NULL)
               : plain;
}

// When division rounds down, (a + k·d) % d = a % d, even for d = 0.
static Term *without_multiples(Prover *prover, Term *dividend, const Term *divisor) {
    Sum sum = term_as_sum(&dividend);
    Term *rest = dividend;
    for (size_t i = 0; i < sum.count; i++) {
        Term *monomial = sum.monomials[i];
        bool is_multiple = monomial == divisor;
        for (size_t j = 0; monomial->kind == TERM_PRODUCT && j < monomial->count; j++)
            is_multiple |= monomial->parts[j] == divisor;
        if (is_multiple)
            rest = term_subtract(prover, rest, term_scale(prover, sum.coefficients[i], monomial));
    }
    return rest;
}

Term *term_remainder(Prover *prover, Term *left, Term *right) {
    Term *zero = term_small(prover, 0);
    if (prover->rounding == ROUND_FLOOR)
        left = without_multiples(prover, left, right);
    if (left == zero || right == zero)
        return left;
    if (left == right)
        return zero;
    Sum sum = term_as_sum(&left);
    if (divides_through(prover, sum, right))
        return term_number(prover,
                           number_remainder(prover, sum.constant, right->number, prover->rounding));
    if (left->kind == TERM_REMAINDER && left->parts[1] == right)
        return left;
    return term_intern(prover, TERM_REMAINDER, int_small(0), 2, (Term *[]){left, right}, NULL);
}

Term *term_choose(Prover *prover, Term *condition, Term *then, Term *otherwise) {
    if (term_is_true(condition) || then == otherwise)
        return then;
    if (term_is_false(condition))
        return otherwise;
    if (condition->kind == TERM_NOT)
        return term_choose(prover, condition->parts[0], otherwise, then);
    if (term_is_true(then))
        return term_or(prover, condition, otherwise);
    if (term_is_true(otherwise))
        return term_or(prover, term_not(prover, condition), then);
    if (term_is_condition(then))
        return term_or(prover, term_and(prover, condition, then),
                       term_and(prover, term_not(prover, condition), otherwise));
    return term_intern(prover, TERM_CHOICE, int_small(0), 3, (Term *[]){condition, then, otherwise},
                       NULL);
}

Term *term_magnitude(Prover *prover, Term *term) {
    return term_choose(prover, term_less(prover, term, term_small(prover, 0)),
                       term_negate(prover, term), term);
}

Term *term_min(Prover *prover, Term *left, Term *right) {
    return term_choose(prover, term_at_most(prover, left, right), left, right);
}

Term *term_max(Prover *prover, Term *left, Term *right) {
    return term_choose(prover, term_at_most(prover, left, right), right, left);
}
