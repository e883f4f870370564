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
    add_in_brackets(out, expr_is_boolean(expr) ? "ℬ⟦" : "𝒜⟦", &phrase);
}

static void name_loop(void *program, Formula *out, const Com *loop) {
    add_loop_name(out, *(const ImpProgram **)program, loop->loop);
}

void add_meaning_of_com(Formula *out, const ImpProgram *program, const Com *com, bool names_loops) {
    Formula phrase = empty_phrase(out);
    if (names_loops)
        imp_print_com_naming_loops(&phrase, program, com, &(LoopNamer){name_loop, &program});
    else
        imp_print_com(&phrase, program, com, BRACKETS_NEEDED);
    add_in_brackets(out, "𝒞⟦", &phrase);
}

void add_functional(Formula *out, const ImpProgram *program, size_t loop) {
    add_math(out, "Γ");
    add_loop_number(out, program, loop);
}

// ---- Arithmetic ---------------------------------------------------------------------------------

bool expr_is_atom(const Expr *expr) {
    return !expr_rows[expr->kind].signs[SIGNS_MATH];
}

static bool is_atom_but_no_variable(const Expr *expr, void *unused) {
    (void)unused;
    return expr_is_atom(expr) && expr->kind != EXPR_VARIABLE;
}

bool expr_is_plain(const Expr *expr) {
    return !expr_any(expr, (Visitor){.expr = is_atom_but_no_variable});
}
