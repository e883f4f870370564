// The closures that are chosen for large integers, against the big-step rules.
#include "imp/language.h"
#include "imp/semantics/run.h"
#include "support/check.h"
#include "support/evaluate.h"
#include "support/random.h"

static const char *const variables[] = {"a", "b", "c", "d"};

// Long runs of ones and zeros find the carries.
static State random_start(Random *random, gmp_randstate_t bits) {
    static const unsigned lengths[] = {1, 61, 63, 64, 65, 127, 128, 129, 300, 800, 8191, 8193};
    State state = {0};
    mpz_t value;
    mpz_init(value);
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        mpz_rrandomb(value, bits, lengths[random_below(random, COUNT_OF(lengths))]);
        if (random_below(random, 8) == 0)
            mpz_neg(value, value);
        Int n = {0};
        assert_true(int_from_mpz(NULL, &n, value));
        if (random_below(random, 40) > 0)
            assert_true(state_set(&state, variables[i], n));
        int_release(n);
    }
    mpz_clear(value);
    return state;
}

static void write_assignment(Random *random, Text *out) {
    static const char *const shapes[] = {"X = X",         "X = X + X",     "X = X - X",
                                         "X = X * X % X", "X = X * X % X", "X = X % X",
                                         "X = X + X + X", "X = X / X * X", "X = X * X % X + 1"};
    for (const char *at = shapes[random_below(random, COUNT_OF(shapes))]; *at; at++)
        text_append_bytes(out, *at == 'X' ? variables[random_below(random, 4)] : at, 1);
    text_append(out, "; ");
}

TEST(random_assignments_agree_with_the_rules_under_every_aliasing) {
    static const uint64_t bounds[] = {130, 260, 1600, DEFAULT_MAX_BITS, DEFAULT_MAX_BITS};
    Random random = {10};
    gmp_randstate_t bits;
    gmp_randinit_default(bits);
    int values = 0;
    for (int i = 0; i < 20000; i++) {
        Text text = {0};
        for (int length = 0; length <= i % 4; length++)
            write_assignment(&random, &text);
        Program *program = parse_text(&lis_language, text.bytes);
        State start = random_start(&random, bits);
        Limits limits = limits_with_fuel(1);
        limits.max_bits = bounds[i % COUNT_OF(bounds)];
        Outcome ours = evaluate_program(program, (Interpretation){0}, &start, limits, NULL);
        Outcome rules = evaluate_program(program, (Interpretation){.semantics = SEMANTICS_BIG_STEP},
                                         &start, limits, NULL);
        if (ours.limit != rules.limit || (ours.limit == LIMIT_NONE && !outcome_same(&ours, &rules)))
            fail_msg("%s\nfrom %s", text.bytes, show_state(&start).text);
        values += ours.kind == OUTCOME_VALUE;
        outcome_free(&ours);
        outcome_free(&rules);
        state_free(&start);
        free_parsed(program);
        text_free(&text);
    }
    gmp_randclear(bits);
    assert_true(values > 10000);
}

typedef struct Gaps {
    Lookout lookout;
    uint64_t longest; // in work, between two of its turns
} Gaps;

static bool measure_gap(Lookout *lookout, Run *run) {
    Gaps *gaps = (Gaps *)lookout;
    uint64_t gap = budget_worked(&run->budget) - lookout->due;
    gaps->longest = lookout->due > 0 && gap > gaps->longest ? gap : gaps->longest;
    lookout->due += gap;
    return false;
}

TEST(long_numbers_do_not_keep_the_lookout_waiting) {
    static const char *const commands[] = {"t := s + s", "r := s % 7", "if s + s = 1 then r := 1",
                                           "u[0] := s + s"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        Text text = {0};
        text_format(&text,
                    "s := 3^100000; t := s; while i < 502000 do (i := i + 1; "
                    "if i > 500000 then %s)",
                    commands[i]);
        Program *program = parse_text(&imp_language, text_string(&text));
        Gaps gaps = {.lookout.stops = measure_gap};
        Outcome outcome =
            evaluate_program(program, (Interpretation){0}, &(State){0},
                             limits_with_fuel(DEFAULT_FUEL), &(Observer){.lookout = &gaps.lookout});
        assert_int_equal(outcome.kind, OUTCOME_VALUE);
        assert_in_range(gaps.longest, 1, 2 * WORK_BETWEEN_POLLS);
        outcome_free(&outcome);
        free_parsed(program);
        text_free(&text);
    }
}
