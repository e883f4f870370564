// The operands that begin with a name: variables, calls, built-in functions and quantifiers.
#include <string.h>

#include "imp/syntax/parser/parser.h"
#include "support/out_of_line.h"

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
    Span name = advance(p);
    reconsider_hash(p);
    Symbol *symbol = symbol_at(p, name);
    Expr *expr = new_variable(p, name, symbol);
    bool rises = at(p, T_INCREMENT) && (p->program->is_lis || !p->scanner.token.starts_line);
    if (!rises && !at_decrement(p))
        return expr;
    for (int signs = rises ? 1 : 2; signs > 0; signs--)
        expr->span.end = advance(p).end;
    if (!p->program->is_lis)
        fail_on_lis_only(p, expr->span, rises ? "`++` in an expression" : "`--` in an expression");
    if (p->in_assertion)
        fail_at(p, expr->span, "an assertion cannot change a variable");
    require_number(p, expr);
    symbol->is_set = true;
    expr->kind = rises ? EXPR_INCREMENT : EXPR_DECREMENT;
    if (!rises && p->program->naturals) {
        expr->kind = EXPR_ASSIGN;
        expr->left = make_operation(p, EXPR_SUBTRACT, expr->span, new_variable(p, name, symbol),
                                    new_number(p, name, 1));
    }
    return measure_expr(expr);
}

static bool function_named(const Parser *p, Token name, ExprKind *kind) {
    static const struct {
        const char *name;
        ExprKind kind;
    } others[] = {{"input", EXPR_READ},
                  {"pow", EXPR_POWER},
                  {"fact", EXPR_FACTORIAL},
                  {"factorial", EXPR_FACTORIAL}};
    for (*kind = EXPR_NUMBER; *kind < EXPR_TRUE; ++*kind) {
        const char *sign = expr_rows[*kind].signs[SIGNS_IMP];
        if (spells(p, name, sign))
            return true;
    }
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        *kind = others[i].kind;
        if (spells(p, name, others[i].name))
            return true;
    }
    return false;
}

static Expr *input(Parser *p, Span name) {
    if (p->in_assertion)
        fail_at(p, name, "an assertion cannot read input");
    return new_expr(p, EXPR_READ, name, NULL, NULL);
}

// `min`, `max` and `gcd` take two arguments or more.
static Expr *built_in(Parser *p, ExprKind kind) {
    Span name = advance(p);
    if (kind == EXPR_READ && second_token(p).kind == TOKEN_STRING)
        fail_at(p, second_token(p).span, "%s takes no prompt; print that first",
                quote(p, name).text);
    size_t depth = p->scanner.depth;
    ExprList arguments = parse_list(p, T_CLOSE);
    Fixity fixity = expr_rows[kind].fixity;
    size_t wanted = kind == EXPR_READ                                    ? 0
                    : fixity == FIXITY_UNARY || fixity == FIXITY_POSTFIX ? 1
                                                                         : 2;
    bool folds = kind == EXPR_MIN || kind == EXPR_MAX || kind == EXPR_GCD;
    if (arguments.count < wanted || (arguments.count > wanted && !folds))
        fail_at(p, scanner_span_from(&p->scanner, name),
                "%s takes %zu argument%s, but is given %zu", quote(p, name).text, wanted,
                wanted == 1 ? "" : "s", arguments.count);
    if (kind == EXPR_READ)
        return input(p, name);
    Expr *expr = require_number(p, writable(arguments.items[0]));
    for (size_t i = wanted - 1; i < arguments.count; i++) {
        const Expr *right = i > 0 ? require_number(p, writable(arguments.items[i])) : NULL;
        expr = new_expr(p, kind, name, expr, right);
        expr->sign = name;
        if (i > 1)
            enter_level(p, name);
    }
    p->scanner.depth = depth;
    return expr;
}

// `even(a)` is `a % 2 = 0`, and `odd(a)` is `a % 2 != 0`.
static Expr *parity(Parser *p) {
    ExprKind kind = spells(p, p->scanner.token, "even") ? EXPR_EQUAL : EXPR_UNEQUAL;
    Span name = advance(p);
    Expr *operand = require_number(p, parse_bracketed(p));
    Expr *remainder = make_operation(p, EXPR_REMAINDER, name, operand, new_number(p, name, 2));
    remainder->sign = (Span){name.start, name.start};
    Expr *expr = new_expr(p, kind, name, remainder, new_number(p, name, 0));
    expr->sign = name;
    return expr;
}

unsigned constant_bit(const char *name) {
    static const char *const names[] = {"read", "input", "tt", "ff"};
    for (unsigned i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(name, names[i]) == 0)
            return 1U << i;
    return 0;
}

// ("forall" | "exists") X {[","] X} [":" type] ("." | "," | ":" | "::") expression
Expr *parse_quantified(Parser *p, ExprKind kind, Span first) {
    if (!p->in_assertion)
        fail_at(p, first, "a quantifier may stand only in an annotation or an assertion to prove");
    Scope *outer = p->scope;
    Symbol *symbol = new_local(p, expect_name(p), VARIABLE_BOUND, NULL);
    symbol->type = new_type(p, SHAPE_INTEGER, symbol->first);
    bind_variable(p, symbol);
    enter_level(p, first);
    if (at(p, T_COMMA) && second_token(p).kind == TOKEN_NAME) {
        int after = token_after(p, second_token(p)).kind;
        if (after == T_COMMA || after == T_DOT || after == T_COLON)
            advance(p);
    }
    Expr *body = NULL;
    if (at(p, TOKEN_NAME)) {
        body = parse_quantified(p, kind, first);
    } else {
        if (at(p, T_COLON) && second_token(p).kind == T_INT) {
            advance(p);
            advance(p);
        }
        if (!accept(p, T_DOT) && !accept(p, T_COMMA) && !accept(p, T_COLON) && !at(p, T_OPEN))
            fail_expecting(p, "`.`");
        accept(p, T_COLON);
        body = require_condition(p, parse_expression(p, LEVEL_QUANTIFIER));
    }
    scanner_leave(&p->scanner);
    leave_scopes(p, outer);
    Expr *expr = new_expr(p, kind, first, body, NULL);
    expr->variable = symbol->id;
    return expr;
}

// A `(` after a name may also open a block: `while x < max (x := x + 1)`.
Expr *parse_named(Parser *p) {
    Token name = p->scanner.token;
    Token next = second_token(p);
    bool has_list = next.kind == T_OPEN;
    Routine *routine = routine_named(p, name);
    ExprKind kind = EXPR_VARIABLE;
    // An assertion calls nothing, so it can hold a file's own `gcd` against the mathematical one.
    if (routine && has_list && !next.starts_line &&
        !(p->in_assertion && function_named(p, name, &kind)))
        return parse_function_call(p, routine);
    if (has_list && !next.starts_line && function_named(p, name, &kind) &&
        (!opens_commands(p, next) || doubt(p, DOUBT_CALLS)))
        return built_in(p, kind);
    if (has_list && !next.starts_line && !opens_commands(p, next) &&
        (spells(p, name, "even") || spells(p, name, "odd")))
        return parity(p);
    if (has_list && tokens_touch(name, next) && !opens_commands(p, next) &&
        !word_begins_command(word_of(p, token_after(p, next))))
        fail_on_unknown_procedure(p, name);
    if (next.kind == TOKEN_NAME && !next.starts_line) {
        Word word = word_of(p, name);
        if (word == W_CALL && routine_named(p, next)) {
            advance(p);
            return parse_function_call(p, routine_named(p, next));
        }
        if ((word == W_FORALL || word == W_EXISTS) &&
            !is_assignment_sign(token_after(p, next).kind))
            return parse_quantified(p, word == W_FORALL ? EXPR_FORALL : EXPR_EXISTS, advance(p));
    }
    if (routine && routine != p->context.routine && routine->procedure.is_function &&
        !routine->has_list)
        return parse_function_call(p, routine);
    const Meanings *meanings = p->findings.constants ? meanings_of(p, name.span) : NULL;
    if (!meanings || meanings->local || !(constant_bit(meanings->name) & p->findings.constants))
        return variable(p);
    advance(p);
    if (word_of(p, name) == W_READ)
        return input(p, name.span);
    return new_expr(p, *meanings->name == 't' ? EXPR_TRUE : EXPR_FALSE, name.span, NULL, NULL);
}
