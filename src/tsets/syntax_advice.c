#include "tsets/syntax_advice.h"

#include <ctype.h>

#include "support/suggestion.h"
#include "tsets/lexicon.h"

static const char *advice_anywhere(int token) {
    switch (token) {
    case TOKEN_OPEN_BRACE:
        return "a set is written with the type of its members, as in `of(int, 1, 2)` or "
               "`emptyset(int)`";
    case TOKEN_FOREIGN_COMMENT:
        return "a comment is written `(* like this *)`";
    default:
        return NULL;
    }
}

static const char *advice_after_expression(int token) {
    switch (token) {
    case TOKEN_SEMICOLON:
        return "expressions are separated by `;;`, and operands by `,`";
    case TOKEN_DOUBLE_EQUALS:
        return "equality is written `=`";
    case TOKEN_UNEQUAL:
        return "write `not (a = b)`";
    case TOKEN_AT_MOST:
        return "for a <= b, write `not (b < a)`";
    case TOKEN_GREATER:
        return "for a > b, write `b < a`";
    case TOKEN_AT_LEAST:
        return "for a >= b, write `not (a < b)`";
    case TOKEN_DIVISION:
        return "the arithmetic operators are `+`, `-` and `*`";
    default:
        return advice_anywhere(token);
    }
}

static void reject(Scanner *scanner, const char *advice) {
    Span span = scanner->token.span;
    if (advice)
        scanner_fail(scanner, span, "tsets has no %s; %s", scanner_quote(scanner, span).text,
                     advice);
}

void tsets_reject_before_operand(Scanner *scanner) {
    reject(scanner, advice_anywhere(scanner->token.kind));
}

void tsets_reject_after_expression(Scanner *scanner) {
    Token token = scanner->token;
    reject(scanner, advice_after_expression(token.kind));
    if (token.kind == TOKEN_OF(TSETS_LET) || token.kind == TOKEN_OF(TSETS_IF) ||
        token.kind == TOKEN_OF(TSETS_FUN) || token.kind == TOKEN_OF(TSETS_NOT))
        scanner_fail(scanner, token.span, "%s cannot follow an expression; %s",
                     scanner_quote(scanner, token.span).text,
                     token.starts_line ? "is `in` or `;;` missing before it?"
                                       : "as an argument it needs brackets");
}

void tsets_reject_in_brackets(Scanner *scanner, Token before) {
    if (scanner->token.kind != TOKEN_COMMA || before.kind != TOKEN_NAME)
        return;
    Quoted name = scanner_quote(scanner, before.span);
    const char *keyword = scanner_nearest_keyword(scanner, before.span);
    if (keyword && span_length(before.span) > 2)
        scanner_fail(scanner, before.span, "%s is no operation of tsets; did you mean `%s`?",
                     name.text, keyword);
    scanner_fail(scanner, scanner->token.span,
                 "%s takes one argument at a time; write `f a b`, not `f(a, b)`", name.text);
}

void tsets_reject_as_name(Scanner *scanner) {
    Token token = scanner->token;
    if (token.kind >= TOKEN_FIRST_OWN && isalpha((unsigned char)*scanner_text(scanner, token.span)))
        scanner_fail(scanner, token.span, "%s is a keyword, so it cannot name a variable",
                     scanner_quote(scanner, token.span).text);
}

void tsets_note_misspelling(const Scanner *scanner, Span opener, const char *keyword) {
    Scanner again = *scanner;
    again.failed = false;
    for (Token token = scanner_token_after(&again, (Token){.span = opener});
         token.kind != TOKEN_END_OF_INPUT && token.span.start < scanner->previous.span.end;
         token = scanner_token_after(&again, token)) {
        Suggestion suggestion = {.typed = scanner_text(scanner, token.span),
                                 .length = span_length(token.span)};
        if (token.kind != TOKEN_NAME || tsets_core_named(scanner, token) != CORE_NONE ||
            tolower((unsigned char)*suggestion.typed) != *keyword)
            continue;
        suggestion_consider(&suggestion, keyword);
        if (suggestion.best && (suggestion.length > 2 || suggestion.distance == 0)) {
            diagnostics_add(scanner->diagnostics, SEVERITY_NOTE, token.span,
                            "did you mean `%s` here?", keyword);
            return;
        }
    }
}
