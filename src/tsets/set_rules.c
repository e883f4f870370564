// The big-step rules of the constructors of sets, and of the operations that call no function.
#include "tsets/list_rules.h"
#include "tsets/print.h"
#include "tsets/rules.h"

// ---- Constructors -------------------------------------------------------------------------------

static bool is_in_types(Prover *prover, const Goal *goal) {
    return tsets_check_member_type(prover->run, goal->expr, goal->expr->type);
}

bool tsets_rule_emptyset(Prover *prover, Goal *goal) {
    return is_in_types(prover, goal) &&
           run_push(prover->run, value_of_set(goal->expr->type, NULL)) &&
           tsets_conclude(prover, own_name(goal));
}

bool tsets_rule_singleton(Prover *prover, Goal *goal) {
    const TsetsExpr *expr = goal->expr;
    if (goal->premises == 0)
        return is_in_types(prover, goal) && last_premise(prover, goal, expr->left);
    return tsets_check_member(prover->run, expr, expr->left, expr->type, top(prover, 0)) &&
           conclude_with(
               prover, goal, own_name(goal),
               tsets_cons(&prover->run->space, top(prover, 0), value_of_set(expr->type, NULL)));
}

// The list S of set_eval, which is `count` values on the stack. It may mix types until `of` checks
// it, so it cannot be a set yet. A repeated value has left its place empty.
static void add_list(Prover *prover, Formula *out, size_t skipped, size_t count) {
    Formula list = {.limit = out->limit};
    for (size_t i = skipped; i < count && !formula_is_full(&list); i++) {
        if (!value_exists(top(prover, i)))
            continue;
        formula_add(&list, ROLE_CODE, list.text.length == 0 ? "{" : ", ");
        tsets_print_value(&list, top(prover, i));
    }
    formula_add(&list, list.text.length == 0 ? ROLE_MATH : ROLE_CODE,
                list.text.length == 0 ? "∅" : "}");
    formula_resume(out);
    formula_append(out, &list);
    formula_free(&list);
}

// Whether the top value is among the `count - 1` under it.
static bool is_repeated(Prover *prover, size_t count) {
    Value v = top(prover, 0);
    for (size_t i = 1; i < count && budget_work(&prover->run->budget, 1); i++)
        if (type_equal(v.type, top(prover, i).type) && type_has_equality(v.type) &&
            tsets_compare(&prover->run->space, v, top(prover, i)) == 0)
            return true;
    return false;
}

static bool conclude_set_eval(Prover *prover, Inference *inference, size_t count) {
    if (inference && count == 0) {
        inference->rule = "set_eval-1";
    } else if (inference) {
        bool repeated = is_repeated(prover, count);
        inference->rule = repeated ? "set_eval-2" : "set_eval-3";
        tsets_add_condition(prover, inference, repeated ? "#1 ∈ " : "#1 ∉ ",
                            run_top(prover->run, 0));
        add_list(prover, &inference->condition, 1, count);
        if (repeated)
            run_replace(prover->run, 1, (Value){0});
    }
    if (inference)
        add_list(prover, &inference->conclusion, 0, count);
    derivation_close(prover->derivation, inference);
    tsets_pop_goal(prover);
    return true;
}

static Rule rule_set_eval;

// ρ ▷ [eᵢ, …, eₙ] ⇒ S, for the members from `first` on.
static bool begin_set_eval(Prover *prover, Goal *goal, uint32_t first) {
    const Members *members = goal->expr->members;
    Inference *inference = derivation_open(prover->derivation);
    if (inference) {
        Formula *out = &inference->conclusion;
        tsets_add_environment(&prover->legend, out, goal->rho);
        formula_add(out, ROLE_MATH, " ▷ [");
        for (size_t i = first; i < members->count && !formula_is_full(out); i++) {
            formula_add(out, ROLE_CODE, i > first ? ", " : "");
            tsets_print(out, prover->run->program, members->items[i]);
        }
        formula_resume(out);
        formula_add(out, ROLE_MATH, "] ⇒ ");
    }
    goal->premises++;
    return tsets_push_goal(prover, (Goal){rule_set_eval, goal->expr, environment_retain(goal->rho),
                                          inference, .count = first});
}

// In Cons(e, es), the premise for es comes before that for e.
static bool rule_set_eval(Prover *prover, Goal *goal) {
    const Members *members = goal->expr->members;
    size_t count = members->count - goal->count;
    if (count == 0 || goal->premises == 2)
        return conclude_set_eval(prover, goal->inference, count);
    if (goal->premises == 0)
        return begin_set_eval(prover, goal, goal->count + 1);
    return last_premise(prover, goal, members->items[goal->count]);
}

bool tsets_rule_of(Prover *prover, Goal *goal) {
    TsetsRun *run = prover->run;
    const TsetsExpr *expr = goal->expr;
    if (goal->premises == 0)
        return is_in_types(prover, goal) && begin_set_eval(prover, goal, 0);
    for (size_t i = 0; i < expr->members->count; i++)
        if (value_exists(top(prover, i)) &&
            !tsets_check_member(run, expr, expr->members->items[i], expr->type, top(prover, i)))
            return false;
    Value set = value_of_set(expr->type, NULL);
    for (size_t i = 0; i < expr->members->count; i++, run_drop(run, 1))
        if (value_exists(top(prover, 0)))
            set = tsets_cons(&run->space, top(prover, 0), set);
    return run_push(run, set) && tsets_conclude(prover, own_name(goal));
}

// ---- Basic operations ---------------------------------------------------------------------------

static bool conclude_on_list(Prover *prover, const Goal *goal, Value list, Value other) {
    return conclude_with(prover, goal, own_name(goal),
                         tsets_derive_on_list(prover, goal->expr->kind, list, other));
}

// union, inters, setdiff and subset
bool tsets_rule_of_two_sets(Prover *prover, Goal *goal) {
    if (awaits_operands(goal))
        return next_operand(prover, goal, DEMAND_SET);
    return last_operand_is(prover, goal, DEMAND_SET) && operands_agree(prover, goal) &&
           conclude_on_list(prover, goal, top(prover, 1), top(prover, 0));
}

// insert, remove and contains
bool tsets_rule_of_member_and_set(Prover *prover, Goal *goal) {
    if (awaits_operands(goal))
        return next_operand(prover, goal, DEMAND_ANYTHING);
    return last_operand_is(prover, goal, DEMAND_SET) &&
           tsets_check_member(prover->run, goal->expr, goal->expr->left,
                              type_of_member(top(prover, 0).type), top(prover, 1)) &&
           conclude_on_list(prover, goal, top(prover, 0), top(prover, 1));
}

// minof and maxof
bool tsets_rule_of_extreme(Prover *prover, Goal *goal) {
    if (awaits_operands(goal))
        return next_operand(prover, goal, DEMAND_ANYTHING);
    return last_operand_is(prover, goal, DEMAND_ORDERED_SET) &&
           tsets_check_not_empty(prover->run, goal->expr, top(prover, 0)) &&
           conclude_on_list(prover, goal, top(prover, 0), (Value){0});
}

bool tsets_rule_isempty(Prover *prover, Goal *goal) {
    if (awaits_operands(goal))
        return next_operand(prover, goal, DEMAND_ANYTHING);
    return last_operand_is(prover, goal, DEMAND_SET) &&
           conclude_with(prover, goal, own_name(goal), value_of_bool(!value_set(top(prover, 0))));
}
