// `halts`, as a user sees it.
#include "support/check.h"
#include "support/command.h"

#define HALTS(...) KLEENE("halts", "--timeout=none", __VA_ARGS__)
#define EUCLID "while a != b do if a > b then a := a - b else b := b - a"

static void assert_each(const char *const cases[][2], size_t count, int status) {
    for (size_t i = 0; i < count; i++)
        assert_answer(HALTS("--json", "-e", cases[i][0]), status, cases[i][1]);
}

TEST(always_comes_with_a_ranking_argument) {
    static const char *const cases[][2] = {
        {"while i < n do i := i + 1", "\"invariant\":\"true\",\"rank\":[\"n - i\"]"},
        {"while x > 0 and y > 0 do if read() > 0 then (x := x - 1; read y) else y := y - 1",
         "\"rank\":[\"x\",\"y\"]"},
        {"while x > 0 do (x := x + y; y := y + z; z := z - 1)", "\"rank\":[\"z\",\"y\",\"x\"]"},
        {"if y > 0 then while x > 0 do x := x - y", "\"invariant\":\"y > 0\",\"rank\":[\"x\"]"},
        {"while p > 0 and q > 0 and p != q do if p < q then (p := p - 1; read q) else (q := q - 1; "
         "read p)",
         "\"rank\":[\"min("},
        {"c := 1; while c > 0 do if n > 100 then (n := n - 10; c := c - 1) else (n := n + 11; c := "
         "c + 1)",
         "\"always\""},
        {"while x > 0 do x := 10 - 2 * x", "\"always\""},
        {"while x > 0 do (y := 1; while y < x do y := 2 * y; x := x - 1)", "y > 0\",\"rank\":[\"x"},
        {"while x < 100000000000000000000000 do x := x + 3", "\"always\""},
    };
    assert_each(cases, COUNT_OF(cases), 0);
}

TEST(not_always_comes_with_a_start_and_the_exact_condition) {
    static const char *const cases[][2] = {
        {"while x != 0 do x := x - 1",
         "{\"verdict\":\"not-always\",\"witness\":{\"x\":\"-1\"},\"when\":\"x >= 0\""},
        {EUCLID, "\"when\":\"a = b or (a > 0 and b > 0)\""},
        {"while x != 0 do x := x - 5", "x % 5 = 0"},
        {"while true do x := x + 1", "\"when\":\"false\""},
        {"if x = 123456 then bottom", "\"witness\":{\"x\":\"123456\"},\"when\":\"x != 123456\""},
        {"while x > 0 and 7 * x = 3 * y + 100003 do skip", "\"proof\":\"cycle\""},
    };
    assert_each(cases, COUNT_OF(cases), 1);
}

TEST(a_condition_that_is_not_proved_is_not_given) {
    Ran ran = HALTS("--json", "-e", "while x != 1 do x := x % 2 = 0 ? x / 2 : 3 * x + 1");
    assert_answer(ran, 1, "\"not-always\"");
    assert_null(strstr(ran.out, "\"when\""));
}

TEST(an_error_is_an_end) {
    static const char *const cases[][2] = {
        {"while true do (assert x > 0; x := x - 1)", "\"always\""},
        {"if x > 0 then while true do (x := x - 1; y := 1 / x)", "\"always\""},
        {"assume x >= 0; while x != 0 do x := x - 1", "\"always\""},
    };
    assert_each(cases, COUNT_OF(cases), 0);
    assert_answer(HALTS("-e", "while x != 0 do (x := x - 1; y := 1 / (x + 5))"), 1,
                  "It ends exactly when x ≥ -4.");
}

TEST(a_witness_has_its_input) {
    const char *finite = "read n; while n != 77 do skip";
    assert_answer(HALTS("-e", finite), 1, "from the empty state, on the input 0\n");
    assert_status(KLEENE("run", "-e", finite, "--input", "0"), 4);
    assert_answer(HALTS("--json", "-e", "while x = i do (i := i + 1; read x)"), 1, "\"reads\":[\"");
    assert_answer(HALTS("-e", "while x >= 0 do (read d; x := x - d * d)"), 1,
                  "each iteration of loop 1 is given 0.");
}

TEST(an_assumption_narrows_the_question) {
    assert_answer(HALTS("-e", EUCLID, "--assume", "a > 0 and b > 0"), 0,
                  "from every state in which a > 0 and b > 0\nLoop 1 has the rank a + b");
    assert_answer(HALTS("--json", "-e", EUCLID, "--assume", "a = 1000 and b < -2000"), 1,
                  "\"a\":\"1000\"");
    assert_answer(HALTS("-e", EUCLID, "--assume", "a > b and b > a"), 0, "no such state");
    assert_refused(HALTS("-e", EUCLID, "--assume", "c > 0"), "does not mention");
}

TEST(it_follows_the_dialect) {
    const char *halving = "while x != 0 do x := x / 2";
    assert_answer(HALTS("-e", halving, "--div", "floor"), 1, "when x ≥ 0.");
    assert_answer(HALTS("-e", halving, "--div", "trunc"), 0, "always");
    assert_answer(HALTS("-e", "while x != 0 do x := x - 5", "--numbers", "nat"), 0, "always");
    assert_answer(
        HALTS("--json", "--numbers=nat", "-e", "if y > 1 then while (y + x - 1) % y = 0 do skip"),
        1, "\"when\":");
    assert_answer(HALTS("--json", "--lang", "lis", "-e", "repeat x = x + 0 until x == y"), 1,
                  "\"when\":\"x == y\"");
}

TEST(it_knows_what_courses_add) {
    assert_answer(HALTS("-e", "bool b; while b or x > 0 do x := x - 1"), 1, "from b=true");
    assert_answer(HALTS("-e", "while true do (if x <= 0 then break; x := x - 1)"), 0, "always");
    assert_answer(HALTS("-e", "while x > 0 do (if x = 9 then continue; x := x - 1)"), 1,
                  "when x ≤ 8.");
    assert_answer(HALTS("-e", "LOOP x DO y := y + 1 END"), 0, "the count of a LOOP");
    Ran ran = HALTS("--explain", "-e",
                    "proc down(val n, res r) is while n != 0 do n := n - 1 end; down(a, x)");
    assert_answer(ran, 1, "when a ≥ 0.");
    assert_contains(ran.out, "n ↦ -2");
    assert_refused(HALTS("-e", "while a[0] > 0 do skip"), "arrays");
    assert_refused(HALTS("-e", "fun f(n) { return f(n) } x := f(x)"), "recursion");
    assert_refused(HALTS("--lang", "arith", "-e", "0"), "imp and lis");
}

TEST(what_has_no_proof_is_unknown) {
    const char *loop = "while x > 0 and y > 0 do (t := x; x := 2 * y - 3 * t; y := t + y)";
    assert_answer(HALTS("--json", "-e", loop), 5,
                  "{\"verdict\":\"unknown\",\"reason\":\"no-proof\"}");
}

TEST(the_argument_is_drawn_in_each_format) {
    Ran ran = HALTS("--explain", "-e", EUCLID);
    assert_answer(ran, 1, "r₁(σ) = a + b");
    assert_contains(ran.out, "if a > b: it falls from a + b");
    assert_contains(ran.out, "Why it ends nowhere else");
    assert_answer(HALTS("--explain", "-e", EUCLID, "--format", "latex"), 1, "\\end{document}");
    ran = HALTS("--explain", "-e", EUCLID, "--format", "html", "--assume", "a<b");
    assert_answer(ran, 1, "</html>");
    assert_null(strstr(ran.out, "a<b"));
    ran =
        HALTS("--explain", "--ascii", "-e", "while x > 0 do (read a; read b; x := x - 1 - a * a)");
    for (const char *at = ran.out; *at; at++)
        assert_true((unsigned char)*at < 128);
}
