#include "imp/explain/notation.h"

#include "imp/explain/meaning.h"
#include "imp/semantics/values.h"
#include "imp/symbolic/print.h"
#include "imp/syntax/print.h"

void add_math(Formula *out, const char *piece) {
    formula_add(out, ROLE_MATH, piece);
}

void add_variable(Formula *out, const ImpProgram *program, Slot variable) {
    formula_add(out, ROLE_NAME, program->variables[variable].name);
}

void add_state_name(Formula *out, size_t number) {
    add_math(out, "σ");
    if (number != ARBITRARY_STATE)
        formula_format(out, ROLE_SUBSCRIPT, "%zu", number);
}

ImpType type_of(const Expr *expr) {
    return expr_is_boolean(expr) ? (ImpType){.is_truth = true} : expr->type;
}

ImpType type_of_result(const ImpProgram *program) {
    ImpType type = program->variables[program->result].type;
    type.is_truth |= program->expression && expr_is_boolean(program->expression);
    return type;
}

void add_meaning_of_program(Formula *out, const ImpProgram *program, size_t state) {
    if (is_lone_expression(program))
        add_meaning_of_expr(out, program, program->expression);
    else
        add_meaning_of_com(out, program, program->body, true);
    add_state_name(out, state);
}

void add_truth(Formula *out, bool truth) {
    formula_add(out, ROLE_KEYWORD, truth ? "true" : "false");
}

static void add_array(Formula *out, Int array, ImpType type) {
    Budget unhurried = {.limits.max_bits = DEFAULT_MAX_BITS};
    Text text = {0};
    if (imp_append_value(&text, &unhurried, array, type))
        formula_add_value_text(out, text_string(&text));
    else
        add_math(out, "[…]");
    out->text.failed |= text.failed || unhurried.exhausted == LIMIT_MEMORY;
    text_free(&text);
}

void add_value(Formula *out, Int value, ImpType type) {
    if (type.dimensions > 0)
        add_array(out, value, type);
    else if (type.is_truth)
        add_truth(out, !int_is_zero(value));
    else
        formula_add_int(out, value);
}

void add_value_in(Formula *out, const Run *run, Int value, ImpType type, bool is_operand) {
    if (run->path) {
        add_symbolic_value(out, run->path, value, type, is_operand);
        return;
    }
    bool negative = is_operand && type.dimensions == 0 && int_sign(value) < 0;
    add_math(out, negative ? "(" : "");
    add_value(out, value, type);
    add_math(out, negative ? ")" : "");
}

typedef struct Application {
    OperandWriter *write;
    const void *context;
} Application;

static void write_operand(const void *context, Formula *out, const Expr *atom, bool is_operand) {
    const Application *application = context;
    application->write(application->context, out, atom->variable, is_operand);
}

// The printer knows where the sign stands, so it is given a phrase with two atoms for operands.
void add_application(Formula *out, const ImpProgram *program, ExprKind kind, OperandWriter *write,
                     const void *context) {
    Fixity fixity = expr_rows[kind].fixity;
    bool is_unary = fixity == FIXITY_UNARY || fixity == FIXITY_POSTFIX;
    const Expr operands[] = {{EXPR_VARIABLE, .variable = 0}, {EXPR_VARIABLE, .variable = 1}};
    imp_print_expr_in(out, program,
                      &(Expr){kind, .left = &operands[0], .right = is_unary ? NULL : &operands[1]},
                      SIGNS_MATH, (AtomWriter){write_operand, &(Application){write, context}});
}

void add_operator(Formula *out, const ImpProgram *program, ExprKind kind) {
    formula_format(out, ROLE_MATH, " %s ", imp_sign(program, kind, SIGNS_MATH));
}

static bool writes_bars(const ImpProgram *program) {
    return program->is_lis && program->base.updates == UPDATES_USUAL;
}

bool writes_slashes(const ImpProgram *program) {
    return !writes_bars(program) && program->base.updates != UPDATES_MAPSTO;
}

// n/X], X ↦ n] or X : n], marked if n is
static void end_update(Formula *out, const ImpProgram *program, const Formula *point,
                       const Formula *value) {
    bool is_reversed = writes_slashes(program);
    out->marking = value->marking;
    formula_append(out, is_reversed ? value : point);
    add_math(out, is_reversed ? "/" : writes_bars(program) ? " : " : " ↦ ");
    formula_append(out, is_reversed ? point : value);
    out->marking = false;
    add_math(out, "]");
}

void add_update_of(Formula *out, const ImpProgram *program, const Formula *function,
                   const Formula *point, const Formula *value) {
    add_math(out, writes_bars(program) ? "[" : "");
    formula_append(out, function);
    add_math(out, writes_bars(program) ? " ∣ " : "[");
    end_update(out, program, point, value);
}

void add_update(Formula *out, const ImpProgram *program, const Formula *state, Slot variable,
                const Formula *value) {
    Formula name = {0};
    add_variable(&name, program, variable);
    add_update_of(out, program, state, &name, value);
    formula_free(&name);
}

void update_too(Formula *state, const ImpProgram *program, Slot variable, Formula *value) {
    size_t length = state->text.length;
    Formula other = {.limit = state->limit};
    if (!writes_bars(program) && length > 0 && text_string(&state->text)[length - 1] == ']') {
        text_truncate(&state->text, length - 1);
        text_truncate(&state->roles, length - 1);
        add_math(state, ", ");
        add_variable(&other, program, variable);
        end_update(state, program, &other, value);
        formula_free(&other);
    } else {
        add_update(&other, program, state, variable, value);
        formula_free(state);
        *state = other;
    }
    formula_free(value);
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

void define_loop_name(Line *line, const ImpProgram *program, size_t loop) {
    add_loop_name(&line->left, program, loop);
    imp_print_com(&line->right, program, program->loops[loop - 1], BRACKETS_NEEDED);
    if (program->loops[loop - 1]->second) {
        formula_add(&line->note, ROLE_KEYWORD, "continue");
        formula_prose(&line->note, " goes on at ");
        imp_print_com(&line->note, program, program->loops[loop - 1]->second, BRACKETS_NEEDED);
    }
}

void add_failure(Formula *out, OutcomeKind kind, const OutputStream *output) {
    if (kind == OUTCOME_ERROR)
        formula_add(out, ROLE_KEYWORD, "error");
    else
        add_math(out, kind == OUTCOME_UNKNOWN ? "?" : output->is_open ? "⋯" : "⊥");
}
