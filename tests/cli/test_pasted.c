// Programs and command lines that came through a chat, a web page, a PDF or a word processor.
#include <stdio.h>

#include "support/check.h"
#include "support/command.h"

static Ran run_in(const char *language, const char *text) {
    return KLEENE("run", "--lang", language, "-e", text);
}

static const char *const SAMPLES[][2] = {{"imp", "x := 1;\ny := 2"},
                                         {"lis", "x = 1;\ny = 2"},
                                         {"arith", "succ 0;\npred 0"},
                                         {"sets", "x := {1};\n{2}"},
                                         {"tsets", "let x = 1 in\nx + 1"}};

static Ran run_within(const char *const sample[2], const char *before, const char *after) {
    char text[200];
    (void)snprintf(text, sizeof text, "%s%s%s", before, sample[1], after);
    return run_in(sample[0], text);
}

TEST(a_code_fence_is_taken_in_every_language) {
    static const char *const fences[][2] = {
        {"```\n", "\n```"}, {"\n```imp\r\n", "\r\n```\r\n"}, {"~~~\n", "\n~~~\n"}, {"````c\n", ""}};
    for (size_t i = 0; i < COUNT_OF(SAMPLES); i++) {
        Ran clean = run_within(SAMPLES[i], "", "");
        assert_status(clean, 0);
        for (size_t j = 0; j < COUNT_OF(fences); j++)
            assert_string_equal(run_within(SAMPLES[i], fences[j][0], fences[j][1]).out, clean.out);
        assert_refused(run_within(SAMPLES[i], "Here it is:\n```\n", "\n```"), "code fence");
    }
    assert_string_equal(run_in("imp", "`x := 1`").out, "x = 1\n");
    assert_string_equal(run_in("imp", "/*\n```\n*/ x := 1 // ```").out, "x = 1\n");
    assert_refused(run_in("imp", "```\nx := )\n```"), "<text>:2:6:");
}

TEST(a_title_and_line_numbers_are_named_in_every_language) {
    for (size_t i = 0; i < COUNT_OF(SAMPLES); i++) {
        assert_refused(run_within(SAMPLES[i], "Exercise 3: the factorial\n\n", ""), "is a title");
        char numbered[200];
        const char *second = strchr(SAMPLES[i][1], '\n') + 1;
        (void)snprintf(numbered, sizeof numbered, "1. %.*s2. %s", (int)(second - SAMPLES[i][1]),
                       SAMPLES[i][1], second);
        assert_refused(run_in(SAMPLES[i][0], numbered), "line number");
    }
    assert_refused(run_in("imp", "Factorial\ny := 1"), "is a title");
    assert_null(strstr(run_in("imp", "y := )\nx := 1").err, "title"));
}

TEST(the_cause_of_a_strange_sign_is_named) {
    static const char *const cases[][3] = {
        {"imp", "while x 6= 0 do skip", "makes of `≠`"},
        {"lis", "if (x) 6= 0 then skip", "makes of `≠`"},
        {"tsets", "let x = 1 in x 6= 0", "makes of `≠`"},
        {"imp", "while x &lt; 5 do skip", "`&lt;` is HTML for `<`"},
        {"tsets", "1 &gt; 2", "`&gt;` is HTML for `>`"},
        {"imp", "while x \\leq 5 do skip", "`\\leq` is LaTeX for `<=`"},
        {"sets", "{1} \\cup {2}", "`\\cup` is LaTeX"},
        {"imp", "𝐰𝐡𝐢𝐥𝐞 x > 0 𝐝𝐨 skip", "mathematical letters"},
        {"arith", "𝑠𝑢𝑐𝑐 0", "so it is not `succ`"},
        {"tsets", "ﬁlter(fun x -> true, emptyset(int))", "so it is not `filter`"},
        {"sets", "{1} \xa1\xc8 {2}", "save it as UTF-8"},
        {"imp", "“x := 1”", "curly quotes"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(run_in(cases[i][0], cases[i][1]).err, cases[i][2]);
    assert_string_equal(run_in("imp", "if x = 16 and 6=y then 𝑧 := 1").err, "");
}

TEST(a_dash_that_opens_a_line_is_never_misread_in_silence) {
    Ran comment = run_in("imp", "x := 5\n– decrement\n; x := x - 1");
    assert_string_equal(comment.out, "x = 4\n");
    assert_contains(comment.err, "2:1: warning: a word processor makes this dash");
    assert_string_equal(run_in("sets", "{1}\n– decrement").out, run_in("sets", "{1}").out);
    Ran prose = run_in("lis", "– count down from 5\nx = 5;\n  – take one off\nx = x - 1");
    assert_string_equal(prose.out, "x = 4\n");
    assert_string_equal(prose.err, "");

    Ran minus = run_in("imp", "y := 2; x := 5\n– y");
    assert_string_equal(minus.out, "x = 3\ny = 2\n");
    assert_contains(minus.err, "read as a minus sign");
    Ran plain = run_in("imp", "x := 5\n– 1 – z +\n– y");
    assert_contains(plain.out, "x = 4\n");
    assert_string_equal(plain.err, "");
}

TEST(start_values_may_be_written_as_people_write_numbers) {
    static const char *const cases[][2] = {
        {"x=1e6", "x = 1000000\n"}, {"x=10^20", "x = 100000000000000000000\n"},
        {"x=1_000", "x = 1000\n"},  {"x=–2.5E3", "x = -2500\n"},
        {"x=−2^2", "x = -4\n"},     {"x=‐7", "x = -7\n"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(KLEENE("run", "-e", "x := x", cases[i][0]).out, cases[i][1]);
    assert_int_equal(count_occurrences(KLEENE("run", "-e", "x := x", "x=–1e1..1_0").out, "\n"), 21);
    assert_string_equal(KLEENE("run", "--lang", "tsets", "-e", "x + 1", "x=1e3").out,
                        run_in("tsets", "1001").out);
    assert_contains(KLEENE_READING(":run y := x x=1e3\n", "repl").out, "1000");
    static const char *const wrong[] = {"x=1.5",  "x=1.25e1", "x=1e",           "x=1__0",
                                        "x=2^-1", "x=9^1e9",  "x=1e99999999999"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_refused(KLEENE("run", "-e", "x := x", wrong[i]), "bad start value");
}

TEST(a_typeset_command_line_is_named) {
    assert_refused(KLEENE("run", "-e", "skip", "–fuel", "5"), "dash; type --fuel");
    assert_refused(KLEENE("run", "—e", "skip"), "dash; type -e");
    assert_refused(KLEENE("–help"), "dash; type --help");
    assert_refused(KLEENE("run", "-e", "‘x", ":=", "1’"), "curly quote");
    assert_refused(KLEENE("run", "-e", "“x", ":=", "1”"), "curly quote");
    assert_refused(KLEENE("run", "“a.imp”"), "curly quote");
    assert_refused(KLEENE("run", "-e", "x := x", "x=“5”"), "curly quote");
    assert_refused(KLEENE("run", "-e", "skip", "--fuel", "‘5’"), "curly quote");
    assert_status(run_in("tsets", "“a”"), 0);
    assert_contains(KLEENE("run", "-e", "y := 𝑥", "x=1").err, "mathematical letters");
    assert_contains(KLEENE("run", "-e", "y := x", "𝑥=1").err, "mathematical letters");
}
