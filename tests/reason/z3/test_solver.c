// The bridge to Z3: division, the time limit, and failed allocations.
#include "imp/language.h"
#include "reason/equivalence.h"
#include "reason/fixed_point.h"
#include "reason/logic/query.h"
#include "reason/samples.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/command.h"

static Term *equals(Prover *prover, Term *term, intptr_t n) {
    return term_equal(prover, term, term_small(prover, n));
}

static void assert_solver_divides(Prover *prover, intptr_t a, intptr_t d) {
    Term *x = term_symbol(prover, 0);
    Term *y = term_symbol(prover, 1);
    Term *at = term_and(prover, equals(prover, x, a), equals(prover, y, d));
    Term *expected[] = {
        term_number(prover, number_divide(prover, int_small(a), int_small(d), prover->rounding)),
        term_number(prover,
                    number_remainder(prover, int_small(a), int_small(d), prover->rounding))};
    // The quotient goes through a symbol, so that the normal form cannot answer for the solver.
    Term *q = term_symbol(prover, 2);
    Term *divisors[] = {y, term_small(prover, d)};
    for (size_t i = 0; i < COUNT_OF(divisors); i++) {
        Term *given =
            term_and(prover, at, term_equal(prover, q, term_divide(prover, x, divisors[i])));
        Term *right = term_all_equal(prover, (Term *[]){q, term_remainder(prover, x, divisors[i])},
                                     expected, 2);
        Term *wrong = term_not(prover, right);
        assert_int_equal(satisfiable(prover, term_and(prover, given, right), EFFORT_DECIDE, NULL),
                         ANSWER_YES);
        assert_int_equal(satisfiable(prover, term_and(prover, given, wrong), EFFORT_DECIDE, NULL),
                         ANSWER_NO);
    }
}

// The facts that relate x / y to (x + y) / y must leave each real state possible.
static void assert_shifted_division_is_possible(Prover *prover, intptr_t a, intptr_t d) {
    Term *x = term_symbol(prover, 0);
    Term *y = term_symbol(prover, 1);
    Term *difference = term_subtract(prover, term_divide(prover, term_add(prover, x, y), y),
                                     term_divide(prover, x, y));
    Term *at = term_and(prover, equals(prover, x, a), equals(prover, y, d));
    Term *named = term_equal(prover, term_symbol(prover, 2), difference);
    assert_int_equal(satisfiable(prover, term_and(prover, at, named), EFFORT_DECIDE, NULL),
                     ANSWER_YES);
}

static void check_division(Prover *prover, void *context) {
    static const intptr_t operands[] = {-7, -6, -2, 0, 3, 7};
    (void)context;
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        for (size_t j = 0; j < COUNT_OF(operands); j++) {
            assert_solver_divides(prover, operands[i], operands[j]);
            assert_shifted_division_is_possible(prover, operands[i], operands[j]);
        }
    }
}

TEST(the_solver_divides_as_the_engine_does) {
    const Dialect dialects[] = {{.division = DIVISION_FLOOR}, {.division = DIVISION_TRUNCATE}};
    for (size_t i = 0; i < COUNT_OF(dialects); i++) {
        Program *program = parse_text_in(&imp_language, dialects[i], "skip");
        assert_int_equal(with_prover(program, check_division, NULL), LIMIT_NONE);
        free_parsed(program);
    }
}

// The least solution has sixteen digits, so the programs differ and no search will show it.
#define CUBES "if x*x*x + y*y*y + z*z*z = 33 then x := 0"

TEST(a_question_too_hard_is_unknown_at_the_time_limit) {
    Ran ran = KLEENE("equiv", "-e", CUBES, "-e", "skip", "--timeout", "0.5", "--json");
    assert_answer(ran, 5, "\"verdict\":\"unknown\"");
    assert_contains(ran.out, "\"limit\":\"time\"");
}

TEST(ctrl_c_stops_the_solver) {
    Ran ran = KLEENE_WITH((Setting){.interrupt = true}, "equiv", "-e", CUBES, "-e", "skip",
                          "--timeout", "none");
    assert_answer(ran, 5, "interrupted");
}

// ---- Failed allocations -------------------------------------------------------------------------

// Whether the answer is the right one. If not, it must be an undecided one.
typedef bool Question(const Pair *pair, const Limits *limits);

static bool is_equivalent(const Pair *pair, const Limits *limits) {
    Finding finding = decide_equivalence(pair, 1, limits);
    assert_int_not_equal(finding.verdict, DISAGREE);
    return finding.verdict == AGREE;
}

static bool is_least(const Pair *pair, const Limits *limits) {
    Assessment assessment = assess_candidate(pair, 1, limits);
    Fixedness verdict = assessment.verdict;
    assessment_free(&assessment);
    assert_true(verdict != FIXED_NOT && verdict != FIXED_NOT_LEAST);
    return verdict == FIXED_LEAST;
}

// Fails the first allocations in turn, and then some thirty of the rest.
static void assert_survives(Question *ask, size_t loop, const char *first, const char *second) {
    Program *programs[] = {parse_text(&imp_language, first), parse_text(&imp_language, second)};
    Limits limits = small_limits();
    size_t total = 0;
    for (size_t successes = 0; total == 0 || successes < total;) {
        size_t before = allocation_count();
        if (total > 0)
            allocation_fail_after(successes);
        Pair pair;
        bool answered = pair_init(&pair, programs[0], loop, programs[1]) && ask(&pair, &limits);
        pair_free(&pair);
        assert_true(allocation_failed() || answered);
        if (total == 0)
            total = allocation_count() - before;
        else
            successes += successes < 60 || successes + 25 > total ? 1 : 1 + (total - successes) / 4;
    }
    free_parsed(programs[0]);
    free_parsed(programs[1]);
}

TEST(a_failed_allocation_gives_no_wrong_verdict) {
    assert_survives(is_equivalent, 0, "while x > 0 do x := x - 1", "while x >= 1 do x := -1 + x");
    assert_survives(is_least, 1, "while x > 0 do x := x - 1", "if x > 0 then x := 0");
}
