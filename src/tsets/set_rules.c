// The big-step rules of the constructors of sets, and of the operations that call no function.
#include "tsets/list_rules.h"
#include "tsets/print.h"
#include "tsets/rules.h"

// ---- Constructors -------------------------------------------------------------------------------

static bool is_in_types(Deriver *deriver, const TsetsGoal *goal) {
    return tsets_check_member_type(deriver->run, goal->expr, goal->expr->type);
}

bool tsets_rule_emptyset(Deriver *deriver, TsetsGoal *goal) {
    return is_in_types(deriver, goal) &&
           run_push(deriver->run, value_of_set(goal->expr->type, NULL)) &&
           tsets_conclude(deriver, own_name(goal));
}

bool tsets_rule_singleton(Deriver *deriver, TsetsGoal *goal) {
    const TsetsExpr *expr = goal->expr;
    if (goal->premises == 0)
        return is_in_types(deriver, goal) && last_premise(deriver, goal, expr->left);
    return tsets_check_member(deriver->run, expr, expr->left, expr->type, top(deriver, 0)) &&
           conclude_with(
               deriver, goal, own_name(goal),
               tsets_cons(&deriver->run->space, top(deriver, 0), value_of_set(expr->type, NULL)));
}

// The list S of set_eval, which is `count` values on the stack. It may mix types until `of` checks
// it, so it cannot be a set yet. A repeated value has left its place empty.
static void add_list(Deriver *deriver, Formula *out, size_t skipped, size_t count) {
    Formula list = {.limit = out->limit};
    for (size_t i = skipped; i < count && !formula_is_full(&list); i++) {
        if (!value_exists(top(deriver, i)))
            continue;
        formula_add(&list, ROLE_CODE, list.text.length == 0 ? "{" : ", ");
        tsets_print_value(&list, top(deriver, i));
    }
    formula_add(&list, list.text.length == 0 ? ROLE_MATH : ROLE_CODE,
                list.text.length == 0 ? "∅" : "}");
    formula_resume(out);
    formula_append(out, &list);
    formula_free(&list);
}

// Whether the top value is among the `count - 1` under it.
static bool is_repeated(Deriver *deriver, size_t count) {
    Value v = top(deriver, 0);
    for (size_t i = 1; i < count && budget_work(&deriver->run->budget, 1); i++)
        if (type_equal(v.type, top(deriver, i).type) && type_has_equality(v.type) &&
            tsets_compare(&deriver->run->space, v, top(deriver, i)) == 0)
            return true;
    return false;
}

static bool conclude_set_eval(Deriver *deriver, Inference *inference, size_t count) {
    if (inference && count == 0) {
        inference->rule = "set_eval-1";
    } else if (inference) {
        bool repeated = is_repeated(deriver, count);
        inference->rule = repeated ? "set_eval-2" : "set_eval-3";
        tsets_add_condition(deriver, inference, repeated ? "#1 ∈ " : "#1 ∉ ",
                            run_top(deriver->run, 0));
        add_list(deriver, &inference->condition, 1, count);
        if (repeated)
            run_replace(deriver->run, 1, (Value){0});
    }
    if (inference)
        add_list(deriver, &inference->conclusion, 0, count);
    derivation_close(deriver->derivation, inference);
    tsets_pop_goal(deriver);
    return true;
}

static Rule rule_set_eval;

// ρ ▷ [eᵢ, …, eₙ] ⇒ S, for the members from `first` on.
static bool begin_set_eval(Deriver *deriver, TsetsGoal *goal, uint32_t first) {
    const Members *members = goal->expr->members;
    Inference *inference = derivation_open(deriver->derivation);
    if (inference) {
        Formula *out = &inference->conclusion;
        tsets_add_environment(&deriver->legend, out, goal->rho);
        bool is_spelt = tsets_spells_lists(deriver->run->program);
        formula_add(out, ROLE_MATH, is_spelt ? " ▷ " : " ▷ [");
        if (is_spelt)
            tsets_print_list(out, deriver->run->program, goal->expr, first);
        for (size_t i = first; !is_spelt && i < members->count && !formula_is_full(out); i++) {
            formula_add(out, ROLE_CODE, i > first ? ", " : "");
            tsets_print(out, deriver->run->program, members->items[i]);
        }
        formula_resume(out);
        formula_add(out, ROLE_MATH, is_spelt ? " ⇒ " : "] ⇒ ");
    }
    goal->premises++;
    return tsets_push_goal(deriver,
                           (TsetsGoal){rule_set_eval, goal->expr, environment_retain(goal->rho),
                                       inference, .count = first});
}

// In Cons(e, es), the premise for es comes before that for e.
static bool rule_set_eval(Deriver *deriver, TsetsGoal *goal) {
    const Members *members = goal->expr->members;
    size_t count = members->count - goal->count;
    if (count == 0 || goal->premises == 2)
        return conclude_set_eval(deriver, goal->inference, count);
    if (goal->premises == 0)
        return begin_set_eval(deriver, goal, goal->count + 1);
    return last_premise(deriver, goal, members->items[goal->count]);
}

bool tsets_rule_of(Deriver *deriver, TsetsGoal *goal) {
    TsetsRun *run = deriver->run;
    const TsetsExpr *expr = goal->expr;
    if (goal->premises == 0)
        return is_in_types(deriver, goal) && begin_set_eval(deriver, goal, 0);
    for (size_t i = 0; i < expr->members->count; i++)
        if (value_exists(top(deriver, i)) &&
            !tsets_check_member(run, expr, expr->members->items[i], expr->type, top(deriver, i)))
            return false;
    Value set = value_of_set(expr->type, NULL);
    for (size_t i = 0; i < expr->members->count; i++, run_drop(run, 1))
        if (value_exists(top(deriver, 0)))
            set = tsets_cons(&run->space, top(deriver, 0), set);
    return run_push(run, set) && tsets_conclude(deriver, own_name(goal));
}

// ---- Basic operations ---------------------------------------------------------------------------

static bool conclude_on_list(Deriver *deriver, const TsetsGoal *goal, Value list, Value other) {
    return conclude_with(deriver, goal, own_name(goal),
                         tsets_derive_on_list(deriver, goal->expr->kind, list, other));
}

// union, inters, setdiff and subset
bool tsets_rule_of_two_sets(Deriver *deriver, TsetsGoal *goal) {
    if (awaits_operands(goal))
        return next_operand(deriver, goal, DEMAND_SET);
    return last_operand_is(deriver, goal, DEMAND_SET) && operands_agree(deriver, goal) &&
           conclude_on_list(deriver, goal, top(deriver, 1), top(deriver, 0));
}

// insert, remove and contains
bool tsets_rule_of_member_and_set(Deriver *deriver, TsetsGoal *goal) {
    if (awaits_operands(goal))
        return next_operand(deriver, goal, DEMAND_ANYTHING);
    return last_operand_is(deriver, goal, DEMAND_SET) &&
           tsets_check_member(deriver->run, goal->expr, goal->expr->left,
                              type_of_member(top(deriver, 0).type), top(deriver, 1)) &&
           conclude_on_list(deriver, goal, top(deriver, 0), top(deriver, 1));
}

// minof and maxof
bool tsets_rule_of_extreme(Deriver *deriver, TsetsGoal *goal) {
    if (awaits_operands(goal))
        return next_operand(deriver, goal, DEMAND_ANYTHING);
    return last_operand_is(deriver, goal, DEMAND_ORDERED_SET) &&
           tsets_check_not_empty(deriver->run, goal->expr, top(deriver, 0)) &&
           conclude_on_list(deriver, goal, top(deriver, 0), (Value){0});
}

bool tsets_rule_isempty(Deriver *deriver, TsetsGoal *goal) {
    if (awaits_operands(goal))
        return next_operand(deriver, goal, DEMAND_ANYTHING);
    return last_operand_is(deriver, goal, DEMAND_SET) &&
           conclude_with(deriver, goal, own_name(goal), value_of_bool(!value_set(top(deriver, 0))));
}
