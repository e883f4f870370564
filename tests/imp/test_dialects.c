// The points on which courses differ, in all three semantics.
#include "imp/cases.h"

static const Dialect USUAL = {0};
static const Dialect FLOOR = {.division = DIVISION_FLOOR};
static const Dialect TRUNCATE = {.division = DIVISION_TRUNCATE};
static const Dialect LAZY = {.short_circuit = true};

static Case in(Dialect dialect, const Language *language, const char *text) {
    return (Case){.language = language, .text = text, .dialect = dialect};
}

TEST(unset_error_makes_imp_states_partial) {
    Dialect strict = {.unset = UNSET_ERROR};
    expect_outcome(in(strict, IMP, "y := x"), "error: undefined-variable");
    expect_outcome(in(strict, IMP, "int x; y := x"), "x=0 y=0");
    expect_outcome(in(strict, IMP, "x := 1; if x < 0 then y := z"), "x=1");
}

TEST(unset_zero_makes_lis_states_total) {
    expect_outcome(in((Dialect){.unset = UNSET_ZERO}, LIS, "y = x++ + z"), "x=1 y=1 z=0");
}

TEST(division_rounds_as_asked) {
    static const char signs[] = "a = -7 / 2; b = -7 % 2; c = 7 / -2; d = 7 % -2; e = -7 / -2";
    static const char large[] = "x = -18446744073709551617; q = x / 2; r = x % 2";
    for (int lis = 0; lis < 2; lis++) {
        const Language *language = lis ? LIS : IMP;
        expect_outcome(in(FLOOR, language, signs), "a=-4 b=1 c=-4 d=-1 e=3");
        expect_outcome(in(TRUNCATE, language, signs), "a=-3 b=-1 c=-3 d=1 e=3");
        expect_outcome(in(FLOOR, language, large),
                       "q=-9223372036854775809 r=1 x=-18446744073709551617");
        expect_outcome(in(TRUNCATE, language, large),
                       "q=-9223372036854775808 r=-1 x=-18446744073709551617");
    }
}

enum { NO_WARNING = -1 };

static void expect_warning_at(Case example, int offset) {
    FOR_EACH_SEMANTICS(semantics) {
        Outcome outcome = run_case(example, semantics, NULL);
        assert_int_equal(outcome.warning.length > 0 ? (int)outcome.warning_span.start : NO_WARNING,
                         offset);
        if (offset != NO_WARNING)
            assert_contains(text_string(&outcome.warning), "--div trunc");
        outcome_free(&outcome);
    }
}

TEST(the_first_division_that_depends_on_rounding_warns) {
    expect_warning_at(in(USUAL, IMP, "x := -7 / 2; y := -9 / 2"), 8);
    expect_warning_at(in(USUAL, IMP, "x := -8 / 2; y := 9 % -2"), 20);
    expect_warning_at(in(USUAL, IMP, "x := 5000; while -5 < x do (y := x / 2; x := x - 1)"), 35);
    expect_warning_at(in(USUAL, IMP, "x := -1; while x % 4 = 0 do skip"), 17);
}

TEST(other_divisions_do_not_warn) {
    expect_warning_at(in(USUAL, IMP, "x := 7 / 2 + -7 / -2 + -8 / 2 + -8 % 2"), NO_WARNING);
    expect_warning_at(in(USUAL, IMP, "if false then x := -7 / 2"), NO_WARNING);
    expect_warning_at(in(FLOOR, IMP, "x := -7 / 2"), NO_WARNING);
    expect_warning_at(in(TRUNCATE, IMP, "x := -7 / 2"), NO_WARNING);
    expect_warning_at(in(USUAL, LIS, "x = -7 / 2"), NO_WARNING);
}

TEST(short_circuits_skip_errors_and_effects) {
    static const char guarded[] = "if x != 0 and 1 / x > 0 then y := 1 else y := 2";
    expect_outcome(in(USUAL, IMP, guarded), "error: division-by-zero");
    expect_outcome(in(LAZY, IMP, guarded), "x=0 y=2");
    expect_outcome(in(LAZY, LIS, "x = 0; if true || x++ > 0 { y = 1 }"), "x=0 y=1");
    expect_outcome(in(LAZY, LIS, "x = 0; if false || x++ > 0 { y = 1 }"), "x=1 y=1");
    expect_outcome(in(LAZY, LIS, "x = 0; if false && u > 0 || x++ > 0 && x++ > 9 { y = 1 }"),
                   "x=2");
}

TEST(short_circuits_have_rules_of_their_own) {
    Case example = in(LAZY, IMP, "if false and true or true or false then skip");
    assert_contains(trees_of(example, SEMANTICS_BIG_STEP, SIZE_MAX), "ANDFALSE ⟨false and true,");
    assert_contains(trees_of(example, SEMANTICS_SMALL_STEP, SIZE_MAX), "ORTRUE");
}

static void expect_hint(const char *text, bool hinted) {
    FOR_EACH_SEMANTICS(semantics) {
        Outcome outcome = run_case(in(USUAL, IMP, text), semantics, NULL);
        assert_outcome(&outcome, "error: division-by-zero");
        assert_int_equal(strstr(text_string(&outcome.message), "--short-circuit") != NULL, hinted);
        outcome_free(&outcome);
    }
}

TEST(a_division_by_zero_says_if_a_short_circuit_avoids_it) {
    expect_hint("if x != 0 and 1 / x > 0 then skip", true);
    expect_hint("x := 3; while x = 0 or 6 / x > 0 do x := x - 1", true);
    expect_hint("if x = 0 and 1 / x > 0 then skip", false);
    expect_hint("if 1 / x > 0 and false then skip", false);
}
