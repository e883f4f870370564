// The working from an arbitrary state, of lone expressions, and in each course's notation.
#include <string.h>

#include "support/check.h"
#include "support/command.h"

#define SYMBOLIC(command, ...) KLEENE(command, "--symbolic", "-e", __VA_ARGS__)

TEST(two_equivalent_programs_of_lis_step_to_the_same_configuration) {
    const char *const programs[] = {"x = x + 1; y = x", "y = x++"};
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        Ran ran = SYMBOLIC("derive", programs[i], "--lang", "lis", "--semantics", "small-step");
        assert_status(ran, 0);
        assert_contains(ran.out, "Case 1: x ∈ dom σ");
        assert_contains(ran.out, "⇝ ⟨skip, [[σ ∣ x : σ x + 1] ∣ y : σ x + 1]⟩");
        assert_contains(ran.out, "Case 2: x ∉ dom σ");
    }
}

TEST(an_impossible_case_is_dropped) {
    Ran ran = SYMBOLIC("denote", "if x < y and y < z then (if z < x then bottom)");
    assert_contains(ran.out, "Case 2");
    assert_null(strstr(ran.out, "Case 3"));
}

TEST(a_loop_is_unfolded_as_often_as_is_asked_and_the_rest_is_not_bottom) {
    Ran ran = SYMBOLIC("trace", "while 0 < x do x := x - 1", "--unfold", "3", "--json");
    assert_status(ran, 0);
    assert_contains(ran.out, "{\"case\":4,\"when\":\"x = 3\"}");
    assert_contains(ran.out, "{\"outcome\":\"value\",\"state\":{\"x\":\"x - 3\"}");
    assert_contains(ran.out, "{\"case\":5,\"when\":\"x >= 4\"}");
    assert_contains(ran.out, "{\"outcome\":\"unknown\",\"limit\":\"unfold\"");
    assert_null(strstr(ran.out, "bottom"));
}

TEST(given_variables_keep_their_values) {
    assert_contains(SYMBOLIC("denote", "while 0 < x do (y := 2 * y; x := x - 1)", "x=5").out,
                    "= σ[0/x, (32·σ(y))/y]");
}

TEST(cases_that_are_left_out_leave_it_undecided) {
    Ran ran = SYMBOLIC("trace", "if x < 0 then skip", "--max-cases", "1");
    assert_status(ran, 5);
    assert_contains(ran.out, "Cut after 1 case");
}

TEST(what_it_cannot_do_is_refused_by_name) {
    assert_refused(SYMBOLIC("denote", "a[1] := 2"), "arrays");
    assert_refused(SYMBOLIC("derive", "succ 0", "--lang", "arith"), "IMP and LIS");
    assert_refused(KLEENE("trace", "-e", "skip", "--unfold", "2"), "needs --symbolic");
    assert_refused(KLEENE("derive", "-e", "1 + 1", "--semantics", "small-step"), "one big step");
}

TEST(a_variable_that_is_taken_to_be_zero_is_named) {
    assert_contains(KLEENE("derive", "-e", "y := x + z", "z=1").out, "value, x is taken to be 0");
    assert_null(strstr(KLEENE("trace", "-e", "y := x", "x=1").out, "taken to be"));
}

TEST(an_expression_stands_on_its_own_unless_it_reads_as_a_command) {
    assert_string_equal(KLEENE("run", "-e", "(Init + 5) + (7 + 9)").out, "21\n");
    assert_string_equal(KLEENE("run", "-e", "x == 3", "x=3").out, "true\n");
    assert_contains(KLEENE("run", "-e", "x = 3", "--json").out, "\"state\":{\"x\":\"3\"}");
    assert_contains(KLEENE("derive", "-e", "not x <= 1", "x=2").out, ", σ₀⟩ → true");
    assert_status(KLEENE("denote", "-e", "1 / 0"), 3);
}

TEST(a_text_that_is_neither_has_the_error_of_the_likelier_reading) {
    assert_refused(KLEENE("run", "-e", "break"), "this `break` is outside any loop");
    assert_refused(KLEENE("derive", "-e", "continue"), "this `continue` is outside any loop");
    assert_refused(KLEENE("run", "-e", "skp"), "did you mean `skip`?");
    assert_string_equal(KLEENE("run", "-e", "skp", "skp=2").out, "2\n");
    assert_string_equal(KLEENE("run", "-e", "Init").out, "0\n");
    assert_refused(KLEENE("run", "-e", "x + true"), "expected a number, found the condition");
    assert_refused(KLEENE("run", "-e", "(1 + 2"), "this `(` is never closed");
    assert_refused(KLEENE("run", "-e", "x + 1 := 2"), "expected `:=` after `x`");
}

TEST(other_commands_take_an_expression_or_say_that_they_do_not) {
    assert_status(KLEENE("compare", "-e", "x / y < 1", "x=0..2", "y=0..2"), 0);
    assert_contains(KLEENE("inspect", "-e", "x + 1 * 2").out, "(x + (1 * 2))");
    assert_status(KLEENE("equiv", "-e", "x + x", "-e", "2 * x", "x=-2..2"), 0);
    assert_status(KLEENE("equiv", "-e", "x < 1", "-e", "x <= 1", "x=-2..2"), 1);
    assert_refused(KLEENE("trace", "-e", "x + 1"), "trace takes a command, not an expression");
    assert_refused(KLEENE("equiv", "--law", "-e", "b and d", "-e", "b or d"), "a law takes a");
}

TEST(updates_are_written_as_asked) {
    const char *const commands[] = {"denote", "derive"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_contains(KLEENE(commands[i], "-e", "x := 1", "x=0", "--updates", "mapsto").out,
                        "σ₀[x ↦ 1]");
        assert_contains(SYMBOLIC(commands[i], "x, y := y, x", "--updates", "mapsto").out,
                        "σ[x ↦ σ(y), y ↦ σ(x)]");
    }
    assert_contains(KLEENE("denote", "--lang", "lis", "-e", "x = 1", "--updates", "slash").out,
                    "σ[1/x]");
}

TEST(a_folded_tree_has_only_commands) {
    Ran ran = KLEENE("derive", "-e", "if 0 < x then y := x + 1", "x=2", "--fold");
    assert_contains(ran.out, "IF1  ℬ⟦0 < x⟧σ₀ = true");
    assert_contains(ran.out, "ASS  𝒜⟦x + 1⟧σ₀ = 3");
    assert_null(strstr(ran.out, "VAR"));
}

TEST(a_power_is_raised_in_latex) {
    assert_contains(KLEENE("denote", "-e", "2 ^ (3 + 1) * 5", "--format", "latex").out,
                    "2{}^{3\\;{+}\\;1}{}\\;{\\times}\\;5");
}

TEST(the_arrow_of_an_expression_in_lis_has_its_subscript) {
    const char *file = scratch_file("one.lis", "x = 1");
    assert_contains(KLEENE("derive", file).out, "⟨1, σ₀⟩ ⇓ₑₓₚ ⟨1, σ₀⟩");
    assert_contains(KLEENE("derive", file).out, "⟨x = 1, σ₀⟩ ⇓ σ₁");
    assert_contains(KLEENE("derive", file, "--semantics=small-step").out, "⟨1, σ₀⟩ ⇓ₑₓₚ ⟨1, σ₀⟩");
    assert_contains(KLEENE("derive", file, "--format", "latex").out,
                    "{\\Downarrow}_{\\mathrm{exp}}");
    assert_contains(KLEENE("derive", file, "--json").out, "⟨1, σ₀⟩ ⇓ ⟨1, σ₀⟩");
}

TEST(a_loop_that_a_jump_has_left_starts_afresh_in_the_next_call) {
    static const char *const texts[] = {"proc p() { i := 0; while true do { i := i + 1; if i = 2 "
                                        "then break } }; i := 0; p(); p(); x := i + 5",
                                        "fun f() { j := 0; while true do { j := j + 1; if j = 2 "
                                        "then return j } }; x := f() + f() + 3"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_contains(KLEENE("derive", "--symbolic", "--unfold", "2", "-e", texts[i]).out, "7/x");
        assert_contains(KLEENE("trace", "--symbolic", "--unfold", "2", "-e", texts[i]).out, "7/x");
    }
}

TEST(the_input_is_named_apart_from_the_variables) {
    Ran plain = KLEENE("trace", "--symbolic", "-e", "read x");
    assert_contains(plain.out, "σ[in1/x]");
    assert_contains(plain.out, "The input is in1, in2, ….");
    Ran clashing = KLEENE("trace", "--symbolic", "-e", "read in2; read in1");
    assert_contains(clashing.out, "σ[in_2/in1, in_1/in2]");
    assert_contains(clashing.out, "The input is in_1, in_2, ….");
}
