// `prove` and `wp`, as a user meets them.
#include "reason/z3/triples.h"
#include "support/check.h"
#include "support/command.h"
#include "support/text.h"

#define PROVE(...) KLEENE("prove", "--timeout=none", "-e", __VA_ARGS__)

static void assert_verdict(Ran ran, const char *verdict, const char *text) {
    const char *said = strncmp(ran.out, "// ", 3) == 0 ? ran.out + 3 : ran.out;
    if (strncmp(said, verdict, strlen(verdict)) != 0 ||
        ran.status != (strcmp(verdict, "valid") != 0))
        fail_msg("%s\nis not %s:\n%s%s", text, verdict, ran.out, ran.err);
}

TEST(classroom_programs_need_no_help_and_their_explanations_are_accepted) {
    for (const KnownTriple *triple = classroom_triples; triple->text; triple++) {
        Ran ran = PROVE(triple->text, "--total", "--explain");
        assert_verdict(ran, "valid", triple->text);
        assert_verdict(PROVE(ran.out, "--total"), "valid", ran.out);
    }
}

TEST(an_explanation_is_accepted_in_each_dialect) {
    static const char *const programs[][2] = {
        {"y = 0; while x > 0 { y = y + 2; x = x - 1 }", "--lang=lis"},
        {"y := 0; while x != 0 do (y := y + 2; x := x - 1)", "--numbers=nat"},
        {"y := 0; do (if x = 0 then break; y += 2; x--) while true", "--unset=error"},
        {"b := x > 0; y := 0; while b do (y += 2; x--; b := x > 0)", "--div=trunc"},
        {"y := 0; newvar k := x in for (; k > 0; k--) y += 2", "--short-circuit"},
        {"y := 0; while 0 * read() + x > 0 do (y += 2; x--)", "--div=floor"}};
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        Ran ran = PROVE(programs[i][0], programs[i][1], "--pre=x = n and n >= 0",
                        "--post=y = 2 * n", "--explain", "--total");
        assert_verdict(ran, "valid", programs[i][0]);
        assert_contains(ran.out, "{ invariant: ");
        assert_verdict(PROVE(ran.out, programs[i][1], "--total"), "valid", ran.out);
    }
}

#define DECORATED(middle)                                                                          \
    "{{ x = m and z = p }} ->>\n{{ z - x = p - m }}\nwhile x != 0 do\n"                            \
    "  {{ z - x = p - m and x != 0 }} ->>\n  {{ (z - 1) - (x - 1) = p - m }}\n  z := z - 1;\n"     \
    "  {{ " middle " }}\n  x := x - 1\n  {{ z - x = p - m }}\nend\n"                               \
    "{{ z - x = p - m and not (x != 0) }} ->>\n{{ z = p - m }}"

TEST(an_outline_is_checked_step_by_step) {
    assert_status(PROVE(DECORATED("z - (x - 1) = p - m")), 0);
    Ran ran = PROVE(DECORATED("z - (x + 1) = p - m"), "--json");
    assert_answer(ran, 1, "{\"verdict\":\"bad-annotation\",\"line\":7,");
    assert_contains(
        ran.out,
        "\"implication\":\"z - 1 - (x - 1) = p - m -> (z - 1) - (x + 1) = p - m\",\"witness\":{");
}

TEST(a_step_is_shown_by_its_branches) {
    const char *text = "{x > 0} if y > 0 then x := x + 1 else x := x - 1; {x > 0} skip {true}";
    assert_contains(PROVE(text).out, "x > 0 and y <= 0 -> (x - 1) > 0\n");
    assert_contains(PROVE(text, "--pre=x > 1", "--explain").out,
                    "x > 1 and y > 0 -> (x + 1) > 0\n");
}

TEST(a_fault_of_the_proof_is_kept_apart_from_one_of_the_program) {
    static const KnownTriple triples[] = {
        {"valid", "{n >= 0} i := 0; while i < n do {i <= n} i := i + 1 {i = n}"},
        {"valid", "{n >= 0} i := 0; {i <= n} while i < n do {i <= n and i < n} (i := i + 1 {i <= "
                  "n}) {i = n}"},
        {"bad-annotation", "{n >= 0} i := 0; while i < n do {i >= 0} i := i + 1 {i = n}"},
        {"bad-annotation",
         "{n >= 0} i := 0; while i < n do {i < n + 1 and i > 0} i := i + 1 {i = n}"},
        {"invalid", "{n >= 0} i := 0; while i < n do {i <= n} i := i + 2 {i = n}"},
        {"bad-annotation", "{x > 0} y := 1; {y > 0} z := y / x {true}"},
        {"bad-annotation", "{n >= 0} i := 0; {i = 0} while i < n do i := i + 1; skip {i = n}"},
        {"bad-annotation", "{n > 5} i := 0; while i < n do i := i + 1; {i < 3} skip {true}"},
        {"valid", "fun f(k) { r := 0; while k > 0 invariant k >= 0 do (r += 2; k--); return r } {x "
                  ">= 0} y := f(x) {y = 2 * x}"},
        {"valid", "{n >= 0} x := 1; repeat {x >= 1} x := x + 1 until x > n {x >= 2}"},
    };
    for (size_t i = 0; i < COUNT_OF(triples); i++)
        assert_verdict(PROVE(triples[i].text), triples[i].verdict, triples[i].text);
}

TEST(total_correctness_needs_an_end) {
    static const KnownTriple triples[] = {
        {"invalid", "{true} while x != 0 do x := x - 1 {x = 0}"},
        {"invalid", "{x >= 0} if x = 90210 then bottom {true}"},
        {"invalid", "x := 1; while x > 0 invariant exists k. k >= 0 and x = 2 ^ k do x := 2 * x"},
        {"valid", "{x >= 0} while x != 0 variant x do x := x - 1 {x = 0}"},
        {"bad-annotation", "{x >= 0} while x != 0 invariant true variant x do x := x - 1 {x = 0}"},
        {"bad-annotation", "{n >= 0} i := 0; while i < n variant i do i := i + 1 {true}"},
        {"valid", "while x > 0 variant x do (x--; while y > 0 variant y do y--) {x <= 0}"},
        {"bad-annotation", "while x > 0 variant y do (x--; while y > 0 variant y do y--) {x <= 0}"},
        {"valid", "while x > 0 variant x do (x--; while y > 0 do y--) {x <= 0}"},
        {"invalid", "y := 0; while x > 0 variant x do (x--; y++; while y > 3 do y++) {true}"},
    };
    for (size_t i = 0; i < COUNT_OF(triples); i++)
        assert_verdict(PROVE(triples[i].text, "--total"), triples[i].verdict, triples[i].text);
    assert_status(PROVE(triples[0].text), 0);
}

#define NO_DIVISOR(below) "forall d. 2 <= d and d < " below " -> n % d != 0"
#define PRIMALITY(first)                                                                           \
    "{n >= 2} p := true; i := " first                                                              \
    "; while i < n invariant 2 <= i and i <= n and (p -> " NO_DIVISOR(                             \
        "i") ") do (if n % i = 0 then p := false; i++) {p -> " NO_DIVISOR("n") "}"

TEST(assertions_may_have_quantifiers_and_may_go_wrong) {
    static const KnownTriple triples[] = {
        {"valid", PRIMALITY("2")},
        {"invalid", PRIMALITY("3")},
        {"valid", "x := 1; while read() != 0 invariant exists k. k >= 0 and x = 2 ^ k do x := 2 * "
                  "x {exists k. k >= 0 and x = 2 ^ k}"},
        {"valid", "{exists k. x = 2 * k} x := x + 1 {forall k. x != 2 * k}"},
        {"invalid", "{true} y := x + 1 {forall k. k > x -> k > y}"},
        {"valid", "{true} y := x {forall a. exists b. b > a + y}"},
        {"invalid", "{true} y := x {exists b. forall a. b > a + y}"},
        {"invalid", "{exists k. x = k * k} x := x + 0 {forall k. x != k * k * k}"},
        {"valid", "{true} if x >= 0 then y := x! {x >= 0 -> y = x!}"},
        {"invalid", "{true} y := 0 {y / y = y / y}"},
    };
    for (size_t i = 0; i < COUNT_OF(triples); i++)
        assert_verdict(PROVE(triples[i].text), triples[i].verdict, triples[i].text);
}

TEST(an_error_breaks_a_triple_and_a_witness_has_its_input) {
    Ran ran = PROVE("read x; y := 10 / (x - 4711)", "--json");
    assert_answer(ran, 1, "\"input\":[\"4711\"]");
    assert_contains(ran.out, "division-by-zero");
    assert_status(PROVE("y = x", "--lang=lis"), 1);
    assert_status(PROVE("y = x", "--lang=lis", "--pre=x = n", "--post=y = n"), 0);
    assert_status(PROVE("read x; assert x >= 0", "--numbers=nat"), 0);
    assert_contains(PROVE("read x; y := x * x {y >= 0}", "--explain").out, "in1 * in1");
    assert_contains(PROVE("read in1; y := in1 * in1 {y >= 0}", "--explain").out, "in_1 * in_1");
    assert_contains(PROVE("x := 1", "--pre=x > x", "--post=false").out, "no state meets");
}

TEST(a_witness_says_when_the_postcondition_has_no_value) {
    assert_answer(PROVE("y := 1", "--pre=n < 1", "--post=y = n!"), 1, "has no value there");
    assert_answer(PROVE("y := 1", "--post=y / x < 9", "--json"), 1, "\"post_undefined\":true");
    assert_null(strstr(PROVE("y := 1", "--pre=n > 0", "--post=y = n!").out, "no value"));
}

TEST(a_variant_among_the_naturals_is_one_with_their_subtraction) {
    static const char *const texts[] = {"while x != y do if x < y then x++ else y++",
                                        "while y < z do (if z >= 2 then break; y++)"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Ran ran = PROVE(texts[i], "--total", "--numbers=nat", "--explain");
        assert_answer(ran, 0, "{ variant: ");
        assert_status(PROVE(ran.out, "--total", "--numbers=nat"), 0);
    }
}

TEST(an_option_takes_the_place_of_the_files_assertion) {
    assert_status(PROVE("{x > 0} y := x {y > 5}"), 1);
    assert_status(PROVE("{x > 0} y := x {y > 5}", "--pre=x > 5"), 0);
    assert_status(PROVE("{x > 0} y := x {y > 5}", "--post=y > 0"), 0);
    assert_status(PROVE("b := x > 0", "--pre=x = 1", "--post=b"), 0);
}

TEST(what_cannot_be_asked_is_refused) {
    Ran unread = PROVE("x := 1 { prime(x) }");
    assert_status(unread, 2);
    assert_contains(unread.err, "a proof needs the annotations");
    assert_refused(PROVE("x := 1", "--post=x + 1"), "expected a condition");
    assert_refused(PROVE("x := 1", "--post=x and true"), "truth value");
    assert_refused(PROVE("x := 1", "--pre=x >"), "--pre");
    assert_refused(PROVE("a[0] := 1"), "arrays");
    assert_refused(PROVE("proc p is call p end; call p"), "recursion");
    assert_refused(KLEENE("wp", "-e", "x := 1"), "needs a postcondition");
}

TEST(latex_and_html_have_the_derivation) {
    Ran ran = PROVE(classroom_triples[0].text, "--explain", "--format=latex");
    assert_contains(ran.out, "\\begin{prooftree}");
    assert_contains(ran.out, "CONSEQ");
    assert_contains(PROVE(classroom_triples[0].text, "--explain", "--format=html").out, "WHILE");
    ran = PROVE("print \"<b>\"; {x < y} skip", "--pre=x < y", "--explain", "--format=html");
    assert_null(strstr(ran.out, "\"<b>"));
    assert_contains(ran.out, "&lt;b&gt;");
}

TEST(a_digit_sum_casts_out_nines) {
    const char *digits = "s := 0; while n > 0 do (s := s + n % 10; n := n / 10)";
    assert_verdict(PROVE(digits, "--pre=n = N and n >= 0", "--post=s % 9 = N % 9"), "valid",
                   digits);
}

TEST(wp_is_short) {
    static const char *const cases[][4] = {
        {"x := 2 * x", "--post=x <= 10", NULL, "x <= 5"},
        {"if x > y then m := x else m := y", "--post=m >= x and m >= y", NULL, "true"},
        {"while x != 0 do (x--; y++)", "--post=y = 5", NULL, "x >= 0 and x + y = 5"},
        {"while x != 0 do (x--; y++)", "--post=y = 5", "--liberal", "x < 0 or x + y = 5"},
        {"read z; if z > 0 then x := x + z", "--post=x > 3", NULL, "x >= 4"},
        {"assume x > 0; assert y > 0", "--post=true", NULL, "x <= 0 or y > 0"},
        {"x := x + 1", "--post=exists k. x = 2 * k", NULL, "x % 2 = 1"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text expected = {0};
        text_format(&expected, "{\"verdict\":\"solved\",\"wp\":\"%s\"}\n", cases[i][3]);
        assert_string_equal(
            KLEENE("wp", "--json", "--timeout=none", "-e", cases[i][0], cases[i][1], cases[i][2])
                .out,
            text_string(&expected));
        text_free(&expected);
    }
    assert_status(KLEENE("wp", "-e",
                         "while x > 1 do if x % 2 = 0 then x := x / 2 else x := 3 * x + 1",
                         "--post=x = 1"),
                  5);
}

TEST(the_conditions_of_options_may_have_braces) {
    assert_status(KLEENE("prove", "-e", "y := -x", "--pre", "{x < 0}", "--post", "{{ y = |x| }}"),
                  0);
    assert_status(KLEENE("prove", "-e", "y := -x", "--post", "{y = |x|}"), 1);
    assert_status(KLEENE("prove", "-e", "y := -x", "--post", "{y = x"), 2);
}

TEST(result_in_a_postcondition_is_the_value_returned) {
    static const char *const kept[] = {
        "fun f(a) ensures result > 0 { if a > 0 then return a; return 1 } result := f(x)",
        "fun f(a) ensures result = a + 1 { return a + 1 } y := f(x)",
        "fun f(a) ensures f >= a { return a + 1 } y := f(x)",
        "fun f(result) ensures result = 3 { return 1 } y := f(3)"};
    for (size_t i = 0; i < COUNT_OF(kept); i++) {
        Ran ran = PROVE(kept[i], "--explain");
        assert_verdict(ran, "valid", kept[i]);
        assert_verdict(PROVE(ran.out), "valid", ran.out);
    }
    const char *broken = "fun f(a) ensures result > 0 { return 0 } y := f(x)";
    assert_verdict(PROVE(broken, "--pre=result = 1"), "bad-annotation", broken);
}

TEST(an_equation_that_is_read_as_a_body_does_not_pass_in_silence) {
    static const char *const texts[] = {"y := 0; if x > 0 then skip else {y = 1} z := 1 {y >= 0}",
                                        "y := 0; newvar z := 3 in {y = 1} x := 1 {y = 1}"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_non_null(strstr(PROVE(texts[i]).err, "read as the whole body"));
}
