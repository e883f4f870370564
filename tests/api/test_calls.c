// Each call of kleene.h against its contract.
#include "api/transcript.h"
#include "support/check.h"
#include "support/command.h"

#define assert_ok(call) assert_int_equal(call, KLEENE_OK)
#define assert_invalid(call) assert_int_equal(call, KLEENE_INVALID)

static const char COUNTDOWN[] = "while x != 0 do x := x - 1";

// The handles of the test under way. Each helper replaces the one that it makes.
static kleene_program *program;
static kleene_diagnostics *diagnostics;
static kleene_state *start;
static kleene_evaluator *evaluator;
static kleene_outcome *outcome;

static int set_up(void **unused) {
    (void)unused;
    return kleene_state_new(&start) != KLEENE_OK;
}

static void drop_evaluator(void) {
    kleene_evaluator_free(evaluator);
    evaluator = NULL;
}

static void drop_program(void) {
    drop_evaluator();
    kleene_program_free(program);
    kleene_diagnostics_free(diagnostics);
    program = NULL;
    diagnostics = NULL;
}

static int tear_down(void **unused) {
    (void)unused;
    drop_program();
    kleene_state_free(start);
    kleene_outcome_free(outcome);
    outcome = NULL;
    return 0;
}

static kleene_status parse(const char *language, const char *name, const char *text,
                           unsigned dialect) {
    drop_program();
    return kleene_parse(language, name, text, strlen(text), dialect, &program, &diagnostics);
}

static void load(const char *language, const char *text, unsigned dialect) {
    assert_ok(parse(language, "test", text, dialect));
    assert_ok(kleene_evaluator_new(program, KLEENE_DENOTATIONAL, &evaluator));
}

static void approximate(size_t loop, uint64_t n, unsigned flags) {
    drop_evaluator();
    assert_ok(kleene_approximant_new(program, loop, n, flags, &evaluator));
}

static kleene_kind evaluate(void) {
    kleene_outcome_free(outcome);
    assert_ok(kleene_evaluate(evaluator, start, &outcome));
    return kleene_outcome_kind(outcome);
}

static const char *outcomes(void) {
    static Transcript transcript;
    assert_int_equal(transcribe_outcomes(evaluator, start, &transcript), KLEENE_END);
    return transcript.text;
}

TEST(every_language_gives_its_outcomes_in_every_way_that_it_has) {
    for (const Sample *sample = api_samples; sample->language; sample++) {
        bool has_small_steps = !strstr(sample->language, "sets");
        bool has_loop = strstr(sample->text, "while") || strstr(sample->text, "repeat") ||
                        strstr(sample->text, "let rec");
        bool parses = !strstr(sample->expected, "syntax");
        for (int way = 0; way < WAY_COUNT; way++) {
            Transcript transcript;
            kleene_status status = transcribe_sample(sample, way, &transcript);
            if (parses && way == KLEENE_SMALL_STEP && !has_small_steps)
                assert_int_equal(status, KLEENE_UNSUPPORTED);
            else if (parses && way == WAY_APPROXIMANT && !has_loop)
                assert_int_equal(status, KLEENE_NOT_FOUND);
            else
                assert_string_equal(transcript.text, sample->expected);
        }
    }
}

TEST(statuses_and_the_version_have_texts) {
    assert_string_equal(kleene_version(), KLEENE_VERSION);
    for (int status = KLEENE_OK; status <= KLEENE_NO_MEMORY; status++)
        for (int later = status + 1; later <= KLEENE_NO_MEMORY + 1; later++)
            assert_string_not_equal(kleene_status_text((kleene_status)status),
                                    kleene_status_text((kleene_status)later));
}

// ---- Programs -----------------------------------------------------------------------------------

TEST(the_language_is_named_or_else_told_by_the_extension) {
    assert_ok(parse(NULL, "a.ARITH", "succ 0", 0));
    assert_ok(parse("Arith", "a.imp", "succ 0", 0));
    assert_int_equal(parse(NULL, "a.txt", "succ 0", 0), KLEENE_SYNTAX);
    assert_ok(parse(NULL, "a.txt", COUNTDOWN, 0));
    assert_int_equal(parse("cobol", "a.imp", COUNTDOWN, 0), KLEENE_NOT_FOUND);
    assert_null(diagnostics);
}

TEST(only_the_given_bytes_are_read) {
    assert_ok(kleene_parse("imp", "", "x := 12 (", strlen("x := 1"), 0, &program, NULL));
    assert_ok(kleene_evaluator_new(program, KLEENE_BIG_STEP, &evaluator));
    assert_string_equal(outcomes(), "x=1; ");
}

TEST(dialects_change_the_meaning) {
    load("imp", "x := -7 / 2", KLEENE_DIV_FLOOR);
    assert_string_equal(outcomes(), "x=-4; ");
    load("imp", "x := -7 / 2", KLEENE_DIV_TRUNC);
    assert_string_equal(outcomes(), "x=-3; ");
    load("imp", "x := y", KLEENE_UNSET_ERROR);
    assert_string_equal(outcomes(), "undefined-variable; ");
    load("lis", "x = y", KLEENE_UNSET_ZERO);
    assert_contains(outcomes(), "x=0");
    load("imp", "if true or 1 / 0 = 0 then x := 1", KLEENE_SHORT_CIRCUIT);
    assert_string_equal(outcomes(), "x=1; ");

    assert_invalid(parse("imp", "", "", KLEENE_DIV_FLOOR | KLEENE_DIV_TRUNC));
    assert_invalid(parse("imp", "", "", KLEENE_UNSET_ZERO | KLEENE_UNSET_ERROR));
    assert_invalid(parse("imp", "", "", 1U << 20));
    assert_int_equal(parse("sets", "", "{}", KLEENE_DIV_FLOOR), KLEENE_UNSUPPORTED);
}

TEST(a_start_state_may_give_the_types_that_the_text_leaves_open) {
    static const char text[] = "b := a; d := c";
    assert_ok(kleene_state_set(start, "a", "[3, 1]"));
    assert_ok(kleene_state_set(start, "c", "true"));
    load("imp", text, 0);
    assert_int_equal(evaluate(), KLEENE_ERROR);
    drop_program();
    assert_ok(kleene_parse_for(start, "imp", "test", text, strlen(text), 0, &program, NULL));
    assert_ok(kleene_evaluator_new(program, KLEENE_DENOTATIONAL, &evaluator));
    assert_int_equal(evaluate(), KLEENE_VALUE);
    assert_string_equal(kleene_state_get(kleene_outcome_state(outcome), "b"), "[3, 1]");
    assert_string_equal(kleene_state_get(kleene_outcome_state(outcome), "d"), "true");
}

TEST(a_syntax_error_has_a_place_and_a_caret) {
    assert_int_equal(parse("imp", "bad.imp", "x := 1;\né := * 2", 0), KLEENE_SYNTAX);
    assert_null(program);
    assert_int_equal(kleene_diagnostic_severity(diagnostics, 0), KLEENE_SEVERITY_ERROR);
    assert_int_equal(kleene_diagnostic_line(diagnostics, 0), 2);
    assert_int_equal(kleene_diagnostic_column(diagnostics, 0), 6);
    const char *text = kleene_diagnostics_text(diagnostics);
    assert_contains(text, "bad.imp:2:6: error: ");
    assert_contains(text, kleene_diagnostic_message(diagnostics, 0));
    assert_contains(text, "^");
    assert_int_equal(kleene_diagnostic_severity(diagnostics, 99), KLEENE_SEVERITY_NONE);
    assert_int_equal(kleene_diagnostic_line(diagnostics, 99), 0);
    assert_int_equal(kleene_diagnostic_column(diagnostics, 99), 0);
    assert_null(kleene_diagnostic_message(diagnostics, 99));
}

TEST(bytes_that_are_no_text_are_an_error_with_no_place) {
    static const char binary[] = "\177ELF\2\1\1\0\0\0\0\0\0\0\0";
    assert_int_equal(kleene_parse(NULL, "a.out", binary, sizeof binary, 0, &program, &diagnostics),
                     KLEENE_SYNTAX);
    assert_int_equal(kleene_diagnostic_line(diagnostics, 0), 0);
    assert_contains(kleene_diagnostics_text(diagnostics), "a.out");
}

TEST(a_program_may_come_with_warnings) {
    assert_ok(parse("imp", "", COUNTDOWN, 0));
    assert_string_equal(kleene_diagnostics_text(diagnostics), "");
    assert_ok(parse("imp", "", "while x > 0 do\n  x := x - 1;\n  y := 2", 0));
    assert_int_equal(kleene_diagnostic_severity(diagnostics, 0), KLEENE_SEVERITY_WARNING);
}

// ---- States -------------------------------------------------------------------------------------

TEST(a_state_lists_its_variables_in_order) {
    assert_ok(kleene_state_set(start, "y", "{1}"));
    assert_ok(kleene_state_set_int(start, "x", 1));
    assert_ok(kleene_state_set_int(start, "x", -2));
    assert_ok(kleene_state_set(start, "e\u0301", "3"));
    assert_string_equal(kleene_state_name(start, 0), "x");
    assert_string_equal(kleene_state_name(start, 1), "y");
    assert_string_equal(kleene_state_name(start, 2), "\u00E9");
    assert_null(kleene_state_name(start, 3));
    assert_string_equal(kleene_state_get(start, "x"), "-2");
    assert_null(kleene_state_get(start, "z"));
    assert_ok(kleene_state_set(start, "x", kleene_state_get(start, "x")));
    assert_string_equal(kleene_state_get(start, "x"), "-2");
}

TEST(integers_of_64_bits_go_in_and_out_exactly) {
    static const int64_t edges[] = {INT64_MIN, INT64_MIN / 2 - 1, -1, 0, INT64_MAX / 2, INT64_MAX};
    int64_t number = 0;
    load("imp", "y := x", 0);
    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        assert_ok(kleene_state_set_int(start, "x", edges[i]));
        evaluate();
        assert_ok(kleene_state_get_int(kleene_outcome_state(outcome), "y", &number));
        assert_true(number == edges[i]);
    }
    static const char *const others[] = {"9223372036854775808", "-9223372036854775809", "{1}", "1x",
                                         "-"};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        assert_ok(kleene_state_set(start, "x", others[i]));
        assert_int_equal(kleene_state_get_int(start, "x", &number), KLEENE_RANGE);
    }
    assert_int_equal(kleene_state_get_int(start, "z", &number), KLEENE_NOT_FOUND);
    assert_true(number == INT64_MAX);
    assert_ok(kleene_state_set(start, "x", "+010"));
    assert_string_equal(outcomes(), "x=10 y=10; ");
}

TEST(a_final_state_starts_another_evaluation) {
    load("imp", "x := x * 10000000000 + 1", 0);
    evaluate();
    for (int i = 0; i < 2; i++) {
        kleene_outcome *before = outcome;
        assert_ok(kleene_evaluate(evaluator, kleene_outcome_state(before), &outcome));
        kleene_outcome_free(before);
    }
    assert_string_equal(kleene_state_get(kleene_outcome_state(outcome), "x"),
                        "100000000010000000001");
}

// ---- Evaluators ---------------------------------------------------------------------------------

TEST(an_approximant_is_bottom_until_its_least_n) {
    load("imp", COUNTDOWN, 0);
    assert_ok(kleene_state_set_int(start, "x", 3));
    for (uint64_t n = 0; n <= 6; n++) {
        approximate(1, n == 6 ? KLEENE_UNBOUNDED : n, 0);
        assert_string_equal(outcomes(), n < 4 ? "approximant; " : "x=0; ");
        evaluate();
        assert_int_equal(kleene_outcome_least(outcome), n < 4 ? 0 : 4);
    }
}

TEST(an_approximant_is_of_one_loop_with_or_without_the_rest) {
    load("imp", "x := 2; while x > 0 do x := x - 1; while y > 0 do y := y - 1", 0);
    assert_int_equal(kleene_program_loops(program), 2);
    approximate(1, 1, 0);
    assert_string_equal(outcomes(), "approximant; ");
    approximate(1, 1, KLEENE_ALONE);
    assert_string_equal(outcomes(), "x=0 y=0; ");
    approximate(2, 1, 0);
    assert_string_equal(outcomes(), "x=0 y=0; ");

    load("tsets", "1;; let rec f (n : int) : int = if n < 1 then 7 else f(n - 1) in f(2);; 2", 0);
    assert_string_equal(outcomes(), "1; 7; 2; ");
    approximate(1, 2, 0);
    assert_string_equal(outcomes(), "approximant; ");
    approximate(1, 3, 0);
    assert_string_equal(outcomes(), "7; ");
}

static void assert_limit(kleene_setting setting, uint64_t value, const char *cause) {
    assert_ok(kleene_evaluator_set(evaluator, setting, value));
    assert_int_equal(evaluate(), KLEENE_UNKNOWN);
    assert_string_equal(kleene_outcome_cause(outcome), cause);
    assert_null(kleene_outcome_state(outcome));
}

TEST(each_limit_makes_an_outcome_unknown) {
    load("imp", COUNTDOWN, 0);
    assert_ok(kleene_state_set_int(start, "x", 5));
    assert_limit(KLEENE_FUEL, 4, "fuel");
    assert_ok(kleene_evaluator_set(evaluator, KLEENE_FUEL, 5));
    assert_int_equal(evaluate(), KLEENE_VALUE);
    assert_int_equal(kleene_outcome_iterations(outcome), 5);

    load("imp", "while true do x := x + 1", 0);
    assert_ok(kleene_evaluator_set(evaluator, KLEENE_FUEL, KLEENE_UNBOUNDED));
    assert_limit(KLEENE_MILLISECONDS, 1, "time");
    load("imp", "while true do x := x * x", 0);
    assert_limit(KLEENE_MAX_BITS, 1000, "size");
    load("tsets", "let rec f (n : int) : int = 1 + f(n + 1) in f(0)", 0);
    assert_limit(KLEENE_MAX_DEPTH, 50, "depth");
}

TEST(the_solver_is_asked_only_on_request) {
    load("imp", COUNTDOWN, 0);
    assert_ok(kleene_state_set_int(start, "x", -1));
    assert_limit(KLEENE_FUEL, 1000, "fuel");
    assert_ok(kleene_evaluator_set(evaluator, KLEENE_PROVE_DIVERGENCE, 1));
    // As the command line has it, with or without Z3.
    int status = KLEENE("run", "-e", COUNTDOWN, "x=-1", "--fuel", "1000").status;
    assert_string_equal(outcomes(), status == 4 ? "recurrent-set; " : "fuel; ");
    assert_limit(KLEENE_PROVE_DIVERGENCE, 0, "fuel");
}

TEST(phrases_come_one_at_a_time) {
    load("arith", "", 0);
    assert_int_equal(kleene_evaluate(evaluator, NULL, &outcome), KLEENE_END);
    load("sets", "x := x union {2}; x", 0);
    assert_int_equal(kleene_evaluate_next(evaluator, &outcome), KLEENE_END);
    assert_ok(kleene_state_set(start, "x", "{1}"));
    evaluate();
    assert_ok(kleene_state_set(start, "x", "{}"));
    assert_string_equal(outcomes(), "{2} x={2}; {2} x={2}; ");
}

// ---- Outcomes -----------------------------------------------------------------------------------

TEST(an_error_outlives_its_program_and_says_where) {
    load("imp", "x := -1 / 2;\ny := 1 / 0", 0);
    assert_int_equal(evaluate(), KLEENE_ERROR);
    drop_program();
    const kleene_diagnostics *found = kleene_outcome_diagnostics(outcome);
    assert_int_equal(kleene_diagnostic_severity(found, 0), KLEENE_SEVERITY_ERROR);
    assert_string_equal(kleene_diagnostic_message(found, 0), "division by zero");
    assert_int_equal(kleene_diagnostic_line(found, 0), 2);
    assert_int_equal(kleene_diagnostic_column(found, 0), 8);
    assert_int_equal(kleene_diagnostic_severity(found, 1), KLEENE_SEVERITY_WARNING);
    assert_null(kleene_outcome_value(outcome));
    assert_null(kleene_outcome_state(outcome));
}

TEST(each_kind_has_its_own_parts) {
    load("imp", "while true do skip", 0);
    assert_int_equal(evaluate(), KLEENE_BOTTOM);
    assert_int_equal(kleene_diagnostic_severity(kleene_outcome_diagnostics(outcome), 0),
                     KLEENE_SEVERITY_NOTE);
    load("arith", "succ (iszero 0)", 0);
    assert_int_equal(evaluate(), KLEENE_ERROR);
    assert_string_equal(kleene_outcome_value(outcome), "succ true");
    load("arith", "0", 0);
    assert_int_equal(evaluate(), KLEENE_VALUE);
    assert_null(kleene_outcome_cause(outcome));
    assert_null(kleene_outcome_state(outcome));
    assert_string_equal(kleene_diagnostics_text(kleene_outcome_diagnostics(outcome)), "");

    load("imp", "skip", 0);
    assert_ok(kleene_state_set(start, "x", "\"\033[2J\""));
    assert_int_equal(evaluate(), KLEENE_ERROR);
    assert_int_equal(kleene_diagnostic_line(kleene_outcome_diagnostics(outcome), 0), 0);
    assert_null(strchr(kleene_diagnostics_text(kleene_outcome_diagnostics(outcome)), '\033'));
}

// ---- Misuse -------------------------------------------------------------------------------------

TEST(a_missing_argument_is_refused) {
    load("imp", COUNTDOWN, 0);
    kleene_program *no_program = program;
    kleene_diagnostics *no_diagnostics = diagnostics;
    assert_invalid(kleene_parse("imp", NULL, "", 0, 0, &no_program, &no_diagnostics));
    assert_null(no_program);
    assert_null(no_diagnostics);
    assert_invalid(kleene_parse("imp", "", NULL, 0, 0, &no_program, NULL));
    assert_invalid(kleene_parse("imp", "", "", 0, 0, NULL, NULL));

    int64_t number = 0;
    assert_invalid(kleene_state_new(NULL));
    assert_invalid(kleene_state_set(NULL, "x", "1"));
    assert_invalid(kleene_state_set(start, NULL, "1"));
    assert_invalid(kleene_state_set(start, "x", NULL));
    assert_invalid(kleene_state_set_int(NULL, "x", 1));
    assert_invalid(kleene_state_get_int(NULL, "x", &number));
    assert_invalid(kleene_state_get_int(start, NULL, &number));
    assert_invalid(kleene_state_get_int(start, "x", NULL));

    kleene_evaluator *no_evaluator = evaluator;
    assert_invalid(kleene_evaluator_new(NULL, KLEENE_BIG_STEP, &no_evaluator));
    assert_null(no_evaluator);
    assert_invalid(kleene_evaluator_new(program, KLEENE_BIG_STEP, NULL));
    assert_invalid(kleene_approximant_new(NULL, 1, 0, 0, &no_evaluator));
    assert_invalid(kleene_approximant_new(program, 1, 0, 0, NULL));
    assert_invalid(kleene_evaluator_set(NULL, KLEENE_FUEL, 1));
    assert_invalid(kleene_evaluate(NULL, start, &outcome));
    assert_invalid(kleene_evaluate(evaluator, start, NULL));
    assert_invalid(kleene_evaluate_next(NULL, &outcome));
    assert_invalid(kleene_evaluate_next(evaluator, NULL));
}

TEST(no_handle_reads_as_nothing) {
    assert_int_equal(kleene_program_loops(NULL), 0);
    assert_null(kleene_state_get(NULL, "x"));
    assert_null(kleene_state_get(start, NULL));
    assert_null(kleene_state_name(NULL, 0));
    assert_int_equal(kleene_outcome_kind(NULL), KLEENE_UNKNOWN);
    assert_null(kleene_outcome_cause(NULL));
    assert_null(kleene_outcome_value(NULL));
    assert_null(kleene_outcome_state(NULL));
    assert_int_equal(kleene_outcome_iterations(NULL), 0);
    assert_int_equal(kleene_outcome_least(NULL), 0);
    assert_null(kleene_outcome_diagnostics(NULL));
    assert_int_equal(kleene_diagnostic_severity(NULL, 0), KLEENE_SEVERITY_NONE);
    assert_null(kleene_diagnostics_text(NULL));
    kleene_interrupt(NULL);
    kleene_state_free(NULL);
}

TEST(a_value_out_of_range_is_refused) {
    load("imp", COUNTDOWN, 0);
    kleene_evaluator *none = NULL;
    assert_invalid(kleene_evaluator_new(program, (kleene_semantics)3, &none));
    assert_invalid(kleene_evaluator_new(program, (kleene_semantics)-1, &none));
    assert_invalid(kleene_approximant_new(program, 1, 0, 2, &none));
    assert_int_equal(kleene_approximant_new(program, 0, 0, 0, &none), KLEENE_NOT_FOUND);
    assert_int_equal(kleene_approximant_new(program, 2, 0, 0, &none), KLEENE_NOT_FOUND);
    assert_invalid(kleene_evaluator_set(evaluator, KLEENE_MILLISECONDS, 0));
    assert_invalid(kleene_evaluator_set(evaluator, KLEENE_MAX_BITS, 0));
    assert_invalid(kleene_evaluator_set(evaluator, KLEENE_MAX_BITS, KLEENE_UNBOUNDED));
    assert_invalid(kleene_evaluator_set(evaluator, KLEENE_MAX_DEPTH, 0));
    assert_invalid(kleene_evaluator_set(evaluator, KLEENE_PROVE_DIVERGENCE, 2));
    assert_invalid(kleene_evaluator_set(evaluator, (kleene_setting)99, 1));
    assert_invalid(kleene_state_set(start, "", "1"));
    assert_invalid(kleene_state_set(start, "x", ""));
    assert_string_equal(outcomes(), "x=0; ");
}

int main(void) {
    return run_suite(set_up, tear_down);
}
