#include "tsets/deriver.h"

#include <stdlib.h>

#include "tsets/print.h"

static TsetsGoal *top_goal(const Deriver *deriver) {
    return (TsetsGoal *)deriver->goals.items + (deriver->goals.count - 1);
}

bool tsets_push_goal(Deriver *deriver, TsetsGoal goal) {
    TsetsGoal *place = stack_push(deriver->run, &deriver->goals, sizeof goal);
    if (place)
        *place = goal;
    else
        tsets_release_environment(&deriver->run->space, goal.rho);
    return place != NULL;
}

void tsets_pop_goal(Deriver *deriver) {
    tsets_release_environment(&deriver->run->space, top_goal(deriver)->rho);
    deriver->goals.count--;
}

// ---- Recording ----------------------------------------------------------------------------------

bool tsets_begin(Deriver *deriver, Rule *rule, Environment *rho, const TsetsExpr *expr) {
    Inference *inference = deriver->derivation ? derivation_open(deriver->derivation) : NULL;
    if (inference) {
        tsets_add_environment(&deriver->legend, &inference->conclusion, rho);
        formula_add(&inference->conclusion, ROLE_MATH, " ▷ ");
        tsets_print(&inference->conclusion, deriver->run->program, expr);
        formula_resume(&inference->conclusion);
        formula_add(&inference->conclusion, ROLE_MATH, " ⇒ ");
        deriver->run->budget.work += inference->conclusion.text.length;
    }
    return tsets_push_goal(deriver, (TsetsGoal){rule, expr, rho, .inference = inference});
}

static bool within_limits(const Deriver *deriver) {
    return deriver->run->budget.exhausted == LIMIT_NONE;
}

bool tsets_conclude(Deriver *deriver, const char *name) {
    Inference *inference = top_goal(deriver)->inference;
    if (!within_limits(deriver))
        return false;
    if (inference) {
        inference->rule = name;
        tsets_add_value(&deriver->legend, &inference->conclusion, *run_top(deriver->run, 0));
        derivation_close(deriver->derivation, inference);
    }
    tsets_pop_goal(deriver);
    return true;
}

void tsets_add_condition(Deriver *deriver, Inference *inference, const char *pattern,
                         const Value *values) {
    if (inference)
        tsets_add_with_values(&deriver->legend, &inference->condition, pattern, values);
}

Inference *tsets_open_judgement(Deriver *deriver, const char *pattern, const Value *values) {
    Inference *inference = derivation_open(deriver->derivation);
    if (inference) {
        tsets_add_with_values(&deriver->legend, &inference->conclusion, pattern, values);
        formula_add(&inference->conclusion, ROLE_MATH, " ⇝ ");
        budget_work(&deriver->run->budget, inference->conclusion.text.length);
    }
    return inference;
}

void tsets_close_judgement(Deriver *deriver, Inference *inference, const char *name, Value result) {
    if (!inference || !within_limits(deriver))
        return;
    inference->rule = name;
    tsets_add_bare_value(&deriver->legend, &inference->conclusion, result);
    derivation_close(deriver->derivation, inference);
}

// Each inference that is still open ends in what stopped the evaluation.
static void abandon(Deriver *deriver) {
    Derivation *derivation = deriver->derivation;
    bool is_error = within_limits(deriver) && deriver->run->outcome->kind == OUTCOME_ERROR;
    while (derivation->current) {
        formula_add(&derivation->current->conclusion, is_error ? ROLE_PROSE : ROLE_MATH,
                    is_error                 ? "error"
                    : within_limits(deriver) ? "⊥"
                                             : "?");
        derivation_close(derivation, derivation->current);
    }
}

// ---- The search ---------------------------------------------------------------------------------

bool tsets_derive(TsetsRun *run, Derivation *derivation, Rule *rule, const TsetsExpr *expr) {
    Deriver deriver = {run, derivation, .legend = {run, .derivation = derivation}};
    if (derivation)
        tsets_legend_begin(&deriver.legend);
    bool derived = tsets_begin(&deriver, rule, NULL, expr);
    while (derived && deriver.goals.count > 0)
        derived =
            budget_work(&run->budget, 1) && top_goal(&deriver)->rule(&deriver, top_goal(&deriver));
    while (deriver.goals.count > 0)
        tsets_pop_goal(&deriver);
    free(deriver.goals.items);
    if (derivation)
        abandon(&deriver);
    if (derivation && derivation->failed)
        return budget_exhaust(&run->budget, LIMIT_MEMORY);
    return derived;
}
