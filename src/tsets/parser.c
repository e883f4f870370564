#include "tsets/language.h"

#include <stdio.h>
#include <stdlib.h>

#include "support/array.h"
#include "tsets/constructors.h"
#include "tsets/forms.h"
#include "tsets/lexicon.h"
#include "tsets/scope.h"
#include "tsets/syntax_advice.h"
#include "tsets/type_parser.h"

#define FUN_EXAMPLE "fun (x : int) : int => x + 1"
#define LET_REC_EXAMPLE "let rec f (x : int) : int = e in f 1"

// A syntax error or a lack of memory jumps back to scanner_try.
typedef struct Parser {
    Scanner scanner;
    TsetsScope scope;
    TypeParser types;
    TsetsProgram *program;
    size_t loop_capacity;
    size_t recursion_capacity;
    const char *missing; // the keyword that the error is for want of, if it is
    Span missed_by;
} Parser;

static TsetsExpr *parse_operators(Parser *parser, Precedence loosest);

static TsetsExpr *parse_expression(Parser *parser) {
    return parse_operators(parser, PRECEDENCE_OR);
}

// ---- Building the tree --------------------------------------------------------------------------

static void *reserve(Parser *parser, void *items, size_t *capacity, size_t count, size_t size) {
    items = array_reserve(items, capacity, count + 1, size);
    if (!items)
        scanner_abandon(&parser->scanner);
    return items;
}

static TsetsExpr *new_expr(Parser *parser, TsetsKind kind, Span start) {
    TsetsExpr *expr = arena_allocate(&parser->program->base.arena, sizeof *expr);
    expr->kind = kind;
    expr->span = start;
    return expr;
}

static const TsetsExpr *part_of(TsetsExpr *whole, const TsetsExpr *part) {
    if (part->height >= whole->height)
        whole->height = part->height + 1;
    return part;
}

static TsetsExpr *finish(Parser *parser, TsetsExpr *expr) {
    expr->span = scanner_span_from(&parser->scanner, expr->span);
    return expr;
}

// The form whose keyword or operator is next, or else TSETS_CONSTANT.
static TsetsKind next_form(const Parser *parser) {
    int token = parser->scanner.token.kind;
    return token >= TOKEN_FIRST_FORM ? (TsetsKind)(token - TOKEN_FIRST_FORM) : TSETS_CONSTANT;
}

// The token that ends an expression inside the phrase that begins at `opener`.
static void close_with(Parser *parser, int token, const char *what, Span opener) {
    if (parser->scanner.token.kind != token)
        tsets_reject_after_expression(&parser->scanner);
    scanner_close(&parser->scanner, token, what, opener);
}

static void close_with_keyword(Parser *parser, int token, const char *keyword, Span opener) {
    char quoted[sizeof "`then`"];
    if (scanner_accept(&parser->scanner, token))
        return;
    (void)snprintf(quoted, sizeof quoted, "`%s`", keyword);
    parser->missing = keyword;
    parser->missed_by = opener;
    close_with(parser, token, quoted, opener);
}

// ---- Operations on sets -------------------------------------------------------------------------

// The bracket or the comma that an operation wants next.
static void punctuate(Parser *parser, const TsetsExpr *operation, int token, Span opener) {
    Scanner *scanner = &parser->scanner;
    const Form *form = tsets_form(operation->kind);
    int found = scanner->token.kind;
    bool miscounted = found != token && (found == TOKEN_COMMA || found == TOKEN_CLOSE);
    if (token == TOKEN_OPEN && found != TOKEN_OPEN && found != TOKEN_END_OF_INPUT)
        scanner_fail(scanner, operation->span, "`%s` takes its operands in brackets, as in `%s`",
                     form->spelling, form->example);
    else if (token == TOKEN_OPEN)
        scanner_expect(scanner, TOKEN_OPEN, "`(`");
    else if (miscounted)
        scanner_fail(scanner, scanner->token.span, "too %s operands: `%s` is written as in `%s`",
                     found == TOKEN_COMMA ? "many" : "few", form->spelling, form->example);
    else
        close_with(parser, token, token == TOKEN_COMMA ? "`,`" : "`)`", opener);
}

// , e , … , e   or   , Cons ( e , … Cons ( e , EmptyS ) … )
static const Members *parse_members(Parser *parser, TsetsExpr *of) {
    Scanner *scanner = &parser->scanner;
    TsetsExpr *last = NULL;
    size_t count = 0;
    bool is_list = false;
    bool is_ended = false;
    while (!is_ended && scanner_accept(scanner, TOKEN_COMMA)) {
        is_list |= count == 0 && (tsets_at_constructor(&parser->scope, "Cons") ||
                                  tsets_at_word(&parser->scope, "EmptyS"));
        is_ended = is_list && tsets_accept_name(scanner, "EmptyS");
        if (is_ended)
            continue;
        if (is_list && !(tsets_accept_name(scanner, "Cons") && scanner_accept(scanner, TOKEN_OPEN)))
            scanner_expected(scanner, "`Cons(` or `EmptyS`");
        TsetsExpr *member = parse_expression(parser);
        member->outer = last; // until they are counted
        last = member;
        count++;
    }
    if (is_list && !is_ended)
        scanner_expected(scanner, "`,` and the rest of the list, as in `Cons(1, EmptyS)`");
    for (size_t i = 0; is_list && i < count; i++)
        scanner_expect(scanner, TOKEN_CLOSE, "the `)` of a `Cons`");
    parser->program->has_constructors |= is_list;
    Members *members = arena_allocate(&parser->program->base.arena,
                                      sizeof *members + count * sizeof *members->items);
    members->count = count;
    while (last) {
        TsetsExpr *member = last;
        last = member->outer;
        member->outer = NULL;
        members->items[--count] = part_of(of, member);
    }
    return members;
}

// emptyset ( τ ) | singleton ( τ , e ) | of ( τ , e , … ) | minof ( e ) | union ( e , e ) | …
static TsetsExpr *parse_operation(Parser *parser, TsetsKind kind) {
    Scanner *scanner = &parser->scanner;
    TsetsExpr *expr = new_expr(parser, kind, scanner_advance(scanner).span);
    Span opener = scanner->token.span;
    punctuate(parser, expr, TOKEN_OPEN, opener);
    scanner_enter(scanner, opener);
    if (tsets_is(kind, SHAPE_ENUMERATION))
        expr->type = tsets_parse_type(&parser->types, tsets_form(kind)->example);
    if (kind == TSETS_SINGLETON)
        punctuate(parser, expr, TOKEN_COMMA, opener);
    if (kind == TSETS_OF)
        expr->members = parse_members(parser, expr);
    else if (kind != TSETS_EMPTYSET)
        expr->left = part_of(expr, parse_expression(parser));
    if (tsets_is(kind, SHAPE_BINARY) || tsets_is(kind, SHAPE_VISIT)) {
        punctuate(parser, expr, TOKEN_COMMA, opener);
        expr->right = part_of(expr, parse_expression(parser));
    }
    punctuate(parser, expr, TOKEN_CLOSE, opener);
    scanner_leave(scanner);
    return finish(parser, expr);
}

// ---- Functions, let and if ----------------------------------------------------------------------

static Slot parse_name(Parser *parser) {
    tsets_reject_as_name(&parser->scanner);
    scanner_expect(&parser->scanner, TOKEN_NAME, "a name");
    return tsets_scope_name(&parser->scope, parser->scanner.previous.span);
}

static void expect_in_header(Scanner *scanner, int token, const char *what, const char *example) {
    Token found = scanner->token;
    if (found.kind == token || found.kind == TOKEN_END_OF_INPUT)
        scanner_expect(scanner, token, what);
    else
        scanner_fail(scanner, found.span, "expected %s, found %s; write it as in `%s`", what,
                     scanner_quote(scanner, found.span).text, example);
}

// ( x : τ ) : τ
static void parse_header(Parser *parser, Lambda *lambda, const char *example) {
    Scanner *scanner = &parser->scanner;
    expect_in_header(scanner, TOKEN_OPEN, "`(` and a parameter with its type", example);
    lambda->parameter = parse_name(parser);
    expect_in_header(scanner, TOKEN_COLON, "`:` and the parameter's type", example);
    lambda->arrow.from = tsets_parse_type(&parser->types, example);
    if (scanner->token.kind != TOKEN_COMMA)
        expect_in_header(scanner, TOKEN_CLOSE, "`)`", example);
    if (scanner->token.kind == TOKEN_COMMA || scanner->token.kind == TOKEN_OPEN)
        scanner_fail(scanner, scanner->token.span,
                     "a function has one parameter; for another, return a function, as in "
                     "`fun (x : int) : int -> int => fun (y : int) : int => x + y`");
    expect_in_header(scanner, TOKEN_COLON, "`:` and the result's type", example);
    lambda->arrow.to = tsets_parse_type(&parser->types, example);
    lambda->type = tsets_function_type(&parser->types, lambda->arrow);
}

// header => e, or in a `let rec`, header = e
static TsetsExpr *parse_function(Parser *parser, Lambda *lambda, Span start) {
    TsetsExpr *expr = new_expr(parser, TSETS_FUN, start);
    expr->lambda = lambda;
    lambda->phrase = expr;
    parse_header(parser, lambda, lambda->loop ? LET_REC_EXAMPLE : FUN_EXAMPLE);
    if (lambda->loop)
        expect_in_header(&parser->scanner, TOKEN_OF(TSETS_EQUAL), "`=`", LET_REC_EXAMPLE);
    else
        expect_in_header(&parser->scanner, TOKEN_DOUBLE_ARROW, "`=>`", FUN_EXAMPLE);
    tsets_scope_enter(&parser->scope, lambda);
    lambda->body = part_of(expr, parse_expression(parser));
    tsets_scope_leave(&parser->scope);
    return finish(parser, expr);
}

static Lambda *new_lambda(Parser *parser) {
    return arena_allocate(&parser->program->base.arena, sizeof(Lambda));
}

// What follows `let rec f`.
static TsetsExpr *parse_recursion(Parser *parser, const TsetsExpr *let) {
    TsetsProgram *program = parser->program;
    size_t index = program->base.loop_count;
    program->base.loops =
        reserve(parser, program->base.loops, &parser->loop_capacity, index, sizeof(Loop));
    program->recursions = reserve(parser, program->recursions, &parser->recursion_capacity, index,
                                  sizeof *program->recursions);
    Lambda *lambda = new_lambda(parser);
    lambda->self = let->name;
    lambda->loop = ++program->base.loop_count;
    program->recursions[index] = lambda;
    Span header = scanner_span_from(&parser->scanner, let->span);
    TsetsExpr *function = parse_function(parser, lambda, let->span);
    program->base.loops[index] = (Loop){"let rec", function->span, header, program->base.item_count,
                                        .parameter = program->names.spellings[lambda->parameter]};
    return function;
}

// let x = e in | let rec f header = e in
static TsetsExpr *parse_let(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Span keyword = scanner_advance(scanner).span;
    bool recursive = scanner_accept(scanner, TOKEN_REC);
    TsetsExpr *let = new_expr(parser, recursive ? TSETS_LET_REC : TSETS_LET, keyword);
    let->name = parse_name(parser);
    if (!recursive && (scanner->token.kind == TOKEN_OPEN || scanner->token.kind == TOKEN_NAME))
        scanner_fail(scanner, scanner->token.span,
                     "`let` takes no parameter; write `let f = " FUN_EXAMPLE "`, or use `let rec`");
    if (!recursive)
        expect_in_header(scanner, TOKEN_OF(TSETS_EQUAL), "`=`", "let x = 1 in x + x");
    let->left = part_of(let, recursive ? parse_recursion(parser, let) : parse_expression(parser));
    if (scanner->token.kind == TOKEN_SEPARATOR)
        scanner_fail(scanner, scanner->token.span,
                     "expected `in`, found `;;`; a name lasts only for the expression after `in`");
    close_with_keyword(parser, TOKEN_IN, "in", keyword);
    tsets_scope_bind(&parser->scope, let->name);
    return let;
}

// if e then e else
static TsetsExpr *parse_if(Parser *parser) {
    TsetsExpr *expr = new_expr(parser, TSETS_IF, scanner_advance(&parser->scanner).span);
    expr->guard = part_of(expr, parse_expression(parser));
    close_with_keyword(parser, TOKEN_THEN, "then", expr->span);
    expr->left = part_of(expr, parse_expression(parser));
    close_with_keyword(parser, TOKEN_ELSE, "else", expr->span);
    return expr;
}

// Any number of `let … in` and `if … else`, and then the expression that ends them all.
static TsetsExpr *parse_lets_and_ifs(Parser *parser) {
    TsetsExpr *last = NULL;
    while (tsets_is(next_form(parser), SHAPE_TAILED)) {
        TsetsExpr *link = next_form(parser) == TSETS_IF ? parse_if(parser) : parse_let(parser);
        link->outer = last;
        last = link;
    }
    TsetsExpr *expr = parse_expression(parser);
    for (; last; last = last->outer) {
        last->right = part_of(last, expr);
        expr = finish(parser, last);
        if (last->kind != TSETS_IF)
            tsets_scope_unbind(&parser->scope, last->name);
    }
    return expr;
}

// ---- Operators ----------------------------------------------------------------------------------

// ( e )
static TsetsExpr *parse_bracketed(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Token before = scanner->previous;
    Span opener = scanner_advance(scanner).span;
    scanner_enter(scanner, opener);
    TsetsExpr *expr = parse_expression(parser);
    tsets_reject_in_brackets(scanner, before);
    close_with(parser, TOKEN_CLOSE, "`)`", opener);
    scanner_leave(scanner);
    return expr;
}

static bool at_literal(const Parser *parser) {
    int token = parser->scanner.token.kind;
    return token == TOKEN_NUMBER || token == TOKEN_STRING || token == TOKEN_TRUE ||
           token == TOKEN_FALSE;
}

static bool at_atom(const Parser *parser) {
    int token = parser->scanner.token.kind;
    return token == TOKEN_NAME || token == TOKEN_OPEN || at_literal(parser) ||
           tsets_is_operation(next_form(parser));
}

// atom ::= literal | x | ( e ) | operation
static TsetsExpr *parse_atom(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    if (!at_atom(parser)) {
        tsets_reject_before_operand(scanner);
        scanner_expected(scanner, "an expression");
    }
    if (scanner->token.kind == TOKEN_OPEN)
        return parse_bracketed(parser);
    if (tsets_is_operation(next_form(parser)))
        return parse_operation(parser, next_form(parser));
    TsetsKind constructor = tsets_next_constructor(&parser->scope);
    parser->program->has_constructors |= constructor != TSETS_CONSTANT;
    if (constructor != TSETS_CONSTANT)
        return parse_operation(parser, constructor);
    if (parser->program->has_constructors)
        tsets_read_beside_constructors(&parser->scope);
    TsetsExpr *expr =
        new_expr(parser, at_literal(parser) ? TSETS_CONSTANT : TSETS_VARIABLE, scanner->token.span);
    if (expr->kind == TSETS_CONSTANT) {
        expr->constant = tsets_read_literal(scanner, &parser->program->base.arena);
    } else {
        expr->name = parse_name(parser);
        tsets_scope_resolve(&parser->scope, expr);
    }
    return expr;
}

// - e | not e
static TsetsExpr *parse_prefixed(Parser *parser, TsetsKind kind) {
    TsetsExpr *expr = new_expr(parser, kind, scanner_advance(&parser->scanner).span);
    expr->left = part_of(expr, parse_operators(parser, tsets_form(kind)->precedence));
    return finish(parser, expr);
}

// operand ::= atom | - e | not e | fun header => e | let … | if …
static TsetsExpr *parse_operand(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    TsetsKind kind = next_form(parser) == TSETS_SUBTRACT ? TSETS_NEGATE : next_form(parser);
    if (kind != TSETS_FUN && !tsets_is(kind, SHAPE_TAILED) && !tsets_is(kind, SHAPE_PREFIX))
        return parse_atom(parser);
    scanner_enter(scanner, scanner->token.span);
    TsetsExpr *expr = NULL;
    if (kind == TSETS_FUN)
        expr = parse_function(parser, new_lambda(parser), scanner_advance(scanner).span);
    else
        expr = tsets_is(kind, SHAPE_TAILED) ? parse_lets_and_ifs(parser)
                                            : parse_prefixed(parser, kind);
    scanner_leave(scanner);
    return expr;
}

static bool is_comparison(TsetsKind kind) {
    return tsets_form(kind)->precedence == PRECEDENCE_COMPARISON;
}

// Operands joined by application and by operators no looser than `loosest`, all to the left.
static TsetsExpr *parse_operators(Parser *parser, Precedence loosest) {
    Scanner *scanner = &parser->scanner;
    Span start = scanner->token.span;
    TsetsExpr *expr = parse_operand(parser);
    for (const TsetsExpr *first = NULL;;) {
        TsetsKind kind = at_atom(parser) ? TSETS_APPLY : next_form(parser);
        Precedence precedence = tsets_form(kind)->precedence;
        if (!tsets_is(kind, SHAPE_INFIX) || precedence < loosest)
            return expr;
        if (first && is_comparison(expr->kind) && is_comparison(kind))
            scanner_fail(scanner, scanner->token.span,
                         "comparisons do not chain; join them with `&&`, or add brackets");
        TsetsExpr *link = new_expr(parser, kind, start);
        expr->outer = first ? link : NULL;
        link->first_link = first = first ? first : link;
        link->left = part_of(link, expr);
        if (kind != TSETS_APPLY)
            scanner_advance(scanner);
        link->right = part_of(link, kind == TSETS_APPLY ? parse_atom(parser)
                                                        : parse_operators(parser, precedence + 1));
        expr = finish(parser, link);
    }
}

// ---- Files --------------------------------------------------------------------------------------

// file ::= expressions, separated by `;;`
static const void *parse_item(void *context) {
    Parser *parser = context;
    Scanner *scanner = &parser->scanner;
    const TsetsExpr *expr = parse_expression(parser);
    tsets_reject_after_expression(scanner);
    if (scanner->token.kind != TOKEN_END_OF_INPUT)
        scanner_expect(scanner, TOKEN_SEPARATOR, "an operator, `;;` or the end of the input");
    return expr;
}

Program *tsets_parse(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                     bool *unfinished) {
    static const ItemGrammar grammar = {&tsets_language, TOKEN_SEPARATOR, parse_item};
    TsetsProgram *empty = calloc(1, sizeof *empty);
    Parser parser = {.program = empty};
    parser.scope =
        (TsetsScope){empty, &parser.scanner, .body = &parser.scope.top, .start = dialect.start};
    parser.types = (TypeParser){empty, .scanner = &parser.scanner};
    scanner_start(&parser.scanner, source, tsets_lexicon(), diagnostics);
    Program *program =
        program_parse((Program *)empty, &grammar, &parser.scanner, &parser, unfinished);
    tsets_scope_free(&parser.scope);
    tsets_type_parser_free(&parser.types);
    if (!program && parser.missing)
        tsets_note_misspelling(&parser.scanner, parser.missed_by, parser.missing);
    return program;
}

void tsets_free(Program *base) {
    TsetsProgram *program = (TsetsProgram *)base;
    if (!program)
        return;
    free(program->recursions);
    free(program->arrows);
    names_free(&program->names);
    program_free(base);
}
