// Expressions. The table of kinds says how each is written.
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "imp/syntax/printer.h"

// Bracketing every link of a longer spine would hide it, and would soon nest too deep to be read.
enum { LONGEST_BRACKETED_SPINE = 32 };

enum { LONGEST_SIGN = 16 };

static bool names_a_variable(const ImpProgram *program, const char *spelling) {
    Slot slot = 0;
    if (names_find(&program->base.variables, spelling, &slot))
        return true;
    for (size_t i = program->base.variables.count; i < program->slot_count; i++)
        if (strcmp(program->variables[i].name, spelling) == 0)
            return true;
    return false;
}

// If the program has a variable of this spelling, the keyword is written with some capitals. One
// that takes every spelling (`do`, `Do`, `dO` and `DO`) cannot be printed so that it parses again.
void print_keyword(const Printer *printer, const char *text) {
    char spelling[LONGEST_SIGN] = "";
    size_t length = strlen(text);
    for (unsigned capitals = 0; capitals < 1U << length; capitals++) {
        for (size_t i = 0; i < length; i++)
            spelling[i] = (char)(capitals >> i & 1 ? toupper(text[i]) : text[i]);
        if (!prints_source(printer) || !names_a_variable(printer->program, spelling))
            break;
    }
    formula_add(printer->out, ROLE_KEYWORD, spelling);
}

void print_infix_keyword(const Printer *printer, const char *text) {
    code(printer, " ");
    print_keyword(printer, text);
    code(printer, " ");
}

// In Coq a name is a string, so it can clash with nothing.
void print_variable(const Printer *printer, Slot slot) {
    code_if(printer, printer->signs == SIGNS_COQ, "\"");
    formula_add(printer->out, ROLE_NAME, printer->program->variables[slot].name);
    code_if(printer, printer->signs == SIGNS_COQ, "\"");
}

// ---- Expressions --------------------------------------------------------------------------------

// As in Haskell, div and mod round down, and quot and rem towards zero.
const char *imp_sign(const ImpProgram *program, ExprKind kind, Signs signs) {
    bool shows_rounding = signs == SIGNS_COQ || signs == SIGNS_MATH;
    if (shows_rounding && program->rounding == ROUND_TRUNCATE &&
        (kind == EXPR_DIVIDE || kind == EXPR_REMAINDER))
        return kind == EXPR_DIVIDE ? "quot" : "rem";
    return expr_rows[kind].signs[signs];
}

static const char *sign_of(const Printer *printer, const Expr *expr) {
    return imp_sign(printer->program, expr->kind, printer->signs);
}

// What stands in the place of a phrase that has no text of its own.
static const Expr *shown(const Printer *printer, const Expr *expr) {
    while (expr_rows[expr->kind].fixity == FIXITY_SILENT ||
           (expr->kind == EXPR_DERIVED && !prints_source(printer)))
        expr = expr->left;
    return expr;
}

// Mathematics writes 2 × (-x) and ¬¬b. An assignment in Coq is clearer in brackets.
static Level level_of(const Printer *printer, const Expr *expr) {
    if (printer->signs == SIGNS_MATH && expr_rows[expr->kind].fixity == FIXITY_PREFIX)
        return expr_is_boolean(expr) ? LEVEL_ATOM : LEVEL_SUM;
    if (printer->signs == SIGNS_COQ && expr->kind == EXPR_ASSIGN)
        return LEVEL_COMMA;
    return expr_rows[expr->kind].level;
}

static void infix(const Printer *printer, const Expr *expr) {
    const char *sign = sign_of(printer, expr);
    bool is_and = expr->kind == EXPR_AND;
    if (!prints_source(printer) && printer->program->short_circuit &&
        (is_and || expr->kind == EXPR_OR)) {
        if (printer->signs == SIGNS_COQ)
            code(printer, is_and ? " andthen " : " orelse ");
        else
            formula_add(printer->out, ROLE_PROSE, is_and ? " and then " : " or else ");
    } else if (prints_source(printer) && isalpha((unsigned char)*sign)) {
        print_infix_keyword(printer, sign);
    } else {
        char spaced[LONGEST_SIGN];
        (void)snprintf(spaced, sizeof spaced, "%s%s ", expr->kind == EXPR_COMMA ? "" : " ", sign);
        code(printer, spaced);
    }
}

void print_prefix(const Printer *printer, const char *sign) {
    bool is_keyword = isalpha((unsigned char)*sign);
    (is_keyword ? print_keyword : code)(printer, sign);
    code_if(printer, is_keyword, " ");
}

static void bare_expr(const Printer *printer, const Expr *expr);

void print_operand(const Printer *printer, const Expr *expr, Level level) {
    if (formula_is_full(printer->out))
        return;
    expr = shown(printer, expr);
    if (printer->atoms.write && !sign_of(printer, expr)) {
        printer->atoms.write(printer->atoms.context, printer->out, expr, level > LEVEL_SUM);
        return;
    }
    bool bracketed = level_of(printer, expr) < (printer->all_brackets ? LEVEL_ATOM : level);
    code_if(printer, bracketed, "(");
    bare_expr(printer, expr);
    code_if(printer, bracketed, ")");
}

static void left_spine(const Printer *printer, const Expr *expr) {
    const Expr *first = expr;
    size_t inner_links = 0;
    size_t needed = 0;
    for (; expr_associates_left(first->left) && sign_of(printer, first->left);
         first = first->left, inner_links++)
        needed += level_of(printer, first->left) < level_of(printer, first);
    bool all = printer->all_brackets && inner_links < LONGEST_BRACKETED_SPINE;
    for (size_t i = all ? inner_links : needed; i > 0; i--)
        code(printer, "(");
    print_operand(printer, first->left, level_of(printer, first));
    for (const Expr *link = first; !formula_is_full(printer->out); link = link->outer) {
        infix(printer, link);
        print_operand(printer, link->right, level_of(printer, link) + 1);
        if (link == expr)
            break;
        code_if(printer, all || level_of(printer, link) < level_of(printer, link->outer), ")");
    }
}

static void conditional(const Printer *printer, const Expr *expr) {
    for (; expr->kind == EXPR_CONDITIONAL && !formula_is_full(printer->out); expr = expr->right) {
        print_operand(printer, expr->guard, LEVEL_CONDITIONAL + 1);
        infix(printer, expr);
        print_operand(printer, expr->left, LEVEL_CONDITIONAL + 1);
        code(printer, " : ");
    }
    print_operand(printer, expr, LEVEL_CONDITIONAL + 1);
}

void print_list(const Printer *printer, ExprList list) {
    for (size_t i = 0; i < list.count && !formula_is_full(printer->out); i++) {
        code_if(printer, i > 0, ", ");
        print_operand(printer, list.items[i], LEVEL_CONDITIONAL);
    }
}

static void application(const Printer *printer, const Expr *expr, ExprList arguments) {
    if (expr->callee)
        formula_add(printer->out, ROLE_NAME, expr->callee->name);
    else
        formula_add(printer->out, ROLE_KEYWORD, sign_of(printer, expr));
    code(printer, "(");
    print_list(printer, arguments);
    code(printer, ")");
}

static void string(const Printer *printer, const char *text) {
    static const char special[] = "\"\\\n\t";
    formula_add(printer->out, ROLE_STRING, "\"");
    while (*text) {
        size_t length = strcspn(text, special);
        formula_add_bytes(printer->out, ROLE_STRING, text, length);
        text += length;
        if (*text)
            formula_format(printer->out, ROLE_STRING, "\\%c",
                           "\"\\nt"[strchr(special, *text++) - special]);
    }
    formula_add(printer->out, ROLE_STRING, "\"");
}

// Some brackets that the grammar could do without are kept for the reader: `-(-x)`, `!(x < 1)`,
// `(x = 1) < y`.
static void bare_expr(const Printer *printer, const Expr *expr) {
    switch (expr_rows[expr->kind].fixity) {
    case FIXITY_NUMERAL:
        formula_add_int(printer->out, expr->number);
        break;
    case FIXITY_KEYWORD:
        print_keyword(printer, sign_of(printer, expr));
        break;
    case FIXITY_VARIABLE:
        print_variable(printer, expr->variable);
        code(printer, sign_of(printer, expr));
        break;
    case FIXITY_PREFIX:
        print_prefix(printer, sign_of(printer, expr));
        print_operand(printer, expr->left, LEVEL_ATOM);
        break;
    case FIXITY_STORE:
        print_variable(printer, expr->variable);
        infix(printer, expr);
        print_operand(printer, expr->left, expr_rows[expr->kind].level);
        break;
    case FIXITY_LEFT:
        left_spine(printer, expr);
        break;
    case FIXITY_RELATION:
        print_operand(printer, expr->left, LEVEL_SUM);
        infix(printer, expr);
        print_operand(printer, expr->right, LEVEL_SUM);
        break;
    case FIXITY_CONDITIONAL:
        conditional(printer, expr);
        break;
    case FIXITY_RIGHT:
        print_operand(printer, expr->left, LEVEL_POSTFIX);
        infix(printer, expr);
        print_operand(printer, expr->right, LEVEL_POWER);
        break;
    case FIXITY_POSTFIX:
        print_operand(printer, expr->left, LEVEL_ATOM);
        code(printer, sign_of(printer, expr));
        break;
    case FIXITY_UNARY:
    case FIXITY_BINARY:
        application(printer, expr,
                    (ExprList){(const Expr *[]){expr->left, expr->right}, expr->right ? 2 : 1});
        break;
    case FIXITY_CALL:
        application(printer, expr, expr->arguments);
        break;
    case FIXITY_INDEX:
    case FIXITY_LIST:
        if (expr->left)
            print_operand(printer, expr->left, LEVEL_ATOM);
        code(printer, "[");
        print_list(printer, expr->left ? (ExprList){&expr->right, 1} : expr->arguments);
        code(printer, "]");
        break;
    case FIXITY_STRING:
        string(printer, expr->string);
        break;
    case FIXITY_BINDER:
        print_prefix(printer, sign_of(printer, expr));
        print_variable(printer, expr->variable);
        code(printer, ". ");
        print_operand(printer, expr->left, LEVEL_QUANTIFIER);
        break;
    case FIXITY_SCHEMATIC:
        formula_add(printer->out, ROLE_NAME,
                    printer->program->schematics.spellings[expr->variable]);
        break;
    case FIXITY_DERIVED:
        print_operand(printer, expr->surface->values.items[0], LEVEL_IMPLIES + 1);
        code(printer, " -> ");
        print_operand(printer, expr->surface->values.items[1], LEVEL_IMPLIES);
        break;
    case FIXITY_SILENT:
        impossible_kind();
    }
}

void imp_print_expr(Formula *out, const ImpProgram *program, const Expr *expr, Brackets brackets) {
    print_operand(
        &(Printer){out, program, own_signs(program), .all_brackets = brackets == BRACKETS_ALL},
        expr, LEVEL_COMMA);
}

void imp_print_expr_in(Formula *out, const ImpProgram *program, const Expr *expr, Signs signs,
                       AtomWriter atoms) {
    print_operand(&(Printer){out, program, signs, .atoms = atoms}, expr, LEVEL_COMMA);
}
