#include "arith/language.h"

#include <stdlib.h>

#include "arith/syntax.h"

enum {
    TOKEN_TRUE = TOKEN_FIRST_OWN,
    TOKEN_FALSE,
    TOKEN_SUCC,
    TOKEN_PRED,
    TOKEN_ISZERO,
    TOKEN_IF,
    TOKEN_THEN,
    TOKEN_ELSE,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_SEMICOLON,
};

static const Spelling spellings[] = {
    {"true", TOKEN_TRUE},     {"false", TOKEN_FALSE}, {"succ", TOKEN_SUCC},   {"pred", TOKEN_PRED},
    {"iszero", TOKEN_ISZERO}, {"if", TOKEN_IF},       {"then", TOKEN_THEN},   {"else", TOKEN_ELSE},
    {"(", TOKEN_OPEN},        {")", TOKEN_CLOSE},     {";", TOKEN_SEMICOLON}, {0},
};

static const CommentStyle comments[] = {
    {.open = "/*", .close = "*/", .nests = true},
    {.open = "//"},
    {0},
};

static const Lexicon lexicon = {spellings, comments, .any_case = true};

// A syntax error or a lack of memory jumps back to scanner_try.
typedef struct Parser {
    Scanner scanner;
    ArithProgram *program;
} Parser;

static ArithExpr *parse_expr(Parser *parser);

// A term that begins with the next token, which is consumed.
static ArithExpr *begin_expr(Parser *parser, ArithKind kind) {
    ArithExpr *expr = arena_allocate(&parser->program->base.arena, sizeof *expr);
    expr->kind = kind;
    expr->span = scanner_advance(&parser->scanner).span;
    return expr;
}

// ( t )
static ArithExpr *parse_bracketed(Parser *parser) {
    Span opener = scanner_advance(&parser->scanner).span;
    ArithExpr *expr = parse_expr(parser);
    scanner_close(&parser->scanner, TOKEN_CLOSE, "`)`", opener);
    return expr;
}

// A term one level down from `opener`. Brackets straight round it are not a further level.
static ArithExpr *parse_nested(Parser *parser, Span opener) {
    Scanner *scanner = &parser->scanner;
    scanner_enter(scanner, opener);
    if (scanner->depth > parser->program->height)
        parser->program->height = scanner->depth;
    ArithExpr *expr =
        scanner->token.kind == TOKEN_OPEN ? parse_bracketed(parser) : parse_expr(parser);
    scanner_leave(scanner);
    return expr;
}

static ArithExpr *parse_numeral(Parser *parser) {
    ArithExpr *expr = begin_expr(parser, ARITH_NUMERAL);
    int_from_decimal(&parser->program->base.arena, &expr->number,
                     scanner_text(&parser->scanner, expr->span), span_length(expr->span));
    return expr;
}

// succ t | pred t | iszero t
static ArithExpr *parse_application(Parser *parser, ArithKind kind) {
    ArithExpr *expr = begin_expr(parser, kind);
    expr->t1 = parse_nested(parser, expr->span);
    expr->span = scanner_span_from(&parser->scanner, expr->span);
    return expr;
}

// if t then t else
static ArithExpr *parse_up_to_else(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    ArithExpr *expr = begin_expr(parser, ARITH_IF);
    expr->t1 = parse_nested(parser, expr->span);
    scanner_expect(scanner, TOKEN_THEN, "`then`");
    expr->t2 = parse_nested(parser, expr->span);
    scanner_expect(scanner, TOKEN_ELSE, "`else`");
    expr->span = scanner_span_from(scanner, expr->span);
    return expr;
}

// if t then t else t
static ArithExpr *parse_if(Parser *parser) {
    ArithExpr *first = parse_up_to_else(parser);
    ArithExpr *last = first;
    while (parser->scanner.token.kind == TOKEN_IF) {
        ArithExpr *next = parse_up_to_else(parser);
        last->t3 = next;
        last = next;
    }
    last->t3 = parse_expr(parser);
    first->span = scanner_span_from(&parser->scanner, first->span);
    return first;
}

static void reject_expr(Scanner *scanner) {
    Token token = scanner->token;
    const char *keyword =
        token.kind == TOKEN_NAME ? scanner_nearest_keyword(scanner, token.span) : NULL;
    if (keyword)
        scanner_fail(scanner, token.span, "expected a term, found %s; did you mean `%s`?",
                     scanner_quote(scanner, token.span).text, keyword);
    else if (token.kind == TOKEN_NAME)
        scanner_fail(scanner, token.span, "expected a term, found %s; arith has no variables",
                     scanner_quote(scanner, token.span).text);
    else
        scanner_expected(scanner, "a term");
}

// t ::= true | false | n | succ t | pred t | iszero t | if t then t else t | ( t )
static ArithExpr *parse_expr(Parser *parser) {
    switch (parser->scanner.token.kind) {
    case TOKEN_TRUE:
        return begin_expr(parser, ARITH_TRUE);
    case TOKEN_FALSE:
        return begin_expr(parser, ARITH_FALSE);
    case TOKEN_NUMBER:
        return parse_numeral(parser);
    case TOKEN_SUCC:
        return parse_application(parser, ARITH_SUCC);
    case TOKEN_PRED:
        return parse_application(parser, ARITH_PRED);
    case TOKEN_ISZERO:
        return parse_application(parser, ARITH_ISZERO);
    case TOKEN_IF:
        return parse_if(parser);
    case TOKEN_OPEN:
        return parse_nested(parser, parser->scanner.token.span);
    }
    reject_expr(&parser->scanner);
    scanner_abandon(&parser->scanner);
}

// file ::= t ; … t ;    with the last `;` optional
static const void *parse_item(void *context) {
    Parser *parser = context;
    const ArithExpr *expr = parse_expr(parser);
    if (parser->scanner.token.kind != TOKEN_END_OF_INPUT)
        scanner_expect(&parser->scanner, TOKEN_SEMICOLON, "`;` after the term");
    return expr;
}

Program *arith_parse(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                     bool *unfinished) {
    (void)dialect;
    static const ItemGrammar grammar = {&arith_language, TOKEN_SEMICOLON, parse_item};
    Parser parser = {.program = calloc(1, sizeof(ArithProgram))};
    scanner_start(&parser.scanner, source, &lexicon, diagnostics);
    return program_parse((Program *)parser.program, &grammar, &parser.scanner, &parser, unfinished);
}
