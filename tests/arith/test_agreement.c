// The three semantics of arith against each other, and at their limits.
#include "arith/denotation.h"
#include "arith/enumerate.h"
#include "arith/language.h"
#include "arith/operational.h"
#include "arith/print.h"
#include "support/check.h"
#include "support/names.h"
#include "support/random.h"
#include "support/working.h"

static void assert_all_give(const char *text, const char *expected) {
    for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++)
        assert_shown(show_run(&arith_language, semantics, text, ""), expected);
}

TEST(known_results) {
    assert_all_give("if false then 0 else 1", "1");
    assert_all_give("iszero (pred (succ 0))", "true");
    assert_all_give("succ succ 0", "2");
    assert_all_give("pred 0", "0");
    assert_all_give("if true then 0 else succ true", "0");
    assert_all_give("pred 100000000000000000000", "99999999999999999999");
    assert_all_give("succ 4611686018427387903", "4611686018427387904");
    assert_all_give("pred pred succ 4611686018427387904", "4611686018427387903");
    assert_all_give("pred (succ (iszero 0))", "error: stuck: pred (succ true)");
    assert_all_give("if pred 1 then pred 1 else 0", "error: stuck: if 0 then pred 1 else 0");
    assert_all_give("succ true; 7", "7");
}

typedef struct Census {
    Reduction reduction;
    Names seen;
    size_t stuck;
} Census;

static bool same_value(ArithValue left, ArithValue right) {
    return left.sort == right.sort &&
           (left.sort != ARITH_VALUE_NUMBER || int_equal(left.number, right.number));
}

static bool check_term(void *context, const ArithExpr *term) {
    Census *census = context;
    Limits limits = limits_default();
    Budget budget;
    budget_start(&budget, &limits);
    Arena arena = {0};
    ArithValue denoted = {0};
    ArithValue evaluated = {0};
    ArithValue reduced = {0};
    arith_apply(arith_denote(&arena, term), &budget, &denoted);
    arith_big_step(term, &budget, NULL, &evaluated);
    const ArithExpr *normal_form = arith_normalise(&census->reduction, term, &budget, NULL);
    assert_non_null(normal_form);
    bool stuck = !arith_is_value(normal_form);
    if (!stuck)
        arith_value_of(&budget, normal_form, &reduced);
    assert_int_equal(denoted.sort == ARITH_VALUE_WRONG, stuck);
    assert_true(same_value(denoted, evaluated) && same_value(denoted, reduced));
    census->stuck += stuck;

    Formula text = {0};
    Slot slot = 0;
    arith_print(&text, term);
    assert_true(names_intern(&census->seen, text.text.bytes, text.text.length, &slot));
    formula_free(&text);
    arena_free(&arena);
    budget_finish(&budget);
    return true;
}

TEST(on_all_of_s3_the_semantics_agree_and_wrong_is_exactly_stuck) {
    static const size_t sizes[] = {0, 3, 39, 59439};
    // From the grammar: S₁ has 2 boolean terms, 1 numeric and 3 good in all; S₂ has 15, 9 and 24.
    // Sᵢ₊₁ has 3 + 3·numeric + boolean·good·|Sᵢ| good ones.
    static const size_t good[] = {0, 3, 3 + 3 * 1 + 2 * 3 * 3, 3 + 3 * 9 + 15 * 24 * 39};
    for (unsigned n = 0; n <= LARGEST_LISTED_LEVEL; n++) {
        Census census = {0};
        assert_true(reduction_prepare(&census.reduction, &(ArithProgram){.height = n}));
        assert_true(arith_list_terms(n, check_term, &census));
        assert_int_equal(census.seen.count, sizes[n]);
        assert_int_equal(census.stuck, sizes[n] - good[n]);
        reduction_free(&census.reduction);
        names_free(&census.seen);
    }
}

// Mostly of the sort that is wanted, or nearly every large term would be stuck at once.
static void random_term(Text *out, Random *random, bool numeric, int depth) {
    static const char *const numerals[] = {"0", "0", "1", "2", "4611686018427387904"};
    numeric ^= random_below(random, 25) == 0;
    unsigned choice = depth == 0 ? 0 : random_below(random, 6);
    bool bracketed = random_below(random, 3) == 0;
    text_append(out, bracketed ? "(" : "");
    if (choice == 0) {
        text_append(out, numeric                   ? numerals[random_below(random, 5)]
                         : random_below(random, 2) ? "true"
                                                   : "false");
    } else if (choice <= 3) {
        text_append(out, !numeric ? "iszero " : choice == 1 ? "succ " : "pred ");
        random_term(out, random, true, depth - 1);
    } else {
        text_append(out, "if ");
        random_term(out, random, false, depth - 1);
        text_append(out, " then ");
        random_term(out, random, numeric, depth - 1);
        text_append(out, " else ");
        random_term(out, random, numeric, depth - 1);
    }
    text_append(out, bracketed ? ")" : "");
}

TEST(random_terms_agree_and_print_as_they_parse) {
    enum { ROUNDS = 2000 };
    Random random = {5};
    size_t stuck = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Text term = {0};
        random_term(&term, &random, round % 2, 1 + round % 7);
        const char *text = text_string(&term);
        Shown expected = show_run(&arith_language, SEMANTICS_DENOTATIONAL, text, "");
        assert_all_give(text, expected.text);
        assert_prints_and_parses_back(&arith_language, text, "");
        stuck += strstr(expected.text, "stuck") != NULL;
        text_free(&term);
    }
    assert_in_range(stuck, ROUNDS / 20, ROUNDS / 2);
}

TEST(a_long_else_if_chain_and_a_long_file_take_no_stack) {
    Text chain = repeat_around("if iszero 1 then 0 else ", "pred 8", "", 200000);
    assert_all_give(text_string(&chain), "7");
    assert_prints_and_parses_back(&arith_language, text_string(&chain), "");
    assert_shown(show_big_step_tree(&arith_language, text_string(&chain), "", 4, false),
                 "B-IfFalse(B-IszeroSucc(B-Value), B-IfFalse(…))");
    Text lines = {0};
    append_calculation(&lines, &arith_language, text_string(&chain), "", 20);
    assert_contains(text_string(&lines), " = 7\n");
    Text file = repeat_around("succ %zu;\n", "", "", 100000);
    assert_all_give(text_string(&file), "100000");
    text_free(&chain);
    text_free(&lines);
    text_free(&file);
}

TEST(the_deepest_nesting_runs) {
    static const char *const shapes[][4] = {
        {"succ (", "0", ")", "2000"},
        {"pred ", "2001", "", "1"},
        {"if ", "true", " then true else 0", "true"},
        {"if true then ", "3", " else 0", "3"},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Text deep = repeat_around(shapes[i][0], shapes[i][1], shapes[i][2], MAX_NESTING);
        assert_all_give(text_string(&deep), shapes[i][3]);
        assert_prints_and_parses_back(&arith_language, text_string(&deep), "");
        text_free(&deep);
    }
}

static void assert_all_stop_at(const char *text, Limits limits, Limit limit) {
    Program *program = parse_text(&arith_language, text);
    for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++) {
        Outcome outcome = evaluate_program(program, (Interpretation){.semantics = semantics},
                                           &(State){0}, limits, NULL);
        assert_int_equal(outcome.kind, OUTCOME_UNKNOWN);
        assert_int_equal(outcome.limit, limit);
        outcome_free(&outcome);
    }
    free_parsed(program);
}

TEST(a_limit_is_unknown_and_never_wrong) {
    Limits limits = limits_default();
    limits.max_bits = 8;
    assert_all_stop_at("succ 255", limits, LIMIT_SIZE);
    assert_all_stop_at("iszero pred 1000", limits, LIMIT_SIZE);
    limits.seconds = 1e-9;
    Text chain = repeat_around("if false then 0 else ", "1", "", 100000);
    assert_all_stop_at(text_string(&chain), limits, LIMIT_TIME);
    text_free(&chain);
}

TEST(each_allocation_may_fail) {
    assert_survives_each_failed_allocation(
        &arith_language, "if iszero pred 1 then succ pred pred 100000000000000000000 else 0", "");
    assert_survives_each_failed_allocation(&arith_language,
                                           "succ if pred 100000000000000000000 then 1 else 2", "");
}
