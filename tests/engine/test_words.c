// The closures on words against the big-step rules, on random loops made to reach every fusion,
// and to overflow in the middle of each that can.
#include <stdio.h>

#include "imp/closures/words/machine.h"
#include "imp/language.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/evaluate.h"
#include "support/random.h"

// This program has its own copy of the fusions, in which each way out leaves a mark.
enum { MOST_FUSIONS = 2000 };
static struct {
    bool ran;
    bool missed;
} marks[MOST_FUSIONS];

#define word_continue(...) (marks[fusion_index()].ran = true, word_continue(__VA_ARGS__))
#define word_value(...) (marks[fusion_index()].ran = true, word_value(__VA_ARGS__))
#define word_apply(...) (marks[fusion_index()].ran = true, word_apply(__VA_ARGS__))
#define word_decide(...) (marks[fusion_index()].ran = true, word_decide(__VA_ARGS__))
#define word_perform(...) (marks[fusion_index()].ran = true, word_perform(__VA_ARGS__))
#define word_divide(...) (marks[fusion_index()].missed = true, word_divide(__VA_ARGS__))
#define word_miss(...) (marks[fusion_index()].missed = true, word_miss(__VA_ARGS__))
#define fusion_index()                                                                             \
    __extension__({                                                                                \
        static size_t place;                                                                       \
        (place ? place : (place = index_of(__func__) + 1)) - 1;                                    \
    })
static size_t index_of(const char *function);
#include "imp/closures/words/fusions.c" // NOLINT(bugprone-suspicious-include)

#undef PADDED
#define QUOTED(name) #name
#define EXPANDED(name) QUOTED(name)
#define PADDED(a, b, c, d, e, f, g, h, i, ...) EXPANDED(NAME(a, b, c, d, e, f, g, h, i)),
static const char *const names[] = {ALL_FUSIONS};

static size_t index_of(const char *function) {
    size_t index = 0;
    while (strcmp(names[index], function) != 0)
        index++;
    return index;
}

#define PICK(random, choices) (choices)[random_below(random, COUNT_OF(choices))]

static const char *const variables[] = {"a", "b", "c", "d"};
static const char *const numbers[] = {
    "0",
    "1",
    "2",
    "3",
    "7",
    "8",
    "10",
    "-1",
    "-5",
    "4294967296",
    "3037000499",
    "2305843009213693952",
    "4611686018427387903",
    "4611686018427387902",
    "-4611686018427387903",
    "-4611686018427387904",
    "4611686018427387904",
};

static bool with_effects;

static void write_number(Random *random, Text *out, unsigned depth);

static void write_operand(Random *random, Text *out, unsigned depth) {
    static const char *const effects[] = {"a++", "b--", "(c = c * d)", "(d = a)",
                                          "(a < b ? c++ : (b = b + b))"};
    unsigned shape = random_below(random, 16);
    if (with_effects && random_below(random, 5) == 0)
        text_append(out, PICK(random, effects));
    else if (shape < 2 && depth > 0)
        write_number(random, out, depth - 1);
    else
        text_append(out, shape < 9 ? PICK(random, variables) : PICK(random, numbers));
}

static void write_number(Random *random, Text *out, unsigned depth) {
    static const char *const signs[] = {" + ", " - ", " * ", " / ", " % "};
    static const unsigned lengths[] = {0, 0, 1, 1, 1, 2, 2, 3, 4, 4};
    unsigned length = PICK(random, lengths);
    text_append_repeated(out, '(', length);
    write_operand(random, out, depth);
    for (unsigned i = 0; i < length; i++) {
        static const char *const by_constants[] = {" / 2", " / 3", " % 8", " % 7"};
        if (random_below(random, 4) == 0) {
            text_append(out, PICK(random, by_constants));
        } else {
            text_append(out, PICK(random, signs));
            write_operand(random, out, depth);
        }
        text_append(out, ")");
    }
}

// The longest fusions are of short commands, and a few need a bracket on the right.
static void write_whole_number(Random *random, Text *out) {
    static const char *const shapes[] = {"a + b",         "c - a",       "b * c",
                                         "d - b % 9 + 1", "(a + d) % 5", "d - b * 2 + c"};
    if (random_below(random, 4) == 0)
        text_append(out, PICK(random, shapes));
    else
        write_number(random, out, 2);
}

static void write_truth(Random *random, Text *out, unsigned depth) {
    static const char *const relations[] = {" == ", " != ", " < ", " <= ", " > ", " >= "};
    if (depth > 0 && random_below(random, 6) == 0) {
        text_append(out, random_below(random, 3) ? "(" : "not (");
        write_truth(random, out, depth - 1);
        text_append(out, random_below(random, 2) ? " and " : " or ");
        write_truth(random, out, depth - 1);
        text_append(out, ")");
        return;
    }
    write_whole_number(random, out);
    text_append(out, PICK(random, relations));
    write_operand(random, out, 1);
}

static void write_commands(Random *random, Text *out, unsigned depth) {
    for (unsigned left = 1 + random_below(random, 2); left > 0; left--) {
        unsigned shape = depth > 0 ? random_below(random, 12) : 12;
        if (shape < 5) {
            text_append(out, shape < 4 ? "if " : "while ");
            write_truth(random, out, 2);
            text_append(out, " { ");
            write_commands(random, out, depth - 1);
            text_append(out, shape < 2 ? "} else { d = d + 1 }; " : "}; ");
        } else {
            text_format(out, "%s = ", PICK(random, variables));
            write_whole_number(random, out);
            text_append(out, "; ");
        }
    }
}

static State random_start(Random *random, bool partial) {
    State state = {0};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *digits = PICK(random, numbers);
        Int n = int_small((intptr_t)random_below(random, 40) - 8);
        if (random_below(random, 2))
            assert_true(int_from_decimal(NULL, &n, digits, strlen(digits)));
        if (!partial || random_below(random, 12) > 0)
            assert_true(state_set(&state, variables[i], n));
        int_release(n);
    }
    return state;
}

static bool same_in_every_detail(const Outcome *ours, const Outcome *rules) {
    if (ours->kind == OUTCOME_UNKNOWN || rules->kind == OUTCOME_UNKNOWN)
        return ours->limit == rules->limit && ours->iterations == rules->iterations;
    return outcome_same(ours, rules) && ours->iterations == rules->iterations &&
           ours->span.start == rules->span.start &&
           ours->warning_span.start == rules->warning_span.start;
}

static void check_program(Random *random, const char *text, bool lis) {
    Dialect dialect = {.division = random_below(random, 3),
                       .short_circuit = !random_below(random, 4)};
    Program *program = parse_text_in(lis ? &lis_language : &imp_language, dialect, text);
    const Language *language = program->language;
    Evaluator *closures =
        language->prepare(program, &(Interpretation){.semantics = SEMANTICS_DENOTATIONAL});
    Evaluator *rules =
        language->prepare(program, &(Interpretation){.semantics = SEMANTICS_BIG_STEP});
    Limits limits = limits_with_fuel(48);
    limits.max_bits = 1000;
    for (int i = 0; i < 12; i++) {
        State start = random_start(random, lis);
        Outcome ours;
        Outcome theirs;
        language->evaluate(closures, 0, &start, &limits, NULL, &ours);
        language->evaluate(rules, 0, &start, &limits, NULL, &theirs);
        if (!same_in_every_detail(&ours, &theirs))
            fail_msg("%s\nfrom %s\nclosures: %s\nrules: %s", text, show_state(&start).text,
                     show_outcome(&ours).text, show_outcome(&theirs).text);
        outcome_free(&ours);
        outcome_free(&theirs);
        state_free(&start);
    }
    language->free_evaluator(closures);
    language->free_evaluator(rules);
    free_parsed(program);
}

static bool step_can_miss(StepKind kind) {
    return kind != STEP_NONE && kind != STEP_LOAD && kind != STEP_CONST && kind != STEP_STORE &&
           kind != STEP_TEST && kind != STEP_JUMP;
}

static bool can_miss(const Fusion *fusion) {
    for (size_t i = 0; i < LONGEST_FUSION; i++)
        if (step_can_miss((StepKind)fusion->kinds[i]))
            return true;
    return false;
}

static bool is_arithmetic(const Fusion *fusion) {
    for (size_t i = 0; i < LONGEST_FUSION; i++)
        if (fusion->kinds[i] >= STEP_ABS && fusion->kinds[i] != STEP_TEST &&
            fusion->kinds[i] != STEP_JUMP && fusion->kinds[i] != STEP_LEAVE)
            return false;
    return true;
}

TEST(random_loops_agree_with_the_rules_and_reach_every_fusion) {
    Random random = {8};
    Text text = {0};
    for (int i = 0; i < 50000; i++) {
        with_effects = i % 8 == 0;
        text_truncate(&text, 0);
        text_append(&text, "n = 0; repeat { ");
        write_commands(&random, &text, 2);
        text_append(&text, "n = n + 1 } until n > 1");
        check_program(&random, text_string(&text), i % 4 == 0);
    }
    text_free(&text);

    size_t gaps = 0;
    assert_true(word_fusion_count <= MOST_FUSIONS);
    for (size_t i = 0; i < word_fusion_count; i++) {
        if (!is_arithmetic(&word_fusions[i]))
            continue;
        bool only_leaves = word_fusions[i].kinds[1] == STEP_LEAVE;
        if (marks[i].ran == only_leaves || marks[i].missed != can_miss(&word_fusions[i])) {
            print_message("%s: ran %d, missed %d\n", names[i], marks[i].ran, marks[i].missed);
            gaps++;
        }
    }
    assert_int_equal(gaps, 0);
}

TEST(division_by_a_constant_is_exact_at_the_edges) {
    Random random = {9};
    for (int i = 0; i < 2000; i++) {
        intptr_t divisor = 1 + (intptr_t)(random_word(&random) >> (3 + random_below(&random, 61)));
        intptr_t top = INT_SMALL_MAX - INT_SMALL_MAX % divisor;
        const intptr_t dividends[] = {0, divisor - 1, divisor, top - 1, top, INT_SMALL_MAX};
        intptr_t x = PICK(&random, dividends);
        char text[200];
        char expected[100];
        (void)snprintf(text, sizeof text,
                       "x := %td; repeat (q := x / %td; x := x %% %td) until true", x, divisor,
                       divisor);
        (void)snprintf(expected, sizeof expected, "q=%td x=%td", x / divisor, x % divisor);
        assert_shown(show_run(&imp_language, SEMANTICS_DENOTATIONAL, text, ""), expected);
    }
}

static size_t allocations_in_run(const Program *program, const char *bindings) {
    State start = state_of(bindings);
    size_t before = allocation_count();
    Outcome outcome = evaluate_program(program, (Interpretation){0}, &start,
                                       limits_with_fuel(DEFAULT_FUEL), NULL);
    size_t allocations = allocation_count() - before;
    assert_int_equal(outcome.kind, OUTCOME_VALUE);
    outcome_free(&outcome);
    state_free(&start);
    return allocations;
}

// The cycle watch makes a new table each time the run has more than doubled.
TEST(a_loop_allocates_nothing_for_its_iterations) {
    const char *const texts[] = {
        "while 0 < n do (s := s + n * n % 7; n := n - 1)",
        "m := 100000000000000000000000000000000000007; s := 2;"
        "while 0 < n do (t := s * s % m; s := t + 1; n := n - 1)",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Program *program = parse_text(&imp_language, texts[i]);
        assert_true(allocations_in_run(program, "n=1000000") <
                    allocations_in_run(program, "n=10") + 12);
        free_parsed(program);
    }
}

TEST(a_loop_goes_from_words_to_large_integers_and_back) {
    const char *text = "while n < 1000 do (if n % 200 < 100 then x := x * 3 else x := x / 3;"
                       "s := s + x % 2; n := n + 1)";
    assert_shown(show_run(&imp_language, SEMANTICS_DENOTATIONAL, text, "x=1"), "n=1000 s=1000 x=1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_loops_agree_with_the_rules_and_reach_every_fusion),
        cmocka_unit_test(division_by_a_constant_is_exact_at_the_edges),
        cmocka_unit_test(a_loop_allocates_nothing_for_its_iterations),
        cmocka_unit_test(a_loop_goes_from_words_to_large_integers_and_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
