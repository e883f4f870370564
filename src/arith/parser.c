#include "arith/parser.h"

#include <stdlib.h>

#include "source/scanner.h"
#include "support/array.h"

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
    size_t capacity; // of the program's terms
} Parser;

static Term *parse_term(Parser *parser);

// A term that begins with the next token, which is consumed.
static Term *begin_term(Parser *parser, TermKind kind) {
    Term *term = arena_allocate(&parser->program->arena, sizeof *term);
    term->kind = kind;
    term->span = scanner_advance(&parser->scanner).span;
    return term;
}

// ( t )
static Term *parse_bracketed(Parser *parser) {
    Span opener = scanner_advance(&parser->scanner).span;
    Term *term = parse_term(parser);
    scanner_close(&parser->scanner, TOKEN_CLOSE, "`)`", opener);
    return term;
}

// A term one level down from `opener`. Brackets straight round it are not a further level.
static Term *parse_nested(Parser *parser, Span opener) {
    Scanner *scanner = &parser->scanner;
    scanner_enter(scanner, opener);
    if (scanner->depth > parser->program->height)
        parser->program->height = scanner->depth;
    Term *term = scanner->token.kind == TOKEN_OPEN ? parse_bracketed(parser) : parse_term(parser);
    scanner_leave(scanner);
    return term;
}

static Term *parse_numeral(Parser *parser) {
    Term *term = begin_term(parser, TERM_NUMERAL);
    int_from_decimal(&parser->program->arena, &term->number,
                     scanner_text(&parser->scanner, term->span), span_length(term->span));
    return term;
}

// succ t | pred t | iszero t
static Term *parse_application(Parser *parser, TermKind kind) {
    Term *term = begin_term(parser, kind);
    term->t1 = parse_nested(parser, term->span);
    term->span = scanner_span_from(&parser->scanner, term->span);
    return term;
}

// if t then t else
static Term *parse_up_to_else(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Term *term = begin_term(parser, TERM_IF);
    term->t1 = parse_nested(parser, term->span);
    scanner_expect(scanner, TOKEN_THEN, "`then`");
    term->t2 = parse_nested(parser, term->span);
    scanner_expect(scanner, TOKEN_ELSE, "`else`");
    term->span = scanner_span_from(scanner, term->span);
    return term;
}

// if t then t else t
static Term *parse_if(Parser *parser) {
    Term *first = parse_up_to_else(parser);
    Term *last = first;
    while (parser->scanner.token.kind == TOKEN_IF) {
        Term *next = parse_up_to_else(parser);
        last->t3 = next;
        last = next;
    }
    last->t3 = parse_term(parser);
    first->span = scanner_span_from(&parser->scanner, first->span);
    return first;
}

static void reject_term(Scanner *scanner) {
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
static Term *parse_term(Parser *parser) {
    switch (parser->scanner.token.kind) {
    case TOKEN_TRUE:
        return begin_term(parser, TERM_TRUE);
    case TOKEN_FALSE:
        return begin_term(parser, TERM_FALSE);
    case TOKEN_NUMBER:
        return parse_numeral(parser);
    case TOKEN_SUCC:
        return parse_application(parser, TERM_SUCC);
    case TOKEN_PRED:
        return parse_application(parser, TERM_PRED);
    case TOKEN_ISZERO:
        return parse_application(parser, TERM_ISZERO);
    case TOKEN_IF:
        return parse_if(parser);
    case TOKEN_OPEN:
        return parse_nested(parser, parser->scanner.token.span);
    default:
        reject_term(&parser->scanner);
        scanner_abandon(&parser->scanner);
    }
}

// file ::= t ; … t ;    with the last `;` optional
static void parse_file(void *context) {
    Parser *parser = context;
    Scanner *scanner = &parser->scanner;
    ArithProgram *program = parser->program;
    while (scanner->token.kind != TOKEN_END_OF_INPUT) {
        if (scanner_accept(scanner, TOKEN_SEMICOLON))
            continue;
        const Term **terms = array_reserve(program->terms, &parser->capacity,
                                           program->base.item_count + 1, sizeof *terms);
        if (!terms)
            scanner_abandon(scanner);
        program->terms = terms;
        terms[program->base.item_count++] = parse_term(parser);
        if (scanner->token.kind != TOKEN_END_OF_INPUT)
            scanner_expect(scanner, TOKEN_SEMICOLON, "`;` after the term");
    }
}

ArithProgram *arith_parse(const Source *source, Diagnostics *diagnostics, bool *unfinished) {
    ArithProgram *program = calloc(1, sizeof *program);
    if (!program) {
        diagnostics->out_of_memory = true;
        return NULL;
    }
    program->base.source = source;
    Parser parser = {.program = program};
    scanner_start(&parser.scanner, source, &lexicon, diagnostics);
    bool parsed = scanner_try(&parser.scanner, &program->arena, parse_file, &parser);
    *unfinished = parser.scanner.unfinished;
    if (parsed)
        return program;
    arith_free(program);
    return NULL;
}

void arith_free(ArithProgram *program) {
    if (!program)
        return;
    free(program->terms);
    arena_free(&program->arena);
    free(program);
}
