#include "reason/lookout.h"

#include "imp/semantics/run.h"
#include "reason/recurrence/headway.h"

// In the unit of budget_work.
enum {
    FIRST_CHECKPOINT = 3 << 18, // a few milliseconds; each is half as far again as the last
    LAST_PAUSE = 1 << 23,       // what a run has done before a pause may have to be done again
    SOLVER_IS_CHEAP = 1 << 29,  // beside so long a run, even if that makes headway
};

typedef struct Watch {
    Lookout base;
    Recurrence *recurrence;
    const Interpretation *interpretation;
    Headway headway;
    uint64_t worked; // by the last checkpoint
    Outcome proof;   // what would come of the run if its fuel ended now, and then of the search
} Watch;

// The time that this takes is not the run's.
static bool finds_a_proof(Watch *watch, Run *run, bool may_search) {
    Outcome *proof = &watch->proof;
    double began = clock_seconds();
    outcome_free(proof);
    proof->output.may_print = run->outcome->output.may_print;
    outcome_set_unknown(proof, LIMIT_FUEL);
    proof->iterations = run->budget.iterations;
    proof->stopped_in = run->latest_loop;
    proof->paused = true;
    if (run_read_stopped_state(run, &proof->state))
        recurrence_glance(watch->recurrence, watch->interpretation, run->start, &run->budget.limits,
                          may_search, proof);
    state_free(&proof->state);
    // A state that is too large to copy is no reason to stop.
    if (run->budget.exhausted == LIMIT_SIZE || run->budget.exhausted == LIMIT_TOTAL_SIZE)
        run->budget.exhausted = LIMIT_NONE;
    run->budget.started += clock_seconds() - began;
    return proof->kind == OUTCOME_BOTTOM;
}

static bool stops_at_checkpoint(Lookout *lookout, Run *run) {
    Watch *watch = (Watch *)lookout;
    uint64_t worked = budget_worked(&run->budget);
    // A recursion has no guard to draw closer to, and one that never returns soon reaches its
    // limit.
    bool is_stalled = com_is_loop(run->program->loops[run->latest_loop - 1]) &&
                      !makes_headway(&watch->headway, run->program, run->latest_loop, run->values);
    lookout->due = worked + worked / 2;
    if (run->budget.limits.looks == LOOKS_AFTER_A_PAUSE) {
        lookout->due = lookout->due > LAST_PAUSE ? UINT64_MAX : lookout->due;
        return run->outcome->paused = is_stalled;
    }
    bool has_earned = recurrence_earn(watch->recurrence, worked - watch->worked);
    watch->worked = worked;
    bool may_search = (is_stalled || worked >= SOLVER_IS_CHEAP) && has_earned;
    return (may_search || recurrence_knows_a_set(watch->recurrence)) &&
           finds_a_proof(watch, run, may_search);
}

void lookout_evaluate(Recurrence *recurrence, Evaluator *evaluator, size_t item, const State *start,
                      const Limits *limits, const Observer *observer, Outcome *outcome) {
    const Program *program = evaluator->program;
    if (limits->looks == LOOKS_AFTERWARDS || !recurrence_applies_to(program)) {
        program->language->evaluate(evaluator, item, start, limits, observer, outcome);
        return;
    }
    Watch watch = {.base = {FIRST_CHECKPOINT, stops_at_checkpoint},
                   .recurrence = recurrence,
                   .interpretation = &evaluator->interpretation};
    Observer watching = observer ? *observer : (Observer){0};
    // Whoever is shown each step decides how many there are.
    watching.lookout = watching.step ? NULL : &watch.base;
    program->language->evaluate(evaluator, item, start, limits, &watching, outcome);
    const Outcome *proof = &watch.proof;
    if (proof->kind == OUTCOME_BOTTOM && outcome->limit == LIMIT_FUEL) {
        outcome_set_bottom(outcome, proof->proof, proof->span, "%s", text_string(&proof->message));
        outcome->output.is_open = proof->output.is_open;
        if (outcome->message.failed)
            outcome_set_unknown(outcome, LIMIT_MEMORY);
    } else if (outcome->kind == OUTCOME_UNKNOWN && limits->looks == LOOKS_WITHIN) {
        recurrence_settle(recurrence, watch.interpretation, start, limits, outcome);
    }
    if (watch.base.due != FIRST_CHECKPOINT) {
        outcome_free(&watch.proof);
        headway_free(&watch.headway);
    }
}

void lookout_settle(Recurrence *recurrence, const Interpretation *interpretation,
                    const State *start, const Limits *limits, Outcome *outcome) {
    if (limits->looks != LOOKS_WITHIN)
        recurrence_settle(recurrence, interpretation, start, limits, outcome);
}
