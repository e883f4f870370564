// `fixpoint` on all states.
#include "imp/language.h"
#include "reason/fixed_point.h"
#include "reason/samples.h"
#include "support/check.h"
#include "support/command.h"

#define COUNTDOWN "while not (x = 0) do x := x - 1"

static void assert_verdict(const char *loop, const char *candidate, int status, const char *part) {
    Ran ran =
        KLEENE("fixpoint", "--json", "--timeout=none", "--depth=4", "-e", loop, "-e", candidate);
    if (ran.status != status || !strstr(ran.out, part))
        fail_msg("%s\n%s\n%s%s", loop, candidate, ran.out, ran.err);
}

TEST(the_countdown_has_many_fixed_points_and_one_least) {
    assert_verdict(COUNTDOWN, "if 0 <= x then x := 0 else bottom", 0,
                   "{\"verdict\":\"least\",\"scope\":\"all\",\"ranking\":\"x\"}");
    assert_verdict(COUNTDOWN, "x := 0", 1,
                   "{\"verdict\":\"fixed-not-least\",\"scope\":\"all\",\"witness\":{\"x\":\"-1\"}");
    assert_verdict(COUNTDOWN, "x := 1", 1,
                   "{\"verdict\":\"not-fixed\",\"scope\":\"all\",\"witness\":{\"x\":\"0\"}");
    assert_verdict(COUNTDOWN, "if 0 <= x then x := 0 else x := 1 / 0", 1, "fixed-not-least");
    assert_verdict(COUNTDOWN, "if 0 <= x and 3 * x < 99999 then x := 0 else bottom", 1,
                   "\"witness\":{\"x\":\"33333\"}");
}

TEST(leastness_is_shown_by_a_ranking_function) {
    static const char *const cases[][3] = {
        {"while i < n do i := i + 1", "if i < n then i := n", "\"n - i\""},
        {"while x != 0 do if x > 0 then x := x - 1 else x := x + 1", "x := 0", "\"abs(x)\""},
        {"while x > 0 do x := x / 2", "if x > 0 then x := 0", "\"x\""},
        {"while x > 0 do (s := s + x; x := x - 1)",
         "if x > 0 then (s := s + x * (x + 1) / 2; x := 0)", "\"x\""},
        {"while x >= y do (x := x - y; q := q + 1)",
         "if x >= y then (if y > 0 then (q := q + x / y; x := x % y) else bottom)", "\"ranking\""},
        {"while x > 0 or y > 0 do if x > 0 then x := x - 1 else y := y - 1",
         "if x > 0 then x := 0; if y > 0 then y := 0", "\"(x, y)\""},
        {"repeat x := x - 1; y := 1 / x until false", "if x > 0 then x := 1 / 0 else bottom",
         "\"ranking\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_verdict(cases[i][0], cases[i][1], 0, cases[i][2]);
}

TEST(a_rank_may_combine_variables) {
    assert_verdict(
        "while x > 0 and y > 0 do (t := x - 1; x := y; y := t; if t = 0 then t := 1 / 0)",
        "if x > 0 and y > 0 then x := 1 / 0", 0, "\"x + y\"");
}

TEST(leastness_that_nobody_knows_is_left_open) {
    assert_verdict("while x > 1 do if x % 2 = 0 then x := x / 2 else x := 3 * x + 1",
                   "if x > 1 then x := 1", 5, "\"verdict\":\"fixed\"");
}

// The solver sees a difference, as it does not know that t % a = 0. The engine cannot run Γ(f).
TEST(an_unfolding_that_was_not_run_differs_from_nothing) {
    const char *loop =
        "while x > 0 do (if b > 0 then (while b != 0 do (t := a; a := b; b := t % b); "
        "y := t % a); t := 0; a := 0; x := 0; print 1)";
    Ran ran =
        KLEENE("fixpoint", "--timeout=none", "--depth=1", "-e", loop, "-e",
               "if x > 0 then (if b > 0 then (y := 0; b := 0); t := 0; a := 0; x := 0; print 1)");
    assert_status(ran, 5);
    assert_verdict("while x > 0 do (print 1; x--)", "if x > 0 then (print 1; x := 0)", 1,
                   "\"outcomes\":{\"loop\":{\"outcome\":\"value\"");
}

TEST(a_body_may_hold_another_loop) {
    const char *nested = "while x > 0 do (y := x; while y > 0 do y := y - 1; x := x - 1)";
    assert_verdict(nested, "if x > 0 then (x := 0; y := 0)", 0, "\"least\"");
    assert_verdict(nested, "if x > 0 then x := 0", 1, "\"not-fixed\"");
}

TEST(unset_variables_count) {
    const char *loop = "while x > 0 { x = x - 1; y = y + 1 }";
    Ran right = KLEENE("fixpoint", "--lang=lis", "--timeout=none", "-e", loop, "-e",
                       "if x > 0 { y = y + x; x = 0 }");
    assert_status(right, 0);
    Ran wrong = KLEENE("fixpoint", "--lang=lis", "--timeout=none", "-e", loop, "-e",
                       "y = y + (x > 0 ? x : 0); if x > 0 { x = 0 }");
    assert_answer(wrong, 1, "with nothing else set");
}

TEST(the_examples_candidates_get_the_verdicts_that_they_state) {
    assert_status(KLEENE("fixpoint", "examples/countdown.imp", "examples/countdown_least.imp",
                         "--timeout=none"),
                  0);
    Ran ran = KLEENE("fixpoint", "examples/countdown.imp", "examples/countdown_total.imp",
                     "--timeout=none");
    assert_contains(ran.out, "fixed-not-least");
    assert_status(
        KLEENE("fixpoint", "examples/sum.imp", "examples/sum_closed.imp", "--timeout=none"), 0);
}

// ---- Against a grid -----------------------------------------------------------------------------

// Γ(f) is written out as a program here, which the product does not do.
static void check_verdict(Random *random, const Sample *loop, const Sample *candidate,
                          const Sample *unfolded, unsigned *met) {
    Pair pair;
    Pair fixedness;
    assert_true(pair_init(&pair, loop->program, 1, candidate->program));
    assert_true(pair_init(&fixedness, unfolded->program, 0, candidate->program));
    Limits limits = small_limits();
    Assessment assessment = assess_candidate(&pair, 2, &limits);
    Fixedness verdict = assessment.verdict;
    met[verdict]++;
    if (verdict == FIXED_LEAST)
        assert_grid_agrees(random, &pair);
    if (verdict <= FIXED_NOT_LEAST)
        assert_grid_agrees(random, &fixedness);
    if (verdict == FIXED_NOT || verdict == FIXED_NOT_LEAST) {
        const State *start = &assessment.finding.witness.start;
        const Program *other = verdict == FIXED_NOT ? unfolded->program : loop->program;
        Outcome theirs =
            evaluate_program(other, (Interpretation){0}, start, limits_with_fuel(9999), NULL);
        Outcome ours =
            evaluate_program(candidate->program, (Interpretation){0}, start, limits, NULL);
        assert_true(verdict == FIXED_NOT
                        ? pair_agreement(&pair, &theirs, &ours) == DISAGREE
                        : outcome_is_defined(&ours) && !outcome_is_defined(&theirs));
        outcome_free(&theirs);
        outcome_free(&ours);
    }
    assessment_free(&assessment);
    pair_free(&pair);
    pair_free(&fixedness);
}

// Counting loops, with their closed forms, slips in those, and other values where they never end.
TEST(verdicts_never_contradict_a_grid) {
    static const char *const elsewhere[] = {"bottom", "x := 0; y := 0", "x := 1 / 0", "skip"};
    Random random = {11};
    unsigned met[FIXED_NOT + 1] = {0};
    for (unsigned i = 0; i < ROUNDS / 2; i++) {
        Sample base = {.language = &imp_language, .dialect.division = 1 + random_below(&random, 2)};
        unsigned end = random_below(&random, 3);
        unsigned step = 1 + random_below(&random, 3);
        unsigned gain = random_below(&random, 3);
        Sample body = sample_like(&base, "x := x - %u; y := y + %u", step, gain);
        Sample loop = sample_like(&base, "while x != %u do (%s)", end, text_string(&body.text));
        Sample right = sample_like(&base,
                                   "if x >= %u and (x - %u) %% %u = 0 then (y := y + (x - %u) / %u "
                                   "* %u; x := %u) else (%s)",
                                   end, end, step, end, step, gain, end,
                                   elsewhere[random_below(&random, COUNT_OF(elsewhere))]);
        Sample candidate = i % 2 == 0 ? sample_mutant(&random, &right)
                                      : sample_like(&base, "%s", text_string(&right.text));
        Sample unfolded = sample_like(&base, "if x != %u then (%s; %s)", end,
                                      text_string(&body.text), text_string(&candidate.text));
        check_verdict(&random, &loop, &candidate, &unfolded, met);
        Sample *all[] = {&body, &loop, &right, &candidate, &unfolded};
        for (size_t j = 0; j < COUNT_OF(all); j++)
            sample_free(all[j]);
    }
    assert_true(met[FIXED_LEAST] > 0 && met[FIXED_NOT_LEAST] > 0 && met[FIXED_NOT] > 0);
}
