// Integers against GMP, around every word boundary and under every aliasing.
#include "numbers/integer.h"
#include "numbers/integer_heap.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/evaluate.h"

typedef bool Operation(Budget *, Int *, Int, Int);

static bool floor_divide(Budget *budget, Int *result, Int left, Int right) {
    return int_divide(budget, result, left, right, ROUND_FLOOR);
}

static bool truncate_divide(Budget *budget, Int *result, Int left, Int right) {
    return int_divide(budget, result, left, right, ROUND_TRUNCATE);
}

static bool floor_remainder(Budget *budget, Int *result, Int left, Int right) {
    return int_remainder(budget, result, left, right, ROUND_FLOOR);
}

static bool truncate_remainder(Budget *budget, Int *result, Int left, Int right) {
    return int_remainder(budget, result, left, right, ROUND_TRUNCATE);
}

static const struct {
    Operation *ours;
    void (*gmp)(mpz_ptr, mpz_srcptr, mpz_srcptr);
    bool divides;
} operations[] = {
    {int_add, mpz_add, false},
    {int_subtract, mpz_sub, false},
    {int_multiply, mpz_mul, false},
    {floor_divide, mpz_fdiv_q, true},
    {truncate_divide, mpz_tdiv_q, true},
    {floor_remainder, mpz_fdiv_r, true},
    {truncate_remainder, mpz_tdiv_r, true},
};

static const unsigned boundaries[] = {0, 2, 30, 31, 32, 61, 62, 63, 64, 124, 127, 128, 192, 700};
enum { NEAR = 5, SAMPLE_COUNT = COUNT_OF(boundaries) * NEAR * 2 };

// ±(2ᵏ + d), for d from -2 to 2.
static void sample(mpz_t value, size_t index) {
    mpz_ui_pow_ui(value, 2, boundaries[index / 2 / NEAR]);
    mpz_add_ui(value, value, index / 2 % NEAR);
    mpz_sub_ui(value, value, NEAR / 2);
    if (index % 2)
        mpz_neg(value, value);
}

static Int imported(Budget *budget, mpz_srcptr value) {
    Int outside = {0};
    Int inside = {0};
    assert_true(int_from_mpz(NULL, &outside, value));
    assert_true(int_import(budget, &inside, outside));
    int_release(outside);
    return inside;
}

static void assert_is(Int n, mpz_srcptr expected) {
    IntView view;
    assert_int_equal(mpz_cmp(int_view(n, &view), expected), 0);
    bool fits =
        mpz_cmp_si(expected, INT_SMALL_MIN) >= 0 && mpz_cmp_si(expected, INT_SMALL_MAX) <= 0;
    assert_int_equal(int_is_small(n), fits);
}

static void check_aliasings(Budget *budget, Operation *operation, mpz_srcptr a, mpz_srcptr b,
                            mpz_srcptr expected) {
    enum { FRESH, INTO_LEFT, INTO_RIGHT, INTO_SHARED_LEFT, ALIASINGS };
    for (int aliasing = FRESH; aliasing < ALIASINGS; aliasing++) {
        Int left = imported(budget, a);
        Int right =
            mpz_cmp(a, b) == 0 && aliasing == FRESH ? int_retain(left) : imported(budget, b);
        Int other = aliasing == INTO_SHARED_LEFT ? int_retain(left) : int_small(0);
        Int *result = aliasing == INTO_LEFT ? &left : aliasing == INTO_RIGHT ? &right : &other;
        assert_true(operation(budget, result, left, right));
        assert_is(*result, expected);
        assert_is(left, result == &left ? expected : a);
        assert_is(right, result == &right ? expected : b);
        int_release(left);
        int_release(right);
        int_release(other);
    }
}

static int sign_of(int n) {
    return (n > 0) - (n < 0);
}

static void check_questions(Budget *budget, mpz_srcptr a, mpz_srcptr b) {
    Int left = imported(budget, a);
    Int right = imported(budget, b);
    assert_int_equal(sign_of(int_compare(left, right)), sign_of(mpz_cmp(a, b)));
    assert_int_equal(int_equal(left, right), mpz_cmp(a, b) == 0);
    assert_int_equal(int_hash(left) == int_hash(right), mpz_cmp(a, b) == 0);
    assert_int_equal(int_sign(left), mpz_sgn(a));
    assert_int_equal(int_bits(left), mpz_sgn(a) ? mpz_sizeinbase(a, 2) : 0);
    if (mpz_sgn(b) != 0)
        assert_int_equal(int_rounding_matters(left, right),
                         mpz_sgn(a) * mpz_sgn(b) < 0 && !mpz_divisible_p(a, b));
    int_release(left);
    int_release(right);
}

TEST(arithmetic_matches_gmp_around_every_boundary) {
    Budget budget = budget_of_bits(DEFAULT_MAX_BITS);
    mpz_t a;
    mpz_t b;
    mpz_t expected;
    mpz_inits(a, b, expected, NULL);
    for (size_t pair = 0; pair < (size_t)SAMPLE_COUNT * SAMPLE_COUNT; pair++) {
        sample(a, pair / SAMPLE_COUNT);
        sample(b, pair % SAMPLE_COUNT);
        check_questions(&budget, a, b);
        for (size_t i = 0; i < COUNT_OF(operations); i++) {
            if (operations[i].divides && mpz_sgn(b) == 0)
                continue;
            operations[i].gmp(expected, a, b);
            check_aliasings(&budget, operations[i].ours, a, b, expected);
        }
    }
    // Had GMP allocated behind the heap's back, the account would not match its spare cells.
    uint64_t bytes = 0;
    for (const BigInt *spare = budget.heap->spares; spare; spare = spare->next_spare)
        bytes += sizeof *spare + (uint64_t)spare->value->_mp_alloc * sizeof(mp_limb_t);
    assert_int_equal(budget.heap->bytes, bytes);
    mpz_clears(a, b, expected, NULL);
    budget_finish(&budget);
}

TEST(decimal_text_goes_both_ways) {
    Arena arena = {0};
    mpz_t value;
    mpz_init(value);
    for (size_t i = 0; i < SAMPLE_COUNT; i++) {
        sample(value, i);
        char digits[256];
        mpz_get_str(digits, 10, value);
        Int n = {0};
        assert_true(int_is_decimal(digits, strlen(digits)));
        assert_true(int_from_decimal(&arena, &n, digits, strlen(digits)));
        assert_is(n, value);
        Text text = {0};
        text_append_int(&text, n);
        assert_string_equal(text_string(&text), digits);
        text_free(&text);
    }
    mpz_clear(value);
    arena_free(&arena);
}

TEST(only_decimal_digits_make_a_number) {
    const char *const wrong[] = {"", "-", "+", "1 2", " 1", "0x10", "1.5", "--1", "1e3"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_false(int_is_decimal(wrong[i], strlen(wrong[i])));
    const char *const ten[] = {"010", "+10", "+000000000000000000000000010"};
    for (size_t i = 0; i < COUNT_OF(ten); i++) {
        Int n = {0};
        assert_true(int_from_decimal(NULL, &n, ten[i], strlen(ten[i])));
        assert_true(int_equal(n, int_small(10)));
    }
}

TEST(a_result_may_have_max_bits_and_no_more) {
    const uint64_t sizes[] = {1, 8, 62, 63, 64, 65, 128, 1000};
    for (size_t i = 0; i < COUNT_OF(sizes) * 2; i++) {
        Budget budget = budget_of_bits(sizes[i / 2]);
        Int n = int_small(1);
        uint64_t bits = 1;
        while (i % 2 ? int_add(&budget, &n, n, n) : int_multiply(&budget, &n, n, int_small(2)))
            bits++;
        assert_int_equal(bits, sizes[i / 2]);
        assert_int_equal(budget.exhausted, LIMIT_SIZE);
        int_release(n);
        budget_finish(&budget);
    }
}

TEST(many_large_integers_reach_the_total_limit) {
    Budget budget = budget_of_bits(DEFAULT_MAX_BITS);
    mpz_t value;
    mpz_init(value);
    mpz_setbit(value, DEFAULT_MAX_BITS - 2);
    Int numbers[64] = {imported(&budget, value)};
    size_t made = 1;
    while (made < COUNT_OF(numbers) && int_add(&budget, &numbers[made], numbers[0], int_small(1)))
        made++;
    assert_int_equal(budget.exhausted, LIMIT_TOTAL_SIZE);
    assert_in_range(made, 28, 32);
    // They outlive their budget.
    budget_finish(&budget);
    assert_is(numbers[0], value);
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        int_release(numbers[i]);
    mpz_clear(value);
}

TEST(a_failed_allocation_exhausts_the_budget) {
    for (size_t successes = 0; successes < 2; successes++) {
        Budget budget = budget_of_bits(DEFAULT_MAX_BITS);
        Int n = int_small(INT_SMALL_MAX);
        allocation_fail_after(successes);
        assert_false(int_add(&budget, &n, n, n));
        assert_true(allocation_failed());
        assert_int_equal(budget.exhausted, LIMIT_MEMORY);
        budget_finish(&budget);
    }
}
