// Coq's evaluator against the engine, on seeded random programs.
#include "imp/certificate.h"
#include "imp/language.h"
#include "proofs/coq.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/evaluate.h"
#include "support/random_program.h"

enum { FUEL = 2000, MAX_BITS = 300 };

typedef struct Census {
    size_t values, values_after_loops, divisions, unset, cycles, bottoms;
} Census;

static void count(Census *census, const Outcome *outcome) {
    bool is_error = outcome->kind == OUTCOME_ERROR;
    bool is_bottom = outcome->kind == OUTCOME_BOTTOM;
    census->values += outcome->kind == OUTCOME_VALUE;
    census->values_after_loops += outcome->kind == OUTCOME_VALUE && outcome->iterations > 1;
    census->divisions += is_error && outcome->error == ERROR_DIVISION_BY_ZERO;
    census->unset += is_error && outcome->error == ERROR_UNDEFINED_VARIABLE;
    census->cycles += is_bottom && outcome->proof == PROOF_CYCLE;
    census->bottoms += is_bottom && outcome->proof == PROOF_EXPLICIT;
}

// Adds a certificate, unless the outcome is unknown.
static void try_one(Random *random, const ProgramOptions *options, Dialect dialect, Batch *batch,
                    Census *census) {
    Text text = {0};
    State start = {0};
    random_program(random, options, &text);
    random_state(random, options, &start);
    Program *program =
        parse_text_in(options->lis ? &lis_language : &imp_language, dialect, text_string(&text));
    Limits limits = limits_with_fuel(FUEL);
    limits.max_bits = MAX_BITS;
    Outcome outcome = evaluate_program(program, (Interpretation){0}, &start, limits, NULL);
    assert_int_equal(imp_can_certify(&outcome), outcome.kind != OUTCOME_UNKNOWN);
    if (imp_can_certify(&outcome)) {
        text_truncate(&text, 0);
        imp_write_certificate(&text, imp_program(program), &start, &outcome);
        assert_false(text.failed);
        batch_add(batch, text_string(&text));
        count(census, &outcome);
    }
    outcome_free(&outcome);
    free_parsed(program);
    state_free(&start);
    text_free(&text);
}

static Census certify_random(uint64_t seed, size_t wanted, bool vary_dialect) {
    Random random = {seed};
    Batch batch = {0};
    Census census = {0};
    for (unsigned turn = 0; batch.count < wanted; turn++) {
        ProgramOptions options = every_construct(turn % 2 == 1);
        // Most programs that can fail do so early, so half cannot.
        if (turn % 4 >= 2)
            options.unset = options.bottom = false;
        Dialect dialect = {0};
        if (vary_dialect) {
            dialect.unset = random_below(&random, 2) ? UNSET_ZERO : UNSET_ERROR;
            dialect.division = random_below(&random, 4) ? DIVISION_TRUNCATE : DIVISION_FLOOR;
            dialect.short_circuit = random_below(&random, 4) != 0;
        }
        try_one(&random, &options, dialect, &batch, &census);
    }
    batch_verify(&batch);
    print_message("%zu values (%zu after loops), %zu divisions by zero, %zu unset variables, "
                  "%zu cycles, %zu bottoms\n",
                  census.values, census.values_after_loops, census.divisions, census.unset,
                  census.cycles, census.bottoms);
    return census;
}

TEST(coq_confirms_300_programs_with_every_kind_of_outcome) {
    Census census = certify_random(6, 300, false);
    assert_true(census.values_after_loops >= 40);
    assert_true(census.divisions >= 5 && census.unset >= 5);
    assert_true(census.cycles >= 5 && census.bottoms >= 1);
}

TEST(coq_confirms_100_programs_under_other_options) {
    assert_true(certify_random(7, 100, true).values_after_loops >= 10);
}

TEST(each_failed_allocation_is_reported) {
    Program *program = parse_text(&imp_language, "y := 1; while 0 < x do (y := y * x; x := x - 1)");
    State start = state_of("x=60 other=123456789012345678901234567890");
    Outcome outcome =
        evaluate_program(program, (Interpretation){0}, &start, limits_with_fuel(FUEL), NULL);
    size_t failures = 0;
    for (bool failed = true; failed; failures += failed) {
        Text file = {0};
        allocation_fail_after(failures);
        imp_write_certificate(&file, imp_program(program), &start, &outcome);
        failed = allocation_failed();
        assert_int_equal(file.failed, failed);
        text_free(&file);
    }
    assert_true(failures > 3);
    outcome_free(&outcome);
    state_free(&start);
    free_parsed(program);
}
