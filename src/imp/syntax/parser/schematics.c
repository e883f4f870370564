// The names in a law that stand for any command, condition or expression.
#include <string.h>

#include "imp/syntax/parser/parser.h"
#include "imp/syntax/survey.h"
#include "support/advice.h"

// One of the letters, and then only digits, subscripts, primes and underscores.
static bool is_metavariable(const char *name, size_t length, const char *letters) {
    for (size_t at = 1, size = 0; at < length; at += size) {
        int32_t mark = character_at(name + at, length - at, &size);
        if (!(mark >= '0' && mark <= '9') && !(mark >= u'₀' && mark <= u'₉') && mark != '\'' &&
            mark != u'′' && mark != '_')
            return false;
    }
    return strchr(letters, *name) != NULL;
}

static Slot schematic_named(Parser *p, Span name) {
    Slot index = 0;
    if (!names_intern(&p->program->schematics, scanner_text(&p->scanner, name), span_length(name),
                      &index))
        fail_for_memory(p);
    return index;
}

Com *parse_schematic_command(Parser *p) {
    Token name = p->scanner.token;
    Token next = second_token(p);
    if (!ends_command(p, next) && !(p->context.in_do && next.kind == T_WHILE))
        return NULL;
    if (!p->dialect.is_law) {
        if (is_metavariable(scanner_text(&p->scanner, name.span), span_length(name.span), "cCS"))
            fail_at(p, name.span,
                    "expected a command, found the name %s; for a law about any command, use %s",
                    quote(p, name.span).text, option_in_advice("`kleene equiv --law`"));
        return NULL;
    }
    Com *com = new_com(p, COM_SCHEMATIC, advance(p), NULL, NULL);
    com->variable = schematic_named(p, name.span);
    return com;
}

static bool loops_or_jumps(const Com *com, void *context) {
    (void)context;
    return com_is_loop(com) || com->kind == COM_BREAK || com->kind == COM_CONTINUE ||
           com->kind == COM_RETURN;
}

Com *parse_clause_of_law(Parser *p) {
    Com *com = parse_command(p);
    if (com_any(com, (Visitor){.com = loops_or_jumps}))
        fail_at(p, com->span, "a clause of a `for` cannot hold a loop or a jump");
    return com;
}

static bool is_schematic(const Symbol *symbol) {
    const Variable *variable = &symbol->variable;
    return variable->kind == VARIABLE_GLOBAL && !symbol->is_set && variable->type.dimensions == 0 &&
           (variable->type.is_truth ||
            is_metavariable(variable->name, strlen(variable->name), "aeAE"));
}

static const Symbol *schematic_at(const Parser *p, const Expr *expr) {
    const Symbol *symbol = expr->kind == EXPR_VARIABLE ? p->symbols[expr->variable] : NULL;
    symbol = symbol && symbol->global ? symbol->global : symbol;
    return symbol && is_schematic(symbol) ? symbol : NULL;
}

static void make_schematic(Parser *p, Expr *expr, const Symbol *symbol) {
    expr->kind = symbol->variable.type.is_truth ? EXPR_SCHEMATIC_BEXP : EXPR_SCHEMATIC_AEXP;
    expr->variable = schematic_named(p, symbol->first);
    expr->left = NULL;
}

void find_schematic_expressions(Parser *p) {
    // A node is met before its parts.
    for (ExprNode *node = p->exprs; node; node = node->older) {
        Expr *expr = &node->expr;
        const Symbol *symbol = schematic_at(p, expr->kind == EXPR_HOLDS ? expr->left : expr);
        if (symbol && expr->kind == EXPR_VARIABLE && symbol->variable.type.is_truth) {
            Expr *condition = new_expr(p, EXPR_TRUE, expr->span, NULL, NULL);
            make_schematic(p, condition, symbol);
            expr->kind = EXPR_TRUTH;
            expr->left = condition;
        } else if (symbol) {
            make_schematic(p, expr, symbol);
        }
    }
    for (size_t id = 0; id < p->symbol_count; id++)
        if (is_schematic(p->symbols[id]))
            p->symbols[id]->variable.kind = VARIABLE_LOGICAL;
}
