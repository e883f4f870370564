#include "semantics/chain.h"

#include <string.h>

#include "semantics/printed.h"
#include "support/size.h"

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

// How many items are printed before Γ is unfolded n + 1 times. False if it is only that or more.
static bool printed_by(const OutputStream *output, uint64_t n, uint64_t *count) {
    size_t marks = output->mark_count;
    *count = marks == 0 ? 0 : output->marks[n < marks ? n : marks - 1];
    return n < MOST_MARKED_UNFOLDINGS || *count == output->count;
}

Outcome chain_cell(const Outcome *limit, uint64_t n) {
    Outcome cell = *limit;
    if (n >= limit->unfoldings) {
        // It may be this very loop that goes on, and then Γⁿ(⊥) stops it.
        if (cell.output.period > 0)
            cell.message = (Text){0};
        cell.output.period = 0;
        return cell;
    }
    uint64_t count = 0;
    bool is_exact = printed_by(&limit->output, n, &count);
    cell = (Outcome){.kind = OUTCOME_BOTTOM,
                     .proof = PROOF_APPROXIMANT,
                     .output = output_prefix(&limit->output, count)};
    cell.output.is_open = !is_exact;
    return cell;
}

bool chain_least(const Outcome *limit, uint64_t *least) {
    *least = limit->unfoldings;
    return outcome_is_defined(limit);
}

bool chain_settles(const Outcome *limit, uint64_t *n) {
    const OutputStream *output = &limit->output;
    if (limit->kind != OUTCOME_BOTTOM)
        return chain_least(limit, n);
    for (*n = 0; *n < output->mark_count && output->marks[*n] < output->count;)
        ++*n;
    if (*n == output->mark_count && output->count > 0)
        *n = limit->unfoldings;
    return !output->is_open;
}

bool chain_converged(const Outcome *limit, uint64_t upto) {
    uint64_t n = 0;
    return chain_settles(limit, &n) && n <= upto;
}

// A loop that holds all the others is entered only so often, so if it repeats, it does so in one
// entry, which every approximant cuts short.
bool chain_grows_for_ever(const Program *program, size_t loop, const Outcome *limit) {
    const Loop *subject = &program->loops[loop - 1];
    for (size_t i = 0; i < program->loop_count; i++)
        if (program->loops[i].span.end > subject->span.end ||
            program->loops[i].span.start < subject->span.start)
            return false;
    return limit->output.period > 0 && limit->span.start == subject->header.start;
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
    limits.fuel = count_min(limits.fuel, FUEL_OF_A_RUN);
    limits.max_bits = count_min(limits.max_bits, BITS_OF_A_RUN);
    limits.seconds = SECONDS_OF_A_RUN;
    limits.progress = NULL;
    if (check->literal[n])
        program->language->evaluate(check->literal[n], program->loops[check->loop - 1].item, start,
                                    &limits, NULL, &cell);
    check->spent += cell.limit == LIMIT_TIME ? ALLOWANCE : COST_OF_A_RUN + cell.iterations;
    return cell;
}

// As far as both kept their items.
static bool is_prefix(const OutputStream *shorter, const OutputStream *longer) {
    size_t length = size_min(shorter->kept.length, longer->kept.length);
    return (shorter->count <= longer->count || longer->is_open) &&
           memcmp(text_string(&shorter->kept), text_string(&longer->kept), length) == 0;
}

static bool is_below(const Outcome *lower, const Outcome *upper) {
    return outcome_is_defined(lower) ? outcome_same(lower, upper)
                                     : is_prefix(&lower->output, &upper->output);
}

static ChainFinding judge(const Outcome *before, const Outcome *literal, Outcome expected) {
    if (!is_below(before, literal))
        return CHAIN_FALLS;
    if (expected.kind != OUTCOME_UNKNOWN &&
        !(is_below(&expected, literal) && is_below(literal, &expected)))
        return CHAIN_DIFFERS;
    return CHAIN_SOUND;
}

ChainFinding chain_check(ChainCheck *check, const State *start, const Limits *limits,
                         const Outcome *limit) {
    // A run that lacked memory may have lost count of what each column prints.
    ChainFinding finding = limit->limit == LIMIT_MEMORY ? CHAIN_NO_MEMORY : CHAIN_SOUND;
    Outcome before = {.kind = OUTCOME_BOTTOM};
    // As far as the column after the one that reaches the limit.
    for (size_t n = 0; n < CHECKED_COLUMNS && (n == 0 || n - 1 <= limit->unfoldings) &&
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

bool chain_lengthen(const ChainCheck *check, const State *start, Limits limits, uint64_t upto,
                    Outcome *limit) {
    upto = count_min(upto, MOST_MARKED_UNFOLDINGS);
    if (limit->kind != OUTCOME_BOTTOM || !limit->output.is_open || limit->unfoldings > upto)
        return true;
    const Program *program = check->program;
    Interpretation interpretation = chain_interpretation(check->loop, check->alone);
    interpretation.approximant = upto + 1;
    Evaluator *evaluator = program->language->prepare(program, &interpretation);
    if (!evaluator)
        return false;
    limits.seconds = SECONDS_OF_A_RUN;
    limits.progress = NULL;
    Outcome longer = {0};
    program->language->evaluate(evaluator, program->loops[check->loop - 1].item, start, &limits,
                                NULL, &longer);
    if (longer.unfoldings > limit->unfoldings && longer.output.count >= limit->output.count) {
        OutputStream shorter = limit->output;
        limit->unfoldings = longer.unfoldings;
        limit->output = longer.output;
        limit->output.is_open = true;
        limit->output.period = shorter.period;
        longer.output = shorter;
    }
    bool had_room = longer.limit != LIMIT_MEMORY;
    outcome_free(&longer);
    program->language->free_evaluator(evaluator);
    return had_room;
}

void chain_check_free(ChainCheck *check) {
    for (size_t n = 0; n < CHECKED_COLUMNS; n++) {
        if (check->literal[n])
            check->program->language->free_evaluator(check->literal[n]);
        check->literal[n] = NULL;
    }
}
