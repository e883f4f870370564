// The closures of the operators, and of the operations on sets that call no function.
#include "tsets/closures.h"

static Value first(const TsetsMachine *machine) {
    return *run_top(machine->run, 1);
}

static Value last(const TsetsMachine *machine) {
    return *run_top(machine->run, 0);
}

static inline const TsetsClosure *answer(const TsetsClosure *self, TsetsMachine *machine,
                                         size_t operands, bool truth) {
    return go_on_if(run_replace(machine->run, operands, value_of_bool(truth)), self);
}

static bool of_one_type(const TsetsClosure *self, TsetsMachine *machine) {
    return type_equal(first(machine).type, last(machine).type) ||
           tsets_check_same_type(machine->run, self->phrase, first(machine), last(machine));
}

// ---- Integers and booleans ----------------------------------------------------------------------

typedef bool Arithmetic(Budget *budget, Int *result, Int left, Int right);

// The result takes the place of the top value, which is the left operand.
static bool calculate_in_place(TsetsMachine *machine, Arithmetic *operation, Int right) {
    Int n = value_int(last(machine));
    bool fits = operation(&machine->run->budget, &n, n, right);
    run_top(machine->run, 0)->word = n.word;
    return fits;
}

static const TsetsClosure *calculate(const TsetsClosure *self, TsetsMachine *machine,
                                     Arithmetic *operation) {
    Int right = value_int(run_pop(machine->run));
    bool fits = calculate_in_place(machine, operation, right);
    int_release(right);
    return go_on_if(fits, self);
}

static const TsetsClosure *sum(const TsetsClosure *self, TsetsMachine *machine) {
    return calculate(self, machine, int_add);
}

static const TsetsClosure *difference(const TsetsClosure *self, TsetsMachine *machine) {
    return calculate(self, machine, int_subtract);
}

static const TsetsClosure *product(const TsetsClosure *self, TsetsMachine *machine) {
    return calculate(self, machine, int_multiply);
}

static const TsetsClosure *opposite(const TsetsClosure *self, TsetsMachine *machine) {
    Int n = value_int(last(machine));
    bool fits = int_negate(&machine->run->budget, &n, n);
    run_top(machine->run, 0)->word = n.word;
    return go_on_if(fits, self);
}

static const TsetsClosure *is_zero(const TsetsClosure *self, TsetsMachine *machine) {
    return answer(self, machine, 1, int_is_zero(value_int(last(machine))));
}

static int order(TsetsMachine *machine) {
    return tsets_compare(&machine->run->space, first(machine), last(machine));
}

static const TsetsClosure *equal(const TsetsClosure *self, TsetsMachine *machine) {
    return of_one_type(self, machine) ? answer(self, machine, 2, order(machine) == 0) : NULL;
}

static const TsetsClosure *less(const TsetsClosure *self, TsetsMachine *machine) {
    return of_one_type(self, machine) ? answer(self, machine, 2, order(machine) < 0) : NULL;
}

static const TsetsClosure *negation(const TsetsClosure *self, TsetsMachine *machine) {
    return answer(self, machine, 1, !value_truth(last(machine)));
}

static const TsetsClosure *conjunction(const TsetsClosure *self, TsetsMachine *machine) {
    return answer(self, machine, 2, value_truth(first(machine)) && value_truth(last(machine)));
}

static const TsetsClosure *disjunction(const TsetsClosure *self, TsetsMachine *machine) {
    return answer(self, machine, 2, value_truth(first(machine)) || value_truth(last(machine)));
}

// ---- With a constant ----------------------------------------------------------------------------

static bool last_is_small(const TsetsMachine *machine) {
    return type_equal(last(machine).type, TYPE_INT) && int_is_small(value_int(last(machine)));
}

static const TsetsClosure *sum_with_constant(const TsetsClosure *self, TsetsMachine *machine) {
    return go_on_if(calculate_in_place(machine, int_add, value_int(self->constant)), self->next);
}

static const TsetsClosure *difference_with_constant(const TsetsClosure *self,
                                                    TsetsMachine *machine) {
    return go_on_if(calculate_in_place(machine, int_subtract, value_int(self->constant)),
                    self->next);
}

static const TsetsClosure *equal_to_constant(const TsetsClosure *self, TsetsMachine *machine) {
    if (!last_is_small(machine))
        return tsets_constant(self, machine);
    return answer(self->next, machine, 1, last(machine).word == self->constant.word);
}

static const TsetsClosure *less_than_constant(const TsetsClosure *self, TsetsMachine *machine) {
    if (!last_is_small(machine))
        return tsets_constant(self, machine);
    return answer(self->next, machine, 1, last(machine).word < self->constant.word);
}

TsetsCode *tsets_primitive_with_constant(TsetsKind kind) {
    static TsetsCode *const fused[TSETS_KIND_COUNT] = {
        [TSETS_ADD] = sum_with_constant,
        [TSETS_SUBTRACT] = difference_with_constant,
        [TSETS_EQUAL] = equal_to_constant,
        [TSETS_LESS] = less_than_constant,
    };
    return fused[kind];
}

// ---- Sets ---------------------------------------------------------------------------------------

// ℰ⟦of(τ, e₁, …, eₙ)⟧ρ = {ℰ⟦e₁⟧ρ, …, ℰ⟦eₙ⟧ρ}, with the first on top. So too for `emptyset` and
// `singleton`.
static const TsetsClosure *enumeration(const TsetsClosure *self, TsetsMachine *machine) {
    TsetsRun *run = machine->run;
    const TsetsExpr *phrase = self->phrase;
    Set *set = NULL;
    bool made = tsets_check_member_type(run, phrase, self->type);
    for (size_t i = 0; made && i < self->count; i++) {
        const TsetsExpr *label = phrase->left ? phrase->left : phrase->members->items[i];
        made = tsets_check_member(run, phrase, label, self->type, last(machine)) &&
               set_insert(&run->space, &set, set, value_element(last(machine)));
        run_drop(run, 1);
    }
    return go_on_if(run_push(run, value_of_set(self->type, set)) && made, self);
}

typedef bool Combination(SetSpace *space, Set **result, Set *left, Set *right);

static const TsetsClosure *combine(const TsetsClosure *self, TsetsMachine *machine,
                                   Combination *operation) {
    TsetsRun *run = machine->run;
    if (!of_one_type(self, machine))
        return NULL;
    // The larger operand's place takes the result, so that its nodes are reused if they can be.
    Set *left = value_set(first(machine));
    Set *right = value_set(last(machine));
    bool left_is_larger = set_size(left) >= set_size(right);
    Set *result = left_is_larger ? left : right;
    bool made = operation(&run->space, &result, left, right);
    set_release(&run->space, left_is_larger ? right : left);
    Type member = type_of_member(run_pop(run).type);
    *run_top(run, 0) = value_of_set(member, result);
    return go_on_if(made, self);
}

static const TsetsClosure *join(const TsetsClosure *self, TsetsMachine *machine) {
    return combine(self, machine, set_union);
}

static const TsetsClosure *meet(const TsetsClosure *self, TsetsMachine *machine) {
    return combine(self, machine, set_intersection);
}

static const TsetsClosure *without(const TsetsClosure *self, TsetsMachine *machine) {
    return combine(self, machine, set_difference);
}

static const TsetsClosure *inclusion(const TsetsClosure *self, TsetsMachine *machine) {
    if (!of_one_type(self, machine))
        return NULL;
    return answer(
        self, machine, 2,
        set_is_subset(&machine->run->space, value_set(first(machine)), value_set(last(machine))));
}

static bool could_belong(const TsetsClosure *self, TsetsMachine *machine) {
    return tsets_check_member(machine->run, self->phrase, self->phrase->left,
                              type_of_member(last(machine).type), first(machine));
}

typedef bool Change(SetSpace *space, Set **result, Set *set, Element element);

static const TsetsClosure *change(const TsetsClosure *self, TsetsMachine *machine,
                                  Change *operation) {
    TsetsRun *run = machine->run;
    if (!could_belong(self, machine))
        return NULL;
    Set *set = value_set(run_pop(run));
    bool made = operation(&run->space, &set, set, value_element(last(machine)));
    run_replace(run, 1, value_of_set(last(machine).type, set));
    return go_on_if(made, self);
}

static const TsetsClosure *insertion(const TsetsClosure *self, TsetsMachine *machine) {
    return change(self, machine, set_insert);
}

static const TsetsClosure *removal(const TsetsClosure *self, TsetsMachine *machine) {
    return change(self, machine, set_remove);
}

static const TsetsClosure *membership(const TsetsClosure *self, TsetsMachine *machine) {
    if (!could_belong(self, machine))
        return NULL;
    return answer(self, machine, 2,
                  set_contains(&machine->run->space, value_set(last(machine)),
                               value_element(first(machine))));
}

static const TsetsClosure *is_empty(const TsetsClosure *self, TsetsMachine *machine) {
    return answer(self, machine, 1, value_set(last(machine)) == NULL);
}

static const TsetsClosure *pick(const TsetsClosure *self, TsetsMachine *machine,
                                Element (*extreme)(const Set *)) {
    Value set = last(machine);
    if (!tsets_check_not_empty(machine->run, self->phrase, set))
        return NULL;
    Value member = value_retain(value_member(set, extreme(value_set(set))));
    return go_on_if(run_replace(machine->run, 1, member), self);
}

static const TsetsClosure *minimum(const TsetsClosure *self, TsetsMachine *machine) {
    return pick(self, machine, set_min);
}

static const TsetsClosure *maximum(const TsetsClosure *self, TsetsMachine *machine) {
    return pick(self, machine, set_max);
}

TsetsCode *tsets_primitive(TsetsKind kind) {
    static TsetsCode *const primitives[TSETS_KIND_COUNT] = {
        [TSETS_NEGATE] = opposite,       [TSETS_NOT] = negation,     [TSETS_MULTIPLY] = product,
        [TSETS_SUBTRACT] = difference,   [TSETS_ADD] = sum,          [TSETS_EQUAL] = equal,
        [TSETS_AND] = conjunction,       [TSETS_OR] = disjunction,   [TSETS_LESS] = less,
        [TSETS_EMPTYSET] = enumeration,  [TSETS_OF] = enumeration,   [TSETS_ISZERO] = is_zero,
        [TSETS_SINGLETON] = enumeration, [TSETS_MINOF] = minimum,    [TSETS_MAXOF] = maximum,
        [TSETS_ISEMPTY] = is_empty,      [TSETS_UNION] = join,       [TSETS_INTERS] = meet,
        [TSETS_SUBSET] = inclusion,      [TSETS_REMOVE] = removal,   [TSETS_SETDIFF] = without,
        [TSETS_CONTAINS] = membership,   [TSETS_INSERT] = insertion,
    };
    return primitives[kind];
}
