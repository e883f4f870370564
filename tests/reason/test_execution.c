// Terms and symbolic execution against the engine. None of it needs the solver.
#include "algebra/print.h"
#include "imp/language.h"
#include "reason/execution/execute.h"
#include "reason/samples.h"
#include "render/terminal.h"
#include "support/check.h"

// ---- Execution ----------------------------------------------------------------------------------

typedef struct Check {
    Random random;
    const Sample *sample;
    unsigned met[STOP_COUNT + 1]; // each stop, and then values
} Check;

static const Int *point_of(Prover *prover, const Names *variables, const State *state) {
    Int *point = prover_allocate(prover, 2 * variables->count, sizeof(Int));
    for (size_t i = 0; i < variables->count; i++) {
        const Binding *binding = state_find(state, variables->spellings[i]);
        point[i] = binding ? binding->number : int_small(77);
        point[variables->count + i] = int_small(!binding);
    }
    return point;
}

// STOP_COUNT if the flow is running at the point.
static Stop stop_at_point(Prover *prover, const Flow *flow) {
    Stop found = STOP_COUNT;
    unsigned holding = term_holds(prover, flow->running);
    for (Stop stop = 0; stop < STOP_COUNT; stop++) {
        if (term_holds(prover, flow->stops[stop])) {
            found = stop;
            holding++;
        }
    }
    assert_int_equal(holding, 1);
    return found;
}

static Outcome outcome_at_point(Prover *prover, const Names *variables, const Flow *flow,
                                Stop stop) {
    static const Outcome stopped[] = {
        [STOP_DIVISION] = {.kind = OUTCOME_ERROR, .error = ERROR_DIVISION_BY_ZERO},
        [STOP_UNSET] = {.kind = OUTCOME_ERROR, .error = ERROR_UNDEFINED_VARIABLE},
        [STOP_BOTTOM] = {.kind = OUTCOME_BOTTOM},
        [STOP_COUNT] = {.has_state = true}};
    Outcome outcome = stopped[stop];
    for (size_t i = 0; stop == STOP_COUNT && i < variables->count; i++)
        if (term_holds(prover, flow->set[i]))
            assert_true(state_set(&outcome.state, variables->spellings[i],
                                  number_keep(prover, term_value(prover, flow->values[i]))));
    return outcome;
}

static void check_execution(Prover *prover, void *context) {
    Check *check = context;
    const ImpProgram *program = imp_program(check->sample->program);
    const Names *variables = &program->base.variables;
    Flow flow = flow_start(prover, variables->count, !program->total_states);
    execute(&(Executor){.prover = prover, .program = program, .unfoldings = 3}, program->body,
            &flow);
    for (unsigned round = 0; round < 20; round++) {
        State start = small_state(&check->random, variables, !program->total_states);
        const Int *point = point_of(prover, variables, &start);
        evaluate_at(prover, point);
        Stop stop = stop_at_point(prover, &flow);
        Outcome real =
            evaluate_program(&program->base, (Interpretation){0}, &start, small_limits(), NULL);
        check->met[stop]++;
        if (stop != STOP_CUT && real.kind != OUTCOME_UNKNOWN) {
            Outcome symbolic = outcome_at_point(prover, variables, &flow, stop);
            if (!outcome_same(&symbolic, &real))
                fail_msg("%s\nfrom %s: %s, not %s", text_string(&check->sample->text),
                         show_state(&start).text, show_outcome(&real).text,
                         show_outcome(&symbolic).text);
            outcome_free(&symbolic);
        }
        outcome_free(&real);
        state_free(&start);
    }
}

TEST(execution_on_terms_matches_the_engine) {
    Check check = {.random = {1}};
    for (unsigned i = 0; i < 1500; i++) {
        Sample sample = sample_new(&check.random, (ProgramOptions){.size = 5, .loop_free = i % 2});
        check.sample = &sample;
        with_prover(sample.program, check_execution, &check);
        sample_free(&sample);
    }
    // test_additions.c meets the other stops.
    for (size_t i = 0; i < COUNT_OF(check.met); i++)
        assert_true(check.met[i] > 100 || (i >= STOP_DOMAIN && i <= STOP_ASSUMPTION));
}

// ---- Printing -----------------------------------------------------------------------------------

typedef struct Printing {
    const Program *program;
    Notation notation;
    Formula out;
} Printing;

// The expression of the program's first command.
static void print_expression(Prover *prover, void *context) {
    Printing *printing = context;
    const ImpProgram *program = imp_program(printing->program);
    Flow flow = flow_start(prover, program->base.variables.count, false);
    Term *term = execute_expression(&(Executor){.prover = prover, .program = program},
                                    program->body->expr, &flow);
    term_print(prover, &printing->out, term, program->base.variables.spellings, printing->notation);
}

static void assert_printed(const char *text, const char *math, const char *imp) {
    Program *program = parse_text(&imp_language, text);
    for (Notation notation = NOTATION_MATH; notation <= NOTATION_IMP; notation++) {
        Printing printing = {.program = program, .notation = notation};
        assert_int_equal(with_prover(program, print_expression, &printing), LIMIT_NONE);
        Text drawn = {0};
        terminal_write(&drawn, &printing.out, INK_PLAIN, &(Style){0});
        assert_string_equal(text_string(&drawn), notation == NOTATION_MATH ? math : imp);
        text_free(&drawn);
        formula_free(&printing.out);
    }
    free_parsed(program);
}

TEST(terms_are_printed_as_people_write_them) {
    assert_printed("x := (x + 1) * (x - 1)", "x² - 1", "x * x - 1");
    assert_printed("x := 3 - x - x", "3 - 2·x", "3 - 2 * x");
    assert_printed("x := 0 - x / 2", "-(x / 2)", "-(x / 2)");
    assert_printed("x := (4 * x + 7) / 2", "2·x + 3", "2 * x + 3");
    assert_printed("x := (x + x * y + 2 * y) % y", "x % y", "x % y");
    assert_printed("if not (y <= x) then skip", "y > x", "y > x");
    assert_printed("if 2 * x < 5 then skip", "x ≤ 2", "x <= 2");
    assert_printed("if x / 10 = 1 then skip", "10 ≤ x ≤ 19", "10 <= x and x <= 19");
    assert_printed("if 2 * x = 1 then skip", "false", "false");
    assert_printed("if r * r + 1 >= n then skip", "n ≤ r² + 1", "n <= r * r + 1");
    assert_printed("if not (x = 0 or y < 0) then skip", "x ≠ 0 and y ≥ 0", "x != 0 and y >= 0");
}

// ---- Size ---------------------------------------------------------------------------------------

static void execute_program(Prover *prover, void *context) {
    const ImpProgram *program = context;
    Flow flow = flow_start(prover, program->base.variables.count, false);
    execute(&(Executor){.prover = prover, .program = program}, program->body, &flow);
}

static Limit limit_of_repeating(const char *first, const char *repeated, size_t times) {
    Text text = {0};
    text_append(&text, first);
    for (size_t i = 0; i < times; i++)
        text_append(&text, repeated);
    Program *program = parse_text(&imp_language, text_string(&text));
    Limit limit = with_prover(program, execute_program, program);
    free_parsed(program);
    text_free(&text);
    return limit;
}

TEST(long_programs_need_no_deep_stack) {
    assert_int_equal(limit_of_repeating("skip", "; x := x + 1", 100000), LIMIT_NONE);
    assert_int_equal(limit_of_repeating("x := 1", " + y", 100000), LIMIT_NONE);
    assert_int_equal(limit_of_repeating("if x = 0 then y := 1", " else if y = x then skip", 100000),
                     LIMIT_SIZE);
    assert_int_equal(limit_of_repeating("skip", "; x := y / x", 100000), LIMIT_SIZE);
    assert_int_equal(limit_of_repeating("x := 3", "; x := x * x", 100), LIMIT_SIZE);
}
