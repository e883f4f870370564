// Input, output and the dialects that came with them, through kleene.h.
#include "kleene.h"
#include "support/check.h"

#define assert_ok(call) assert_int_equal(call, KLEENE_OK)

typedef struct Handles {
    kleene_program *program;
    kleene_evaluator *evaluator;
    kleene_outcome *outcome;
} Handles;

static Handles load(const char *text, unsigned dialect) {
    Handles handles = {0};
    assert_ok(kleene_parse("imp", "test", text, strlen(text), dialect, &handles.program, NULL));
    assert_ok(kleene_evaluator_new(handles.program, KLEENE_DENOTATIONAL, &handles.evaluator));
    return handles;
}

static const kleene_outcome *evaluate(Handles *handles) {
    kleene_outcome_free(handles->outcome);
    assert_ok(kleene_evaluate(handles->evaluator, NULL, &handles->outcome));
    return handles->outcome;
}

static void unload(Handles *handles) {
    kleene_outcome_free(handles->outcome);
    kleene_evaluator_free(handles->evaluator);
    kleene_program_free(handles->program);
}

TEST(each_evaluation_reads_the_input_from_its_beginning) {
    Handles handles = load("print \"sum\"; read x; read y; print x + y", 0);
    assert_string_equal(kleene_outcome_cause(evaluate(&handles)), "end-of-input");
    assert_string_equal(kleene_outcome_output(handles.outcome, 0), "sum");
    assert_ok(kleene_evaluator_set_input(handles.evaluator, "100000000000000000000, -1 5"));
    assert_int_equal(kleene_evaluator_set_input(handles.evaluator, "1, x"), KLEENE_INVALID);
    for (int i = 0; i < 2; i++) {
        assert_string_equal(kleene_outcome_output(evaluate(&handles), 1), "99999999999999999999");
        assert_null(kleene_outcome_output(handles.outcome, 2));
        assert_int_equal(kleene_outcome_read(handles.outcome), 2);
        assert_int_equal(kleene_outcome_output_period(handles.outcome), 0);
    }
    unload(&handles);
}

static int stop_at_3(void *unused, const char *bytes, size_t length) {
    (void)unused;
    return length == 1 && *bytes == '3';
}

TEST(a_printer_hears_all_and_may_stop_the_run) {
    Handles handles = load("while true do (x := x + 1; print x)", 0);
    assert_ok(kleene_evaluator_set(handles.evaluator, KLEENE_KEPT_OUTPUT, 2));
    assert_ok(kleene_evaluator_set_printer(handles.evaluator, stop_at_3, NULL));
    assert_string_equal(kleene_outcome_cause(evaluate(&handles)), "interrupt");
    assert_int_equal(kleene_outcome_printed(handles.outcome), 3);
    assert_string_equal(kleene_outcome_output(handles.outcome, 0), "1");
    assert_null(kleene_outcome_output(handles.outcome, 1));
    assert_true(kleene_outcome_output_period(handles.outcome) == KLEENE_UNBOUNDED);
    unload(&handles);
}

TEST(an_approximant_of_an_endless_printer_is_finite) {
    Handles handles = load("while true do print 1", 0);
    assert_int_equal(kleene_outcome_output_period(evaluate(&handles)), 1);
    kleene_evaluator_free(handles.evaluator);
    assert_ok(kleene_approximant_new(handles.program, 1, 5000, 0, &handles.evaluator));
    assert_int_equal(kleene_outcome_printed(evaluate(&handles)), 5000);
    assert_int_equal(kleene_outcome_output_period(handles.outcome), 0);
    unload(&handles);
}

TEST(the_flags_choose_the_dialect) {
    Handles handles = load("for i := 1 to 3 do print 2 - i; print 0 - 1",
                           KLEENE_NUMBERS_NAT | KLEENE_TO_EXCLUSIVE | KLEENE_BODIES_ONE);
    assert_int_equal(kleene_outcome_printed(evaluate(&handles)), 3);
    assert_string_equal(kleene_outcome_output(handles.outcome, 2), "0");
    unload(&handles);
    assert_int_equal(kleene_parse("imp", "test", "", 0, KLEENE_NUMBERS_INT | KLEENE_NUMBERS_NAT,
                                  &handles.program, NULL),
                     KLEENE_INVALID);
}
