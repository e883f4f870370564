#include "imp/certificate.h"

#include <inttypes.h>
#include <string.h>

enum { INDENT = 2, DEEPEST_INDENT = 60, LINE_WIDTH = 80, LONGEST_PLAIN_NUMERAL = 200 };

typedef struct Writer {
    Text *out;
    const ImpProgram *program;
} Writer;

// A name is a Coq string, so it can clash with nothing.
static void write_string(Text *out, const char *bytes, size_t length) {
    text_append(out, "\"");
    for (size_t i = 0; i < length; i++)
        text_append_repeated(out, bytes[i], bytes[i] == '"' ? 2 : 1);
    text_append(out, "\"");
}

static void write_variable(const Writer *w, Slot variable, const char *after) {
    const char *name = w->program->base.variables.spellings[variable];
    write_string(w->out, name, strlen(name));
    text_append(w->out, after);
}

// A long one is marked: see `decimal` in proofs/Certificate.v.
static void write_number(Text *out, Int n) {
    Text numeral = {0};
    text_append_int(&numeral, n);
    const char *digits = text_string(&numeral);
    if (numeral.length > LONGEST_PLAIN_NUMERAL) {
        bool negative = *digits == '-';
        text_append(out, negative ? "- decimal " : "decimal ");
        digits += negative;
    }
    text_append(out, digits);
    out->failed |= numeral.failed;
    text_free(&numeral);
}

// ---- Expressions, in the notation of proofs/Concrete.v ------------------------------------------

static Level level_of(const Expr *expr) {
    switch (expr->kind) {
    case EXPR_COMMA:
    case EXPR_ASSIGN: // tighter than this in Coq, but clearer in brackets
        return LEVEL_COMMA;
    case EXPR_CONDITIONAL:
        return LEVEL_CONDITIONAL;
    case EXPR_OR:
        return LEVEL_OR;
    case EXPR_AND:
        return LEVEL_AND;
    case EXPR_NOT:
        return LEVEL_NOT;
    case EXPR_ADD:
    case EXPR_SUBTRACT:
        return LEVEL_SUM;
    case EXPR_MULTIPLY:
    case EXPR_DIVIDE:
    case EXPR_REMAINDER:
        return LEVEL_PRODUCT;
    case EXPR_NEGATE:
        return LEVEL_NEGATE;
    default:
        return expr->kind >= EXPR_EQUAL ? LEVEL_COMPARISON : LEVEL_ATOM;
    }
}

// In Coq each option's meaning of an operator has a sign of its own.
static const char *sign_of(const ImpProgram *program, ExprKind kind) {
    static const char *const plain[] = {
        [EXPR_COMMA] = ", ",        [EXPR_ADD] = " + ",      [EXPR_SUBTRACT] = " - ",
        [EXPR_MULTIPLY] = " * ",    [EXPR_DIVIDE] = " / ",   [EXPR_REMAINDER] = " % ",
        [EXPR_EQUAL] = " = ",       [EXPR_UNEQUAL] = " != ", [EXPR_LESS] = " < ",
        [EXPR_LESS_EQUAL] = " <= ", [EXPR_GREATER] = " > ",  [EXPR_GREATER_EQUAL] = " >= ",
        [EXPR_AND] = " and ",       [EXPR_OR] = " or "};
    if (program->rounding == ROUND_TRUNCATE && (kind == EXPR_DIVIDE || kind == EXPR_REMAINDER))
        return kind == EXPR_DIVIDE ? " quot " : " rem ";
    if (program->short_circuit && (kind == EXPR_AND || kind == EXPR_OR))
        return kind == EXPR_AND ? " andthen " : " orelse ";
    return plain[kind];
}

static void write_expr(const Writer *w, const Expr *expr, Level context);

static bool needs_brackets_on_the_left(const Expr *link) {
    return level_of(link) < level_of(link->outer);
}

static void write_chain(const Writer *w, const Expr *last) {
    const Expr *first = expr_first_link(last);
    for (const Expr *link = first; link != last; link = link->outer)
        if (needs_brackets_on_the_left(link))
            text_append(w->out, "(");
    write_expr(w, first->left, level_of(first));
    for (const Expr *link = first; link != last->outer; link = link->outer) {
        text_append(w->out, sign_of(w->program, link->kind));
        write_expr(w, link->right, (Level)(level_of(link) + 1));
        if (link != last && needs_brackets_on_the_left(link))
            text_append(w->out, ")");
    }
}

static void write_conditional(const Writer *w, const Expr *expr) {
    for (; expr->kind == EXPR_CONDITIONAL; expr = expr->right) {
        write_expr(w, expr->guard, LEVEL_OR);
        text_append(w->out, " ? ");
        write_expr(w, expr->left, LEVEL_OR);
        text_append(w->out, " : ");
    }
    write_expr(w, expr, LEVEL_OR);
}

static void write_bare_expr(const Writer *w, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_NUMBER:
        write_number(w->out, expr->number);
        break;
    case EXPR_VARIABLE:
        write_variable(w, expr->variable, "");
        break;
    case EXPR_INCREMENT:
    case EXPR_DECREMENT:
        write_variable(w, expr->variable, expr->kind == EXPR_INCREMENT ? "++" : "--");
        break;
    case EXPR_ASSIGN:
        write_variable(w, expr->variable, " <- ");
        write_expr(w, expr->left, LEVEL_SUM);
        break;
    case EXPR_TRUE:
    case EXPR_FALSE:
        text_append(w->out, expr->kind == EXPR_TRUE ? "true" : "false");
        break;
    case EXPR_NEGATE:
    case EXPR_NOT:
        text_append(w->out, expr->kind == EXPR_NOT ? "not " : "-");
        write_expr(w, expr->left, LEVEL_ATOM);
        break;
    case EXPR_CONDITIONAL:
        write_conditional(w, expr);
        break;
    default: // a comparison
        write_expr(w, expr->left, LEVEL_SUM);
        text_append(w->out, sign_of(w->program, expr->kind));
        write_expr(w, expr->right, LEVEL_SUM);
    }
}

static void write_expr(const Writer *w, const Expr *expr, Level context) {
    bool bracketed = level_of(expr) < context;
    text_append(w->out, bracketed ? "(" : "");
    if (expr_associates_left(expr))
        write_chain(w, expr);
    else
        write_bare_expr(w, expr);
    text_append(w->out, bracketed ? ")" : "");
}

// ---- Commands -----------------------------------------------------------------------------------

static void start_line(const Writer *w, size_t indent, const char *words) {
    text_append(w->out, "\n");
    text_append_repeated(w->out, ' ', indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT);
    text_append(w->out, words);
}

static void write_block(const Writer *w, const Com *com, size_t indent);

static void write_if(const Writer *w, const Com *com, size_t indent) {
    size_t open = 0;
    for (; com->kind == COM_IF; com = com->second) {
        start_line(w, indent, open++ == 0 ? "if " : "else if ");
        write_expr(w, com->expr, LEVEL_COMMA);
        text_append(w->out, " then");
        write_block(w, com->first, indent + INDENT);
    }
    start_line(w, indent, "else");
    write_block(w, com, indent + INDENT);
    start_line(w, indent, "end");
    while (open-- > 1)
        text_append(w->out, " end");
}

static void write_com(const Writer *w, const Com *com, size_t indent) {
    switch (com->kind) {
    case COM_SKIP:
    case COM_BOTTOM:
        start_line(w, indent, com->kind == COM_SKIP ? "skip" : "bottom");
        break;
    case COM_ASSIGN:
        start_line(w, indent, "");
        write_variable(w, com->variable, " := ");
        write_expr(w, com->expr, LEVEL_CONDITIONAL);
        break;
    case COM_DECLARE:
        start_line(w, indent, "int ");
        write_variable(w, com->variable, "");
        break;
    case COM_SEQUENCE:
        start_line(w, indent, "(");
        write_block(w, com, indent + INDENT);
        start_line(w, indent, ")");
        break;
    case COM_IF:
        write_if(w, com, indent);
        break;
    case COM_WHILE:
        start_line(w, indent, "while ");
        write_expr(w, com->expr, LEVEL_COMMA);
        text_append(w->out, " do");
        write_block(w, com->first, indent + INDENT);
        start_line(w, indent, "end");
        break;
    case COM_REPEAT:
        start_line(w, indent, "repeat");
        write_block(w, com->first, indent + INDENT);
        start_line(w, indent, "until ");
        write_expr(w, com->expr, LEVEL_COMMA);
        break;
    }
}

static void write_block(const Writer *w, const Com *com, size_t indent) {
    for (; com->kind == COM_SEQUENCE; com = com->second) {
        write_com(w, com->first, indent);
        text_append(w->out, ";");
    }
    write_com(w, com, indent);
}

// ---- States and the claim -----------------------------------------------------------------------

static void write_bindings(Text *out, const State *state, const char *separator) {
    text_append(out, "[");
    for (size_t i = 0; i < state->count; i++) {
        const Binding *binding = &state->bindings[i];
        text_append(out, i > 0 ? separator : "");
        text_append(out, "(");
        write_string(out, binding->name, strlen(binding->name));
        text_append(out, ", ");
        write_number(out, binding->number);
        text_append(out, ")");
    }
    text_append(out, "]");
}

// On the current line, which is about half full, or else a line for each variable.
static void write_state(Text *out, const State *state) {
    size_t before = out->length;
    text_append(out, " ");
    write_bindings(out, state, "; ");
    if (out->length - before > LINE_WIDTH / 2) {
        text_truncate(out, before);
        text_append(out, "\n  ");
        write_bindings(out, state, ";\n   ");
    }
}

// Coq's states are partial, so a total one lists the variables that start at 0.
static void write_start(Text *out, const ImpProgram *program, const State *start) {
    const Names *variables = &program->base.variables;
    State whole = {0};
    bool built = true;
    for (size_t slot = 0; built && program->total_states && slot < variables->count; slot++)
        built = state_set(&whole, variables->spellings[slot], int_small(0));
    if (built && state_set_all(&whole, start))
        write_state(out, &whole);
    else
        out->failed = true;
    state_free(&whole);
}

static void write_claim(Text *out, const ImpProgram *program, const Outcome *outcome) {
    if (outcome->kind == OUTCOME_VALUE) {
        text_append(out, "(Value");
        write_state(out, &outcome->state);
        text_append(out, ")");
    } else if (outcome->kind == OUTCOME_BOTTOM) {
        text_append(out, "Undefined");
    } else if (outcome->error == ERROR_DIVISION_BY_ZERO) {
        text_append(out, "(Failure DivisionByZero)");
    } else {
        Span name = outcome->span;
        text_append(out, "(Failure (UndefinedVariable ");
        write_string(out, program->base.source->text + name.start, name.end - name.start);
        text_append(out, "))");
    }
}

bool imp_can_certify(const Outcome *outcome) {
    switch (outcome->kind) {
    case OUTCOME_VALUE:
        return true;
    case OUTCOME_ERROR:
        return outcome->error == ERROR_DIVISION_BY_ZERO ||
               outcome->error == ERROR_UNDEFINED_VARIABLE;
    case OUTCOME_BOTTOM:
        return outcome->proof == PROOF_CYCLE || outcome->proof == PROOF_EXPLICIT;
    default:
        return false;
    }
}

void imp_write_certificate(Text *out, const ImpProgram *program, const State *start,
                           const Outcome *outcome) {
    text_append(out, "(* A result of Kleene's, for Coq to confirm: make verify FILE=this-file.v\n"
                     "   or, where Kleene is installed: share/kleene/proofs/verify this-file.v *)\n"
                     "From Kleene Require Import Certificate.\n\n"
                     "Definition program : com := <{");
    write_block(&(Writer){out, program}, program->body, INDENT);
    text_append(out, "\n}>.\n\nDefinition start : state :=");
    write_start(out, program, start);
    text_append(out, ".\n\nTheorem certified : denotes program start ");
    write_claim(out, program, outcome);
    text_format(out, ".\nProof. evaluate with fuel %" PRIu64 ". Qed.\n", outcome->iterations);
}
