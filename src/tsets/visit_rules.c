// The big-step rules of forall, exists, filter and map. A judgement such as
// `set_map(f, v :: S) ⇝ S′` finds the function and the whole set on the stack, and its goal
// counts the members before v.
#include "tsets/list_rules.h"
#include "tsets/rules.h"

// The rules are for ∅, and then for the two answers of a predicate in the order that they are
// numbered.
static const struct {
    const char *pattern;
    const char *if_empty;
    const char *if_false;
    const char *if_true;
} judgements[TSETS_KIND_COUNT] = {
    [TSETS_FORALL] = {"(∀v ∈ #2. #1(v))", "forall-1", "forall-2", "forall-3"},
    [TSETS_EXISTS] = {"(∃v ∈ #2. #1(v))", "exists-1", "exists-3", "exists-2"},
    [TSETS_FILTER] = {"set_filter(#1, #2)", "filter-1", "filter-2", "filter-3"},
    [TSETS_MAP] = {"set_map(#1, #2)", "map-1", "map-2", "map-2"},
};

static Rule rule_visit;

static bool begin_visit(Deriver *deriver, TsetsGoal *goal, uint32_t rank) {
    SetSpace *space = &deriver->run->space;
    Derivation *derivation = deriver->derivation;
    bool has_room = derivation && derivation->size < derivation->max_size;
    Value list = tsets_list_from(space, top(deriver, 0), has_room ? rank : 0);
    Inference *inference = tsets_open_judgement(deriver, judgements[goal->expr->kind].pattern,
                                                (Value[]){top(deriver, 1), list});
    value_release(space, list);
    goal->premises++;
    return tsets_push_goal(deriver,
                           (TsetsGoal){rule_visit, goal->expr, NULL, inference, .count = rank});
}

// Consumes the result, and puts it in the place of the top two values.
static bool conclude_visit(Deriver *deriver, const TsetsGoal *goal, const char *name,
                           Value result) {
    tsets_close_judgement(deriver, goal->inference, name, result);
    tsets_pop_goal(deriver);
    run_replace(deriver->run, 2, result);
    return deriver->run->budget.exhausted == LIMIT_NONE;
}

static Value member_of_goal(const TsetsGoal *goal, Value set) {
    return value_member(set, set_at(value_set(set), goal->count));
}

static bool visit_empty(Deriver *deriver, const TsetsGoal *goal) {
    TsetsKind kind = goal->expr->kind;
    Arrow arrow = value_function(top(deriver, 1))->lambda->arrow;
    Value result = value_of_bool(kind == TSETS_FORALL);
    if (kind == TSETS_FILTER || kind == TSETS_MAP)
        result = value_of_set(kind == TSETS_FILTER ? arrow.from : arrow.to, NULL);
    return conclude_visit(deriver, goal, judgements[kind].if_empty, result);
}

// Either the answer is known, or the judgement on S follows. What filter or map will add to its
// result then waits under the function and the set; no value does if there is nothing to add.
static bool visit_after_body(Deriver *deriver, TsetsGoal *goal) {
    TsetsRun *run = deriver->run;
    TsetsKind kind = goal->expr->kind;
    Value function = top(deriver, 2);
    Value set = top(deriver, 1);
    Value result = top(deriver, 0);
    if (!tsets_leave_body(deriver, value_function(function)->lambda))
        return false;
    if (kind == TSETS_FORALL && !value_truth(result))
        return conclude_visit(deriver, goal, judgements[kind].if_false, run_pop(run));
    if (kind == TSETS_EXISTS && value_truth(result))
        return conclude_visit(deriver, goal, judgements[kind].if_true, run_pop(run));
    Value kept = kind == TSETS_MAP ? result : (Value){0};
    if (kind == TSETS_FILTER && value_truth(result))
        kept = value_retain(member_of_goal(goal, set));
    *run_top(run, 2) = kept;
    *run_top(run, 1) = function;
    *run_top(run, 0) = set;
    return begin_visit(deriver, goal, goal->count + 1);
}

static bool rule_visit(Deriver *deriver, TsetsGoal *goal) {
    TsetsKind kind = goal->expr->kind;
    if (goal->premises == 0 && goal->count == set_size(value_set(top(deriver, 0))))
        return visit_empty(deriver, goal);
    if (goal->premises == 0)
        return tsets_enter_body(deriver, goal, top(deriver, 1),
                                member_of_goal(goal, top(deriver, 0))) &&
               last_premise(deriver, goal, value_function(top(deriver, 1))->lambda->body);
    if (goal->premises == 1)
        return visit_after_body(deriver, goal);

    Value kept = top(deriver, 1);
    Value result = top(deriver, 0);
    *run_top(deriver->run, 0) = (Value){0};
    if (value_exists(kept))
        result = tsets_cons(&deriver->run->space, kept, result);
    bool was_true = value_exists(kept) || kind == TSETS_FORALL;
    return conclude_visit(deriver, goal,
                          was_true ? judgements[kind].if_true : judgements[kind].if_false, result);
}

bool tsets_rule_of_visit(Deriver *deriver, TsetsGoal *goal) {
    TsetsRun *run = deriver->run;
    const TsetsExpr *expr = goal->expr;
    if (awaits_operands(goal))
        return next_operand(deriver, goal,
                            expr->kind == TSETS_MAP ? DEMAND_FUNCTION : DEMAND_PREDICATE);
    if (goal->premises == 3)
        return tsets_conclude(deriver, own_name(goal));
    return last_operand_is(deriver, goal, DEMAND_SET) &&
           tsets_check_visitor(run, expr, top(deriver, 1), top(deriver, 0)) &&
           tsets_check_member_type(run, expr, value_function(top(deriver, 1))->lambda->arrow.to) &&
           begin_visit(deriver, goal, 0);
}
