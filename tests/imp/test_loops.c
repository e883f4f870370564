// Fuel, long runs and proofs of ⊥, in all three semantics.
#include "imp/cases.h"

static Case fuelled(const Language *language, const char *text, uint64_t fuel) {
    return (Case){.language = language, .text = text, .fuel = fuel};
}

static void expect_iterations(const Language *language, const char *text, uint64_t k,
                              const char *outcome) {
    expect_outcome(fuelled(language, text, k), outcome);
    expect_outcome(fuelled(language, text, k - 1), "unknown: fuel");
}

TEST(k_iterations_need_fuel_k) {
    expect_iterations(IMP, "while x < 5 do x := x + 1", 5, "x=5");
    expect_iterations(IMP, "repeat x := x + 1 until x = 5", 5, "x=5");
    expect_iterations(LIS, "x = 0; while x++ < 5 { skip }", 4, "x=5");
    expect_iterations(LIS, "x = 0; repeat { skip } until x++ == 5", 5, "x=5");
    expect_iterations(IMP, "while x < 3 do x := x + 1; while y < 4 do y := y + 1", 7, "x=3 y=4");
    expect_iterations(IMP, "while x < 3 do (x := x + 1; y := 0; while y < 4 do y := y + 1)", 15,
                      "x=3 y=4");
    expect_iterations(IMP, "while x < 5 do (x := x + 1; y := 1 / (3 - x))", 3,
                      "error: division-by-zero");
}

TEST(a_loop_that_is_not_entered_needs_no_fuel) {
    Program *program = parse_text(IMP, "while 0 < x do skip; y := 1");
    FOR_EACH_SEMANTICS(semantics) {
        Outcome outcome = evaluate_program(program, (Interpretation){.semantics = semantics},
                                           &(State){0}, limits_with_fuel(0), NULL);
        assert_outcome(&outcome, "x=0 y=1");
        outcome_free(&outcome);
    }
    free_parsed(program);
}

TEST(a_million_iterations_need_no_stack) {
    expect_iterations(IMP, "while i < 1000000 do (i := i + 1; s := s + i)", 1000000,
                      "i=1000000 s=500000500000");
    expect_iterations(LIS, "i = 0; repeat { skip } until i++ == 1000000", 1000000, "i=1000000");
}

static void expect_cycle_within(const Language *language, const char *text, uint64_t iterations) {
    FOR_EACH_SEMANTICS(semantics) {
        Outcome outcome = run_case(fuelled(language, text, DEFAULT_FUEL), semantics, NULL);
        assert_outcome(&outcome, "bottom: cycle");
        assert_in_range(outcome.iterations, 1, iterations);
        outcome_free(&outcome);
    }
}

TEST(a_repeated_state_proves_bottom_promptly) {
    expect_cycle_within(IMP, "while true do skip", 2000);
    expect_cycle_within(LIS, "repeat { skip } until false", 2000);
    expect_cycle_within(IMP, "while true do x := 1 - x", 2000);
    expect_cycle_within(IMP, "x := 18446744073709551616; while true do x := -x", 2000);
    expect_cycle_within(LIS, "x = 0; while x++ > 0 { x = x - 1 }", 2000);
    expect_cycle_within(IMP, "while true do (i := 0; while i < 7 do i := i + 1)", 2000);
    expect_cycle_within(IMP, "while true do x := (x + 1) % 5003", 50000);
}

TEST(a_cycle_is_found_after_a_long_lead_in) {
    expect_cycle_within(IMP, "while true do if x < 300000 then x := x + 1", 400000);
    expect_cycle_within(IMP, "while x < 300000 do x := x + 1; while true do y := (y + 1) % 3",
                        400000);
}

TEST(a_state_that_never_repeats_is_unknown) {
    expect_outcome(fuelled(IMP, "while true do x := x + 1", 50000), "unknown: fuel");
    expect_outcome(fuelled(IMP, "x := 1; while true do x := 2 * x", 5000), "unknown: fuel");
}

TEST(the_same_state_at_another_loop_is_no_cycle) {
    expect_outcome(fuelled(IMP,
                           "while i < 3000 do (i := i + 1; repeat skip until true;"
                           "repeat skip until true; repeat repeat skip until true until true)",
                           DEFAULT_FUEL),
                   "i=3000");
}
