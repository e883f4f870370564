#include "tsets/type_parser.h"

#include <inttypes.h>
#include <stdio.h>

#include "support/array.h"
#include "support/suggestion.h"
#include "tsets/forms.h"
#include "tsets/lexicon.h"

Type tsets_function_type(TypeParser *parser, Arrow arrow) {
    char key[4 * sizeof "ffffffff"];
    int length = snprintf(key, sizeof key, "%" PRIx32 " %" PRIx32 " %" PRIx32 " %" PRIx32,
                          arrow.from.core, arrow.from.sets, arrow.to.core, arrow.to.sets);
    Arrow *arrows = array_reserve(parser->program->arrows, &parser->capacity,
                                  parser->arrows.count + 1, sizeof *arrows);
    if (arrows)
        parser->program->arrows = arrows;
    Slot number = 0;
    if (!arrows || !names_intern(&parser->arrows, key, (size_t)length, &number))
        scanner_abandon(parser->scanner);
    arrows[number] = arrow;
    return (Type){CORE_FIRST_ARROW + number, 0};
}

static void reject_type(Scanner *scanner, const char *example) {
    Token token = scanner->token;
    Quoted found = scanner_quote(scanner, token.span);
    Suggestion suggestion = {.typed = scanner_text(scanner, token.span),
                             .length = span_length(token.span)};
    suggestion_consider(&suggestion, "int");
    suggestion_consider(&suggestion, "bool");
    suggestion_consider(&suggestion, "string");
    suggestion_consider(&suggestion, "IntTy");
    suggestion_consider(&suggestion, "BoolTy");
    suggestion_consider(&suggestion, "StrTy");
    if (token.kind == TOKEN_NAME && suggestion.best)
        scanner_fail(scanner, token.span, "expected a type, found %s; did you mean `%s`?",
                     found.text, suggestion.best);
    if (tsets_accept_name(scanner, "set"))
        scanner_fail(scanner, token.span, "`set` follows the type of its members, as in `int set`");
    if (scanner->previous.kind == TOKEN_ARROW && token.kind != TOKEN_END_OF_INPUT)
        scanner_fail(scanner, token.span,
                     "expected a type after `->`, found %s; the body of a `fun` follows `=>`",
                     found.text);
    char what[160];
    (void)snprintf(what, sizeof what, "a type (int, bool, string, t set or t -> t), as in `%s`",
                   example);
    scanner_expected(scanner, what);
}

// simple ::= int | bool | string | ( τ ) | simple set
static Type parse_simple(TypeParser *parser, const char *example) {
    Scanner *scanner = parser->scanner;
    Type type = {tsets_core_named(scanner, scanner->token), 0};
    if (type.core == CORE_NONE && scanner->token.kind != TOKEN_OPEN)
        reject_type(scanner, example);
    parser->program->has_constructors |=
        type.core != CORE_NONE &&
        tsets_is_name(scanner, scanner->token, tsets_core_spelling(type.core, true));
    Span first = scanner_advance(scanner).span;
    if (type.core == CORE_NONE) {
        scanner_enter(scanner, first);
        type = tsets_parse_type(parser, example);
        scanner_close(scanner, TOKEN_CLOSE, "`set`, `->` or `)`", first);
        scanner_leave(scanner);
    }
    // This is what bounds the nesting of values.
    while (tsets_accept_name(scanner, "set"))
        if (++type.sets > MAX_NESTING)
            scanner_fail(scanner, scanner->previous.span,
                         "the nesting here is deeper than the limit of %d levels", MAX_NESTING);
    return type;
}

// τ ::= simple | simple -> τ
Type tsets_parse_type(TypeParser *parser, const char *example) {
    Type from = parse_simple(parser, example);
    if (!scanner_accept(parser->scanner, TOKEN_ARROW))
        return from;
    scanner_enter(parser->scanner, parser->scanner->previous.span);
    Type to = tsets_parse_type(parser, example);
    scanner_leave(parser->scanner);
    return tsets_function_type(parser, (Arrow){from, to});
}

void tsets_type_parser_free(TypeParser *parser) {
    names_free(&parser->arrows);
}
