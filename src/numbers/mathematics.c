// All but gcd and isqrt go by int_multiply, so that the limits are looked at between the steps.
#include "numbers/mathematics.h"

// Whether `count` factors of `bits` bits each are within the limit.
static bool may_fit(Budget *budget, Int count, uint64_t bits) {
    return bits == 0 ||
           (int_is_small(count) &&
            (uint64_t)int_small_value(count) <= budget->limits.max_bits / bits) ||
           budget_exhaust(budget, LIMIT_SIZE);
}

// Hands over the reference `value`.
static bool deliver(Int *result, Int value, bool computed) {
    int_release(*result);
    *result = value;
    return computed;
}

static bool has_bit(Int n, uint64_t bit) {
    return (int_small_value(n) >> bit) & 1;
}

bool int_power(Budget *budget, Int *result, Int base, Int exponent) {
    if (int_is_zero(exponent))
        return deliver(result, int_small(1), true);
    if (int_bits(base) <= 1) {
        IntView view;
        bool odd = mpz_odd_p(int_view(exponent, &view));
        return deliver(result, odd || int_is_zero(base) ? base : int_small(1), true);
    }
    Int power = int_small(1);
    bool going = may_fit(budget, exponent, int_bits(base) - 1);
    for (uint64_t bit = int_bits(exponent); going && bit-- > 0;)
        going = int_multiply(budget, &power, power, power) &&
                (!has_bit(exponent, bit) || int_multiply(budget, &power, power, base));
    return deliver(result, power, going);
}

// first · (first + 1) ⋯ last, by halves, so that large factors meet only near the end.
static bool multiply_range(Budget *budget, Int *product, intptr_t first, intptr_t last) {
    if (first >= last)
        return deliver(product, int_small(first), budget_work(budget, 1));
    intptr_t middle = first + (last - first) / 2;
    Int upper = {0};
    bool going = multiply_range(budget, product, first, middle) &&
                 multiply_range(budget, &upper, middle + 1, last) &&
                 int_multiply(budget, product, *product, upper);
    int_release(upper);
    return going;
}

// n! > (n / 4)ⁿ
bool int_factorial(Budget *budget, Int *result, Int n) {
    return may_fit(budget, n, int_bits(n) > 3 ? int_bits(n) - 3 : 0) &&
           multiply_range(budget, result, 1, int_small_value(n));
}

// From fib(m - 1) and fib(m) to the same for 2m or 2m + 1. No step passes the result's size.
static bool double_fib(Budget *budget, Int *before, Int *at, bool and_one) {
    Int sum = {0};
    bool going = int_add(budget, &sum, *before, *before) && int_add(budget, &sum, sum, *at) &&
                 int_multiply(budget, &sum, sum, *at) && // fib(2m) = (2·fib(m - 1) + fib(m))·fib(m)
                 int_multiply(budget, before, *before, *before) &&
                 int_multiply(budget, at, *at, *at) &&
                 int_add(budget, at, *at, *before) && // fib(2m - 1) = fib(m)² + fib(m - 1)²
                 (!and_one || int_add(budget, at, *at, sum));
    int_assign(before, and_one ? sum : *at);
    if (!and_one)
        int_assign(at, sum);
    int_release(sum);
    return going;
}

// fib(n) has about 0.69·n bits.
bool int_fib(Budget *budget, Int *result, Int n) {
    Int before = int_small(1);
    Int at = int_small(0);
    bool going = may_fit(budget, int_is_small(n) ? int_small(int_small_value(n) / 3) : n, 2);
    for (uint64_t bit = int_bits(n); going && bit-- > 0;)
        going = double_fib(budget, &before, &at, has_bit(n, bit));
    int_release(before);
    return deliver(result, at, going);
}

// Adding 0 brings GMP's result into the budget's heap, in canonical form.
static bool take(Budget *budget, Int *result, mpz_t value, size_t limbs_read) {
    Int own = {0};
    bool going = (int_from_mpz(NULL, &own, value) || budget_exhaust(budget, LIMIT_MEMORY)) &&
                 int_add(budget, result, own, int_small(0)) &&
                 budget_work(budget, (uint64_t)limbs_read * limbs_read);
    int_release(own);
    mpz_clear(value);
    return going;
}

bool int_gcd(Budget *budget, Int *result, Int left, Int right) {
    if (int_is_small(left) && int_is_small(right)) {
        intptr_t a = int_small_value(left);
        for (intptr_t b = int_small_value(right), rest; b != 0; a = b, b = rest)
            rest = a % b;
        return (a < 0 ? int_subtract : int_add)(budget, result, int_small(0), int_small(a));
    }
    IntView views[2];
    mpz_srcptr a = int_view(left, &views[0]);
    mpz_srcptr b = int_view(right, &views[1]);
    mpz_t gcd;
    mpz_init(gcd);
    mpz_gcd(gcd, a, b);
    return take(budget, result, gcd, mpz_size(a) + mpz_size(b));
}

bool int_isqrt(Budget *budget, Int *result, Int n) {
    IntView view;
    mpz_srcptr square = int_view(n, &view);
    mpz_t root;
    mpz_init(root);
    mpz_sqrt(root, square);
    return take(budget, result, root, mpz_size(square));
}

// Divides `*rest` by the greatest power of the base that it reaches, whose exponent is `*log`.
static bool divide_out(Budget *budget, Int *rest, Int base, intptr_t *log) {
    Int square = {0};
    bool going = true;
    *log = 0;
    if (2 * int_bits(base) <= int_bits(*rest))
        going = int_multiply(budget, &square, base, base) && divide_out(budget, rest, square, log);
    int_release(square);
    for (*log *= 2; going && int_compare(*rest, base) >= 0; ++*log)
        going = int_divide(budget, rest, *rest, base, ROUND_FLOOR);
    return going;
}

bool int_ilog(Budget *budget, Int *result, Int base, Int n) {
    Int rest = int_retain(n);
    intptr_t log = 0;
    bool going = divide_out(budget, &rest, base, &log);
    int_release(rest);
    return deliver(result, int_small(log), going);
}
