// The judgement M, e ⇓ M′, v.
#include "sets/run.h"

#include "sets/print.h"

typedef struct Machine {
    SetsRun *run;
    SetSpace *space;
    Derivation *derivation;
    // A tree calls its memories M₀, M₁, …, and its legend says what they are.
    size_t named_memories;
    size_t updates; // since the last was named
    Slot last_updated;
} Machine;

// ---- Recording ----------------------------------------------------------------------------------

static void name_memory(Machine *machine) {
    SetsRun *run = machine->run;
    size_t number = machine->named_memories++;
    Line *line = derivation_abbreviate(machine->derivation);
    if (!line)
        return;
    sets_print_memory(&line->left, number);
    if (number > 0 && machine->updates == 1) {
        Slot x = machine->last_updated;
        sets_print_update(&line->right, run->program, number - 1, x, run->cells[x].value);
        formula_add(&line->right, ROLE_MATH, " = ");
    }
    formula_add_memory(&line->right, run);
    machine->derivation->failed |= formula_failed(&line->left) || formula_failed(&line->right);
}

static void add_memory(Machine *machine, Formula *out) {
    if (machine->named_memories == 0 || machine->updates > 0)
        name_memory(machine);
    machine->updates = 0;
    sets_print_memory(out, machine->named_memories - 1);
    formula_add(out, ROLE_MATH, ", ");
}

// M, e ⇓
static Inference *begin(Machine *machine, const SetsExpr *expr) {
    Inference *inference = derivation_open(machine->derivation);
    if (!inference)
        return NULL;
    add_memory(machine, &inference->conclusion);
    sets_print(&inference->conclusion, machine->run->program, expr);
    formula_resume(&inference->conclusion);
    formula_add(&inference->conclusion, ROLE_MATH, " ⇓ ");
    return inference;
}

// M′, v. `rule` is NULL if none applied.
static bool conclude(Machine *machine, Inference *inference, const char *rule, SetsValue value) {
    SetsRun *run = machine->run;
    bool derived = rule && budget_work(&run->budget, 1) && run->budget.exhausted == LIMIT_NONE;
    if (!inference)
        return derived;
    if (derived) {
        inference->rule = rule;
        add_memory(machine, &inference->conclusion);
        formula_add_sets_value(&inference->conclusion, value);
    } else {
        formula_add(&inference->conclusion, ROLE_PROSE,
                    run->budget.exhausted == LIMIT_NONE ? "error" : "?");
    }
    derivation_close(machine->derivation, inference);
    return derived && run->budget.exhausted == LIMIT_NONE;
}

// ---- The rules ----------------------------------------------------------------------------------

// Each rule returns its own name, or NULL if it does not apply.
static bool evaluate(Machine *machine, const SetsExpr *expr, SetsValue *value);

// The premise M, operand ⇓ M′, c.
static bool evaluate_to_set(Machine *machine, const SetsExpr *expr, const SetsExpr *operand,
                            SetsValue *c) {
    return evaluate(machine, operand, c) &&
           sets_expect_set(machine->run, *c, expr->kind, operand->span);
}

static const char *rule_var(Machine *machine, const SetsExpr *expr, Inference *inference,
                            SetsValue *value) {
    if (!sets_lookup(machine->run, expr->variable, expr->span, value))
        return NULL;
    if (inference) {
        sets_print(&inference->condition, machine->run->program, expr);
        formula_add(&inference->condition, ROLE_MATH, " ↦ ");
        formula_add_sets_value(&inference->condition, *value);
    }
    return "var";
}

// `literal` is ours, for several members at once.
static const char *rule_literal(Machine *machine, const SetsExpr *expr, SetsValue *value) {
    if (!sets_value_of(machine->space, value, expr->members))
        return NULL;
    return !expr->members ? "empty" : !expr->members->next ? "unit" : "literal";
}

static const char *rule_assign(Machine *machine, const SetsExpr *expr, SetsValue *value) {
    if (!evaluate(machine, expr->right, value))
        return NULL;
    sets_update(machine->run, expr->variable, *value);
    machine->updates++;
    machine->last_updated = expr->variable;
    return "assign";
}

static const char *rule_pert(Machine *machine, const SetsExpr *expr, SetsValue *value) {
    if (!evaluate_to_set(machine, expr, expr->right, value))
        return NULL;
    bool belongs = set_contains(machine->space, value->set, integer_element(expr->members->z));
    sets_value_assign(machine->space, value, sets_boolean(belongs));
    return "pert";
}

// The rules with two premises, once both are derived. The result takes the place of c1.
static const char *rule_of_two(SetSpace *space, SetsKind kind, SetsValue *c1, Set *c2) {
    if (kind == SETS_UNION)
        return set_union(space, &c1->set, c1->set, c2) ? "union" : NULL;
    if (kind == SETS_INTER)
        return set_intersection(space, &c1->set, c1->set, c2) ? "intersection" : NULL;
    if (kind == SETS_DIFFERENCE)
        return set_difference(space, &c1->set, c1->set, c2) ? "difference" : NULL;
    sets_value_assign(space, c1, sets_boolean(set_is_subset(space, c1->set, c2)));
    return "included";
}

static const char *after_first_premise(Machine *machine, const SetsExpr *expr, SetsValue *c1) {
    SetsValue c2 = {0};
    const char *rule = evaluate_to_set(machine, expr, expr->right, &c2)
                           ? rule_of_two(machine->space, expr->kind, c1, c2.set)
                           : NULL;
    set_release(machine->space, c2.set);
    return rule;
}

static const char *apply_rule(Machine *machine, const SetsExpr *expr, Inference *inference,
                              SetsValue *value) {
    switch (expr->kind) {
    case SETS_VARIABLE:
        return rule_var(machine, expr, inference, value);
    case SETS_LITERAL:
        return rule_literal(machine, expr, value);
    case SETS_ASSIGN:
        return rule_assign(machine, expr, value);
    case SETS_IN:
        return rule_pert(machine, expr, value);
    case SETS_SUBSET:
    case SETS_UNION:
    case SETS_INTER:
    case SETS_DIFFERENCE:
        return evaluate_to_set(machine, expr, expr->left, value)
                   ? after_first_premise(machine, expr, value)
                   : NULL;
    }
    return NULL;
}

// Along a spine each operator's first premise is the operator before it. The inferences are begun
// from the last operator down, as far as the derivation has room, and concluded on the way back.
static bool evaluate_spine(Machine *machine, const SetsExpr *expr, SetsValue *value) {
    const SetsExpr *first = expr->first_link;
    const SetsExpr *first_recorded = NULL;
    for (const SetsExpr *link = expr; link != first->left && begin(machine, link);
         link = link->left)
        first_recorded = link;

    bool derived = evaluate_to_set(machine, first, first->left, value);
    bool recorded = false;
    for (const SetsExpr *link = first; link && link != expr->outer; link = link->outer) {
        const char *rule = derived ? after_first_premise(machine, link, value) : NULL;
        recorded |= link == first_recorded;
        derived = conclude(machine, recorded ? machine->derivation->current : NULL, rule, *value);
    }
    return derived;
}

static bool evaluate(Machine *machine, const SetsExpr *expr, SetsValue *value) {
    if (expr->first_link)
        return evaluate_spine(machine, expr, value);
    Inference *inference = begin(machine, expr);
    const char *rule = apply_rule(machine, expr, inference, value);
    return conclude(machine, inference, rule, *value);
}

bool sets_big_step(const SetsExpr *expr, SetsRun *run, Derivation *derivation, SetsValue *value) {
    Machine machine = {.run = run, .space = &run->space, .derivation = derivation};
    bool derived = evaluate(&machine, expr, value);
    if (derivation && derivation->failed)
        return budget_exhaust(&run->budget, LIMIT_MEMORY);
    return derived;
}
