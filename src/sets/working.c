// What `denote` shows: the equations of denotation.c written out on one expression, and its
// calculation.
#include "sets/language.h"

#include <stdlib.h>

#include "sets/denotation.h"
#include "sets/print.h"
#include "support/array.h"

// ℰ⟦e⟧
static void add_meaning(Formula *out, const Program *program, const SetsExpr *expr) {
    formula_add(out, ROLE_MATH, "ℰ⟦");
    sets_print(out, program, expr);
    formula_resume(out);
    formula_add(out, ROLE_MATH, "⟧");
}

static void add_name(Formula *out, const Program *program, const SetsExpr *expr) {
    formula_add(out, ROLE_NAME, program->variables.spellings[expr->variable]);
}

static void add_sign(Formula *out, const SetsExpr *expr) {
    formula_format(out, ROLE_MATH, " %s ", sets_sign(expr->kind));
}

// ---- The equations ------------------------------------------------------------------------------

// c₁, or plain c for 0.
static void add_set_name(Formula *out, int number) {
    formula_add(out, ROLE_MATH, "c");
    if (number > 0)
        formula_format(out, ROLE_SUBSCRIPT, "%d", number);
}

// where (M′, c₁) = ℰ⟦left⟧M and (M″, c₂) = ℰ⟦right⟧M′
static void add_where(Formula *out, const Program *program, const SetsExpr *expr) {
    formula_add(out, ROLE_PROSE, "where ");
    formula_add(out, ROLE_MATH, "(M′, ");
    if (expr->kind == SETS_ASSIGN)
        formula_add(out, ROLE_MATH, "v");
    else
        add_set_name(out, expr->left ? 1 : 0);
    formula_add(out, ROLE_MATH, ") = ");
    add_meaning(out, program, expr->left ? expr->left : expr->right);
    formula_add(out, ROLE_MATH, "M");
    if (!expr->left)
        return;
    formula_add(out, ROLE_PROSE, " and ");
    formula_add(out, ROLE_MATH, "(M″, ");
    add_set_name(out, 2);
    formula_add(out, ROLE_MATH, ") = ");
    add_meaning(out, program, expr->right);
    formula_add(out, ROLE_MATH, "M′");
}

static void add_right_side(Formula *out, const Program *program, const SetsExpr *expr) {
    switch (expr->kind) {
    case SETS_VARIABLE:
        formula_add(out, ROLE_MATH, "(M, M(");
        add_name(out, program, expr);
        formula_add(out, ROLE_MATH, ")");
        break;
    case SETS_LITERAL:
        formula_add(out, ROLE_MATH, "(M, ");
        sets_print(out, program, expr);
        break;
    case SETS_ASSIGN:
        formula_add(out, ROLE_MATH, "(M′[");
        add_name(out, program, expr);
        formula_add(out, ROLE_MATH, " ↦ v], v");
        break;
    case SETS_IN:
        formula_add(out, ROLE_MATH, "(M′, ");
        formula_add_int(out, expr->members->z);
        add_sign(out, expr);
        add_set_name(out, 0);
        break;
    case SETS_SUBSET:
    case SETS_UNION:
    case SETS_INTER:
    case SETS_DIFFERENCE:
        formula_add(out, ROLE_MATH, "(M″, ");
        add_set_name(out, 1);
        add_sign(out, expr);
        add_set_name(out, 2);
    }
    formula_add(out, ROLE_MATH, ")");
}

static bool write_equation(Calculation *out, const Program *program, const SetsExpr *expr) {
    Line *line = calculation_add(out, LINE_EQUATION);
    if (!line)
        return false;
    add_meaning(&line->left, program, expr);
    formula_add(&line->left, ROLE_MATH, "M");
    add_right_side(&line->right, program, expr);
    if (expr->right)
        add_where(&line->note, program, expr);
    return true;
}

// One equation for each phrase, the whole before its parts.
static bool unfold(Calculation *out, const Program *program, const SetsExpr *expr) {
    const SetsExpr *first = expr->first_link ? expr->first_link : expr;
    for (const SetsExpr *link = expr; link != first->left; link = link->left)
        if (!write_equation(out, program, link))
            return false;
    if (first->left && !unfold(out, program, first->left))
        return false;
    for (const SetsExpr *link = first; link != expr->outer; link = link->outer)
        if (link->right && !unfold(out, program, link->right))
            return false;
    return true;
}

// ---- The calculation ----------------------------------------------------------------------------

// A phrase whose value its operator has yet to use. Memories are numbered, from M₀ at the start.
typedef struct Operand {
    SetsValue value;
    size_t memory_before;
} Operand;

// It listens to the closures themselves, and writes a line as each returns.
typedef struct Calculator {
    Calculation *out;
    SetsRun run;
    size_t memory;
    Operand *operands;
    size_t count;
    size_t capacity;
} Calculator;

static void add_value(Formula *out, SetsValue value) {
    formula_add_sets_value(out, value);
    formula_resume(out);
}

// How the value came from those of the operands.
static void add_reason(Formula *out, const Calculator *calculator, const SetsExpr *phrase,
                       const Operand *operands) {
    if (phrase->kind == SETS_ASSIGN) {
        formula_add(out, ROLE_PROSE, "where ");
        sets_print_memory(out, calculator->memory);
        formula_add(out, ROLE_MATH, " = ");
        sets_print_update(out, calculator->run.program, calculator->memory - 1, phrase->variable,
                          operands->value);
        return;
    }
    if (phrase->kind == SETS_IN)
        formula_add_int(out, phrase->members->z);
    else
        add_value(out, operands++->value);
    add_sign(out, phrase);
    add_value(out, operands->value);
}

static bool hear(void *context, const SetsExpr *phrase, SetsValue value) {
    Calculator *calculator = context;
    Operand *stack = array_reserve(calculator->operands, &calculator->capacity,
                                   calculator->count + 1, sizeof *stack);
    if (!stack)
        return budget_exhaust(&calculator->run.budget, LIMIT_MEMORY);
    calculator->operands = stack;
    Line *line = calculation_add(calculator->out, LINE_EQUATION);
    if (!line)
        return false;

    size_t arity = phrase->left ? 2 : phrase->right ? 1 : 0;
    Operand *operands = stack + calculator->count - arity;
    size_t before = arity > 0 ? operands->memory_before : calculator->memory;
    calculator->memory += phrase->kind == SETS_ASSIGN;
    add_meaning(&line->left, calculator->run.program, phrase);
    sets_print_memory(&line->left, before);
    formula_add(&line->right, ROLE_MATH, "(");
    sets_print_memory(&line->right, calculator->memory);
    formula_add(&line->right, ROLE_MATH, ", ");
    add_value(&line->right, value);
    formula_add(&line->right, ROLE_MATH, ")");
    if (arity > 0)
        add_reason(&line->note, calculator, phrase, operands);

    for (; arity > 0; arity--)
        set_release(&calculator->run.space, stack[--calculator->count].value.set);
    stack[calculator->count++] = (Operand){{value.sort, set_retain(value.set)}, before};
    return true;
}

// True if the lines reach the whole expression's value.
static bool calculate(Calculation *out, const Program *program, size_t item, const State *start) {
    const SetsExpr *expr = program->items[item];
    Calculator calculator = {.out = out};
    SetsRun *run = &calculator.run;
    Arena arena = {0};
    Outcome outcome = {0};
    SetsValue value = {0};
    Limits limits = calculation_limits(out);
    const SetsMeaning *meaning =
        sets_run_open(run, program, false) ? sets_denote(&arena, expr) : NULL;
    run->outcome = &outcome;
    budget_start(&run->budget, &limits);
    // An earlier item left this memory, so it needs no check, and most of it is never used.
    run->unread = item > 0 ? start : NULL;
    bool complete = meaning && (item > 0 || sets_load(run, start)) &&
                    sets_apply(meaning, run, &(SetsListener){hear, &calculator}, &value);
    out->failed |= !meaning || run->budget.exhausted == LIMIT_MEMORY || outcome.message.failed;

    while (calculator.count > 0)
        set_release(&run->space, calculator.operands[--calculator.count].value.set);
    free(calculator.operands);
    set_release(&run->space, value.set);
    budget_finish(&run->budget);
    sets_run_close(run);
    outcome_free(&outcome);
    arena_free(&arena);
    return complete;
}

static void add_result(Line *line, const Outcome *result) {
    if (result->kind == OUTCOME_VALUE) {
        formula_add(&line->right, ROLE_MATH, "(");
        formula_add_state(&line->right, &result->state, NULL);
        formula_resume(&line->right);
        formula_add(&line->right, ROLE_MATH, ", ");
        formula_add(&line->right, ROLE_CODE, text_string(&result->value.text));
        formula_resume(&line->right);
        formula_add(&line->right, ROLE_MATH, ")");
    } else {
        line_add_failure(line, result);
    }
}

void sets_write_equations(const Program *program, size_t item, const State *start,
                          const Outcome *result, Calculation *out) {
    const SetsExpr *expr = program->items[item];
    calculation_add_heading(out, "Equations");
    unfold(out, program, expr);
    if (!start)
        return;

    calculation_add_heading(out, "Calculation");
    Line *line = calculation_add(out, LINE_EQUATION);
    if (line) {
        sets_print_memory(&line->left, 0);
        formula_add_state(&line->right, start, NULL);
    }
    bool complete = result->kind != OUTCOME_UNKNOWN && calculate(out, program, item, start);
    line = calculation_add_last(out, LINE_EQUATION);
    if (!line)
        return;
    if (!complete) {
        add_meaning(&line->left, program, expr);
        sets_print_memory(&line->left, 0);
    }
    add_result(line, result);
}
