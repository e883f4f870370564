#include <stdio.h>

#include "reason/z3/divergence.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/command.h"

#define COUNTDOWN "while not (x = 0) do x := x - 1"
#define BELOW_ZERO "x < 0 holds for ever in loop 1"

static Subject imp_subject(const char *text) {
    return subject_of(false, (Dialect){0}, text);
}

static Shown show_in(bool lis, const char *text, const char *bindings) {
    Subject subject = subject_of(lis, (Dialect){0}, text);
    Shown shown = show_settled(&subject, bindings, quick_limits(1000));
    subject_free(&subject);
    return shown;
}

static Shown show_imp(const char *text, const char *bindings) {
    return show_in(false, text, bindings);
}

// ---- Reasons ------------------------------------------------------------------------------------

TEST(the_reason_is_what_a_person_would_write) {
    assert_shown(show_imp(COUNTDOWN, "x=-1"), BELOW_ZERO);
    assert_shown(show_imp("y := 1; while x != 0 do (y := y * x; x := x - 1)", "x=-1"), BELOW_ZERO);
    assert_shown(show_imp("while x > 0 do x := x + y", "x=5 y=2"),
                 "x > 0 and y >= 0 holds for ever in loop 1");
    assert_shown(show_imp("while x != 0 do x := -2 * x", "x=1"), "x != 0 holds for ever in loop 1");
    assert_shown(show_imp("while x != 0 do x := x - 2", "x=99999"),
                 "x % 2 = 1 holds for ever in loop 1");
    assert_shown(show_imp("while true do x := x + 1", ""), "loop 1 has no way out");
}

TEST(the_reason_does_not_echo_how_far_the_run_got) {
    assert_shown(show_imp("while x > 0 do if i < 10 then (i := i + 1; x := x - 1) "
                          "else (i := 0; x := x + 11)",
                          "x=500"),
                 "x > 0 and x + i >= 11 holds for ever in loop 1");
}

TEST(the_reason_says_if_the_set_is_reached_only_later) {
    assert_shown(show_imp("while x != 0 do x := x - 2", "x=5"), "eventually " BELOW_ZERO);
}

TEST(the_reason_names_the_loops) {
    assert_shown(show_imp("while i < 3 do (while x != 0 do x := x - 1; i := i + 1)", "x=-1"),
                 "eventually x < 0 holds for ever in loop 2");
    assert_shown(show_imp("while n > 0 do (j := n; while j > 0 do j := j - 1; n := n + 1)", "n=1"),
                 "n > 0 holds for ever in loop 1, with j > 0 and n >= 0 in loop 2");
    assert_shown(show_imp("while i < 99999 do i := i + 1; while i != 0 do i := i + 1", ""),
                 "the run stays for ever in loops 1 and 2, with i > 0 in loop 2");
    assert_shown(show_imp("while true do (x := x + 1; if x = 99999 then bottom)", ""),
                 "loop 1 has no way out, unless the run reaches `bottom`");
}

TEST(the_outcome_points_at_the_loop_and_keeps_its_counts) {
    Subject subject = imp_subject("while i < 2 do i := i + 1; " COUNTDOWN);
    State start = state_of("x=-1");
    Outcome outcome = settled_outcome(&subject, &start, quick_limits(50));
    assert_outcome(&outcome, "bottom: recurrent-set");
    assert_int_equal(outcome.span.start, subject.program->loops[1].header.start);
    assert_int_equal(outcome.iterations, 50);
    outcome_free(&outcome);
    state_free(&start);
    subject_free(&subject);
}

// ---- What ends far away -------------------------------------------------------------------------

TEST(an_end_beyond_any_fuel_is_still_an_end) {
    static const char *const texts[] = {
        "while x != 1000000000000000000000000 do x := x + 1",
        "while true do (x := x + 1; y := 1 / (x - 1000000000000))",
        "while y = 0 do (x := x + 1; if x * x = 1000000000000000000000000 then y := 1)",
        "while x % 1000000007 != 1000000006 do x := x + 1",
        "while y = 0 do (while x < 1000000000000 do x := x + 1; y := 1)",
        "while x < 1000000000000 do x := x + 1; while x < 0 do x := x - 1",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_shown(show_imp(texts[i], ""), "unknown: fuel");
}

TEST(a_set_is_not_reused_where_a_variable_is_unset) {
    Subject subject =
        subject_of(true, (Dialect){0}, "while x != 0 { x = x - 1; if x < -99999 { y = u } }");
    assert_shown(show_settled(&subject, "x=-1 u=0", quick_limits(10)), BELOW_ZERO);
    assert_shown(show_settled(&subject, "x=-1", quick_limits(10)), "unknown: fuel");
    subject_free(&subject);
}

TEST(a_declaration_resets_only_what_is_unset) {
    const char *text =
        "while x > 0 { x = x + 1; if x > 99999 { int u; u = u + 1; if u > 1 { x = 0 } } }";
    assert_shown(show_in(true, text, "x=1"), "unknown: fuel");
}

TEST(a_loop_alone_is_not_followed_by_the_rest) {
    Subject subject = imp_subject("while x < 99999 do x := x + 1; while true do x := x + 1");
    assert_shown(show_settled(&subject, "", quick_limits(10)),
                 "the run stays for ever in loops 1 and 2");
    subject.interpretation = (Interpretation){.loop = 1, .alone = true, .approximant = FIXED_POINT};
    assert_shown(show_settled(&subject, "", quick_limits(10)), "unknown: fuel");
    subject.interpretation.loop = 2;
    assert_shown(show_settled(&subject, "", quick_limits(10)), "loop 2 has no way out");
    subject_free(&subject);
}

// ---- Limits -------------------------------------------------------------------------------------

TEST(each_semantics_and_each_limit_leads_to_the_proof) {
    for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++) {
        Subject subject = imp_subject("while x < 0 do x := -(x * x) - 1");
        subject.interpretation.semantics = semantics;
        assert_shown(show_settled(&subject, "x=-1", quick_limits(0)), BELOW_ZERO);
        assert_shown(show_settled(&subject, "x=-1", quick_limits(UNLIMITED_FUEL)), BELOW_ZERO);
        subject_free(&subject);
    }
    Subject subject = imp_subject(COUNTDOWN);
    State start = state_of("x=-1");
    Limits limits = quick_limits(UNLIMITED_FUEL);
    Outcome timed_out = {.kind = OUTCOME_UNKNOWN, .limit = LIMIT_TIME, .iterations = 1000};
    recurrence_settle(subject.recurrence, &subject.interpretation, &start, &limits, &timed_out);
    assert_string_equal(text_string(&timed_out.message), BELOW_ZERO);
    outcome_free(&timed_out);
    state_free(&start);
    subject_free(&subject);
}

TEST(a_run_that_is_decided_costs_nothing) {
    static const char *const starts[] = {"x=5", "x=5 y=1", "x=5 y=2", "x=5 y=3"};
    Subject subject = imp_subject(COUNTDOWN "; if y = 1 then x := 1 / x; if y = 2 then bottom; "
                                            "while y = 3 do skip");
    Limits limits = quick_limits(DEFAULT_GRID_FUEL);
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        State start = state_of(starts[i]);
        Outcome outcome =
            evaluate_program(subject.program, subject.interpretation, &start, limits, NULL);
        size_t before = allocation_count();
        recurrence_settle(subject.recurrence, &subject.interpretation, &start, &limits, &outcome);
        assert_int_equal(allocation_count(), before);
        outcome_free(&outcome);
        state_free(&start);
    }
    assert_int_equal(recurrence_queries(subject.recurrence), 0);
    subject_free(&subject);
}

static void assert_gives_up_under(Limits limits) {
    Subject subject = imp_subject(COUNTDOWN);
    State start = state_of("x=-1");
    Outcome outcome =
        evaluate_program(subject.program, subject.interpretation, &start, quick_limits(10), NULL);
    recurrence_settle(subject.recurrence, &subject.interpretation, &start, &limits, &outcome);
    assert_outcome(&outcome, "unknown: fuel");
    assert_true(recurrence_queries(subject.recurrence) <= 1);
    assert_shown(show_settled(&subject, "x=-1", quick_limits(10)), BELOW_ZERO);
    outcome_free(&outcome);
    state_free(&start);
    subject_free(&subject);
}

TEST(the_search_obeys_the_clock_and_the_interrupt) {
    Limits limits = quick_limits(10);
    limits.seconds = 1e-9;
    assert_gives_up_under(limits);
    static const atomic_bool interrupt = true;
    limits.seconds = 0;
    limits.interrupt = &interrupt;
    assert_gives_up_under(limits);
}

TEST(a_loop_too_large_to_reason_about_is_unknown) {
    Text text = {0};
    text_append(&text, "while v0 >= 0 do (");
    for (int i = 0; i < 100; i++)
        text_format(&text, "v%d := v%d + 1; ", i, i + 1);
    text_append(&text, "v100 := v100 + 1)");
    Subject subject = imp_subject(text_string(&text));
    assert_shown(show_settled(&subject, "", quick_limits(10)), "unknown: fuel");
    assert_int_equal(recurrence_queries(subject.recurrence), 0);
    subject_free(&subject);
    text_free(&text);
}

TEST(a_failed_allocation_is_unknown) {
    bool failed = true;
    for (size_t successes = 0; failed; successes++) {
        Subject subject = imp_subject(COUNTDOWN);
        State start = state_of("x=-1");
        Limits limits = quick_limits(10);
        Outcome outcome =
            evaluate_program(subject.program, subject.interpretation, &start, limits, NULL);
        allocation_fail_after(successes);
        recurrence_settle(subject.recurrence, &subject.interpretation, &start, &limits, &outcome);
        failed = allocation_failed();
        assert_outcome(&outcome, failed ? "unknown: memory" : "bottom: recurrent-set");
        outcome_free(&outcome);
        state_free(&start);
        subject_free(&subject);
    }
}

// ---- Grids --------------------------------------------------------------------------------------

TEST(a_grid_reuses_its_sets_and_soon_stops_asking_in_vain) {
    Subject subject = imp_subject(COUNTDOWN);
    for (int x = 4000; x >= -3000; x--) {
        char start[32];
        (void)snprintf(start, sizeof start, "x=%d", x);
        const char *expected = x < 0 ? BELOW_ZERO : x <= 10 ? "x=0" : "unknown: fuel";
        assert_shown(show_settled(&subject, start, quick_limits(10)), expected);
    }
    assert_true(recurrence_queries(subject.recurrence) < 500);
    subject_free(&subject);
}

TEST(a_set_does_not_speak_for_another_call_of_its_procedure) {
    Subject subject = imp_subject("procedure p(val n) is while n > 0 do n := n - 1 end "
                                  "if x = 0 then while true do (y := y + 1; p(50)) else p(5000)");
    assert_contains(show_settled(&subject, "x=0", quick_limits(100)).text, "no way out");
    assert_shown(show_settled(&subject, "x=1", quick_limits(100)), "unknown: fuel");
    subject_free(&subject);
}

TEST(a_grid_prints_the_same_on_any_number_of_threads) {
    const char *text = "while x != y do (x := x + 2; y := y - k)";
    Ran one = KLEENE("run", "-e", text, "k=-3..2", "x=-6..6", "y=-3000..-2995", "--fuel", "500",
                     "--timeout", "none", "--jobs", "1");
    Ran many = KLEENE("run", "-e", text, "k=-3..2", "x=-6..6", "y=-3000..-2995", "--fuel", "500",
                      "--timeout", "none", "--jobs", "5");
    assert_contains(one.out, "holds for ever");
    assert_contains(one.out, "unknown (fuel)");
    assert_string_equal(one.out, many.out);
}

TEST(run_and_approx_report_the_proof) {
    Ran ran = KLEENE("run", "-e", COUNTDOWN, "x=-1", "--fuel", "1000", "--timeout", "none");
    assert_answer(ran, 4, "⊥ because " BELOW_ZERO);
    ran = KLEENE("approx", "-e", COUNTDOWN, "x=-2..2", "--json", "--timeout", "none");
    assert_contains(ran.out, "\"proof\":\"recurrent-set\"");
    assert_contains(ran.out, "\"converged\":true");
}
