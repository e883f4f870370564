// --explain for `equiv` and `fixpoint`.
#include "support/check.h"
#include "support/command.h"

#define EXPLAINED(command, first, ...)                                                             \
    KLEENE(command, "--explain", "--timeout=none", "--width=200", "-e", first, "-e", __VA_ARGS__)
#define COUNTDOWN "while x != 0 do x := x - 1"

TEST(without_loops_both_calculations_come_to_one_result) {
    Ran ran = EXPLAINED("equiv", "t := x; x := y; y := t", "x, y := y, x; t := y");
    assert_status(ran, 0);
    assert_int_equal(count_occurrences(ran.out, "= σ[x/t, y/x, x/y]"), 2);
    ran = EXPLAINED("equiv", "y := 2 / x", "y := (1 + 1) / x");
    assert_contains(ran.out, "Case x = 0");
    assert_int_equal(count_occurrences(ran.out, "= error: division by zero"), 2);
}

TEST(a_loop_against_no_loop_has_closed_forms) {
    Ran ran = EXPLAINED("equiv", COUNTDOWN, "if x >= 0 then x := 0 else bottom");
    assert_status(ran, 0);
    assert_int_equal(count_occurrences(ran.out, "σ[0/x]   if x ≥ 0"), 2);
}

TEST(two_loops_have_an_invariant_and_its_conditions) {
    Ran ran = EXPLAINED("equiv", "i := 0; while i < n do (s := s + 5 * i; i := i + 1)",
                        "i := 0; t := 0; while i < n do (s := s + t; t := t + 5; i := i + 1)",
                        "--only=s");
    assert_status(ran, 0);
    assert_contains(ran.out, "t' = 5·i");
    assert_contains(ran.out, "if I₁ and i < n, then I₁ holds of next(σ)");
    assert_contains(ran.out, "if I₁ and i ≥ n, then their outcomes are the same");
}

TEST(a_guess_is_worked_out_beside_its_unfolding) {
    Ran ran = EXPLAINED("fixpoint", COUNTDOWN, "if x >= 0 then x := 0 else bottom");
    assert_status(ran, 0);
    assert_contains(ran.out, "f(σ[(x - 1)/x])");
    assert_contains(ran.out, "= f σ");
    assert_contains(ran.out, "Hence f = fix Γ");
    ran = EXPLAINED("fixpoint", COUNTDOWN, "x := 0");
    assert_status(ran, 1);
    assert_contains(ran.out, "strictly below f");
    ran = EXPLAINED("fixpoint", COUNTDOWN, "x := 0; z := 1");
    assert_contains(ran.out, "That is not f σ");
    assert_null(strstr(ran.out, "= f σ"));
}

TEST(json_has_the_verdict_alone_and_a_grid_has_no_argument) {
    assert_string_equal(EXPLAINED("equiv", "skip", "x := x", "--json").out,
                        "{\"verdict\":\"equivalent\",\"scope\":\"all\",\"proof\":\"solver\"}\n");
    assert_refused(EXPLAINED("equiv", "skip", "x := x", "x=1"), "leave out the start values");
}
