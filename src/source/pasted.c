#include "source/pasted_words.h"

#include <ctype.h>
#include <string.h>

#define EN_DASH "–"

enum { NEARBY = 2048, MOST_WARNINGS = 5 }; // words are looked for within so many bytes

// ---- Code fences --------------------------------------------------------------------------------

void pasted_blank_fence(char *text, size_t length) {
    char *first = text + strspn(text, " \t\n");
    char *end = text + length;
    while (end > first && strchr(" \t\n", end[-1]))
        end--;
    char mark = *first;
    size_t size = strspn(first, mark == '~' ? "~" : "`");
    char *closer = end;
    while (size > 0 && closer > first + size && closer[-1] == mark)
        closer--;
    size_t first_line = strcspn(first, "\n");
    bool is_inline = first + first_line >= end && closer < end;
    // Three tildes may also be three negations.
    if (mark == '~' ? size < 3 || is_inline || end - closer < 3 : size < (is_inline ? 1 : 3))
        return;
    memset(first, ' ', is_inline ? size : first_line);
    memset(closer, ' ', (size_t)(end - closer));
}

// ---- Typeset characters -------------------------------------------------------------------------

static int32_t first_character(const char *text, size_t *size) {
    return character_at(text, strnlen(text, sizeof(int32_t)) + 1, size);
}

size_t pasted_dash_size(const char *text) {
    size_t size = 0;
    int32_t character = first_character(text, &size);
    return (character >= u'‐' && character <= u'―') || character == u'−' || character == u'－'
               ? size
               : 0;
}

size_t pasted_quote_size(const char *text) {
    size_t size = 0;
    int32_t character = first_character(text, &size);
    return character >= u'‘' && character <= u'‟' ? size : 0;
}

// Writes at most three letters and a NUL, and returns what the character is; or NULL.
static const char *untypeset(int32_t character, char *letters) {
    static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    static const char ligatures[][4] = {"ff", "fi", "fl", "ffi", "ffl", "st", "st"};
    if (character >= u'ﬀ' && character <= u'ﬆ') {
        memcpy(letters, ligatures[character - u'ﬀ'], sizeof *ligatures);
        return "a ligature";
    }
    letters[1] = '\0';
    if (character >= u'Ａ' && character <= u'ｚ') {
        letters[0] = (char)(character - u'Ａ' + 'A');
        return "full-width letters";
    }
    if (character >= (int32_t)U'𝐀' && character <= (int32_t)U'𝚣')
        letters[0] = alphabet[(size_t)(character - (int32_t)U'𝐀') % strlen(alphabet)];
    else if (character >= (int32_t)U'𝟎' && character <= (int32_t)U'𝟿')
        letters[0] = (char)('0' + (character - (int32_t)U'𝟎') % 10);
    else if (character == u'ℎ')
        letters[0] = 'h';
    else
        return NULL;
    return "bold or italic mathematical letters";
}

Typed pasted_as_typed(const char *name, size_t length) {
    Typed typed = {0};
    size_t used = 0;
    for (size_t at = 0, size = 0; at < length && used + sizeof(int32_t) < sizeof typed.text;
         at += size) {
        char *end = typed.text + used;
        const char *what = untypeset(character_at(name + at, length - at, &size), end);
        if (what)
            typed.typesetting = what;
        else
            memcpy(end, name + at, size);
        used += what ? strlen(end) : size;
    }
    return typed;
}

const char *pasted_twin(const char *name, const char *other) {
    Typed one = pasted_as_typed(name, strlen(name));
    Typed two = pasted_as_typed(other, strlen(other));
    if (strcmp(one.text, two.text) != 0)
        return NULL;
    return one.typesetting ? one.typesetting : two.typesetting;
}

void pasted_describe_name(Text *out, const Scanner *scanner, Span name) {
    Typed typed = pasted_as_typed(scanner_text(scanner, name), span_length(name));
    text_format(out, "%s is written with %s, as in a PDF, so it is not `%s`; type it again",
                scanner_quote(scanner, name).text, typed.typesetting, typed.text);
}

// ---- Words --------------------------------------------------------------------------------------

static bool is_in_a_word(const char *at) {
    unsigned char byte = (unsigned char)*at;
    // What begins with 0xe2 is a sign or a blank, but for the subscripts.
    return isalnum(byte) || byte == '_' || byte == '\'' ||
           (byte >= 0x80 && (byte != 0xe2 || at[1] == '\x82'));
}

static size_t word_length(const char *at) {
    size_t length = 0;
    while (!isdigit((unsigned char)*at) && is_in_a_word(at + length))
        length++;
    return length;
}

static bool begins_with_a_dash(const char *line) {
    return strncmp(line + strspn(line, " \t"), EN_DASH, strlen(EN_DASH)) == 0;
}

// Whether the word stands near `place`, on a line that does not begin with a dash.
static bool is_used_nearby(const Source *source, uint32_t place, const char *word, size_t length) {
    const char *text = source->text;
    bool counts = true;
    for (size_t at = place > NEARBY ? place - NEARBY : 0;
         at < (size_t)place + NEARBY && at + length <= source->length; at++) {
        if (at == 0 || text[at - 1] == '\n')
            counts = !begins_with_a_dash(text + at);
        if (counts && text + at != word && memcmp(text + at, word, length) == 0 &&
            !is_in_a_word(text + at + length) && (at == 0 || !is_in_a_word(text + at - 1)))
            return true;
    }
    return false;
}

// ---- A line that begins with a dash -------------------------------------------------------------

typedef enum Dash { DASH_MINUS, DASH_LIKELY_MINUS, DASH_LIKELY_COMMENT, DASH_COMMENT } Dash;

static bool follows_an_operator(const char *text, uint32_t at) {
    while (at > 0 && strchr(" \t\n", text[at - 1]))
        at--;
    return at > 0 && strchr("=+-*%<>(,^[", text[at - 1]);
}

static Dash read_dash(const Scanner *scanner, uint32_t dash) {
    const Source *source = scanner->source;
    uint32_t start = scanner_skip_blanks(scanner, dash + (uint32_t)strlen(EN_DASH));
    const char *word = source->text + start;
    size_t length = word_length(word);
    if (length == 0)
        return DASH_MINUS;
    const char *next = source->text + scanner_skip_blanks(scanner, start + (uint32_t)length);
    bool is_prose =
        word_length(next) > 0 && scanner_keyword(scanner, next, word_length(next)) == TOKEN_NAME;
    if (!is_prose && follows_an_operator(source->text, dash))
        return DASH_MINUS;
    bool is_known = is_used_nearby(source, dash, word, length);
    if (is_prose)
        return is_known ? DASH_LIKELY_COMMENT : DASH_COMMENT;
    return !is_known && (*next == '\n' || *next == '\0') ? DASH_LIKELY_COMMENT : DASH_LIKELY_MINUS;
}

bool pasted_dash_opens_comment(const Scanner *scanner, uint32_t dash) {
    return begins_with_a_dash(scanner->source->text + dash) &&
           read_dash(scanner, dash) >= DASH_LIKELY_COMMENT;
}

// ---- Warnings -----------------------------------------------------------------------------------

static bool has_dashed_comments(const Lexicon *lexicon) {
    const CommentStyle *style = lexicon->comments;
    while (style->open && strcmp(style->open, "--") != 0)
        style++;
    return style->open != NULL;
}

static void warn_of_dash(const Scanner *scanner, Span dash, bool is_minus) {
    diagnostics_add(scanner->diagnostics, SEVERITY_WARNING, dash,
                    "a word processor makes this dash of both `--` and `-`; here it is read as %s",
                    is_minus ? "a minus sign, so type `--` for a comment"
                             : "opening a comment, so type `-` to subtract");
}

static void check_dash(const Scanner *scanner, Span dash) {
    Dash reading = read_dash(scanner, dash.start);
    if (reading == DASH_LIKELY_COMMENT || reading == DASH_LIKELY_MINUS)
        warn_of_dash(scanner, dash, reading == DASH_LIKELY_MINUS);
}

// `x := 5 – decrement`, where the last word of the line stands nowhere else.
static void check_trailing_dash(const Scanner *scanner, Span dash) {
    const char *text = scanner->source->text;
    if (text[dash.start - 1] == ' ' && text[dash.end] == ' ' &&
        word_length(text + dash.end + 1) > 1 &&
        read_dash(scanner, dash.start) == DASH_LIKELY_COMMENT)
        warn_of_dash(scanner, dash, true);
}

// Whether some message is about this name already, in any of its forms.
static bool has_been_named(const Scanner *scanner, const Typed *name) {
    const Diagnostics *diagnostics = scanner->diagnostics;
    for (size_t i = 0; i < diagnostics->count; i++) {
        Span span = diagnostics->items[i].span;
        Typed other = pasted_as_typed(scanner_text(scanner, span), span_length(span));
        if (strcmp(other.text, name->text) == 0)
            return true;
    }
    return false;
}

// A typeset name is as good as any, unless it was meant for a keyword or for another name. Returns
// whether it is typeset.
static bool check_name(const Scanner *scanner, Span name) {
    Typed typed = pasted_as_typed(scanner_text(scanner, name), span_length(name));
    size_t length = strlen(typed.text);
    if (!typed.typesetting ||
        !(scanner_keyword(scanner, typed.text, length) != TOKEN_NAME ||
          is_used_nearby(scanner->source, name.start, typed.text, length)) ||
        has_been_named(scanner, &typed))
        return typed.typesetting != NULL;
    Text message = {0};
    pasted_describe_name(&message, scanner, name);
    diagnostics_add(scanner->diagnostics, SEVERITY_WARNING, name, "%s", text_string(&message));
    scanner->diagnostics->out_of_memory |= message.failed;
    text_free(&message);
    return true;
}

bool pasted_is_slashed_equals(const Scanner *scanner, Token before, Token token) {
    return before.span.end > 0 && strncmp(scanner_text(scanner, token.span), "6=", 2) == 0 &&
           (before.kind == TOKEN_NAME || before.kind == TOKEN_NUMBER ||
            scanner->source->text[before.span.end - 1] == ')');
}

static bool may_be_pasted(const char *text) {
    // The first bytes of the ligatures and full-width letters, and of the mathematical ones.
    return strstr(text, "6=") || strstr(text, EN_DASH) || strstr(text, "ℎ") ||
           strpbrk(text, "\xef\xf0");
}

void pasted_warn(const Scanner *scanner) {
    enum { MOST_NAMES = 1000 };
    if (!may_be_pasted(scanner->source->text))
        return;
    Scanner again = *scanner;
    again.next_line = NULL;
    size_t most = scanner->diagnostics->count + MOST_WARNINGS;
    size_t names = 0;
    for (Token token = {0}; scanner->diagnostics->count < most;) {
        Token before = token;
        token = scanner_token_after(&again, before);
        bool opens_line = token.starts_line || before.span.end == 0;
        if (token.dashed.end > 0)
            check_dash(scanner, token.dashed);
        if (token.kind == TOKEN_END_OF_INPUT)
            return;
        if (begins_with_a_dash(scanner_text(scanner, token.span)) &&
            has_dashed_comments(scanner->lexicon))
            (opens_line ? check_dash : check_trailing_dash)(scanner, token.span);
        else if (token.kind == TOKEN_NAME && names < MOST_NAMES)
            names += check_name(scanner, token.span);
        else if (!token.starts_line && pasted_is_slashed_equals(scanner, before, token))
            diagnostics_add(scanner->diagnostics, SEVERITY_WARNING, token.span, SLASHED_EQUALS);
    }
}
