// What courses add to IMP, in `denote`, `derive`, `trace` and `approx`.
#include "support/check.h"
#include "support/command.h"

#define FACT "fun f(n) { if n = 0 then return 1 else return n * f(n - 1) } y := f(x)"
#define FOREVER "while true do print 1"

// With one blank for many, since the layout is not what is tested here.
static const char *squeezed(Ran ran) {
    char *end = (char *)ran.out;
    for (const char *at = ran.out; *at; at++)
        if (*at != ' ' || at[1] != ' ')
            *end++ = *at;
    *end = '\0';
    return ran.out;
}

#define SHOWN(command, ...) squeezed(KLEENE(command, "--width", "400", "-e", __VA_ARGS__))

TEST(each_core_command_has_its_equation) {
    static const char *const equations[][2] = {
        {"print x", "𝒞⟦print x⟧σ = 𝒜⟦x⟧σ :: σ\n"},
        {"print \"a\", 1", "= text(\"a\", 1) :: σ\n"},
        {"read x", "⎧ σ′[v/x] if next(σ) = (v, σ′)\n ⎩ error if the input has ended\n"},
        {"a[i] := 1", "⎧ σ[σ(a)[1/𝒜⟦i⟧σ]/a] if 𝒜⟦i⟧σ ∈ dom σ(a)\n"},
        {"x := a[i][0] ^ 2", "= σ(a)(σ(i))(0) ^ 2\n"},
        {"x := 1 + (y > 0 ? y : 0)", "⎧ 𝒜⟦y⟧σ if ℬ⟦y > 0⟧σ = true\n"},
        {"b := not b", "= σ[ℬ⟦not b⟧σ/b]\n"},
        {"newvar x := 1 in y := x", "= σ′[σ(x)/x] where σ′ = 𝒞⟦y := x⟧(σ[1/x])\n"},
        {"assert x > 0", "⎩ error if ℬ⟦x > 0⟧σ = false\n"},
        {"x := 1; abort", "𝒞⟦abort⟧σ = error\n"},
        {"while x > 0 do break", "⎧ again(f)(𝒞⟦break⟧σ) if"},
        {"for (i := 0; i < 3; i++) continue", "⎧ again(f ∘ 𝒞⟦i++⟧)(𝒞⟦continue⟧σ) if"},
        {"repeat break until x > 0", "Γ(f)σ = again(g)(𝒞⟦break⟧σ)\n"},
        {"x += 2", "𝒞⟦x += 2⟧ = 𝒞⟦x := x + 2⟧ by definition\n"},
        {"procedure p(a; r) begin r := a end; p(1; y)",
         "𝒫⟦p⟧(v)σ = (σ′(r), σ′[σ(a)/a, σ(r)/r]) where σ′ = 𝒞⟦c⟧(σ[v/a, 0/r])\n c = r := a\n"},
        {FACT, "𝒫⟦f⟧ = fix Γ = ⊔ Γⁿ(⊥)"},
        {FACT, "where (v, σ′) = φ(𝒜⟦n - 1⟧σ)σ\n"},
    };
    for (size_t i = 0; i < COUNT_OF(equations); i++)
        assert_contains(SHOWN("denote", equations[i][0]), equations[i][1]);
    assert_contains(SHOWN("denote", "print x++, y", "--lang", "lis"),
                    "= text(n₁, n₂) :: σ₂ where (n₁, σ₁) = 𝒜⟦x++⟧σ and (n₂, σ₂) = 𝒜⟦y⟧σ₁\n");
}

TEST(a_calculation_moves_output_to_the_front) {
    const char *shown =
        SHOWN("denote", "read x; newvar x := x + 1 in print x; print x", "--input", "4");
    assert_contains(shown, "reads 4, where σ₁ = {x ↦ 4}\n");
    assert_contains(shown, "= 5 :: 𝒞⟦print x⟧(end⟦x⟧σ₂) prints 5\n");
    assert_contains(shown, "the block of x ends, where σ₃ = {x ↦ 4}\n");
    assert_contains(shown, "= 5 :: 4 :: {x ↦ 4}\n");
}

TEST(a_calculation_goes_into_calls_and_back) {
    const char *shown = SHOWN("denote", FACT, "x=1");
    assert_contains(
        shown, "= end⟦f⟧(𝒞⟦c⟧σ₁) into f, by fix Γ = Γ(fix Γ), where σ₁ = {n ↦ 1, x ↦ 1, y ↦ 0}\n");
    assert_contains(shown, "back from f, where σ₄ = {n ↦ 1, t2 ↦ 1, x ↦ 1, y ↦ 0}\n");
    assert_contains(shown, "= {x ↦ 1, y ↦ 1}\n");
}

// Were its counter hidden, every round of this loop would seem to start in one state.
TEST(a_temporary_shows_inside_its_form_only) {
    const char *shown = SHOWN("trace", "loop 2 do skip end; y := 1");
    assert_contains(shown, "{*t1 ↦ 1*, y ↦ 0}");
    assert_contains(shown, "⟨y := 1, {y ↦ 0}⟩");
}

TEST(a_judgement_has_its_output_and_its_jump) {
    const char *shown =
        SHOWN("derive", "print 1; while true do (print \"a\"; break)", "--width", "70");
    assert_contains(shown, "⟨print 1; w, σ₀⟩ → 1 :: \"a\" :: σ₀");
    assert_contains(shown, "; break, σ₀⟩ → \"a\" :: break σ₀");
    assert_contains(SHOWN("derive", "x := abs(-4)"), "ABS 4 = abs(-4)\n");
    assert_contains(SHOWN("derive", "x++"), "COMPOUND by definition\n");
    assert_contains(SHOWN("derive", "a := [true]; b := a[0] = a[0]"), "EQ true = true\n");
    assert_contains(SHOWN("derive", "assert x > 0"), "the assertion is false");
    assert_contains(SHOWN("derive", "print 1", "--semantics", "small-step"), "PRINT prints 1\n");
}

TEST(a_trace_shows_blocks_calls_and_output) {
    const char *shown = SHOWN("trace", "procedure p(a;) begin newvar b := a in print b end; p(3;)");
    assert_contains(shown, "{ newvar b in print b }, {a ↦ 3, *b ↦ 3*}⟩\n");
    assert_contains(shown, "{ newvar b in skip }, {a ↦ 3, b ↦ 3}⟩ prints 3\n");
    assert_contains(shown, "CALL3 ⇝ ⟨skip, {}⟩\n");
    assert_contains(KLEENE("trace", "-e", "print 7", "--json").out,
                    "\"state\":{},\"output\":[\"7\"]}");
}

TEST(deep_in_a_recursion_the_innermost_part_shows) {
    const char *shown =
        SHOWN("trace", FACT, "x=-1", "--max-depth", "99", "--max-steps", "90", "--width", "2000");
    const char *last = strstr(shown, "\n 89 ");
    assert_contains(last, " 89 … ");
    assert_contains(last, "CALL1\n");
    assert_contains(last, "{*n ↦ -30*");
}

TEST(endless_output_is_never_followed_by_bottom) {
    static const char *const commands[] = {"denote", "derive", "trace", "approx"};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        assert_contains(SHOWN(commands[i], FOREVER), "1 :: 1 :: ⋯ ");
    assert_contains(KLEENE("run", "-e", "while x = x do print 1", "x=0..1").out, "1 :: ⋯ because");
    assert_contains(SHOWN("derive", "print 1; while true do skip"), "Result: 1 :: ⊥ because");
}

TEST(the_chain_of_output_rises_in_the_prefix_order) {
    const char *shown = SHOWN("approx", FOREVER);
    assert_contains(shown, " ⊥ 1::⊥ 1::1::⊥ 1::1::1::⊥ 1::1::1::1::⊥ │");
    assert_contains(shown, "The chain never stops growing");
    shown = KLEENE("approx", "-e", FOREVER, "--json", "--upto", "2").out;
    assert_contains(
        shown,
        "\"output\":[]},{\"outcome\":\"bottom\",\"proof\":\"approximant\",\"output\":[\"1\"]},");
    assert_contains(shown, "\"converged\":false");
    // The cycle is proved long before this column.
    assert_contains(SHOWN("approx", FOREVER, "--upto", "3000"), " 3000⊥ │");
    assert_contains(
        KLEENE("approx", "-e", "while x < 0 do (print x; x++)", "x=-1", "--format", "csv").out,
        "-1,bottom,prints -1 :: bottom,prints -1 :: x=0,2,");
}

TEST(a_chain_that_falls_silent_converges) {
    const char *program = "while true do if x < 2 then (print x; x++)";
    assert_contains(SHOWN("approx", program, "x=0"), "has converged on this state: Γ²(⊥) = fix Γ");
    assert_contains(SHOWN("approx", program, "x=0", "--upto", "1"), "has not converged");
}

TEST(an_inner_loop_is_not_said_to_grow_for_ever) {
    const char *shown = SHOWN("approx", "while true do loop 2 do print 1 end end", "--loop", "2");
    assert_contains(shown, " ⊥ 1::⊥ 1::1::⊥ 1::1::1::1::1::1::⋯ ");
    assert_null(strstr(shown, "never stops growing"));
}

TEST(a_narrow_table_writes_one_chain_out) {
    const char *shown = SHOWN("approx", "while x > 0 do (print x; x--)", "x=0..5", "--width", "80");
    assert_contains(shown, "3 │ ⊥ 1⊥ 2⊥ 3⊥ [●] ● ● │");
    assert_contains(shown, "Γ²(⊥) at σ = 5 :: 4 :: ⊥\n");
}

TEST(a_recursion_has_a_chain) {
    assert_contains(SHOWN("approx", FACT, "x=2"), " ⊥ ⊥ ⊥ [2,2] │ 3 │");
    assert_contains(SHOWN("approx", FACT, "--alone", "--fuel", "50"),
                    " 3 │ ⊥ ⊥ ⊥ ⊥ [6] 6 6 │ 4 │ 6\n");
}

TEST(arrays_and_truth_values_show_in_cells) {
    const char *shown = SHOWN("approx", "while b do (a[1] := 5; b := false)");
    assert_contains(shown, " 1 │ ⊥ ⊥ [[1: 5],false] │ 2 │ {a ↦ [1: 5], b ↦ false}\n");
    assert_contains(SHOWN("derive", "loop 900 do (i++; a[i] := i) end", "--max-size", "1"),
                    ", …], i ↦ 900}");
}

TEST(printed_strings_stay_text) {
    static const char *const commands[] = {"denote", "derive", "trace", "approx"};
    const char *program = "repeat print \"</script><i>\\\\end{x}\x1b[2J\" until true";
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        Ran ran = KLEENE(commands[i], "-e", program);
        assert_contains(ran.out, "</script><i>");
        assert_null(strchr(ran.out, '\x1b'));
        assert_null(strstr(KLEENE(commands[i], "-e", program, "--format", "html").out, "<i>"));
        assert_null(
            strstr(KLEENE(commands[i], "-e", program, "--format", "latex").out, "\\end{x}"));
    }
}

TEST(a_loop_with_a_call_in_its_guard_is_not_named_as_its_expansion) {
    assert_contains(SHOWN("denote", "while read() > 0 do x++", "--input", "0"),
                    "𝒞⟦while read() > 0 do x++⟧ = 𝒞⟦read t1; w⟧");
    assert_contains(SHOWN("trace", "repeat x++ until read() = 0", "--input", "0"),
                    " 0 ⟨repeat x++ until read() = 0, {x ↦ 0}⟩");
}

TEST(the_equations_say_when_a_hidden_variable_is_meant) {
    const char *shown = SHOWN("denote", "proc p is x++ end; newvar x := 5 in (p; print)");
    assert_contains(shown, "X in 𝒫⟦p⟧ = X where p is defined");
    assert_contains(shown, "text(σ) :: σ of its globals");
    assert_null(strstr(SHOWN("denote", FACT), "is defined"));
}

TEST(a_returned_value_is_not_shown_as_a_final_state) {
    const char *shown = SHOWN("approx", "while x > 0 do return 7", "x=0..1");
    assert_null(strstr(shown, "gives the final"));
    assert_contains(shown, " 1 │ ⊥ [●] │ 1 │ 7\n");
}

TEST(a_loop_alone_ranges_over_the_locals_around_it) {
    const char *program = "fun f(n) { while n > 0 do n--; return n } y := f(x)";
    assert_contains(SHOWN("approx", program, "--alone"), "│ 6 │ {n ↦ 0, x ↦ 0, y ↦ 0}\n");
    assert_string_equal(KLEENE("approx", "-e", program, "--alone", "n=0..2").err, "");
    assert_contains(KLEENE("approx", "-e", program, "--alone", "m=0..2").err, "never mentions m");
    assert_contains(SHOWN("approx", "newvar b := true in while b do b := false", "--alone"),
                    "such as b=0..1.");
    assert_contains(
        SHOWN("approx", "fun f(a, n) = n > 0 ? f(a, n - 1) : a[0]; y := f([1], 1)", "--alone"),
        "such as n=0..9.");
}
