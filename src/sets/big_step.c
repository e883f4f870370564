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
} Machine;

// ---- Recording ----------------------------------------------------------------------------------

// Respells the values from `at` on as the rules have them: [1, 2], [], True and False.
static void respell_values(const Machine *machine, Formula *out, size_t at) {
    Piece piece;
    while (machine->derivation->is_for_readers && formula_next_piece(out, &at, &piece)) {
        if (piece.role != ROLE_CODE && piece.role != ROLE_KEYWORD)
            continue;
        char *first = out->text.bytes + at - piece.length;
        if (*first == 't' || *first == 'f')
            *first = *first == 't' ? 'T' : 'F';
        for (char *byte = first; byte < first + piece.length; byte++)
            if (*byte == '{' || *byte == '}')
                *byte = *byte == '{' ? '[' : ']';
    }
}

static void name_memory(Machine *machine) {
    SetsRun *run = machine->run;
    size_t number = machine->named_memories++;
    Line *line = derivation_abbreviate(machine->derivation);
    if (!line)
        return;
    sets_print_memory(&line->left, number);
    formula_add_memory(&line->right, run);
    respell_values(machine, &line->right, 0);
    machine->derivation->failed |= formula_failed(&line->left) || formula_failed(&line->right);
}

static void add_value(const Machine *machine, Formula *out, SetsValue value) {
    size_t start = out->text.length;
    formula_add_sets_value(out, value);
    respell_values(machine, out, start);
    formula_resume(out);
}

static void add_memory(Machine *machine, Formula *out) {
    if (machine->named_memories == 0 || machine->updates > 0)
        name_memory(machine);
    machine->updates = 0;
    sets_print_memory(out, machine->named_memories - 1);
}

// The start of an auxiliary judgement, such as `union c₁ c₂ =`. NULL if nothing is recorded.
static Formula *begin_function(Inference *inference, const char *name) {
    if (inference)
        formula_format(&inference->condition, ROLE_PROSE, "%s ", name);
    return inference ? &inference->condition : NULL;
}

static void add_argument(const Machine *machine, Formula *out, SetsValue value, const char *after) {
    if (!out)
        return;
    add_value(machine, out, value);
    formula_add(out, ROLE_PROSE, after);
}

// M, e ⇓
static Inference *begin(Machine *machine, const SetsExpr *expr) {
    Inference *inference = derivation_open(machine->derivation);
    if (!inference)
        return NULL;
    add_memory(machine, &inference->conclusion);
    formula_add(&inference->conclusion, ROLE_MATH, ", ");
    sets_print_in_signs(&inference->conclusion, machine->run->program, expr);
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
        formula_add(&inference->conclusion, ROLE_MATH, ", ");
        add_value(machine, &inference->conclusion, value);
    } else {
        formula_clear(&inference->condition);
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
        add_argument(machine, &inference->condition, *value, " in ");
        add_memory(machine, &inference->condition);
    }
    return "var";
}

// `literal` is ours, for several members at once.
static const char *rule_literal(Machine *machine, const SetsExpr *expr, SetsValue *value) {
    if (!sets_value_of(machine->space, value, expr->members))
        return NULL;
    return !expr->members ? "empty" : !expr->members->next ? "unit" : "literal";
}

// M′ ≺+ (x, v) is M′ updated.
static const char *rule_assign(Machine *machine, const SetsExpr *expr, Inference *inference,
                               SetsValue *value) {
    if (!evaluate(machine, expr->right, value))
        return NULL;
    Formula *update = inference ? &inference->condition : NULL;
    if (update) {
        add_memory(machine, update);
        formula_add(update, ROLE_MATH, " ≺+ (");
        formula_add(update, ROLE_NAME, machine->run->program->variables.spellings[expr->variable]);
        formula_add(update, ROLE_MATH, ", ");
        add_value(machine, update, *value);
        formula_add(update, ROLE_MATH, ") = ");
    }
    sets_update(machine->run, expr->variable, *value);
    machine->updates++;
    if (update)
        add_memory(machine, update);
    return "assign";
}

static const char *rule_pert(Machine *machine, const SetsExpr *expr, Inference *inference,
                             SetsValue *value) {
    if (!evaluate_to_set(machine, expr, expr->right, value))
        return NULL;
    bool belongs = set_contains(machine->space, value->set, integer_element(expr->members->z));
    Formula *judgement = begin_function(inference, "belongs");
    if (judgement) {
        formula_add_int(judgement, expr->members->z);
        formula_resume(judgement);
        formula_add(judgement, ROLE_PROSE, " ");
    }
    add_argument(machine, judgement, *value, " = ");
    sets_value_assign(machine->space, value, sets_boolean(belongs));
    add_argument(machine, judgement, *value, "");
    return "pert";
}

// The auxiliary function of a rule with two premises. The result takes the place of c1.
static bool apply_function(SetSpace *space, SetsKind kind, SetsValue *c1, Set *c2) {
    if (kind == SETS_UNION)
        return set_union(space, &c1->set, c1->set, c2);
    if (kind == SETS_INTER)
        return set_intersection(space, &c1->set, c1->set, c2);
    if (kind == SETS_DIFFERENCE)
        return set_difference(space, &c1->set, c1->set, c2);
    sets_value_assign(space, c1, sets_boolean(set_is_subset(space, c1->set, c2)));
    return true;
}

// Each of these rules has the name of its function.
static const char *after_first_premise(Machine *machine, const SetsExpr *expr, Inference *inference,
                                       SetsValue *c1) {
    static const char *const names[] = {[SETS_UNION] = "union",
                                        [SETS_INTER] = "intersection",
                                        [SETS_DIFFERENCE] = "difference",
                                        [SETS_SUBSET] = "included"};
    SetsValue c2 = {0};
    bool applies = evaluate_to_set(machine, expr, expr->right, &c2);
    Formula *judgement = applies ? begin_function(inference, names[expr->kind]) : NULL;
    add_argument(machine, judgement, *c1, " ");
    add_argument(machine, judgement, c2, " = ");
    applies = applies && apply_function(machine->space, expr->kind, c1, c2.set);
    add_argument(machine, applies ? judgement : NULL, *c1, "");
    set_release(machine->space, c2.set);
    return applies ? names[expr->kind] : NULL;
}

static const char *apply_rule(Machine *machine, const SetsExpr *expr, Inference *inference,
                              SetsValue *value) {
    switch (expr->kind) {
    case SETS_VARIABLE:
        return rule_var(machine, expr, inference, value);
    case SETS_LITERAL:
        return rule_literal(machine, expr, value);
    case SETS_ASSIGN:
        return rule_assign(machine, expr, inference, value);
    case SETS_IN:
        return rule_pert(machine, expr, inference, value);
    case SETS_SUBSET:
    case SETS_UNION:
    case SETS_INTER:
    case SETS_DIFFERENCE:
        return evaluate_to_set(machine, expr, expr->left, value)
                   ? after_first_premise(machine, expr, inference, value)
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
        recorded |= link == first_recorded;
        Inference *inference = recorded ? machine->derivation->current : NULL;
        const char *rule = derived ? after_first_premise(machine, link, inference, value) : NULL;
        derived = conclude(machine, inference, rule, *value);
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
