#include "sets/denotation.h"

typedef struct Machine {
    SetsRun *run;
    SetSpace *space;
    const SetsListener *listener;
} Machine;

// The memory is the run's, and each closure takes it from M to M′ in place.
typedef bool Code(const SetsMeaning *self, Machine *machine, SetsValue *value);
typedef bool Operation(SetSpace *space, Set **result, Set *left, Set *right);

struct SetsMeaning {
    Code *code;
    const SetsExpr *phrase; // a label for the listener, which no closure looks into
    Span span;              // for errors, as is `kind`
    SetsKind kind;
    Slot x;
    const Member *members;
    Operation *operation;
    const SetsMeaning *left;
    const SetsMeaning *right;
    const SetsMeaning *next; // the operation of a spine to apply after this one
};

static bool tell(const SetsMeaning *meaning, Machine *machine, SetsValue value) {
    const SetsListener *listener = machine->listener;
    return budget_work(&machine->run->budget, 1) &&
           (!listener || listener->hear(listener->context, meaning->phrase, value));
}

// A spine is entered at its first operation, which is also what a closure of any other kind is.
static bool apply(const SetsMeaning *meaning, Machine *machine, SetsValue *value) {
    for (; meaning; meaning = meaning->next)
        if (!meaning->code(meaning, machine, value) || !tell(meaning, machine, *value))
            return false;
    return true;
}

// (M′, c) = ℰ⟦operand⟧M, where c must be a set.
static bool apply_for_set(const SetsMeaning *self, const SetsMeaning *operand, Machine *machine,
                          SetsValue *c) {
    return apply(operand, machine, c) &&
           sets_expect_set(machine->run, *c, self->kind, operand->span);
}

static bool answer(Machine *machine, SetsValue *value, bool truth) {
    sets_value_assign(machine->space, value, sets_boolean(truth));
    return machine->run->budget.exhausted == LIMIT_NONE;
}

// ---- The equations ------------------------------------------------------------------------------

// ℰ⟦x⟧M = (M, M(x))
static bool variable(const SetsMeaning *self, Machine *machine, SetsValue *value) {
    return sets_lookup(machine->run, self->x, self->span, value);
}

// ℰ⟦{z, …}⟧M = (M, {z, …})
static bool literal(const SetsMeaning *self, Machine *machine, SetsValue *value) {
    return sets_value_of(machine->space, value, self->members);
}

// ℰ⟦x := e⟧M = (M′[x ↦ v], v), where (M′, v) = ℰ⟦e⟧M
static bool assignment(const SetsMeaning *self, Machine *machine, SetsValue *value) {
    if (!apply(self->right, machine, value))
        return false;
    sets_update(machine->run, self->x, *value);
    return true;
}

// ℰ⟦z in e⟧M = (M′, z ∈ c), where (M′, c) = ℰ⟦e⟧M
static bool membership(const SetsMeaning *self, Machine *machine, SetsValue *value) {
    Element z = integer_element(self->members->z);
    return apply_for_set(self, self->right, machine, value) &&
           answer(machine, value, set_contains(machine->space, value->set, z));
}

// ℰ⟦e1 subset e2⟧M = (M″, c1 ⊆ c2), where (M′, c1) = ℰ⟦e1⟧M and (M″, c2) = ℰ⟦e2⟧M′
static bool inclusion(const SetsMeaning *self, Machine *machine, SetsValue *value) {
    SetsValue c2 = {0};
    bool defined = apply_for_set(self, self->left, machine, value) &&
                   apply_for_set(self, self->right, machine, &c2) &&
                   answer(machine, value, set_is_subset(machine->space, value->set, c2.set));
    set_release(machine->space, c2.set);
    return defined;
}

// ℰ⟦e1 union e2⟧M = (M″, c1 ∪ c2), where (M′, c1) = ℰ⟦e1⟧M and (M″, c2) = ℰ⟦e2⟧M′; and the same
// for ∩ and ∖. Further along a spine there is no `left`, for c1 is the value so far.
static bool combination(const SetsMeaning *self, Machine *machine, SetsValue *value) {
    SetsValue c2 = {0};
    bool defined = (!self->left || apply_for_set(self, self->left, machine, value)) &&
                   apply_for_set(self, self->right, machine, &c2) &&
                   self->operation(machine->space, &value->set, value->set, c2.set);
    set_release(machine->space, c2.set);
    return defined;
}

// ---- Building closures --------------------------------------------------------------------------

static const struct {
    Code *code;
    Operation *operation;
} equations[] = {
    [SETS_VARIABLE] = {variable, NULL},
    [SETS_LITERAL] = {literal, NULL},
    [SETS_ASSIGN] = {assignment, NULL},
    [SETS_IN] = {membership, NULL},
    [SETS_SUBSET] = {inclusion, NULL},
    [SETS_UNION] = {combination, set_union},
    [SETS_INTER] = {combination, set_intersection},
    [SETS_DIFFERENCE] = {combination, set_difference},
};

static SetsMeaning *build(Arena *arena, const SetsExpr *expr, const SetsExpr *left) {
    SetsMeaning *meaning = arena_allocate(arena, sizeof *meaning);
    if (!meaning)
        return NULL;
    *meaning = (SetsMeaning){.code = equations[expr->kind].code,
                             .operation = equations[expr->kind].operation,
                             .phrase = expr,
                             .span = expr->span,
                             .kind = expr->kind,
                             .x = expr->variable,
                             .members = expr->members,
                             .left = left ? sets_denote(arena, left) : NULL,
                             .right = expr->right ? sets_denote(arena, expr->right) : NULL};
    return (left && !meaning->left) || (expr->right && !meaning->right) ? NULL : meaning;
}

const SetsMeaning *sets_denote(Arena *arena, const SetsExpr *expr) {
    const SetsExpr *link = expr->first_link ? expr->first_link : expr;
    SetsMeaning *first = build(arena, link, link->left);
    for (SetsMeaning *last = first; last && link != expr;) {
        link = link->outer;
        SetsMeaning *next = build(arena, link, NULL);
        if (!next)
            return NULL;
        last->next = next;
        last = next;
    }
    return first;
}

bool sets_apply(const SetsMeaning *meaning, SetsRun *run, const SetsListener *listener,
                SetsValue *value) {
    return apply(meaning, &(Machine){run, &run->space, listener}, value);
}
