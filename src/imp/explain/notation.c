#include "imp/explain/notation.h"

#include "imp/syntax/print.h"

void add_math(Formula *out, const char *piece) {
    formula_add(out, ROLE_MATH, piece);
}

void add_variable(Formula *out, const ImpProgram *program, Slot variable) {
    formula_add(out, ROLE_NAME, program->base.variables.spellings[variable]);
}

void add_state_name(Formula *out, size_t number) {
    add_math(out, "σ");
    formula_format(out, ROLE_SUBSCRIPT, "%zu", number);
}

void add_value(Formula *out, Int value, bool is_boolean) {
    if (is_boolean)
        formula_add(out, ROLE_KEYWORD, int_is_zero(value) ? "false" : "true");
    else
        formula_add_int(out, value);
}

void add_operand(Formula *out, Int value, bool is_boolean) {
    bool negative = int_sign(value) < 0;
    add_math(out, negative ? "(" : "");
    add_value(out, value, is_boolean);
    add_math(out, negative ? ")" : "");
}

void add_operator(Formula *out, const ImpProgram *program, ExprKind kind) {
    formula_format(out, ROLE_MATH, " %s ", imp_sign(program, kind, SIGNS_MATH));
}

void add_update(Formula *out, const ImpProgram *program, const Formula *state, Slot variable,
                const Formula *value) {
    if (program->is_lis) {
        add_math(out, "[");
        formula_append(out, state);
        add_math(out, " ∣ ");
        add_variable(out, program, variable);
        add_math(out, " : ");
        formula_append(out, value);
    } else {
        formula_append(out, state);
        add_math(out, "[");
        formula_append(out, value);
        add_math(out, "/");
        add_variable(out, program, variable);
    }
    add_math(out, "]");
}

void add_loop_number(Formula *out, const ImpProgram *program, size_t loop) {
    if (program->base.loop_count > 1)
        formula_format(out, ROLE_SUBSCRIPT, "%zu", loop);
}

void add_loop_name(Formula *out, const ImpProgram *program, size_t loop) {
    const char letter[] = {*com_rows[program->loops[loop - 1]->kind].keyword, '\0'};
    Slot namesake = 0;
    add_math(out, letter);
    if (program->base.loop_count == 1 && names_find(&program->base.variables, letter, &namesake))
        formula_add(out, ROLE_SUBSCRIPT, "1");
    add_loop_number(out, program, loop);
}

void add_failure(Formula *out, OutcomeKind kind) {
    if (kind == OUTCOME_ERROR)
        formula_add(out, ROLE_KEYWORD, "error");
    else
        add_math(out, kind == OUTCOME_BOTTOM ? "⊥" : "?");
}
