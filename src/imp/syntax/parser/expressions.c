// Numbers and conditions share one grammar, since `(` may open either. The table of kinds gives
// each operator its token, its precedence and the sort of its operands.
#include "imp/syntax/parser/parser.h"

static const int TOKENS[] = {
#define EXPR(name, sort, parts, fixity, level, uses, holds, feature, token, ...) token,
#include "imp/syntax/kinds.def"
};

static Expr *expression(Parser *p, Level loosest);

static bool follows_an_operand(Fixity fixity) {
    switch (fixity) {
    case FIXITY_STORE:
    case FIXITY_LEFT:
    case FIXITY_RELATION:
    case FIXITY_CONDITIONAL:
        return true;
    case FIXITY_NUMERAL:
    case FIXITY_KEYWORD:
    case FIXITY_VARIABLE:
    case FIXITY_PREFIX:
        break;
    }
    return false;
}

// The kind of expression, no looser than `loosest`, that the next token begins or else continues.
static bool kind_at(const Parser *p, bool continues, Level loosest, ExprKind *kind) {
    int token = p->scanner.token.kind;
    if (token == T_SINGLE_EQUAL)
        token = p->program->is_lis ? T_BECOMES : T_DOUBLE_EQUAL;
    else if (!p->program->is_lis && (token == T_BECOMES || token == T_COMMA))
        return false;
    for (size_t i = 0; i < sizeof TOKENS / sizeof *TOKENS; i++) {
        *kind = (ExprKind)i;
        if (TOKENS[i] == token && follows_an_operand(expr_rows[i].fixity) == continues)
            return expr_rows[i].level >= loosest;
    }
    return false;
}

static Expr *require_part(Parser *p, ExprKind kind, Expr *part) {
    return (expr_rows[kind].parts == SORT_BEXP ? require_condition : require_number)(p, part);
}

// Reads the sign that is next, and the one operand that follows it.
static Expr *prefixed(Parser *p, ExprKind kind, Span first) {
    enter_level(p, scanner_advance(&p->scanner).span);
    Expr *operand = expression(p, expr_rows[kind].level);
    scanner_leave(&p->scanner);
    return new_expr(p, kind, first, require_part(p, kind, operand), NULL);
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
        !int_from_decimal(&p->program->base.arena, &expr->number, scanner_text(&p->scanner, span),
                          span_length(span)))
        fail_for_memory(p);
    return expr;
}

static Expr *bracketed(Parser *p) {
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

// operand ::= ("-" | "not") expression | n | "true" | "false" | variable | "(" expression ")"
static Expr *operand(Parser *p, Level loosest) {
    check_double_negation(p);
    ExprKind kind = EXPR_VARIABLE;
    bool has_kind = kind_at(p, false, loosest, &kind);
    if (has_kind && expr_rows[kind].fixity == FIXITY_PREFIX)
        return prefixed(p, kind, p->scanner.token.span);
    Expr *expr = !has_kind ? bracketed(p) : kind == EXPR_VARIABLE ? variable(p) : literal(p, kind);
    if (!expr_is_boolean(expr))
        reconsider_hash(p);
    return expr;
}

// Each of these reads the sign that is next and what follows it. `left` began at `first`.

static Expr *binary(Parser *p, ExprKind kind, Span first, Expr *left) {
    check_double_minus(p);
    require_part(p, kind, left);
    Span sign = scanner_advance(&p->scanner).span;
    Expr *right = require_part(p, kind, expression(p, expr_rows[kind].level + 1));
    Expr *expr = new_expr(p, kind, first, left, right);
    expr->sign = sign;
    return expr;
}

static Expr *comparison(Parser *p, ExprKind kind, Span first, Expr *left) {
    bool was_due = p->comparison_due;
    p->comparison_due = false;
    Expr *expr = binary(p, kind, first, left);
    p->comparison_due = was_due;
    if (is_comparison(p->scanner.token.kind))
        fail_at(p, p->scanner.token.span, "comparisons do not chain: write `a < b %s b < c`",
                p->program->is_lis ? "&&" : "and");
    return expr;
}

// X "=" expression, in LIS
static Expr *assignment(Parser *p, ExprKind kind, Span first, const Expr *left) {
    Span sign = p->scanner.token.span;
    Expr *expr = prefixed(p, kind, first);
    expr->variable = left->variable;
    expr->sign = sign;
    return expr;
}

// {expression "?" expression ":"} expression, in LIS
static Expr *conditional(Parser *p, Span first, Expr *expr) {
    if (!p->program->is_lis)
        fail_on_lis_only(p, p->scanner.token.span, "`b ? e : e`");
    Expr *link = NULL;
    for (; at(p, T_QUESTION); expr = expression(p, LEVEL_CONDITIONAL + 1)) {
        const Expr *guard = require_condition(p, expr);
        Span sign = scanner_advance(&p->scanner).span;
        Expr *before = link;
        enter_level(p, sign);
        link = new_expr(p, EXPR_CONDITIONAL, first, parse_number(p), NULL);
        scanner_leave(&p->scanner);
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

// expression ::= operand {sign expression}, as far as the signs are no looser than `loosest`
static Expr *expression(Parser *p, Level loosest) {
    Span first = p->scanner.token.span;
    Expr *expr = operand(p, loosest);
    for (ExprKind kind; kind_at(p, true, loosest, &kind);) {
        Fixity fixity = expr_rows[kind].fixity;
        if (fixity == FIXITY_LEFT)
            expr = binary(p, kind, first, expr);
        else if (fixity == FIXITY_RELATION)
            expr = comparison(p, kind, first, expr);
        else if (fixity == FIXITY_CONDITIONAL)
            expr = conditional(p, first, expr);
        else if (expr->kind == EXPR_VARIABLE && expr->span.start == first.start)
            expr = assignment(p, kind, first, expr);
        else if (at(p, T_SINGLE_EQUAL))
            fail_on_single_equal(p, p->scanner.token.span);
        else
            break;
    }
    return expr;
}

Expr *parse_expression(Parser *p) {
    return expression(p, LEVEL_COMMA);
}

static Expr *expression_where(Parser *p, bool comparison_due) {
    bool was_due = p->comparison_due;
    p->comparison_due = comparison_due;
    Expr *expr = parse_expression(p);
    p->comparison_due = was_due;
    return expr;
}

Expr *parse_number(Parser *p) {
    return require_number(p, expression_where(p, false));
}

Expr *parse_initialiser(Parser *p) {
    return require_number(p, expression(p, LEVEL_COMMA + 1));
}

Expr *parse_guard(Parser *p) {
    return require_condition(p, expression_where(p, true));
}
