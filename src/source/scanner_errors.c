// What a parser says when the next token is not one that it can use.
#include <string.h>

#include "source/pasted.h"
#include "support/suggestion.h"

// Apart from its caller, so that no local variable changes between setjmp and longjmp.
static bool returns(jmp_buf escape, void (*read)(void *context), void *context) {
    if (setjmp(escape) != 0)
        return false;
    read(context);
    return true;
}

bool scanner_try(Scanner *scanner, Arena *arena, void (*read)(void *context), void *context) {
    jmp_buf escape;
    scanner->escape = arena->escape = &escape;
    bool returned = returns(escape, read, context);
    scanner->escape = arena->escape = NULL;
    scanner->diagnostics->out_of_memory |= !returned && !scanner->failed;
    if (returned)
        pasted_warn(scanner);
    else if (scanner->failed)
        pasted_explain(scanner);
    return returned;
}

void scanner_abandon(const Scanner *scanner) {
    longjmp(*scanner->escape, 1);
}

Quoted scanner_quote(const Scanner *scanner, Span span) {
    static const char cut_short[] = "...`";
    Quoted quoted = {"`"};
    const char *text = scanner_text(scanner, span);
    size_t length = 0;
    for (size_t size = 0; length < span_length(span); length += size)
        if (character_at(text + length, span_length(span) - length, &size) == '\n' ||
            1 + length + size + sizeof cut_short > sizeof quoted.text)
            break;
    memcpy(quoted.text + 1, text, length);
    if (length < span_length(span))
        memcpy(quoted.text + 1 + length, cut_short, sizeof cut_short);
    else
        quoted.text[1 + length] = '`';
    return quoted;
}

static bool stop(Scanner *scanner) {
    scanner->failed = true;
    scanner->token = scanner_token_after(scanner, scanner->token);
    if (scanner->escape)
        scanner_abandon(scanner);
    return false;
}

bool scanner_fail(Scanner *scanner, Span span, const char *format, ...) {
    if (!scanner->failed) {
        va_list arguments;
        va_start(arguments, format);
        diagnostics_vadd(scanner->diagnostics, SEVERITY_ERROR, span, format, arguments);
        va_end(arguments);
    }
    return stop(scanner);
}

// With `wanted`, only the keywords that it names in backquotes are candidates.
static const char *nearest_keyword(const Scanner *scanner, Span span, const char *wanted) {
    Suggestion suggestion = {.typed = scanner_text(scanner, span), .length = span_length(span)};
    for (const Spelling *spelling = scanner->lexicon->spellings; spelling->text; spelling++) {
        const char *keyword = spelling->text;
        const char *named = wanted ? strstr(wanted, keyword) : NULL;
        while (named && (named == wanted || named[-1] != '`' || named[strlen(keyword)] != '`'))
            named = strstr(named + 1, keyword);
        if (*keyword >= 'a' && *keyword <= 'z' && (named || !wanted))
            suggestion_consider(&suggestion, keyword);
    }
    return suggestion.best;
}

const char *scanner_nearest_keyword(const Scanner *scanner, Span span) {
    return nearest_keyword(scanner, span, NULL);
}

static const char *advice_on_character(int32_t character) {
    switch (character) {
    case u'‘':
    case u'’':
    case u'′':
    case u'´':
        return "; a prime in a name is typed `'`";
    case u'—':
        return "; a word processor makes this dash of `-` or `--`";
    case '\033':
        return "; it begins a terminal's colour code, which was copied with the text";
    case 0xfffd:
        return "; the character that stood here was lost when the file was saved";
    default:
        if (character >= u'¡' && character <= u'ÿ')
            return "; if you typed another, the file is in a code page that is not known here, so "
                   "save it as UTF-8";
        return character >= u'０' && character <= u'９' ? "; digits are typed `0` to `9`" : "";
    }
}

static const char *advice_on_number(const char *digits) {
    const char *rest = digits + strspn(digits, "0123456789");
    if (*rest == '.')
        return "numbers are integers, with no fraction";
    if (rest[0] == '_' || (rest[1] >= '0' && rest[1] <= '9') || strncmp(digits, "0x", 2) == 0)
        return "a number is written in decimal digits alone";
    return "a name cannot begin with a digit, and a product needs its `*`";
}

// True if the token is at fault whatever was expected.
static bool report_faulty_token(Scanner *scanner, const char *what) {
    Diagnostics *diagnostics = scanner->diagnostics;
    Span span = scanner->token.span;
    Quoted found = scanner_quote(scanner, span);
    size_t size = 0;
    int32_t character = character_at(scanner_text(scanner, span), span_length(span), &size);
    if (scanner->token.kind == TOKEN_UNCLOSED_COMMENT) {
        scanner->unfinished = true;
        diagnostics_add(diagnostics, SEVERITY_ERROR, span,
                        "the comment that %s opens here is never closed", found.text);
    } else if (scanner->token.kind == TOKEN_UNCLOSED_STRING) {
        diagnostics_add(diagnostics, SEVERITY_ERROR, span,
                        "the string that opens here is not closed on its line");
    } else if (scanner->token.kind == TOKEN_MALFORMED_NUMBER) {
        diagnostics_add(diagnostics, SEVERITY_ERROR, span, "%s is not a number: %s", found.text,
                        advice_on_number(scanner_text(scanner, span)));
    } else if (scanner->token.kind == TOKEN_STRAY_CHARACTER &&
               (character < ' ' || character > '~')) {
        diagnostics_add(diagnostics, SEVERITY_ERROR, span,
                        "expected %s, found the character %s (U+%04X)%s", what, found.text,
                        (unsigned)character, advice_on_character(character));
    } else {
        return false;
    }
    return true;
}

static void report_expected(Scanner *scanner, const char *what) {
    Token token = scanner->token;
    const char *keyword =
        token.kind == TOKEN_NAME ? nearest_keyword(scanner, token.span, what) : NULL;
    scanner->unfinished = token.kind == TOKEN_END_OF_INPUT;
    if (token.kind == TOKEN_END_OF_INPUT)
        diagnostics_add(scanner->diagnostics, SEVERITY_ERROR, token.span,
                        "expected %s, found the end of the input", what);
    else if (keyword)
        diagnostics_add(scanner->diagnostics, SEVERITY_ERROR, token.span,
                        "expected %s, found %s; did you mean `%s`?", what,
                        scanner_quote(scanner, token.span).text, keyword);
    else
        diagnostics_add(scanner->diagnostics, SEVERITY_ERROR, token.span, "expected %s, found %s",
                        what, scanner_quote(scanner, token.span).text);
}

bool scanner_expected(Scanner *scanner, const char *what) {
    if (!scanner->failed && !report_faulty_token(scanner, what))
        report_expected(scanner, what);
    return stop(scanner);
}

bool scanner_expect(Scanner *scanner, int kind, const char *what) {
    return scanner_accept(scanner, kind) || scanner_expected(scanner, what);
}

bool scanner_close(Scanner *scanner, int kind, const char *what, Span opener) {
    if (scanner_accept(scanner, kind))
        return true;
    if (scanner->failed || report_faulty_token(scanner, what))
        return stop(scanner);
    Quoted opened = scanner_quote(scanner, opener);
    if (scanner->token.kind == TOKEN_END_OF_INPUT) {
        scanner->unfinished = true;
        return scanner_fail(scanner, opener,
                            "this %s is never closed: expected %s, found the end of the input",
                            opened.text, what);
    }
    report_expected(scanner, what);
    diagnostics_add(scanner->diagnostics, SEVERITY_NOTE, opener, "this %s is still open",
                    opened.text);
    return stop(scanner);
}

bool scanner_enter(Scanner *scanner, Span opener) {
    return ++scanner->depth <= MAX_NESTING ||
           scanner_fail(scanner, opener, "the nesting here is deeper than the limit of %d levels",
                        MAX_NESTING);
}

void scanner_leave(Scanner *scanner) {
    scanner->depth--;
}
