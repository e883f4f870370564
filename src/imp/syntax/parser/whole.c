// A whole text: a program with what may stand around it, or a lone expression.
#include <string.h>

#include "imp/syntax/parser/parser.h"

// ("input" | "output") X {"," X}
static void header_names(Parser *p, const char *word, SlotList *list) {
    if (!spells(p, p->scanner.token, word))
        return;
    advance(p);
    do
        add_to_header(p, list, expect_name(p));
    while (accept(p, T_COMMA));
}

// The procedure that is the program, if the file has no other command: `main`, or the only one.
static Routine *entry_of(const Parser *p) {
    for (Routine *routine = p->routines; routine; routine = routine->next)
        if (strcmp(routine->procedure.name, "main") == 0 ||
            (p->routine_count == 1 && routine->has_marks))
            return routine;
    return NULL;
}

// One that calls itself stays a procedure, and the program calls it.
static Com *call_entry(Parser *p, Routine *routine) {
    ExprList values = {0};
    ExprList targets = {0};
    for (const Parameter *it = routine->parameters; it; it = it->next) {
        Expr *variable = new_variable(p, it->name, symbol_to_set(p, it->name));
        require_value(p, variable, it->symbol->type);
        if (it->is_value) {
            add_to_header(p, &p->inputs, it->name);
            add_expr(p, &values, variable);
        }
        if (it->is_result) {
            add_to_header(p, &p->outputs, it->name);
            add_expr(p, &targets, variable);
        }
    }
    if (routine->procedure.is_function) {
        p->result = new_temporary(p, routine->result_type);
        add_expr(p, &targets, new_variable(p, routine->name, p->result));
    }
    return make_call(p, routine->header, routine, values, targets);
}

static bool opens_quotation(const Parser *p, Token token) {
    return token.kind == T_LESS && token_after(p, token).kind == T_OPEN_BRACE;
}

// preface ::= "⊢" | "⊨" | X ("≡" | "≜") | X (":=" | "=") | "Definition" X [":" X] ":="
// With no `Definition`, a name and `=` are one only before what no assignment could have.
static void skip_preface(Parser *p) {
    Token first = p->scanner.token;
    if (first.kind == T_ENTAILS || spells(p, first, "⊢")) {
        advance(p);
        return;
    }
    bool is_coq = spells(p, first, "Definition") && second_token(p).kind == TOKEN_NAME;
    Token sign = token_after(p, is_coq ? second_token(p) : first);
    if (is_coq && sign.kind == T_COLON)
        sign = token_after(p, token_after(p, sign));
    Token next = token_after(p, sign);
    bool is_loop = (next.kind == T_WHILE || next.kind == T_REPEAT) && !next.starts_line;
    if (first.kind == TOKEN_NAME && (spells(p, sign, "≡") || spells(p, sign, "≜") ||
                                     (is_assignment_sign(sign.kind) && (is_coq || is_loop))))
        p->scanner.token = next;
}

// "<{" sequence "}>", as Coq quotes a program
static Com *quotation(Parser *p) {
    Span opener = advance(p);
    Com *body = parse_block(p);
    expect_closing(p, T_GREATER, "`}>`", opener);
    return body;
}

// program ::= [preface] (sequence | quotation) ["."]
//           | "def" X "with" ["input" names] ["output" names] "as" sequence
//           | "program" X body ["."]
Com *parse_program(Parser *p) {
    skip_preface(p);
    Token first = p->scanner.token;
    Token name = second_token(p);
    Word word = command_word(p, first);
    if (word == W_FUNCTION && spells(p, token_after(p, name), "with")) {
        p->scanner.token = token_after(p, name);
        advance(p);
        header_names(p, "input", &p->inputs);
        header_names(p, "output", &p->outputs);
        if (!accept_spelt(p, "as"))
            fail_expecting(p, "`as`");
    }
    Com *body = NULL;
    if (word == W_PROGRAM) {
        advance(p);
        if (!name.starts_line && !spells(p, name, "is"))
            accept(p, TOKEN_NAME);
        if (at(p, T_OPEN) &&
            (spells(p, second_token(p), "input") || spells(p, second_token(p), "output")))
            p->scanner.token = token_after(p, closing_bracket(p, p->scanner.token, NO_TOKEN));
        body = parse_procedure_body(p, first.span, true);
        p->scanner.depth = 0;
        if (!at(p, TOKEN_END_OF_INPUT) && !at(p, T_DOT))
            body = annotate(body, NULL, parse_annotations(p, NULL));
        accept(p, T_SEMICOLON);
    } else {
        body = opens_quotation(p, first) ? quotation(p) : parse_sequence(p);
    }
    if (at(p, T_DOT) && second_token(p).kind == TOKEN_END_OF_INPUT)
        advance(p);
    if (!at(p, TOKEN_END_OF_INPUT))
        fail_on_unopened(p);
    leave_scopes(p, NULL);
    check_commented_lines(p);
    if (p->has_commands || p->findings.entry || !p->routines || p->dialect.is_entry)
        return body;
    Routine *entry = entry_of(p);
    if (entry && entry->is_called)
        return in_sequence(p, body->kind == COM_SKIP ? NULL : body, call_entry(p, entry));
    if (entry)
        p->findings.entry = entry->name.end;
    else if (body->kind == COM_SKIP)
        warn_at(p, p->routines->name, "the file only defines procedures, and no command calls one");
    return body;
}

Com *parse_lone_expression(Parser *p) {
    while (at_procedure(p))
        parse_procedure(p);
    Span first = p->scanner.token.span;
    Expr *expr = p->dialect.is_assertion ? parse_assertion(p) : parse_expression(p, LEVEL_COMMA);
    p->program->expression = expr;
    Expr *value = expr;
    if (expr_is_boolean(expr)) {
        value = new_expr(p, EXPR_CONDITIONAL, first, new_number(p, first, 1), NULL);
        value->guard = expr;
        complete_conditional(value, new_number(p, first, 0));
    }
    p->result = new_temporary(p, inferred_type(p, value));
    Com *com = make_assignment(p, first, new_variable(p, first, p->result), value);
    accept(p, T_SEMICOLON);
    if (!at(p, TOKEN_END_OF_INPUT))
        fail_expecting(p, "the end of the expression");
    return com;
}
