// kleene_ask, held against the command line.
#include <stdio.h>

#include "kleene.h"
#include "query/request.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/command.h"

#define COUNTDOWN "while x != 0 do x := x - 1"
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

// Of a fixed size, so that the only allocations are the library's.
static struct Heard {
    kleene_question *question;
    char text[1 << 17]; // the answer's beginning
    size_t length;
    size_t longest_part;
    size_t enough;  // the writer stops the work past this length, if it is not 0
    uint64_t total; // that progress last gave
    int status;
    kleene_diagnostics *diagnostics;
} heard;

static int hear(void *context, const char *bytes, size_t length) {
    assert_ptr_equal(context, &heard);
    if (heard.length + length < sizeof heard.text)
        memcpy(heard.text + heard.length, bytes, length);
    heard.length += length;
    heard.longest_part = length > heard.longest_part ? length : heard.longest_part;
    return heard.enough > 0 && heard.length > heard.enough;
}

static void forget(void) {
    kleene_question_free(heard.question);
    kleene_diagnostics_free(heard.diagnostics);
    memset(&heard, 0, sizeof heard);
}

static void pose(const char *const *words) {
    forget();
    assert_int_equal(kleene_question_new(words, &heard.question), KLEENE_OK);
}

static const char *answer(kleene_progress *progress) {
    kleene_diagnostics_free(heard.diagnostics);
    assert_int_equal(
        kleene_ask(heard.question, hear, progress, &heard, &heard.status, &heard.diagnostics),
        KLEENE_OK);
    return heard.text;
}

static const char *ask(const char *const *words) {
    pose(words);
    return answer(NULL);
}

static void assert_as_the_command(const char *const *words) {
    Ran ran = run_kleene((Setting){0}, words);
    assert_string_equal(ask(words), ran.out);
    assert_int_equal(heard.status, ran.status);
    assert_int_equal(*kleene_diagnostics_text(heard.diagnostics) == '\0', *ran.err == '\0');
}

TEST(each_command_answers_in_each_format_as_on_the_command_line) {
    static const char *const formats[] = {"--format=text", "--json", "--format=latex",
                                          "--format=html"};
    for (const Command *const *command = query_commands; *command; command++) {
        const char *name = (*command)->name;
        if (*command == &grade_command) // it needs files, as below
            continue;
        for (size_t i = 0; i < ((*command)->options & OPTION(FORMAT) ? COUNT_OF(formats) : 2);
             i++) {
            const char *start = (*command)->options & OPTION(POST)  ? "--post=x = 0"
                                : (*command)->starts == STARTS_NONE ? NULL
                                                                    : "x=2";
            if ((*command)->program_count == 0)
                assert_as_the_command(WORDS(name, "2", formats[i]));
            else if ((*command)->program_count == 1)
                assert_as_the_command(WORDS(name, "-e", COUNTDOWN, formats[i], start));
            else
                assert_as_the_command(
                    WORDS(name, "-e", COUNTDOWN, "-e", "x := 0", formats[i], start));
            if (heard.length == 0) {
                assert_false(kleene_has_z3());
                assert_contains(kleene_diagnostics_text(heard.diagnostics), "Z3");
            }
        }
    }
}

TEST(a_wrong_call_is_an_answer) {
    assert_as_the_command(WORDS("run", "-e", "skip", "--fule", "3", "--json"));
    assert_int_equal(heard.status, 2);
    assert_contains(kleene_diagnostic_message(heard.diagnostics, 0), "did you mean '--fuel'");
    assert_null(kleene_diagnostic_file(heard.diagnostics, 0));
    assert_int_equal(kleene_diagnostic_end_line(heard.diagnostics, 0), 0);
    ask(WORDS("repl"));
    assert_contains(kleene_diagnostics_text(heard.diagnostics), "there is no command 'repl'");
    ask((const char *const[]){NULL});
    assert_int_equal(heard.status, 2);
    assert_int_equal(kleene_ask(heard.question, NULL, NULL, NULL, NULL, NULL), KLEENE_INVALID);
}

TEST(files_are_those_given_and_none_is_opened) {
    ask(WORDS("run", "examples/factorial.imp", "x=3"));
    assert_int_equal(heard.status, 2);
    assert_contains(kleene_diagnostics_text(heard.diagnostics), "no file of that name was given");

    static const char utf16[] = "\xFF\xFEs\0u\0c\0c\0 \0000\0";
    pose(WORDS("run", "one.arith", "--json"));
    assert_int_equal(kleene_question_add_file(heard.question, "one.arith", "0", 1), KLEENE_OK);
    assert_int_equal(kleene_question_add_file(heard.question, "one.arith", utf16, sizeof utf16 - 1),
                     KLEENE_OK);
    assert_string_equal(answer(NULL), KLEENE("run", "--lang=arith", "-e", "succ 0", "--json").out);

    pose(WORDS("grade", "-e", "y := 2 * x", "sum.imp", "examples/sum.imp", "x=0..3"));
    assert_int_equal(kleene_question_add_file(heard.question, "sum.imp", "y := x + x", 10),
                     KLEENE_OK);
    assert_contains(answer(NULL), "2 files: 1 equivalent, 1 unreadable");
}

TEST(a_diagnostic_has_its_file_and_its_end) {
    ask(WORDS("run", "-e", "é := 1;\né := é + naïve", "z=1", "--unset=error"));
    assert_int_equal(heard.status, 3);
    assert_contains(kleene_diagnostics_text(heard.diagnostics),
                    "warning: the program never mentions z");
    assert_int_equal(kleene_diagnostic_severity(heard.diagnostics, 1), KLEENE_SEVERITY_ERROR);
    assert_string_equal(kleene_diagnostic_file(heard.diagnostics, 1), "<text>");
    assert_int_equal(kleene_diagnostic_line(heard.diagnostics, 1), 2);
    assert_int_equal(kleene_diagnostic_column(heard.diagnostics, 1), 10);
    assert_int_equal(kleene_diagnostic_end_line(heard.diagnostics, 1), 2);
    assert_int_equal(kleene_diagnostic_end_column(heard.diagnostics, 1), 15);
    assert_int_equal(kleene_diagnostic_end_column(heard.diagnostics, 2), 0);
}

TEST(a_long_answer_comes_in_parts_until_the_writer_has_enough) {
    const char *const *questions[] = {WORDS("run", "-e", "y := x", "x=1..10000000"),
                                      WORDS("approx", "-e", COUNTDOWN, "x=0..3", "y=1..2000000",
                                            "--upto=4", "--json", "--jobs=2"),
                                      WORDS("trace", "-e", COUNTDOWN, "x=10000000")};
    for (size_t i = 0; i < COUNT_OF(questions); i++) {
        pose(questions[i]);
        heard.enough = 1 << 20;
        answer(NULL);
        assert_int_equal(heard.status, 2);
        assert_in_range(heard.length, heard.enough, 2 * heard.enough);
        assert_in_range(heard.longest_part, 1, heard.enough / 2);
    }
}

static void interrupt(void *context, uint64_t done, uint64_t total) {
    (void)context, (void)done;
    heard.total = total;
    kleene_question_interrupt(heard.question);
}

TEST(progress_is_heard_and_an_interrupt_stops_the_work) {
    const char *slow = "while x < 10 ^ 18 do (x := x + 1; y := (y * y + x) % 1009)";
    pose(WORDS("run", "-e", slow, "x=-1", "--fuel=none", "--timeout=none", "--json"));
    assert_contains(answer(interrupt), "\"limit\":\"interrupt\"");
    assert_int_equal(heard.total, 0);
    pose(WORDS("compare", "-e", slow, "x=-3..-1", "--fuel=none", "--timeout=none"));
    answer(interrupt);
    assert_int_equal(heard.status, 5);
    assert_int_equal(heard.total, 3);
    assert_contains(kleene_diagnostics_text(heard.diagnostics), "interrupted after 0 of 3 states");

    // It holds for one answer.
    pose(WORDS("run", "-e", COUNTDOWN, "x=1000000"));
    kleene_question_interrupt(heard.question);
    answer(NULL);
    assert_int_equal(heard.status, 5);
    answer(NULL);
    assert_int_equal(heard.status, 0);
}

// Under the sanitizers, this also shows that no failure leaks.
static void fail_each_allocation(const char *const *words) {
    static char expected[sizeof heard.text];
    memcpy(expected, ask(words), sizeof expected);
    int expected_status = heard.status;
    bool failed = true;
    for (size_t successes = 0; failed; successes++) {
        forget();
        allocation_fail_after(successes);
        kleene_status status = kleene_question_new(words, &heard.question);
        if (status == KLEENE_OK)
            status =
                kleene_ask(heard.question, hear, NULL, &heard, &heard.status, &heard.diagnostics);
        failed = allocation_failed();
        bool whole = status == KLEENE_OK && heard.status == expected_status &&
                     strcmp(heard.text, expected) == 0;
        bool owned_up = status == KLEENE_NO_MEMORY || strstr(heard.text, "memory") ||
                        strstr(kleene_diagnostics_text(heard.diagnostics), "memory");
        if (!whole && !(failed && owned_up))
            fail_msg("allocation %zu of %s failed unreported: %s", successes, words[0], heard.text);
    }
}

TEST(no_failed_allocation_gives_a_wrong_answer) {
    fail_each_allocation(WORDS("run", "-e", "y := 6 / x", "x=0..1", "--json"));
    fail_each_allocation(WORDS("compare", "-e", COUNTDOWN, "x=0..1"));
    fail_each_allocation(WORDS("equiv", "-e", COUNTDOWN, "-e", "x := 0", "x=0..1"));
    fail_each_allocation(WORDS("equiv", "-e", COUNTDOWN, "-e", "x := 1", "x=1"));
    fail_each_allocation(WORDS("approx", "-e", COUNTDOWN, "x=0..1", "--json"));
    fail_each_allocation(WORDS("approx", "-e", "while x > 0 do (print x; x := x - 1)", "x=1..2"));
    fail_each_allocation(WORDS("trace", "-e", "read x", "--symbolic"));
    fail_each_allocation(WORDS("inspect", "-e", COUNTDOWN));
    fail_each_allocation(WORDS("trace", "-e", "x := 1"));
}

TEST(the_version_and_the_solver_are_known) {
    char version[32];
    (void)snprintf(version, sizeof version, "%d.%d.%d", KLEENE_VERSION_MAJOR, KLEENE_VERSION_MINOR,
                   KLEENE_VERSION_PATCH);
    assert_string_equal(kleene_version(), version);
    ask(WORDS("equiv", "-e", "y := x + x", "-e", "y := 2 * x"));
    assert_int_equal(heard.status, kleene_has_z3() ? 0 : 2);
}

TEST(the_guessed_ranges_are_for_what_the_guard_reads) {
    const char *plain = KLEENE("approx", "-e", "c := a + b; while i < 3 do i := i + 1").out;
    assert_contains(plain, "such as i=0..9");
    assert_string_equal(
        ask(WORDS("approx", "-e", "c := a + b; while i /* a b */ < 3 do i := i + 1")), plain);
}

int main(void) {
    int failures = run_suite(NULL, NULL);
    forget();
    return failures;
}
