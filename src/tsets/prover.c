#include "tsets/prover.h"

#include <stdlib.h>

#include "tsets/print.h"

static Goal *top_goal(const Prover *prover) {
    return (Goal *)prover->goals.items + (prover->goals.count - 1);
}

bool tsets_push_goal(Prover *prover, Goal goal) {
    Goal *place = stack_push(prover->run, &prover->goals, sizeof goal);
    if (place)
        *place = goal;
    else
        tsets_release_environment(&prover->run->space, goal.rho);
    return place != NULL;
}

void tsets_pop_goal(Prover *prover) {
    tsets_release_environment(&prover->run->space, top_goal(prover)->rho);
    prover->goals.count--;
}

// ---- Recording ----------------------------------------------------------------------------------

bool tsets_begin(Prover *prover, Rule *rule, Environment *rho, const TsetsExpr *expr) {
    Inference *inference = prover->derivation ? derivation_open(prover->derivation) : NULL;
    if (inference) {
        tsets_add_environment(&prover->legend, &inference->conclusion, rho);
        formula_add(&inference->conclusion, ROLE_MATH, " ▷ ");
        tsets_print(&inference->conclusion, prover->run->program, expr);
        formula_resume(&inference->conclusion);
        formula_add(&inference->conclusion, ROLE_MATH, " ⇒ ");
        prover->run->budget.work += inference->conclusion.text.length;
    }
    return tsets_push_goal(prover, (Goal){rule, expr, rho, .inference = inference});
}

static bool within_limits(const Prover *prover) {
    return prover->run->budget.exhausted == LIMIT_NONE;
}

bool tsets_conclude(Prover *prover, const char *name) {
    Inference *inference = top_goal(prover)->inference;
    if (!within_limits(prover))
        return false;
    if (inference) {
        inference->rule = name;
        tsets_add_value(&prover->legend, &inference->conclusion, *run_top(prover->run, 0));
        derivation_close(prover->derivation, inference);
    }
    tsets_pop_goal(prover);
    return true;
}

void tsets_add_condition(Prover *prover, Inference *inference, const char *pattern,
                         const Value *values) {
    if (inference)
        tsets_add_with_values(&prover->legend, &inference->condition, pattern, values);
}

Inference *tsets_open_judgement(Prover *prover, const char *pattern, const Value *values) {
    Inference *inference = derivation_open(prover->derivation);
    if (inference) {
        tsets_add_with_values(&prover->legend, &inference->conclusion, pattern, values);
        formula_add(&inference->conclusion, ROLE_MATH, " ⇝ ");
        budget_work(&prover->run->budget, inference->conclusion.text.length);
    }
    return inference;
}

void tsets_close_judgement(Prover *prover, Inference *inference, const char *name, Value result) {
    if (!inference || !within_limits(prover))
        return;
    inference->rule = name;
    tsets_add_bare_value(&prover->legend, &inference->conclusion, result);
    derivation_close(prover->derivation, inference);
}

// Each inference that is still open ends in what stopped the evaluation.
static void abandon(Prover *prover) {
    Derivation *derivation = prover->derivation;
    bool is_error = within_limits(prover) && prover->run->outcome->kind == OUTCOME_ERROR;
    while (derivation->current) {
        formula_add(&derivation->current->conclusion, is_error ? ROLE_PROSE : ROLE_MATH,
                    is_error                ? "error"
                    : within_limits(prover) ? "⊥"
                                            : "?");
        derivation_close(derivation, derivation->current);
    }
}

// ---- The search ---------------------------------------------------------------------------------

bool tsets_prove(TsetsRun *run, Derivation *derivation, Rule *rule, const TsetsExpr *expr) {
    Prover prover = {run, derivation, .legend = {run, .derivation = derivation}};
    if (derivation)
        tsets_legend_begin(&prover.legend);
    bool derived = tsets_begin(&prover, rule, NULL, expr);
    while (derived && prover.goals.count > 0)
        derived =
            budget_work(&run->budget, 1) && top_goal(&prover)->rule(&prover, top_goal(&prover));
    while (prover.goals.count > 0)
        tsets_pop_goal(&prover);
    free(prover.goals.items);
    if (derivation)
        abandon(&prover);
    if (derivation && derivation->failed)
        return budget_exhaust(&run->budget, LIMIT_MEMORY);
    return derived;
}
