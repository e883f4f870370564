// Numbers and conditions share one grammar, since `(` may open either. The table of kinds gives
// each operator its token, its precedence and the sort of its operands. parse_expression is on the
// stack once for each precedence in each of MAX_NESTING levels, so its frame is kept small.
#include "imp/syntax/parser/parser.h"

static const int TOKENS[] = {
#define EXPR(name, sort, parts, fixity, level, uses, holds, feature, token, ...) token,
#include "imp/syntax/kinds.def"
#include "support/out_of_line.h"
};

// `?x`
static bool starts_input(const Parser *p, Token token) {
    if (token.kind != T_QUESTION || token_after(p, token).kind != TOKEN_NAME)
        return false;
    Token next = after_target(p, token_after(p, token));
    return ends_command(p, next) && next.kind != T_INCREMENT &&
           (!is_operator(next.kind) || next.kind == T_NOT || next.kind == T_QUESTION);
}

// The operator, no looser than `loosest`, that the next token is: a prefix, or else an infix.
static OUT_OF_LINE bool operator_at(const Parser *p, bool is_prefix, Level loosest,
                                    ExprKind *kind) {
    int token = p->scanner.token.kind;
    if (token == T_SINGLE_EQUAL)
        token = p->program->is_lis && !p->in_assertion ? T_BECOMES : T_DOUBLE_EQUAL;
    else if ((!p->program->is_lis || p->in_assertion) && (token == T_BECOMES || token == T_COMMA))
        return false;
    if (!is_operator(token) && token != T_POWER && token != T_IMPLIES)
        return false;
    for (size_t i = 0; i < sizeof TOKENS / sizeof *TOKENS; i++) {
        *kind = (ExprKind)i;
        if (TOKENS[i] == token && (expr_rows[i].fixity == FIXITY_PREFIX) == is_prefix)
            return expr_rows[i].level >= loosest && !starts_input(p, p->scanner.token);
    }
    return false;
}

static Expr *require_part(Parser *p, ExprKind kind, Expr *part) {
    return (expr_rows[kind].parts == SORT_BEXP ? require_condition : require_number)(p, part);
}

// Reads the sign that is next, and the one operand that follows it.
static Expr *after_sign(Parser *p, Level loosest) {
    enter_level(p, advance(p));
    Expr *operand = parse_expression(p, loosest);
    scanner_leave(&p->scanner);
    return operand;
}

// signed ::= ("-" | "+" | "not") expression | operand
static OUT_OF_LINE Expr *signed_operand(Parser *p, Level loosest) {
    check_double_negation(p);
    Span sign = p->scanner.token.span;
    if (at(p, T_PLUS))
        return require_number(p, after_sign(p, LEVEL_NEGATE));
    ExprKind kind = EXPR_NOT;
    // `b = not c`
    if (!operator_at(p, true, loosest == LEVEL_COMPARISON + 1 ? LEVEL_NOT : loosest, &kind))
        return parse_operand(p);
    Expr *operand = require_part(p, kind, after_sign(p, expr_rows[kind].level));
    if (kind == EXPR_NEGATE && p->program->naturals)
        return make_operation(p, EXPR_SUBTRACT, sign, new_number(p, sign, 0), operand);
    return new_expr(p, kind, sign, operand, NULL);
}

// Each of these reads the sign that is next and what follows it. `left` began at `first`.

static Expr *binary(Parser *p, ExprKind kind, Span first, Expr *left) {
    check_double_minus(p);
    if (kind == EXPR_OR)
        refuse_commands_as_operands(p);
    left = require_part(p, kind, left);
    Span sign = p->scanner.token.span;
    Expr *right = NULL;
    if (kind == EXPR_POWER) {
        right = after_sign(p, LEVEL_NEGATE);
    } else {
        advance(p);
        right = parse_expression(p, expr_rows[kind].level + 1);
    }
    Expr *expr = make_operation(p, kind, sign, left, require_part(p, kind, right));
    expr->span.start = first.start;
    return expr;
}

static Expr *one_comparison(Parser *p, ExprKind kind, Span first, Expr *left) {
    bool takes_numbers = kind != EXPR_EQUAL && kind != EXPR_UNEQUAL;
    left = takes_numbers ? require_number(p, left) : require_value(p, left, NULL);
    Span sign = advance(p);
    Expr *right = parse_value(p, LEVEL_COMPARISON + 1);
    right = node_of(left)->type && !takes_numbers ? require_value(p, right, inferred_type(p, left))
                                                  : require_number(p, right);
    Expr *expr = new_expr(p, kind, first, left, right);
    expr->sign = sign;
    return expr;
}

// In an assertion, a < b < c is a < b and b < c.
static OUT_OF_LINE Expr *comparison(Parser *p, ExprKind kind, Span first, Expr *left) {
    Expr *last = one_comparison(p, kind, first, left);
    Expr *all = last;
    while (is_comparison(p->scanner.token.kind)) {
        Span sign = p->scanner.token.span;
        if (second_token(p).kind == T_IMPLIES || second_token(p).kind == T_GREATER)
            refuse_sign(p, p->scanner.token, second_token(p));
        if (!p->in_assertion || !operator_at(p, false, LEVEL_COMPARISON, &kind))
            fail_at(p, sign, "comparisons do not chain: write `a < b %s b < c`",
                    p->program->is_lis ? "&&" : "and");
        last = one_comparison(p, kind, last->right->span, writable(last->right));
        all = make_operation(p, EXPR_AND, sign, all, last);
    }
    return all;
}

static OUT_OF_LINE Expr *implication(Parser *p, Span first, Expr *premise) {
    refuse_commands_as_operands(p);
    Token sign = p->scanner.token;
    size_t depth = p->scanner.depth;
    enter_expansion(p, sign.span);
    Expr *conclusion = after_sign(p, LEVEL_IMPLIES);
    p->scanner.depth = depth;
    bool has_numbers = false;
    for (int i = 0; i < 2; i++) {
        const Expr *side = i == 0 ? premise : conclusion;
        has_numbers |= !expr_is_boolean(side) && shape_of(inferred_type(p, side)) == SHAPE_INTEGER;
    }
    if (has_numbers && spells(p, sign, "=>"))
        fail_at(p, sign.span, "found `=>`; \"greater or equal\" is written `>=`");
    premise = require_condition(p, premise);
    return make_implication(p, first, premise, require_condition(p, conclusion));
}

// X "=" expression, in LIS
static OUT_OF_LINE Expr *assignment(Parser *p, Span first, const Expr *left) {
    Span sign = p->scanner.token.span;
    Expr *value = require_value(p, after_sign(p, LEVEL_ASSIGN), inferred_type(p, left));
    Expr *expr = new_expr(p, EXPR_ASSIGN, first, value, NULL);
    expr->variable = left->variable;
    expr->sign = sign;
    node_of(expr)->type = inferred_type(p, left);
    p->symbols[left->variable]->is_set = true;
    return expr;
}

// {expression "?" expression ":"} expression
static OUT_OF_LINE Expr *conditional(Parser *p, Span first, Expr *expr) {
    Expr *link = NULL;
    Type *type = new_type(p, SHAPE_UNKNOWN, first);
    for (ExprKind kind; at(p, T_QUESTION) && operator_at(p, false, LEVEL_CONDITIONAL, &kind);
         expr = parse_expression(p, LEVEL_CONDITIONAL + 1)) {
        const Expr *guard = require_condition(p, expr);
        Span sign = advance(p);
        Expr *before = link;
        enter_level(p, sign);
        Expr *left = require_value(p, parse_value(p, LEVEL_COMMA), type);
        link = new_expr(p, EXPR_CONDITIONAL, first, left, NULL);
        scanner_leave(&p->scanner);
        link->guard = guard;
        link->sign = sign;
        link->right = before;
        node_of(link)->type = type;
        expect_closing(p, T_COLON, "`:`", sign);
        first = p->scanner.token.span;
    }
    expr = require_value(p, expr, type);
    while (link) {
        Expr *before = complete_conditional(link, expr);
        link->span.end = p->scanner.previous.span.end;
        expr = link;
        link = before;
    }
    return expr;
}

// expression ::= signed {sign expression}, as far as the signs are no looser than `loosest`
Expr *parse_expression(Parser *p, Level loosest) {
    Span first = p->scanner.token.span;
    Expr *expr = signed_operand(p, loosest);
    for (ExprKind kind; operator_at(p, false, loosest, &kind);) {
        Fixity fixity = expr_rows[kind].fixity;
        if (fixity == FIXITY_LEFT || fixity == FIXITY_RIGHT)
            expr = binary(p, kind, first, expr);
        else if (fixity == FIXITY_RELATION)
            expr = comparison(p, kind, first, expr);
        else if (fixity == FIXITY_CONDITIONAL)
            expr = conditional(p, first, expr);
        else if (fixity == FIXITY_DERIVED)
            expr = implication(p, first, expr);
        else if (expr->kind == EXPR_VARIABLE && expr->span.start == first.start)
            expr = assignment(p, first, expr);
        else if (at(p, T_SINGLE_EQUAL))
            fail_on_single_equal(p, p->scanner.token.span);
        else
            break;
    }
    return expr;
}

static Expr *expression_where(Parser *p, Level loosest, bool comparison_due) {
    bool was_due = p->comparison_due;
    p->comparison_due = comparison_due;
    Expr *expr = parse_expression(p, loosest);
    p->comparison_due = was_due;
    return expr;
}

Expr *parse_value(Parser *p, Level loosest) {
    return expression_where(p, loosest, false);
}

Expr *parse_number(Parser *p) {
    return require_number(p, parse_value(p, LEVEL_COMMA + 1));
}

// As in C, `(1)` is true.
Expr *parse_guard(Parser *p) {
    Token first = p->scanner.token;
    Expr *expr = expression_where(p, LEVEL_COMMA, true);
    if (first.kind == T_OPEN && expr->kind == EXPR_NUMBER && int_equal(expr->number, int_small(1)))
        return new_expr(p, EXPR_TRUE, first.span, NULL, NULL);
    return require_condition(p, expr);
}
