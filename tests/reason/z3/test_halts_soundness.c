// `halts` against the engine's runs, and against near twins with the opposite answer.
#include "algebra/print.h"
#include "imp/language.h"
#include "reason/halts/halting.h"
#include "reason/launching.h"
#include "reason/summary/solution.h"
#include "support/check.h"

enum { PROGRAMS = 28, STATES = 60 };

typedef struct Judged {
    const Sample *sample;
    Halts verdict;
    Formula when; // as a user gets it; or empty
} Judged;

static void judge(Prover *prover, void *context) {
    Judged *judged = context;
    const Program *program = judged->sample->program;
    Halting halting = {.executor = {.prover = prover, .program = imp_program(program)},
                       .limits = limits_with_fuel(20000)};
    decide_halting(&halting);
    judged->verdict = halting.verdict;
    if (halting.verdict == HALTS_NOT_ALWAYS) {
        Limits limits = small_limits();
        limits.fuel = 100000;
        Outcome outcome =
            evaluate_program(program, (Interpretation){.semantics = SEMANTICS_BIG_STEP},
                             &halting.witness.start, limits, NULL);
        if (outcome_is_defined(&outcome) && outcome.error != ERROR_END_OF_INPUT)
            fail_msg("the witness ends: %s", text_string(&judged->sample->text));
        outcome_free(&outcome);
    }
    if (halting.when && !program->reads)
        term_print(prover, &judged->when,
                   made_safe(region_of(prover, term_truth(prover, true)), halting.when),
                   program->variables.spellings, NOTATION_LIS);
    halting_free(&halting);
}

static Judged judged_of(const Sample *sample) {
    Judged judged = {.sample = sample};
    assert_int_equal(with_prover(sample->program, judge, &judged), LIMIT_NONE);
    return judged;
}

// `test` ends just where the program is claimed to.
static void assert_runs_agree(Random *random, const Sample *sample, const Sample *test) {
    for (size_t i = 0; i < STATES; i++) {
        State start = small_state(random, &sample->program->variables, false);
        Outcome run =
            evaluate_program(sample->program, (Interpretation){0}, &start, small_limits(), NULL);
        Outcome claim =
            evaluate_program(test->program, (Interpretation){0}, &start, small_limits(), NULL);
        if (claim.kind == OUTCOME_VALUE ? run.kind == OUTCOME_BOTTOM
                                        : claim.kind != OUTCOME_BOTTOM || outcome_is_defined(&run))
            fail_msg("%s\n%s\nfrom %s", text_string(&sample->text), text_string(&test->text),
                     show_state(&start).text);
        outcome_free(&run);
        outcome_free(&claim);
        state_free(&start);
    }
}

static Halts checked_verdict(Random *random, const Sample *sample, size_t *conditions) {
    Judged judged = judged_of(sample);
    bool has_when = judged.when.text.length > 0;
    if (judged.verdict == HALTS_ALWAYS || has_when) {
        Sample test =
            sample_like(sample,
                        sample->language == &lis_language ? "if %s { skip } else { bottom }"
                                                          : "if %s then skip else bottom",
                        has_when ? text_string(&judged.when.text) : "true");
        assert_runs_agree(random, sample, &test);
        sample_free(&test);
    }
    *conditions += has_when;
    formula_free(&judged.when);
    return judged.verdict;
}

static int small_number(Random *random) {
    return (int)random_below(random, 5) - 2;
}

static Sample linear_loop(Random *random) {
    int n[9];
    for (size_t i = 0; i < COUNT_OF(n); i++)
        n[i] = small_number(random);
    return sample_like(
        &(Sample){.language = &imp_language},
        "while x > %d do if y > %d * x then (x := x + %d * y + %d; y := y + %d) else "
        "(x := %d * x + %d; y := %d * y + %d)",
        n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8]);
}

TEST(a_verdict_and_its_condition_agree_with_the_runs) {
    Random random = {15};
    size_t verdicts[HALTS_NOT_ALWAYS + 1] = {0};
    size_t conditions = 0;
    for (size_t i = 0; i < PROGRAMS; i++) {
        Features additions =
            FEATURE_JUMPS | FEATURE_PROCEDURES | FEATURE_LOCALS | FEATURE_CHECKS | FEATURE_OUTPUT;
        ProgramOptions shape = {
            .size = 4, .features = i % 4 == 1 ? additions : 0, .derived = i % 4 == 1};
        Sample sample = i % 2 == 0 ? linear_loop(&random) : sample_new(&random, shape);
        verdicts[checked_verdict(&random, &sample, &conditions)]++;
        sample_free(&sample);
    }
    assert_true(verdicts[HALTS_ALWAYS] >= PROGRAMS / 4);
    assert_true(verdicts[HALTS_NOT_ALWAYS] >= PROGRAMS / 8);
    assert_true(conditions >= PROGRAMS / 10);
}

TEST(no_run_with_additions_is_bottom_where_all_are_said_to_end) {
    Random random = {19};
    size_t always = 0;
    for (size_t i = 0; i < PROGRAMS; i++) {
        Sample sample = sample_with_additions(&random, (ProgramOptions){.size = 3});
        Judged judged = judged_of(&sample);
        always += judged.verdict == HALTS_ALWAYS;
        for (size_t j = 0; j < STATES && judged.verdict == HALTS_ALWAYS; j++) {
            Launching launch;
            launching_begin(&random, sample.program, &launch);
            Outcome run = evaluate_program(sample.program, (Interpretation){0}, &launch.start,
                                           small_limits(), NULL);
            if (run.kind == OUTCOME_BOTTOM)
                fail_msg("%s\nfrom %s", text_string(&sample.text), show_state(&launch.start).text);
            outcome_free(&run);
            launching_free(&launch);
        }
        formula_free(&judged.when);
        sample_free(&sample);
    }
    assert_true(always >= PROGRAMS / 4);
}

// Each always ends if its last number is its first, and not if that is one more. The numbers are
// so large that no short run tells the two apart.
TEST(near_twins_get_opposite_verdicts) {
    static const char *const pieces[][3] = {
        {"while x > 0 do x := x - ", " - 1 + ", ""},
        {"if y > ", " then while x > 0 do x := x - y + ", ""},
        {"while x > 0 do (x := x + y; y := y - ", " - 1 + ", ")"},
        {"while x > ", " do if x != ", " then x := x - 1"},
        {"if x >= ", " then while x != ", " do x := x - 1"},
        {"while i > 0 do (j := 0; while j < 1 do (j := j + 1; i := i - ", " - 1); i := i + ", ")"},
        {"while x > 0 do if f = 0 then (f := 1; x := x - ", " - 1) else (f := 0; x := x + ", ")"},
    };
    Random random = {16};
    size_t conditions = 0;
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
        const char *const *piece = pieces[i];
        unsigned number = 1000 + random_below(&random, 1000000);
        for (unsigned more = 0; more <= 1; more++) {
            Sample twin = sample_like(&(Sample){.language = &imp_language}, "%s%u%s%u%s", piece[0],
                                      number, piece[1], number + more, piece[2]);
            if (checked_verdict(&random, &twin, &conditions) !=
                (more ? HALTS_NOT_ALWAYS : HALTS_ALWAYS))
                fail_msg("%s", text_string(&twin.text));
            sample_free(&twin);
        }
    }
}
