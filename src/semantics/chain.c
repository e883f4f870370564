#include "semantics/chain.h"

// The check's allowance, in iterations and bytes of program. Each run is charged a little besides.
enum { ALLOWANCE = 2000000, COST_OF_A_RUN = 500, FUEL_OF_A_RUN = 20000 };
#define SECONDS_OF_A_RUN 0.25
#define BITS_OF_A_RUN (UINT64_C(1) << 14)

Interpretation chain_interpretation(size_t loop, bool alone) {
    return (Interpretation){.semantics = SEMANTICS_DENOTATIONAL,
                            .loop = loop,
                            .alone = alone,
                            .approximant = FIXED_POINT};
}

const Outcome *chain_cell(const Outcome *limit, uint64_t n) {
    static const Outcome not_yet = {.kind = OUTCOME_BOTTOM, .proof = PROOF_APPROXIMANT};
    return n < limit->unfoldings ? &not_yet : limit;
}

bool chain_least(const Outcome *limit, uint64_t *least) {
    *least = limit->unfoldings;
    return outcome_is_defined(limit);
}

bool chain_converged(const Outcome *limit, uint64_t upto) {
    return outcome_same(chain_cell(limit, upto), limit);
}

// Γⁿ(⊥)σ, literally. It is unknown if that is too much work.
static Outcome literal_cell(ChainCheck *check, const State *start, Limits limits, size_t n) {
    const Program *program = check->program;
    if (!check->literal[n]) {
        Interpretation interpretation = chain_interpretation(check->loop, check->alone);
        interpretation.approximant = n;
        interpretation.literal = true;
        check->literal[n] = program->language->prepare(program, &interpretation);
        check->spent += program->source->length * (n + 1);
    }
    Outcome cell = {.kind = OUTCOME_UNKNOWN, .limit = LIMIT_MEMORY};
    limits.fuel = limits.fuel < FUEL_OF_A_RUN ? limits.fuel : FUEL_OF_A_RUN;
    limits.max_bits = limits.max_bits < BITS_OF_A_RUN ? limits.max_bits : BITS_OF_A_RUN;
    limits.seconds = SECONDS_OF_A_RUN;
    limits.progress = NULL;
    if (check->literal[n])
        program->language->evaluate(check->literal[n], program->loops[check->loop - 1].item, start,
                                    &limits, NULL, &cell);
    check->spent += cell.limit == LIMIT_TIME ? ALLOWANCE : COST_OF_A_RUN + cell.iterations;
    return cell;
}

static ChainFinding judge(const Outcome *before, const Outcome *literal, const Outcome *expected) {
    if (outcome_is_defined(before) && !outcome_same(before, literal))
        return CHAIN_FALLS;
    if (expected->kind != OUTCOME_UNKNOWN && !outcome_same(expected, literal))
        return CHAIN_DIFFERS;
    return CHAIN_SOUND;
}

ChainFinding chain_check(ChainCheck *check, const State *start, const Limits *limits,
                         const Outcome *limit) {
    ChainFinding finding = CHAIN_SOUND;
    Outcome before = {.kind = OUTCOME_BOTTOM};
    // As far as the column after the one that reaches the limit.
    for (size_t n = 0; n < CHECKED_COLUMNS && n <= limit->unfoldings + 1 &&
                       check->spent < ALLOWANCE && finding == CHAIN_SOUND;
         n++) {
        Outcome literal = literal_cell(check, start, *limits, n);
        if (literal.kind == OUTCOME_UNKNOWN) {
            finding = literal.limit == LIMIT_MEMORY ? CHAIN_NO_MEMORY : CHAIN_SOUND;
            outcome_free(&literal);
            break;
        }
        finding = judge(&before, &literal, chain_cell(limit, n));
        check->failed_at = n;
        check->rows += n == 0;
        check->cells++;
        outcome_free(&before);
        before = literal;
    }
    outcome_free(&before);
    return finding;
}

void chain_check_free(ChainCheck *check) {
    for (size_t n = 0; n < CHECKED_COLUMNS; n++) {
        if (check->literal[n])
            check->program->language->free_evaluator(check->literal[n]);
        check->literal[n] = NULL;
    }
}
