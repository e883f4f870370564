#include "tsets/syntax_advice.h"

#include <ctype.h>

#include "support/suggestion.h"
#include "tsets/lexicon.h"

static const struct {
    int token;
    bool anywhere; // and not only after an expression
    const char *text;
} advice[] = {
    {TOKEN_OPEN_BRACE, true,
     "a set is written with the type of its members, as in `of(int, 1, 2)` or `emptyset(int)`"},
    {TOKEN_FOREIGN_COMMENT, true, "a comment is written `(* like this *)`"},
    {TOKEN_SEMICOLON, false, "expressions are separated by `;;`, and operands by `,`"},
    {TOKEN_DOUBLE_EQUALS, false, "equality is written `=`"},
    {TOKEN_UNEQUAL, false, "write `not (a = b)`"},
    {TOKEN_AT_MOST, false, "for a <= b, write `not (b < a)`"},
    {TOKEN_GREATER, false, "for a > b, write `b < a`"},
    {TOKEN_AT_LEAST, false, "for a >= b, write `not (a < b)`"},
    {TOKEN_DIVISION, false, "the arithmetic operators are `+`, `-` and `*`"},
};

static void reject_foreign_token(Scanner *scanner, bool after_expression) {
    Token token = scanner->token;
    for (size_t i = 0; i < sizeof advice / sizeof *advice; i++)
        if (advice[i].token == token.kind && (advice[i].anywhere || after_expression))
            scanner_fail(scanner, token.span, "tsets has no %s; %s",
                         scanner_quote(scanner, token.span).text, advice[i].text);
}

void tsets_reject_before_operand(Scanner *scanner) {
    reject_foreign_token(scanner, false);
}

void tsets_reject_after_expression(Scanner *scanner) {
    Token token = scanner->token;
    reject_foreign_token(scanner, true);
    if (token.kind == TOKEN_OF(TSETS_LET) || token.kind == TOKEN_OF(TSETS_IF) ||
        token.kind == TOKEN_OF(TSETS_FUN) || token.kind == TOKEN_OF(TSETS_NOT))
        scanner_fail(scanner, token.span, "%s cannot follow an expression; %s",
                     scanner_quote(scanner, token.span).text,
                     token.starts_line ? "is `in` or `;;` missing before it?"
                                       : "as an argument it needs brackets");
}

void tsets_reject_list(Scanner *scanner, Span span) {
    scanner_fail(scanner, span, "a list stands only in `Of`, as in `Of(IntTy, Cons(1, EmptyS))`");
}

void tsets_reject_in_brackets(Scanner *scanner, Token before) {
    if (scanner->token.kind != TOKEN_COMMA || before.kind != TOKEN_NAME)
        return;
    if (tsets_is_name(scanner, before, "Cons"))
        tsets_reject_list(scanner, before.span);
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
