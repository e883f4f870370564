#include "imp/syntax/print.h"

#include <ctype.h>
#include <string.h>

// Bracketing every link of a longer chain would hide it, and would soon nest too deep to be read.
enum { LONGEST_BRACKETED_CHAIN = 32 };

typedef struct Printer {
    Formula *out;
    const ImpProgram *program;
    bool all_brackets;
    const LoopNamer *namer; // or NULL
} Printer;

static void code(const Printer *printer, const char *text) {
    formula_add(printer->out, ROLE_CODE, text);
}

static void code_if(const Printer *printer, bool wanted, const char *text) {
    if (wanted)
        code(printer, text);
}

// If the program has a variable of this spelling, the keyword is written with some capitals. One
// that takes every spelling (`do`, `Do`, `dO` and `DO`) cannot be printed so that it parses again.
static void keyword(const Printer *printer, const char *word) {
    char spelling[sizeof "repeat"] = "";
    size_t length = strlen(word);
    Slot slot = 0;
    for (unsigned capitals = 0; capitals < 1U << length; capitals++) {
        for (size_t i = 0; i < length; i++)
            spelling[i] = (char)(capitals >> i & 1 ? toupper(word[i]) : word[i]);
        if (!names_find(&printer->program->base.variables, spelling, &slot))
            break;
    }
    formula_add(printer->out, ROLE_KEYWORD, spelling);
}

static void infix_keyword(const Printer *printer, const char *word) {
    code(printer, " ");
    keyword(printer, word);
    code(printer, " ");
}

static void variable(const Printer *printer, Slot slot) {
    formula_add(printer->out, ROLE_NAME, printer->program->base.variables.spellings[slot]);
}

// ---- Expressions --------------------------------------------------------------------------------

static const struct {
    Level level;
    const char *sign;
} OPERATORS[] = {
    [EXPR_NUMBER] = {LEVEL_ATOM, ""},
    [EXPR_VARIABLE] = {LEVEL_ATOM, ""},
    [EXPR_NEGATE] = {LEVEL_NEGATE, "-"},
    [EXPR_INCREMENT] = {LEVEL_ATOM, "++"},
    [EXPR_DECREMENT] = {LEVEL_ATOM, "--"},
    [EXPR_ASSIGN] = {LEVEL_ASSIGN, " = "},
    [EXPR_CONDITIONAL] = {LEVEL_CONDITIONAL, " ? "},
    [EXPR_COMMA] = {LEVEL_COMMA, ", "},
    [EXPR_ADD] = {LEVEL_SUM, " + "},
    [EXPR_SUBTRACT] = {LEVEL_SUM, " - "},
    [EXPR_MULTIPLY] = {LEVEL_PRODUCT, " * "},
    [EXPR_DIVIDE] = {LEVEL_PRODUCT, " / "},
    [EXPR_REMAINDER] = {LEVEL_PRODUCT, " % "},
    [EXPR_TRUE] = {LEVEL_ATOM, ""},
    [EXPR_FALSE] = {LEVEL_ATOM, ""},
    [EXPR_NOT] = {LEVEL_NOT, "!"},
    [EXPR_EQUAL] = {LEVEL_COMPARISON, " == "},
    [EXPR_UNEQUAL] = {LEVEL_COMPARISON, " != "},
    [EXPR_LESS] = {LEVEL_COMPARISON, " < "},
    [EXPR_LESS_EQUAL] = {LEVEL_COMPARISON, " <= "},
    [EXPR_GREATER] = {LEVEL_COMPARISON, " > "},
    [EXPR_GREATER_EQUAL] = {LEVEL_COMPARISON, " >= "},
    [EXPR_AND] = {LEVEL_AND, " && "},
    [EXPR_OR] = {LEVEL_OR, " || "},
};

static Level level_of(const Expr *expr) {
    return OPERATORS[expr->kind].level;
}

// The signs above are LIS's; IMP has four of its own.
static void sign(const Printer *printer, ExprKind kind) {
    bool is_imp = !printer->program->is_lis;
    if (is_imp && (kind == EXPR_AND || kind == EXPR_OR)) {
        infix_keyword(printer, kind == EXPR_AND ? "and" : "or");
    } else if (is_imp && kind == EXPR_NOT) {
        keyword(printer, "not");
        code(printer, " ");
    } else {
        code(printer, is_imp && kind == EXPR_EQUAL ? " = " : OPERATORS[kind].sign);
    }
}

static void bare_expr(const Printer *printer, const Expr *expr);

// `expr`, in a place that takes nothing looser than `level` without brackets.
static void operand(const Printer *printer, const Expr *expr, Level level) {
    if (formula_is_full(printer->out))
        return;
    bool bracketed = level_of(expr) < (printer->all_brackets ? LEVEL_ATOM : level);
    code_if(printer, bracketed, "(");
    bare_expr(printer, expr);
    code_if(printer, bracketed, ")");
}

static void chain(const Printer *printer, const Expr *expr) {
    const Expr *first = expr;
    size_t inner_links = 0;
    size_t needed = 0;
    for (; expr_associates_left(first->left); first = first->left, inner_links++)
        needed += level_of(first->left) < level_of(first);
    bool all = printer->all_brackets && inner_links < LONGEST_BRACKETED_CHAIN;
    for (size_t i = all ? inner_links : needed; i > 0; i--)
        code(printer, "(");
    operand(printer, first->left, level_of(first));
    for (const Expr *link = first; !formula_is_full(printer->out); link = link->outer) {
        sign(printer, link->kind);
        operand(printer, link->right, level_of(link) + 1);
        if (link == expr)
            break;
        code_if(printer, all || level_of(link) < level_of(link->outer), ")");
    }
}

static void conditional(const Printer *printer, const Expr *expr) {
    for (; expr->kind == EXPR_CONDITIONAL && !formula_is_full(printer->out); expr = expr->right) {
        operand(printer, expr->guard, LEVEL_OR);
        sign(printer, EXPR_CONDITIONAL);
        operand(printer, expr->left, LEVEL_OR);
        code(printer, " : ");
    }
    operand(printer, expr, LEVEL_OR);
}

// Some brackets that the grammar could do without are kept for the reader: `-(-x)`, `!(x < 1)`,
// `(x = 1) < y`.
static void bare_expr(const Printer *printer, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_NUMBER:
        formula_add_int(printer->out, expr->number);
        break;
    case EXPR_TRUE:
    case EXPR_FALSE:
        keyword(printer, expr->kind == EXPR_TRUE ? "true" : "false");
        break;
    case EXPR_VARIABLE:
    case EXPR_INCREMENT:
    case EXPR_DECREMENT:
        variable(printer, expr->variable);
        sign(printer, expr->kind);
        break;
    case EXPR_NEGATE:
    case EXPR_NOT:
        sign(printer, expr->kind);
        operand(printer, expr->left, LEVEL_ATOM);
        break;
    case EXPR_ASSIGN:
        variable(printer, expr->variable);
        sign(printer, expr->kind);
        operand(printer, expr->left, LEVEL_ASSIGN);
        break;
    case EXPR_CONDITIONAL:
        conditional(printer, expr);
        break;
    default:
        if (expr_associates_left(expr)) {
            chain(printer, expr);
        } else {
            operand(printer, expr->left, LEVEL_SUM);
            sign(printer, expr->kind);
            operand(printer, expr->right, LEVEL_SUM);
        }
    }
}

void imp_print_expr(Formula *out, const ImpProgram *program, const Expr *expr, Brackets brackets) {
    operand(&(Printer){out, program, brackets == BRACKETS_ALL, NULL}, expr, LEVEL_COMMA);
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
static void guarded(const Printer *printer, const Com *com, const char *head, const char *opener) {
    keyword(printer, head);
    code(printer, " ");
    operand(printer, com->expr, LEVEL_COMMA);
    if (printer->program->is_lis)
        code(printer, " ");
    else
        infix_keyword(printer, opener);
    body(printer, com->first);
}

// Every `if` is given its `else`, so none can take another's.
static void if_chain(const Printer *printer, const Com *com) {
    for (; com->kind == COM_IF && !formula_is_full(printer->out); com = com->second) {
        guarded(printer, com, "if", "then");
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
    if (printer->namer && (com->kind == COM_WHILE || com->kind == COM_REPEAT)) {
        printer->namer->name(printer->namer->context, printer->out, com);
        return;
    }
    switch (com->kind) {
    case COM_SKIP:
    case COM_BOTTOM:
        keyword(printer, com->kind == COM_SKIP ? "skip" : "bottom");
        break;
    case COM_ASSIGN:
        variable(printer, com->variable);
        code(printer, printer->program->is_lis ? " = " : " := ");
        operand(printer, com->expr, LEVEL_CONDITIONAL);
        break;
    case COM_DECLARE:
        keyword(printer, "int");
        code(printer, " ");
        variable(printer, com->variable);
        break;
    case COM_SEQUENCE:
        sequence(printer, com);
        break;
    case COM_IF:
        if_chain(printer, com);
        break;
    case COM_WHILE:
        guarded(printer, com, "while", "do");
        break;
    case COM_REPEAT:
        keyword(printer, "repeat");
        code(printer, " ");
        body(printer, com->first);
        infix_keyword(printer, "until");
        operand(printer, com->expr, LEVEL_COMMA);
        break;
    }
}

void imp_print_com(Formula *out, const ImpProgram *program, const Com *com, Brackets brackets) {
    command(&(Printer){out, program, brackets == BRACKETS_ALL, NULL}, com);
}

void imp_print_com_naming_loops(Formula *out, const ImpProgram *program, const Com *com,
                                const LoopNamer *namer) {
    command(&(Printer){out, program, false, namer}, com);
}
