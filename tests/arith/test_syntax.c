// Reading arith, and what is said of text that is not arith.
#include "arith/language.h"
#include "support/check.h"
#include "support/working.h"

static void assert_read(const char *text, const char *expected) {
    assert_shown(show_printed(&arith_language, text), expected);
}

static void assert_refused(const char *text, const char *expected) {
    assert_shown(show_refusal(&arith_language, text), expected);
}

TEST(terms_are_read_and_bracketed) {
    assert_read("succ succ 0", "succ (succ 0)");
    assert_read("((iszero (007)))", "iszero 7");
    assert_read("succ if true then 1 else pred 2", "succ (if true then 1 else pred 2)");
    assert_read("if if 0 then 1 else 2 then if 3 then 4 else 5 else (if 6 then 7 else 8)",
                "if (if 0 then 1 else 2) then (if 3 then 4 else 5) else if 6 then 7 else 8");
    assert_read("isZero(0); True", "iszero 0; true");
}

TEST(a_file_is_terms_between_semicolons_and_comments) {
    assert_read("true;\nfalse;\n", "true; false");
    assert_read("/* a /* nested */ comment; */ 1;; // and a line\n2", "1; 2");
    assert_read("\xEF\xBB\xBFsucc\r\n\xC2\xA0 0;\r\n", "succ 0");
    assert_read("/* nothing */", "");
}

TEST(an_error_says_what_was_expected_and_found) {
    assert_refused("succ;", "1:5: expected a term, found `;`");
    assert_refused("pred -1", "1:6: expected a term, found `-`");
    assert_refused("succ x", "1:6: expected a term, found `x`; arith has no variables");
    assert_refused("suc 0", "1:1: expected a term, found `suc`; did you mean `succ`?");
    assert_refused("if true 0 else 1", "1:9: expected `then`, found `0`");
    assert_refused("if true then 0;", "1:15: expected `else`, found `;`");
    assert_refused("true\nfalse", "2:1: expected `;` after the term, found `false`");
    assert_refused("succ (0;", "1:8: expected `)`, found `;`");
}

TEST(more_input_could_mend_a_term_that_stops_short) {
    assert_refused("succ", "1:5: expected a term, found the end of the input (unfinished)");
    assert_contains(show_refusal(&arith_language, "succ (0").text, "(unfinished)");
    assert_contains(show_refusal(&arith_language, "0; /* /* */").text, "(unfinished)");
}

TEST(nesting_past_the_limit_is_refused) {
    static const char *const shapes[][2] = {
        {"succ ", ""},
        {"pred (", ")"},
        {"if ", " then 0 else 0"},
        {"if 0 then ", " else 0"},
        {"(", ")"},
        {"if 0 then 0 else (", ")"},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Text deep = repeat_around(shapes[i][0], "0", shapes[i][1], 3 * (size_t)MAX_NESTING);
        assert_contains(show_refusal(&arith_language, text_string(&deep)).text, "limit of 2000");
        text_free(&deep);
    }
    Text just_past = repeat_around("succ ", "0", "", MAX_NESTING + 1);
    assert_contains(show_refusal(&arith_language, text_string(&just_past)).text, "limit of 2000");
    text_free(&just_past);
}
