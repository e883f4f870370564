// What binds tighter than any sign between two expressions.
#include <string.h>

#include "imp/syntax/parser/parser.h"
#include "support/out_of_line.h"

static OUT_OF_LINE Expr *numeral(Parser *p) {
    Span span = advance(p);
    Expr *expr = new_expr(p, EXPR_NUMBER, span, NULL, NULL);
    if (!int_from_decimal(&p->program->base.arena, &expr->number, scanner_text(&p->scanner, span),
                          span_length(span)))
        fail_for_memory(p);
    return expr;
}

Expr *parse_string(Parser *p) {
    Span span = advance(p);
    const char *text = scanner_text(&p->scanner, span);
    size_t end = span_length(span) - 1;
    while ((text[end] & 0xc0) == 0x80) // within a curly quote
        end--;
    char *string = new_piece(p, end + 1);
    size_t at = 0;
    character_at(text, end, &at);
    for (size_t length = 0; at < end; at++) {
        bool is_escape = text[at] == '\\' && strchr("nt\\\"'", text[at + 1]);
        char character = text[at += is_escape];
        if (is_escape && (character == 'n' || character == 't'))
            character = character == 'n' ? '\n' : '\t';
        string[length++] = character;
    }
    Expr *expr = new_expr(p, EXPR_STRING, span, NULL, NULL);
    expr->string = string;
    return expr;
}

// ---- Brackets -----------------------------------------------------------------------------------

Expr *parse_bracketed(Parser *p) {
    Span opener = advance(p);
    size_t depth = enter_bracket(p);
    Expr *expr = parse_expression(p, LEVEL_COMMA);
    expect_closing(p, T_CLOSE, "`)`", opener);
    p->scanner.depth = depth;
    return expr;
}

// Consumes a `|`, also where it was taken for the start of `||` or `|=`.
static OUT_OF_LINE bool accept_bar(Parser *p) {
    Token *token = &p->scanner.token;
    if ((!at(p, T_OR) && !at(p, T_ENTAILS)) || *scanner_text(&p->scanner, token->span) != '|')
        return false;
    token->span.end = token->span.start + 1;
    advance(p);
    return true;
}

// "|" number "|", after the first bar. No `or` begins an operand or joins numbers.
static OUT_OF_LINE Expr *absolute_value(Parser *p) {
    Span opener = p->scanner.previous.span;
    enter_level(p, opener);
    Expr *operand = require_number(p, parse_expression(p, LEVEL_COMPARISON + 1));
    if (!accept_bar(p))
        fail_expecting(p, "`|`");
    scanner_leave(&p->scanner);
    p->has_bars |= !p->in_assertion;
    Expr *expr = new_expr(p, EXPR_ABS, opener, operand, NULL);
    expr->sign = opener;
    return expr;
}

ExprList parse_list(Parser *p, int closing) {
    Span opener = advance(p);
    enter_level(p, opener);
    ExprList items = {0};
    if (!at(p, closing))
        do
            add_expr(p, &items, parse_expression(p, LEVEL_COMMA + 1));
        while (accept(p, T_COMMA));
    expect_closing(p, closing, closing == T_CLOSE ? "`)`" : "`]`", opener);
    scanner_leave(&p->scanner);
    return items;
}

// label ::= "^" (n | X | "{" n "}") | superscript digits | n, after a `]`
bool skip_label(Parser *p) {
    Span start = p->scanner.token.span;
    if (accept(p, T_POWER)) {
        bool has_braces = accept(p, T_OPEN_BRACE);
        if (!accept(p, TOKEN_NUMBER) && !accept(p, TOKEN_NAME) &&
            !accept(p, TOKEN_MALFORMED_NUMBER))
            fail_expecting(p, "a label");
        if (has_braces)
            expect_token(p, T_CLOSE_BRACE, "`}`");
    } else if (tokens_touch(p->scanner.previous, p->scanner.token)) {
        accept(p, TOKEN_NUMBER);
    }
    while (accept(p, T_SUPERSCRIPT))
        continue;
    return p->scanner.token.span.start != start.start;
}

// "[" [expression {"," expression}] "]" | "[" condition "]" label
static OUT_OF_LINE Expr *array_or_labelled(Parser *p) {
    Span first = p->scanner.token.span;
    bool is_guard = p->comparison_due;
    ExprList items = parse_list(p, T_CLOSE_SQUARE);
    if (items.count == 1 && (skip_label(p) || (is_guard && (at(p, T_DO) || at(p, T_THEN)))))
        return writable(items.items[0]);
    Expr *array = new_expr(p, EXPR_ARRAY, first, NULL, NULL);
    Type *element = new_type(p, SHAPE_UNKNOWN, first);
    for (size_t i = 0; i < items.count; i++)
        add_expr(p, &array->arguments, require_value(p, writable(items.items[i]), element));
    node_of(array)->type = array_type(p, element, array->span);
    return measure_expr(array);
}

static OUT_OF_LINE bool at_index(const Parser *p) {
    return at(p, T_OPEN_SQUARE) && !p->scanner.token.starts_line &&
           second_token(p).kind != T_CLOSE_SQUARE;
}

// a[i, j] is a[i][j].
static OUT_OF_LINE Expr *indexed(Parser *p, Span first, Expr *expr) {
    Span sign = p->scanner.token.span;
    ExprList indices = parse_list(p, T_CLOSE_SQUARE);
    for (size_t i = 0; i < indices.count; i++) {
        Type *element = new_type(p, SHAPE_UNKNOWN, sign);
        expr =
            require_value(p, expr, array_type(p, element, scanner_span_from(&p->scanner, first)));
        expr = new_expr(p, EXPR_INDEX, first, expr, require_number(p, writable(indices.items[i])));
        expr->sign = scanner_span_from(&p->scanner, sign);
        node_of(expr)->type = element;
        enter_level(p, sign);
    }
    return expr;
}

// target ::= X {"[" expression "]"}
Expr *parse_target(Parser *p) {
    Span name = expect_name(p);
    Expr *expr = new_variable(p, name, symbol_at(p, name));
    size_t depth = p->scanner.depth;
    while (at_index(p))
        expr = indexed(p, name, expr);
    p->scanner.depth = depth;
    return expr;
}

// ---- Operands -----------------------------------------------------------------------------------

// "if" guard "then" value "else" value
static OUT_OF_LINE Expr *if_expression(Parser *p) {
    Span keyword = advance(p);
    enter_level(p, keyword);
    Type *type = new_type(p, SHAPE_UNKNOWN, keyword);
    const Expr *guard = parse_guard(p);
    expect_token(p, T_THEN, "`then`");
    const Expr *left = require_value(p, parse_value(p, LEVEL_CONDITIONAL), type);
    expect_closing(p, T_ELSE, "`else`", keyword);
    const Expr *right = require_value(p, parse_value(p, LEVEL_CONDITIONAL), type);
    scanner_leave(&p->scanner);
    Expr *expr = new_expr(p, EXPR_CONDITIONAL, keyword, left, right);
    expr->guard = guard;
    expr->sign = keyword;
    node_of(expr)->type = type;
    return measure_expr(expr);
}

static Expr *atom(Parser *p) {
    switch (p->scanner.token.kind) {
    case TOKEN_NAME:
        return parse_named(p);
    case TOKEN_NUMBER:
        return numeral(p);
    case T_TRUE:
        return new_expr(p, EXPR_TRUE, advance(p), NULL, NULL);
    case T_FALSE:
        return new_expr(p, EXPR_FALSE, advance(p), NULL, NULL);
    case T_FORALL:
        return parse_quantified(p, EXPR_FORALL, advance(p));
    case T_EXISTS:
        return parse_quantified(p, EXPR_EXISTS, advance(p));
    case T_OPEN:
        return parse_bracketed(p);
    case T_OPEN_SQUARE:
        return array_or_labelled(p);
    default:
        // On a new line, it is more likely the command after an unfinished one.
        if (at(p, T_IF) && (!p->scanner.token.starts_line ||
                            (p->context.routine && p->context.routine->is_equation)))
            return if_expression(p);
        if (accept_bar(p))
            return absolute_value(p);
        if (at(p, T_INT) && second_token(p).kind == T_OPEN) { // int(input())
            advance(p);
            return require_number(p, parse_bracketed(p));
        }
        fail_expecting(p, p->comparison_due && !is_arithmetic(p->scanner.previous.kind)
                              ? "a condition"
                              : "an expression");
    }
}

// A `!` may also begin the output command that follows.
static OUT_OF_LINE bool at_factorial(const Parser *p) {
    Token sign = p->scanner.token;
    if (sign.kind != T_NOT || sign.starts_line || !spells(p, sign, "!"))
        return false;
    Token next = second_token(p);
    return tokens_touch(p->scanner.previous, sign) || next.starts_line ||
           !(is_atom(next.kind) || next.kind == T_OPEN || next.kind == TOKEN_STRING);
}

static OUT_OF_LINE Expr *raised_numeral(Parser *p) {
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    enum { MOST_RAISED = 999999 };
    Span first = p->scanner.token.span;
    int value = 0;
    while (at(p, T_SUPERSCRIPT)) {
        value *= 10;
        for (int digit = 0; digit < 10; digit++)
            value += spells(p, p->scanner.token, digits[digit]) ? digit : 0;
        advance(p);
        if (value > MOST_RAISED)
            fail_at(p, first, "so long an exponent is written with `^`");
    }
    return new_number(p, scanner_span_from(&p->scanner, first), value);
}

// operand ::= atom {"[" expression "]" | "!" | superscript digits}
Expr *parse_operand(Parser *p) {
    Span first = p->scanner.token.span;
    Expr *expr = atom(p);
    size_t depth = p->scanner.depth;
    while (!expr_is_boolean(expr)) {
        reconsider_hash(p);
        if (at_index(p) && node_of(expr)->type) {
            expr = indexed(p, first, expr);
        } else if (at_factorial(p)) {
            check_factorial(p);
            Span sign = advance(p);
            enter_level(p, sign);
            expr = new_expr(p, EXPR_FACTORIAL, first, require_number(p, expr), NULL);
            expr->sign = sign;
        } else if (at(p, T_SUPERSCRIPT)) {
            const Expr *exponent = raised_numeral(p);
            enter_level(p, exponent->span);
            expr = new_expr(p, EXPR_POWER, first, require_number(p, expr), exponent);
            expr->sign = exponent->span;
        } else {
            break;
        }
    }
    p->scanner.depth = depth;
    return expr;
}
