// The commands that hold no other.
#include "imp/syntax/parser/parser.h"

static ExprKind compound_operation(char sign) {
    return sign == '+'   ? EXPR_ADD
           : sign == '*' ? EXPR_MULTIPLY
           : sign == '%' ? EXPR_REMAINDER
                         : EXPR_SUBTRACT;
}

// Consumes the sign that is next, or both halves of a `--`.
static Token update_sign(Parser *p) {
    accept(p, T_MINUS);
    return scanner_advance(&p->scanner);
}

// target ("+=" | "-=" | "*=" | "%=") number | target "++" | target "--"
static Com *compound(Parser *p, Span first, Expr *target, Token sign) {
    Surface surface = {DERIVED_COMPOUND,
                       .operation = compound_operation(*scanner_text(&p->scanner, sign.span))};
    add_expr(p, &surface.targets, require_number(p, target));
    if (sign.kind == T_COMPOUND_ASSIGNMENT) {
        add_expr(p, &surface.values, parse_number(p));
        check_assigned_value(p, surface.values.items[0]);
    }
    return make_derived(p, first, surface);
}

static bool accept_assignment_sign(Parser *p) {
    if (!starts_left_arrow(p, p->scanner.token))
        return accept(p, T_BECOMES) || accept(p, T_SINGLE_EQUAL);
    advance(p);
    return accept(p, T_MINUS);
}

static bool at_tuple(const Parser *p) {
    return at(p, T_OPEN) && closing_bracket(p, p->scanner.token, T_COMMA).kind == T_COMMA;
}

static Token after_brackets(const Parser *p) {
    return token_after(p, closing_bracket(p, p->scanner.token, NO_TOKEN));
}

bool at_bracketed_targets(const Parser *p) {
    Token first = second_token(p);
    return at(p, T_OPEN) && first.kind == TOKEN_NAME && after_target(p, first).kind == T_COMMA &&
           is_assignment_sign(after_brackets(p).kind);
}

// target "," target {"," target} ":=" value "," value {"," value}. Each side may have brackets.
static Com *simultaneous(Parser *p, Token first, const Expr *target) {
    Surface surface = {.kind = DERIVED_SIMULTANEOUS};
    add_expr(p, &surface.targets, target);
    while (accept(p, T_COMMA))
        add_expr(p, &surface.targets, parse_target(p));
    if (first.kind == T_OPEN)
        expect_closing(p, T_CLOSE, "`)`", first.span);
    if (!accept_assignment_sign(p))
        fail_expecting(p, p->program->is_lis ? "`=`" : "`:=`");
    Span opener = p->scanner.token.span;
    // In LIS, `(a, b)` may also be one of the values.
    bool has_brackets = at_tuple(p) &&
                        (!p->program->is_lis || ends_command(p, after_brackets(p))) &&
                        accept(p, T_OPEN);
    size_t count = surface.targets.count;
    do {
        size_t i = surface.values.count;
        Type *type = i < count ? inferred_type(p, surface.targets.items[i]) : NULL;
        add_expr(p, &surface.values, require_value(p, parse_value(p, LEVEL_COMMA + 1), type));
    } while (accept(p, T_COMMA));
    if (has_brackets)
        expect_closing(p, T_CLOSE, "`)`", opener);
    if (surface.values.count != count)
        fail_at(p, scanner_span_from(&p->scanner, first.span),
                "%zu variables are assigned %zu value%s", count, surface.values.count,
                surface.values.count == 1 ? "" : "s");
    return make_derived(p, first.span, surface);
}

bool starts_prefix_decrement(const Parser *p, Token token) {
    if (!starts_double_minus(p, token))
        return false;
    Token second = token_after(p, token);
    Token name = token_after(p, second);
    return tokens_touch(second, name) && known_meanings(p, name);
}

// assignment ::= target (":=" | "=" | "<-") value | compound | ("++" | "--") target | simultaneous
Com *parse_assignment(Parser *p, Level loosest) {
    Token first = p->scanner.token;
    if (at(p, T_INCREMENT) || starts_prefix_decrement(p, first)) {
        Token sign = update_sign(p);
        return compound(p, first.span, parse_target(p), sign);
    }
    if (at(p, TOKEN_NAME) && !is_assigned(p, first))
        fail_expecting_assignment(p);
    if (at_bracketed_targets(p))
        advance(p);
    Expr *target = parse_target(p);
    if (at(p, T_COMMA))
        return simultaneous(p, first, target);
    if (at(p, T_COMPOUND_ASSIGNMENT) || at(p, T_INCREMENT) || at(p, T_MINUS))
        return compound(p, first.span, target, update_sign(p));
    if (!accept_assignment_sign(p))
        fail_expecting(p, "`:=`");
    Token start = p->scanner.token;
    if (start.kind == TOKEN_NAME && !p->program->is_lis &&
        p->scanner.previous.kind == T_SINGLE_EQUAL && second_token(p).kind == T_SINGLE_EQUAL &&
        !p->conventions.assigns_with_colon)
        fail_at(p, second_token(p).span, "assignments do not chain; to compare, write `==`");
    Expr *value = require_value(p, parse_value(p, loosest), inferred_type(p, target));
    check_assigned_value(p, value);
    return make_assignment(p, first.span, target, value);
}

// ---- Input and output ---------------------------------------------------------------------------

static bool at_end_of_command(const Parser *p) {
    Token next = p->scanner.token;
    return ends_command(p, next) || next.kind == T_OPEN_BRACE || next.kind == T_WHILE;
}

// Whether the `(` that is next holds the whole list, and is not just the start of an expression.
static bool at_bracketed_list(const Parser *p) {
    if (!at(p, T_OPEN) || p->scanner.token.starts_line)
        return false;
    int first = second_token(p).kind;
    return first == T_CLOSE || first == TOKEN_STRING || at_tuple(p);
}

// print ::= ("print" | "write" | "output" | "!") [items | "(" [items] ")"]
Com *parse_print(Parser *p) {
    Span keyword = advance(p);
    Span opener = p->scanner.token.span;
    bool has_brackets = at_bracketed_list(p) && accept(p, T_OPEN);
    ExprList items = {0};
    if (has_brackets ? !at(p, T_CLOSE) : !at_end_of_command(p))
        do
            add_expr(p, &items,
                     at(p, TOKEN_STRING) ? parse_string(p)
                                         : require_value(p, parse_value(p, LEVEL_COMMA + 1), NULL));
        while (accept(p, T_COMMA));
    if (p->scanner.previous.kind == TOKEN_STRING && is_arithmetic(p->scanner.token.kind))
        fail_at(p, p->scanner.token.span,
                "strings have no operators; print several items, as in `print \"x =\", x`");
    if (has_brackets)
        expect_closing(p, T_CLOSE, "`)`", opener);
    Com *com = new_com(p, COM_PRINT, keyword, NULL, NULL);
    com->arguments = items;
    return hoisted(p, com);
}

// read ::= ("read" | "input" | "?") (targets | "(" targets ")")
Com *parse_read(Parser *p) {
    Span keyword = advance(p);
    Span opener = p->scanner.token.span;
    bool has_brackets = accept(p, T_OPEN);
    Surface surface = {.kind = DERIVED_READ};
    do
        add_expr(p, &surface.targets, require_number(p, parse_target(p)));
    while (accept(p, T_COMMA));
    if (has_brackets)
        expect_closing(p, T_CLOSE, "`)`", opener);
    return make_derived(p, keyword, surface);
}

// ---- Checks and jumps ---------------------------------------------------------------------------

Com *parse_check(Parser *p, Error error) {
    Span keyword = advance(p);
    Com *com =
        new_com(p, COM_CHECK, keyword, require_condition(p, parse_value(p, LEVEL_COMMA)), NULL);
    com->error = error;
    return hoisted(p, com);
}

Com *parse_jump(Parser *p, ComKind kind) {
    Span keyword = advance(p);
    if (!p->context.iteration)
        fail_at(p, keyword, "this %s is outside any loop%s", quote(p, keyword).text,
                p->context.routine ? " of its procedure" : "");
    p->context.iteration->continues |= kind == COM_CONTINUE;
    return new_com(p, kind, keyword, NULL, NULL);
}

// return ::= "return" [value]
Com *parse_return(Parser *p) {
    Span keyword = advance(p);
    Routine *routine = p->context.routine;
    // What C's `main` returns is a status, and the result is its state.
    if (p->context.in_entry && spells(p, p->scanner.token, "0") &&
        ends_command(p, second_token(p)) && p->returns_status)
        advance(p);
    if (p->scanner.previous.kind != T_SINGLE_EQUAL && at_end_of_command(p)) {
        if (routine && routine->result)
            routine->bare_return = keyword;
        return new_com(p, COM_RETURN, keyword, NULL, NULL);
    }
    if (routine && !routine->result)
        fail_at(p, keyword,
                "%s gives its results by its parameters, so this `return` takes no value",
                quote(p, routine->name).text);
    if (routine)
        routine->has_return = routine->returns_value = true;
    else if (!p->result)
        p->result = new_temporary(p, new_type(p, SHAPE_UNKNOWN, keyword));
    Surface surface = {.kind = DERIVED_RETURN};
    Type *type = routine ? routine->result_type : p->result->type;
    Expr *value = require_value(p, parse_value(p, LEVEL_COMMA), type);
    if (at(p, T_COMMA))
        fail_at(p, p->scanner.token.span,
                "a function returns one value; a procedure may have several results");
    check_assigned_value(p, value);
    if (value->kind == EXPR_VARIABLE)
        p->symbols[value->variable]->is_returned = true;
    add_expr(p, &surface.values, value);
    return make_derived(p, keyword, surface);
}
