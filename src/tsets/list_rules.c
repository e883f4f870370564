// Each judgement has three rules: an axiom for the shortest list, and two for `v :: S` that a test
// tells apart. They take a step for each member, so they are followed only while a derivation
// records them. The sets of numbers/set.h do the rest, at their own speed.
#include "tsets/list_rules.h"

// What a rule concludes.
typedef enum Yield {
    YIELD_EMPTY,
    YIELD_OTHER,       // the other operand
    YIELD_OTHER_ALONE, // its singleton
    YIELD_TRUE,
    YIELD_FALSE,
    YIELD_HEAD,    // v
    YIELD_TAIL,    // S
    YIELD_LIST,    // v :: S
    YIELD_PREMISE, // what the judgement on S concludes
    YIELD_CONS,    // v :: that
} Yield;

typedef enum Test { HEAD_IN_OTHER, HEAD_IS_OTHER, HEAD_BELOW_PREMISE, HEAD_ABOVE_PREMISE } Test;

typedef struct ListRule {
    const char *name;
    Yield yield;
} ListRule;

typedef struct Judgement {
    const char *pattern; // of the list and the other operand
    Test test;
    ListRule axiom;
    ListRule if_so;
    ListRule if_not;
} Judgement;

// clang-format off
static const Judgement judgements[TSETS_KIND_COUNT] = {
    [TSETS_UNION] = {"#1 ∪ #2", HEAD_IN_OTHER,
        {"union-1", YIELD_OTHER}, {"union-2", YIELD_PREMISE}, {"union-3", YIELD_CONS}},
    [TSETS_INTERS] = {"#1 ∩ #2", HEAD_IN_OTHER,
        {"inters-1", YIELD_EMPTY}, {"inters-2", YIELD_CONS}, {"inters-3", YIELD_PREMISE}},
    [TSETS_SETDIFF] = {"#1 ∖ #2", HEAD_IN_OTHER,
        {"setdiff-1", YIELD_EMPTY}, {"setdiff-2", YIELD_PREMISE}, {"setdiff-3", YIELD_CONS}},
    [TSETS_SUBSET] = {"#1 ⊆ #2", HEAD_IN_OTHER,
        {"subset-1", YIELD_TRUE}, {"subset-3", YIELD_PREMISE}, {"subset-2", YIELD_FALSE}},
    [TSETS_INSERT] = {"set_insert(#2, #1)", HEAD_IS_OTHER,
        {"insert-1", YIELD_OTHER_ALONE}, {"insert-2", YIELD_LIST}, {"insert-3", YIELD_CONS}},
    [TSETS_REMOVE] = {"set_remove(#2, #1)", HEAD_IS_OTHER,
        {"remove-1", YIELD_EMPTY}, {"remove-2", YIELD_TAIL}, {"remove-3", YIELD_CONS}},
    [TSETS_CONTAINS] = {"#2 ∈ #1", HEAD_IS_OTHER,
        {"contains-1", YIELD_FALSE}, {"contains-2", YIELD_TRUE}, {"contains-3", YIELD_PREMISE}},
    [TSETS_MINOF] = {"min #1", HEAD_BELOW_PREMISE,
        {"minof-1", YIELD_HEAD}, {"minof-2", YIELD_HEAD}, {"minof-3", YIELD_PREMISE}},
    [TSETS_MAXOF] = {"max #1", HEAD_ABOVE_PREMISE,
        {"maxof-1", YIELD_HEAD}, {"maxof-2", YIELD_HEAD}, {"maxof-3", YIELD_PREMISE}},
};
// clang-format on

// ---- Lists --------------------------------------------------------------------------------------

static Value member_at(Value list, size_t rank) {
    return value_member(list, set_at(value_set(list), rank));
}

Value tsets_cons(SetSpace *space, Value v, Value list) {
    Set *set = value_set(list);
    set_insert(space, &set, set, value_element(v));
    return value_of_set(v.type, set);
}

// Consumes the list.
static Value tail_of(SetSpace *space, Value list) {
    Set *set = value_set(list);
    if (set)
        set_remove(space, &set, set, set_min(set));
    return value_of_set(type_of_member(list.type), set);
}

Value tsets_list_from(SetSpace *space, Value list, size_t rank) {
    value_retain(list);
    for (; rank > 0; rank--)
        list = tail_of(space, list);
    return list;
}

static Value all_at_once(SetSpace *space, TsetsKind kind, Value list, Value other) {
    Set *set = value_set(list);
    Set *result = NULL;
    if (kind == TSETS_MINOF || kind == TSETS_MAXOF)
        return value_retain(value_member(list, kind == TSETS_MINOF ? set_min(set) : set_max(set)));
    if (kind == TSETS_SUBSET)
        return value_of_bool(set_is_subset(space, set, value_set(other)));
    if (kind == TSETS_CONTAINS)
        return value_of_bool(set_contains(space, set, value_element(other)));
    if (kind == TSETS_INSERT || kind == TSETS_REMOVE)
        (kind == TSETS_INSERT ? set_insert : set_remove)(space, &result, set, value_element(other));
    else if (kind == TSETS_UNION)
        set_union(space, &result, set, value_set(other));
    else
        (kind == TSETS_INTERS ? set_intersection : set_difference)(space, &result, set,
                                                                   value_set(other));
    return value_of_set(type_of_member(list.type), result);
}

// ---- The rules ----------------------------------------------------------------------------------

typedef struct ListWalk {
    Deriver *deriver;
    SetSpace *space;
    const Judgement *judgement;
    Value other;
} ListWalk;

static bool tests_the_premise(const Judgement *judgement) {
    return judgement->test >= HEAD_BELOW_PREMISE;
}

// Which rule applies to v :: S. Its side condition goes to the inference, unless that is NULL.
static const ListRule *choose(const ListWalk *walk, Value v, Value premise, Inference *inference) {
    static const char *const conditions[][2] = {
        [HEAD_IN_OTHER] = {"#1 ∉ #2", "#1 ∈ #2"},
        [HEAD_IS_OTHER] = {"#2 ≠ #1", "#2 = #1"},
        [HEAD_BELOW_PREMISE] = {"#2 ≤ #1", "#1 < #2"},
        [HEAD_ABOVE_PREMISE] = {"#2 ≥ #1", "#1 > #2"},
    };
    Test test = walk->judgement->test;
    Value second = tests_the_premise(walk->judgement) ? premise : walk->other;
    bool holds = false;
    if (test == HEAD_IN_OTHER) {
        holds = set_contains(walk->space, value_set(second), value_element(v));
    } else {
        int order = tsets_compare(walk->space, v, second);
        holds = test == HEAD_IS_OTHER        ? order == 0
                : test == HEAD_BELOW_PREMISE ? order < 0
                                             : order > 0;
    }
    tsets_add_condition(walk->deriver, inference, conditions[test][holds], (Value[]){v, second});
    return holds ? &walk->judgement->if_so : &walk->judgement->if_not;
}

// The rule with no premise that applies to the list, or NULL.
static const ListRule *axiom_for(const ListWalk *walk, Value list, Inference *inference) {
    bool compares = tests_the_premise(walk->judgement);
    if (set_size(value_set(list)) == (compares ? 1 : 0))
        return &walk->judgement->axiom;
    Yield yield =
        compares ? YIELD_PREMISE : choose(walk, member_at(list, 0), (Value){0}, NULL)->yield;
    if (yield == YIELD_PREMISE || yield == YIELD_CONS)
        return NULL;
    return choose(walk, member_at(list, 0), (Value){0}, inference);
}

static Value yield_of_axiom(const ListWalk *walk, Yield yield, Value list) {
    Value empty = value_of_set(type_of_member(list.type), NULL);
    switch (yield) {
    case YIELD_EMPTY:
        return empty;
    case YIELD_OTHER:
        return value_retain(walk->other);
    case YIELD_OTHER_ALONE:
        return tsets_cons(walk->space, walk->other, empty);
    case YIELD_HEAD:
        return value_retain(member_at(list, 0));
    case YIELD_TAIL:
        return tail_of(walk->space, value_retain(list));
    case YIELD_LIST:
        return value_retain(list);
    case YIELD_TRUE:
    case YIELD_FALSE:
        return value_of_bool(yield == YIELD_TRUE);
    case YIELD_PREMISE:
    case YIELD_CONS:
        break; // no axiom has a premise
    }
    return (Value){0};
}

// Consumes what the premise concluded.
static Value yield_of_rule(const ListWalk *walk, Yield yield, Value v, Value premise) {
    if (yield == YIELD_CONS)
        return tsets_cons(walk->space, v, premise);
    if (yield == YIELD_PREMISE)
        return premise;
    value_release(walk->space, premise);
    return value_retain(v);
}

static bool is_exhausted(const ListWalk *walk) {
    return walk->space->budget->exhausted != LIMIT_NONE;
}

// Opens a judgement on each tail of the list in turn, up to the one that has no premise or finds no
// room. Returns that one's result, and counts in `*open` those that wait for it.
static Value descend(const ListWalk *walk, TsetsKind kind, Value list, size_t *open) {
    Value result = {0};
    for (value_retain(list); !value_exists(result) && !is_exhausted(walk);) {
        Inference *inference = tsets_open_judgement(walk->deriver, walk->judgement->pattern,
                                                    (Value[]){list, walk->other});
        const ListRule *axiom = inference ? axiom_for(walk, list, inference) : NULL;
        if (!inference) {
            result = all_at_once(walk->space, kind, list, walk->other);
        } else if (axiom) {
            result = yield_of_axiom(walk, axiom->yield, list);
            tsets_close_judgement(walk->deriver, inference, axiom->name, result);
        } else {
            list = tail_of(walk->space, list);
            ++*open;
        }
    }
    value_release(walk->space, list);
    return result;
}

Value tsets_derive_on_list(Deriver *deriver, TsetsKind kind, Value list, Value other) {
    ListWalk walk = {deriver, &deriver->run->space, &judgements[kind], other};
    size_t open = 0;
    Value result = descend(&walk, kind, list, &open);
    while (open > 0 && !is_exhausted(&walk)) {
        Inference *inference = deriver->derivation->current;
        Value v = member_at(list, --open);
        const ListRule *rule = choose(&walk, v, result, inference);
        result = yield_of_rule(&walk, rule->yield, v, result);
        tsets_close_judgement(deriver, inference, rule->name, result);
    }
    return result;
}
