// The rules of the host language. Variables are found by name, so that comparing the semantics
// also checks the distances that the parser works out.
#include "tsets/run.h"

#include "tsets/rules.h"

static bool rule_const(Deriver *deriver, TsetsGoal *goal) {
    return run_push(deriver->run, goal->expr->constant) && tsets_conclude(deriver, "const");
}

static Value look_up(TsetsRun *run, const Environment *rho, Slot x) {
    for (; rho && rho->name != x; rho = rho->parent)
        run->budget.work++;
    return rho ? rho->value : run->start_values[x];
}

static bool rule_var(Deriver *deriver, TsetsGoal *goal) {
    Value v = look_up(deriver->run, goal->rho, goal->expr->name);
    if (!value_exists(v))
        return tsets_fail_undefined(deriver->run, goal->expr->name, goal->expr->span);
    return run_push(deriver->run, value_retain(v)) && tsets_conclude(deriver, "var");
}

// Closure(x, body, ρ, τ, τ′), with ρ restricted to the variables that the body mentions.
static bool push_function(TsetsRun *run, const Lambda *lambda, Environment *rho) {
    bool whole = lambda->capture_count == environment_size(rho);
    Function function = {.lambda = lambda, .environment = whole ? environment_retain(rho) : NULL};
    for (const Capture *x = whole ? NULL : lambda->captures; x; x = x->next) {
        Value v = value_retain(look_up(run, rho, x->name));
        if (!tsets_bind(&run->space, &function.environment, x->name, v) ||
            !budget_work(&run->budget, 1)) {
            tsets_release_environment(&run->space, function.environment);
            return false;
        }
    }
    Value value = tsets_new_function(&run->space, function);
    return value_exists(value) && run_push(run, value);
}

static bool rule_fun(Deriver *deriver, TsetsGoal *goal) {
    return push_function(deriver->run, goal->expr->lambda, goal->rho) &&
           tsets_conclude(deriver, "fun");
}

static bool rule_if(Deriver *deriver, TsetsGoal *goal) {
    const TsetsExpr *expr = goal->expr;
    if (goal->premises == 0)
        return premise(deriver, goal, expr->guard);
    if (goal->premises == 2)
        return tsets_conclude(deriver, goal->count ? "if-true" : "if-false");
    if (!found(deriver, goal, expr->guard, DEMAND_BOOL))
        return false;
    goal->count = value_truth(run_pop(deriver->run));
    return deciding_premise(deriver, goal, goal->count ? expr->left : expr->right);
}

// ρ[x := v] ▷ e₂ ⇒ v′, for the top value v.
static bool bind_and_go_on(Deriver *deriver, TsetsGoal *goal) {
    return tsets_bind(&deriver->run->space, &goal->rho, goal->expr->name, run_pop(deriver->run)) &&
           deciding_premise(deriver, goal, goal->expr->right);
}

static bool rule_let(Deriver *deriver, TsetsGoal *goal) {
    if (goal->premises == 0)
        return premise(deriver, goal, goal->expr->left);
    return goal->premises == 1 ? bind_and_go_on(deriver, goal) : tsets_conclude(deriver, "let");
}

static bool rule_letrec(Deriver *deriver, TsetsGoal *goal) {
    if (goal->premises == 1)
        return tsets_conclude(deriver, "letrec");
    return push_function(deriver->run, goal->expr->left->lambda, goal->rho) &&
           bind_and_go_on(deriver, goal);
}

bool tsets_enter_body(Deriver *deriver, TsetsGoal *goal, Value function, Value v) {
    TsetsRun *run = deriver->run;
    const Lambda *lambda = value_function(function)->lambda;
    if (!tsets_enter_call(run, function, v))
        return false;
    goal->rho = environment_retain(value_function(function)->environment);
    return (lambda->loop == 0 ||
            tsets_bind(&run->space, &goal->rho, lambda->self, value_retain(function))) &&
           tsets_bind(&run->space, &goal->rho, lambda->parameter, value_retain(v));
}

bool tsets_leave_body(Deriver *deriver, const Lambda *lambda) {
    tsets_leave_call(deriver->run);
    return tsets_check_result(deriver->run, lambda, top(deriver, 0));
}

// The goal's phrase is by now the function's, so that the function itself need not be kept.
static bool rule_apply_after_body(Deriver *deriver, TsetsGoal *goal) {
    const Lambda *lambda = goal->expr->lambda;
    return tsets_leave_body(deriver, lambda) &&
           tsets_conclude(deriver, lambda->loop ? "apply-rec" : "apply");
}

static bool rule_apply(Deriver *deriver, TsetsGoal *goal) {
    if (awaits_operands(goal))
        return next_operand(deriver, goal, DEMAND_FUNCTION);
    const Lambda *lambda = value_function(top(deriver, 1))->lambda;
    if (!tsets_check_argument(deriver->run, goal->expr, lambda, top(deriver, 0)) ||
        !tsets_enter_body(deriver, goal, top(deriver, 1), top(deriver, 0)))
        return false;
    run_drop(deriver->run, 2);
    goal->rule = rule_apply_after_body;
    goal->expr = lambda->phrase;
    return last_premise(deriver, goal, lambda->body);
}

static bool rule_arithmetic(Deriver *deriver, TsetsGoal *goal) {
    if (awaits_operands(goal))
        return next_operand(deriver, goal, DEMAND_INT);
    if (!last_operand_is(deriver, goal, DEMAND_INT))
        return false;
    Budget *budget = &deriver->run->budget;
    Int last = value_int(top(deriver, 0));
    Int n = {0};
    TsetsKind kind = goal->expr->kind;
    if (kind == TSETS_ISZERO)
        return conclude_with(deriver, goal, "iszero", value_of_bool(int_is_zero(last)));
    if (kind == TSETS_NEGATE) {
        int_negate(budget, &n, last);
        return conclude_with(deriver, goal, "neg", value_of_int(n));
    }
    Int first = value_int(top(deriver, 1));
    if (kind == TSETS_MULTIPLY) {
        int_multiply(budget, &n, first, last);
        return conclude_with(deriver, goal, "times", value_of_int(n));
    }
    (kind == TSETS_ADD ? int_add : int_subtract)(budget, &n, first, last);
    return conclude_with(deriver, goal, kind == TSETS_ADD ? "plus" : "minus", value_of_int(n));
}

static bool rule_logic(Deriver *deriver, TsetsGoal *goal) {
    if (awaits_operands(goal))
        return next_operand(deriver, goal, DEMAND_BOOL);
    if (!last_operand_is(deriver, goal, DEMAND_BOOL))
        return false;
    bool last = value_truth(top(deriver, 0));
    if (goal->expr->kind == TSETS_NOT)
        return conclude_with(deriver, goal, "not", value_of_bool(!last));
    bool first = value_truth(top(deriver, 1));
    if (goal->expr->kind == TSETS_AND)
        return conclude_with(deriver, goal, "and", value_of_bool(first && last));
    return conclude_with(deriver, goal, "or", value_of_bool(first || last));
}

static bool rule_comparison(Deriver *deriver, TsetsGoal *goal) {
    bool is_less = goal->expr->kind == TSETS_LESS;
    if (awaits_operands(goal))
        return next_operand(deriver, goal, is_less ? DEMAND_ORDER : DEMAND_EQUALITY);
    if (!operands_agree(deriver, goal))
        return false;
    int order = tsets_compare(&deriver->run->space, top(deriver, 1), top(deriver, 0));
    return conclude_with(deriver, goal, is_less ? "less" : "eq",
                         value_of_bool(is_less ? order < 0 : order == 0));
}

Rule *tsets_rule_for(TsetsKind kind) {
    static Rule *const rules[TSETS_KIND_COUNT] = {
        [TSETS_CONSTANT] = rule_const,
        [TSETS_VARIABLE] = rule_var,
        [TSETS_FUN] = rule_fun,
        [TSETS_IF] = rule_if,
        [TSETS_LET] = rule_let,
        [TSETS_LET_REC] = rule_letrec,
        [TSETS_NEGATE] = rule_arithmetic,
        [TSETS_NOT] = rule_logic,
        [TSETS_APPLY] = rule_apply,
        [TSETS_MULTIPLY] = rule_arithmetic,
        [TSETS_ADD] = rule_arithmetic,
        [TSETS_SUBTRACT] = rule_arithmetic,
        [TSETS_EQUAL] = rule_comparison,
        [TSETS_LESS] = rule_comparison,
        [TSETS_AND] = rule_logic,
        [TSETS_OR] = rule_logic,
        [TSETS_EMPTYSET] = tsets_rule_emptyset,
        [TSETS_SINGLETON] = tsets_rule_singleton,
        [TSETS_OF] = tsets_rule_of,
        [TSETS_ISZERO] = rule_arithmetic,
        [TSETS_ISEMPTY] = tsets_rule_isempty,
        [TSETS_MINOF] = tsets_rule_of_extreme,
        [TSETS_MAXOF] = tsets_rule_of_extreme,
        [TSETS_UNION] = tsets_rule_of_two_sets,
        [TSETS_INTERS] = tsets_rule_of_two_sets,
        [TSETS_SETDIFF] = tsets_rule_of_two_sets,
        [TSETS_SUBSET] = tsets_rule_of_two_sets,
        [TSETS_INSERT] = tsets_rule_of_member_and_set,
        [TSETS_REMOVE] = tsets_rule_of_member_and_set,
        [TSETS_CONTAINS] = tsets_rule_of_member_and_set,
        [TSETS_FORALL] = tsets_rule_of_visit,
        [TSETS_EXISTS] = tsets_rule_of_visit,
        [TSETS_FILTER] = tsets_rule_of_visit,
        [TSETS_MAP] = tsets_rule_of_visit,
    };
    return rules[kind];
}

bool tsets_big_step(TsetsRun *run, const TsetsExpr *expr, Derivation *derivation) {
    return tsets_derive(run, derivation, tsets_rule_for(expr->kind), expr);
}
