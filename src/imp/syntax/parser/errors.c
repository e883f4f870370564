// Finds the likeliest cause of a syntax error, and says it.
#include <stdio.h>
#include <string.h>

#include "imp/syntax/parser/parser.h"
#include "support/advice.h"
#include "support/suggestion.h"

static const char BANG_IS_NOT[] = "`!` means `not`; a variable's value is its name alone";

static const char *assignment_sign(const Parser *p) {
    return p->program->is_lis ? "=" : ":=";
}

void fail_at(Parser *p, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnostics_vadd(p->scanner.diagnostics, SEVERITY_ERROR, span, format, arguments);
    va_end(arguments);
    p->scanner.failed = true;
    scanner_abandon(&p->scanner);
}

Text *note_at(Parser *p, Span span) {
    text_truncate(&p->note, 0);
    p->note_span = span;
    return &p->note;
}

void fail_on_unknown_procedure(Parser *p, Token name) {
    static const char *const steps[] = {"inc", "dec", "succ", "pred", "sqr"};
    refuse_word(p, name);
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++)
        if (spells(p, name, steps[i]))
            text_append(note_at(p, name.span), "write `x + 1`, `x - 1` or `x * x`");
    if (spells(p, name, "old"))
        fail_at(p, name.span,
                "there is no `old`; name the start value in the precondition: `x = x0`");
    Suggestion suggestion = {.typed = scanner_text(&p->scanner, name.span),
                             .length = span_length(name.span)};
    for (const Routine *routine = p->routines; routine; routine = routine->next)
        suggestion_consider(&suggestion, routine->procedure.name);
    if (suggestion.best)
        fail_at(p, name.span, "unknown procedure or function %s; did you mean `%s`?",
                quote(p, name.span).text, suggestion.best);
    fail_at(p, name.span, "unknown procedure or function %s: the file does not define it",
            quote(p, name.span).text);
}

void fail_on_lis_only(Parser *p, Span span, const char *construct) {
    fail_at(p, span, "%s belongs to LIS, and this is read as IMP; use %s, or a .lis file",
            construct, option_in_advice("--lang lis"));
}

// ---- An unexpected token ------------------------------------------------------------------------

// The offset of the first `--` on the line of `span` and before it, if it may have been meant to
// open a comment; otherwise 0.
static uint32_t double_minus_before(const Parser *p, Span span) {
    const Source *source = p->scanner.source;
    uint32_t line = source->line_starts[source_position(source, span.start).line - 1];
    for (uint32_t offset = line + 1; offset <= span.start && offset < source->length; offset++)
        if (strncmp(source->text + offset - 1, " -- ", 4) == 0)
            return offset;
    return 0;
}

// Notes what may have made the text around `token` mean something else than it seems to.
static void note_surprises(Parser *p, Token token) {
    uint32_t dashes = double_minus_before(p, token.span);
    if (dashes > 0)
        text_append(note_at(p, (Span){dashes, dashes + 2}),
                    "`--` opens a comment only at the start of a line; use `//` here");
    else if (spells(p, token, "!") && is_arithmetic(p->scanner.previous.kind))
        text_append(note_at(p, token.span), BANG_IS_NOT);
    else if (token.kind == TOKEN_NAME && scanner_is_unreserved(&p->scanner, token.span))
        text_format(note_at(p, token.span), "%s is a variable here, since the file assigns to it",
                    quote(p, token.span).text);
}

static void look_for_causes(Parser *p) {
    refuse_sign(p, p->scanner.previous, p->scanner.token);
    note_surprises(p, p->scanner.token);
}

static _Noreturn void fail_plainly(Parser *p, const char *what) {
    scanner_expected(&p->scanner, what);
    scanner_abandon(&p->scanner);
}

void fail_expecting(Parser *p, const char *what) {
    look_for_causes(p);
    fail_plainly(p, what);
}

// `for` is no slip for `or`, nor a lone `Init` for `int`.
static void reject_misspelt_keyword(Parser *p, Token name, const char *what) {
    if (name.kind != TOKEN_NAME || scanner_is_unreserved(&p->scanner, name.span) ||
        word_of(p, name) == W_FOR)
        return;
    const char *keyword = scanner_nearest_keyword(&p->scanner, name.span);
    if (keyword && (strcmp(keyword, "int") != 0 || !ends_command(p, token_after(p, name))))
        fail_at(p, name.span, "expected %s, found %s; did you mean `%s`?", what,
                quote(p, name.span).text, keyword);
}

void fail_expecting_command(Parser *p) {
    Token token = p->scanner.token;
    refuse_between_commands(p, token);
    if (token.kind == T_SEMICOLON)
        fail_at(p, token.span, "expected a command, found `;`; an empty body is written `skip`");
    fail_expecting(p, "a command");
}

void expect_token(Parser *p, int kind, const char *what) {
    if (!accept(p, kind))
        fail_expecting(p, what);
}

Span expect_name(Parser *p) {
    Token token = p->scanner.token;
    if (token.kind == TOKEN_NAME)
        return advance(p);
    if (is_keyword(p, token))
        fail_at(p, token.span,
                "expected a variable, found the keyword %s; it is a name only in a file that "
                "assigns to it",
                quote(p, token.span).text);
    fail_expecting(p, "a variable");
}

void fail_expecting_separator(Parser *p) {
    static const char what[] = "`;` or a new line";
    Token token = p->scanner.token;
    look_for_causes(p);
    refuse_between_commands(p, token);
    refuse_word(p, token);
    refuse_word(p, p->scanner.previous);
    if (p->note.length == 0 && !is_assignment_sign(token_after(p, token).kind))
        reject_misspelt_keyword(p, token, what);
    if (p->scanner.previous.kind == T_MINUS && (is_atom(token.kind) || token.kind == T_OPEN))
        text_append(note_at(p, p->scanner.previous.span),
                    "`--` straight after a variable is a decrement; a difference is `x - -y`");
    else if (p->note.length == 0 && is_atom(p->scanner.previous.kind) &&
             (token.kind == T_OPEN ? !opens_commands(p, token)
                                   : token.kind == TOKEN_NAME && ends_command(p, second_token(p))))
        text_append(note_at(p, token.span), "a product needs its `*`");
    fail_plainly(p, what);
}

void fail_expecting_assignment(Parser *p) {
    Token name = p->scanner.token;
    Token next = token_after(p, name);
    Quoted variable = quote(p, name.span);
    refuse_word(p, name);
    refuse_between_commands(p, name);
    if (spells(p, next, "/="))
        fail_at(p, next.span, "`/=` means \"unequal\"; write a division as in `x %s x / 2`",
                assignment_sign(p));
    Word word = word_of(p, name);
    if (word == W_PROCEDURE || word == W_FUNCTION || word == W_PROGRAM)
        fail_at(p, name.span, "%s begins a definition, which needs a name and cannot stand here",
                variable.text);
    if (word >= W_INVARIANT && word <= W_POST)
        fail_at(p, name.span, "%s belongs in the header of a %s", variable.text,
                word >= W_PRE ? "program or procedure" : "loop, before its `do`");
    note_surprises(p, name);
    bool may_be_keyword =
        next.starts_line || next.kind == T_NOT || next.kind == T_MINUS ||
        (!is_operator(next.kind) && next.kind != T_OPEN_SQUARE && next.kind != T_POWER);
    bool is_call = next.kind == T_OPEN && tokens_touch(name, next) &&
                   token_after(p, closing_bracket(p, next, NO_TOKEN)).kind == T_SEMICOLON;
    if (may_be_keyword && !is_call)
        reject_misspelt_keyword(p, name, "a command");
    refuse_sign(p, name, next);

    char what[sizeof "`:=` after " + sizeof variable.text];
    (void)snprintf(what, sizeof what, "`%s` after %s", assignment_sign(p), variable.text);
    p->scanner.previous = name;
    p->scanner.token = after_target(p, name);
    fail_plainly(p, what);
}

static void explain_else(Parser *p) {
    if (at(p, T_ELSE) && !p->conventions.closes_ifs)
        fail_at(p, p->scanner.token.span,
                "this %s has no `if`; a branch of several commands needs brackets around it, or %s",
                quote(p, p->scanner.token.span).text, option_in_advice("--bodies greedy"));
}

void fail_on_unopened(Parser *p) {
    Span span = p->scanner.token.span;
    explain_else(p);
    if (at(p, T_DOT))
        fail_expecting(p, "a command");
    if (!ends_sequence(boundary_kind(p, p->scanner.token)))
        fail_expecting(p, "the end of the program");
    if (at(p, T_ELSE) || at(p, T_UNTIL) || word_of(p, p->scanner.token) == W_ELIF)
        fail_at(p, span, "this %s has no `%s`", quote(p, span).text,
                at(p, T_UNTIL) ? "repeat" : "if");
    fail_at(p, span, "this %s closes nothing", quote(p, span).text);
}

void expect_closing(Parser *p, int kind, const char *what, Span opener) {
    if (!at(p, kind)) {
        explain_else(p);
        look_for_causes(p);
        if (at(p, TOKEN_NAME))
            refuse_word(p, p->scanner.token);
    }
    scanner_close(&p->scanner, kind, what, opener);
}

void expect_closer(Parser *p, int kind, Span opener) {
    if (scanner_accept(&p->scanner, T_END) || scanner_accept(&p->scanner, kind))
        return;
    if (!is_closer(p->scanner.token.kind))
        text_format(note_at(p, p->conventions.first_closer),
                    "because of this %s, every `if` and `while` in the file needs its own closer",
                    quote(p, p->conventions.first_closer).text);
    scanner_close(&p->scanner, kind, kind == T_END_IF ? "`fi` or `end`" : "`done`, `od` or `end`",
                  opener);
}

// ---- The wrong sort -----------------------------------------------------------------------------

void fail_on_single_equal(Parser *p, Span sign) {
    fail_at(p, sign, "in LIS %s assigns to a variable; to compare, write `==`",
            quote(p, sign).text);
}

void fail_on_number(Parser *p, const Expr *expr) {
    if (expr->kind == EXPR_ASSIGN)
        fail_on_single_equal(p, expr->sign);
    look_for_causes(p);
    int next = p->scanner.token.kind;
    if (next == T_BECOMES)
        fail_at(p, p->scanner.token.span, "%s assigns to a variable; to compare, write `%s`",
                quote(p, p->scanner.token.span).text, p->program->is_lis ? "==" : "=");
    if (next >= TOKEN_STRAY_CHARACTER && next < TOKEN_FIRST_OWN)
        fail_plainly(p, "a comparison");
    if (spells(p, p->scanner.token, "|") && expr->kind == EXPR_NUMBER)
        text_append(note_at(p, p->scanner.token.span),
                    "`|` means `or`; that 2 divides x is written `x % 2 = 0`");
    else if (expr->span.start > 0 && scanner_text(&p->scanner, expr->span)[-1] == '!')
        text_append(note_at(p, (Span){expr->span.start - 1, expr->span.start}), BANG_IS_NOT);
    Quoted found = quote(p, expr->span);
    if (expr->kind == EXPR_VARIABLE) {
        note_surprises(p, (Token){.kind = TOKEN_NAME, .span = expr->span});
        const char *keyword = scanner_nearest_keyword(&p->scanner, expr->span);
        if (keyword && p->note.length == 0 &&
            (strcmp(keyword, "true") == 0 || strcmp(keyword, "false") == 0 ||
             strcmp(keyword, "not") == 0))
            fail_at(p, expr->span, "expected a condition, found %s; did you mean `%s`?", found.text,
                    keyword);
    }
    fail_at(p, expr->span, "expected a condition, found the number %s; compare it, as in `x != 0`",
            found.text);
}
