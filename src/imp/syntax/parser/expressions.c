// Numbers and conditions share one grammar, since `(` may open either. Each operator checks the
// sorts of its operands.
#include "imp/syntax/parser/parser.h"

typedef Expr *Nonterminal(Parser *p);

static ExprKind binary_kind(int token_kind) {
    static const ExprKind kinds[] = {
        [T_COMMA] = EXPR_COMMA,
        [T_AND] = EXPR_AND,
        [T_OR] = EXPR_OR,
        [T_PLUS] = EXPR_ADD,
        [T_MINUS] = EXPR_SUBTRACT,
        [T_TIMES] = EXPR_MULTIPLY,
        [T_DIVIDE] = EXPR_DIVIDE,
        [T_REMAINDER] = EXPR_REMAINDER,
        [T_SINGLE_EQUAL] = EXPR_EQUAL,
        [T_DOUBLE_EQUAL] = EXPR_EQUAL,
        [T_UNEQUAL] = EXPR_UNEQUAL,
        [T_LESS] = EXPR_LESS,
        [T_LESS_EQUAL] = EXPR_LESS_EQUAL,
        [T_GREATER] = EXPR_GREATER,
        [T_GREATER_EQUAL] = EXPR_GREATER_EQUAL,
    };
    return kinds[token_kind];
}

// Reads the operator that is next and its right operand. `left` began at `first`.
static Expr *binary(Parser *p, Span first, Expr *left, Nonterminal *operand) {
    Expr *(*require)(Parser *, Expr *) =
        at(p, T_AND) || at(p, T_OR) ? require_condition : require_number;
    require(p, left);
    Token sign = scanner_advance(&p->scanner);
    Expr *right = require(p, operand(p));
    Expr *expr = new_expr(p, binary_kind(sign.kind), first, left, right);
    expr->sign = sign.span;
    return expr;
}

// Reads the operand of the prefix that was just consumed.
static Expr *nested(Parser *p, Nonterminal *operand) {
    enter_level(p, p->scanner.previous.span);
    Expr *expr = operand(p);
    scanner_leave(&p->scanner);
    return expr;
}

// `x--1` begins with a decrement in LIS, but `x --1` is a difference, and so are both in IMP.
static bool at_decrement(const Parser *p) {
    Token first = p->scanner.token;
    if (!starts_double_minus(p, first))
        return false;
    if (p->program->is_lis && tokens_touch(p->scanner.previous, first))
        return true;
    Token next = token_after(p, token_after(p, first));
    return next.starts_line || !(is_atom(next.kind) || next.kind == T_OPEN ||
                                 (next.kind == T_MINUS && !p->program->is_lis));
}

// variable ::= X | X "++" | X "--"
static Expr *variable(Parser *p) {
    Span name = scanner_advance(&p->scanner).span;
    reconsider_hash(p);
    ExprKind kind = EXPR_VARIABLE;
    if (scanner_accept(&p->scanner, T_INCREMENT)) {
        kind = EXPR_INCREMENT;
    } else if (at_decrement(p)) {
        kind = EXPR_DECREMENT;
        scanner_advance(&p->scanner);
        scanner_advance(&p->scanner);
    }
    Expr *expr = new_expr(p, kind, name, NULL, NULL);
    if (kind != EXPR_VARIABLE && !p->program->is_lis)
        fail_on_lis_only(p, expr->span, kind == EXPR_INCREMENT ? "`++`" : "`--`");
    expr->variable = variable_at(p, name);
    expr->sign = name;
    return expr;
}

static Expr *literal(Parser *p, ExprKind kind) {
    Span span = scanner_advance(&p->scanner).span;
    Expr *expr = new_expr(p, kind, span, NULL, NULL);
    if (kind == EXPR_NUMBER &&
        !int_from_decimal(&p->program->arena, &expr->number, scanner_text(&p->scanner, span),
                          span_length(span)))
        fail_for_memory(p);
    return expr;
}

// primary ::= n | "true" | "false" | variable | "(" expression ")"
static Expr *primary(Parser *p) {
    if (at(p, TOKEN_NAME))
        return variable(p);
    if (at(p, TOKEN_NUMBER))
        return literal(p, EXPR_NUMBER);
    if (at(p, T_TRUE) || at(p, T_FALSE))
        return literal(p, at(p, T_TRUE) ? EXPR_TRUE : EXPR_FALSE);
    if (!at(p, T_OPEN))
        fail_expecting(p, p->comparison_due && !is_arithmetic(p->scanner.previous.kind)
                              ? "a condition"
                              : "an expression");
    Span opener = scanner_advance(&p->scanner).span;
    size_t depth = enter_bracket(p);
    Expr *expr = parse_expression(p);
    expect_closing(p, T_CLOSE, "`)`", opener);
    p->scanner.depth = depth;
    return expr;
}

// factor ::= "-" factor | primary
static Expr *factor(Parser *p) {
    Span first = p->scanner.token.span;
    check_double_negation(p);
    if (scanner_accept(&p->scanner, T_MINUS))
        return new_expr(p, EXPR_NEGATE, first, require_number(p, nested(p, factor)), NULL);
    Expr *expr = primary(p);
    if (!expr_is_boolean(expr))
        reconsider_hash(p);
    return expr;
}

// product ::= factor {("*" | "/" | "%") factor}
static Expr *product(Parser *p) {
    Span first = p->scanner.token.span;
    Expr *expr = factor(p);
    while (at(p, T_TIMES) || at(p, T_DIVIDE) || at(p, T_REMAINDER))
        expr = binary(p, first, expr, factor);
    return expr;
}

// sum ::= product {("+" | "-") product}
static Expr *sum(Parser *p) {
    Span first = p->scanner.token.span;
    Expr *expr = product(p);
    while (at(p, T_PLUS) || at(p, T_MINUS)) {
        check_double_minus(p);
        expr = binary(p, first, expr, product);
    }
    return expr;
}

// assignment ::= X "=" assignment | sum                                  (the first in LIS only)
static Expr *assignment(Parser *p) {
    Span first = p->scanner.token.span;
    Expr *target = sum(p);
    if (!p->program->is_lis || !is_assignment_sign(p->scanner.token.kind))
        return target;
    if (target->kind != EXPR_VARIABLE || target->span.start != first.start) {
        if (at(p, T_SINGLE_EQUAL))
            fail_on_single_equal(p, p->scanner.token.span);
        return target;
    }
    Span sign = scanner_advance(&p->scanner).span;
    Expr *expr = new_expr(p, EXPR_ASSIGN, first, require_number(p, nested(p, assignment)), NULL);
    expr->variable = target->variable;
    expr->sign = sign;
    return expr;
}

// comparison ::= assignment [("=" | "!=" | "<" | "<=" | ">" | ">=") assignment]
static Expr *comparison(Parser *p) {
    Span first = p->scanner.token.span;
    Expr *expr = assignment(p);
    if (!is_comparison(p->scanner.token.kind))
        return expr;
    bool was_due = p->comparison_due;
    p->comparison_due = false;
    expr = binary(p, first, expr, assignment);
    p->comparison_due = was_due;
    if (is_comparison(p->scanner.token.kind))
        fail_at(p, p->scanner.token.span, "comparisons do not chain: write `a < b %s b < c`",
                p->program->is_lis ? "&&" : "and");
    return expr;
}

// negation ::= "not" negation | comparison
static Expr *negation(Parser *p) {
    Span first = p->scanner.token.span;
    if (!scanner_accept(&p->scanner, T_NOT))
        return comparison(p);
    return new_expr(p, EXPR_NOT, first, require_condition(p, nested(p, negation)), NULL);
}

// conjunction ::= negation {"and" negation}
static Expr *conjunction(Parser *p) {
    Span first = p->scanner.token.span;
    Expr *expr = negation(p);
    while (at(p, T_AND))
        expr = binary(p, first, expr, negation);
    return expr;
}

// disjunction ::= conjunction {"or" conjunction}
static Expr *disjunction(Parser *p) {
    Span first = p->scanner.token.span;
    Expr *expr = conjunction(p);
    while (at(p, T_OR))
        expr = binary(p, first, expr, conjunction);
    return expr;
}

// conditional ::= {disjunction "?" expression ":"} disjunction                     (`?` in LIS
// only)
static Expr *conditional(Parser *p) {
    Span first = p->scanner.token.span;
    Expr *expr = disjunction(p);
    Expr *link = NULL;
    for (; at(p, T_QUESTION); expr = disjunction(p)) {
        if (!p->program->is_lis)
            fail_on_lis_only(p, p->scanner.token.span, "`b ? e : e`");
        const Expr *guard = require_condition(p, expr);
        Span sign = scanner_advance(&p->scanner).span;
        Expr *before = link;
        link = new_expr(p, EXPR_CONDITIONAL, first, nested(p, parse_number), NULL);
        link->guard = guard;
        link->sign = sign;
        link->right = before;
        expect_closing(p, T_COLON, "`:`", sign);
        first = p->scanner.token.span;
    }
    while (link) {
        Expr *before = complete_conditional(link, require_number(p, expr));
        link->span.end = p->scanner.previous.span.end;
        expr = link;
        link = before;
    }
    return expr;
}

// expression ::= conditional {"," conditional}                                     (`,` in LIS
// only)
Expr *parse_expression(Parser *p) {
    Span first = p->scanner.token.span;
    Expr *expr = conditional(p);
    while (at(p, T_COMMA) && p->program->is_lis)
        expr = binary(p, first, expr, conditional);
    return expr;
}

static Expr *expression_where(Parser *p, bool comparison_due, Nonterminal *nonterminal) {
    bool was_due = p->comparison_due;
    p->comparison_due = comparison_due;
    Expr *expr = nonterminal(p);
    p->comparison_due = was_due;
    return expr;
}

Expr *parse_number(Parser *p) {
    return require_number(p, expression_where(p, false, parse_expression));
}

Expr *parse_initialiser(Parser *p) {
    return require_number(p, conditional(p));
}

Expr *parse_guard(Parser *p) {
    return require_condition(p, expression_where(p, true, parse_expression));
}
