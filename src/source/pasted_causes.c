// Why a pasted text was refused. Each function appends the cause, and is true, if it finds one.
#include "source/pasted_words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct Refusal {
    Scanner scanner; // a copy that still gives tokens
    Span error;
    const char *message;
    Text *cause;
} Refusal;

static const char *text_at(const Refusal *refusal, uint32_t offset) {
    return refusal->scanner.source->text + offset;
}

static size_t line_at(const Refusal *refusal, uint32_t offset) {
    return source_position(refusal->scanner.source, offset).line;
}

// ---- In the line of the error -------------------------------------------------------------------

typedef struct Markup {
    const char *name;
    const char *sign;
} Markup;

static const Markup ENTITIES[] = {{"lt", "<"},
                                  {"gt", ">"},
                                  {"amp", "&"},
                                  {"le", "<="},
                                  {"ge", ">="},
                                  {"ne", "≠"},
                                  {"quot", "\""},
                                  {"apos", "'"},
                                  {"nbsp", " "},
                                  {"minus", "-"},
                                  {"times", "*"},
                                  {"not", "not"},
                                  {0}};

static const Markup MACROS[] = {
    {"leq", "<="},      {"le", "<="},     {"leqslant", "<="}, {"geq", ">="},    {"ge", ">="},
    {"geqslant", ">="}, {"neq", "≠"},     {"ne", "≠"},        {"lt", "<"},      {"gt", ">"},
    {"times", "*"},     {"cdot", "*"},    {"land", "∧"},      {"wedge", "∧"},   {"lor", "∨"},
    {"vee", "∨"},       {"neg", "¬"},     {"lnot", "¬"},      {"gets", ":="},   {"leftarrow", ":="},
    {"coloneqq", ":="}, {"cup", "∪"},     {"cap", "∩"},       {"in", "∈"},      {"subseteq", "⊆"},
    {"emptyset", "∅"},  {"bot", "⊥"},     {"to", "->"},       {"textbf", NULL}, {"mathbf", NULL},
    {"texttt", NULL},   {"mathtt", NULL}, {"text", NULL},     {"mathrm", NULL}, {"mathit", NULL},
    {"begin", NULL},    {"quad", NULL},   {"State", NULL},    {"While", NULL},  {0}};

// The row whose name is the word at `at`, or NULL.
static const Markup *find_markup(const Markup *table, const char *at) {
    for (; table->name; table++)
        if (strncmp(at, table->name, strlen(table->name)) == 0 &&
            !isalpha((unsigned char)at[strlen(table->name)]))
            return table;
    return NULL;
}

static bool name_markup(const Refusal *refusal, const char *at) {
    const Markup *entity = *at == '&' ? find_markup(ENTITIES, at + 1) : NULL;
    const Markup *macro = *at == '\\' ? find_markup(MACROS, at + 1) : NULL;
    if (entity && at[1 + strlen(entity->name)] == ';')
        text_format(refusal->cause, "`&%s;` is HTML for `%s`; copy the text as the page shows it",
                    entity->name, entity->sign);
    else if (at[0] == '&' && at[1] == '#' && isalnum((unsigned char)at[2]))
        text_append(refusal->cause, "`&#…;` is HTML; copy the text as the page shows it");
    else if (macro && macro->sign)
        text_format(refusal->cause, "`\\%s` is LaTeX for `%s`", macro->name, macro->sign);
    else if (macro)
        text_format(refusal->cause, "`\\%s` is LaTeX; give the program as plain text", macro->name);
    return refusal->cause->length > 0;
}

static bool name_token(const Refusal *refusal, Token before, Token token) {
    const Scanner *scanner = &refusal->scanner;
    const char *text = scanner_text(scanner, token.span);
    if (pasted_is_slashed_equals(scanner, before, token))
        text_append(refusal->cause, SLASHED_EQUALS);
    else if (strncmp(text, "```", 3) == 0)
        text_append(refusal->cause, "a Markdown code fence is taken only around the whole text, so "
                                    "delete what is outside it");
    else if ((token.starts_line ||
              (before.span.end > 0 && *scanner_text(scanner, before.span) == ';')) &&
             strncmp(text, "–", strlen("–")) == 0)
        text_append(refusal->cause, "a word processor makes this line's dash of `--`");
    return refusal->cause->length > 0 || name_markup(refusal, text);
}

// A sign at fault may be anywhere in the line. A typeset name counts if it is the error's place,
// or was meant for a keyword.
static bool name_what_is_in_the_line(const Refusal *refusal) {
    const Scanner *scanner = &refusal->scanner;
    uint32_t start = scanner->source->line_starts[line_at(refusal, refusal->error.start) - 1];
    uint32_t end = source_line_end(scanner->source, refusal->error.start);
    Span typeset = {0};
    Token before = {0};
    for (Token token = scanner_token_after(scanner, before);
         token.kind != TOKEN_END_OF_INPUT && token.span.start <= end;
         before = token, token = scanner_token_after(scanner, token)) {
        if (token.span.start >= start && name_token(refusal, before, token))
            return true;
        Typed typed = pasted_as_typed(scanner_text(scanner, token.span), span_length(token.span));
        bool is_near = token.span.start == refusal->error.start ||
                       (token.span.start >= start && token.kind == TOKEN_STRAY_CHARACTER);
        if (typed.typesetting && token.kind != TOKEN_STRING &&
            (scanner_keyword(scanner, typed.text, strlen(typed.text)) != TOKEN_NAME ||
             (is_near && typeset.end == 0)))
            typeset = token.span;
    }
    if (typeset.end > 0)
        pasted_describe_name(refusal->cause, scanner, typeset);
    return typeset.end > 0;
}

// ---- Around the program -------------------------------------------------------------------------

static bool name_quotes(const Refusal *refusal, Token first) {
    if (refusal->error.start != first.span.start ||
        !pasted_quote_size(text_at(refusal, first.span.start)))
        return false;
    text_append(refusal->cause, "curly quotes stand around the program, and only straight ones "
                                "quote it for a shell");
    return true;
}

static bool name_fence(const Refusal *refusal) {
    const char *text = text_at(refusal, 0);
    const char *fence = strstr(text, "\n```");
    return fence && refusal->error.start <= (size_t)(fence - text) + 1 &&
           name_token(refusal, (Token){0}, (Token){.span.start = (uint32_t)(fence - text) + 1});
}

// The number that the line begins with, or 0. `*line` moves on to the next that is not blank.
static unsigned long number_of_line(const char **line) {
    enum { MOST_DIGITS = 4 };
    const char *at = *line + strspn(*line, " \t\n");
    size_t digits = strspn(at, "0123456789");
    *line = at + strcspn(at, "\n");
    return digits > 0 && digits <= MOST_DIGITS ? strtoul(at, NULL, 10) : 0;
}

static bool name_line_numbers(const Refusal *refusal) {
    const char *line = text_at(refusal, 0);
    unsigned long numbers[3];
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        numbers[i] = number_of_line(&line);
    const char *first = text_at(refusal, 0) + strspn(text_at(refusal, 0), " \t\n");
    bool is_listed = strncmp(first, "1. ", 3) == 0 || strncmp(first, "1: ", 3) == 0;
    // A title may come first.
    const unsigned long *pair = numbers + (numbers[0] == 0);
    if (!is_listed && (pair[0] == 0 || (pair[1] != pair[0] + 1 && pair[1] != pair[0] + 10)))
        return false;
    if (!strstr(refusal->message, "line number"))
        text_append(refusal->cause, "line numbers were copied with the program, so delete them");
    return true;
}

static bool is_capitalised(const char *word) {
    return isupper((unsigned char)word[0]) && islower((unsigned char)word[1]);
}

static bool name_title(const Refusal *refusal, Token first) {
    const Scanner *scanner = &refusal->scanner;
    const char *line = text_at(refusal, first.span.start);
    Token second = scanner_token_after(scanner, first);
    Token next = second;
    while (next.kind != TOKEN_END_OF_INPUT && !next.starts_line)
        next = scanner_token_after(scanner, next);
    bool has_signs = strcspn(line, "=;<>{+\n") < strcspn(line, "\n");
    bool opens_with_words = second.kind == TOKEN_NAME || second.kind == TOKEN_NUMBER;
    bool is_title = first.kind == TOKEN_NAME
                        ? !has_signs || (is_capitalised(line) && opens_with_words)
                        : !has_signs && (is_capitalised(line) || *line == '#' || *line == '*');
    if (!is_title || next.kind == TOKEN_END_OF_INPUT || refusal->error.start > next.span.start ||
        (strstr(refusal->message, "did you mean") && !is_capitalised(line)))
        return false;
    text_format(refusal->cause, "if line %zu is a title, delete it or make it a comment",
                line_at(refusal, first.span.start));
    return true;
}

void pasted_explain(const Scanner *scanner) {
    Diagnostics *diagnostics = scanner->diagnostics;
    const Diagnostic *first_error = diagnostics_first_error(diagnostics);
    if (!first_error)
        return;
    Diagnostic *error = &diagnostics->items[first_error - diagnostics->items];
    Text cause = {0};
    Refusal refusal = {*scanner, error->span, text_string(&error->message), &cause};
    refusal.scanner.failed = false;
    refusal.scanner.next_line = NULL;
    Token first = scanner_token_after(&refusal.scanner, (Token){0});
    bool is_sure = name_quotes(&refusal, first) || name_fence(&refusal) ||
                   name_line_numbers(&refusal) || name_what_is_in_the_line(&refusal);
    if ((is_sure || name_title(&refusal, first)) && cause.length > 0) {
        // The cause takes the place of the parser's guess.
        const char *guess = strstr(refusal.message, is_sure ? "; " : "; did you mean");
        if (guess)
            text_truncate(&error->message, (size_t)(guess - refusal.message));
        text_format(&error->message, "; %s", text_string(&cause));
    }
    diagnostics->out_of_memory |= cause.failed || error->message.failed;
    text_free(&cause);
}
