#include "sets/print.h"

typedef enum Precedence { ASSIGNMENT, RELATION, SUM, PRODUCT, ATOM } Precedence;

static const struct {
    const char *spelling;
    const char *sign;
    Role role;
    Precedence precedence;
} forms[] = {
    [SETS_VARIABLE] = {.precedence = ATOM},
    [SETS_LITERAL] = {.precedence = ATOM},
    [SETS_ASSIGN] = {":=", NULL, ROLE_CODE, ASSIGNMENT},
    [SETS_IN] = {"in", "∈", ROLE_KEYWORD, RELATION},
    [SETS_SUBSET] = {"subset", "⊆", ROLE_KEYWORD, RELATION},
    [SETS_UNION] = {"union", "∪", ROLE_KEYWORD, SUM},
    [SETS_INTER] = {"inter", "∩", ROLE_KEYWORD, PRODUCT},
    [SETS_DIFFERENCE] = {"-", "∖", ROLE_CODE, SUM},
};

const char *sets_spelling(SetsKind kind) {
    return forms[kind].spelling;
}

const char *sets_sign(SetsKind kind) {
    return forms[kind].sign;
}

typedef struct Printer {
    Formula *out;
    const Names *variables;
    bool all_brackets;
    bool in_signs;
} Printer;

static void print(const Printer *printer, const SetsExpr *expr);

static void print_operand(const Printer *printer, const SetsExpr *expr, Precedence loosest) {
    bool bracketed = forms[expr->kind].precedence < (printer->all_brackets ? ATOM : loosest);
    formula_add(printer->out, ROLE_CODE, bracketed ? "(" : "");
    print(printer, expr);
    formula_add(printer->out, ROLE_CODE, bracketed ? ")" : "");
}

// The operator and its right operand.
static void print_right(const Printer *printer, const SetsExpr *expr) {
    Precedence precedence = forms[expr->kind].precedence;
    formula_add(printer->out, ROLE_CODE, " ");
    if (printer->in_signs && forms[expr->kind].role == ROLE_KEYWORD)
        formula_add(printer->out, ROLE_MATH, forms[expr->kind].sign);
    else
        formula_add(printer->out, forms[expr->kind].role, forms[expr->kind].spelling);
    formula_add(printer->out, ROLE_CODE, " ");
    print_operand(printer, expr->right, precedence == ASSIGNMENT ? ASSIGNMENT : precedence + 1);
}

static void print_literal(Formula *out, const Member *members) {
    formula_add(out, ROLE_CODE, "{");
    for (const Member *member = members; member && !formula_is_full(out); member = member->next) {
        formula_add_int(out, member->z);
        formula_add(out, ROLE_CODE, member->next ? ", " : "");
    }
    formula_add(out, ROLE_CODE, "}");
}

static void print_spine(const Printer *printer, const SetsExpr *expr) {
    const SetsExpr *link = expr->first_link;
    for (const SetsExpr *inner = link; printer->all_brackets && inner != expr; inner = inner->outer)
        formula_add(printer->out, ROLE_CODE, "(");
    print_operand(printer, link->left, forms[expr->kind].precedence);
    for (; link != expr->outer && !formula_is_full(printer->out); link = link->outer) {
        print_right(printer, link);
        formula_add(printer->out, ROLE_CODE, printer->all_brackets && link != expr ? ")" : "");
    }
}

static void print(const Printer *printer, const SetsExpr *expr) {
    if (formula_is_full(printer->out))
        return;
    if (expr->first_link) {
        print_spine(printer, expr);
        return;
    }
    if (expr->kind == SETS_LITERAL && !expr->members && printer->in_signs)
        formula_add(printer->out, ROLE_MATH, "∅");
    else if (expr->kind == SETS_LITERAL)
        print_literal(printer->out, expr->members);
    else if (expr->kind == SETS_IN)
        formula_add_int(printer->out, expr->members->z);
    else if (expr->kind == SETS_SUBSET)
        print_operand(printer, expr->left, SUM);
    else
        formula_add(printer->out, ROLE_NAME, printer->variables->spellings[expr->variable]);
    if (expr->right)
        print_right(printer, expr);
}

void sets_print(Formula *out, const Program *program, const SetsExpr *expr) {
    print(&(Printer){out, &program->variables, .all_brackets = false}, expr);
}

void sets_print_in_signs(Formula *out, const Program *program, const SetsExpr *expr) {
    print(&(Printer){out, &program->variables, .in_signs = true}, expr);
}

// Whether the fully bracketed expression nests no deeper than `levels`.
static bool fits(const SetsExpr *expr, int levels) {
    if (!expr || !expr->right)
        return true;
    return levels > 0 && fits(expr->left, levels - 1) && fits(expr->right, levels - 1);
}

void sets_print_bracketed(Formula *out, const Program *program, const SetsExpr *expr) {
    print(&(Printer){out, &program->variables, .all_brackets = fits(expr, MAX_NESTING / 2)}, expr);
}

void sets_print_memory(Formula *out, size_t number) {
    formula_add(out, ROLE_MATH, "M");
    formula_format(out, ROLE_SUBSCRIPT, "%zu", number);
}

void sets_print_update(Formula *out, const Program *program, size_t memory, Slot x,
                       SetsValue value) {
    sets_print_memory(out, memory);
    formula_add(out, ROLE_MATH, "[");
    formula_add(out, ROLE_NAME, program->variables.spellings[x]);
    formula_add(out, ROLE_MATH, " ↦ ");
    formula_add_sets_value(out, value);
    formula_resume(out);
    formula_add(out, ROLE_MATH, "]");
}
