#include <stdio.h>

#include "cli/programs.h"
#include "support/check.h"
#include "support/command.h"

static const char *const SEMANTICS[] = {"denotational", "big-step", "small-step"};

#define assert_ran(ran, expected_status, expected_out)                                             \
    do {                                                                                           \
        Ran ran_ = (ran);                                                                          \
        assert_status(ran_, expected_status);                                                      \
        assert_string_equal(ran_.out, expected_out);                                               \
    } while (0)

TEST(a_value_is_its_state) {
    Ran ran = KLEENE("run", "-e", FACTORIAL, "x=5");
    assert_ran(ran, 0, "x = 0\ny = 120\n");
    assert_string_equal(ran.err, "");
}

TEST(each_semantics_gives_each_outcome_in_the_same_json) {
    static const struct {
        const char *program;
        int status;
        const char *json;
    } cases[] = {
        {FACTORIAL, 0,
         "{\"outcome\":\"value\",\"state\":{\"x\":\"0\",\"y\":\"120\"},\"iterations\":5}\n"},
        {"skip;\ny := 1/(x - 5)", 3,
         "{\"outcome\":\"error\",\"error\":\"division-by-zero\",\"message\":\"division by "
         "zero\",\"line\":2,\"column\":7}\n"},
        {"while x = 5 do skip", 4, "{\"outcome\":\"bottom\",\"proof\":\"cycle\"}\n"},
        {"x := 1; bottom", 4, "{\"outcome\":\"bottom\",\"proof\":\"explicit\"}\n"},
        {"while x < 5000 do x := x + 1", 5, "{\"outcome\":\"unknown\",\"limit\":\"fuel\"}\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        for (size_t s = 0; s < COUNT_OF(SEMANTICS); s++)
            assert_ran(KLEENE("run", "--json", "-e", cases[i].program, "x=5", "--fuel", "1000",
                              "--semantics", SEMANTICS[s]),
                       cases[i].status, cases[i].json);
}

TEST(an_error_is_placed_on_standard_error) {
    Ran ran = KLEENE("run", "-e", "y := 1 / x");
    assert_ran(ran, 3, "error (division-by-zero)\n");
    assert_contains(ran.err, "<text>:1:8: error: division by zero\n");
    assert_contains(ran.err, "y := 1 / x\n");
}

TEST(a_syntax_error_is_a_wrong_call) {
    Ran ran = KLEENE("run", "--json", scratch_file("bad.imp", "x := 1;\ny := * 2"));
    assert_answer(ran, 2, "{\"outcome\":\"error\",\"error\":\"syntax\",");
    assert_contains(ran.out, "\"line\":2,\"column\":6");
    assert_contains(ran.err, "bad.imp:2:6: error: ");
}

TEST(a_limit_is_named_with_its_remedy) {
    Ran ran = KLEENE("run", "-e", COUNTDOWN, "x=5", "--fuel", "4");
    assert_answer(ran, 5, "fuel ran out after 4 iterations; raise it with --fuel");
    assert_status(KLEENE("run", "-e", COUNTDOWN, "x=5", "--fuel", "5"), 0);

    ran = KLEENE("run", "-e", ENDS_TOO_LATE, "--fuel", "none", "--timeout", "0.05");
    assert_answer(ran, 5, "time limit of 0.05 s");
    assert_contains(ran.out, "--timeout");

    ran = KLEENE("run", "-e", FACTORIAL, "x=100", "--max-bits", "100", "--json");
    assert_answer(ran, 5, "{\"outcome\":\"unknown\",\"limit\":\"size\"");
}

TEST(the_default_fuel_is_less_on_a_grid) {
    assert_status(KLEENE("run", "-e", COUNTDOWN, "x=100001"), 0);
    Ran ran = KLEENE("run", "-e", COUNTDOWN, "x=100000..100001", "--no-jump");
    assert_answer(ran, 5, "x=100000  →  {x ↦ 0}\nx=100001  →  unknown (fuel)\n1 unknown: ");
    assert_status(KLEENE("run", "-e", COUNTDOWN, "x=100000..100001", "--fuel", "2e5"), 0);
}

TEST(only_fuel_that_is_given_counts_what_is_jumped) {
    Ran ran =
        KLEENE("run", "-e", COUNTDOWN, "x=9223372036854775807..9223372036854775808", "--json");
    assert_answer(ran, 0, "\"iterations\":9223372036854775807,");
    assert_contains(ran.out, "\"iterations\":\"9223372036854775808\",");
    assert_status(KLEENE("run", "-e", COUNTDOWN, "x=1000000000000", "--fuel", "1000000000000"), 0);
    assert_status(KLEENE("run", "-e", COUNTDOWN, "x=1000000000000", "--fuel", "999999999999"), 5);
    ran = KLEENE("approx", "-e", COUNTDOWN, "x=100000000000000000000", "--json", "--upto", "1");
    assert_contains(ran.out, "\"least\":\"100000000000000000001\"");
}

TEST(the_language_follows_the_option_and_then_the_extension) {
    const char *path = scratch_file("unset.LIS", "x = y");
    assert_contains(KLEENE("run", path, "--json").out, "undefined-variable");
    assert_ran(KLEENE("run", path, "--lang", "imp"), 0, "x = 0\ny = 0\n");
    assert_ran(KLEENE("run", path, "--unset", "zero"), 0, "x = 0\ny = 0\n");
    assert_ran(KLEENE("run", scratch_file("plain.txt", "x = y")), 0, "x = 0\ny = 0\n");
    assert_ran(KLEENE_READING("succ 1", "run", "--lang=arith", "-"), 0, "2\n");
}

TEST(the_dialect_options_reach_the_program) {
    Ran ran = KLEENE("run", "-e", "x := -7 / 2");
    assert_ran(ran, 0, "x = -4\n");
    assert_contains(ran.err, "warning");
    ran = KLEENE("run", "-e", "x := -7 / 2", "--div", "trunc");
    assert_ran(ran, 0, "x = -3\n");
    assert_string_equal(ran.err, "");
    const char *guarded = "if x != 0 and 1 / x = 1 then skip";
    assert_status(KLEENE("run", "-e", guarded), 3);
    assert_status(KLEENE("run", "-e", guarded, "--short-circuit"), 0);
    assert_status(KLEENE("run", "-e", "x := y", "--unset", "error"), 3);
}

TEST(the_first_outcome_that_is_no_value_gives_the_status) {
    assert_ran(KLEENE("run", "--lang", "arith", "-e", "succ true; 0"), 3, "stuck: succ true\n0\n");
    const char *program = "if x = 1 then bottom else y := 1 / x";
    assert_status(KLEENE("run", "-e", program, "x=0..1"), 3);
    assert_status(KLEENE("run", "-e", program, "y=0..1", "x=1..2"), 4);
}

TEST(sets_gives_its_memory_with_each_value) {
    assert_ran(
        KLEENE("run", "--lang", "sets", "-e", "t := s; 1 in t", "s={2,1}", "--json"), 0,
        "{\"outcome\":\"value\",\"value\":\"{1, 2}\",\"state\":{\"s\":\"{1, 2}\",\"t\":\"{1, "
        "2}\"},\"iterations\":0}\n"
        "{\"outcome\":\"value\",\"value\":\"true\",\"state\":{\"s\":\"{1, 2}\",\"t\":\"{1, "
        "2}\"},\"iterations\":0}\n");
}

TEST(the_last_range_varies_fastest) {
    assert_ran(KLEENE("run", "-e", "a := a + b", "b=-1..0", "a=1..2", "--ascii"), 0,
               "a=1 b=-1  ->  {a |-> 0, b |-> -1}\n"
               "a=2 b=-1  ->  {a |-> 1, b |-> -1}\n"
               "a=1 b=0  ->  {a |-> 1, b |-> 0}\n"
               "a=2 b=0  ->  {a |-> 2, b |-> 0}\n");
}

TEST(a_range_may_cross_the_size_of_a_word) {
    assert_ran(KLEENE("run", "-e", "x := x", "x=4611686018427387903..4611686018427387904"), 0,
               "x=4611686018427387903  →  {x ↦ 4611686018427387903}\n"
               "x=4611686018427387904  →  {x ↦ 4611686018427387904}\n");
}

TEST(the_number_of_threads_changes_nothing) {
    static const char *const commands[] = {"run", "compare", "approx"};
    const char *program = "y := x / y; while x != 0 and x < 40 do if x > 0 then x := x - 1";
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        Ran one = KLEENE(commands[i], "-e", program, "x=-20..45", "y=-30..30", "--fuel", "30",
                         "--json", "--jobs", "1");
        Ran many = KLEENE(commands[i], "-e", program, "x=-20..45", "y=-30..30", "--fuel", "30",
                          "--json", "--jobs", "5");
        assert_contains(one.out, "\"limit\":\"fuel\"");
        assert_contains(one.err, "warning");
        assert_int_equal(one.status, many.status);
        assert_true(strcmp(one.out, many.out) == 0);
        assert_string_equal(one.err, many.err);
    }
}

// The threads draw the rows of a chain this large themselves. Its last rows are the odd ones out.
TEST(a_large_chain_is_the_same_on_any_number_of_threads) {
    static const char *const formats[] = {"--format=text", "--format=latex", "--format=csv"};
    const char *program = "if x > 50000 then y := -1 / (50004 - x); n := 1000000 * y;"
                          "if x = 50005 then y := 9; while 0 < y do y := y - 1";
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        Ran one = KLEENE("approx", "-e", program, "x=1..50006", "--fuel=5", formats[i], "--jobs=1");
        Ran many =
            KLEENE("approx", "-e", program, "x=1..50006", "--fuel=5", formats[i], "--jobs=4");
        assert_status(one, 0);
        assert_true(count_occurrences(one.out, "\n") > 50006);
        assert_true(strcmp(one.out, many.out) == 0);
        assert_contains(one.err, "warning");
        assert_string_equal(one.err, many.err);
    }
    const char *late = "if x = 50002 then y := 2; while 0 < y do y := y - 1";
    Ran csv = KLEENE("approx", "-e", late, "x=1..50003", "--format=csv", "--jobs=4");
    assert_int_equal(count_occurrences(csv.out, "\n"), 1 + 50003);
    assert_contains(csv.out, "x,n=0,n=1,n=2,n=3,least,limit\n1,bottom,");
    assert_contains(csv.out, "\n50002,bottom,bottom,bottom,x=50002 y=0,3,x=50002 y=0\n50003,");
    assert_contains(KLEENE("approx", "-e", late, "x=1..50003", "--json", "--upto=2").out,
                    "],\"converged\":false}");
    assert_contains(KLEENE("approx", "-e", late, "x=1..50003", "--json", "--upto=3").out,
                    "],\"converged\":true}");
}

TEST(a_grid_is_not_held_whole) {
    // The output alone is larger than the cap.
    char program[2048];
    (void)snprintf(program, sizeof program, "%01000d := x", 0);
    program[0] = 'v';
    Setting setting = {.output_path = "/dev/null", .memory_cap = 200 << 20};
    assert_status(KLEENE_WITH(setting, "run", "-e", program, "x=1..250000", "--jobs", "1"), 0);
}

TEST(compare_gives_a_verdict) {
    assert_ran(KLEENE("compare", "-e", FACTORIAL, "x=-3..3", "--json"), 0,
               "{\"verdict\":\"agree\",\"states\":7}\n");
    assert_status(KLEENE("compare", "-e", "if x = 0 then bottom else x := 1 / 0", "x=0..1"), 0);
    assert_ran(KLEENE("compare", "--lang", "sets", "-e", "x := {1}; 1 in x"), 0,
               "agree: the denotational and big-step semantics give the same outcome on 2 "
               "expressions\n");
}

TEST(a_limit_is_inconclusive_and_never_agreement) {
    Ran ran = KLEENE("compare", "-e", COUNTDOWN, "x=0..9", "--fuel", "6", "--json");
    assert_answer(ran, 5, "{\"verdict\":\"inconclusive\",\"states\":10,");
    assert_contains(ran.out, "\"inconclusive\":3,\"witness\":{\"x\":\"7\"}");
    ran = KLEENE("compare", "-e", COUNTDOWN, "x=0..9", "--fuel", "6");
    assert_contains(ran.out, "A limit is reached from x=7:");
    assert_contains(ran.out, "raise it with --fuel");
}

TEST(inspect_says_how_the_program_was_read) {
    Ran ran = KLEENE("inspect", "--json", "-e", "while 0 < x do\nrepeat y := 1 + 2 * x until true");
    assert_answer(ran, 0, "1 + (2 * x)");
    assert_contains(ran.out, "\"variables\":[\"x\",\"y\"]");
    assert_contains(ran.out,
                    "{\"loop\":2,\"kind\":\"repeat\",\"header\":\"until true\",\"line\":2,");
    assert_ran(KLEENE("inspect", "--json", "--lang", "arith", "-e", "pred 0"), 0,
               "{\"term\":\"pred 0\",\"consts\":[\"0\"],\"size\":2,\"depth\":2}\n");
}
