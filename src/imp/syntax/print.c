#include "imp/syntax/print.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

// Bracketing every link of a longer spine would hide it, and would soon nest too deep to be read.
enum { LONGEST_BRACKETED_SPINE = 32 };

enum { LONGEST_SIGN = 16 };

typedef struct Printer {
    Formula *out;
    const ImpProgram *program;
    Signs signs;
    bool all_brackets;
    const LoopNamer *namer; // or NULL
    AtomWriter atoms;
} Printer;

static Signs own_signs(const ImpProgram *program) {
    return program->is_lis ? SIGNS_LIS : SIGNS_IMP;
}

static bool prints_source(const Printer *printer) {
    return printer->signs == SIGNS_IMP || printer->signs == SIGNS_LIS;
}

static void code(const Printer *printer, const char *text) {
    formula_add(printer->out, printer->signs == SIGNS_MATH ? ROLE_MATH : ROLE_CODE, text);
}

static void code_if(const Printer *printer, bool wanted, const char *text) {
    if (wanted)
        code(printer, text);
}

// If the program has a variable of this spelling, the keyword is written with some capitals. One
// that takes every spelling (`do`, `Do`, `dO` and `DO`) cannot be printed so that it parses again.
static void keyword(const Printer *printer, const char *text) {
    char spelling[LONGEST_SIGN] = "";
    size_t length = strlen(text);
    Slot slot = 0;
    for (unsigned capitals = 0; capitals < 1U << length; capitals++) {
        for (size_t i = 0; i < length; i++)
            spelling[i] = (char)(capitals >> i & 1 ? toupper(text[i]) : text[i]);
        if (!prints_source(printer) ||
            !names_find(&printer->program->base.variables, spelling, &slot))
            break;
    }
    formula_add(printer->out, ROLE_KEYWORD, spelling);
}

static void infix_keyword(const Printer *printer, const char *text) {
    code(printer, " ");
    keyword(printer, text);
    code(printer, " ");
}

// In Coq a name is a string, so it can clash with nothing.
static void variable(const Printer *printer, Slot slot) {
    code_if(printer, printer->signs == SIGNS_COQ, "\"");
    formula_add(printer->out, ROLE_NAME, printer->program->base.variables.spellings[slot]);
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
        infix_keyword(printer, sign);
    } else {
        char spaced[LONGEST_SIGN];
        (void)snprintf(spaced, sizeof spaced, "%s%s ", expr->kind == EXPR_COMMA ? "" : " ", sign);
        code(printer, spaced);
    }
}

static void prefix(const Printer *printer, const char *sign) {
    bool is_keyword = isalpha((unsigned char)*sign);
    (is_keyword ? keyword : code)(printer, sign);
    code_if(printer, is_keyword, " ");
}

static void bare_expr(const Printer *printer, const Expr *expr);

// `expr`, in a place that takes nothing looser than `level` without brackets.
static void operand(const Printer *printer, const Expr *expr, Level level) {
    if (formula_is_full(printer->out))
        return;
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
    operand(printer, first->left, level_of(printer, first));
    for (const Expr *link = first; !formula_is_full(printer->out); link = link->outer) {
        infix(printer, link);
        operand(printer, link->right, level_of(printer, link) + 1);
        if (link == expr)
            break;
        code_if(printer, all || level_of(printer, link) < level_of(printer, link->outer), ")");
    }
}

static void conditional(const Printer *printer, const Expr *expr) {
    for (; expr->kind == EXPR_CONDITIONAL && !formula_is_full(printer->out); expr = expr->right) {
        operand(printer, expr->guard, LEVEL_CONDITIONAL + 1);
        infix(printer, expr);
        operand(printer, expr->left, LEVEL_CONDITIONAL + 1);
        code(printer, " : ");
    }
    operand(printer, expr, LEVEL_CONDITIONAL + 1);
}

// Some brackets that the grammar could do without are kept for the reader: `-(-x)`, `!(x < 1)`,
// `(x = 1) < y`.
static void bare_expr(const Printer *printer, const Expr *expr) {
    switch (expr_rows[expr->kind].fixity) {
    case FIXITY_NUMERAL:
        formula_add_int(printer->out, expr->number);
        break;
    case FIXITY_KEYWORD:
        keyword(printer, sign_of(printer, expr));
        break;
    case FIXITY_VARIABLE:
        variable(printer, expr->variable);
        code(printer, sign_of(printer, expr));
        break;
    case FIXITY_PREFIX:
        prefix(printer, sign_of(printer, expr));
        operand(printer, expr->left, LEVEL_ATOM);
        break;
    case FIXITY_STORE:
        variable(printer, expr->variable);
        infix(printer, expr);
        operand(printer, expr->left, expr_rows[expr->kind].level);
        break;
    case FIXITY_LEFT:
        left_spine(printer, expr);
        break;
    case FIXITY_RELATION:
        operand(printer, expr->left, LEVEL_SUM);
        infix(printer, expr);
        operand(printer, expr->right, LEVEL_SUM);
        break;
    case FIXITY_CONDITIONAL:
        conditional(printer, expr);
        break;
    }
}

void imp_print_expr(Formula *out, const ImpProgram *program, const Expr *expr, Brackets brackets) {
    operand(&(Printer){out, program, own_signs(program), .all_brackets = brackets == BRACKETS_ALL},
            expr, LEVEL_COMMA);
}

void imp_print_expr_in(Formula *out, const ImpProgram *program, const Expr *expr, Signs signs,
                       AtomWriter atoms) {
    operand(&(Printer){out, program, signs, .atoms = atoms}, expr, LEVEL_COMMA);
}

// ---- Commands -----------------------------------------------------------------------------------

static void command(const Printer *printer, const Com *com);

static void block(const Printer *printer, const Com *com) {
    code(printer, printer->program->is_lis ? "{ " : "(");
    command(printer, com);
    code(printer, printer->program->is_lis ? " }" : ")");
}

static void body(const Printer *printer, const Com *com) {
    if (printer->program->is_lis || printer->all_brackets || com->kind == COM_SEQUENCE)
        block(printer, com);
    else
        command(printer, com);
}

// `if b then c` and `while b do c`, or in LIS `if b { c }` and `while b { c }`.
static void guarded(const Printer *printer, const Com *com, const char *opener) {
    prefix(printer, com_rows[com->kind].keyword);
    operand(printer, com->expr, LEVEL_COMMA);
    if (printer->program->is_lis)
        code(printer, " ");
    else
        infix_keyword(printer, opener);
    body(printer, com->first);
}

// Every `if` is given its `else`, so none can take another's.
static void if_spine(const Printer *printer, const Com *com) {
    for (; com->kind == COM_IF && !formula_is_full(printer->out); com = com->second) {
        guarded(printer, com, "then");
        infix_keyword(printer, "else");
    }
    body(printer, com);
}

// In IMP, `(while b do c); d` shows the reader that d is not in the loop.
static void sequence(const Printer *printer, const Com *com) {
    for (; com->kind == COM_SEQUENCE && !formula_is_full(printer->out); com = com->second) {
        const Com *first = com->first;
        bool ends_unseen = !printer->program->is_lis && !printer->all_brackets && !printer->namer &&
                           first->kind == COM_WHILE && first->first->kind != COM_SEQUENCE;
        if (first->kind == COM_SEQUENCE || ends_unseen)
            block(printer, first);
        else
            command(printer, first);
        code(printer, "; ");
    }
    command(printer, com);
}

static void command(const Printer *printer, const Com *com) {
    if (formula_is_full(printer->out))
        return;
    if (printer->namer && com_is_loop(com)) {
        printer->namer->name(printer->namer->context, printer->out, com);
        return;
    }
    switch (com->kind) {
    case COM_SKIP:
    case COM_BOTTOM:
        keyword(printer, com_rows[com->kind].keyword);
        break;
    case COM_ASSIGN:
        variable(printer, com->variable);
        code(printer, printer->signs == SIGNS_LIS ? " = " : " := ");
        operand(printer, com->expr, LEVEL_CONDITIONAL);
        break;
    case COM_DECLARE:
        prefix(printer, com_rows[com->kind].keyword);
        variable(printer, com->variable);
        break;
    case COM_SEQUENCE:
        sequence(printer, com);
        break;
    case COM_IF:
        if_spine(printer, com);
        break;
    case COM_WHILE:
        guarded(printer, com, "do");
        break;
    case COM_REPEAT:
        prefix(printer, com_rows[com->kind].keyword);
        body(printer, com->first);
        infix_keyword(printer, "until");
        operand(printer, com->expr, LEVEL_COMMA);
        break;
    }
}

void imp_print_com(Formula *out, const ImpProgram *program, const Com *com, Brackets brackets) {
    command(&(Printer){out, program, own_signs(program), .all_brackets = brackets == BRACKETS_ALL},
            com);
}

void imp_print_com_naming_loops(Formula *out, const ImpProgram *program, const Com *com,
                                const LoopNamer *namer) {
    command(&(Printer){out, program, own_signs(program), .namer = namer}, com);
}

void imp_print_com_in(Formula *out, const ImpProgram *program, const Com *com, Signs signs,
                      AtomWriter atoms) {
    command(&(Printer){out, program, signs, .atoms = atoms}, com);
}
