// `kleene certify`, and what Coq makes of its files.
#include <glob.h>

#include "imp/certificate.h"
#include "proofs/coq.h"
#include "support/check.h"
#include "support/command.h"

static const char FACTORIAL[] = "y := 1; while 0 < x do (y := y * x; x := x - 1)";

static const char *printed(Ran ran) {
    assert_status(ran, 0);
    return ran.out;
}

#define CERTIFY(...) printed(KLEENE("certify", __VA_ARGS__))
#define CERTIFY_LIS(...) CERTIFY("--lang", "lis", "-e", __VA_ARGS__)

static void add_claiming(Batch *batch, const char *certificate, const char *claim) {
    assert_contains(certificate, claim);
    batch_add(batch, certificate);
}

TEST(the_file_reads_as_the_program_and_its_result) {
    assert_contains(CERTIFY("-e", FACTORIAL, "x=5"),
                    "Definition program : com := <{\n"
                    "  \"y\" := 1;\n"
                    "  while 0 < \"x\" do\n"
                    "    \"y\" := \"y\" * \"x\";\n"
                    "    \"x\" := \"x\" - 1\n"
                    "  end\n"
                    "}>.\n\n"
                    "Definition start : state := [(\"x\", 5); (\"y\", 0)].\n\n"
                    "Theorem certified : denotes program start "
                    "(Value [(\"x\", 0); (\"y\", 120)]).\n"
                    "Proof. evaluate with fuel 5. Qed.\n");
}

TEST(every_example_is_certified) {
    glob_t found = {0};
    assert_int_equal(glob("examples/*.imp", 0, NULL, &found), 0);
    glob("examples/*.lis", GLOB_APPEND, NULL, &found);
    Batch batch = {0};
    for (size_t i = 0; i < found.gl_pathc; i++)
        batch_add(&batch, CERTIFY(found.gl_pathv[i], "x=2", "y=3", "n=27", "a=1071", "b=462"));
    globfree(&found);
    add_claiming(&batch, CERTIFY("examples/factorial.imp", "x=30"),
                 "265252859812191058636308480000000");
    add_claiming(&batch, CERTIFY("examples/collatz.imp", "n=27"), "(\"steps\", 111)");
    add_claiming(&batch, CERTIFY("examples/primes.imp", "n=1000"), "(\"count\", 168)");
    add_claiming(&batch, CERTIFY("examples/gcd.imp", "a=0", "b=3"), "start Undefined");
    add_claiming(&batch, CERTIFY("examples/outcomes.imp", "x=1"), "Failure DivisionByZero");
    batch_verify(&batch);
}

TEST(errors_and_bottoms_are_certified) {
    Batch batch = {0};
    add_claiming(&batch, CERTIFY_LIS("x = 1; y = x + z++ / 0"), "(UndefinedVariable \"z\")");
    add_claiming(&batch, CERTIFY_LIS("y = (u) / 0"), "(UndefinedVariable \"u\")");
    add_claiming(&batch, CERTIFY("-e", "if false and 1 / 0 = 1 then skip"), "DivisionByZero");
    add_claiming(&batch, CERTIFY("-e", "x := 1; bottom"), "start Undefined");
    // A long lead-in, a long period, and a repeat that only an outer loop brings about.
    add_claiming(&batch, CERTIFY("-e", "while true do if x < 5000 then x := x + 1"), "Undefined");
    add_claiming(&batch, CERTIFY("-e", "while true do x := (x + 1) % 3001"), "Undefined");
    add_claiming(&batch, CERTIFY("-e", "repeat (i := 0; while i < 700 do i := i + 1) until i = 0"),
                 "Undefined");
    batch_verify(&batch);
}

TEST(each_option_is_certified_with_its_own_meaning) {
    static const char division[] = "q := -7 / 2; r := -7 % 2";
    Batch batch = {0};
    add_claiming(&batch, CERTIFY("-e", division), "Value [(\"q\", -4); (\"r\", 1)]");
    add_claiming(&batch, CERTIFY("-e", division, "--div", "trunc"),
                 "Value [(\"q\", -3); (\"r\", -1)]");
    add_claiming(&batch, CERTIFY("-e", "if true or 1 / 0 = 1 then x := 1", "--short-circuit"),
                 "Value [(\"x\", 1)]");
    add_claiming(&batch, CERTIFY("-e", "x := y", "--unset", "error"), "UndefinedVariable \"y\"");
    add_claiming(&batch, CERTIFY_LIS("x = y", "--unset", "zero"), "Value [(\"x\", 0); (\"y\", 0)]");
    batch_verify(&batch);
}

TEST(names_and_brackets_survive) {
    Batch batch = {0};
    add_claiming(&batch, CERTIFY_LIS("é' = 1; σ = 2; Qed = 3; forall = 4; _ = 5; Z = 6", "b=-1"),
                 "(\"é'\", 1)");
    add_claiming(&batch, CERTIFY("-e", "x := ((1 + 2) * 3 - (4 - 5)) * - -2 - -(6 / (3 / 2))"),
                 "Value [(\"x\", 26)]");
    add_claiming(&batch, CERTIFY_LIS("x = 1; y = -x-- - -x++ + (x = 5, x > 4 ? (z = 2) * 3 : 0)"),
                 "(\"y\", 7)");
    add_claiming(&batch, CERTIFY("-e", ""), "Value []");
    batch_verify(&batch);
}

// `before`, then `piece` many times, and then `after`, as a file.
static const char *long_program(const char *before, const char *piece, size_t times,
                                const char *after) {
    Text text = {0};
    text_append(&text, before);
    for (size_t i = 0; i < times; i++)
        text_append(&text, piece);
    text_append(&text, after);
    const char *path = scratch_file("long.imp", text_string(&text));
    text_free(&text);
    return path;
}

TEST(long_programs_are_certified_up_to_the_limit) {
    Batch batch = {0};
    add_claiming(&batch, CERTIFY(long_program("x := 0", " + 1", TALLEST_CERTIFIED_PROGRAM - 5, "")),
                 "(\"x\", 9995)");
    add_claiming(&batch, CERTIFY(long_program("", "x := x + 1;", 2500, "")), "(\"x\", 2500)");
    add_claiming(&batch, CERTIFY(long_program("", "if false then skip else ", 2500, "x := 1")),
                 "(\"x\", 1)");
    batch_verify(&batch);
}

static void assert_rejected_with(const char *certificate, const char *old, const char *new) {
    const char *place = strstr(certificate, old);
    assert_non_null(place);
    Text altered = {0};
    text_format(&altered, "%.*s%s%s", (int)(place - certificate), certificate, new,
                place + strlen(old));
    assert_rejected(text_string(&altered), "the claim is false");
    text_free(&altered);
}

TEST(an_altered_certificate_is_rejected) {
    const char *value = CERTIFY("-e", FACTORIAL, "x=5");
    assert_rejected_with(value, "120", "121");
    assert_rejected_with(value, "(\"x\", 5)", "(\"x\", 4)");
    assert_rejected_with(value, "(Value [(\"x\", 0); (\"y\", 120)])", "Undefined");
    assert_rejected_with(CERTIFY_LIS("y = x"), "UndefinedVariable \"x\"", "DivisionByZero");
    assert_rejected_with(CERTIFY("-e", "while true do skip"), "Undefined", "(Value [])");
}

TEST(long_numerals_keep_their_value) {
    const char *program = long_program("y := x * 1", "0", 300, " - 1; z := -y; y := y - 2 * y");
    const char *certificate = CERTIFY(program, "x=7");
    assert_contains(certificate, "\"x\" * decimal 1000");
    assert_contains(certificate, "(\"z\", - decimal 6999");
    assert_verified(certificate);
    assert_rejected_with(certificate, "decimal 6999", "decimal 6998");
}

TEST(what_coq_cannot_confirm_is_refused) {
    assert_refused_with(KLEENE("certify", "--lang", "arith", "-e", "succ 0"), 2,
                        "IMP and LIS only");
    assert_refused_with(KLEENE("certify", "-e", FACTORIAL, "x=1..3"), 2, "range");
    assert_refused_with(KLEENE("certify", "-e", FACTORIAL, "x=9", "--fuel", "3"), 5, "unknown");
    assert_refused_with(
        KLEENE("certify", long_program("", "skip;", TALLEST_CERTIFIED_PROGRAM + 2, "")), 2,
        "the limit for a certificate is 10000");
}

TEST(a_bottom_without_a_cycle_is_refused) {
    bool proved = KLEENE("run", "examples/countdown.imp", "x=-1", "--fuel", "1000").status == 4;
    Ran ran = KLEENE("certify", "examples/countdown.imp", "x=-1", "--fuel", "1000");
    assert_refused_with(ran, proved ? 2 : 5, proved ? "recurrent set" : "unknown");
}

TEST(json_carries_the_outcome_and_the_file) {
    const char *json = CERTIFY("-e", FACTORIAL, "x=5", "--json");
    assert_contains(json, "\"state\":{\"x\":\"0\",\"y\":\"120\"}");
    assert_contains(json, "\"certificate\":\"(* ");
    Ran unknown = KLEENE("certify", "-e", FACTORIAL, "x=9", "--fuel", "3", "--json");
    assert_answer(unknown, 5, "\"limit\":\"fuel\"");
}

TEST(a_slow_check_is_announced) {
    assert_string_equal(KLEENE("certify", "-e", FACTORIAL, "x=100").err, "");
    assert_contains(KLEENE("certify", "-e", FACTORIAL, "x=10000").err, "may take minutes");
    assert_contains(KLEENE("certify", "-e", "while x < 6000000 do x := x + 1").err,
                    "all 6000000 iterations");
}

TEST(derived_forms_are_certified_by_their_definitions) {
    Batch batch = {0};
    add_claiming(&batch, CERTIFY("-e", "for i := 3 downto 1 do s += i"), "(\"s\", 6)");
    add_claiming(&batch, CERTIFY("-e", "for (i := 0; i < 2; i++) { do s-- while s > 0 }"),
                 "(\"s\", -2)");
    add_claiming(&batch, CERTIFY("-e", "loop 3 do x, y := y, x end", "x=1"), "(\"y\", 1)");
    add_claiming(&batch,
                 CERTIFY("-e", "var x; {x = 0} if x > 0 -> y > 0 then x *= 2 else x, y := 1, 2"),
                 "(\"t1\", 0)");
    add_claiming(&batch, CERTIFY_LIS("x = 1; x += y"), "(UndefinedVariable \"y\")");
    add_claiming(&batch, CERTIFY_LIS("z += 1"), "(UndefinedVariable \"z\")");
    batch_verify(&batch);
}

TEST(what_the_proofs_lack_is_refused_by_name) {
    static const char *const refusals[][2] = {
        {"print 1", "output"},
        {"read x", "input"},
        {"a[0] := 1", "arrays"},
        {"b := true", "truth variables"},
        {"x := 2 ^ 3", "mathematical functions"},
        {"newvar x := 1 in skip", "local variables"},
        {"assert true", "`assert`"},
        {"while true do break", "`break`"},
        {"proc p is skip end call p", "procedures"},
    };
    for (size_t i = 0; i < COUNT_OF(refusals); i++)
        assert_refused(KLEENE("certify", "-e", refusals[i][0]), refusals[i][1]);
    assert_refused(KLEENE("certify", "-e", "x := x - 1", "--numbers", "nat"), "natural numbers");
    assert_refused(KLEENE("certify", "-e", "skip", "a=[1]"), "integers only");
}
