#include "imp/explain/meaning.h"

#include "imp/explain/notation.h"
#include "imp/syntax/print.h"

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

typedef enum Tightness {
    AS_DISJUNCTION,
    AS_CONJUNCTION,
    AS_COMPARISON,
    AS_SUM,
    AS_PRODUCT,
    AS_ATOM,
} Tightness;

static Tightness tightness(const Expr *expr) {
    switch (expr->kind) {
    case EXPR_OR:
        return AS_DISJUNCTION;
    case EXPR_AND:
        return AS_CONJUNCTION;
    case EXPR_NEGATE:
    case EXPR_ADD:
    case EXPR_SUBTRACT:
        return AS_SUM;
    case EXPR_MULTIPLY:
    case EXPR_DIVIDE:
    case EXPR_REMAINDER:
        return AS_PRODUCT;
    default:
        return expr->kind >= EXPR_EQUAL ? AS_COMPARISON : AS_ATOM;
    }
}

bool expr_is_atom(const Expr *expr) {
    return expr->kind == EXPR_VARIABLE ||
           (expr->kind >= EXPR_INCREMENT && expr->kind <= EXPR_COMMA);
}

static void add_strict_or_lazy_operator(Formula *out, const ImpProgram *program, ExprKind kind) {
    if (program->short_circuit && kind >= EXPR_AND)
        formula_add(out, ROLE_PROSE, kind == EXPR_AND ? " and then " : " or else ");
    else
        add_operator(out, program, kind);
}

static void add_part(Formula *out, const Arithmetic *arithmetic, const Expr *part,
                     Tightness needed) {
    if (expr_is_atom(part)) {
        arithmetic->add_atom(arithmetic, out, part, needed > AS_SUM);
        return;
    }
    bool bracketed = tightness(part) < needed;
    add_math(out, bracketed ? "(" : "");
    add_arithmetic(out, arithmetic, part);
    add_math(out, bracketed ? ")" : "");
}

static bool continues_chain(const Expr *link) {
    return link->left->outer == link && !expr_is_atom(link->left) &&
           expr_associates_left(link->left);
}

static void add_chain(Formula *out, const Arithmetic *arithmetic, const Expr *expr) {
    const Expr *link = expr;
    for (; continues_chain(link); link = link->left)
        if (tightness(link->left) < tightness(link))
            add_math(out, "(");
    add_part(out, arithmetic, link->left, tightness(link));
    for (; !formula_is_full(out); link = link->outer) {
        add_strict_or_lazy_operator(out, arithmetic->program, link->kind);
        add_part(out, arithmetic, link->right, (Tightness)(tightness(link) + 1));
        if (link == expr)
            break;
        add_math(out, tightness(link) < tightness(link->outer) ? ")" : "");
    }
}

void add_arithmetic(Formula *out, const Arithmetic *arithmetic, const Expr *expr) {
    if (expr_is_atom(expr)) {
        arithmetic->add_atom(arithmetic, out, expr, false);
    } else if (expr->kind == EXPR_NUMBER) {
        formula_add_int(out, expr->number);
    } else if (expr->kind == EXPR_TRUE || expr->kind == EXPR_FALSE) {
        add_value(out, int_small(expr->kind == EXPR_TRUE), true);
    } else if (expr->kind == EXPR_NEGATE || expr->kind == EXPR_NOT) {
        add_math(out, expr->kind == EXPR_NOT ? "¬" : "-");
        add_part(out, arithmetic, expr->left, AS_ATOM);
    } else {
        add_chain(out, arithmetic, expr);
    }
}

void add_stored_value(Formula *out, const Arithmetic *arithmetic, const Expr *expr) {
    bool bracketed = !arithmetic->program->is_lis && expr_associates_left(expr);
    add_math(out, bracketed ? "(" : "");
    add_arithmetic(out, arithmetic, expr);
    add_math(out, bracketed ? ")" : "");
}
