// Random loops of the kinds that have closed forms, and of some that have none. SOLVE_ROUNDS and
// SOLVE_SEED in the environment make a longer or another run.
#include "imp/language.h"
#include "reason/samples.h"
#include "reason/summary/paths.h"
#include "reason/z3/solve_answers.h"
#include "support/check.h"
#include "support/random_program.h"

enum { USUAL_ROUNDS = 24 };

static const char *const GUARDS[] = {
    "x > #",  "x >= #", "x != #",          "x < y",          "x <= y + #",       "x != y",
    "x < 9",  "x = y",  "x > 0 and y > 0", "x > # or y > 0", "x < y and x != #", "x * x <= y",
    "x >= y", "y != 0", "x % 3 != 0",      "2 * x > y",
};
static const char *const TESTS[] = {
    "x % 2 = 0", "x % 3 = 1", "x > #", "x = #", "y > 0", "w = 0", "x < y", "z % 2 = 0",
};
static const char *const STEPS[] = {
    "x := x - 1",
    "x := x - 1",
    "x := x - 1",
    "x := x + 1",
    "x := x + 1",
    "x := x - #",
    "x := x + #",
    "x := x - y",
    "x := x / 2",
    "x := 2 * x",
    "x := x / 3",
    "(x := x - 1; y := y - #)",
    "(x := x + 1; y := y - 1)",
    "(w := x; x := y; y := w - 1)",
    "(w := y; y := x % y; x := w)",
    "x := 1 - x",
};
static const char *const WORK[] = {
    "z := z + x",
    "z := z + x * x",
    "z := z + y * x",
    "z := z * x",
    "z := z * #",
    "z := 2 * z + #",
    "z := z * y",
    "z := 0 - z",
    "z := z + 1",
    "w := 1 - w",
    "z := z + w",
    "w := w + #",
    "w := 12 / (x - #)",
    "z := z + x % 2",
    "(z := z + w; w := z - w)",
    "(z := z + w; w := 3 * w)",
    "z := z / 2",
    "w := x",
    "z := (z + x) % 5",
    "(w := y; while w > 0 do (z := z + x; w := w - 1))",
    "(w := 0; while w < x do (w := w + 1; z := z + w))",
    "z := z * (x + #)",
    "z := z % y",
    "z := z + 2 ^ x",
    "z := z + fib(x + #)",
    "print z",
};
static const char *const STARTS[] = {
    "", "", "", "z := 1; ", "x := #; ", "z := 0; w := 1; ", "y := #; z := #; "};
static const char *const OPTIONS[] = {NULL, NULL, "--div=trunc", "--numbers=nat"};

// One of the phrases, with a digit for each #.
static void add_any(Random *random, Text *out, const char *const *phrases, size_t count) {
    for (const char *at = phrases[random_below(random, (unsigned)count)]; *at; at++)
        text_format(out, "%c", *at == '#' ? '0' + (int)random_below(random, 5) : *at);
}
#define ADD_ANY(phrases) add_any(random, out, phrases, COUNT_OF(phrases))

static void add_maybe_branching(Random *random, Text *out, const char *const *phrases,
                                size_t count) {
    bool branches = random_below(random, 4) == 0;
    if (branches) {
        text_append(out, "if ");
        ADD_ANY(TESTS);
        text_append(out, " then ");
        add_any(random, out, phrases, count);
        text_append(out, " else ");
    }
    add_any(random, out, phrases, count);
}

static void add_loop(Random *random, Text *out) {
    bool repeats = random_below(random, 6) == 0;
    Text guard = {0};
    add_any(random, &guard, GUARDS, COUNT_OF(GUARDS));
    text_format(out, repeats ? "repeat (" : "while %s do (", text_string(&guard));
    for (unsigned work = random_below(random, 3); work > 0; work--) {
        add_maybe_branching(random, out, WORK, COUNT_OF(WORK));
        text_append(out, "; ");
    }
    add_maybe_branching(random, out, STEPS, COUNT_OF(STEPS));
    text_format(out, repeats ? ") until not (%s)" : ")", text_string(&guard));
    text_free(&guard);
}

static unsigned long from_environment(const char *name, unsigned long otherwise) {
    const char *value = getenv(name);
    return value ? strtoul(value, NULL, 10) : otherwise;
}

TEST(every_answer_is_what_the_engine_gives) {
    Random *random = &(Random){from_environment("SOLVE_SEED", 15)};
    unsigned long rounds = from_environment("SOLVE_ROUNDS", USUAL_ROUNDS);
    unsigned long solved = 0;
    for (unsigned long round = 0; round < rounds; round++) {
        Text *out = &(Text){0};
        ADD_ANY(STARTS);
        add_loop(random, out);
        if (random_below(random, 8) == 0) {
            text_append(out, "; ");
            add_loop(random, out);
        }
        const char *option = OPTIONS[random_below(random, COUNT_OF(OPTIONS))];
        solved += strcmp(solve_and_compare(random, text_string(out), option), "solved") == 0;
        text_free(out);
    }
    assert_true(2 * solved > rounds);
}

TEST(so_is_the_answer_for_any_program) {
    Random random = {from_environment("SOLVE_SEED", 15)};
    unsigned long rounds = from_environment("SOLVE_ROUNDS", USUAL_ROUNDS);
    unsigned long solved = 0;
    for (unsigned long round = 0; round < rounds; round++) {
        ProgramOptions options = {.lis = round % 4 == 0,
                                  .size = 4,
                                  .division = true,
                                  .bottom = true,
                                  .effects = true,
                                  .derived = true,
                                  .features = FEATURE_MATHEMATICS | FEATURE_JUMPS | FEATURE_CHECKS};
        Text text = {0};
        random_program(&random, &options, &text);
        solved += strcmp(solve_and_compare(&random, text_string(&text),
                                           options.lis ? "--lang=lis" : NULL),
                         "solved") == 0;
        text_free(&text);
    }
    assert_true(2 * solved > rounds);
}

// Calls, hidden globals, truth variables and a result, in a loop's header and around it.
TEST(so_is_the_answer_where_constructs_meet) {
    static const char *const headers[] = {
        "while x > #", "while f(x) > #",       "while g(x) > 0",        "while x > 0 and b",
        "loop f(y)",   "for w := f(#) upto x", "for (; g(x) != #; y++)"};
    static const char *const bodies[] = {"y := y + x",
                                         "p()",
                                         "b := x > #",
                                         "y := y - #",
                                         "c := b",
                                         "if x = # then continue",
                                         "if b != c then break",
                                         "newvar z := x in (p(); y += z)"};
    static const char *const afters[] = {"skip", "print b", "c := b", "print y, not c",
                                         "y := g(y)"};
    static const char *const results[] = {"", "return y", "return b", "return f(z)"};
    Random *random = &(Random){from_environment("SOLVE_SEED", 15)};
    unsigned long rounds = from_environment("SOLVE_ROUNDS", USUAL_ROUNDS);
    unsigned long solved = 0;
    for (unsigned long round = 0; round < rounds; round++) {
        Text *out = &(Text){0};
        text_append(out, "fun f(a) { return a - 1 } fun g(a) { z := z + 1; return a } "
                         "proc p() { z := z + 2 } fun main() { if b or c then z := z; ");
        ADD_ANY(headers);
        text_append(out, " do { x := x - 1; ");
        ADD_ANY(bodies);
        text_append(out, " }; ");
        ADD_ANY(afters);
        text_append(out, "; ");
        ADD_ANY(results);
        text_append(out, " }");
        const char *option = OPTIONS[random_below(random, COUNT_OF(OPTIONS))];
        solved += strcmp(solve_and_compare(random, text_string(out), option), "solved") == 0;
        text_free(out);
    }
    assert_true(2 * solved > rounds);
}

// ---- The check ----------------------------------------------------------------------------------

// Spoils one case at one large value of x, in its unfoldings, in a value, or by calling it ⊥.
static void spoil(Prover *prover, SummaryCase *item, size_t width, size_t how) {
    Term *is_rare = term_equal(prover, term_symbol(prover, 0), term_small(prover, 1000000));
    Term *slip = term_choose(prover, is_rare, term_small(prover, 1), term_small(prover, 0));
    item->values = prover_copy(prover, item->values, width, sizeof(Term *));
    if (how < width)
        item->values[how] = term_add(prover, item->values[how], slip);
    else if (how == width && item->unfoldings)
        item->unfoldings = term_add(prover, item->unfoldings, slip);
    else
        *item = (SummaryCase){.when = item->when, .stop = STOP_BOTTOM};
}

static void refuse_spoilt_summaries(Prover *prover, void *context) {
    const Executor executor = {.prover = prover, .program = imp_program(context)};
    const Com *loop = executor.program->loops[0];
    const LoopSummary *summary = summarise_loop(&executor, loop, NULL);
    assert_true(summary_is_total(summary));
    Paths paths;
    assert_true(loop_paths(&executor, loop, summary->within, &paths, NULL));
    Piecewise right = {
        .width = paths.rounds.width, .cases = summary->cases, .count = summary->count};
    assert_int_equal(proved_cases(&paths, &right).count, right.count);
    Term *is_rare = term_equal(prover, term_symbol(prover, 0), term_small(prover, 1000000));
    for (size_t i = 0; i < right.count * (right.width + 2); i++) {
        Piecewise wrong = right;
        wrong.cases = prover_copy(prover, right.cases, right.count, sizeof(SummaryCase));
        SummaryCase *item = &wrong.cases[i % right.count];
        if (region_allows(paths.region, term_and(prover, item->when, is_rare)) != ANSWER_YES)
            continue;
        if (item->values) // or else: the fixed point that is not the least
            spoil(prover, item, right.width, i / right.count);
        else
            item->values = right.cases[0].values;
        assert_true(proved_cases(&paths, &wrong).count < right.count);
    }
}

TEST(a_wrong_summary_is_not_proved) {
    static const char *const loops[] = {
        "while x > 0 do (y := y * x; x := x - 1)",
        "while x != 0 do (y := y + x * x; x := x + 1)",
        "while x != y do if x > y then x := x - y else y := y - x",
    };
    for (size_t i = 0; i < COUNT_OF(loops); i++) {
        Program *program = parse_text(&imp_language, loops[i]);
        assert_int_equal(with_prover(program, refuse_spoilt_summaries, program), LIMIT_NONE);
        free_parsed(program);
    }
}
