// What stands around a program on a course's page, and the signs of its exercises.
#include "support/check.h"
#include "support/command.h"
#include "syntax/reading.h"

TEST(a_program_may_be_named_or_quoted) {
    SPELLINGS(IMP, "@ while x < 3 do x := x + 1", "while x < 3 do x := x + 1", "w ≡", "w ≜",
              "S =", "c ::=", "⊢", "⊨", "Definition w :=", "Definition w : com :=");
    ASSERT_READINGS(
        IMP, {"<{ X := 1; Y := 2 }>", "X := 1; Y := 2"},
        {"Definition p : com :=\n  <{ while X <> 0 do X := X - 1; Y := 2 end }>.",
         "while X != 0 do (X := X - 1; Y := 2)"},
        {"Definition := 1", "Definition := 1"},
        {"x :=\nwhile true do skip", "2:1 error: expected an expression, found `while`"});
}

TEST(parity_and_bars) {
    ASSERT_READINGS(
        IMP, {"while even(x + 1) or odd(y) do skip", "while (x + 1) % 2 = 0 or y % 2 != 0 do skip"},
        {"x := |y - 1| * 2", "x := abs(y - 1) * 2"},
        {"odd := 1; even := odd", "odd := 1; even := odd"});
}

TEST(parity_does_not_depend_on_rounding) {
    Ran ran = KLEENE("run", "-e", "while x < 0 do (if odd(x) then y++; x++)", "x=-3001");
    assert_string_equal(ran.out, "x = 0\ny = 1501\n");
    assert_string_equal(ran.err, "");
    assert_contains(KLEENE("run", "-e", "if odd(x) then y := x % 2", "x=-3").err, "rounds");
}

TEST(a_printed_program_keeps_its_own_abs_and_its_value) {
    ASSERT_READINGS(
        IMP,
        {"fun abs(n) = n; y := abs(x) + |x|",
         "function abs'(n) begin return n end; y := abs'(x) + abs(x)"},
        {"fun main(x) = main(x)", "return main(x); function main(x) begin return main(x) end"});
}

TEST(a_variable_that_starts_from_its_namesake_is_printed_apart) {
    ASSERT_READINGS(IMP, {"proc p is let x := x + 1;\nx := 5; call p",
                          "procedure p() begin int x'; x' := x + 1 end; x := 5; p()"});
}

TEST(the_repl_keeps_an_own_abs_beside_bars) {
    assert_contains(KLEENE_READING("fun abs(n) = n + 1; y := |-4|\nz := abs(3)\n", "repl").out,
                    "{y ↦ 4, z ↦ 4}");
}

TEST(any_number_may_stand_before_times) {
    ASSERT_READINGS(IMP, {"repeat abs(y) + a[0] times x++", "loop abs(y) + a[0] do x++"},
                    {"repeat (2) * 3 times x++", "loop 2 * 3 do x++"},
                    {"repeat print times until true", "repeat print times until true"},
                    {"repeat x := times until true", "repeat x := times until true"});
}

TEST(each_side_of_a_simultaneous_assignment_may_have_brackets) {
    SPELLINGS(IMP, "@; z := 1", "x, y := y, 2; z := 1", "(x, y) := (y, 2)", "x, y := (y, 2)",
              "(x, y) = y, 2", "x, y := (y), (2)");
    ASSERT_READINGS(IMP, {"while x > 0 do (x, y) := (y, x)", "while x > 0 do x, y := y, x"},
                    {"z := y\n(x, y) := (y, x)", "z := y; x, y := y, x"});
}

TEST(a_procedure_with_one_result_may_be_called_as_a_function) {
    Ran ran =
        KLEENE("run", "-e", "method f(a) returns (s) { s := 2 * a } r := f(1) + f(f(2)); f(3; t)");
    assert_string_equal(ran.out, "r = 10\nt = 6\n");
    assert_refused(KLEENE("run", "-e", "method f(a) returns (s) { s := a } r := f(1, r)"),
                   "`f` takes 1 argument, but is given 2");
    assert_refused(KLEENE("run", "-e", "proc f(var a) { a := 1 } r := f(r)"), "is used as a value");
}

static void assert_says(const char *text, const char *words) {
    assert_contains(show_reading(IMP, text).text, words);
}

TEST(what_would_be_misread_draws_a_warning) {
    assert_says("#define N 5\nx = N;", "1:1 warning: this `#` opens a comment, so `N` is a");
    assert_says("#if 0\nx = 1;\n#endif", "3:1 warning: `#if` and `#endif` are comments");
    assert_says("while x! = 0 do skip", "1:8 warning: this is read as a factorial and `=`");
    assert_says("while x ! = y do skip", "1:9 warning: this is read as a factorial and `=`");
    ASSERT_READINGS(IMP, {"#define the sum\nx = 1;", "x := 1"},
                    {"while x! = y do skip", "while x! = y do skip"});
}

TEST(a_notation_that_we_lack_is_named) {
    static const Case cases[] = {
        {"[x = 0]\ny := 1\n[y = 1]", "1:1 error: found `[`, but IMP has no such sign for total"},
        {"[x >= 0] skip [true]", "no such sign for total correctness"},
        {"(| x > 0 |) skip (| x > 0 |)", "no such brackets; write `{ b }`"},
        {"{ true } x := 1 { ⇓ x = 1 }", "say --total"},
        {"{ true } x := 1 { x = old(x) }", "name the start value in the precondition"},
        {"if x = 1 <-> y = 1 then skip", "found `<->`, but IMP has no such connective"},
        {"if x = 1 ⇔ y = 1 then skip", "no such connective"},
        {"if x ≡ 1 then skip", "a congruence"},
        {"if 2 | x then skip", "that 2 divides x is written"},
        {"y := ⌊x / 2⌋", "rounds down by itself"},
        {"⟨skip, σ⟩", "give the command alone"},
        {"si x > 0 entonces skip", "no keywords in other languages"},
        {"long x = 1;", "write `int`"},
        {"inc(x);", "write `x + 1`"},
        {"x : = 1", "1:3 error: `:=` is one sign"},
        {"while x < = 1 do skip", "1:9 error: `<=` is one sign"},
        {"y := 2(x + 1)", "a product needs its `*`"},
        {"l := !l + 1", "`!` means `not`"},
        {"l := 1 + !l", "`!` means `not`"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_says(cases[i].text, cases[i].expected);
    ASSERT_READINGS(IMP, {"[x = 1]^1; [y = 2]^2", "x := 1; y := 2"}, {"[x <- 1]^1", "x := 1"});
}
