#include "reason/logic/solver.h"
#include "support/check.h"
#include "support/command.h"

#define MODEL "examples/grading/model.imp"
#define RIGHT "examples/grading/submissions/counts_up.imp"
#define WRONG "examples/grading/submissions/off_by_one.imp"
#define UNCLOSED "examples/grading/submissions/unclosed.imp"
#define EXERCISE "x=0..12", "--only", "y"

static const char *feedback_on(const char *name, const char *text) {
    return KLEENE("grade", MODEL, scratch_file(name, text), EXERCISE, "--fuel", "500").out;
}

TEST(each_file_has_a_line_in_the_order_given_on_any_threads) {
    const char *binary = scratch_file("scan.imp", "%PDF-1.4");
    Ran ran = KLEENE("grade", MODEL, WRONG, "missing.imp", UNCLOSED, binary, "examples", RIGHT,
                     EXERCISE, "--json", "--jobs", "1");
    assert_status(ran, 1);
    assert_string_equal(ran.err, "");
    assert_int_equal(count_occurrences(ran.out, "\n"), 6);
    assert_int_equal(count_occurrences(ran.out, "\"verdict\":\"unreadable\""), 4);
    assert_ptr_equal(strstr(ran.out,
                            "{\"file\":\"" WRONG "\",\"verdict\":\"different\",\"feedback\":"
                            "\"differs on 11 of 13 states: from x=2, " MODEL
                            " gives y = 2, but " WRONG " gives y = 1\""),
                     ran.out);
    assert_contains(ran.out, "is a PDF document");
    assert_contains(strstr(ran.out, "it is a directory"), "\"verdict\":\"equivalent\"");
    assert_string_equal(KLEENE("grade", MODEL, WRONG, "missing.imp", UNCLOSED, binary, "examples",
                               RIGHT, EXERCISE, "--json", "--jobs", "4")
                            .out,
                        ran.out);
}

TEST(the_status_is_that_of_the_worst_file) {
    const char *slow = scratch_file("slow.imp", "while i < 999 do i := i + 1; y := 1");
    assert_status(KLEENE("grade", MODEL, RIGHT, RIGHT, EXERCISE), 0);
    assert_status(KLEENE("grade", MODEL, RIGHT, slow, EXERCISE, "--fuel", "50"), 5);
    assert_status(KLEENE("grade", MODEL, slow, WRONG, EXERCISE, "--fuel", "50"), 1);
    assert_status(KLEENE("grade", MODEL, RIGHT, UNCLOSED, EXERCISE), 1);
}

TEST(what_is_wrong_with_the_call_is_refused_once) {
    assert_refused(KLEENE("grade", MODEL, EXERCISE), "an operand is missing");
    assert_refused(KLEENE("grade", UNCLOSED, RIGHT, EXERCISE), "unclosed.imp:");
    assert_refused(KLEENE("grade", MODEL, RIGHT, "x=1", "--only", "z"), "the model never mentions");
    assert_refused(KLEENE("grade", MODEL, RIGHT, "x=1", "--format", "html"), "--format csv");
}

TEST(feedback_says_what_may_explain_a_difference) {
    assert_contains(feedback_on("upper.imp", "Y := 1"),
                    "upper.imp never mentions y (it has Y) or x");
    assert_contains(feedback_on("italic.imp", "y := 𝑥"), "mathematical letters");
    assert_contains(feedback_on("zero.imp", "skip;\ny := 1 / x"), "division by zero (line 2)");
    assert_contains(feedback_on("stuck.imp", "y := 1; while x > 0 do skip"), "stuck.imp gives ⊥");
    assert_contains(feedback_on("other.sets", "{1}"), "unreadable");
    assert_contains(feedback_on("x=1.imp", "y := x"), "x=1.imp gives y = 0");
}

TEST(a_submission_cannot_excuse_itself) {
    assert_contains(feedback_on("excused.imp", "assume x < 2; y := 1"), "differs on 11 of 13");
}

TEST(without_ranges_it_looks_for_a_proof) {
    Ran ran = KLEENE("grade", "-e", "y := 2 * x", scratch_file("sum.imp", "t := x; y := x + t"),
                     scratch_file("square.imp", "y := z * z"), "--only", "y", "--timeout", "none");
    if (!solver_is_built_in()) {
        assert_refused(ran, "needs Z3");
        return;
    }
    assert_contains(ran.out, "in y on all states (proved)");
    assert_contains(ran.out, "square.imp never mentions x");
    assert_contains(ran.out, "2 files: 1 equivalent, 1 different\n");
}

TEST(names_stay_text_in_a_spreadsheet_and_on_a_terminal) {
    Ran ran = KLEENE("grade", MODEL, EXERCISE, "--format", "csv", "--", "=1+1.imp", "-2", "@a",
                     "007", "a,\"b\";c", "7.imp");
    assert_ptr_equal(strstr(ran.out, "file,verdict,feedback\n'=1+1.imp,unreadable,"), ran.out);
    static const char *const fields[] = {"\n'-2,", "\n'@a,", "\n'007,", "\n\"a,\"\"b\"\";c\",",
                                         "\n7.imp,"};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        assert_contains(ran.out, fields[i]);
    const char *table = KLEENE("grade", MODEL, "a\n\033[2J.imp", EXERCISE).out;
    assert_int_equal(count_occurrences(table, "\n"), 2);
    assert_null(strchr(table, '\033'));
}
