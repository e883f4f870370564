// The big-step rules, and the ways that they ask for their premises.
#ifndef KLEENE_TSETS_RULES_H
#define KLEENE_TSETS_RULES_H

#include "tsets/deriver.h"
#include "tsets/forms.h"

Rule *tsets_rule_for(TsetsKind kind);

// set_rules.c
Rule tsets_rule_emptyset, tsets_rule_singleton, tsets_rule_of, tsets_rule_of_two_sets,
    tsets_rule_of_member_and_set, tsets_rule_of_extreme, tsets_rule_isempty;

// visit_rules.c
Rule tsets_rule_of_visit;

// Around the premise for a function's body. The first makes the goal's environment, which must be
// NULL, funDeclEnv[f := function, x := v], with f only if the function is recursive.
bool tsets_enter_body(Deriver *deriver, TsetsGoal *goal, Value function, Value v);
bool tsets_leave_body(Deriver *deriver, const Lambda *lambda);

static inline bool derive(Deriver *deriver, Environment *rho, const TsetsExpr *expr) {
    return tsets_begin(deriver, tsets_rule_for(expr->kind), rho, expr);
}

static inline bool premise(Deriver *deriver, TsetsGoal *goal, const TsetsExpr *expr) {
    goal->premises++;
    return derive(deriver, environment_retain(goal->rho), expr);
}

static inline bool last_premise(Deriver *deriver, TsetsGoal *goal, const TsetsExpr *expr) {
    Environment *rho = goal->rho;
    goal->rho = NULL;
    goal->premises++;
    return derive(deriver, rho, expr);
}

// A last premise whose value is the conclusion's. A goal that is not recorded need not wait for it.
static inline bool deciding_premise(Deriver *deriver, TsetsGoal *goal, const TsetsExpr *expr) {
    if (goal->inference)
        return last_premise(deriver, goal, expr);
    Environment *rho = environment_retain(goal->rho);
    tsets_pop_goal(deriver);
    return derive(deriver, rho, expr);
}

static inline Value top(const Deriver *deriver, size_t above) {
    return *run_top(deriver->run, above);
}

static inline bool found(Deriver *deriver, const TsetsGoal *goal, const TsetsExpr *operand,
                         Demand demand) {
    return tsets_check_operand(deriver->run, goal->expr, operand, top(deriver, 0), demand);
}

static inline bool awaits_operands(const TsetsGoal *goal) {
    return goal->premises < (goal->expr->right ? 2 : 1);
}

// The premises ρ ▷ e₁ ⇒ v₁ and ρ ▷ e₂ ⇒ v₂, in turn. v₁ must meet the demand before e₂ is begun.
static inline bool next_operand(Deriver *deriver, TsetsGoal *goal, Demand first) {
    const TsetsExpr *expr = goal->expr;
    if (goal->premises == 0)
        return (expr->right ? premise : last_premise)(deriver, goal, expr->left);
    return found(deriver, goal, expr->left, first) && last_premise(deriver, goal, expr->right);
}

static inline bool last_operand_is(Deriver *deriver, const TsetsGoal *goal, Demand demand) {
    return found(deriver, goal, goal->expr->right ? goal->expr->right : goal->expr->left, demand);
}

static inline bool operands_agree(Deriver *deriver, const TsetsGoal *goal) {
    return tsets_check_same_type(deriver->run, goal->expr, top(deriver, 1), top(deriver, 0));
}

// Consumes the value, and puts it in the place of the operands.
static inline bool conclude_with(Deriver *deriver, const TsetsGoal *goal, const char *name,
                                 Value value) {
    run_replace(deriver->run, goal->expr->right ? 2 : 1, value);
    return tsets_conclude(deriver, name);
}

// The rules for sets bear the names of their operations.
static inline const char *own_name(const TsetsGoal *goal) {
    return tsets_form(goal->expr->kind)->spelling;
}

#endif
