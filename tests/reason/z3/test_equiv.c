// `equiv` on all states.
#include "imp/syntax/print.h"
#include "reason/pairs/search.h"
#include "reason/samples.h"
#include "reason/z3/examples.h"
#include "support/check.h"
#include "support/command.h"

#define BY(proof) "\"proof\":\"" proof "\""
#define FROM(state) "\"witness\":{" state "}"

TEST(the_exercise_on_increments_is_proved) {
    Ran ran =
        KLEENE("equiv", "examples/exercise6a.lis", "examples/exercise6b.lis", "--timeout=none");
    assert_answer(ran, 0, "equivalent: the programs agree on all states");
}

TEST(loop_free_programs_are_proved_equivalent) {
    static const Example examples[] = {
        {"y := (x + 1) * (x - 1)", "y := x * x - 1", NULL, BY("solver")},
        {"if x < y then m := y else m := x", "m := x; if m <= y then m := y", NULL, BY("solver")},
        {"z := x / y * y + x % y", "z := x + 0 / y", NULL, BY("solver")},
        {"y := (0 - x) / 2", "y := 0 - x / 2", "--div=trunc", BY("solver")},
        {"if x != 0 and 1 / x = 1 then y := 1", "if x = 1 then y := 1", "--short-circuit",
         BY("solver")},
        {"t := x; x := y; y := t", "x := x + y; y := x - y; x := x - y", "--only=x,y",
         BY("solver")},
        {"y = (x++, x++) + x", "x = x + 2; y = 2 * x", "--lang=lis", BY("solver")},
    };
    assert_all("equiv", examples, COUNT_OF(examples), 0);
}

TEST(loop_free_programs_are_told_apart) {
    static const Example examples[] = {
        {"y := (0 - x) / 2", "y := 0 - x / 2", "--div=floor", FROM("\"x\":\"1\",\"y\":\"0\"")},
        {"x := x / x", "x := 1", NULL, FROM("\"x\":\"0\"")},
        {"if x != 0 and 1 / x = 1 then x := 5", "if x = 1 then x := 5", NULL, "division-by-zero"},
        {"x = x", "skip", "--lang=lis", FROM("")},
        {"int x", "skip", "--unset=error", FROM("")},
        {"y = 1 / 0 + x", "y = x + 1 / 0", "--lang=lis", "undefined-variable"},
        {"if 7 * x = 700000000000000000000007 then bottom", "skip", NULL,
         FROM("\"x\":\"100000000000000000000001\"")},
    };
    assert_all("equiv", examples, COUNT_OF(examples), 1);
}

TEST(a_total_state_is_held_against_a_partial_one) {
    const char *imp = scratch_file("total.imp", "y := x");
    assert_status(KLEENE("equiv", imp, scratch_file("a.lis", "y = x"), "--timeout=none"), 1);
    assert_status(KLEENE("equiv", imp, scratch_file("b.lis", "int x; y = x"), "--timeout=none"), 0);
}

TEST(many_variables_leave_room_for_the_proof) {
    Text text = {0};
    for (unsigned i = 0; i < 3000; i++)
        text_format(&text, "v%u := v%u + %u;\n", i, i + 1, i);
    const char *file = scratch_file("wide.imp", text_string(&text));
    text_append(&text, "v7 := v7 + v8 - v8");
    assert_status(
        KLEENE("equiv", file, scratch_file("wider.imp", text_string(&text)), "--timeout=none"), 0);
    text_free(&text);
}

#define BODY "y := y * x / z; x := x - 1"
#define INNER "j := 0; while j < i do (s := s + i * j; j := j + 1); i := i + 1"

TEST(the_laws_of_loops_are_proved) {
    static const Example examples[] = {
        {"while x != 0 do (" BODY ")", "if x != 0 then (" BODY "; while x != 0 do (" BODY "))",
         NULL, BY("lockstep")},
        {"repeat " BODY " until x = y", BODY "; while not x = y do (" BODY ")", NULL,
         BY("lockstep")},
        {"while i < n do (" INNER ")", "if i < n then (" INNER "; while i < n do (" INNER "))",
         NULL, BY("lockstep")},
        {"repeat " INNER " until i > n", INNER "; while i <= n do (" INNER ")", NULL,
         BY("lockstep")},
        {"while x-- > y { z = x }", "if x-- > y { z = x; while x-- > y { z = x } }", "--lang=lis",
         BY("lockstep")},
        {"while x != 0 do x := x - 1", "while x != 0 do (x := x - 1; if x != 0 then x := x - 1)",
         NULL, BY("lockstep")},
        {"while true do x := x + 1", "bottom", NULL, BY("lockstep")},
    };
    assert_all("equiv", examples, COUNT_OF(examples), 0);
}

TEST(loops_that_run_in_step_are_proved) {
    static const Example examples[] = {
        {"while x > 0 do (y := y + 2; x := x - 1)", "while 1 <= x do (x := x - 1; y := 1 + y + 1)",
         NULL, BY("lockstep")},
        {"y := 1; while x > 0 do (y := y * x; x := x - 1)",
         "y := 1; i := x; while i >= 1 do (y := i * y; i := i - 1)", "--only=y", BY("lockstep")},
        {"s := 0; i := 0; while i < n do (i := i + 1; s := s + i)",
         "s := 0; k := 1; while k <= n do (s := s + k; k := k + 1)", "--only=s", BY("lockstep")},
        {"y := 1; while n > 0 do (y := 2 * y; n := n - 1)",
         "y := 1; i := 0; while i < n do (y := y + y; i := i + 1)", "--only=y", BY("lockstep")},
    };
    assert_all("equiv", examples, COUNT_OF(examples), 0);
}

TEST(a_loop_that_ends_is_proved_equal_to_its_result) {
    static const Example examples[] = {
        {"i := 0; while i < 2 do (i := i + 1; y := y * x)", "i := 2; y := y * x * x", NULL,
         BY("unrolling")},
        {"while x > 0 do (x := x - 1; y := y + 1)", "if x > 0 then (y := y + x; x := 0)", NULL,
         BY("lockstep")},
        {"while x != 0 do x := x - 2", "if x >= 0 and x % 2 = 0 then x := 0 else bottom", NULL,
         BY("lockstep")},
    };
    assert_all("equiv", examples, COUNT_OF(examples), 0);
}

TEST(loops_are_told_apart) {
    static const Example examples[] = {
        {"while x > 0 do x := x - 1", "repeat x := x - 1 until x <= 0", NULL, FROM("\"x\":\"0\"")},
        {"while x != 0 do x := x - 1", "while x > 0 do x := x - 1", NULL, "recurrent-set"},
        {"i := 0; while i < 9 do (i := i + 1; x := 3 * x + 1); if x = 19692841 then x := 0",
         "i := 0; while i < 9 do (i := i + 1; x := 3 * x + 1)", NULL, "\"x\":\"1000\""},
        {"while 3 * x = 3702 do skip", "skip", NULL, FROM("\"x\":\"1234\"")},
        {"i := 0; while i < 99999 do i := i + 1", "i := 100000", NULL, "\"i\":\"99999\""},
    };
    assert_all("equiv", examples, COUNT_OF(examples), 1);
}

TEST(agreement_up_to_a_depth_is_unknown) {
    static const Example examples[] = {
        {"while x > 1 do if x % 2 = 0 then x := x / 2 else x := 3 * x + 1", "if x > 1 then x := 1",
         "--depth=5", "\"verdict\":\"unknown\",\"scope\":\"all\",\"depth\":5"},
        // They differ only after more iterations than any search makes.
        {"i := 0; while x > 0 do (x := x - 1; i := i + 1); if i > 99999 * 99999 then i := 0",
         "i := 0; while x > 0 do (x := x - 1; i := i + 1)", "--depth=3", "\"depth\":3"},
    };
    assert_all("equiv", examples, COUNT_OF(examples), 5);
}

// ---- Against a grid -----------------------------------------------------------------------------

typedef enum Way { BY_UNROLLING, BY_LIKENESS, BY_WIDE_GUESSES } Way;

// Each way is tried without the probes, which would find most differences before it could err.
static Agreement checked_verdict(Random *random, const Sample *first, const Sample *second,
                                 Way way) {
    Pair pair;
    assert_true(pair_init(&pair, first->program, 0, second->program));
    if (random_below(random, 4) == 0)
        pair_compare_only(&pair, "x");
    Limits limits = small_limits();
    Inquiry inquiry = inquiry_open(&pair, SUBJECT_BODY, &limits);
    if (way == BY_UNROLLING)
        search_by_unrolling(&inquiry, 1, EFFORT_GUESS);
    else
        prove_by_lockstep(&inquiry, way == BY_WIDE_GUESSES);
    Finding finding = inquiry_close(&inquiry);
    if (finding.obstacle == OBSTACLE_REPLAY)
        fail_msg("no replay:\n%s\n%s", text_string(&first->text), text_string(&second->text));
    if (finding.verdict == AGREE)
        assert_grid_agrees(random, &pair);
    trial_free(&finding.witness);
    pair_free(&pair);
    return finding.verdict;
}

static void check_mutants(uint64_t seed, unsigned rounds, ProgramOptions shape, Way way) {
    Random random = {seed};
    unsigned proved = 0;
    for (unsigned i = 0; i < rounds; i++) {
        Sample sample = sample_new(&random, shape);
        Sample mutant = sample_mutant(&random, &sample);
        proved += checked_verdict(&random, &sample, &mutant, way) == AGREE;
        sample_free(&sample);
        sample_free(&mutant);
    }
    assert_in_range(proved, rounds / 10, rounds - rounds / 10);
}

TEST(equivalent_by_the_solver_never_contradicts_a_grid) {
    check_mutants(1, 2 * ROUNDS, (ProgramOptions){.size = 3, .loop_free = true}, BY_UNROLLING);
    check_mutants(2, ROUNDS, (ProgramOptions){.size = 3}, BY_UNROLLING);
}

TEST(equivalent_by_lockstep_never_contradicts_a_grid) {
    check_mutants(3, ROUNDS, (ProgramOptions){.size = 4}, BY_LIKENESS);
    check_mutants(4, ROUNDS / 2, (ProgramOptions){.size = 2, .flat_loop = true}, BY_WIDE_GUESSES);
}

static Sample unfolded(const Sample *sample) {
    const Com *loop = imp_program(sample->program)->loops[0];
    Formula guard = {0};
    Formula body = {0};
    imp_print_expr(&guard, imp_program(sample->program), loop->expr, BRACKETS_ALL);
    imp_print_com(&body, imp_program(sample->program), loop->first, BRACKETS_ALL);
    const char *b = text_string(&guard.text);
    const char *c = text_string(&body.text);
    Sample other = loop->kind == COM_WHILE
                       ? sample_like(sample, "if %s { %s; while %s { %s } }", b, c, b, c)
                       : sample_like(sample, "%s; while !(%s) { %s }", c, b, c);
    formula_free(&guard);
    formula_free(&body);
    return other;
}

TEST(every_random_loop_is_proved_equal_to_its_unfolding) {
    Random random = {5};
    for (unsigned i = 0; i < ROUNDS; i++) {
        Sample sample = sample_new(&random, (ProgramOptions){.size = 3, .flat_loop = true});
        Sample other = unfolded(&sample);
        if (checked_verdict(&random, &sample, &other, BY_LIKENESS) != AGREE)
            fail_msg("%s\n%s", text_string(&sample.text), text_string(&other.text));
        sample_free(&sample);
        sample_free(&other);
    }
}
