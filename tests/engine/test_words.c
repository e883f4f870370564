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
static struct {
    bool ran;
    bool missed;
} marks[MOST_FUSIONS];

#define word_continue(...) (marks[fusion_index()].ran = true, word_continue(__VA_ARGS__))
#define word_hand_over(...) (marks[fusion_index()].ran = true, word_hand_over(__VA_ARGS__))
#define word_divide(...) (marks[fusion_index()].missed = true, word_divide(__VA_ARGS__))
#define word_compare(...) (marks[fusion_index()].missed = true, word_compare(__VA_ARGS__))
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
#define PADDED(a, b, c, d, e, f, g, ...) EXPANDED(NAME(a, b, c, d, e, f, g)),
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
static bool with_arrays; // and the mathematics, output and jumps
static bool with_calls;

static void write_number(Random *random, Text *out, unsigned depth);
static void write_operand(Random *random, Text *out, unsigned depth);

// Each # in the pattern is an operand, and each @ a whole number.
static void write_pattern(Random *random, Text *out, const char *pattern, unsigned depth) {
    for (; *pattern; pattern++) {
        if (*pattern == '#')
            write_operand(random, out, depth);
        else if (*pattern == '@')
            write_number(random, out, depth);
        else
            text_append_bytes(out, pattern, 1);
    }
}

static void write_operand(Random *random, Text *out, unsigned depth) {
    static const char *const effects[] = {"a++", "b--", "(c = c * d)", "(d = a)",
                                          "(a < b ? c++ : (b = b + b))"};
    static const char *const additions[] = {
        "u[#]",      "u[@]",         "u[n]",        "u[n + 1]",     "u[n % 3]",  "v[n]",
        "v[#]",      "m[n][#]",      "m[@][n]",     "abs(@)",       "min(@, #)", "max(#, @)",
        "gcd(#, #)", "2 ^ (# % 70)", "(10^18 + 3)", "[#, 4][n % 2]"};
    static const char *const calls[] = {"f(#)",     "f(a - 1)", "f(a + b)",
                                        "f(a - b)", "g(@, #)",  "h(u, #)"};
    unsigned shape = random_below(random, 16);
    if (with_effects && random_below(random, 5) == 0)
        text_append(out, PICK(random, effects));
    else if (with_arrays && depth > 0 && random_below(random, 4) == 0)
        write_pattern(random, out, PICK(random, additions), depth - 1);
    else if (with_calls && depth > 0 && random_below(random, 10) == 0)
        write_pattern(random, out, PICK(random, calls), depth - 1);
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
    // Each pair of operations before a test has a fusion of its own.
    static const char *const operations[] = {
        " + b", " - c", " * d", " / b", " % c", " + 4611686018427387902",
        " * 3", " / 3", " % 7", " / 2", " % 8"};
    static const char *const heads[] = {"(a", "((a % 8 + d)", "(u[n % 3]", "(u[n]"};
    if (random_below(random, 3) == 0) {
        unsigned head = random_below(random, with_arrays ? 4 : 2);
        text_append(out, heads[head]);
        text_append(out, head < 2 ? PICK(random, operations) : "");
        text_format(out, ")%s < 2", PICK(random, operations));
        return;
    }
    write_whole_number(random, out);
    text_append(out, PICK(random, relations));
    write_operand(random, out, 1);
}

static void write_commands(Random *random, Text *out, unsigned depth) {
    static const char *const additions[] = {
        "u[n] = #; ",
        "u[#] = #; ",
        "u[@] = @; ",
        "u[n] = u[a]; ",
        "u[n] = 0; ",
        "v[#] = @; ",
        "m[n][n % 2] = #; ",
        "m[#][#] = #; ",
        "m[n] = u; ",
        "w = u; ",
        "u = m[#]; ",
        "print @; ",
        "a = a + #; ",
        "b = # + b; ",
        "c = c - #; ",
        "a = a / 3; if a > b then d = 1; ",
        "a = a + b; if c * d > a then d = 1; ",
        "a = a / 3; if a > 2 then d = 1; ",
        "if abs(a) > 3 then d = 1; ",
        "if u[a + 1] > 0 then d = 1; ",
        "a = a - b; if a < c then d = 1; ",
        "assert (a != 3); ",
        "while a > 1 { a = a / 2; if b > # then continue; if c > # then break; d = d + 1 }; "};
    static const char *const calls[] = {"p(#, @, a, b); ", "q(); ", "c = f(@); "};
    for (unsigned left = 1 + random_below(random, 2); left > 0; left--) {
        unsigned shape = depth > 0 ? random_below(random, 12) : 12;
        if (shape < 5) {
            text_append(out, shape < 4 ? "if " : "while ");
            write_truth(random, out, 2);
            text_append(out, " { ");
            write_commands(random, out, depth - 1);
            text_append(out, shape < 2 ? "} else { d = d + 1 }; " : "}; ");
        } else if (with_arrays && random_below(random, 3) == 0) {
            write_pattern(random, out, PICK(random, additions), 1);
        } else if (with_calls && random_below(random, 5) == 0) {
            write_pattern(random, out, PICK(random, calls), 1);
        } else {
            text_format(out, "%s = ", PICK(random, variables));
            write_whole_number(random, out);
            text_append(out, "; ");
        }
    }
}

static void write_procedures(Random *random, Text *out) {
    static const char *const results[] = {"a",     "1", "f(a / 2) + f(a / 3)", "a + b", "a - b",
                                          "a + 1", "@", "f(a - 1) + f(a - 2)"};
    static const char *const guards[] = {"a < 2", "a % 4 == 0"};
    text_format(out, "fun f(a) { if %s then return ", PICK(random, guards));
    write_pattern(random, out, results[random_below(random, 2)], 0);
    text_append(out, "; ");
    if (random_below(random, 2))
        write_commands(random, out, 1);
    text_append(out, "return ");
    write_pattern(random, out, PICK(random, results), 1);
    with_calls = random_below(random, 4) == 0;
    write_pattern(random, out, " }\nfun g(a, b) { return @ }\n", 1);
    write_pattern(random, out, "fun h(u, a) { u[a] = #; return u[1] + u[a] }\n", 0);
    text_append(out, "proc p(val a, val b, res c, res d) is ");
    write_commands(random, out, 1);
    text_append(out, "skip end\nproc q() is ");
    write_commands(random, out, 1);
    text_append(out, "skip end\n");
    with_calls = true;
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
        return ours->limit == rules->limit && ours->iterations == rules->iterations &&
               ours->output.count == rules->output.count;
    return outcome_same(ours, rules) && ours->iterations == rules->iterations &&
           ours->span.start == rules->span.start &&
           ours->warning_span.start == rules->warning_span.start;
}

static void check_program(Random *random, const char *text, bool lis) {
    Dialect dialect = {.division = random_below(random, 3),
                       .short_circuit = !random_below(random, 4)};
    if (with_arrays && random_below(random, 8) == 0)
        dialect.numbers = NUMBERS_NATURAL;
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

// A step with code of its own misses there.
static bool step_can_miss(StepKind kind) {
    return kind > STEP_STORE && kind != STEP_MIN && kind != STEP_MAX &&
           (kind < STEP_VALUE || kind == STEP_COMPARE || kind == STEP_LEAVE);
}

static bool can_miss(const Fusion *fusion) {
    for (size_t i = 0; i < LONGEST_FUSION; i++)
        if (step_can_miss((StepKind)fusion->kinds[i]))
            return true;
    return false;
}

static bool is_gap(size_t i) {
    bool only_leaves = word_fusions[i].kinds[1] == STEP_LEAVE;
    return marks[i].ran == only_leaves || marks[i].missed != can_miss(&word_fusions[i]);
}

static const char *first_gap(void) {
    for (size_t i = 0; i < word_fusion_count; i++)
        if (is_gap(i))
            return names[i];
    return NULL;
}

#define FILLED_ARRAYS "u[0] = a; u[1] = b; u[2] = 5; v = [3, c, 1]; m[1][1] = 2; m[0][1] = d; "

// How a program says each step. $ is the accumulator, X a variable and N a number. A command is
// written out; anything else is the new accumulator.
static const char *const spellings[STEP_LEAVE + 1] = {
    [STEP_LOAD] = "X",
    [STEP_CONST] = "N",
    [STEP_STORE] = "X = $; ",
    [STEP_INCREASE] = "X = X + $; ",
    [STEP_DECREASE] = "X = X - $; ",
    [STEP_ADD] = "($ + X)",
    [STEP_SUB] = "($ - X)",
    [STEP_SUB_FROM] = "(X - $)",
    [STEP_MUL] = "($ * X)",
    [STEP_DIV] = "($ / X)",
    [STEP_REM] = "($ % X)",
    [STEP_ADD_CONST] = "($ + N)",
    [STEP_MUL_CONST] = "($ * N)",
    [STEP_DIV_CONST] = "($ / 3)",
    [STEP_REM_CONST] = "($ % 7)",
    [STEP_DIV_POWER] = "($ / 2)",
    [STEP_REM_POWER] = "($ % 8)",
    [STEP_ABS] = "abs($)",
    [STEP_MIN] = "min($, X)",
    [STEP_MAX] = "max($, X)",
    [STEP_INDEX] = "u[$]",
    [STEP_PUT] = "u[n] = $; ",
    [STEP_ACCUMULATE] = "wide = wide + $; ",
    [STEP_TEST] = "if $ > N then break; ",
    [STEP_COMPARE] = "if $ > X then break; ",
};

static void write_step(Random *random, Text *out, const char *spelling, Text *accumulator) {
    const char *variable = PICK(random, variables);
    Text written = {0};
    for (const char *c = spelling; *c; c++) {
        if (*c == '$' || *c == 'X' || *c == 'N')
            text_append(&written, *c == '$'   ? text_string(accumulator)
                                  : *c == 'X' ? variable
                                              : PICK(random, numbers));
        else
            text_append_bytes(&written, c, 1);
    }
    bool is_command = strchr(spelling, ';');
    text_append(out, is_command ? text_string(&written) : "");
    if (!is_command || spelling[0] == 'X') {
        text_truncate(accumulator, 0);
        text_append(accumulator, is_command ? variable : text_string(&written));
    }
    text_free(&written);
}

// A loop that is likely to use the fusion, alone or after other steps. False if it has no spelling.
static bool write_loop_for(Random *random, Text *out, const Fusion *fusion) {
    static const char *const starts[] = {"a", "(a % 8 + d)", "(a / 2 - b)", "(n * c % 8)"};
    for (size_t i = 0; i < LONGEST_FUSION; i++)
        if (fusion->kinds[i] != STEP_NONE && !spellings[fusion->kinds[i]])
            return false;
    bool is_alone = random_below(random, 8) == 0;
    Text accumulator = {0};
    text_append(&accumulator, PICK(random, starts));
    text_append(out, FILLED_ARRAYS "wide = 10^20; n = 0; ");
    text_append(out, is_alone ? "while true { " : "while n < 4 { n = n + 1; a = a / 1 - n * 2; ");
    for (size_t i = 0; i < LONGEST_FUSION; i++)
        if (fusion->kinds[i] != STEP_NONE)
            write_step(random, out, spellings[fusion->kinds[i]], &accumulator);
    if (!is_alone)
        text_format(out, "r = min(%s, d); t = b; b = c; c = d; d = t; ", text_string(&accumulator));
    text_append(out, "skip }");
    text_free(&accumulator);
    return true;
}

static void check_loops_for(Random *random, Text *text, size_t fusion) {
    for (int i = 0; i < 2 || (i < 200 && is_gap(fusion)); i++) {
        text_truncate(text, 0);
        if (!write_loop_for(random, text, &word_fusions[fusion]))
            return;
        check_program(random, text_string(text), false);
    }
}

static void check_random_loop(Random *random, Text *text, int i) {
    with_effects = i % 8 == 0;
    with_arrays = i % 8 > 4 || i % 32 == 0;
    with_calls = i % 16 == 1 || i % 16 == 5;
    text_truncate(text, 0);
    if (with_calls)
        write_procedures(random, text);
    if (with_arrays || with_calls)
        text_append(text, FILLED_ARRAYS);
    // A counted loop makes it a program that is warned of negative differences.
    if (i % 16 == 7)
        text_append(text, "loop 1 do skip end; ");
    text_append(text, "n = 0; repeat { ");
    write_commands(random, text, 2);
    text_format(text, "n = n + 1 } until n > %d", i % 5 == 0 ? 12 : 1);
    check_program(random, text_string(text), i % 4 == 0);
}

TEST(random_loops_agree_with_the_rules_and_reach_every_fusion) {
    Random random = {8};
    Text text = {0};
    for (int i = 0; i < 10000; i++)
        check_random_loop(&random, &text, i);
    for (size_t fusion = 0; fusion < word_fusion_count; fusion++)
        check_loops_for(&random, &text, fusion);
    for (int i = 0; i < 200000 && first_gap(); i++)
        check_random_loop(&random, &text, i);
    text_free(&text);

    const char *gap = first_gap();
    if (gap)
        fail_msg("%s has not both run and missed", gap);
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

// The way into a loop works out what the loop cannot change, though the loop may never ask for it.
TEST(what_is_worked_out_beforehand_cannot_fail_a_loop) {
    const char *text = "while i < 300 do (j := 0; while j < 100 do ("
                       "if d != 0 then s := s + n / d; if n < 10 then s := s + n * n;"
                       "s := (s + j) % 1009; j := j + 1); i := i + 1)";
    assert_shown(show_run(&imp_language, SEMANTICS_DENOTATIONAL, text, "n=3"),
                 "d=0 i=300 j=100 n=3 s=349");
    assert_shown(show_run(&imp_language, SEMANTICS_DENOTATIONAL, text, "d=7 n=10000000007"),
                 "d=7 i=300 j=100 n=10000000007 s=320");
}
