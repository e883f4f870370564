// `solve`, and the other commands' use of its closed forms.
#include <jansson.h>

#include "reason/z3/solve_answers.h"
#include "support/check.h"
#include "support/command.h"
#include "support/text.h"

#define FACTORIAL "while 0 < x do (y := y * x; x := x - 1)"
#define COLLATZ "while n != 1 do if n % 2 = 0 then n := n / 2 else n := 3 * n + 1"
#define EUCLID "while b != 0 do (t := b; b := a % b; a := t)"
#define SOLVE(text, ...) KLEENE("solve", "--timeout=none", "--width=200", "-e", text, __VA_ARGS__)

TEST(the_factorial_is_worked_as_on_the_board) {
    Ran ran = SOLVE(FACTORIAL, "--upto=2");
    assert_answer(ran, 0, "Γ(f)σ = ⎧ f(σ[(x - 1)/x, x·y/y])   if x > 0\n");
    assert_answer(ran, 0, "⎨ σ[0/x]   if x = 1\n");
    assert_answer(ran, 0,
                  "Γⁿ(⊥)σ = ⎧ σ                if x ≤ 0 and n > 0\n"
                  "           ⎨ σ[0/x, y·x!/y]   if 0 < x < n\n"
                  "           ⎩ ⊥                otherwise\n");
    assert_answer(ran, 0, "σ[0/x, x·y·(x - 1)!/y]   if 0 < x - 1 < n\n");
    assert_answer(ran, 0, "⎩ σ[0/x, y·x!/y]   if x > 0\n");
    assert_null(strstr(ran.out, "Γ³"));
}

// Each is solved, agrees with the engine, and has this in its answer.
TEST(textbook_loops_have_the_textbooks_answers) {
    static const char *const cases[][3] = {
        {"while x != 0 do x := x - 5", "if x ≥ 0 and x % 5 = 0\n"},
        {"while x < n do x := x + d", "if x < n and d ≤ 0\n"},
        {"while x > 0 and y > 0 do (x := x - 1; y := y - 1)", "σ[(x - y)/x, 0/y]"},
        {"while x > 0 do (s := s + x; x := x - 1)", "s + x·(x + 1) / 2"},
        {"s := 0; i := 1; while i <= n do (s := s + i * i; i := i + 1)", "n·(n + 1)·(2·n + 1) / 6"},
        {"y := 1; i := 1; while i <= n do (y := y * i; i := i + 1)", "σ[(n + 1)/i, n!/y]"},
        {"s := 0; p := 1; while n > 0 do (s := s + p; p := p * b; n := n - 1)",
         "(bⁿ - 1) / (b - 1)"},
        {"while x > 0 do (s := s + 2 ^ x; x := x - 1)", "(s + 2^(x + 1) - 2)/s"},
        {"s := 0; while n > 0 do (s := s + 2 ^ n + 2 ^ (n - 1); n := n - 1)", "(3·2ⁿ - 3)/s"},
        {"s := 0; i := 0; while i < n do (s := s + fib(i); i := i + 1)", "(fib(n + 1) - 1)/s"},
        {"a := 0; b := 1; while n > 0 do (t := a + b; a := b; b := t; n := n - 1)",
         "σ[fib(n)/a, fib(n + 1)/b"},
        {"q := 0; r := x; while r >= y do (r := r - y; q := q + 1)", "σ[(x / y)/q, (x % y)/r]"},
        {"while n > 0 do (t := x; x := y; y := t; n := n - 1)", "x/t, y/x, x/y]"},
        {"while n > 0 do (x := -x; n := n - 1)", "x·(-1)ⁿ/x"},
        {"p := 0; while x > 0 do (p := 1 - p; x := x - 1)", "(x % 2)/p"},
        {"c := 0; while x > 1 do (x := x / 2; c := c + 1)", "σ[ilog(2, x)/c, 1/x]"},
        {"while x != 0 do (x := x / 2; c := c + 1)", "ilog(2, -x)", "--div=trunc"},
        {"p := 1; while p < n do p := p * b", "ilog(b, n - 1)"},
        {"r := 0; s := 1; t := 1; while s <= n do (r := r + 1; t := t + 2; s := s + t)",
         "isqrt(n)/r"},
        {"while a != b do if a > b then a := a - b else b := b - a", "if a > 0 and b > 0\n"},
        {EUCLID, "σ[-gcd(a, b)/a, 0/b"},
        {"r := 1; while n > 0 do (if n % 2 = 1 then r := r * b; b := b * b; n := n / 2)", "bⁿ/r"},
        {"c := 0; i := 1; while i <= n do (if i % 3 = 0 then c := c + 1; i := i + 1)", "(n / 3)/c"},
        {"while i < 100 do (if i < 50 then x := x + 1 else x := x - 1; i := i + 1)", "(x - i)/x"},
        {"while x > -3 do (y := 10 / x; x := x - 1)", "error: division by zero   if x ≥ 0\n"},
        {"while x > 0 do (assert x != 3; x := x - 1)", "error: assertion"},
        {"repeat { s = s + n; n = n - 1 } until n == 0", "if n > 0\n", "--lang=lis"},
        {"while true do (if x <= 0 then break; y := y + 2; x := x - 1)", "(y + 2·x)/y"},
        {"s := 0; i := 0; while i < n do (j := 0; while j < i do (s := s + 1; j := j + 1); i := i "
         "+ 1)",
         "n·(n - 1) / 2"},
        {"LOOP x1 DO LOOP x2 DO x0 := x0 + 1 END END", "(x0 + x1·x2)/x0", "--numbers=nat"},
        {"while n > 0 do (s := s + p; p := p * b; n := n - 1)", "bⁿ", "--numbers=nat"},
        {"while x != 0 do x := x - 5", "fix Γ σ = σ[0/x]\n", "--numbers=nat"},
    };
    Random random = {15};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_answer(SOLVE(cases[i][0], cases[i][2]), 0, cases[i][1]);
        assert_string_equal(solve_and_compare(&random, cases[i][0], cases[i][2]), "solved");
    }
}

TEST(what_is_not_proved_is_not_called_solved) {
    Random random = {15};
    assert_answer(SOLVE(COLLATZ, NULL), 5, "not known   otherwise");
    assert_string_equal(
        SOLVE(COLLATZ, "--json").out,
        "{\"verdict\":\"unknown\",\"loops\":[{\"loop\":1,\"verdict\":\"unknown\"}]}\n");
    assert_answer(SOLVE("while n > 0 do read n", NULL), 5, "A loop that reads");
    assert_string_equal(solve_and_compare(&random, EUCLID, "--div=trunc"), "partial");
    // No run from a small state meets the exception.
    assert_answer(
        SOLVE("while x > 0 do (if x = 1000003 then s := 0 else s := s + x % 7 * x / 9; x := x - 1)",
              "--json"),
        5, "\"unknown\"");
    assert_answer(
        SOLVE("while b > 0 do (t := b; b := a % b; a := t; if a = 1000003 then a := 5)", "--json"),
        5, "\"unknown\"");
}

TEST(what_has_no_closed_form_does_not_hide_the_rest) {
    static const char *const cases[][3] = {
        {"while b != 0 do (t := a; a := b; b := t % b)", "for t. All else",
         "gcd(a, b)/a, 0/b, ?/t]"},
        {"while n > 0 do (s := s + n % 10; n := n / 10)", "for s. All else", "σ[0/n, ?/s]"},
        {"while n != 0 do (print n; y := y * n; n := n - 1)", "for what is printed", "y·n!/y"},
        {"while n > 0 do (i := n; while i > 0 do (print i; i--); n--)", "printed", "σ[0/i, 0/n]"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Ran ran = SOLVE(cases[i][0], NULL);
        assert_answer(ran, 5, cases[i][1]);
        assert_answer(ran, 5, cases[i][2]);
        assert_string_equal(solve_and_compare(&(Random){15}, cases[i][0], NULL), "unknown");
    }
    assert_answer(SOLVE(cases[1][0], "--json"), 5,
                  "\"unsolved\":[\"s\"],\"others\":\"if n <= 0 then skip else n := 0\"");
    assert_answer(KLEENE("wp", "--timeout=none", "-e", cases[0][0], "--post=a = 1"), 0,
                  "gcd(a, b) = 1");
    assert_answer(KLEENE("wp", "--timeout=none", "-e", cases[0][0], "--post=t = 1"), 5, "unknown");
    assert_answer(KLEENE("wp", "--timeout=none", "-e", cases[2][0], "--post=true"), 0,
                  "is n ≥ 0\n");
}

TEST(a_loop_can_be_chosen_and_states_assumed) {
    const char *two = "y := 3; while x > 0 do x := x - 1; while y > 0 do (y := y - 1; z := z + 1)";
    assert_answer(
        SOLVE(two, "--loop=2", "--json"), 0,
        "\"program\":\"if y <= 0 then skip else (z := z + y; y := 0)\",\"loops\":[{\"loop\":2,");
    assert_answer(SOLVE(EUCLID, "--div=trunc", "--assume=a > 0 and b > 0", "--json"), 0,
                  "\"program\":\"(t := gcd(a, b); a := gcd(a, b); b := 0)\"");
    assert_refused(SOLVE(EUCLID, "--assume=c > 0"), "--assume names 'c'");
    assert_refused(SOLVE(EUCLID, "--assume=a + b"), "takes a condition");
    assert_refused(SOLVE(EUCLID, "--loop=2"), "loop");
    assert_refused(SOLVE("while i < n do (a[i] := 0; i := i + 1)", NULL), "arrays");
}

TEST(what_a_call_does_is_part_of_the_answer) {
    const char *twice =
        "fun f(a) { s := 0; while a > 0 do (a--; s += 2); return s } while f(x) > 0 do x--";
    static const char *const cases[][3] = {
        {"fun f(a) { if a > 0 then return a } while x < 5 do x += f(x)", NULL, "solved"},
        {"fun f(a) { if a > 0 then return a } x := f(x)", "--lang=lis", "solved"},
        {"fun f(x) = x + 1; while x < y do x := f(x)", "--numbers=nat", "solved"},
        {"loop 1 / 0 do y++", NULL, "solved"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(solve_and_compare(&(Random){15}, cases[i][0], cases[i][1]),
                            cases[i][2]);
    assert_answer(SOLVE(twice, "--json"), 0, "\"limit\":\"if x <= 0 then skip else x := 0\"");
    // The limit would have to read or print before its first test.
    assert_answer(SOLVE("loop read() do y++", "--json"), 0, "1,\"verdict\":\"unknown\"");
    assert_answer(SOLVE("fun f(a) { print a; return a } loop f(x) do y++", "--json"), 0,
                  "1,\"verdict\":\"unknown\"");
}

TEST(independent_loops_do_not_multiply_the_cases) {
    Text text = {0};
    for (int i = 0; i < 9; i++)
        text_format(&text, "while x%d > 0 do x%d := x%d - 1; ", i, i, i);
    text_append(&text, "skip");
    assert_string_equal(solve_and_compare(&(Random){15}, text_string(&text), NULL), "solved");
    assert_answer(SOLVE(text_string(&text), NULL), 0, "min(x8, 0)/x8]");
    text_free(&text);
}

TEST(the_index_is_no_variable_of_the_program) {
    assert_answer(SOLVE("while n > k do (n := n - m; j := 1)", "--json"), 0, "\"index\":\"j'\"");
}

TEST(no_name_in_an_answer_has_two_meanings) {
    const char *hiding = "proc p is x := x + 1 end; newvar x := y in while x > 0 do (call p; x--)";
    assert_answer(SOLVE(hiding, "--json"), 0, "if x' <= 0 then skip else (x := x + x'; x' := 0)");
    assert_contains(KLEENE("approx", "--symbolic", "--json", "--upto=2", "-e", hiding).out,
                    "{\"when\":\"x' = 1\",\"then\":{\"x\":\"x + 1\",\"x'\":\"0\"}}");
    assert_refused(KLEENE("fixpoint", "-e", hiding, "-e", "skip"), "two variables called 'x'");
    assert_answer(SOLVE("fun main() { x++; return x + y }", NULL), 0, "(x + y + 1, σ[(x + 1)/x])");
    const char *call = "fun f(x) { r := 0; while x != 0 do (x--; r++); return r } y := f(x)";
    assert_answer(KLEENE("prove", "--timeout=none", "-e", call, "--post=y = x"), 0, "x = x' + r");
    assert_answer(KLEENE("halts", "--timeout=none", "--json", "-e",
                         "proc p is z := x; x++ end; newvar x := y in while x > z do call p"),
                  0, "x' - x");
    Random random = {1};
    assert_string_equal(solve_and_compare(&random, "while x != 0 do (bottom := 2; x--)", NULL),
                        "solved");
}

TEST(an_operation_is_guarded_only_where_it_could_fail) {
    assert_answer(KLEENE("wp", "--timeout=none", "--json", "-e", FACTORIAL, "--post=y = 6"), 0,
                  "(x <= 0 ? y : y * x!) = 6");
    assert_answer(KLEENE("wp", "--timeout=none", "--json", "-e", "skip", "--post=max(x!, y) = 6"),
                  0, "(x < 0 ? 1 : x!)");
}

TEST(an_assertion_is_read_as_mathematics) {
    const char *own = "fun gcd(a, b) { while b > 0 do (t := a % b; a := b; b := t); return a } "
                      "{x > 0 and y > 0} r := gcd(x, y) {r = gcd(x, y)}";
    assert_answer(KLEENE("prove", "--timeout=none", "-e", own), 0, "valid");
    assert_answer(KLEENE("prove", "-e", "fun abs(a) { return a } y := abs(x) {y = abs(x)}"), 1,
                  "invalid");
    assert_answer(
        KLEENE("prove", "--timeout=none", "-e", "{⊤} y := x * x {y + 2 * x + 1 = (x + 1)²}"), 0,
        "valid");
    assert_answer(KLEENE("run", "-e", "y := -2¹⁰ + 3 * 2² % 7"), 0, "y = -1019");
}

TEST(what_is_printed_or_returned_is_not_lost) {
    static const char *const programs[] = {
        "print \"n is\", n, n > 0; n := 0",
        "fun main() { n := n + 1; return 2 * n }",
        "fun main() { if n > 0 then return 1 }",
        "fun main() { while n > 0 do (if n = 5 then return 7; n--); return 1 }",
    };
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        json_t *answer = json_loads(SOLVE(programs[i], "--json").out, 0, NULL);
        const char *program = json_string_value(json_object_get(answer, "program"));
        assert_non_null(program);
        assert_status(
            KLEENE("equiv", "--timeout=none", "-e", programs[i], "-e", program, "n=-1..8"), 0);
        json_decref(answer);
    }
    assert_answer(SOLVE("x := 1; print", "--json"), 5, "\"unsolved_output\":true");
    // A summary does not say what `main` returns.
    assert_answer(
        KLEENE(
            "equiv", "--timeout=none", "-e",
            "fun main() { while n > 0 do (if n = 999 * 999 then return 7; n--); return abs(1) }",
            "-e",
            "fun main() { while n > 0 do (if n = 999 * 999 then return 8; n--); return abs(1) }"),
        1, "different");
}

TEST(input_output_and_calls_are_part_of_the_meaning) {
    const char *program = "fun f(n) { r := 1; while true do (if n <= 0 then return r; r := r * n; "
                          "n := n - 1); return 0 } read x; print \"x! is\"; print f(x)";
    assert_answer(SOLVE(program, NULL), 0, "in1!   if in1 > 0");
    Ran ran = SOLVE(program, "--json");
    const char *start = strstr(ran.out, "newvar");
    assert_non_null(start);
    char text[300] = {0};
    for (size_t length = 0; length + 1 < sizeof text && *start != '"'; start++) {
        start += *start == '\\';
        text[length++] = *start;
    }
    assert_string_equal(KLEENE("run", "-e", text, "--input=5").out, "x! is\n120\nx = 5\n");
}

TEST(the_working_is_typeset) {
    const char *loop = "while my_n > 0 do (p := 2 * p; my_n := my_n - 1)";
    assert_answer(SOLVE(loop, "--format=latex"), 0, "\\begin{cases}");
    assert_answer(SOLVE(loop, "--format=html"), 0, "2<sup>my_n</sup>");
    for (const char *at = SOLVE(loop, "--ascii").out; *at; at++)
        assert_true((unsigned char)*at < 0x80);
}

TEST(the_chain_ends_with_its_general_form) {
    assert_answer(KLEENE("approx", "--symbolic", "-e", FACTORIAL, "--timeout=none"), 0,
                  "if 0 < x < n\n");
    assert_answer(KLEENE("approx", "--format=html", "-e", FACTORIAL, "x=0..3", "--timeout=none"), 0,
                  "In general");
    assert_null(strstr(KLEENE("approx", "--symbolic", "-e", COLLATZ).out, "In general"));
}

#define ASK(command, first, second, ...)                                                           \
    KLEENE(command, "--timeout=none", "--json", "-e", first, "-e", second, __VA_ARGS__)

TEST(equiv_and_fixpoint_use_the_closed_forms) {
    const char *down = "y := 1; while x != 0 do (y := y * x; x := x - 1)";
    const char *up = "y := 1; i := 1; while i <= x do (y := y * i; i := i + 1)";
    assert_answer(ASK("equiv", down, up, "--only=y", "--assume=x >= 0"), 0, "closed-forms");
    assert_answer(ASK("equiv", down, up, "--only=y", "--assume=x >= -1"), 1, "\"x\":\"-1\"");
    assert_answer(ASK("equiv", down, up, "--only=y", "--assume=x >= 0", "x=-3..3"), 0, "given");
    assert_answer(ASK("equiv", "y = 1; while x > 0 { y = y * x; x = x - 1 }",
                      "y = 1; i = 1; while i <= x { y = y * i; i = i + 1 }", "--only=y",
                      "--lang=lis"),
                  0, "closed-forms");
    assert_answer(ASK("equiv", "while x > 0 do (z := z + y; x := x - 1)",
                      "if x > 0 then (z := z + x * y; x := 0)", NULL),
                  0, "equivalent");
    assert_answer(ASK("equiv", "while x > 0 do (z := z + y; x := x - 1)",
                      "if x > 0 then (z := z + min(x, 5000) * y; x := 0)", NULL),
                  1, "different");
    // The closed forms say nothing of what a loop prints, and no probe gets far enough to see it.
    assert_answer(
        ASK("equiv", "while x > 0 do (if x * x = 4000000 + y then print 1; x--); y := abs(y)",
            "while x > 0 do (if x * x = 4000000 + y then print 2; x--); y := abs(y)", NULL),
        1, "different");
    assert_answer(ASK("fixpoint", FACTORIAL, "if x > 0 then (y := y * x!; x := 0)", NULL), 0,
                  "least");
    assert_answer(ASK("fixpoint", EUCLID,
                      "if b != 0 then (a := (b > 0 ? 1 : -1) * gcd(a, b); t := a; b := 0)", NULL),
                  0, "least");
    assert_answer(ASK("fixpoint", "while x != 0 do x := x - 1", "x := 0", "--assume=x >= 5"), 0,
                  "least");
    // f is fixed on the assumed states, and the loop ends on them, but it leaves them.
    assert_answer(ASK("fixpoint", "while x > 0 do x := x - 1", "x := 7", "--assume=x >= 5"), 1,
                  "not-fixed");
}
