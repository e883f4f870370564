// The big-step rules, and the ways that they ask for their premises.
#ifndef KLEENE_TSETS_RULES_H
#define KLEENE_TSETS_RULES_H

#include "tsets/forms.h"
#include "tsets/prover.h"

Rule *tsets_rule_for(TsetsKind kind);

// set_rules.c
Rule tsets_rule_emptyset, tsets_rule_singleton, tsets_rule_of, tsets_rule_of_two_sets,
    tsets_rule_of_member_and_set, tsets_rule_of_extreme, tsets_rule_isempty;

// visit_rules.c
Rule tsets_rule_of_visit;

// Around the premise for a closure's body. The first makes the goal's environment, which must be
// NULL, funDeclEnv[f := closure, x := v], with f only if the closure is recursive.
bool tsets_enter_body(Prover *prover, Goal *goal, Value closure, Value v);
bool tsets_leave_body(Prover *prover, const Lambda *lambda);

static inline bool derive(Prover *prover, Environment *rho, const TsetsExpr *expr) {
    return tsets_begin(prover, tsets_rule_for(expr->kind), rho, expr);
}

static inline bool premise(Prover *prover, Goal *goal, const TsetsExpr *expr) {
    goal->premises++;
    return derive(prover, environment_retain(goal->rho), expr);
}

static inline bool last_premise(Prover *prover, Goal *goal, const TsetsExpr *expr) {
    Environment *rho = goal->rho;
    goal->rho = NULL;
    goal->premises++;
    return derive(prover, rho, expr);
}

// A last premise whose value is the conclusion's. A goal that is not recorded need not wait for it.
static inline bool deciding_premise(Prover *prover, Goal *goal, const TsetsExpr *expr) {
    if (goal->inference)
        return last_premise(prover, goal, expr);
    Environment *rho = environment_retain(goal->rho);
    tsets_pop_goal(prover);
    return derive(prover, rho, expr);
}

static inline Value top(const Prover *prover, size_t above) {
    return *run_top(prover->run, above);
}

static inline bool found(Prover *prover, const Goal *goal, const TsetsExpr *operand,
                         Demand demand) {
    return tsets_check_operand(prover->run, goal->expr, operand, top(prover, 0), demand);
}

static inline bool awaits_operands(const Goal *goal) {
    return goal->premises < (goal->expr->right ? 2 : 1);
}

// The premises ρ ▷ e₁ ⇒ v₁ and ρ ▷ e₂ ⇒ v₂, in turn. v₁ must meet the demand before e₂ is begun.
static inline bool next_operand(Prover *prover, Goal *goal, Demand first) {
    const TsetsExpr *expr = goal->expr;
    if (goal->premises == 0)
        return (expr->right ? premise : last_premise)(prover, goal, expr->left);
    return found(prover, goal, expr->left, first) && last_premise(prover, goal, expr->right);
}

static inline bool last_operand_is(Prover *prover, const Goal *goal, Demand demand) {
    return found(prover, goal, goal->expr->right ? goal->expr->right : goal->expr->left, demand);
}

static inline bool operands_agree(Prover *prover, const Goal *goal) {
    return tsets_check_same_type(prover->run, goal->expr, top(prover, 1), top(prover, 0));
}

// Consumes the value, and puts it in the place of the operands.
static inline bool conclude_with(Prover *prover, const Goal *goal, const char *name, Value value) {
    run_replace(prover->run, goal->expr->right ? 2 : 1, value);
    return tsets_conclude(prover, name);
}

// The rules for sets bear the names of their operations.
static inline const char *own_name(const Goal *goal) {
    return tsets_form(goal->expr->kind)->spelling;
}

#endif
