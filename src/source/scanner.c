#include "source/scanner.h"

#include <string.h>
#include <strings.h>
#include <utf8proc.h>

#include "source/pasted.h"
#include "support/out_of_line.h"

enum { LONGEST_KEYWORD = 15 };

// ---- Characters ---------------------------------------------------------------------------------

static inline int32_t peek(const Scanner *scanner, uint32_t at, uint32_t *next) {
    const Source *source = scanner->source;
    int32_t character = (unsigned char)source->text[at];
    size_t size = character != '\0';
    if (character >= 0x80)
        character = character_at(source->text + at, source->length - at, &size);
    *next = at + (uint32_t)size;
    return character;
}

static bool is_digit(int32_t character) {
    return character >= '0' && character <= '9';
}

static int32_t lower_case(int32_t character) {
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

// The spaces of every width, zero among them.
static inline bool is_blank(int32_t character) {
    if (character < 0x80)
        return character == ' ' || character == '\t' || character == '\v' || character == '\f';
    utf8proc_category_t category = utf8proc_category(character);
    return category == UTF8PROC_CATEGORY_ZS || category == UTF8PROC_CATEGORY_CF;
}

static inline bool starts_name(int32_t character) {
    if (character < 0x80)
        return character == '_' || (lower_case(character) >= 'a' && lower_case(character) <= 'z');
    utf8proc_category_t category = utf8proc_category(character);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

static inline bool continues_name(int32_t character) {
    if (character < 0x80)
        return starts_name(character) || is_digit(character) || character == '\'';
    utf8proc_category_t category = utf8proc_category(character);
    bool is_subscript_digit = character >= u'₀' && character <= u'₉';
    return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ND) ||
           is_subscript_digit;
}

// The ASCII symbol that a character was before it was typeset, or else the character itself. The
// em dash is left out: it was `--`, and may have begun a comment.
static inline int32_t as_typed(int32_t character) {
    if (character < 0x80)
        return character;
    if (character >= u'！' && character <= u'～')
        return character - u'！' + '!';
    if ((character >= u'‐' && character <= u'–') || character == u'−')
        return '-';
    switch (character) {
    case u'∗':
        return '*';
    case u'∕':
    case u'⁄':
        return '/';
    case u'∣':
        return '|';
    case u'∶':
        return ':';
    case u'∼':
    case u'˜':
        return '~';
    case u'∖':
        return '\\';
    default:
        return character;
    }
}

static OUT_OF_LINE uint32_t match_as_typed(const Scanner *scanner, uint32_t at,
                                           const char *symbol) {
    for (size_t size = 0; *symbol; symbol += size) {
        int32_t wanted = character_at(symbol, strlen(symbol), &size);
        int32_t found = peek(scanner, at, &at);
        if (found != wanted && as_typed(found) != wanted)
            return 0;
    }
    return at;
}

// The offset after `symbol` if it stands at `at`, or else 0.
static inline uint32_t match(const Scanner *scanner, uint32_t at, const char *symbol) {
    for (const char *text = scanner->source->text; *symbol; symbol++, at++) {
        if ((unsigned char)text[at] >= 0x80)
            return match_as_typed(scanner, at, symbol);
        if (text[at] != *symbol)
            return 0;
    }
    return at;
}

static uint32_t skip_while(const Scanner *scanner, uint32_t at, bool (*belongs)(int32_t)) {
    for (uint32_t next = 0; belongs(peek(scanner, at, &next));)
        at = next;
    return at;
}

uint32_t scanner_skip_blanks(const Scanner *scanner, uint32_t offset) {
    return skip_while(scanner, offset, is_blank);
}

// ---- Comments -----------------------------------------------------------------------------------

static const CommentStyle *comment_at(const Scanner *scanner, uint32_t at, bool opens_line,
                                      int previous_kind) {
    if (!scanner->may_open_comment[(uint8_t)scanner->source->text[at]])
        return NULL;
    uint32_t next = 0;
    int32_t first = as_typed(peek(scanner, at, &next));
    for (const CommentStyle *style = scanner->lexicon->comments; style->open; style++)
        if (first == style->open[0] && (opens_line || !style->opens_line) &&
            (style->not_after == 0 || style->not_after != previous_kind) &&
            (match(scanner, at, style->open) ||
             (style->opens_line && first == '-' && pasted_dash_opens_comment(scanner, at))))
            return style;
    return NULL;
}

// The offset after the comment whose opener ends at `at`, or 0 if it is never closed.
static uint32_t end_of_comment(const Scanner *scanner, const CommentStyle *style, uint32_t at) {
    if (!style->close)
        return source_line_end(scanner->source, at);
    for (size_t depth = 1; at < scanner->source->length;) {
        uint32_t next = match(scanner, at, style->close);
        if (next && --depth == 0)
            return next;
        if (!next && style->nests) {
            next = match(scanner, at, style->open);
            depth += next != 0;
        }
        if (!next)
            peek(scanner, at, &next);
        at = next;
    }
    return 0;
}

// An opener counts if a blank follows it, so that `src/*.c` is none.
static bool holds_opener(const Scanner *scanner, const CommentStyle *style, Span inside) {
    for (uint32_t at = inside.start; at < inside.end; at++) {
        uint32_t end =
            scanner->source->text[at] == style->open[0] ? match(scanner, at, style->open) : 0;
        if (end != 0 && end < inside.end && scanner_skip_blanks(scanner, end) > end)
            return true;
    }
    return false;
}

// ---- Tokens -------------------------------------------------------------------------------------

bool scanner_is_unreserved(const Scanner *scanner, Span name) {
    char spelling[LONGEST_KEYWORD + 1] = "";
    if (!scanner->unreserved || span_length(name) > LONGEST_KEYWORD)
        return false;
    memcpy(spelling, scanner_text(scanner, name), span_length(name));
    Slot slot = 0;
    return names_find(scanner->unreserved, spelling, &slot);
}

int scanner_keyword(const Scanner *scanner, const char *word, size_t length) {
    for (unsigned link = scanner->first_spelling[lower_case((unsigned char)*word)]; link != 0;
         link = scanner->next_spelling[link - 1]) {
        const Spelling *keyword = &scanner->lexicon->spellings[link - 1];
        if (strlen(keyword->text) == length &&
            (scanner->lexicon->any_case ? strncasecmp : strncmp)(keyword->text, word, length) == 0)
            return keyword->kind;
    }
    return TOKEN_NAME;
}

static int word_kind(const Scanner *scanner, Span span) {
    int kind = scanner_keyword(scanner, scanner_text(scanner, span), span_length(span));
    return kind == TOKEN_NAME || scanner_is_unreserved(scanner, span) ? TOKEN_NAME : kind;
}

static void scan_word(const Scanner *scanner, Token *token) {
    token->span.end = skip_while(scanner, token->span.start, continues_name);
    token->kind = word_kind(scanner, token->span);
}

// Letters that touch a number belong to it, unless they are a keyword: `while x<10do`.
static void scan_number(const Scanner *scanner, Token *token) {
    const char *text = scanner->source->text;
    uint32_t digits_end = skip_while(scanner, token->span.start, is_digit);
    bool has_fraction = text[digits_end] == '.' && is_digit(text[digits_end + 1]);
    Span rest = {digits_end, skip_while(scanner, digits_end + has_fraction, continues_name)};
    bool is_whole = span_length(rest) == 0 || word_kind(scanner, rest) != TOKEN_NAME;
    token->kind = is_whole ? TOKEN_NUMBER : TOKEN_MALFORMED_NUMBER;
    token->span.end = is_whole ? digits_end : rest.end;
}

static bool is_curly_quote(int32_t character) {
    return character == u'“' || character == u'”';
}

static void scan_string(const Scanner *scanner, Token *token) {
    uint32_t at = 0;
    int32_t opener = peek(scanner, token->span.start, &at);
    bool is_curly = is_curly_quote(opener);
    token->kind = TOKEN_UNCLOSED_STRING;
    token->span.end = at;
    for (bool escaped = false;;) {
        int32_t character = peek(scanner, at, &at);
        if (character == '\0' || character == '\n')
            return;
        if (!escaped &&
            (is_curly ? character == '"' || is_curly_quote(character) : character == opener))
            break;
        escaped = !escaped && character == '\\';
    }
    token->kind = TOKEN_STRING;
    token->span.end = at;
}

static void try_symbols(const Scanner *scanner, Token *token, uint8_t first_byte) {
    for (unsigned link = scanner->first_spelling[first_byte]; link != 0;
         link = scanner->next_spelling[link - 1]) {
        const Spelling *symbol = &scanner->lexicon->spellings[link - 1];
        uint32_t end = match(scanner, token->span.start, symbol->text);
        if (end > token->span.end || (end != 0 && token->kind == TOKEN_STRAY_CHARACTER)) {
            token->kind = symbol->kind;
            token->span.end = end;
        }
    }
}

static void scan_symbol(const Scanner *scanner, Token *token) {
    int32_t character = peek(scanner, token->span.start, &token->span.end);
    token->kind = TOKEN_STRAY_CHARACTER;
    try_symbols(scanner, token, (uint8_t)*scanner_text(scanner, token->span));
    if (as_typed(character) != character && !continues_name(as_typed(character)))
        try_symbols(scanner, token, (uint8_t)as_typed(character));
}

static void scan_token(const Scanner *scanner, Token *token, int32_t first) {
    if (starts_name(first))
        scan_word(scanner, token);
    else if (is_digit(first))
        scan_number(scanner, token);
    else if (first == '\''
                 ? scanner->lexicon->has_single_quotes
                 : scanner->lexicon->has_strings && (first == '"' || is_curly_quote(first)))
        scan_string(scanner, token);
    else
        scan_symbol(scanner, token);
}

static Token token_on_later_line(const Scanner *scanner, uint32_t line_end, int previous_kind);

// The first token from `at` on. The end of the input is left without a place.
static Token token_from(const Scanner *scanner, uint32_t at, int previous_kind, bool may_recall) {
    Token token = {.kind = TOKEN_END_OF_INPUT};
    for (bool opens_line = at == 0;;) {
        at = scanner_skip_blanks(scanner, at);
        if (scanner->source->text[at] == '\n') {
            opens_line = token.starts_line = true;
            at++;
            continue;
        }
        const CommentStyle *style = comment_at(scanner, at, opens_line, previous_kind);
        if (!style)
            break;
        Span opener = {at, match(scanner, at, style->open)};
        if (opener.end == 0) {
            peek(scanner, at, &opener.end);
            token.dashed = opener;
        }
        at = end_of_comment(scanner, style, opener.end);
        if (at == 0)
            return (Token){
                .kind = TOKEN_UNCLOSED_COMMENT, .span = opener, .starts_line = token.starts_line};
        if (may_recall && !style->close && at < scanner->source->length) {
            Token later = token_on_later_line(scanner, at, previous_kind);
            later.reopened = token.reopened.end > 0 ? token.reopened : later.reopened;
            return later;
        }
        if (style->close && !style->nests && token.reopened.end == 0 &&
            holds_opener(scanner, style, (Span){opener.end, at}))
            token.reopened = opener;
        token.starts_line |= style->close && source_line_end(scanner->source, opener.start) < at;
        opens_line = false;
    }

    uint32_t next = 0;
    int32_t character = peek(scanner, at, &next);
    if (character != '\0') {
        token.span.start = at;
        scan_token(scanner, &token, character);
    }
    return token;
}

static Token token_on_later_line(const Scanner *scanner, uint32_t line_end, int previous_kind) {
    for (const CommentStyle *style = scanner->lexicon->comments; style->open; style++)
        if (style->not_after != 0 && style->not_after == previous_kind)
            return token_from(scanner, line_end, previous_kind, false);
    NextLine *known = scanner->next_line;
    if (known->line_end != line_end)
        *known = (NextLine){line_end, token_from(scanner, line_end, previous_kind, false)};
    return known->token;
}

Token scanner_token_after(const Scanner *scanner, Token token) {
    Token after = {.kind = TOKEN_END_OF_INPUT};
    if (!scanner->failed && token.kind != TOKEN_UNCLOSED_COMMENT)
        after = token_from(scanner, token.span.end, token.kind, scanner->next_line != NULL);
    if (after.kind == TOKEN_END_OF_INPUT)
        after.span = (Span){token.span.end, token.span.end};
    // Two minus signs pair off first, so `x-->0` has no arrow.
    if (after.span.start == token.span.end && span_length(after.span) > 1 &&
        match(scanner, after.span.start, "->") &&
        match(scanner, token.span.start, "-") == token.span.end) {
        after.kind = token.kind;
        after.span.end = match(scanner, after.span.start, "-");
    }
    return after;
}

void scanner_start(Scanner *scanner, const Source *source, const Lexicon *lexicon,
                   Diagnostics *diagnostics) {
    *scanner = (Scanner){.source = source, .lexicon = lexicon, .diagnostics = diagnostics};
    for (unsigned i = 0; i < MAX_SPELLINGS && lexicon->spellings[i].text; i++) {
        int32_t first_byte = lower_case((unsigned char)lexicon->spellings[i].text[0]);
        scanner->next_spelling[i] = scanner->first_spelling[first_byte];
        scanner->first_spelling[first_byte] = (uint8_t)(i + 1);
    }
    // Any character past ASCII may be a typeset form of an opener's first.
    memset(&scanner->may_open_comment[0x80], true, 0x80);
    for (const CommentStyle *style = lexicon->comments; style->open; style++)
        scanner->may_open_comment[(uint8_t)style->open[0]] = true;
    scanner_advance(scanner);
}

void scanner_unreserve(Scanner *scanner, const Names *spellings) {
    scanner->unreserved = spellings->count > 0 ? spellings : NULL;
    if (scanner->next_line)
        *scanner->next_line = (NextLine){0};
    scanner->token = scanner_token_after(scanner, scanner->previous);
}

Token scanner_advance(Scanner *scanner) {
    scanner->previous = scanner->token;
    scanner->token = scanner_token_after(scanner, scanner->token);
    return scanner->previous;
}

bool scanner_accept(Scanner *scanner, int kind) {
    if (scanner->token.kind != kind)
        return false;
    scanner_advance(scanner);
    return true;
}
