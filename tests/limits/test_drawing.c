// Drawing heeds Ctrl-C and --timeout. The time limit here has passed before anything looks at it.
#include "support/check.h"
#include "support/command.h"
#include "support/text.h"

#define COUNTDOWN "while x != 0 do x := x - 1"
#define AT_ONCE "--timeout", "0.000000001"
#define FACTORIAL "examples/factorial.imp"

// A tree is recorded by its evaluation, which may be the first to look at the clock.
static void assert_unfinished(Ran ran, const char *cause, const char *ending) {
    assert_status(ran, 5);
    if (*ran.err)
        assert_contains(ran.err, cause);
    else
        assert_contains(ran.out, "time");
    assert_contains(ran.out, ending);
}

static Text repeated(const char *first, const char *piece, int count) {
    Text text = {0};
    text_append(&text, first);
    for (int i = 0; i < count; i++)
        text_append(&text, piece);
    return text;
}

TEST(time_ends_a_long_drawing_in_each_language_and_leaves_it_well_formed) {
    static const char *const formats[][2] = {{"--format=text", "\n"},
                                             {"--format=latex", "\\end{document}"},
                                             {"--format=html", "</html>"},
                                             {"--json", "\"limit\":\"time\""}};
    Text sets = repeated("{0}", " union {1}", 400);
    Text arith = repeated("", "pred ", 400);
    text_append(&arith, "0");
    const char *const programs[][2] = {
        {"imp", "x := 500; " COUNTDOWN "; x := y"},
        {"sets", text_string(&sets)},
        {"arith", text_string(&arith)},
        {"tsets", "let rec f (n : int) : int = if n = 0 then 0 else f (n - 1) in f 200"}};
    for (size_t i = 0; i < COUNT_OF(programs); i++)
        for (size_t j = 0; j < 2 * COUNT_OF(formats); j++)
            assert_unfinished(KLEENE(j % 2 ? "derive" : "denote", "--lang", programs[i][0], "-e",
                                     programs[i][1], "--max-size", "none", formats[j / 2][0],
                                     AT_ONCE, i == 0 ? "y=0" : NULL),
                              "time limit", formats[j / 2][1]);
    text_free(&sets);
    text_free(&arith);
}

TEST(time_ends_a_trace_a_row_and_a_long_file) {
    Ran trace = KLEENE("trace", "-e", COUNTDOWN, "x=30", "--json", AT_ONCE);
    assert_answer(trace, 5, "\"limit\":\"time\"");
    assert_unfinished(KLEENE("approx", FACTORIAL, "x=3", "--upto", "100000", "--json", AT_ONCE),
                      "--upto N", "\"converged\":false}\n");
    assert_unfinished(KLEENE("derive", "--lang", "sets", "-e", "{1}; {2}", AT_ONCE), "time limit",
                      "stops here");
}

TEST(a_small_drawing_is_finished_anyway) {
    assert_string_equal(KLEENE("derive", FACTORIAL, "x=9", AT_ONCE).out,
                        KLEENE("derive", FACTORIAL, "x=9").out);
}

TEST(an_interrupted_drawing_is_no_success) {
    static const char *const commands[] = {"denote", "derive"};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        assert_status(KLEENE_WITH((Setting){.interrupt = true}, commands[i], "-e", COUNTDOWN,
                                  "x=3000000", "--max-size", "none", "--timeout", "none"),
                      5);
}

TEST(a_tree_shows_as_much_of_a_large_memory_as_fits) {
    Ran ran = KLEENE("derive", "--lang", "sets", "-e", "b := {2}; d := {4}; b", "c={3}");
    assert_contains(ran.out, "M₀ = {b ↦ [2], c ↦ [3], d ↦ [4]}");
    ran = KLEENE("derive", "--lang", "sets", "-e", "b := {2}; d := {4}; e := {5}; b",
                 "--max-formula", "12");
    assert_null(strstr(ran.out, "M₀ = {b ↦ [2], d ↦ [4]}"));
}

TEST(much_data_is_announced_with_the_option_that_avoids_it) {
    Ran ran =
        KLEENE_WITH((Setting){.closed_pipe = true}, "approx", FACTORIAL, "x=0..1000", "--json");
    assert_contains(ran.err, "this writes about 42");
    assert_contains(ran.err, "--upto 0");
    assert_string_equal(KLEENE("approx", FACTORIAL, "x=0..1000", "--json", "--upto", "0").err, "");
    assert_string_equal(KLEENE("approx", FACTORIAL, "x=0..50", "--json").err, "");
}
