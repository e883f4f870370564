// Arrays against a plain table, and under the limits.
#include <stdlib.h>

#include "numbers/int_array.h"
#include "numbers/integer_heap.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/evaluate.h"
#include "support/random.h"

static void put(Budget *budget, Int *array, Int index, Int element) {
    if (!int_is_small(index) || !int_is_small(element) ||
        !int_array_overwrites(*array, index, element))
        assert_true(int_array_store(budget, array, &index, 1, element));
}

enum { KEYS = 200 };

// Rising: negative, dense, far apart, and large.
static void make_keys(Budget *budget, Int *keys) {
    for (intptr_t i = 0; i < KEYS; i++) {
        keys[i] = int_small(i < 150 ? i - 20 : i * i * i);
        if (i >= 180)
            assert_true(int_multiply(budget, &keys[i], keys[i], int_small(INT_SMALL_MAX)));
    }
}

static void assert_holds(Int array, const Int *keys, const Int *table) {
    size_t count = 0;
    size_t listed = 0;
    IntEntry *entries = int_array_entries(array, &count);
    for (size_t i = 0; i < KEYS; i++) {
        assert_true(int_equal(int_array_at(array, keys[i]), table[i]));
        if (!int_is_zero(table[i]))
            assert_true(listed < count && int_equal(entries[listed++].index, keys[i]));
    }
    assert_int_equal(count, listed);
    assert_int_equal(int_is_zero(array), count == 0);
    free(entries);
}

TEST(an_array_is_its_elements_whatever_their_history) {
    Random random = {1};
    Budget budget = budget_of_bits(DEFAULT_MAX_BITS);
    Int keys[KEYS] = {0};
    make_keys(&budget, keys);
    for (unsigned round = 0; round < 400; round++) {
        Int table[KEYS] = {0};
        Int array = {0};
        unsigned first = random_below(&random, KEYS);
        unsigned span = 1 + random_below(&random, round % 2 ? KEYS : 6);
        for (unsigned left = random_below(&random, 500); left > 0; left--) {
            unsigned i = (first + random_below(&random, span)) % KEYS;
            table[i] = random_below(&random, 2) ? keys[random_below(&random, KEYS)] : int_small(0);
            put(&budget, &array, keys[i], table[i]);
        }
        Int twin = {0};
        for (size_t i = KEYS; i-- > 0;)
            put(&budget, &twin, keys[i], table[i]);
        assert_true(int_equal(array, twin) && int_hash(array) == int_hash(twin));

        int_assign(&twin, array);
        put(&budget, &twin, keys[first], int_small(-99));
        assert_false(int_equal(array, twin));
        assert_holds(array, keys, table);
        int_release(twin);
        int_release(array);
    }
    for (size_t i = 0; i < KEYS; i++)
        int_release(keys[i]);
    assert_int_equal(budget.heap->cell_count, budget.heap->spare_count);
    budget_finish(&budget);
}

TEST(a_bounded_array_has_its_own_indices_only) {
    Budget budget = budget_of_bits(DEFAULT_MAX_BITS);
    Int array = {0};
    assert_true(int_array_of(&budget, &array, (Int[]){int_small(0), int_small(7)}, 2));
    for (intptr_t i = -2; i < 4; i++)
        assert_int_equal(int_array_has(array, int_small(i)), i == 0 || i == 1);
    put(&budget, &array, int_small(1), int_small(0));
    assert_false(int_equal(array, int_small(0)));
    int_release(array);
    budget_finish(&budget);
}

TEST(memory_goes_with_the_elements_and_not_with_the_indices) {
    Budget budget = budget_of_bits(DEFAULT_MAX_BITS);
    Int array = {0};
    for (intptr_t index = 1; index < INT_SMALL_MAX / 2; index *= 2)
        put(&budget, &array, int_small(index), int_small(1));
    assert_true(budget.heap->bytes < 8192);
    for (intptr_t index = 100000; index-- > 0;)
        put(&budget, &array, int_small(index), int_small(1));
    assert_int_equal(int_array(array)->dense_count, 131072);

    assert_true(int_heap_charge(&budget, budget_total_bytes(&budget.limits) - budget.heap->bytes));
    Int copy = int_retain(array);
    assert_false(int_array_store(&budget, &copy, (Int[]){int_small(1)}, 1, int_small(2)));
    assert_int_equal(budget.exhausted, LIMIT_TOTAL_SIZE);
    int_release(copy);
    int_release(array);
    budget_finish(&budget);
}

TEST(rows_are_values_too_and_survive_any_failed_allocation) {
    bool failed = true;
    for (size_t successes = 0; failed; successes++) {
        Budget budget = budget_of_bits(DEFAULT_MAX_BITS);
        Budget other = budget_of_bits(DEFAULT_MAX_BITS);
        Int matrix = {0};
        Int copy = {0};
        allocation_fail_after(successes);
        bool going = true;
        for (intptr_t i = 0; going && i < 36; i++)
            going = int_array_store(&budget, &matrix, (Int[]){int_small(i / 6), int_small(-i % 6)},
                                    2, int_small(i));
        going = going && int_import(&other, &copy, matrix) && int_equal(copy, matrix);
        for (intptr_t i = 0; going && i < 36; i++)
            going = int_array_store(&other, &copy, (Int[]){int_small(i / 6), int_small(-i % 6)}, 2,
                                    int_small(0));
        failed = allocation_failed();
        assert_int_equal(going, !failed);
        if (going) {
            assert_true(int_is_zero(copy));
            Int row = int_array_at(matrix, int_small(5));
            assert_int_equal(int_small_value(int_array_at(row, int_small(-2))), 32);
        }
        budget_finish(&budget);
        budget_finish(&other);
        int_release(matrix);
        int_release(copy);
    }
}
