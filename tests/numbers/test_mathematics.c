// The functions, against GMP's own and against their definitions.
#include "numbers/mathematics.h"
#include "support/check.h"
#include "support/evaluate.h"
#include "support/random.h"

static void assert_is(Int actual, mpz_srcptr expected) {
    Int canonical = {0};
    assert_true(int_from_mpz(NULL, &canonical, expected));
    assert_true(int_equal(actual, canonical));
    int_release(canonical);
}

TEST(factorials_and_fibonacci_numbers_are_gmps) {
    Budget budget = budget_of_bits(DEFAULT_MAX_BITS);
    mpz_t expected;
    mpz_init(expected);
    Int result = {0};
    for (intptr_t n = 0; n < 3000; n += 1 + n / 100) {
        assert_true(int_factorial(&budget, &result, int_small(n)));
        mpz_fac_ui(expected, (unsigned long)n);
        assert_is(result, expected);
        assert_true(int_fib(&budget, &result, int_small(n)));
        mpz_fib_ui(expected, (unsigned long)n);
        assert_is(result, expected);
    }
    int_release(result);
    mpz_clear(expected);
    budget_finish(&budget);
}

// Around each power, where ilog and isqrt step.
TEST(powers_roots_logarithms_and_gcds_fit_together) {
    Budget budget = budget_of_bits(DEFAULT_MAX_BITS);
    Random random = {15};
    mpz_t expected;
    mpz_init(expected);
    Int power = {0};
    Int other = {0};
    for (unsigned round = 0; round < 2000; round++) {
        intptr_t base = 2 + (intptr_t)(random_word(&random) >> (34 + random_below(&random, 30)));
        intptr_t exponent = 1 + random_below(&random, 70);
        assert_true(int_power(&budget, &power, int_small(-base), int_small(2 * exponent)));
        mpz_ui_pow_ui(expected, (unsigned long)base, 2 * (unsigned long)exponent);
        assert_is(power, expected);
        mpz_ui_pow_ui(expected, (unsigned long)base, (unsigned long)exponent);
        assert_true(int_isqrt(&budget, &other, power));
        assert_is(other, expected);
        assert_true(int_negate(&budget, &other, other) && int_gcd(&budget, &other, other, power));
        assert_is(other, expected);
        for (intptr_t less = 0; less <= 1; less++) {
            assert_true(int_subtract(&budget, &other, power, int_small(less)));
            assert_true(int_ilog(&budget, &other, int_small(base), other));
            assert_true(int_equal(other, int_small(2 * exponent - less)));
        }
    }
    assert_true(int_gcd(&budget, &other, int_small(INT_SMALL_MIN), int_small(0)));
    mpz_set_si(expected, INT_SMALL_MIN);
    mpz_neg(expected, expected);
    assert_is(other, expected);
    int_release(power);
    int_release(other);
    mpz_clear(expected);
    budget_finish(&budget);
}

TEST(what_cannot_fit_is_refused_before_the_work) {
    for (int function = 0; function < 3; function++) {
        Budget budget = budget_of_bits(DEFAULT_MAX_BITS);
        Int result = {0};
        Int n = int_small(1000000000);
        assert_false(function == 0   ? int_power(&budget, &result, int_small(2), n)
                     : function == 1 ? int_factorial(&budget, &result, n)
                                     : int_fib(&budget, &result, n));
        assert_int_equal(budget.exhausted, LIMIT_SIZE);
        assert_null(budget.heap);
        budget_finish(&budget);
    }
}

TEST(what_just_fits_is_worked_out) {
    Budget budget = budget_of_bits(101);
    Int result = {0};
    Int huge = {0};
    assert_true(int_power(&budget, &huge, int_small(2), int_small(100)));
    assert_true(int_factorial(&budget, &result, int_small(28)));
    assert_true(int_fib(&budget, &result, int_small(147)));
    assert_true(int_power(&budget, &result, int_small(-1), huge));
    assert_true(int_equal(result, int_small(1)));
    assert_false(int_fib(&budget, &result, int_small(148)));
    int_release(result);
    int_release(huge);
    budget_finish(&budget);
}
