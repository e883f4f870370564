// Finds the likeliest cause of a syntax error, and says it.
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "imp/syntax/parser/parser.h"

static const char *language_name(const Parser *p) {
    return p->program->is_lis ? "LIS" : "IMP";
}

static const char *assignment_sign(const Parser *p) {
    return p->program->is_lis ? "=" : ":=";
}

static Quoted quote(const Parser *p, Span span) {
    return scanner_quote(&p->scanner, span);
}

static bool spells(const Parser *p, Span span, const char *text) {
    return strlen(text) == span_length(span) &&
           strncasecmp(text, scanner_text(&p->scanner, span), span_length(span)) == 0;
}

void fail_at(Parser *p, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnostics_vadd(p->scanner.diagnostics, SEVERITY_ERROR, span, format, arguments);
    va_end(arguments);
    p->scanner.failed = true;
    scanner_abandon(&p->scanner);
}

// Returns the note to write in, which will follow the error.
static Text *note_at(Parser *p, Span span) {
    text_truncate(&p->note, 0);
    p->note_span = span;
    return &p->note;
}

// ---- What the language lacks --------------------------------------------------------------------

static const char PROCEDURES[] = "procedures or functions";

// These are no keywords: each is a variable wherever a variable can stand.
static const struct {
    const char *spellings[8];
    const char *construct;
    const char *advice;
} FOREIGN_KEYWORDS[] = {
    {{"print", "println", "printf", "write", "writeln", "output"},
     "output",
     "; the result of a program is its final state"},
    {{"read", "readln", "input", "scanf"},
     "input",
     "; give start values after the file, as in x=5"},
    {{"for", "foreach"}, "`for` loop", "; write it with `while`"},
    {{"proc", "procedure", "function", "func", "fun", "def", "call", "return"}, PROCEDURES, ""},
    {{"break", "continue", "goto", "exit"}, "jumps", "; a loop ends only by its condition"},
    {{"elif", "elsif", "elseif"}, "such keyword", "; write `else if`"},
    {{"switch", "match"}, "such command", "; write a chain of `else if`"},
    {{"var", "let", "local", "const", "bool", "newvar"},
     "such declaration",
     "; variables are integers, and need none"},
    {{"array"}, "arrays", ""},
    {{"assert", "assume", "invariant"}, "assertions", ""},
    {{"try", "throw", "raise", "catch"}, "exceptions", ""},
};

static void reject_foreign_keyword(Parser *p, Token name) {
    if (name.kind != TOKEN_NAME || is_assignment_sign(token_after(p, name).kind))
        return;
    if (!p->program->is_lis && spells(p, name.span, "case"))
        fail_on_lis_only(p, name.span, "`case`");
    for (size_t i = 0; i < sizeof FOREIGN_KEYWORDS / sizeof *FOREIGN_KEYWORDS; i++)
        for (size_t j = 0;
             j < sizeof FOREIGN_KEYWORDS->spellings / sizeof *FOREIGN_KEYWORDS->spellings; j++)
            if (FOREIGN_KEYWORDS[i].spellings[j] &&
                spells(p, name.span, FOREIGN_KEYWORDS[i].spellings[j]))
                fail_at(p, name.span, "found %s, but %s has no %s%s", quote(p, name.span).text,
                        language_name(p), FOREIGN_KEYWORDS[i].construct,
                        FOREIGN_KEYWORDS[i].advice);
}

// Fails if `token`, which follows `before`, shows a construct of some other language.
static void reject_foreign(Parser *p, Token before, Token token) {
    const char *name = language_name(p);
    Quoted found = quote(p, token.span);
    if (token.kind == T_SUBSCRIPT)
        fail_at(p, token.span, "found `[`, but %s has no arrays; group with `( )`", name);
    if (token.kind == T_POWER)
        fail_at(p, token.span, "found %s, but %s has no powers; multiply, in a loop if need be",
                found.text, name);
    if (token.kind == T_COMPOUND_ASSIGNMENT)
        fail_at(p, token.span,
                "found %s, but %s has no compound assignment; write it as in `x %s x + 1`",
                found.text, name, assignment_sign(p));
    if (token.kind == T_INCREMENT && token_after(p, token).kind == TOKEN_NAME)
        fail_at(p, token.span, "found %s, but %s has no prefix increment%s", found.text, name,
                p->program->is_lis ? "; `x++` yields the new value" : "");
    if (token.kind == T_ARROW)
        fail_at(p, token.span, "found %s; \"greater or equal\" is written `>=`", found.text);
    if (token.kind == TOKEN_STRAY_CHARACTER && *scanner_text(&p->scanner, token.span) == '"')
        fail_at(p, token.span, "found `\"`, but %s has no strings", name);
    if (token.kind == T_OPEN && before.kind == TOKEN_NAME && tokens_touch(before, token)) {
        reject_foreign_keyword(p, before);
        fail_at(p, before.span, "found a call of %s, but %s has no %s", quote(p, before.span).text,
                name, PROCEDURES);
    }
}

void fail_on_lis_only(Parser *p, Span span, const char *construct) {
    fail_at(p, span, "%s belongs to LIS, and this is read as IMP; use --lang lis, or a .lis file",
            construct);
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
    else if (token.kind == TOKEN_NAME && scanner_is_unreserved(&p->scanner, token.span))
        text_format(note_at(p, token.span), "%s is a variable here, since the file assigns to it",
                    quote(p, token.span).text);
}

static void look_for_causes(Parser *p) {
    reject_foreign(p, p->scanner.previous, p->scanner.token);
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

static void reject_misspelt_keyword(Parser *p, Token name, const char *what) {
    if (name.kind != TOKEN_NAME || scanner_is_unreserved(&p->scanner, name.span))
        return;
    const char *keyword = scanner_nearest_keyword(&p->scanner, name.span);
    if (keyword)
        fail_at(p, name.span, "expected %s, found %s; did you mean `%s`?", what,
                quote(p, name.span).text, keyword);
}

void fail_expecting_command(Parser *p) {
    Token token = p->scanner.token;
    bool begins_command = p->scanner.previous.span.end == 0 || token.starts_line ||
                          p->scanner.previous.kind == T_SEMICOLON;
    if (token.kind == T_DO && begins_command)
        fail_at(p, token.span,
                "expected a command, found %s; %s has no `do … while`, but has `repeat … until`",
                quote(p, token.span).text, language_name(p));
    if (token.kind == T_SEMICOLON)
        fail_at(p, token.span, "expected a command, found `;`; an empty body is written `skip`");
    fail_expecting(p, "a command");
}

void fail_expecting_variable(Parser *p) {
    Token token = p->scanner.token;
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
    reject_foreign_keyword(p, p->scanner.previous);
    reject_foreign_keyword(p, token);
    if (p->note.length == 0 && !is_assignment_sign(token_after(p, token).kind))
        reject_misspelt_keyword(p, token, what);
    if (p->scanner.previous.kind == T_MINUS && (is_atom(token.kind) || token.kind == T_OPEN))
        text_append(note_at(p, p->scanner.previous.span),
                    "`--` straight after a variable is a decrement; a difference is `x - -y`");
    fail_plainly(p, what);
}

void fail_expecting_assignment(Parser *p) {
    Token name = p->scanner.token;
    Token next = token_after(p, name);
    Quoted variable = quote(p, name.span);
    bool is_step = next.kind == T_INCREMENT || starts_double_minus(p, next);
    if (is_step && !next.starts_line) {
        bool up = next.kind == T_INCREMENT;
        Span step = {name.span.start, (up ? next : token_after(p, next)).span.end};
        fail_at(p, step, "expected a command, found %s%s; write an assignment, as in `x %s x %s 1`",
                quote(p, step).text, p->program->is_lis ? ", which is an expression" : "",
                assignment_sign(p), up ? "+" : "-");
    }
    reject_foreign_keyword(p, name);
    note_surprises(p, name);
    bool may_be_keyword =
        next.starts_line || next.kind == T_NOT || next.kind == T_MINUS ||
        (!is_operator(next.kind) && next.kind != T_INCREMENT && !is_foreign(next.kind));
    if (may_be_keyword)
        reject_misspelt_keyword(p, name, "a command");
    reject_foreign(p, name, next);

    char what[sizeof "`:=` after " + sizeof variable.text];
    (void)snprintf(what, sizeof what, "`%s` after %s", assignment_sign(p), variable.text);
    scanner_advance(&p->scanner);
    fail_plainly(p, what);
}

static void explain_else(Parser *p) {
    if (at(p, T_ELSE) && !p->conventions.closers)
        fail_at(p, p->scanner.token.span,
                "this %s has no `if`; a branch of several commands needs brackets around it",
                quote(p, p->scanner.token.span).text);
}

void fail_on_unopened(Parser *p) {
    Span span = p->scanner.token.span;
    explain_else(p);
    if (at(p, T_ELSE) || at(p, T_UNTIL))
        fail_at(p, span, "this %s has no `%s`", quote(p, span).text,
                at(p, T_ELSE) ? "if" : "repeat");
    fail_at(p, span, "this %s closes nothing", quote(p, span).text);
}

void expect_closing(Parser *p, int kind, const char *what, Span opener) {
    if (!at(p, kind)) {
        explain_else(p);
        look_for_causes(p);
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

static _Noreturn void fail_on_condition(Parser *p, const Expr *expr) {
    fail_at(p, expr->span, "expected a number, found the condition %s", quote(p, expr->span).text);
}

static _Noreturn void fail_on_number(Parser *p, const Expr *expr) {
    if (expr->kind == EXPR_ASSIGN)
        fail_on_single_equal(p, expr->sign);
    look_for_causes(p);
    int next = p->scanner.token.kind;
    if (next == T_BECOMES)
        fail_at(p, p->scanner.token.span, "%s assigns to a variable; to compare, write `%s`",
                quote(p, p->scanner.token.span).text, p->program->is_lis ? "==" : "=");
    if (next >= TOKEN_STRAY_CHARACTER && next < TOKEN_FIRST_OWN)
        fail_plainly(p, "a comparison");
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

Expr *require_number(Parser *p, Expr *expr) {
    if (expr_is_boolean(expr))
        fail_on_condition(p, expr);
    return expr;
}

Expr *require_condition(Parser *p, Expr *expr) {
    if (!expr_is_boolean(expr))
        fail_on_number(p, expr);
    return expr;
}
