// The closures of procedures, arrays and the mathematics: at the limits, and as numbers grow.
#include <stdatomic.h>

#include "imp/language.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/evaluate.h"

static void assert_under(Limits limits, const char *text, const char *expected) {
    Program *program = parse_text(&imp_language, text);
    Outcome outcome = evaluate_program(program, (Interpretation){0}, &(State){0}, limits, NULL);
    assert_outcome(&outcome, expected);
    outcome_free(&outcome);
    free_parsed(program);
}

static void assert_means(const char *text, const char *expected) {
    assert_under(limits_with_fuel(DEFAULT_FUEL), text, expected);
}

#define SUM "fun sum(n) { if n = 0 then return 0; return n + sum(n - 1) } "

TEST(recursion_goes_exactly_as_deep_as_the_limit) {
    assert_means(SUM "x := sum(999999)", "x=499999500000");
    assert_means(SUM "x := sum(1000000)", "unknown: depth");
    assert_means("proc p is call q end proc q is call p end call p", "unknown: depth");

    // With so few bits, nothing runs on words.
    Limits limits = limits_with_fuel(DEFAULT_FUEL);
    limits.max_bits = 48;
    assert_under(limits, SUM "x := sum(999999)", "x=499999500000");
    assert_under(limits, SUM "x := sum(1000000)", "unknown: depth");
}

TEST(each_recursive_call_spends_one_unit_of_fuel) {
    assert_under(limits_with_fuel(5001), SUM "x := sum(5000)", "x=12502500");
    assert_under(limits_with_fuel(5000), SUM "x := sum(5000)", "unknown: fuel");
}

TEST(calls_that_spend_no_fuel_can_still_be_interrupted) {
    Text text = {0};
    text_append(&text, "fun f0(n) { return n + 1 }\n");
    for (int i = 1; i <= 60; i++)
        text_format(&text, "fun f%d(n) { return f%d(f%d(n)) }\n", i, i - 1, i - 1);
    text_append(&text, "x := f60(0)");
    atomic_bool stop = true;
    Limits limits = limits_with_fuel(DEFAULT_FUEL);
    limits.interrupt = &stop;
    assert_under(limits, text_string(&text), "unknown: interrupt");
    text_free(&text);
}

TEST(what_would_be_huge_stays_within_the_limits) {
    assert_means("a[10^18] := 1; x := a[10^18] + a[10^30]", "a=[1000000000000000000: 1] x=1");
    assert_means("x := 2 ^ 10^12", "unknown: size");
    assert_means("x := (10^9)!", "unknown: size");
    assert_means("while true do (n := n + 1; if n = 99 then x := 2 ^ 10^12)", "unknown: size");
    assert_means("x := 2^(2^25); while true do (a[i] := x + i; i := i + 1)", "unknown: size");
}

TEST(arrays_are_values_on_words_too) {
    assert_means("while i < 100 do (b := a; a[i % 2] := i; i := i + 1)",
                 "a=[0: 98, 1: 99] b=[0: 98, 1: 97] i=100");
    assert_means("while i < 100 do (r := m[1]; m[1][i % 2] := i; i := i + 1); m := [[0]]",
                 "i=100 m=[[0]] r=[0: 98, 1: 97]");
    assert_means("while i < 101 do (a[3] := i % 2; i := i + 1)", "a=[:] i=101");
    assert_means("a := [1, 2, 3]; while true do (s := s + a[i]; i := i + 1)", "error: index");
}

TEST(a_cycle_within_an_array_is_found) {
    assert_means("while true do a[900] := (a[900] + 1) % 77", "bottom: cycle");
}

static const char *const growing[] = {
    // A total that crosses a limb's edge in both directions, and the edge of words.
    "s := 2^64 - 500; while i < 400 do (if i < 200 then s := s + i else s := s - i; i := i + 1)",
    "s := 2^62 + 5000; while i < 400 do (s := s - i; t := -s; t := i * i + t; i := i + 1)",
    // Large only within a command, within an iteration, or within an array.
    "x := 3; while i < 300 do (x := x * x % (2^61 - 1) + 1; i := i + 1)",
    "x := 3; while i < 300 do (t := x * x; x := t % (2^61 - 1) + 1; t := 0; i := i + 1)",
    "a[1] := 1; while i < 300 do (a[i + 2] := a[i] + a[i + 1]; s := s + a[i] % 7; i := i + 1)",
    "b := 1; while i < 300 do (t := a + b; a := b; b := t; i := i + 1)",
    // Large arguments and results.
    ("fun f(n) { if n < 2 then return 1; return n * f(n - 1) } "
     "while i < 90 do (s := s + f(i % 30) % 1009; i := i + 1)"),
    "fun f(n) { return n % 1009 } while i < 200 do (s := s + f(i ^ 11); i := i + 1)",
    ("procedure p(n; q, r) begin q := n ^ 11; r := n + 1 end "
     "while i < 200 do (p(i; x, i); s := s + x % 9; x := 0)"),
    // Large now and then.
    "while i < 3000 do (if i % 100 = 0 then x := 2^80; x := x / 4 + i; i := i + 1)",
};

static Outcome outcome_of(const Program *program, Semantics semantics) {
    return evaluate_program(program, (Interpretation){.semantics = semantics}, &(State){0},
                            limits_with_fuel(DEFAULT_FUEL), NULL);
}

TEST(loops_that_outgrow_words_agree_with_the_rules_whichever_allocation_fails) {
    for (size_t i = 0; i < COUNT_OF(growing); i++) {
        Program *program = parse_text(&imp_language, growing[i]);
        Outcome rules = outcome_of(program, SEMANTICS_BIG_STEP);
        assert_int_equal(rules.kind, OUTCOME_VALUE);
        bool failed = true;
        for (size_t successes = 0; failed; successes++) {
            allocation_fail_after(successes);
            Outcome ours = outcome_of(program, SEMANTICS_DENOTATIONAL);
            failed = allocation_failed();
            if (failed ? ours.limit != LIMIT_MEMORY
                       : !outcome_same(&ours, &rules) || ours.iterations != rules.iterations)
                fail_msg("%s\ngave %s", growing[i], show_outcome(&ours).text);
            outcome_free(&ours);
        }
        outcome_free(&rules);
        free_parsed(program);
    }
}
