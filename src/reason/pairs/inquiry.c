#include "reason/pairs/inquiry.h"

#include "imp/syntax/survey.h"
#include "reason/pairs/flows.h"
#include "reason/witness.h"

static void stop(Inquiry *inquiry, Limit limit) {
    inquiry->stopped = true;
    inquiry->finding.obstacle = OBSTACLE_LIMIT;
    inquiry->finding.limit = limit;
}

Inquiry inquiry_open(const Pair *pair, Subject subject, const Limits *limits) {
    Inquiry inquiry = {.pair = pair,
                       .subject = subject,
                       .limits = *limits,
                       .started = clock_seconds(),
                       .runner = runner_new(pair),
                       .finding = {.verdict = INCONCLUSIVE}};
    inquiry.limits.progress = NULL;
    if (!inquiry.runner)
        stop(&inquiry, LIMIT_MEMORY);
    return inquiry;
}

Finding inquiry_close(Inquiry *inquiry) {
    runner_free(inquiry->runner);
    trial_free(&inquiry->trial);
    return inquiry->finding;
}

Limits inquiry_remaining(const Inquiry *inquiry) {
    return limits_since(&inquiry->limits, inquiry->started);
}

bool inquiry_stage(Inquiry *inquiry, Task *task, void *context) {
    if (inquiry->stopped || inquiry->finding.verdict != INCONCLUSIVE)
        return true;
    Prover *prover = prover_new(inquiry->pair->sides[0].program->rounding);
    Limit limit = LIMIT_MEMORY;
    if (prover) {
        prover_start_clock(prover, &inquiry->limits);
        prover->budget.started = inquiry->started;
        limit = prover_attempt(prover, task, context);
    }
    prover_free(prover);
    if (limit != LIMIT_NONE && limit != LIMIT_SIZE && inquiry->finding.verdict == INCONCLUSIVE)
        stop(inquiry, limit);
    return limit != LIMIT_SIZE;
}

// ---- Trials -------------------------------------------------------------------------------------

// A loop alone leaves out the variables that only the code around it has.
static const bool *mentioned_variables(Prover *prover, const Pair *pair) {
    bool *mentioned = prover_allocate(prover, pair->width, sizeof(bool));
    for (const Side *side = pair->sides; side < pair->sides + SIDES; side++) {
        Uses *uses = prover_allocate(prover, side->program->slot_count, sizeof(Uses));
        com_add_uses(side->body, uses);
        for (size_t slot = 0; slot < side->program->slot_count; slot++)
            mentioned[side->variables[slot]] |= uses[slot] != USE_NONE;
    }
    return mentioned;
}

static void set_start(Prover *prover, const Pair *pair, const Int *point, Trial *trial) {
    const bool *mentioned =
        pair->sides[0].interpretation.alone ? mentioned_variables(prover, pair) : NULL;
    for (size_t i = 0; i < pair->variables.count; i++) {
        bool is_set = !pair->partial || int_is_zero(point[pair->width + i]);
        if (is_set && (!mentioned || mentioned[i]) &&
            !witness_set(&trial->start, pair->variables.spellings[i], point[i], pair->is_truth[i]))
            prover_give_up(prover, LIMIT_MEMORY);
    }
}

static void set_input(Prover *prover, const Inquiry *inquiry, const Int *point, Trial *trial) {
    bool naturals = inquiry->pair->sides[0].program->naturals;
    InputStream *input = endless_input_new(inquiry->seed, naturals);
    trial->start.input = trial->own_input = input;
    bool ready = input != NULL;
    for (size_t i = 0; ready && inquiry->inputs && i < inquiry->inputs->count; i++) {
        Int number = point[term_symbol_index(inquiry->inputs->items[i])];
        ready = input_append(input, naturals ? number_gcd(prover, number, number) : number);
    }
    if (!ready)
        prover_give_up(prover, LIMIT_MEMORY);
}

static Limits limits_for(const Inquiry *inquiry, Patience patience) {
    static const Limits most[] = {[PATIENCE_LITTLE] = {.fuel = 2000, .max_bits = 1 << 11},
                                  [PATIENCE_MORE] = {.fuel = 1000000, .max_bits = 1 << 14}};
    const double share_of_a_guess = 0.125;
    Limits limits = inquiry_remaining(inquiry);
    limits.looks = patience == PATIENCE_FULL ? LOOKS_WITHIN : LOOKS_AFTERWARDS;
    return patience == PATIENCE_FULL ? limits
                                     : limits_within(limits, most[patience].fuel,
                                                     most[patience].max_bits, share_of_a_guess);
}

bool inquiry_try(Prover *prover, Inquiry *inquiry, const Int *point, Patience patience) {
    Trial *trial = &inquiry->trial;
    trial_free(trial);
    set_start(prover, inquiry->pair, point, trial);
    if (pair_features(inquiry->pair) & FEATURE_INPUT)
        set_input(prover, inquiry, point, trial);
    Limits limits = limits_for(inquiry, patience);
    runner_try(inquiry->runner, inquiry->subject, &limits, trial);
    if (patience == PATIENCE_MORE && inquiry->subject == SUBJECT_BODY)
        runner_settle(inquiry->runner, &limits, trial);
    if (trial->agreement == DISAGREE) {
        size_t read[] = {trial->outcomes[0].input_read, trial->outcomes[1].input_read};
        endless_input_cut(trial->own_input, read[0] > read[1] ? read[0] : read[1]);
        trial_free(&inquiry->finding.witness);
        inquiry->finding = (Finding){.verdict = DISAGREE, .witness = *trial};
        *trial = (Trial){0};
        return true;
    }
    for (size_t side = 0; side < SIDES; side++)
        if (trial->outcomes[side].limit == LIMIT_MEMORY)
            prover_give_up(prover, LIMIT_MEMORY);
    prover_work(prover, WORK_BETWEEN_POLLS);
    return false;
}
