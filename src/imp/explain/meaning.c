#include "imp/explain/meaning.h"

#include "imp/explain/notation.h"
#include "imp/syntax/survey.h"

// A long phrase is cut short on its own, so that the rest of the line survives.
static void add_in_brackets(Formula *out, const char *opening, Formula *phrase) {
    add_math(out, opening);
    formula_append(out, phrase);
    add_math(out, "⟧");
    formula_free(phrase);
}

static Formula empty_phrase(const Formula *line) {
    enum { PHRASES_IN_A_LINE = 4 };
    return (Formula){.limit = (line->limit + PHRASES_IN_A_LINE - 1) / PHRASES_IN_A_LINE};
}

void add_meaning_of_expr(Formula *out, const ImpProgram *program, const Expr *expr) {
    Formula phrase = empty_phrase(out);
    imp_print_expr(&phrase, program, expr, BRACKETS_NEEDED);
    add_in_brackets(out, type_of(expr).is_truth && expr->type.dimensions == 0 ? "ℬ⟦" : "𝒜⟦",
                    &phrase);
}

static void name_loop(void *program, Formula *out, const Com *loop) {
    add_loop_name(out, *(const ImpProgram **)program, loop->loop);
}

// That derived form is printed as its own first part, so "by definition" would say nothing.
const Com *procedure_body(const Procedure *procedure) {
    const Com *body = procedure->definition->first;
    return body->kind == COM_DERIVED && body->surface->kind == DERIVED_FUNCTION ? body->first
                                                                                : body;
}

void add_body_name(Formula *out, const ImpProgram *program, const Procedure *procedure) {
    add_math(out, "c");
    if (program->procedure_count > 1)
        formula_format(out, ROLE_SUBSCRIPT, "%zu", procedure->index + 1);
}

static const Procedure *procedure_with_body(const ImpProgram *program, const Com *com) {
    for (size_t i = 0; i < program->procedure_count; i++) {
        const Procedure *procedure = program->procedures[i];
        if (com == procedure->definition->first || com == procedure_body(procedure))
            return procedure;
    }
    return NULL;
}

void add_meaning_of_com(Formula *out, const ImpProgram *program, const Com *com, bool names_loops) {
    Formula phrase = empty_phrase(out);
    const Procedure *procedure = com_is_loop(com) ? NULL : procedure_with_body(program, com);
    if (procedure)
        add_body_name(&phrase, program, procedure);
    else if (names_loops)
        imp_print_com_naming_loops(&phrase, program, com, &(LoopNamer){name_loop, &program});
    else
        imp_print_com(&phrase, program, com, BRACKETS_NEEDED);
    add_in_brackets(out, "𝒞⟦", &phrase);
}

void add_functional(Formula *out, const ImpProgram *program, size_t loop) {
    add_math(out, "Γ");
    add_loop_number(out, program, loop);
}

void add_meaning_of_procedure(Formula *out, const Procedure *procedure) {
    formula_prose(out, MATH("𝒫⟦") NAMED("%s") MATH("⟧"), procedure->name);
}

static bool jumps_out(const Com *com) {
    for (; com && !com_is_loop(com); com = com->second)
        if (com->kind == COM_BREAK || com->kind == COM_CONTINUE || jumps_out(com->first))
            return true;
    return false;
}

bool loop_has_jumps(const Com *loop) {
    return jumps_out(loop->first);
}

// ---- Arithmetic ---------------------------------------------------------------------------------

const Expr *expr_as_read(const Expr *expr) {
    while (expr_rows[expr->kind].fixity == FIXITY_SILENT)
        expr = expr->left;
    return expr;
}

bool expr_is_atom(const Expr *expr) {
    return !expr_rows[expr->kind].signs[SIGNS_MATH];
}

static bool chooses_or_acts(const Expr *expr, void *unused) {
    (void)unused;
    return expr->kind == EXPR_CONDITIONAL || expr_rows[expr->kind].uses & USE_WRITE;
}

bool expr_is_plain(const Expr *expr) {
    return !expr_any(expr, (Visitor){.expr = chooses_or_acts});
}
