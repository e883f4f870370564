#include "reason/pairs/runner.h"

#include <stdlib.h>

#include "imp/syntax/survey.h"
#include "reason/execution/execute.h"
#include "reason/lookout.h"
#include "reason/witness.h"

// The loop with its way back cut off: `if b then c`, or `c; if b then skip`.
typedef struct Turn {
    ImpProgram program;
    Expr truth;
    Com once; // `repeat c until true`, which is c where that has a `continue`
    Com skip;
    Com test;
    Com both;
} Turn;

struct Runner {
    const Pair *pair;
    Evaluator *sides[SIDES];
    Recurrence *recurrences[SIDES];
    // If the first side is a loop alone.
    Turn turn;
    Evaluator *one_turn;
    Evaluator *first_approximant;
};

bool trial_start_from(Trial *trial, const State *start) {
    bool set = true;
    trial->start.input = start->input;
    for (const Binding *b = start->bindings; set && b && b < start->bindings + start->count; b++)
        set = b->text ? state_set_text(&trial->start, b->name, b->text)
                      : witness_set(&trial->start, b->name, b->number, false);
    return set;
}

void trial_free(Trial *trial) {
    state_free(&trial->start);
    for (size_t side = 0; side < SIDES; side++)
        outcome_free(&trial->outcomes[side]);
    endless_input_free(trial->own_input);
    *trial = (Trial){0};
}

Limit trial_limit(const Trial *trial) {
    for (size_t side = 0; side < SIDES; side++)
        if (trial->outcomes[side].kind == OUTCOME_UNKNOWN)
            return trial->outcomes[side].limit;
    return LIMIT_NONE;
}

static Evaluator *prepare(const ImpProgram *program, Interpretation interpretation) {
    return program->base.language->prepare(&program->base, &interpretation);
}

bool pair_can_unfold(const Pair *pair) {
    const Side *side = &pair->sides[0];
    for (size_t i = 0; i < pair->variables.count; i++)
        if (pair_holds_local(pair, i))
            return false;
    Features features = com_features(side->body) | pair->sides[1].program->features;
    return pair_has_functional(pair) && !(features & (FEATURE_INPUT | FEATURE_OUTPUT));
}

static bool prepare_unfolding(Runner *runner) {
    const Side *side = &runner->pair->sides[0];
    const Com *loop = side->body;
    Turn *turn = &runner->turn;
    bool is_while = loop->kind == COM_WHILE;
    turn->truth = (Expr){.kind = EXPR_TRUE, .span = loop->span};
    turn->once = *loop;
    turn->once.kind = COM_REPEAT;
    turn->once.expr = &turn->truth;
    const Com *body = com_features(loop) & FEATURE_JUMPS ? &turn->once : loop->first;
    turn->skip = (Com){.kind = COM_SKIP, .span = loop->span};
    turn->test = (Com){.kind = COM_IF,
                       .span = loop->span,
                       .expr = loop->expr,
                       .first = is_while ? body : &turn->skip,
                       .second = &turn->skip};
    turn->both =
        (Com){.kind = COM_SEQUENCE, .span = loop->span, .first = body, .second = &turn->test};
    turn->program = *side->program;
    turn->program.body = is_while ? &turn->test : &turn->both;
    turn->program.height += 2;
    Interpretation once = side->interpretation;
    once.approximant = 1;
    runner->one_turn = prepare(&turn->program, (Interpretation){0});
    runner->first_approximant = prepare(side->program, once);
    return runner->one_turn && runner->first_approximant;
}

Runner *runner_new(const Pair *pair) {
    Runner *runner = calloc(1, sizeof *runner);
    if (!runner)
        return NULL;
    runner->pair = pair;
    bool ready = !pair_can_unfold(pair) || prepare_unfolding(runner);
    for (size_t i = 0; i < SIDES && ready; i++) {
        const Side *side = &pair->sides[i];
        runner->sides[i] = prepare(side->program, side->interpretation);
        runner->recurrences[i] = recurrence_new(&side->program->base);
        ready = runner->sides[i] && runner->recurrences[i];
    }
    if (ready)
        return runner;
    runner_free(runner);
    return NULL;
}

static void free_evaluator(Evaluator *evaluator) {
    if (evaluator)
        evaluator->program->language->free_evaluator(evaluator);
}

void runner_free(Runner *runner) {
    if (!runner)
        return;
    for (size_t side = 0; side < SIDES; side++) {
        free_evaluator(runner->sides[side]);
        recurrence_free(runner->recurrences[side]);
    }
    free_evaluator(runner->one_turn);
    free_evaluator(runner->first_approximant);
    free(runner);
}

static void evaluate(Evaluator *evaluator, const State *start, const Limits *limits,
                     Outcome *outcome) {
    outcome_free(outcome);
    evaluator->program->language->evaluate(evaluator, 0, start, limits, NULL, outcome);
}

static void evaluate_side(Runner *runner, size_t side, const Limits *limits, Trial *trial) {
    outcome_free(&trial->outcomes[side]);
    lookout_evaluate(runner->recurrences[side], runner->sides[side], 0, &trial->start, limits, NULL,
                     &trial->outcomes[side]);
}

// Γ(f)σ, as the trial's first outcome. Returns whether the loop goes round, to `turned->state`.
static bool unfold(Runner *runner, const Limits *limits, Trial *trial, Outcome *turned) {
    Outcome *outcome = &trial->outcomes[0];
    if (!runner->one_turn) {
        outcome_free(outcome);
        outcome->output.may_print = true; // or it would differ from any f that prints
        outcome_set_unknown(outcome, LIMIT_SIZE);
        return false;
    }
    evaluate(runner->first_approximant, &trial->start, limits, outcome);
    if (outcome->kind != OUTCOME_BOTTOM || outcome->proof != PROOF_APPROXIMANT)
        return false;
    evaluate(runner->one_turn, &trial->start, limits, turned);
    if (turned->kind != OUTCOME_VALUE) {
        outcome_free(outcome);
        *outcome = *turned;
        *turned = (Outcome){0};
        return false;
    }
    evaluate(runner->sides[1], &turned->state, limits, outcome);
    trial->authors[0] = 1;
    return true;
}

static void judge(const Runner *runner, Trial *trial) {
    trial->agreement = pair_agreement(runner->pair, &trial->outcomes[0], &trial->outcomes[1]);
}

// A bare `print` shows the same variables on both sides only if the start state has them all.
// Where variables may be unset, a local one still cannot.
static bool complete_start(const Pair *pair, State *start) {
    bool set = true;
    bool may_lack = pair->partial ? pair->sides[0].interpretation.alone : pair->prints_state;
    for (size_t i = 0; set && may_lack && i < pair->variables.count; i++) {
        const char *name = pair->variables.spellings[i];
        if (!state_find(start, name) && (!pair->partial || pair_holds_local(pair, i)))
            set = pair_holds_array(pair, i)
                      ? state_set_text(start, name, "[:]")
                      : witness_set(start, name, int_small(0), pair->is_truth[i]);
    }
    return set;
}

void trial_set_unknown(Trial *trial, Limit limit) {
    for (size_t side = 0; side < SIDES; side++) {
        outcome_free(&trial->outcomes[side]);
        outcome_set_unknown(&trial->outcomes[side], limit);
    }
    trial->agreement = INCONCLUSIVE;
}

static bool try_once(Runner *runner, Subject subject, const Limits *limits, Trial *trial,
                     Outcome *turned) {
    trial->subject = subject;
    trial->authors[0] = 0;
    trial->authors[1] = 1;
    if (!complete_start(runner->pair, &trial->start)) {
        trial_set_unknown(trial, LIMIT_MEMORY);
        return false;
    }
    bool goes_round = subject == SUBJECT_UNFOLDING && unfold(runner, limits, trial, turned);
    if (subject == SUBJECT_BODY) {
        evaluate_side(runner, 0, limits, trial);
        evaluate_side(runner, 1, limits, trial);
    } else {
        evaluate(runner->sides[1], &trial->start, limits, &trial->outcomes[1]);
    }
    judge(runner, trial);
    return goes_round;
}

const Pair *runner_pair(const Runner *runner) {
    return runner->pair;
}

void runner_try(Runner *runner, Subject subject, const Limits *limits, Trial *trial) {
    Outcome turned = {0};
    try_once(runner, subject, limits, trial, &turned);
    outcome_free(&turned);
}

void runner_settle(Runner *runner, const Limits *limits, Trial *trial) {
    for (size_t side = 0; side < SIDES; side++)
        lookout_settle(runner->recurrences[side], &runner->pair->sides[side].interpretation,
                       &trial->start, limits, &trial->outcomes[side]);
    judge(runner, trial);
}

void runner_find_unfixed(Runner *runner, const Limits *limits, Trial *trial) {
    Outcome turned = {0};
    Budget budget;
    budget_start(&budget, limits);
    while (try_once(runner, SUBJECT_UNFOLDING, limits, trial, &turned) &&
           trial->agreement == AGREE) {
        if (!budget_poll(&budget)) {
            outcome_set_unknown(&trial->outcomes[0], budget.exhausted);
            judge(runner, trial);
            break;
        }
        state_free(&trial->start);
        trial->start = turned.state;
        turned.state = (State){0};
    }
    budget_finish(&budget);
    outcome_free(&turned);
}
