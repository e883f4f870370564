// When two outputs are known to be the same, and when to differ.
#include "semantics/output_stream.h"
#include "support/check.h"

enum { OPEN = -1, ALL = 1000 };
typedef enum Verdict { SAME, DIFFERENT, UNTOLD } Verdict;

// An item for each character. `period` may be OPEN.
static OutputStream output_of(const char *items, int period, size_t most_kept) {
    OutputStream output = {.is_open = period != 0, .period = period > 0 ? (uint64_t)period : 0};
    for (; *items; items++)
        assert_true(output_add(&output, items, 1, most_kept));
    return output;
}

static void expect(OutputStream left, OutputStream right, Verdict verdict) {
    assert_int_equal(output_same(&left, &right), verdict == SAME);
    assert_int_equal(output_same(&right, &left), verdict == SAME);
    assert_int_equal(output_differs(&left, &right), verdict == DIFFERENT);
    assert_int_equal(output_differs(&right, &left), verdict == DIFFERENT);
    output_free(&left);
    output_free(&right);
}

TEST(finite_outputs_are_compared_past_what_is_kept) {
    expect(output_of("", 0, ALL), output_of("", 0, ALL), SAME);
    expect(output_of("abcd", 0, 2), output_of("abcd", 0, ALL), SAME);
    expect(output_of("abcd", 0, 2), output_of("abdc", 0, 2), DIFFERENT);
    expect(output_of("abc", 0, ALL), output_of("abcd", 0, ALL), DIFFERENT);
}

TEST(an_open_output_is_only_a_prefix) {
    expect(output_of("ab", OPEN, ALL), output_of("ab", OPEN, ALL), UNTOLD);
    expect(output_of("ab", OPEN, ALL), output_of("abc", 0, ALL), UNTOLD);
    expect(output_of("ab", OPEN, ALL), output_of("a", 0, ALL), DIFFERENT);
    expect(output_of("ab", OPEN, ALL), output_of("axc", OPEN, ALL), DIFFERENT);
    expect(output_of("aaab", OPEN, ALL), output_of("a", 1, ALL), DIFFERENT);
}

TEST(endless_outputs_are_compared_for_ever) {
    expect(output_of("xab", 2, ALL), output_of("xababa", 4, ALL), SAME);
    expect(output_of("ab", 2, ALL), output_of("aba", 3, ALL), DIFFERENT);
    expect(output_of("ab", 2, ALL), output_of("ab", 1, ALL), DIFFERENT);
    expect(output_of("aa", 1, ALL), output_of("aa", 0, ALL), DIFFERENT);
    expect(output_of("aaa", 1, 2), output_of("aaaa", 1, 2), UNTOLD);
}

TEST(a_mark_is_the_count_at_the_first_such_unfolding) {
    OutputStream output = {0};
    assert_true(output_mark(&output, 1) && output_mark(&output, 2));
    assert_true(output_add(&output, "a", 1, ALL));
    for (uint64_t unfolding = 1; unfolding <= 3; unfolding++)
        assert_true(output_mark(&output, unfolding));
    assert_int_equal(output.mark_count, 3);
    assert_memory_equal(output.marks, ((uint64_t[]){0, 0, 1}), 3 * sizeof *output.marks);
    output_free(&output);
}
