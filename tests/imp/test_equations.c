// The semantic equations as they are written out, and calculations with them.
#include "imp/cases.h"

static void expect_equations(const Language *language, const char *text, const char *lines) {
    assert_contains(equations_of((Case){.language = language, .text = text}, SIZE_MAX), lines);
}

static const char *calculate(const char *start, const Language *language, const char *text) {
    return calculation_of((Case){.language = language, .text = text, .start = start}, SIZE_MAX);
}

TEST(each_command_of_imp_has_its_equation) {
    expect_equations(IMP, "skip", "𝒞⟦skip⟧σ = σ\n");
    expect_equations(IMP, "bottom", "𝒞⟦bottom⟧σ = ⊥\n");
    expect_equations(IMP, "int x;", "𝒞⟦int x⟧σ = σ\n");
    expect_equations(IMP, "x := y + 1", "𝒞⟦x := y + 1⟧σ = σ[𝒜⟦y + 1⟧σ/x]\n𝒜⟦y + 1⟧σ = σ(y) + 1\n");
    expect_equations(IMP, "x := 1; skip; y := 2",
                     "𝒞⟦x := 1; skip; y := 2⟧ = 𝒞⟦y := 2⟧ ∘ 𝒞⟦skip⟧ ∘ 𝒞⟦x := 1⟧\n");
    expect_equations(IMP, "if x <= 0 then x := 1 else skip",
                     "⟧σ = 𝒞⟦x := 1⟧σ [if ℬ⟦x <= 0⟧σ = true]\n"
                     " | 𝒞⟦skip⟧σ [if ℬ⟦x <= 0⟧σ = false]\n"
                     "ℬ⟦x <= 0⟧σ = (σ(x) ≤ 0)\n");
}

TEST(each_loop_has_its_functional) {
    expect_equations(IMP, "while 0 < x do x := 0",
                     "w = while 0 < x do x := 0\n"
                     "𝒞⟦w⟧ = fix Γ = ⊔ Γn(⊥)\n"
                     "Γ(f)σ = f(𝒞⟦x := 0⟧σ) [if ℬ⟦0 < x⟧σ = true]\n"
                     " | σ [if ℬ⟦0 < x⟧σ = false]\n");
    expect_equations(IMP, "repeat x := 0 until x = 0",
                     "Γ(f)σ = σ′ [if σ′ = 𝒞⟦x := 0⟧σ and ℬ⟦x = 0⟧σ′ = true]\n"
                     " | f(σ′) [if σ′ = 𝒞⟦x := 0⟧σ and ℬ⟦x = 0⟧σ′ = false]\n");
    expect_equations(LIS, "repeat { x = 0 } until x == 0",
                     "Γ(f)σ = σ′ [if σ′(x) = 0, where σ′ = 𝒞⟦x = 0⟧σ]\n | f(σ′) [otherwise]\n");
    expect_equations(LIS, "while x-- > 0 { skip }",
                     "Γ(f)σ = f(𝒞⟦skip⟧σ′) [if ℬ⟦x-- > 0⟧σ = (true, σ′)]\n"
                     " | σ′ [if ℬ⟦x-- > 0⟧σ = (false, σ′)]\n");
    expect_equations(IMP, "while true do repeat skip until false", "Γ1(f)σ = f(𝒞⟦r2⟧σ)");
}

TEST(a_functional_on_its_own_spells_out_inner_loops) {
    Program *program = parse_text(IMP, "while true do repeat skip until false");
    Calculation lines = {.max_lines = 2};
    IMP->functional(program, 1, &lines);
    assert_int_equal(lines.count, 2);
    assert_string_equal(text_string(&lines.first->right.text), "f(𝒞⟦repeat skip until false⟧σ)");
    calculation_clear(&lines);
    free_parsed(program);
}

TEST(expressions_of_lis_thread_the_state) {
    expect_equations(LIS, "y = x - 1", "𝒞⟦y = x - 1⟧σ = [σ ∣ y : σ(x) − 1]\n");
    expect_equations(LIS, "int x;", "= σ [if x ∈ dom σ]\n | [σ ∣ x : 0] [otherwise]\n");
    expect_equations(
        LIS, "y = x - x++",
        "𝒞⟦y = x - x++⟧σ = [σ′ ∣ y : n] [where (n, σ′) = 𝒜⟦x - x++⟧σ]\n"
        "𝒜⟦x - x++⟧σ = (n0 − n1, σ″) [where (n0, σ′) = 𝒜⟦x⟧σ and (n1, σ″) = 𝒜⟦x++⟧σ′]\n"
        "𝒜⟦x⟧σ = (σ(x), σ)\n"
        "𝒜⟦x++⟧σ = (σ(x) + 1, [σ ∣ x : σ(x) + 1])\n");
    expect_equations(LIS, "y = -x--", "𝒜⟦-x--⟧σ = (-n, σ′) [where (n, σ′) = 𝒜⟦x--⟧σ]\n");
    expect_equations(LIS, "y = (x = 1, 2)",
                     "𝒜⟦x = 1, 2⟧σ = 𝒜⟦2⟧σ′ [where (n, σ′) = 𝒜⟦x = 1⟧σ]\n"
                     "𝒜⟦x = 1⟧σ = (n, [σ′ ∣ x : n]) [where (n, σ′) = 𝒜⟦1⟧σ]\n");
    expect_equations(
        LIS, "y = true ? 1 : 2",
        "= 𝒜⟦1⟧σ′ [if ℬ⟦true⟧σ = (true, σ′)]\n | 𝒜⟦2⟧σ′ [if ℬ⟦true⟧σ = (false, σ′)]\n");
    expect_equations(LIS, "if true || x++ > 0 { skip }", "= (t0 ∨ t1, σ″)");
}

TEST(equations_follow_the_dialect) {
    Case example = {.language = LIS, .text = "if true && x++ > x / 2 || false { skip }"};
    example.dialect = (Dialect){.division = DIVISION_TRUNCATE, .short_circuit = true};
    const char *lines = equations_of(example, SIZE_MAX);
    assert_contains(lines, "| (false, σ′) [if ℬ⟦true⟧σ = (false, σ′)]\n");
    assert_contains(lines, "= (true, σ′) [if ℬ⟦true && x++ > x / 2⟧σ = (true, σ′)]\n");
    assert_contains(lines, "σ(x) quot 2");
}

TEST(arithmetic_keeps_the_brackets_that_matter) {
    expect_equations(IMP, "x := ((1 + 2) * 3 - (4 - 5)) / (6 * 7)",
                     "= ((1 + 2) × 3 − (4 − 5)) div (6 × 7)\n");
    expect_equations(IMP, "x := (1 * 2) + -(3 + 4)", "= 1 × 2 + (-(3 + 4))\n");
    expect_equations(IMP, "if (true or false) and not (1 + 2 < 3) then skip",
                     "= ((true ∨ false) ∧ ¬(1 + 2 < 3))\n");
    assert_contains(calculate("x=-2", IMP, "y := x - x * x - x"), "[(-2 − (-2) × (-2) − (-2))/y]");
}

TEST(an_equation_is_given_once) {
    assert_string_equal(equations_of((Case){.language = IMP, .text = "x := y; x := y"}, SIZE_MAX),
                        "Equations\n"
                        "𝒞⟦x := y; x := y⟧ = 𝒞⟦x := y⟧ ∘ 𝒞⟦x := y⟧\n"
                        "𝒞⟦x := y⟧σ = σ[𝒜⟦y⟧σ/x]\n"
                        "𝒜⟦y⟧σ = σ(y)\n");
}

TEST(a_calculation_gives_a_reason_for_each_line) {
    assert_string_equal(calculate("x=1", IMP, "y := 3; while 0 < x do (y := y * 2; x := x - 1)"),
                        "σ0 = {x ↦ 1, y ↦ 0}\n"
                        "𝒞⟦y := 3; w⟧σ0 = (fix Γ)(𝒞⟦y := 3⟧σ0)\n"
                        " = (fix Γ)σ1 [σ1 = σ0[3/y] = {x ↦ 1, y ↦ 3}]\n"
                        " = Γ(fix Γ)σ1 [fix Γ = Γ(fix Γ)]\n"
                        " = (fix Γ)(𝒞⟦x := x - 1⟧(𝒞⟦y := y * 2⟧σ1)) [ℬ⟦0 < x⟧σ1 = (0 < 1) = true]\n"
                        " = (fix Γ)(𝒞⟦x := x - 1⟧σ2) [σ2 = σ1[(3 × 2)/y] = {x ↦ 1, y ↦ 6}]\n"
                        " = (fix Γ)σ3 [σ3 = σ2[(1 − 1)/x] = {x ↦ 0, y ↦ 6}]\n"
                        " = σ3 [ℬ⟦0 < x⟧σ3 = (0 < 0) = false]\n"
                        " = {x ↦ 0, y ↦ 6}\n");
}

TEST(a_calculation_shows_the_order_of_effects) {
    assert_contains(calculate("x=1", LIS, "y = x + x++ * x"),
                    "[𝒜⟦x + x++ * x⟧σ0 = (1 + 2 × 2, σ′), so σ1 = [σ′ ∣ y : 5] = {x ↦ 2, y ↦ 5}]");
    assert_contains(calculate("x=1", LIS, "if x-- == 0 { skip }"),
                    "[ℬ⟦x-- == 0⟧σ0 = (0 = 0, σ1) = (true, σ1), where σ1 = {x ↦ 0}]");
}

TEST(a_wide_state_is_given_by_what_changed) {
    assert_contains(calculate("a=1 b=1 c=1 d=1 e=1 f=1 g=1 h=1", IMP, "x := a + b"),
                    "[σ1 = σ0[(1 + 1)/x] = σ0[2/x]]\n");
}

TEST(a_calculation_ends_in_each_kind_of_outcome) {
    assert_contains(calculate("", IMP, "y := 1; y := y / x"),
                    " = error [𝒜⟦y / x⟧σ1 divides by 0]\n");
    assert_contains(calculate("", LIS, "y = u"), "error [𝒜⟦u⟧σ0 reads u, which has no value]\n");
    assert_contains(calculate("", IMP, "while true do skip"), " = ⊥ [every approximant gives ⊥]\n");
    Case endless = {.language = IMP, .text = "while true do x := x + 1", .start = "", .fuel = 1};
    assert_contains(calculation_of(endless, SIZE_MAX), "{x ↦ 1}]\n = ? [not known within");
}

TEST(a_cut_calculation_still_ends_in_the_result) {
    Case example = {.language = IMP, .text = "while x < 100000 do x := x + 1", .start = ""};
    assert_contains(equations_of(example, 20), "(cut)\n = {x ↦ 100000}\n");
    assert_contains(equations_of(example, 2), "(cut)\nCalculation\n𝒞⟦w⟧σ0 = {x ↦ 100000}");
}
