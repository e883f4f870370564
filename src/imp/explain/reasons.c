#include "imp/explain/reasons.h"

#include <string.h>

#include "imp/explain/meaning.h"
#include "imp/explain/notation.h"
#include "imp/explain/pending.h"
#include "imp/symbolic/print.h"
#include "imp/syntax/survey.h"

// A state with more variables is given by how it differs from the one before.
enum { MOST_LISTED = 8 };

// ---- The values that a step used ----------------------------------------------------------------

void hear_value(void *context, const Expr *expr, Int value) {
    Calculator *calculator = context;
    int_assign(&calculator->value, value);
    if (expr_is_atom(expr) && calculator->atom_count < MOST_ATOMS &&
        (expr->type.dimensions > 0 || int_bits(value) <= MOST_BITS_OF_AN_ATOM))
        calculator->atoms[calculator->atom_count++] = (Atom){expr, int_retain(value)};
}

void forget_atoms(Calculator *calculator) {
    while (calculator->atom_count > 0)
        int_release(calculator->atoms[--calculator->atom_count].value);
}

// An atom that was not kept, or that a short circuit skipped, has no value to show.
static void add_atom_value(const void *context, Formula *out, const Expr *atom, bool is_operand) {
    const Calculator *calculator = context;
    for (size_t i = 0; i < calculator->atom_count; i++) {
        if (calculator->atoms[i].expr == atom) {
            add_value_in(out, &calculator->run, calculator->atoms[i].value, type_of(atom),
                         is_operand);
            return;
        }
    }
    add_math(out, "…");
}

void add_with_values(Formula *out, const Calculator *calculator, const Expr *expr) {
    imp_print_expr_in(out, calculator->program, expr, SIGNS_MATH,
                      (AtomWriter){add_atom_value, calculator});
}

// Without brackets, σ[1 + 2/x] would show a division.
static void add_enclosed(Formula *out, const Calculator *calculator, const Expr *expr) {
    expr = expr_as_read(expr);
    Level level = expr_rows[expr->kind].level;
    bool bracketed = writes_slashes(calculator->program) && level <= LEVEL_POWER &&
                     level != LEVEL_NEGATE && !expr_is_atom(expr);
    add_math(out, bracketed ? "(" : "");
    add_with_values(out, calculator, expr);
    add_math(out, bracketed ? ")" : "");
}

bool is_worked_out(const Expr *expr) {
    expr = expr_as_read(expr);
    return expr->left && expr->kind != EXPR_INDEX;
}

// ---- The reason for a line ----------------------------------------------------------------------

void add_present_state(Formula *out, const Calculator *calculator, const State *old) {
    Snapshot unmarked = calculator->snapshot;
    unmarked.is_update = false;
    if (calculator->run.path)
        add_symbolic_state(out, &calculator->run, &unmarked);
    else
        formula_add_state(out, &calculator->state, old);
}

static void add_result_of_expr(Formula *out, const Calculator *calculator, const Formula *value,
                               size_t after) {
    add_math(out, calculator->program->is_lis ? " = (" : " = ");
    formula_append(out, value);
    if (calculator->program->is_lis) {
        add_math(out, ", ");
        add_state_name(out, after);
        add_math(out, ")");
    }
}

// ℬ⟦0 < x⟧σ₁ = (0 < 2) = true, or in LIS ℬ⟦0 < x⟧σ₁ = (0 < 2, σ₁) = (true, σ₁)
static void add_test(Formula *out, const Calculator *calculator, const Expr *b, size_t before) {
    Formula value = {.limit = out->limit};
    add_meaning_of_expr(out, calculator->program, b);
    add_state_name(out, before);
    if (is_worked_out(b)) {
        add_math(&value, calculator->program->is_lis ? "" : "(");
        add_with_values(&value, calculator, b);
        add_math(&value, calculator->program->is_lis ? "" : ")");
        add_result_of_expr(out, calculator, &value, calculator->number);
        formula_resume(out);
        formula_clear(&value);
    }
    add_truth(&value, !int_is_zero(calculator->value));
    add_result_of_expr(out, calculator, &value, calculator->number);
    formula_free(&value);
}

// σ₁[(1 × 2)/y], or σ₁[2/y] if the value is not to be worked out. After an effect, it is σ′[2/y].
static void add_store(Formula *out, const Calculator *calculator, const Com *c, size_t before,
                      bool works_out) {
    Formula state = {0};
    Formula value = {.limit = out->limit};
    if (expr_changes_state(c->expr))
        add_math(&state, "σ′");
    else
        add_state_name(&state, before);
    if (works_out)
        add_enclosed(&value, calculator, c->expr);
    else
        add_value_in(&value, &calculator->run, calculator->run.values[c->variable],
                     calculator->program->variables[c->variable].type,
                     calculator->run.path && writes_slashes(calculator->program));
    add_update(out, calculator->program, &state, c->variable, &value);
    formula_resume(out);
    formula_free(&state);
    formula_free(&value);
}

static void add_effect(Formula *out, const Calculator *calculator, const Expr *a, size_t before) {
    add_meaning_of_expr(out, calculator->program, a);
    add_state_name(out, before);
    add_math(out, " = (");
    add_with_values(out, calculator, a);
    formula_resume(out);
    add_math(out, ", σ′)");
    formula_add(out, ROLE_PROSE, ", so ");
}

static bool restates(const Formula *line, const Calculator *calculator) {
    Formula state = {.limit = line->limit};
    add_math(&state, "= ");
    add_present_state(&state, calculator, NULL);
    bool is_same = line->text.length >= state.text.length &&
                   strcmp(text_string(&line->text) + line->text.length - state.text.length,
                          text_string(&state.text)) == 0;
    formula_free(&state);
    return is_same;
}

// σ₂ = σ₁[(1 × 2)/y] = {x ↦ 2, y ↦ 2}
static void add_assignment(Formula *out, const Calculator *calculator, const Com *c, size_t before,
                           const State *old) {
    bool changes = calculator->number != before;
    bool has_effect = expr_changes_state(c->expr);
    bool works_out = c->expr && is_worked_out(c->expr) && !has_effect;
    if (has_effect)
        add_effect(out, calculator, c->expr, before);
    if (changes) {
        add_state_name(out, calculator->number);
        add_math(out, " = ");
    }
    add_store(out, calculator, c, before, works_out);
    bool lists_state = has_effect || calculator->state.count <= MOST_LISTED;
    if (changes && !lists_state && !works_out)
        return;
    // An update of σ itself may be in its simplest form already.
    if (changes && calculator->run.path && restates(out, calculator))
        return;
    add_math(out, " = ");
    if (!changes)
        add_state_name(out, before);
    else if (lists_state)
        add_present_state(out, calculator, old);
    else
        add_store(out, calculator, c, before, false);
}

// σ₂ = σ₁[σ₁(a)[5/2]/a] = {a ↦ [0, 0, 5]}, of which LIS, with its effects, gives only the ends.
static void add_element_store(Formula *out, const Calculator *calculator, const Com *c,
                              size_t before) {
    bool is_nested = c->arguments.count > 1;
    Formula state = {0};
    Formula array = {0};
    Formula index = {.limit = out->limit};
    Formula element = {.limit = out->limit};
    Formula updated = {.limit = out->limit};
    add_state_name(&state, before);
    add_state_name(&array, before);
    formula_prose(&array, MATH("(") NAMED("%s") MATH(")"),
                  calculator->program->variables[c->variable].name);
    add_math(&index, is_nested ? "(" : "");
    for (size_t i = 0; i < c->arguments.count; i++) {
        add_math(&index, i > 0 ? ", " : "");
        (is_nested ? add_with_values : add_enclosed)(&index, calculator, c->arguments.items[i]);
    }
    add_math(&index, is_nested ? ")" : "");
    add_enclosed(&element, calculator, c->expr);
    add_update_of(&updated, calculator->program, &array, &index, &element);
    add_update(out, calculator->program, &state, c->variable, &updated);
    add_math(out, " = ");
    formula_resume(out);
    formula_free(&state);
    formula_free(&array);
    formula_free(&index);
    formula_free(&element);
    formula_free(&updated);
}

static void add_call(Formula *out, Calculator *calculator, const Com *call) {
    const Procedure *procedure = call->procedure;
    size_t loop = procedure->definition->loop;
    formula_prose(out, "%s " NAMED("%s"), call->first ? "back from" : "into", procedure->name);
    if (loop != 0 && !calculator->has_unfolded_a_call) {
        calculator->has_unfolded_a_call = true;
        formula_prose(out, ", by ");
        add_unfolding(out, calculator->program, loop);
    }
}

// The reason for a step that is no assignment, without the state that it leads to.
static void add_cause(Formula *out, Calculator *calculator, const Com *redex, size_t before) {
    const ImpProgram *program = calculator->program;
    switch (redex->kind) {
    case COM_DECLARE:
        formula_prose(out, NAMED("%s") " has a value already",
                      program->variables[redex->variable].name);
        break;
    case COM_WHILE:
    case COM_REPEAT:
        add_unfolding(out, program, redex->loop);
        break;
    case COM_IF:
    case COM_CHECK:
        add_test(out, calculator, redex->expr, before);
        break;
    case COM_SEQUENCE:
        if (redex->first->kind != COM_SKIP) {
            formula_prose(out, "by ");
            formula_add(out, ROLE_KEYWORD, com_rows[redex->first->kind].keyword);
        }
        break;
    case COM_LOCAL:
        formula_prose(out, "the block of " NAMED("%s") " ends",
                      program->variables[redex->variable].name);
        break;
    case COM_PRINT:
        formula_prose(out, "prints ");
        formula_add_item(out, text_string(&calculator->run.item));
        break;
    case COM_READ:
        formula_prose(out, "reads ");
        add_value_in(out, &calculator->run, calculator->run.values[redex->variable], (ImpType){0},
                     false);
        break;
    case COM_CALL:
        add_call(out, calculator, redex);
        break;
    case COM_RETURN:
        formula_prose(out, "the program ends");
        break;
    case COM_DERIVED:
        formula_prose(out, "by definition");
        break;
    case COM_ASSIGN: // The state says it all.
    case COM_STORE:
    case COM_SKIP: // These take no step.
    case COM_BOTTOM:
    case COM_BREAK:
    case COM_CONTINUE:
    case COM_ABORT:
    case COM_PROCEDURE:
    case COM_SCHEMATIC:
        break;
    }
    formula_resume(out);
}

void add_step_reason(Formula *out, Calculator *calculator, size_t before, const State *old) {
    const Com *redex = calculator->now.redex;
    bool changes = calculator->number != before;
    if (redex->kind == COM_ASSIGN || (redex->kind == COM_LOCAL && redex->expr) ||
        (redex->kind == COM_DECLARE && calculator->snapshot.is_update)) {
        add_assignment(out, calculator, redex, before, old);
        return;
    }
    add_cause(out, calculator, redex, before);
    if (!changes && redex->kind != COM_STORE)
        return;
    formula_add(out, ROLE_PROSE, out->text.length > 0 ? ", where " : "");
    add_state_name(out, calculator->number);
    add_math(out, " = ");
    if (redex->kind == COM_STORE && !calculator->program->is_lis)
        add_element_store(out, calculator, redex, before);
    add_present_state(out, calculator, old);
}

void add_step_fault(Formula *out, const Calculator *calculator, const Outcome *fault) {
    const Com *redex = calculator->now.redex;
    bool is_unset = fault->error == ERROR_UNDEFINED_VARIABLE;
    const ImpProgram *program = calculator->program;
    if (!redex->expr || redex->arguments.count > 0 ||
        (!is_unset && fault->error != ERROR_DIVISION_BY_ZERO)) {
        formula_add(out, ROLE_PROSE, text_string(&fault->message));
        return;
    }
    add_meaning_of_expr(out, program,
                        is_lone_expression(program) ? program->expression : redex->expr);
    add_state_name(out, calculator->number);
    if (!is_unset) {
        formula_add(out, ROLE_PROSE, " divides by 0");
        return;
    }
    formula_add(out, ROLE_PROSE, " reads ");
    formula_add_bytes(out, ROLE_NAME, calculator->program->base.source->text + fault->span.start,
                      fault->span.end - fault->span.start);
    formula_add(out, ROLE_PROSE, ", which has no value");
}
