// When a proof of ⊥ is looked for. With no fuel and no clock, a run that is not stopped never ends.
#include "reason/lookout.h"
#include "reason/z3/divergence.h"
#include "support/check.h"
#include "support/command.h"

#define FACT "y := 1; while x != 0 do (y := y * x; x := x - 1)"
#define COUNTDOWN "while x != 0 do x := x - 1"
#define UNLIMITED "--fuel", "none", "--timeout", "none"
// It ends, though its guard gives no sign of that.
#define FLAGGED "while done = 0 do (i := i + 1; if i > n then done := 1)"

typedef struct Seen {
    OutcomeKind kind;
    uint64_t iterations;
    uint64_t queries;
} Seen;

static Seen watch(const char *text, const char *bindings, Semantics semantics, uint64_t fuel) {
    Subject subject = subject_of(false, (Dialect){0}, text);
    const Language *language = subject.program->language;
    Evaluator *evaluator = language->prepare(subject.program, &(Interpretation){semantics});
    State start = state_of(bindings);
    Limits limits = limits_with_fuel(fuel);
    limits.looks = LOOKS_WITHIN;
    Outcome outcome = {0};
    lookout_evaluate(subject.recurrence, evaluator, 0, &start, &limits, NULL, &outcome);
    Seen seen = {outcome.kind, outcome.iterations, recurrence_queries(subject.recurrence)};
    outcome_free(&outcome);
    state_free(&start);
    language->free_evaluator(evaluator);
    subject_free(&subject);
    return seen;
}

static Seen watch_closures(const char *text, const char *bindings) {
    return watch(text, bindings, SEMANTICS_DENOTATIONAL, DEFAULT_FUEL);
}

TEST(each_semantics_is_stopped_early_and_always_at_the_same_iteration) {
    for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++) {
        Seen seen = watch(FACT, "x=-1", semantics, 50000);
        assert_int_equal(seen.kind, OUTCOME_BOTTOM);
        assert_in_range(seen.iterations, 1001, 10000);
        assert_int_equal(watch(FACT, "x=-1", semantics, 90000).iterations, seen.iterations);
    }
    assert_in_range(watch_closures("while x > 0 do x := x * x", "x=2").iterations, 1, 23);
}

TEST(divergence_that_shows_late_is_found_by_a_later_look) {
    Seen seen = watch_closures(FLAGGED "; " COUNTDOWN, "n=10000000 x=-1");
    assert_int_equal(seen.kind, OUTCOME_BOTTOM);
    seen = watch_closures("while i < 10000000 do i := i + 1; " FACT, "x=-1");
    assert_int_equal(seen.kind, OUTCOME_BOTTOM);
    assert_in_range(seen.iterations, 10000000, 10100000);
}

TEST(runs_that_are_short_or_make_headway_never_start_the_solver) {
    static const char *const cases[][2] = {
        {FLAGGED, "n=10000"},
        {FACT, "x=10000"},
        {"while i * i < n do (j := 0; while j < 1000 do j := j + 1; i := i + 1)", "n=100000000"},
        {"repeat (x := x - 1; y := 3 * y) until x = 0", "x=30000 y=1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Seen seen = watch_closures(cases[i][0], cases[i][1]);
        assert_int_equal(seen.kind, OUTCOME_VALUE);
        assert_int_equal(seen.queries, 0);
    }
}

TEST(a_search_that_fails_is_paid_for_before_the_next) {
    Seen once = watch(FLAGGED, "n=400000", SEMANTICS_BIG_STEP, DEFAULT_FUEL);
    Seen longer = watch(FLAGGED, "n=1200000", SEMANTICS_BIG_STEP, DEFAULT_FUEL);
    assert_int_equal(longer.kind, OUTCOME_VALUE);
    assert_int_equal(longer.iterations, 1200001);
    assert_in_range(longer.queries, 1, once.queries + 2);
}

TEST(fuel_is_still_the_limit) {
    assert_int_equal(watch(FACT, "x=-1", SEMANTICS_DENOTATIONAL, 1000).iterations, 1000);
    Seen seen = watch(FLAGGED, "n=9000000", SEMANTICS_DENOTATIONAL, 8000000);
    assert_int_equal(seen.kind, OUTCOME_UNKNOWN);
    assert_int_equal(seen.iterations, 8000000);
}

TEST(no_command_waits_for_a_limit) {
    static const char *const commands[] = {"run", "denote", "derive", "trace"};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        assert_status(KLEENE(commands[i], "-e", FACT, "x=-1", UNLIMITED), 4);
    assert_status(KLEENE("trace", "-e", FACT, "x=-1", "--max-steps", "10", UNLIMITED), 4);
    assert_status(KLEENE("equiv", "-e", FACT, "-e", "skip", "x=-1", UNLIMITED), 1);
    assert_status(KLEENE("equiv", "-e", FACT, "-e", "skip", "x=-3..-1", UNLIMITED), 1);
    assert_contains(KLEENE("approx", "-e", FACT, "x=-20..20", UNLIMITED).out, "has converged");
    assert_contains(
        KLEENE_READING(":set fuel none\n:set timeout none\nx := -1\n" FACT "\n", "repl").out,
        "x < 0 holds for ever");
}

TEST(a_grid_that_pauses_in_vain_gives_the_same_on_any_threads) {
    const char *mixed =
        "y := 1; while d = 0 do (i := i + 1; y := y * i; if i = 200 * n then d := 1); y := 0";
    Ran alone = KLEENE("run", "-e", mixed, "n=-3..45", "--jobs", "1", "--json");
    assert_int_equal(count_occurrences(alone.out, "recurrent-set"), 4);
    assert_int_equal(count_occurrences(alone.out, "\"value\""), 45);
    assert_string_equal(KLEENE("run", "-e", mixed, "n=-3..45", "--jobs", "3", "--json").out,
                        alone.out);
}

TEST(compare_agrees_where_bottom_is_proved_and_counts_those_states) {
    assert_string_equal(KLEENE("compare", "-e", COUNTDOWN, "x=-1", "--json").out,
                        "{\"verdict\":\"agree\",\"states\":1,\"by_proof\":1}\n");
    Ran grid = KLEENE("compare", "-e", FACT, "x=-3..3", UNLIMITED);
    assert_answer(grid, 0, "On 3 states this rests on a proof of ⊥");
    assert_status(KLEENE("compare", "-e", COUNTDOWN, "x=-3..30", "--fuel", "10"), 5);
}

TEST(only_a_trace_that_cannot_end_is_cut) {
    Ran endless = KLEENE("trace", "-e", COUNTDOWN, "x=-1");
    assert_contains(endless.out, "Cut after 100 steps");
    assert_contains(KLEENE("trace", "-e", COUNTDOWN, "x=-1", "--json").err, "cut after 100 steps");
    assert_contains(KLEENE("trace", "-e", COUNTDOWN, "x=-1", "--max-steps", "700").out,
                    "Cut after 700 steps");
    assert_null(strstr(KLEENE("trace", "-e", COUNTDOWN, "x=-1", "--fuel", "200").out, "Cut"));
    assert_null(strstr(KLEENE("trace", "-e", COUNTDOWN, "x=200").out, "Cut"));
    const char *then_bottom = COUNTDOWN "; bottom";
    assert_null(strstr(KLEENE("trace", "-e", then_bottom, "x=200").out, "Cut"));
}
