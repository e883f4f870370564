// The checks are only worth having if they can fail, so here they meet a semantics that is wrong.

#include "cli/programs.h"
#include "imp/language.h"
#include "query/reply.h"
#include "semantics/chain.h"
#include "support/check.h"
#include "support/command.h"
#include "support/evaluate.h"

typedef void Fault(const Interpretation *interpretation, intptr_t x, Outcome *outcome);

static Fault *fault;

static void evaluate_wrongly(Evaluator *evaluator, size_t item, const State *start,
                             const Limits *limits, const Observer *observer, Outcome *outcome) {
    imp_language.evaluate(evaluator, item, start, limits, observer, outcome);
    fault(&evaluator->interpretation, int_small_value(state_find(start, "x")->number), outcome);
}

static Program *faulty_factorial(Fault *chosen) {
    static Language language;
    language = imp_language;
    language.evaluate = evaluate_wrongly;
    fault = chosen;
    Program *program = parse_text(&imp_language, FACTORIAL);
    program->language = &language;
    return program;
}

// ---- compare ------------------------------------------------------------------------------------

static bool keep(void *text, const char *bytes, size_t length) {
    text_append_bytes(text, bytes, length);
    return true;
}

// `kleene compare` on x=0..9, in this process. Valid until the next call.
static Ran compare_with(Fault *chosen, Format format) {
    static Text answer;
    text_truncate(&answer, 0);
    Program *program = faulty_factorial(chosen);
    Request request = {.front = {.context = &answer, .write = keep},
                       .options.given = format == FORMAT_JSON ? OPTION(JSON) : 0,
                       .program = program,
                       .limits = limits_with_fuel(100),
                       .jobs = 2};
    assert_int_equal(grid_add_range(&request.grid, "x", int_small(0), int_small(9)), RANGE_ADDED);
    reply_begin(&request);
    Status status = reply_end(&request, compare_command.run(&request));
    grid_free(&request.grid);
    free_parsed(program);
    return (Ran){(int)status, text_string(&answer), ""};
}

static Semantics culprit;

static void a_wrong_value(const Interpretation *interpretation, intptr_t x, Outcome *outcome) {
    if (interpretation->semantics == culprit && (x == 4 || x == 8))
        outcome->message.failed = !state_set(&outcome->state, "y", int_small(25));
}

TEST(compare_catches_a_wrong_value_in_any_semantics) {
    for (culprit = 0; culprit < SEMANTICS_COUNT; culprit++) {
        Ran ran = compare_with(a_wrong_value, FORMAT_JSON);
        assert_answer(ran, 1, "{\"verdict\":\"disagree\",\"states\":10,\"disagree\":2,");
        assert_contains(ran.out, "\"witness\":{\"x\":\"4\"}");
    }
    culprit = SEMANTICS_BIG_STEP;
    assert_contains(compare_with(a_wrong_value, FORMAT_TEXT).out,
                    "differ on 2 of 10 states\n"
                    "The first difference is from x=4:\n"
                    "  denotational  {x ↦ 0, y ↦ 24}\n"
                    "  big-step      {x ↦ 0, y ↦ 25}\n"
                    "  small-step    {x ↦ 0, y ↦ 24}\n");
}

static void a_false_bottom_after_a_limit(const Interpretation *interpretation, intptr_t x,
                                         Outcome *outcome) {
    if (interpretation->semantics == SEMANTICS_BIG_STEP && x >= 2)
        outcome_set_unknown(outcome, LIMIT_TIME);
    if (interpretation->semantics == SEMANTICS_SMALL_STEP && x == 7)
        outcome_set_bottom(outcome, PROOF_CYCLE, (Span){0}, "of a fault");
}

TEST(a_limit_does_not_hide_a_difference) {
    Ran ran = compare_with(a_false_bottom_after_a_limit, FORMAT_JSON);
    assert_answer(ran, 1, "\"disagree\":1,\"inconclusive\":7,\"witness\":{\"x\":\"7\"}");
}

// ---- The chain ----------------------------------------------------------------------------------

static ChainFinding check_chain_with(Fault *chosen) {
    Program *program = faulty_factorial(chosen);
    State start = state_of("x=3");
    Limits limits = limits_with_fuel(100);
    Outcome limit = evaluate_program(program, chain_interpretation(1, false), &start, limits, NULL);
    ChainCheck check = {.program = program, .loop = 1};
    ChainFinding finding = chain_check(&check, &start, &limits, &limit);
    chain_check_free(&check);
    outcome_free(&limit);
    state_free(&start);
    free_parsed(program);
    return finding;
}

static void nothing_wrong(const Interpretation *interpretation, intptr_t x, Outcome *outcome) {
    (void)interpretation, (void)x, (void)outcome;
}

static void a_miscount(const Interpretation *interpretation, intptr_t x, Outcome *outcome) {
    (void)x;
    outcome->unfoldings += !interpretation->literal;
}

static void a_fall(const Interpretation *interpretation, intptr_t x, Outcome *outcome) {
    if (interpretation->literal && interpretation->approximant == (uint64_t)x + 2)
        outcome_set_bottom(outcome, PROOF_APPROXIMANT, (Span){0}, "of a fault");
}

TEST(the_literal_chain_catches_a_miscount_and_a_fall) {
    assert_int_equal(check_chain_with(nothing_wrong), CHAIN_SOUND);
    assert_int_equal(check_chain_with(a_miscount), CHAIN_DIFFERS);
    assert_int_equal(check_chain_with(a_fall), CHAIN_FALLS);
}
