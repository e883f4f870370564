// Nothing that ends is called ⊥: the check of a set on its own, and the whole against the engine.
#include <stdio.h>

#include "imp/language.h"
#include "reason/graph/cutting.h"
#include "reason/invariants/invariant.h"
#include "reason/z3/divergence.h"
#include "support/check.h"
#include "support/random_program.h"

// ---- The check ----------------------------------------------------------------------------------

typedef struct Claim {
    const ImpProgram *program;
    bool proved;
} Claim;

// The program is `if SET then LOOP`, with every variable set.
static void check_claim(Prover *prover, void *context) {
    Claim *claim = context;
    const ImpProgram *program = claim->program;
    Flow flow = flow_start(prover, program->base.variables.count, false);
    Flow tested = flow_copy(prover, &flow);
    Term *condition = execute_expression(&(Executor){.prover = prover, .program = program},
                                         program->body->expr, &tested);
    Graph *graph = graph_of((Executor){.prover = prover, .program = program}, program->loops[0], 1,
                            &flow, CUT_AT_BODIES);
    for (size_t exit = 0; location_is_exit(exit); exit++)
        graph_require(prover, graph, exit, term_truth(prover, exit == STOP_BOTTOM));
    Clause clauses[2];
    for (size_t i = 0; i < program->base.loop_count; i++)
        clauses[i] = (Clause){location_of_loop(i + 1), {&condition, 1, 1}};
    Invariant set = invariant_of(prover, graph, clauses, program->base.loop_count);
    claim->proved = invariant_is_proved(prover, &set, false);
    assert_int_equal(invariant_is_proved(prover, &set, true), claim->proved);
}

static bool is_recurrent_in(Dialect dialect, const char *set, const char *loop) {
    char text[256];
    (void)snprintf(text, sizeof text, "if %s then %s", set, loop);
    Program *program = parse_text_in(&imp_language, dialect, text);
    Claim claim = {.program = imp_program(program)};
    Prover *prover = prover_new(claim.program->rounding);
    assert_non_null(prover);
    prover_start_clock(prover, &(Limits){0});
    assert_int_equal(prover_attempt(prover, check_claim, &claim), LIMIT_NONE);
    prover_free(prover);
    free_parsed(program);
    return claim.proved;
}

static bool is_recurrent(const char *set, const char *loop) {
    return is_recurrent_in((Dialect){0}, set, loop);
}

TEST(a_set_must_imply_the_guard_and_be_kept) {
    const char *countdown = "while x != 0 do x := x - 1";
    assert_true(is_recurrent("x < 0", countdown));
    assert_false(is_recurrent("x <= 0", countdown));
    assert_false(is_recurrent("x != 0", countdown));
    assert_false(is_recurrent("x < 0 and x > -1000000000000", countdown));
}

TEST(a_set_must_rule_out_errors) {
    const char *in_body = "while true do (y := 1 / (x - 1000000000000); x := x + 1)";
    assert_false(is_recurrent("x > 0", in_body));
    assert_true(is_recurrent("x > 1000000000000", in_body));

    const char *in_guard = "while x > 0 or 1 / (x - 9) = 0 do x := x + 1";
    assert_false(is_recurrent("x > 0", in_guard));
    assert_true(is_recurrent_in((Dialect){.short_circuit = true}, "x > 0", in_guard));
}

TEST(a_set_must_be_kept_by_the_inner_loops) {
    assert_true(is_recurrent("x > 0", "while x > 0 do repeat x := x + 1 until x > y"));
    assert_false(is_recurrent("x > 0", "while x > 0 do repeat x := x - 1 until x < y"));
}

TEST(a_set_depends_on_the_rounding) {
    const Dialect truncating = {.division = DIVISION_TRUNCATE};
    const char *halving = "while x != 0 do x := x / 2";
    assert_true(is_recurrent("x < 0", halving));
    assert_false(is_recurrent_in(truncating, "x < 0", halving));
    const char *until_odd = "while x % 2 != 1 do x := x - 1";
    assert_false(is_recurrent("x < 0", until_odd));
    assert_true(is_recurrent_in(truncating, "x < 0", until_odd));
}

// ---- Random programs ----------------------------------------------------------------------------

typedef struct Census {
    size_t proved;
    size_t spared; // runs that end, but not on the fuel that they were given
} Census;

// The states share their sets. With hardly any fuel, those are put to the test at their very edges.
static void starve(Random *random, const ProgramOptions *options, Census *census) {
    enum { STATES = 24, ENOUGH_FUEL = 5000, LITTLE_FUEL = 4 };
    Text text = {0};
    random_program(random, options, &text);
    Dialect dialect = {.division = random_below(random, 2) ? DIVISION_FLOOR : DIVISION_TRUNCATE,
                       .short_circuit = random_below(random, 2)};
    Subject subject = subject_of(options->lis, dialect, text_string(&text));
    for (size_t i = 0; i < STATES; i++) {
        State start = {0};
        random_state(random, options, &start);
        // A few start far out, and so may take long to end.
        for (size_t j = 0; j < start.count && i % 8 == 7; j++)
            start.bindings[j].number = int_small((intptr_t)random_below(random, 4001) - 2000);
        Limits limits = limits_with_fuel(ENOUGH_FUEL);
        limits.max_bits = 2000;
        Outcome whole =
            evaluate_program(subject.program, subject.interpretation, &start, limits, NULL);
        limits.fuel = random_below(random, LITTLE_FUEL);
        Outcome starved = settled_outcome(&subject, &start, limits);
        if (starved.kind == OUTCOME_BOTTOM && outcome_is_defined(&whole))
            fail_msg("%s from %s ends, but is called bottom: %s", text_string(&text),
                     show_state(&start).text, text_string(&starved.message));
        census->proved += starved.kind == OUTCOME_BOTTOM && starved.proof == PROOF_RECURRENT_SET;
        census->spared += starved.kind == OUTCOME_UNKNOWN && outcome_is_defined(&whole);
        outcome_free(&starved);
        outcome_free(&whole);
        state_free(&start);
    }
    subject_free(&subject);
    text_free(&text);
}

TEST(a_run_that_ends_is_never_bottom_on_too_little_fuel) {
    enum { PROGRAMS = 120 };
    Random random = {7};
    Census census = {0};
    for (unsigned i = 0; i < PROGRAMS; i++) {
        ProgramOptions options = every_construct(i % 2);
        options.boundaries = false;
        options.flat_loop = i % 4 < 2;
        options.size = 4;
        options.division = i % 3 == 0;
        starve(&random, &options, &census);
    }
    print_message("%zu proved, %zu spared\n", census.proved, census.spared);
    assert_true(census.proved >= 100 && census.spared >= 100);
}
