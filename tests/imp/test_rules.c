// Each rule under its name. The equation for the same phrase must give the same outcome, so every
// case runs in all three semantics.
#include <stdio.h>

#include "imp/cases.h"

typedef struct Rule {
    const char *name; // in the big-step semantics, then `/` and the small-step name if that differs
    const Language *language;
    const char *text;
    const char *start;
    const char *outcome;
} Rule;

#define IMP_TEST(b) "if " b " then t := 1 else t := 2"
#define LIS_TEST(b) "if " b " { t = 1 } else { t = 2 }"

static const Rule RULES[] = {
    {"NVAL", IMP, "x := 7", "", "x=7"},
    {"NVAL", LIS, "x = 18446744073709551616", "", "x=18446744073709551616"},
    {"VAR", IMP, "y := x", "x=-3", "x=-3 y=-3"},
    {"VAR", LIS, "y = x", "x=-3", "x=-3 y=-3"},
    {"UMINUS", IMP, "x := -x", "x=-4611686018427387904", "x=4611686018427387904"},
    {"PLUS", IMP, "x := x + 1", "x=4611686018427387903", "x=4611686018427387904"},
    {"BMINUS", IMP, "x := 2 - 5 - 1", "", "x=-4"},
    {"MULT", IMP, "x := x * -x", "x=4294967296", "x=-18446744073709551616"},
    {"DIV", IMP, "x := 7 / 2; y := -7 / 2; z := 7 / -2", "", "x=3 y=-4 z=-4"},
    {"DIV", LIS, "x = -7 / 2", "", "x=-4"},
    {"MOD", IMP, "x := 7 % 3; y := -7 % 3; z := 7 % -3", "", "x=1 y=2 z=-2"},
    {"VARINC", LIS, "y = x++", "x=1", "x=2 y=2"},
    {"VARDEC", LIS, "y = x--", "x=1", "x=0 y=0"},
    {"EASS", LIS, "y = (x = 4) + 1", "", "x=4 y=5"},
    {"ESEQ", LIS, "y = (x++, x * 10)", "x=1", "x=2 y=20"},
    {"COND1", LIS, "y = 0 < x ? x++ : 1 / 0", "x=1", "x=2 y=2"},
    {"COND2", LIS, "y = 0 < x-- ? 1 / 0 : x", "x=1", "x=0 y=0"},

    {"BVAL", IMP, IMP_TEST("true"), "", "t=1"},
    {"BVAL", IMP, IMP_TEST("false"), "", "t=2"},
    {"NOT", IMP, IMP_TEST("not true"), "", "t=2"},
    {"NOT", LIS, LIS_TEST("!false"), "", "t=1"},
    {"EQ", LIS, LIS_TEST("x++ == 2"), "x=1", "t=1 x=2"},
    {"NEQ", LIS, LIS_TEST("x != x++"), "x=1", "t=1 x=2"},
    {"LT", LIS, LIS_TEST("x < x++"), "x=1", "t=1 x=2"},
    {"LEQ", LIS, LIS_TEST("x <= x--"), "x=1", "t=2 x=0"},
    {"GT", LIS, LIS_TEST("x > x--"), "x=1", "t=1 x=0"},
    {"GEQ", LIS, LIS_TEST("x >= x++"), "x=1", "t=2 x=2"},
    {"AND", LIS, LIS_TEST("false && x++ > 0"), "x=1", "t=2 x=2"},
    {"OR", LIS, LIS_TEST("true || x++ > 0"), "x=1", "t=1 x=2"},

    {"SKIP/SEQ1", IMP, "skip; skip", "x=1", "x=1"},
    {"ASS", IMP, "x := 2", "x=1 y=5", "x=2 y=5"},
    {"ASS", LIS, "x = x++ * 10", "x=1", "x=20"},
    {"DECL", IMP, "int x, y;", "x=4", "x=4 y=0"},
    {"DECL", LIS, "int x, y;", "x=4", "x=4 y=0"},
    {"SEQ/SEQ2", IMP, "x := 1; x := x * 3; x := x + 1", "", "x=4"},
    {"IF1", IMP, "if 0 < x then x := 10 else x := 20", "x=1", "x=10"},
    {"IF2", IMP, "if 0 < x then x := 10 else x := 20", "x=0", "x=20"},
    {"IF1", LIS, "if x-- < 0 { y = x }", "x=0", "x=-1 y=-1"},
    {"IF2", LIS, "if x-- < 0 { y = x }", "x=1", "x=0"},
    {"IF1", LIS, "case { x > 5 : { y = 1 } x > 0 : { y = 2 } true : { y = 3 } }", "x=1", "x=1 y=2"},
    {"IF2", LIS, "case { x++ > 5 : { y = 1 } x++ > 5 : { y = 2 } }", "x=1", "x=3"},
    {"WHILE1/WHILE", IMP, "y := 1; while 0 < x do (y := y * x; x := x - 1)", "x=5", "x=0 y=120"},
    {"WHILE2/WHILE", IMP, "while x < 0 do bottom", "x=0", "x=0"},
    {"WHILE2/WHILE", LIS, "while x++ < 0 { skip }", "x=0", "x=1"},
    {"REPEAT1/REPEAT", IMP, "repeat x := x + 1 until true", "", "x=1"},
    {"REPEAT2/REPEAT", LIS, "repeat { y = y + x } until x-- == 0", "x=4 y=0", "x=0 y=10"},
};

static void expect_rule(Case example, Semantics semantics, const char *name, size_t length) {
    const char *trees = trees_of(example, semantics, SIZE_MAX);
    for (const char *line = trees; *line; line = strchr(line, '\n') + 1) {
        line += strspn(line, " ");
        if (strncmp(line, name, length) == 0 && line[length] == ' ')
            return;
    }
    fail_msg("no %s in:\n%s", name, trees);
}

static void check_rule(void **state) {
    const Rule *rule = *state;
    Case example = {.language = rule->language, .text = rule->text, .start = rule->start};
    const char *slash = strchr(rule->name, '/');
    const char *small = slash ? slash + 1 : rule->name;
    expect_outcome(example, rule->outcome);
    expect_rule(example, SEMANTICS_BIG_STEP, rule->name, strcspn(rule->name, "/"));
    expect_rule(example, SEMANTICS_SMALL_STEP, small, strlen(small));
}

static void expect_truth(const char *left, const char *sign, const char *right, bool truth) {
    char text[200];
    assert_true(snprintf(text, sizeof text, IMP_TEST("%s %s %s"), left, sign, right) > 0);
    expect_outcome((Case){.language = IMP, .text = text}, truth ? "t=1" : "t=2");
}

TEST(comparisons_order_small_and_large_numbers) {
    static const char *const rising[] = {"-18446744073709551616", "-1", "0", "4611686018427387903",
                                         "4611686018427387904"};
    for (size_t i = 0; i < COUNT_OF(rising); i++) {
        for (size_t j = 0; j < COUNT_OF(rising); j++) {
            expect_truth(rising[i], "=", rising[j], i == j);
            expect_truth(rising[i], "!=", rising[j], i != j);
            expect_truth(rising[i], "<", rising[j], i < j);
            expect_truth(rising[i], "<=", rising[j], i <= j);
            expect_truth(rising[i], ">", rising[j], i > j);
            expect_truth(rising[i], ">=", rising[j], i >= j);
        }
    }
}

TEST(connectives_follow_their_truth_tables) {
    static const char *const truths[] = {"false", "true"};
    for (size_t i = 0; i < 2; i++) {
        for (size_t j = 0; j < 2; j++) {
            expect_truth(truths[i], "and", truths[j], i && j);
            expect_truth(truths[i], "or", truths[j], i || j);
        }
    }
}

static void expect_lis(const char *text, const char *start, const char *outcome) {
    expect_outcome((Case){.language = LIS, .text = text, .start = start}, outcome);
}

TEST(effects_happen_from_left_to_right) {
    expect_lis("y = x + x++ * x", "x=1", "x=2 y=5");
    expect_lis("y = x++ - x", "x=1", "x=2 y=0");
    expect_lis("y = x - x++", "x=1", "x=2 y=-1");
    expect_lis("y = x++ * 10 + x++", "x=1", "x=3 y=23");
    expect_lis("x = x + x++", "x=1", "x=3");
    expect_lis("y = x * (x = 5) + x", "x=2", "x=5 y=15");
    expect_lis("y = x++ / x--", "x=5", "x=5 y=1");
    expect_lis("y = x + x++", "x=18446744073709551616",
               "x=18446744073709551617 y=36893488147419103233");
    expect_lis("if i = i + 1 > 0 { y = i }", "i=0", "i=1 y=1");
}

TEST(the_test_for_zero_comes_after_both_operands) {
    expect_lis("y = 1 / x--", "x=1", "error: division-by-zero");
    expect_lis("y = 1 / x++", "x=0", "x=1 y=1");
    expect_lis("y = u / 0", "", "error: undefined-variable");
    expect_lis("y = 1 / 0 + u", "", "error: division-by-zero");
    expect_lis("y = u + 1 / 0", "", "error: undefined-variable");
    expect_lis("y = 0 * (1 % 0)", "", "error: division-by-zero");
}

TEST(lis_states_are_partial) {
    static const char *const reads[] = {"y = x",     "y = x++",           "y = x--",
                                        "y = 0 * x", "y = x - x",         "x = x",
                                        "y = -x",    "if x < 0 { skip }", "y = (x, 1)"};
    for (size_t i = 0; i < COUNT_OF(reads); i++)
        expect_lis(reads[i], "", "error: undefined-variable");
    expect_lis("if false { y = x }", "", "");
    expect_lis("y = true ? 1 : x", "", "y=1");
}

TEST(imp_states_are_total) {
    expect_outcome((Case){.language = IMP, .text = "y := x + 1", .start = "z=9"}, "x=0 y=1 z=9");
}

TEST(bottom_is_strict) {
    expect_outcome((Case){.language = IMP, .text = "bottom; x := 1 / 0"}, "bottom: explicit");
    expect_outcome((Case){.language = IMP, .text = "x := 1 / 0; bottom"},
                   "error: division-by-zero");
}

TEST(an_error_points_at_its_cause) {
    static const struct {
        const char *text;
        uint32_t offset;
    } errors[] = {{"y = 4 / 2 / 0", 10}, {"x = 1; y = x + u", 15}, {"y = 1 + u++", 8}};
    for (size_t i = 0; i < COUNT_OF(errors); i++) {
        FOR_EACH_SEMANTICS(semantics) {
            Outcome outcome =
                run_case((Case){.language = LIS, .text = errors[i].text}, semantics, NULL);
            assert_int_equal(outcome.span.start, errors[i].offset);
            assert_int_equal(outcome.span.end, errors[i].offset + 1);
            outcome_free(&outcome);
        }
    }
}

int main(void) {
    struct CMUnitTest rules[COUNT_OF(RULES)];
    for (size_t i = 0; i < COUNT_OF(RULES); i++)
        rules[i] = (struct CMUnitTest){
            .name = RULES[i].name, .test_func = check_rule, .initial_state = (void *)&RULES[i]};
    return cmocka_run_group_tests(rules, NULL, NULL) + run_suite(NULL, NULL);
}
