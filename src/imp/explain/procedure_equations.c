#include "imp/explain/procedure_equations.h"

#include "imp/explain/meaning.h"
#include "imp/explain/notation.h"
#include "imp/explain/snapshot.h"
#include "imp/syntax/survey.h"

// v if it is the only one, and otherwise v₁, v₂, …
static void add_value_name(Formula *out, size_t index, size_t count) {
    add_math(out, "v");
    if (count > 1)
        formula_format(out, ROLE_SUBSCRIPT, "%zu", index + 1);
}

static void add_value_names(Formula *out, size_t count) {
    for (size_t i = 0; i < count && !formula_is_full(out); i++) {
        add_math(out, i > 0 ? ", " : "");
        add_value_name(out, i, count);
    }
}

// σ(X), in the state of that name
static void add_lookup_in(Formula *out, const char *state, const Variable *variable) {
    formula_prose(out, MATH("%s(") NAMED("%s") MATH(")"), state, variable->name);
}

void end_equation_of_call(EquationWriter *writer, Line *line, const Com *call) {
    Formula callee = {0};
    if (call->procedure != writer->recursion)
        add_meaning_of_procedure(&callee, call->procedure);
    add_math(&callee, writer->recursion && call->procedure->definition->loop ? "φ" : "");
    Parts parts = {.arguments = call->arguments, .piece = &callee};
    size_t count = call->results.count;
    if (count == 0) {
        equation_end(writer, line, (Equation){.right = "$P($L)$S", .note = "$W"}, &parts);
    } else {
        add_math(&line->right, "σ′");
        for (size_t i = 0; i < count; i++) {
            Formula value = {0};
            add_value_name(&value, i, count);
            update_too(&line->right, writer->program, call->results.items[i], &value);
        }
        formula_prose(&line->note, "where " MATH("("));
        add_value_names(&line->note, count);
        template_fill(writer, &line->note, ", σ′) = $P($L)$S$W", &parts);
    }
    formula_free(&callee);
}

// The state in which the body starts, and the state that the call leaves.
static void add_states(const ImpProgram *program, const Procedure *procedure, Formula *entry,
                       Formula *exit) {
    add_math(entry, "σ");
    add_math(exit, "σ′");
    for (size_t i = 0; i < procedure->frame_size && !formula_is_full(entry); i++) {
        Slot slot = procedure->frame + (Slot)i;
        const Variable *variable = &program->variables[slot];
        if (variable->kind != VARIABLE_LOCAL ||
            !span_holds(variable->scope, procedure->definition->first->span))
            continue;
        Formula value = {0};
        if (i < procedure->parameter_count)
            add_value_name(&value, i, procedure->parameter_count);
        else
            add_value(&value, int_small(0), variable->type);
        update_too(entry, program, slot, &value);
        add_lookup_in(&value, "σ", variable);
        update_too(exit, program, slot, &value);
    }
}

static bool is_return(const Com *com, void *unused) {
    (void)unused;
    return com->kind == COM_RETURN;
}

static void end_equation_of_procedure(EquationWriter *writer, Line *line,
                                      const Procedure *procedure, const Com *body) {
    const ImpProgram *program = writer->program;
    Formula entry = {.limit = line->right.limit};
    Formula exit = {.limit = line->right.limit};
    add_states(program, procedure, &entry, &exit);
    for (size_t i = 0; i < procedure->results.count; i++) {
        add_math(&line->right, i == 0 ? "(" : "");
        add_lookup_in(&line->right, "σ′", &program->variables[procedure->results.items[i]]);
        add_math(&line->right, ", ");
    }
    formula_append(&line->right, &exit);
    add_math(&line->right, procedure->results.count > 0 ? ")" : "");
    template_fill(writer, &line->note,
                  procedure->is_function                       ? "`where `$K σ′ = $C0($P)"
                  : com_any(body, (Visitor){.com = is_return}) ? "`where `σ′` or `$K σ′ = $C0($P)"
                                                               : "`where `σ′ = $C0($P)",
                  &(Parts){.com = {body}, .keyword = "return", .piece = &entry});
    formula_free(&entry);
    formula_free(&exit);
}

const Com *write_equation_of_procedure(EquationWriter *writer, const Procedure *procedure) {
    const Com *definition = procedure->definition;
    const Com *body = procedure_body(procedure);
    Formula head = {0};
    if (definition->loop)
        template_fill(writer, &head, "$G(φ)", &(Parts){.loop = definition->loop});
    else
        add_meaning_of_procedure(&head, procedure);
    add_math(&head, "(");
    add_value_names(&head, procedure->parameter_count);
    Line *line = equation_begin(writer, "$P)σ", &(Parts){.piece = &head});
    if (line)
        end_equation_of_procedure(writer, line, procedure, body);
    formula_free(&head);
    line = com_is_loop(body) ? NULL : calculation_add(writer->out, LINE_EQUATION);
    if (line) {
        add_body_name(&line->left, writer->program, procedure);
        imp_print_com(&line->right, writer->program, body, BRACKETS_NEEDED);
    }
    return body;
}
