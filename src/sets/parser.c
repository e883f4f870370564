#include "sets/language.h"

#include <stdlib.h>

#include "sets/syntax.h"

enum {
    TOKEN_IN = TOKEN_FIRST_OWN,
    TOKEN_SUBSET,
    TOKEN_UNION,
    TOKEN_INTER,
    TOKEN_MINUS,
    TOKEN_BACKSLASH,
    TOKEN_ASSIGN,
    TOKEN_EQUALS, // in no expression, but a likely mistake
    TOKEN_EMPTY,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
};

// Of the three signs for the empty set, the last two are a diameter and a letter that pass for it.
static const Spelling spellings[] = {
    {"in", TOKEN_IN},
    {"∈", TOKEN_IN},
    {"subset", TOKEN_SUBSET},
    {"⊆", TOKEN_SUBSET},
    {"union", TOKEN_UNION},
    {"∪", TOKEN_UNION},
    {"inter", TOKEN_INTER},
    {"∩", TOKEN_INTER},
    {"-", TOKEN_MINUS},
    {"\\", TOKEN_BACKSLASH},
    {":=", TOKEN_ASSIGN},
    {"≔", TOKEN_ASSIGN},
    {"=", TOKEN_EQUALS},
    {"∅", TOKEN_EMPTY},
    {"⌀", TOKEN_EMPTY},
    {"Ø", TOKEN_EMPTY},
    {"(", TOKEN_OPEN},
    {")", TOKEN_CLOSE},
    {"{", TOKEN_OPEN_BRACE},
    {"}", TOKEN_CLOSE_BRACE},
    {",", TOKEN_COMMA},
    {";", TOKEN_SEMICOLON},
    {0},
};

// Those of IMP, but for {- -}: `{-1}` is a set.
static const CommentStyle comments[] = {
    {.open = "//"},
    {.open = "#"},
    {.open = "--", .opens_line = true},
    {.open = "/*", .close = "*/"},
    {.open = "(*", .close = "*)"},
    {0},
};

static const Lexicon lexicon = {.spellings = spellings, .comments = comments};

// A syntax error or a lack of memory jumps back to scanner_try.
typedef struct Parser {
    Scanner scanner;
    Program *program;
    size_t open_brackets; // inside which a line's end means nothing
} Parser;

static SetsExpr *parse_expression(Parser *parser);

static SetsExpr *new_expr(Parser *parser, SetsKind kind) {
    SetsExpr *expr = arena_allocate(&parser->program->arena, sizeof *expr);
    expr->kind = kind;
    return expr;
}

static SetsExpr *finish(Parser *parser, SetsExpr *expr, Span start) {
    expr->span = scanner_span_from(&parser->scanner, start);
    return expr;
}

static bool at_integer(const Scanner *scanner) {
    return scanner->token.kind == TOKEN_NUMBER ||
           (scanner->token.kind == TOKEN_MINUS &&
            scanner_token_after(scanner, scanner->token).kind == TOKEN_NUMBER);
}

// z ::= digits | - digits
static Member *parse_integer(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Arena *arena = &parser->program->arena;
    bool negative = scanner_accept(scanner, TOKEN_MINUS);
    scanner_expect(scanner, TOKEN_NUMBER, "an integer");
    const char *digits = scanner_text(scanner, scanner->previous.span);
    size_t length = span_length(scanner->previous.span);
    if (negative) {
        // The sign as it was written may be `−`, or stand apart.
        char *copy = arena_copy_string(arena, digits - 1, ++length);
        copy[0] = '-';
        digits = copy;
    }
    Member *member = arena_allocate(arena, sizeof *member);
    int_from_decimal(arena, &member->z, digits, length);
    return member;
}

// { } | { z , … , z }
static SetsExpr *parse_literal(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Span opener = scanner_advance(scanner).span;
    SetsExpr *expr = new_expr(parser, SETS_LITERAL);
    const Member **place = &expr->members;
    for (bool more = scanner->token.kind != TOKEN_CLOSE_BRACE; more;
         more = scanner_accept(scanner, TOKEN_COMMA)) {
        Member *member = parse_integer(parser);
        *place = member;
        place = &member->next;
    }
    scanner_close(scanner, TOKEN_CLOSE_BRACE, "`,` or `}`", opener);
    return finish(parser, expr, opener);
}

static SetsExpr *parse_name(Parser *parser, SetsKind kind) {
    SetsExpr *expr = new_expr(parser, kind);
    expr->span = scanner_advance(&parser->scanner).span;
    if (!names_intern(&parser->program->variables, scanner_text(&parser->scanner, expr->span),
                      span_length(expr->span), &expr->variable))
        scanner_abandon(&parser->scanner);
    return expr;
}

// Names the likely mistake, if a token that cannot follow a whole expression is one.
static void reject_with_advice(Scanner *scanner) {
    Span span = scanner->token.span;
    Quoted found = scanner_quote(scanner, span);
    if (scanner->token.kind == TOKEN_EQUALS)
        scanner_fail(
            scanner, span,
            "expected an operator, found `=`; assign with `:=`, and compare with `subset`");
    else if (scanner->token.kind == TOKEN_ASSIGN)
        scanner_fail(scanner, span,
                     "expected a variable alone before %s; an assignment that is an operand needs "
                     "brackets",
                     found.text);
    else if (scanner->token.kind == TOKEN_IN)
        scanner_fail(scanner, span, "expected an integer alone before %s, as in `3 in x`",
                     found.text);
    else if (scanner->token.kind == TOKEN_SUBSET)
        scanner_fail(scanner, span,
                     "expected a set before %s, found a comparison; `in` and `subset` do not chain",
                     found.text);
}

// ( e )
static SetsExpr *parse_bracketed(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Span opener = scanner_advance(scanner).span;
    scanner_enter(scanner, opener);
    parser->open_brackets++;
    SetsExpr *expr = parse_expression(parser);
    if (scanner->token.kind != TOKEN_CLOSE)
        reject_with_advice(scanner);
    scanner_close(scanner, TOKEN_CLOSE, "`)`", opener);
    parser->open_brackets--;
    scanner_leave(scanner);
    return expr;
}

static void reject_operand(Scanner *scanner) {
    Span span = scanner->token.span;
    if (at_integer(scanner))
        scanner_fail(scanner, span,
                     "expected a set, found an integer; write `{z}` for its set, or `(z in e)`");
    scanner_expected(scanner, "a set, a variable or `(`");
}

// operand ::= x | ∅ | { … } | ( e )
static SetsExpr *parse_operand(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    switch (scanner->token.kind) {
    case TOKEN_NAME:
        return parse_name(parser, SETS_VARIABLE);
    case TOKEN_EMPTY:
        return finish(parser, new_expr(parser, SETS_LITERAL), scanner_advance(scanner).span);
    case TOKEN_OPEN_BRACE:
        return parse_literal(parser);
    case TOKEN_OPEN:
        return parse_bracketed(parser);
    }
    reject_operand(scanner);
    scanner_abandon(scanner);
}

static bool is_sum(const SetsExpr *expr) {
    return expr->kind == SETS_UNION || expr->kind == SETS_DIFFERENCE;
}

// Consumes the operator, and adds it to the spine that `left` ends if there is one.
static SetsExpr *extend_spine(Parser *parser, SetsKind kind, SetsExpr *left) {
    SetsExpr *link = new_expr(parser, kind);
    scanner_advance(&parser->scanner);
    link->left = left;
    link->first_link = link;
    if (left->first_link && is_sum(left) == is_sum(link)) {
        left->outer = link;
        link->first_link = left->first_link;
    }
    return link;
}

// product ::= operand inter … inter operand
static SetsExpr *parse_product(Parser *parser) {
    Span start = parser->scanner.token.span;
    SetsExpr *expr = parse_operand(parser);
    while (parser->scanner.token.kind == TOKEN_INTER) {
        expr = extend_spine(parser, SETS_INTER, expr);
        expr->right = parse_operand(parser);
        finish(parser, expr, start);
    }
    return expr;
}

// A line that begins with an operator continues the one before, unless it begins `-1 in …`.
static bool at_difference(const Parser *parser) {
    const Scanner *scanner = &parser->scanner;
    bool may_begin = scanner->token.starts_line && parser->open_brackets == 0;
    return scanner->token.kind == TOKEN_BACKSLASH ||
           (scanner->token.kind == TOKEN_MINUS && !(may_begin && at_integer(scanner)));
}

// sum ::= product | sum union product | sum - product
static SetsExpr *parse_sum(Parser *parser) {
    Span start = parser->scanner.token.span;
    SetsExpr *expr = parse_product(parser);
    while (parser->scanner.token.kind == TOKEN_UNION || at_difference(parser)) {
        expr = extend_spine(parser, at_difference(parser) ? SETS_DIFFERENCE : SETS_UNION, expr);
        expr->right = parse_product(parser);
        finish(parser, expr, start);
    }
    return expr;
}

// relation ::= z in sum | sum subset sum | sum
static SetsExpr *parse_relation(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Span start = scanner->token.span;
    SetsExpr *expr = NULL;
    if (at_integer(scanner)) {
        expr = new_expr(parser, SETS_IN);
        expr->members = parse_integer(parser);
        scanner_expect(scanner, TOKEN_IN, "`in` after an integer that is not in braces");
    } else {
        SetsExpr *left = parse_sum(parser);
        if (!scanner_accept(scanner, TOKEN_SUBSET))
            return left;
        expr = new_expr(parser, SETS_SUBSET);
        expr->left = left;
    }
    expr->right = parse_sum(parser);
    return finish(parser, expr, start);
}

// e ::= x := e | relation
static SetsExpr *parse_expression(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    if (scanner->token.kind != TOKEN_NAME ||
        scanner_token_after(scanner, scanner->token).kind != TOKEN_ASSIGN)
        return parse_relation(parser);
    SetsExpr *expr = parse_name(parser, SETS_ASSIGN);
    scanner_enter(scanner, scanner_advance(scanner).span);
    expr->right = parse_expression(parser);
    scanner_leave(scanner);
    return finish(parser, expr, expr->span);
}

// file ::= expressions, separated by `;` or the ends of lines
static const void *parse_item(void *context) {
    Parser *parser = context;
    Scanner *scanner = &parser->scanner;
    const SetsExpr *expr = parse_expression(parser);
    if (scanner->token.kind != TOKEN_END_OF_INPUT && !scanner->token.starts_line) {
        reject_with_advice(scanner);
        scanner_expect(scanner, TOKEN_SEMICOLON,
                       "`union`, `inter`, `-`, `subset`, `;` or the end of the line");
    }
    return expr;
}

Program *sets_parse(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                    bool *unfinished) {
    (void)dialect;
    static const ItemGrammar grammar = {&sets_language, TOKEN_SEMICOLON, parse_item};
    Parser parser = {.program = calloc(1, sizeof(Program))};
    scanner_start(&parser.scanner, source, &lexicon, diagnostics);
    return program_parse(parser.program, &grammar, &parser.scanner, &parser, unfinished);
}
