#include "cli/programs.h"
#include "support/check.h"
#include "support/command.h"

#define RUN(...) KLEENE("run", "-e", COUNTDOWN, __VA_ARGS__)

TEST(no_command_is_a_wrong_call) {
    assert_refused(run_kleene((Setting){0}, (const char *const[]){NULL}), "Usage: kleene COMMAND");
}

TEST(a_mistyped_word_gets_a_suggestion) {
    assert_refused(KLEENE("aprox"), "did you mean 'approx'?");
    assert_refused(KLEENE("rnu"), "did you mean 'run'?");
    assert_refused(KLEENE("comp"), "did you mean 'compare'?");
    assert_refused(KLEENE("--verison"), "did you mean '--version'?");
    assert_refused(KLEENE("xyzzy"), "see `kleene --help`");
    assert_refused(KLEENE("examples/gcd.imp"), "did you mean 'kleene run examples/gcd.imp'?");
    assert_refused(KLEENE("--json", "run"), "the command comes first");
    assert_refused(RUN("--fule", "3"), "did you mean '--fuel'?");
    assert_refused(RUN("-json"), "did you mean '--json'?");
    assert_refused(RUN("--sem=big-step"), "did you mean '--semantics'?");
    assert_refused(RUN("--semantics", "bigstep"), "did you mean 'big-step'?");
    assert_refused(RUN("--lang", "c"), "there are imp, lis, ");
}

TEST(an_option_that_does_not_apply_is_refused) {
    assert_refused(RUN("--upto", "3"), "--upto does not apply to run; it is for approx");
    assert_refused(KLEENE("run", "--lang", "arith", "-e", "0", "--max-depth", "3"),
                   "arith, which has no recursion");
    assert_refused(RUN("--format", "latex"), "--format does not apply to run");
    assert_refused(KLEENE("compare", "-e", "skip", "--semantics", "big-step"), "does not apply");
    assert_refused(KLEENE("inspect", "-e", "skip", "x=1"), "takes no start state");
    assert_refused(KLEENE("trace", "-e", "x := 1", "x=1..2"), "takes one start state");
    assert_refused(KLEENE("trace", "-e", "skip", "--format", "csv"), "it is for approx");
    assert_refused(KLEENE("trace", "-e", "skip", "--fragment"), "only with --format latex");
    assert_refused(KLEENE("run", "--lang", "arith", "-e", "0", "--div", "floor"),
                   "--div does not apply to the language arith");
    assert_refused(KLEENE("run", "--lang", "sets", "-e", "{}", "--semantics", "small-step"),
                   "sets has no small-step semantics");
}

TEST(a_bad_value_of_an_option_is_refused) {
    static const char *const cases[][2] = {
        {"--fuel", "-1"},    {"--fuel", "1.5"},      {"--fuel", ""},       {"--fuel", "1e19"},
        {"--fuel", "2^64"},  {"--timeout", "0"},     {"--timeout", "nan"}, {"--timeout", "1s"},
        {"--max-bits", "0"}, {"--max-bits", "none"}, {"--jobs", "0"},      {"--color", "red"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(RUN(cases[i][0], cases[i][1]), " takes ");
    assert_refused(RUN("--fuel"), "--fuel needs a value");
    assert_refused(RUN("--ascii=yes"), "--ascii takes no value");
}

TEST(a_count_has_several_spellings) {
    static const char *const thousands[] = {"--fuel=1000", "--fuel=1_000", "--fuel=1e3",
                                            "--fuel=10^3"};
    for (size_t i = 0; i < COUNT_OF(thousands); i++) {
        assert_status(RUN("x=1000", thousands[i]), 0);
        assert_status(RUN("x=1001", thousands[i]), 5);
    }
}

TEST(options_may_come_anywhere) {
    const char *path = scratch_file("a=b.imp", "y := x");
    assert_string_equal(KLEENE("run", "x=−2", "--ascii", path).out, "x = -2\ny = -2\n");
    assert_string_equal(KLEENE("run", "--ascii", "--", path, "x=+09").out, "x = 9\ny = 9\n");
}

TEST(a_bad_start_is_refused) {
    static const char *const ranges[] = {"x=1..", "x=..3", "x=1...3", "x=a..b", "x=1..2..3"};
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        assert_refused(RUN(ranges[i]), "bad range");
    assert_refused(RUN("x=5..1"), "did you mean 'x=1..5'?");
    assert_refused(RUN("x="), "bad start value");
    assert_refused(RUN("x=1.5"), "bad start value");
    assert_refused(RUN("x=1,y=2"), "a word of its own");
    assert_refused(RUN("x=1", "x=2"), "x is given twice");
    assert_refused(RUN("x", "=", "5"), "with no blanks");
}

TEST(a_grid_has_at_most_ten_million_states) {
    // The closed pipe ends the run once it has been accepted.
    Ran inside = KLEENE_WITH((Setting){.closed_pipe = true}, "run", "-e", "x := y", "x=1..10000",
                             "y=1..1000");
    assert_string_equal(inside.err, "");
    assert_refused(RUN("x=0..10000000"), "limit of 10000000 states");
    assert_refused(RUN("x=1..10000", "y=0..1000"), "limit of 10000000 states");
    assert_refused(RUN("x=0..18446744073709551616"), "limit of 10000000 states");
}

TEST(a_variable_that_is_never_mentioned_draws_a_warning) {
    Ran ran = RUN("X=3");
    assert_status(ran, 0);
    assert_string_equal(ran.out, "X = 3\nx = 0\n");
    assert_contains(ran.err, "warning: the program never mentions X; did you mean 'x'?");
    assert_contains(KLEENE("run", "-e", FACTORIAL, "n=3").err, "never mentions n; it has y, x");
}

TEST(a_name_is_the_same_composed_or_not) {
    Ran ran = KLEENE("run", "-e", "y := \u00e9", "e\u0301=4");
    assert_string_equal(ran.out, "y = 4\n\u00e9 = 4\n");
    assert_string_equal(ran.err, "");
}

TEST(a_file_that_cannot_be_read_is_refused) {
    assert_refused(KLEENE("run"), "a program is missing");
    assert_refused(KLEENE("run", "nowhere.imp"), "cannot read nowhere.imp: no such file");
    assert_refused(KLEENE("run", "examples/gcd"), "did you mean 'examples/gcd.imp'?");
    assert_refused(KLEENE("compare", "examples/gcd.imp", "b.imp"), "`equiv` compares");
    assert_refused(KLEENE("run", "examples"), "it is a directory");
    assert_refused(KLEENE("run", "x := 1"), "put -e before it");
    assert_refused(KLEENE("run", "examples/gcd.imp", "b.imp"), "one program at a time");
    static const char bytes[] = "\177ELF\2\1\1\0\0\0\0\0\0\0\0\0\3\0>\0\1\0\0\0";
    Setting binary = {.input = bytes, .input_length = sizeof bytes};
    assert_refused(KLEENE_WITH(binary, "run", "-"), "is a compiled program");
}

TEST(a_refusal_is_in_json_if_that_is_asked_for_anywhere) {
    assert_contains(KLEENE("run", "--fule", "--json").out,
                    "{\"outcome\":\"error\",\"error\":\"usage\",\"message\":");
    assert_contains(KLEENE("run", "\xff.imp", "--json").out,
                    "{\"outcome\":\"error\",\"error\":\"input\",\"message\":");
}

TEST(an_argument_cannot_act_on_the_terminal) {
    assert_null(strchr(KLEENE("\033[2J").err, '\033'));
    assert_null(strchr(KLEENE("run", "\033[2J").err, '\033'));
    assert_null(strchr(RUN("x=\033[2J").err, '\033'));
}
