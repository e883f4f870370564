// `equiv` and `fixpoint` on given states, and the refusals. All of it holds without Z3.
#include "reason/logic/solver.h"
#include "support/check.h"
#include "support/command.h"

#define COUNTDOWN "while not (x = 0) do x := x - 1"
#define EQUIV(first, second, ...) KLEENE("equiv", "-e", first, "-e", second, __VA_ARGS__)
#define FIXPOINT(loop, candidate, ...) KLEENE("fixpoint", "-e", loop, "-e", candidate, __VA_ARGS__)

static void assert_says(Ran ran, int status, const char *part) {
    assert_status(ran, status);
    assert_contains(status == 2 ? ran.err : ran.out, part);
}

TEST(equiv_speaks_of_the_given_states_only) {
    Ran ran = EQUIV("y := x + x", "y := x * x", "x=2");
    assert_status(ran, 0);
    assert_string_equal(ran.out,
                        "equivalent: the programs agree on this state; no others were checked\n");
    assert_string_equal(EQUIV("y := x + x", "y := 2 * x", "x=-3..3", "--json").out,
                        "{\"verdict\":\"equivalent\",\"scope\":\"given\",\"states\":7}\n");
}

TEST(equiv_shows_the_first_difference_on_any_number_of_threads) {
    const char *const jobs[] = {"1", "4"};
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        Ran ran = EQUIV("y := x", "if x % 1000 != 777 then y := x", "x=0..4999", "--jobs", jobs[i]);
        assert_status(ran, 1);
        assert_string_equal(ran.out, "different: the programs differ on 5 of these 5000 states\n"
                                     "The first difference is in y from x=777\n"
                                     "  first   {x ↦ 777, y ↦ 777}\n"
                                     "  second  {x ↦ 777, y ↦ 0}\n");
    }
}

TEST(a_limit_is_never_agreement) {
    Ran ran = EQUIV(COUNTDOWN, COUNTDOWN, "x=4..6", "--fuel", "5", "--json");
    assert_says(ran, 5, "\"different\":0,\"unknown\":1,\"undecided_at\":{\"x\":\"6\"}");
    assert_says(EQUIV(COUNTDOWN, "if x > 4 then x := 0", "x=4..6", "--fuel", "5"), 1, "from x=4");
}

TEST(errors_and_bottom_are_outcomes_like_any_other) {
    assert_says(EQUIV("y := 1 / x", "y := 1 % x; y := 1 / x", "x=0..2"), 0, "equivalent");
    assert_says(EQUIV("y := 1 / x", "y := u", "x=0", "--unset", "error"), 1, "division by zero");
    assert_says(EQUIV("while x = 0 do skip", "if x = 0 then bottom", "x=0..2"), 0, "equivalent");
}

TEST(an_unset_variable_is_0_only_in_a_total_state) {
    assert_says(EQUIV("x := 1", "x := 1; t := 0", "x=0"), 0, "equivalent");
    assert_says(EQUIV("x = 1", "x = 1; t = 0", "x=0", "--lang", "lis"), 1, "in t from x=0");
}

TEST(only_leaves_helper_variables_out) {
    const char *model = "t := x; x := y; y := t";
    const char *answer = "x := x + y; y := x - y; x := x - y";
    assert_says(EQUIV(model, answer, "x=0..2", "y=0..2"), 1, "in t from");
    assert_says(EQUIV(model, answer, "x=0..2", "y=0..2", "--only", "x, y"), 0, "agree in x, y on");
    assert_says(EQUIV(model, "x := y", "x=0..2", "y=1", "--only=y", "--json"), 1,
                "\"only\":[\"y\"]");
}

TEST(only_refuses_what_would_compare_too_little) {
    assert_says(EQUIV("sum := 1", "sum := 2", "x=0", "--only", "smu"), 2, "did you mean 'sum'?");
    assert_says(EQUIV("sum := 1", "sum := 2", "x=0", "--only", ""), 2, "commas between them");
    assert_says(EQUIV("x := 1", "y := 2", "x=0", "--only", "x", "--only", "y"), 2, "--only x,y");
}

TEST(fixpoint_speaks_of_the_given_states_only) {
    assert_says(FIXPOINT("while x != 0 do skip", "if x != 0 then bottom", "x=-3..3"), 0,
                "least: on these 7 states only");
    assert_says(FIXPOINT(COUNTDOWN, "x := 0", "x=0..3"), 0, "least: on these 4 states only");
    assert_says(FIXPOINT(COUNTDOWN, "x := 1", "x=-3..3", "--json"), 1,
                "\"not-fixed\",\"scope\":\"given\",\"states\":7,\"witness\":{\"x\":\"0\"}");
    assert_says(FIXPOINT("while x != 0 do skip", "x := 0", "x=0..1", "--json"), 1,
                "\"fixed-not-least\",\"scope\":\"given\",\"states\":2,\"witness\":{\"x\":\"1\"}");
    assert_says(FIXPOINT(COUNTDOWN, "x := 0", "x=9", "--fuel", "5", "--json"), 5, "\"fixed\"");
}

TEST(a_candidate_that_is_wrong_further_on_is_not_called_least) {
    assert_says(FIXPOINT(COUNTDOWN, "x := 1", "x=3..5"), 1,
                "differ from x=0, which the loop reaches from x=3");
    assert_says(FIXPOINT(COUNTDOWN, "bottom", "x=3..5"), 1, "not-fixed");
}

TEST(a_limit_does_not_confirm_a_candidates_bottom) {
    assert_says(FIXPOINT(COUNTDOWN, "if x != 0 then bottom", "x=1000000000000", "--fuel=9",
                         "--timeout=none", "--json"),
                5, "\"fixed\",\"scope\":\"given\",\"states\":1,\"undecided_at\"");
    Ran ran = FIXPOINT(COUNTDOWN, "if 0 <= x then x := 0 else bottom", "x=-3..3", "--timeout=none");
    if (solver_is_built_in())
        assert_says(ran, 0, "least: on these 7 states only");
    else
        assert_says(ran, 5, "A limit is reached from x=-3");
}

TEST(fixpoint_unfolds_repeat_guards_with_effects_and_inner_loops) {
    assert_says(FIXPOINT("repeat x := x - 1 until x <= 0", "if x > 0 then x := 0 else x := x - 1",
                         "x=-3..3"),
                0, "least");
    assert_says(FIXPOINT("repeat x := x - 1 until x <= 0", "if x > 0 then x := 0", "x=-3..3"), 1,
                "not-fixed");
    assert_says(
        FIXPOINT("while x-- > 0 { skip }", "x = x > 0 ? 0 : x - 1", "x=-3..3", "--lang=lis"), 0,
        "least");
    const char *nested = "while x > 0 do (y := x; while y > 0 do y := y - 1; x := x - 1)";
    assert_says(FIXPOINT(nested, "if x > 0 then (x := 0; y := 0)", "x=-1..3", "y=5"), 0, "least");
    assert_says(FIXPOINT(nested, "if y > 0 then y := 0", "y=-1..3", "--loop", "2"), 0,
                "loop 2 (line 1), without the code around it");
}

TEST(wrong_calls_name_their_cause) {
    assert_says(FIXPOINT(COUNTDOWN, COUNTDOWN, "x=1"), 2, "the candidate must have no loop");
    assert_says(FIXPOINT("skip", "skip", "x=1"), 2, "has no loop");
    assert_says(EQUIV("succ 0", "succ 0", "--lang", "arith"), 2, "for the languages imp and lis");
    assert_says(KLEENE("approx", "--symbolic", "-e", COUNTDOWN, "x=1..2"), 2, "takes no start");
    assert_says(KLEENE("approx", "--symbolic", "-e", COUNTDOWN, "--format", "csv"), 2, "no table");
}

TEST(a_question_about_all_states_needs_z3) {
    Ran calls[] = {EQUIV("skip", "x := x", "--timeout=none"),
                   FIXPOINT("while false do skip", "skip", "--timeout=none"),
                   KLEENE("approx", "--symbolic", "-e", COUNTDOWN, "--timeout=none")};
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        if (solver_is_built_in())
            assert_status(calls[i], 0);
        else
            assert_says(calls[i], 2, "install libz3-dev");
    }
}

TEST(two_files_are_called_by_their_names) {
    Ran ran = KLEENE("equiv", scratch_file("año.imp", "y := x"),
                     scratch_file("other.imp", "y := 0"), "x=1");
    assert_contains(ran.out, "/año.imp    {x ↦ 1, y ↦ 1}\n");
    assert_contains(ran.out, "/other.imp  {x ↦ 1, y ↦ 0}\n");
}
