#include "tsets/lexicon.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "tsets/forms.h"

static const Spelling spellings[] = {
    {"true", TOKEN_TRUE},
    {"false", TOKEN_FALSE},
    {"let", TOKEN_OF(TSETS_LET)},
    {"rec", TOKEN_REC},
    {"in", TOKEN_IN},
    {"if", TOKEN_OF(TSETS_IF)},
    {"then", TOKEN_THEN},
    {"else", TOKEN_ELSE},
    {"fun", TOKEN_OF(TSETS_FUN)},
    {"not", TOKEN_OF(TSETS_NOT)},
    {"¬", TOKEN_OF(TSETS_NOT)},
    {"*", TOKEN_OF(TSETS_MULTIPLY)},
    {"×", TOKEN_OF(TSETS_MULTIPLY)},
    {"+", TOKEN_OF(TSETS_ADD)},
    {"-", TOKEN_OF(TSETS_SUBTRACT)},
    {"=", TOKEN_OF(TSETS_EQUAL)},
    {"<", TOKEN_OF(TSETS_LESS)},
    {"&&", TOKEN_OF(TSETS_AND)},
    {"∧", TOKEN_OF(TSETS_AND)},
    {"||", TOKEN_OF(TSETS_OR)},
    {"∨", TOKEN_OF(TSETS_OR)},
    {"emptyset", TOKEN_OF(TSETS_EMPTYSET)},
    {"singleton", TOKEN_OF(TSETS_SINGLETON)},
    {"of", TOKEN_OF(TSETS_OF)},
    {"iszero", TOKEN_OF(TSETS_ISZERO)},
    {"isempty", TOKEN_OF(TSETS_ISEMPTY)},
    {"minof", TOKEN_OF(TSETS_MINOF)},
    {"maxof", TOKEN_OF(TSETS_MAXOF)},
    {"union", TOKEN_OF(TSETS_UNION)},
    {"inters", TOKEN_OF(TSETS_INTERS)},
    {"setdiff", TOKEN_OF(TSETS_SETDIFF)},
    {"subset", TOKEN_OF(TSETS_SUBSET)},
    {"insert", TOKEN_OF(TSETS_INSERT)},
    {"remove", TOKEN_OF(TSETS_REMOVE)},
    {"contains", TOKEN_OF(TSETS_CONTAINS)},
    {"forall", TOKEN_OF(TSETS_FORALL)},
    {"exists", TOKEN_OF(TSETS_EXISTS)},
    {"filter", TOKEN_OF(TSETS_FILTER)},
    {"map", TOKEN_OF(TSETS_MAP)},
    {"(", TOKEN_OPEN},
    {")", TOKEN_CLOSE},
    {",", TOKEN_COMMA},
    {":", TOKEN_COLON},
    {"->", TOKEN_ARROW},
    {"→", TOKEN_ARROW},
    {"=>", TOKEN_DOUBLE_ARROW},
    {"⇒", TOKEN_DOUBLE_ARROW},
    {";;", TOKEN_SEPARATOR},
    {"{", TOKEN_OPEN_BRACE},
    {"}", TOKEN_CLOSE_BRACE},
    {";", TOKEN_SEMICOLON},
    {"==", TOKEN_DOUBLE_EQUALS},
    {"!=", TOKEN_UNEQUAL},
    {"<>", TOKEN_UNEQUAL},
    {"≠", TOKEN_UNEQUAL},
    {"<=", TOKEN_AT_MOST},
    {"≤", TOKEN_AT_MOST},
    {">", TOKEN_GREATER},
    {">=", TOKEN_AT_LEAST},
    {"≥", TOKEN_AT_LEAST},
    {"/", TOKEN_DIVISION},
    {"%", TOKEN_DIVISION},
    {"//", TOKEN_FOREIGN_COMMENT},
    {"/*", TOKEN_FOREIGN_COMMENT},
    {"#", TOKEN_FOREIGN_COMMENT},
    {0},
};

const Lexicon *tsets_lexicon(void) {
    static const CommentStyle comments[] = {{.open = "(*", .close = "*)", .nests = true}, {0}};
    static const Lexicon lexicon = {spellings, comments, .has_strings = true};
    return &lexicon;
}

bool tsets_is_name(const Scanner *scanner, Token token, const char *spelling) {
    return token.kind == TOKEN_NAME && span_length(token.span) == strlen(spelling) &&
           memcmp(scanner_text(scanner, token.span), spelling, strlen(spelling)) == 0;
}

uint32_t tsets_core_named(const Scanner *scanner, Token token) {
    static const uint32_t cores[] = {CORE_INT, CORE_BOOL, CORE_STRING};
    for (size_t i = 0; i < sizeof cores / sizeof *cores; i++)
        if (tsets_is_name(scanner, token, tsets_core_spelling(cores[i], false)) ||
            tsets_is_name(scanner, token, tsets_core_spelling(cores[i], true)))
            return cores[i];
    return CORE_NONE;
}

bool tsets_accept_name(Scanner *scanner, const char *spelling) {
    return tsets_is_name(scanner, scanner->token, spelling) && scanner_accept(scanner, TOKEN_NAME);
}

// ---- Strings ------------------------------------------------------------------------------------

// The number in so many hexadecimal digits, or -1.
static int32_t read_hexadecimal(const char *text, size_t count) {
    char digits[sizeof "ffff"] = {0};
    for (size_t i = 0; i < count; i++) {
        if (!isxdigit((unsigned char)text[i]))
            return -1;
        digits[i] = text[i];
    }
    return (int32_t)strtol(digits, NULL, 16);
}

// The character that the escape at `*at` stands for. Moves past it.
static int32_t read_escape(Scanner *scanner, uint32_t *at) {
    static const char letters[] = "\"\\ntr";
    static const char meanings[] = "\"\\\n\t\r";
    const char *text = scanner->source->text + *at;
    const char *letter = strchr(letters, text[1]);
    uint32_t digits = text[1] == 'x' ? 2 : text[1] == 'u' ? 4 : 0;
    int32_t character = letter ? meanings[letter - letters] : -1;
    if (digits > 0)
        character = read_hexadecimal(text + 2, digits);
    if (character < 0 || !utf8proc_codepoint_valid(character))
        scanner_fail(scanner, (Span){*at, *at + 1},
                     "this backslash begins no escape; a string may hold \\\\, \\\", \\n, \\t, "
                     "\\r, \\x1b and \\u00e9");
    *at += 2 + digits;
    return character;
}

// In the form that reads back as the same string, and is safe on a terminal.
static const char *quote(Arena *arena, const char *bytes, size_t length) {
    Text quoted = {0};
    text_append(&quoted, "\"");
    size_t start = 0;
    for (size_t at = 0; at < length; at++) {
        if (bytes[at] != '"' && bytes[at] != '\\')
            continue;
        text_append_printable(&quoted, bytes + start, at - start);
        text_append(&quoted, "\\");
        start = at;
    }
    text_append_printable(&quoted, bytes + start, length - start);
    text_append(&quoted, "\"");

    jmp_buf *escape = arena->escape;
    arena->escape = NULL;
    const char *copy = quoted.failed ? NULL : arena_copy_string(arena, quoted.bytes, quoted.length);
    arena->escape = escape;
    text_free(&quoted);
    if (!copy)
        longjmp(*escape, 1);
    return copy;
}

static const String *read_string(Scanner *scanner, Arena *arena, Span span) {
    const char *text = scanner->source->text;
    uint32_t end = span.end - (uint32_t)(text[span.end - 1] == '"' ? 1 : strlen("”"));
    char *bytes = arena_allocate(arena, span_length(span));
    size_t length = 0;
    for (uint32_t at = span.start + (uint32_t)(text[span.start] == '"' ? 1 : strlen("“"));
         at < end;) {
        if (text[at] == '\\')
            length += (size_t)utf8proc_encode_char(read_escape(scanner, &at),
                                                   (utf8proc_uint8_t *)bytes + length);
        else
            bytes[length++] = text[at++];
    }
    String *string = arena_allocate(arena, sizeof *string);
    *string = (String){bytes, length, quote(arena, bytes, length)};
    return string;
}

Value tsets_read_literal(Scanner *scanner, Arena *arena) {
    Token token = scanner_advance(scanner);
    if (token.kind == TOKEN_STRING)
        return value_of_string(read_string(scanner, arena, token.span));
    if (token.kind != TOKEN_NUMBER)
        return value_of_bool(token.kind == TOKEN_TRUE);
    Int n = {0};
    if (!int_from_decimal(arena, &n, scanner_text(scanner, token.span), span_length(token.span)))
        longjmp(*arena->escape, 1);
    return value_of_int(n);
}
