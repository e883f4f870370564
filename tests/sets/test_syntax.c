// Reading sets, and what is said of text that is not sets.
#include "sets/language.h"
#include "support/check.h"
#include "support/working.h"

static void assert_read(const char *text, const char *expected) {
    assert_shown(show_printed(&sets_language, text), expected);
}

static void assert_refused(const char *text, const char *expected) {
    assert_contains(show_refusal(&sets_language, text).text, expected);
}

TEST(precedence_and_association) {
    assert_read("a union b inter c", "a union (b inter c)");
    assert_read("a inter b inter c union d", "((a inter b) inter c) union d");
    assert_read("a - b union c - d", "((a - b) union c) - d");
    assert_read("(a - b) - c; a - (b - c)", "(a - b) - c; a - (b - c)");
    assert_read("(a union b) inter c", "(a union b) inter c");
    assert_read("1 in a union b", "1 in (a union b)");
    assert_read("a - b subset c union d", "(a - b) subset (c union d)");
    assert_read("x := y := -1 in a", "x := (y := (-1 in a))");
}

TEST(the_signs_of_mathematics_are_read_too) {
    assert_read("−1 ∈ ∅ ∪ a ∩ b \\ c ∖ Ø", "-1 in ((({} union (a inter b)) - c) - {})");
    assert_read("año' ≔ {−02,- 3} ⊆ { }", "año' := ({-2, -3} subset {})");
}

TEST(a_line_ends_an_expression_that_is_whole) {
    assert_read("a\nb;; c;\r\n\n(d)\n{1}", "a; b; c; d; {1}");
    assert_read("a\n-1 in a", "a; -1 in a");
    assert_read("x :=\n a union\n {1,\n 2}", "x := (a union {1, 2})");
    assert_read("a\n union b\n - c\n subset d", "((a union b) - c) subset d");
    assert_read("a // b\n# c\n-- d\n{-1} /* e */ (* f *)", "a; {-1}");
    assert_read("", "");
}

TEST(an_error_says_what_was_expected_and_found) {
    assert_refused("a union ;", "1:9: expected a set, a variable or `(`, found `;`");
    assert_refused("{a}", "1:2: expected an integer, found `a`");
    assert_refused("{1,}", "1:4: expected an integer, found `}`");
    assert_refused("{1 2}", "1:4: expected `,` or `}`, found `2`");
    assert_refused("x := 5;", "1:7: expected `in` after an integer that is not in braces");
    assert_refused("a - 1", "1:5: expected a set, found an integer");
    assert_refused("a unoin b", "found `unoin`; did you mean `union`?");
    assert_refused("x = {1}", "1:3: expected an operator, found `=`; assign with `:=`");
    assert_refused("a union x := {1}", "1:11: expected a variable alone before `:=`");
    assert_refused("({1} in a)", "1:6: expected an integer alone before `in`");
    assert_refused("a subset b ⊆ c", "1:12: expected a set before `⊆`, found a comparison");
}

TEST(more_input_could_mend_an_expression_that_stops_short) {
    static const char *const texts[] = {"x :=", "a union", "{1, 2", "(a", "1 in", "a /*"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_refused(texts[i], "(unfinished)");
    assert_null(strstr(show_refusal(&sets_language, "a )").text, "(unfinished)"));
}

TEST(nesting_past_the_limit_is_refused) {
    static const char *const shapes[][2] = {{"(", ")"}, {"x := ", ""}, {"a union (", ")"}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Text deep = repeat_around(shapes[i][0], "a", shapes[i][1], MAX_NESTING + 1);
        assert_refused(text_string(&deep), "limit of 2000");
        text_free(&deep);
    }
}
