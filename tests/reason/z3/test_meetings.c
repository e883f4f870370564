// Where a question meets a less common construct, or an option meets ranges.
#include "reason/z3/examples.h"

TEST(a_bare_print_shows_the_variables_of_both_programs) {
    static const Example examples[] = {
        {"print; x := 1", "print; x := 1; y := y", NULL, "\"equivalent\""},
        {"print; x := 1", "print; x := 1; if b then skip", NULL, "\"equivalent\""},
        {"print; x := 1", "print; x := 1; y := y; if b then a[0] := 0", "x=0", "\"equivalent\""},
        {"print; x = 1", "print; x = 1; if false { y = 1 }", "--lang=lis", "\"equivalent\""},
        {"print", "t := y; if y = 4242 then y := 0; print; y := t", "--only=y", "\"different\""},
    };
    assert_all("equiv", examples, COUNT_OF(examples), ANY_STATUS);
    assert_status(KLEENE("fixpoint", "-e", "y := 2; while t = 1 do (print; t--)", "-e",
                         "if t = 1 then (print; t--)"),
                  0);
}

TEST(a_witness_shows_the_state_beside_a_result) {
    const char *text = "fun main() { x = 1; return 3 }";
    assert_answer(KLEENE("equiv", "-e", text, "-e", "fun main() { x = 2; return 3 }"), 1,
                  "first   (3, {x ↦ 1})\n  second  (3, {x ↦ 2})\n");
    assert_answer(KLEENE("prove", "-e", text, "--post=x = 2"), 1, "(3, {x ↦ 1})");
    assert_answer(KLEENE("equiv", "-e", "x + 1", "-e", "x + 2"), 1, "first   1\n");
}

TEST(a_solved_program_keeps_its_truth_variables) {
    assert_answer(KLEENE("solve", "--json", "-e", "print b; if b then skip"), 0,
                  "print(not not b)");
    assert_answer(KLEENE("solve", "--json", "-e", "b := c; if b then skip"), 0, "b := not not c");
}

TEST(a_truth_value_differs_from_an_integer_in_either_order) {
    assert_status(KLEENE("equiv", "-e", "y := x", "-e", "y := x > 0", "x=0..1"), 1);
    assert_status(KLEENE("equiv", "-e", "y := x > 0", "-e", "y := x", "x=0..1"), 1);
}

TEST(a_logical_variable_that_is_compared_with_a_truth_variable_is_one) {
    assert_status(KLEENE("prove", "--pre=b != old", "-e", "b := not b", "--post=b = old"), 0);
    assert_answer(
        KLEENE("prove", "--pre=b != old", "-e", "b := not b", "--post=b != old", "--json"), 1,
        "\"old\":\"true\"");
}

TEST(a_weakest_precondition_never_divides_by_zero) {
    assert_answer(KLEENE("wp", "-e", "skip", "--post=exists k. x * k = y"), 0,
                  "x ≠ 0 and y % x = 0");
    assert_answer(KLEENE("wp", "-e", "skip", "--post=exists k. x * k = y", "--numbers=nat"), 0,
                  "x = 0");
}

TEST(what_cannot_be_answered_is_refused_by_name) {
    assert_refused(KLEENE("prove", "-e", "{a[0] = 1} x := 2 {a[0] = 1}"), "arrays");
    assert_refused(KLEENE("fixpoint", "-e", "fun f(n) = n > 0 ? 1 + f(n - 1) : 0; y := f(x)", "-e",
                          "return max(n, 0)", "n=0..3"),
                   "recursive procedure");
}

TEST(an_assumption_means_on_ranges_what_it_means_on_all_states) {
    assert_refused(KLEENE("equiv", "-e", "y := x", "-e", "y := 1", "--assume=x > 9", "x=0..3"),
                   "none of the given states");
    assert_status(KLEENE("equiv", "-e", "y := x", "-e", "y := 1", "--assume=2^(2^x) > 0", "x=40"),
                  5);
    assert_answer(KLEENE("fixpoint", "-e", "while x > 0 do x--", "-e", "x := 1",
                         "--assume=2^(2^x) > 0", "x=40"),
                  5, "unknown: on");
    assert_answer(KLEENE("fixpoint", "-e", "while x != 0 do x--", "-e", "x := x > 0 ? 0 : 7",
                         "--assume=x > 0", "x=-3..3"),
                  0, "no other states were checked");
}

TEST(grade_tells_of_the_input) {
    const char *file = scratch_file("echo.imp", "read x; print x = 4242 ? 0 : x");
    assert_answer(KLEENE("grade", "-e", "read x; print x", file, "--json"), 1,
                  "\"input\":[\"4242\"]");
    assert_contains(KLEENE("grade", "-e", "read x; print x", file, "x=0").err, "give --input");
}

TEST(runs_in_step_tell_a_local_from_the_global_that_it_hides) {
    assert_answer(KLEENE("equiv", "--explain", "--timeout=none", "-e",
                         "newvar x := y in while x > 0 do (z++; x--)", "-e",
                         "newvar t := y in (while t > 0 do (z++; t--)); x := x"),
                  0, "x#2 = t'");
}

TEST(each_call_and_each_return_must_meet_the_contract) {
    static const char *const contracts[] = {
        "proc p(val a, res r) post r > a is (r := a; if a > 5 then return; r++) end; p(x, y)",
        "fun f(a) ensures a <= 5 { return a } y := f(x)",
        "fun f(a) requires a <= 5 { return a } y := f(x)",
        "fun f(a) ensures a <= 5 { if a = a then return a } y := f(x)",
        "fun f(a) ensures a <= 5 { a := a; if a = a then return a } y := f(x)",
        "proc p(a; r) post a <= 5 is (if a > 4 then return; r := 0 {a <= 4}) end; p(x; y)"};
    for (size_t i = 0; i < COUNT_OF(contracts); i++) {
        assert_status(KLEENE("prove", "--timeout=none", "-e", contracts[i], "--pre=x <= 5"), 0);
        assert_answer(KLEENE("prove", "--timeout=none", "-e", contracts[i], "--pre=x = 6"), 1,
                      "bad-annotation");
    }
}

TEST(a_quantifier_captures_no_variable_that_is_put_under_it) {
    assert_answer(KLEENE("prove", "--explain", "--timeout=none", "-e",
                         "{k = 3} x := k {exists k. k * k = x + 1}"),
                  0, "k = 3 -> exists k'. k' * k' = k + 1");
}

TEST(an_assumption_may_not_take_an_integer_for_a_truth_value) {
    assert_refused(KLEENE("equiv", "-e", "y := 1", "-e", "y := x", "--assume=x and true", "x=0..2"),
                   "for a truth value");
}

TEST(a_local_around_a_loop_is_never_unset) {
    const char *text = "fun f(a, u) { while a > 0 { a = a - 1 }; return u } y = f(x, 1)";
    const Example examples[] = {
        {text, "if a > 0 { a = 0 }", "--lang=lis", "\"least\""},
        {text, "if a > 0 { a = a == 4242 ? 1 : 0 }", "--lang=lis", "\"a\":\"4242\""}};
    assert_all("fixpoint", examples, COUNT_OF(examples), ANY_STATUS);
    assert_status(KLEENE("fixpoint", "-e", text, "-e", examples->second, "--lang=lis", "a=-1..2"),
                  0);
}

TEST(a_string_that_spells_a_state_is_no_fault) {
    static const Example examples[] = {
        {"x := 1; print", "x := 1; print '{x ↦ 1}'", NULL, "\"reason\":\"solver\""},
        {"x := 1; print '{x ↦', '1}'", "x := 1; print", NULL, "\"reason\":\"solver\""},
        {"x := 1; print", "x := 1; print '{x ↦ 2}'", NULL, "\"different\""},
        {"x := 1; print", "x := 1; print '{x ↦ 1}'", "x=0..1", "\"equivalent\""},
    };
    assert_all("equiv", examples, COUNT_OF(examples), ANY_STATUS);
}

TEST(an_argument_claims_nothing_of_the_states_that_are_left_out) {
    assert_answer(KLEENE("halts", "--explain", "--timeout=none", "--assume=x < 0", "-e",
                         "while x != 0 do x--"),
                  1, "Take any start state in which x < 0. ");
    assert_answer(KLEENE("equiv", "--explain", "--timeout=none", "--assume=x = z", "-e", "print x",
                         "-e", "print z"),
                  0, "on a state in which x = z, the results");
    assert_answer(KLEENE("equiv", "--explain", "--timeout=none", "--width=200", "-e",
                         "assume x > 0; print x", "-e", "print abs(x)"),
                  0, "equal, unless an `assume` fails.");
    assert_answer(KLEENE("equiv", "--explain", "--timeout=none", "--width=200", "-e",
                         "while x > 0 do (assume y > 0; x--; y := y * y - 3)", "-e",
                         "while x > 0 do (x--; y := y * y - 3)"),
                  0, "the same, unless an `assume` fails.");
    assert_answer(KLEENE("halts", "--timeout=none", "--lang=lis", "-e", "while true { y = z }"), 1,
                  "It never ends. This takes every variable to be set.");
}
