// Jumps against the same closures with none, and against answers that no stepping could reach.
#include <inttypes.h>

#include "imp/language.h"
#include "imp/semantics/run.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/evaluate.h"
#include "support/random_program.h"

#define PICK(random, choices) (choices)[random_below(random, COUNT_OF(choices))]

enum { EVERY_KIND = 2 * JUMPED_NEST - 1 };

// ---- Random loops -------------------------------------------------------------------------------

static const char *const variables[] = {"a", "b", "c", "d"};
static const char *const smalls[] = {"0", "1", "1", "2", "2", "3", "5", "7", "(-1)", "(-3)"};
static const char *const numbers[] = {"0",
                                      "1",
                                      "2",
                                      "9",
                                      "17",
                                      "40",
                                      "100",
                                      "(-6)",
                                      "(-50)",
                                      "4611686018427387880",
                                      "(-4611686018427387880)",
                                      "9223372036854775800",
                                      "18446744073709551600"};
static const char *const moduli[] = {"7", "1009", "m", "m", "4611686018427387905", "(-5)"};
static const char *const guards[] = {
    "i < n",       "i <= n",          "i != n",        "i * i < n * #",
    "i < n and T", "i < n or V < #",  "V != N",        "(i - 9) * (i - n) * (i - 30) != 0",
    "i < n",       "i ^ 3 < n * 900", "i < isqrt(999)"};
static const char *const truths[] = {
    "V < V",  "V > N",     "i % 2 = 0", "i % 3 = 1",         "i < 20",   "V = #", "V != V",
    "V >= 0", "i * i > N", "not i = 9", "(i > 5 and V < N)", "i / 4 > 3"};
static const char *const commands[] = {
    "V := V + #",
    "a := a + i",
    "b := b + a * i",
    "c := c - i * i + #",
    "d := i * #",
    "V := V + V",
    "V := # * V + #",
    "t := a + b; a := b; b := t",
    "t := (c + d) % M; c := d; d := t",
    "t := a + b; a := b; b := t % M",
    "c := (c * 31 + i) % M",
    "a := (a - b + m) % m; b := (b + a * #) % m",
    "d := (d + 1) % 3",
    "a := a * i",
    "b := b * (i - 12) + #",
    "c := c * (2 * i + 1); d := d + c",
    "V := 1 - V",
    "V := V + i % #",
    "V := V + (i - 15) / #",
    "d := 100 / (i - 25)",
    "d := # / (n - i) * 0",
    "t := V * V * N; t := 0",
    "V := V + abs(i - 11) + min(i, N) - max(i, 8)",
    "V := V + (T ? i : #) + 2 ^ #",
    "if T then (C)",
    "if T then (C) else (C)",
    "if a > b then a := a - b else b := b - a",
    "if d < 2 then d := d + 1 else (d := 0; C)",
    "if i = 33 then break",
    "assert i != 37",
    "if i = 14 then print V",
    "if i = 21 then read V",
    "if i = 17 then u[i] := V",
    "j := 0; while j < i do (j := j + 1; C)",
    "j := i; while j < 19 do (a := a + i * j; j := j + #)",
    "for j := 1 to 4 do for k := j to i do b := b + j * k - i",
    "j := 6; repeat (c := c + j; t := j * V; j := j - 1) until j = 0",
};

static void write_pattern(Random *random, Text *out, const char *pattern) {
    for (; *pattern; pattern++) {
        const char *part = *pattern == 'V'   ? PICK(random, variables)
                           : *pattern == '#' ? PICK(random, smalls)
                           : *pattern == 'N' ? PICK(random, numbers)
                           : *pattern == 'M' ? PICK(random, moduli)
                           : *pattern == 'G' ? PICK(random, guards)
                           : *pattern == 'T' ? PICK(random, truths)
                           : *pattern == 'C' ? PICK(random, commands)
                                             : NULL;
        if (part)
            write_pattern(random, out, part);
        else
            text_append_bytes(out, pattern, 1);
    }
}

static Program *random_loop(Random *random) {
    static const char *const loops[] = {
        "while G do (C; i := i + 1)", "while G do (i := i + 1; C; C)", "while G do (C; i := i + #)",
        "repeat (C; C; C; i := i + 1) until not (G)"};
    Text text = {0};
    text_format(&text, "n := %u; m := 97; ", 10 + random_below(random, 40));
    write_pattern(random, &text, "a := N; b := N; c := N; d := #; i := #; ");
    write_pattern(random, &text, PICK(random, loops));
    Dialect dialect = {.division = random_below(random, 3),
                       .short_circuit = random_below(random, 2),
                       .numbers = random_below(random, 3),
                       .input_given = true};
    Program *program = parse_text_in(&imp_language, dialect, text_string(&text));
    text_free(&text);
    return program;
}

static bool say_the_same(const Text *left, const Text *right) {
    return strcmp(text_string(left), text_string(right)) == 0;
}

// Either may be the first to see that the run never ends.
static bool agree(const Program *program, const Outcome *stepped, const Outcome *jumped) {
    if (stepped->kind == OUTCOME_BOTTOM && jumped->kind != OUTCOME_BOTTOM && !program->prints &&
        !program->reads)
        return false;
    const Outcome *ends = stepped->kind == OUTCOME_BOTTOM ? jumped : stepped;
    const Outcome *other = ends == stepped ? jumped : stepped;
    if (other->kind == OUTCOME_BOTTOM &&
        (other->proof == PROOF_CYCLE || other->proof == PROOF_RECURRENT_SET))
        return !outcome_is_defined(ends);
    bool same = stepped->kind == OUTCOME_UNKNOWN ? stepped->limit == jumped->limit &&
                                                       state_equal(&stepped->state, &jumped->state)
                                                 : outcome_same(stepped, jumped);
    return same && stepped->iterations == jumped->iterations &&
           stepped->unfoldings == jumped->unfoldings && stepped->span.start == jumped->span.start &&
           stepped->output.mark_count == jumped->output.mark_count &&
           say_the_same(&stepped->message, &jumped->message) &&
           say_the_same(&stepped->warning, &jumped->warning) &&
           stepped->warning_span.start == jumped->warning_span.start;
}

// Returns the kinds of jump that were made.
static unsigned compare(const Program *program, Interpretation interpretation, const State *start,
                        Limits limits) {
    Outcome stepped = evaluate_program(program, interpretation, start, limits, NULL);
    limits.jumping = JUMP_AT_ONCE;
    Outcome jumped = evaluate_program(program, interpretation, start, limits, NULL);
    if (!agree(program, &stepped, &jumped))
        fail_msg("%s\nwith fuel %" PRIu64 " and %" PRIu64 " bits:\n%s after %" PRIu64
                 "\n%s after %" PRIu64,
                 program->source->text, limits.fuel, limits.max_bits, show_outcome(&stepped).text,
                 stepped.iterations, show_outcome(&jumped).text, jumped.iterations);
    unsigned kinds = jumped.jumps;
    assert_int_equal(stepped.jumps, 0);
    outcome_free(&stepped);
    outcome_free(&jumped);
    return kinds;
}

TEST(random_loops_end_alike_and_reach_every_kind_of_jump) {
    static const uint64_t sizes[] = {8, 62, 63, 64, 70, 130, 300, 4000, 4000, 4000, 4000, 4000};
    Random random = {18};
    unsigned kinds = 0;
    for (int i = 0; i < 1500; i++) {
        Program *program = random_loop(&random);
        Limits limits =
            limits_with_fuel(random_below(&random, 4) ? 400 : random_below(&random, 60));
        limits.max_bits = PICK(&random, sizes);
        Interpretation chain = {.loop = random_below(&random, (unsigned)program->loop_count + 1),
                                .approximant = i % 3 ? FIXED_POINT : random_below(&random, 50)};
        kinds |= compare(program, chain, &(State){0}, limits);
        free_parsed(program);
    }
    assert_int_equal(kinds, EVERY_KIND);
}

TEST(every_amount_of_fuel_and_every_size_stops_at_the_same_place) {
    Random random = {19};
    unsigned kinds = 0;
    for (int i = 0; i < 30; i++) {
        Program *program = random_loop(&random);
        for (uint64_t amount = 0; amount < 60; amount++) {
            Limits limits = limits_with_fuel(amount);
            limits.max_bits = 4000;
            kinds |= compare(program, (Interpretation){0}, &(State){0}, limits);
            limits.fuel = 60;
            limits.max_bits = 1 + 3 * amount;
            compare(program, (Interpretation){0}, &(State){0}, limits);
        }
        free_parsed(program);
    }
    assert_int_not_equal(kinds, 0);
}

TEST(programs_with_every_construct_end_alike) {
    Random random = {20};
    unsigned kinds = 0;
    for (int i = 0; i < 600; i++) {
        ProgramOptions options = i % 4 < 2 ? every_addition(i % 2) : every_construct(i % 2);
        Text text = {0};
        State start = {0};
        random_program(&random, &options, &text);
        random_state(&random, &options, &start);
        Program *program = parse_text(i % 2 ? &lis_language : &imp_language, text_string(&text));
        Limits limits = limits_with_fuel(100);
        limits.max_bits = 2000;
        Interpretation chain = {.loop = random_below(&random, (unsigned)program->loop_count + 1),
                                .approximant = FIXED_POINT};
        kinds |= compare(program, chain, &start, limits);
        free_parsed(program);
        state_free(&start);
        text_free(&text);
    }
    assert_int_not_equal(kinds, 0);
}

// ---- Long loops ---------------------------------------------------------------------------------

// As the command runs it on a grid.
static Outcome run_hot(const char *text) {
    Program *program = parse_text(&imp_language, text);
    Limits limits = limits_with_fuel(DEFAULT_GRID_FUEL);
    limits.jumping = JUMP_WHEN_HOT;
    limits.jumps_are_free = true;
    Interpretation chain = {.loop = 1, .approximant = FIXED_POINT};
    Outcome outcome = evaluate_program(program, chain, &(State){0}, limits, NULL);
    detach_outcome(&outcome);
    free_parsed(program);
    return outcome;
}

TEST(each_kind_of_long_loop_gives_its_closed_form) {
    static const struct {
        const char *text;
        Jumped kind;
    } loops[] = {
        {"n := 10^18; while i < n do (i := i + 1; s := s + i); assert 2 * s = n * (n + 1)",
         JUMPED_POLYNOMIAL},
        {"while i * i <= 10^37 do i := i + 1; assert i = isqrt(10^37) + 1", JUMPED_CURVED_GUARD},
        {"n := 10^100000; while i * i < n and i < 10^9 do i := i + 1; assert i = 10^9",
         JUMPED_CURVED_GUARD},
        {"b := 1; while i < 200000 do (t := a + b; a := b; b := t; i := i + 1); assert a = fib(i)",
         JUMPED_LINEAR},
        // Fermat's little theorem
        {"p := 2^61 - 1; x := 1; while i < p - 1 do (x := x * 37 % p; i := i + 1); assert x = 1",
         JUMPED_MODULAR},
        {"x := 20000; y := 1; while x > 0 do (y := y * x; x := x - 1); assert y = 20000!",
         JUMPED_PRODUCT},
        {"a := 10^18 + 9; b := 10^9; while a != b do if a > b then a := a - b else b := b - a; "
         "assert a = 1",
         JUMPED_POLYNOMIAL},
        {"while i < 15 * 10^17 do (if i % 3 = 0 or i % 5 = 0 then s := s + 1; i := i + 1); "
         "assert s = 7 * 10^17",
         JUMPED_CYCLE_OF_PATHS},
        {"n := 10^6; for i := 1 to n do for j := 1 to i do for k := 1 to j do s := s + 1; "
         "assert 6 * s = n * (n + 1) * (n + 2)",
         JUMPED_NEST},
    };
    for (size_t i = 0; i < COUNT_OF(loops); i++) {
        Outcome outcome = run_hot(loops[i].text);
        if (outcome.kind != OUTCOME_VALUE || !(outcome.jumps & loops[i].kind))
            fail_msg("%s\n%s", loops[i].text, show_outcome(&outcome).text);
        outcome_free(&outcome);
    }
}

TEST(counts_may_pass_a_word) {
    Outcome outcome = run_hot("x := 10^30; while 0 < x do x := x - 1");
    assert_true(outcome.iterations == UINT64_MAX && outcome.unfoldings == UINT64_MAX);
    assert_string_equal(text_string(&outcome.many_iterations), "1000000000000000000000000000000");
    assert_string_equal(text_string(&outcome.many_unfoldings), "1000000000000000000000000000001");
    outcome_free(&outcome);
}

TEST(an_error_comes_at_its_own_iteration) {
    Outcome outcome = run_hot("x := 10^15; while true do (x := x - 1; y := 7 / x)");
    assert_outcome(&outcome, "error: division-by-zero");
    assert_int_equal(outcome.iterations, 1000000000000000);
    outcome_free(&outcome);
}

TEST(endless_runs_are_found_among_jumps) {
    Outcome outcome =
        run_hot("x := 3; while true do (x := x * x % 23; for i := 1 to 10^9 do skip)");
    assert_outcome(&outcome, "bottom: cycle");
    outcome_free(&outcome);
    outcome = run_hot("while true do (x := x + 1; for i := 1 to 10^9 do s := s + x)");
    assert_outcome(&outcome, "bottom: recurrent-set");
    outcome_free(&outcome);
}

TEST(a_cycle_that_steps_find_within_the_fuel_is_found_with_jumps) {
    static const char *const texts[] = {
        "while true do if i = 100 then i := 0 else i := i + 1",
        "x := 3; while x != 5 do (x := x * x % 23; for i := 1 to 30 do skip)",
        "d := 1; while true do (x := x + d; if x = 90 or x = 0 then d := -d)"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Program *program = parse_text(&imp_language, texts[i]);
        for (uint64_t fuel = 200; fuel < 2000; fuel += 41)
            compare(program, (Interpretation){0}, &(State){0}, limits_with_fuel(fuel));
        free_parsed(program);
    }
}

typedef struct Interrupter {
    Lookout lookout;
    atomic_bool stop;
} Interrupter;

static bool interrupt_as_the_fuel_ends(Lookout *lookout, Run *run) {
    ((Interrupter *)lookout)->stop = run->budget.iterations >= run->budget.limits.fuel;
    return false;
}

TEST(a_run_that_is_done_again_by_steps_can_be_interrupted) {
    Program *program =
        parse_text(&imp_language, "while true do (for i := 1 to 10^6 do skip; a[0] := a[0] + 1)");
    Interrupter interrupter = {.lookout.stops = interrupt_as_the_fuel_ends};
    Limits limits = limits_with_fuel(10000000);
    limits.jumping = JUMP_WHEN_HOT;
    limits.interrupt = &interrupter.stop;
    Outcome outcome = evaluate_program(program, (Interpretation){0}, &(State){0}, limits,
                                       &(Observer){.lookout = &interrupter.lookout});
    assert_outcome(&outcome, "unknown: interrupt");
    outcome_free(&outcome);
    free_parsed(program);
}

// Each attempt allocates, and the steps do not.
TEST(jumps_that_save_little_bring_on_few_attempts) {
    Program *program =
        parse_text(&imp_language, "r := 1; for i := 1 to 2000 do (r := r * 48271 % 2147483647; "
                                  "j := 0; while j < r % 20000 do (s := s + j; j := j + 1))");
    Limits limits = limits_with_fuel(DEFAULT_FUEL);
    limits.jumping = JUMP_WHEN_HOT;
    size_t before = allocation_count();
    Outcome outcome = evaluate_program(program, (Interpretation){0}, &(State){0}, limits, NULL);
    assert_int_equal(outcome.kind, OUTCOME_VALUE);
    assert_in_range(allocation_count() - before, 0, 2000);
    outcome_free(&outcome);
    free_parsed(program);
}
