// The tokens that depend on where they stand, and the count of nesting.
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "imp/syntax/parser/parser.h"

bool is_keyword(const Parser *p, Token token) {
    char first = *scanner_text(&p->scanner, token.span);
    return token.kind >= TOKEN_FIRST_OWN && isascii(first) && isalpha(first);
}

bool spells(const Parser *p, Token token, const char *text) {
    size_t length = span_length(token.span);
    return strlen(text) == length &&
           strncasecmp(text, scanner_text(&p->scanner, token.span), length) == 0;
}

bool accept_spelt(Parser *p, const char *text) {
    if (!spells(p, p->scanner.token, text) || is_assigned(p, p->scanner.token))
        return false;
    advance(p);
    return true;
}

Word word_of(const Parser *p, Token token) {
    return token.kind == TOKEN_NAME
               ? word_spelt(scanner_text(&p->scanner, token.span), span_length(token.span))
               : W_NONE;
}

Word command_word(const Parser *p, Token token) {
    Word word = word_of(p, token);
    return word != W_NONE && !is_assigned(p, token) ? word : W_NONE;
}

int boundary_kind(const Parser *p, Token token) {
    Word word = word_of(p, token);
    if (word < W_ELIF || word > W_END_LOOP)
        return token.kind;
    int next = token_after(p, token).kind;
    bool is_sign = is_operator(next) && next != T_NOT && (word != W_ELIF || next != T_MINUS);
    if (is_sign || is_assigned(p, token))
        return TOKEN_NAME;
    return word == W_ELIF     ? T_ELIF
           : word == W_END    ? T_END
           : word == W_END_IF ? T_END_IF
                              : T_END_WHILE;
}

bool ends_command(const Parser *p, Token token) {
    return token.starts_line || token.kind == T_SEMICOLON || ends_sequence(boundary_kind(p, token));
}

Token closing_bracket(const Parser *p, Token token, int stop) {
    for (size_t depth = 0;; token = token_after(p, token)) {
        int kind = token.kind;
        depth += kind == T_OPEN || kind == T_OPEN_SQUARE;
        depth -= kind == T_CLOSE || kind == T_CLOSE_SQUARE;
        if (depth == 0 || depth > MAX_NESTING || (depth == 1 && kind == stop) ||
            kind == TOKEN_END_OF_INPUT || kind == T_OPEN_BRACE ||
            (is_command_keyword(kind) && stop != T_SEMICOLON))
            return token;
    }
}

bool may_end_expression(const Parser *p, Token token) {
    if (token.kind != T_MINUS && token.kind != T_NOT)
        return ends_operand(token.kind) || token.kind == T_TRUE || token.kind == T_FALSE;
    const char *text = scanner_text(&p->scanner, token.span);
    return token.span.start > 0 &&
           (*text == '!' ? isalnum((unsigned char)text[-1]) || text[-1] == ')' : text[-1] == '-');
}

Token after_target(const Parser *p, Token name) {
    Token next = token_after(p, name);
    while (next.kind == T_OPEN_SQUARE && !next.starts_line)
        next = token_after(p, closing_bracket(p, next, NO_TOKEN));
    return next;
}

bool starts_left_arrow(const Parser *p, Token token) {
    return token.kind == T_LESS && *scanner_text(&p->scanner, (Span){token.span.end, 0}) == '-';
}

bool is_assigned(const Parser *p, Token name) {
    if (name.kind != TOKEN_NAME)
        return false;
    Token next = after_target(p, name);
    if (is_assignment_sign(next.kind) || next.kind == T_COMPOUND_ASSIGNMENT || next.kind == T_COMMA)
        return true;
    if (next.starts_line)
        return false;
    return next.kind == T_INCREMENT || starts_left_arrow(p, next) ||
           (starts_double_minus(p, next) &&
            (tokens_touch(name, next) || ends_command(p, token_after(p, token_after(p, next)))));
}

bool opens_commands(const Parser *p, Token token) {
    for (size_t depth = 0; token.kind == T_OPEN && depth <= MAX_NESTING; depth++)
        token = token_after(p, token);
    return is_command_keyword(token.kind) || token.kind == T_OPEN_BRACE || token.kind == T_CLOSE ||
           token.kind == T_SEMICOLON ||
           (token.kind == TOKEN_NAME && is_assignment_sign(token_after(p, token).kind));
}

Place place_of(const Parser *p, Span span) {
    enum { TAB_WIDTH = 4, LONGEST_INDENT = 256 };
    const Source *source = p->scanner.source;
    Position position = source_position(source, span.start);
    uint32_t offset = source->line_starts[position.line - 1];
    size_t blanks = 0;
    size_t indent = 0;
    for (size_t size = 0; blanks < LONGEST_INDENT; blanks++, offset += (uint32_t)size) {
        int32_t character = character_at(source->text + offset, source->length - offset, &size);
        if (character != ' ' && character != '\t' && character != u'\u00a0')
            break;
        indent += character == '\t' ? TAB_WIDTH - indent % TAB_WIDTH : 1;
    }
    return (Place){position.line, indent, position.column - 1 - blanks + indent};
}

bool starts_double_minus(const Parser *p, Token token) {
    if (token.kind != T_MINUS)
        return false;
    Token second = token_after(p, token);
    return second.kind == T_MINUS && tokens_touch(token, second);
}

// The first token after the number that begins at `token`, or where it goes wrong.
static Token skip_number(const Parser *p, Token token, bool *is_whole) {
    *is_whole = false;
    for (size_t depth = 0;; token = token_after(p, token)) {
        if (*is_whole ? is_arithmetic(token.kind) : is_atom(token.kind))
            *is_whole = !*is_whole;
        else if (!*is_whole && token.kind == T_OPEN)
            depth++;
        else if (*is_whole && token.kind == T_CLOSE && depth > 0)
            depth--;
        else if (*is_whole ? token.kind != T_INCREMENT : token.kind != T_MINUS)
            return token;
    }
}

bool number_then(const Parser *p, Token before, int kind) {
    bool is_whole = false;
    return skip_number(p, token_after(p, before), &is_whole).kind == kind && is_whole;
}

// A comment can stand here only if the next line goes on with the number. Even then `#` is the
// operator if a number follows it, and after that neither a comparison nor more prose.
static bool hash_is_operator(Parser *p, Token hash, int next_line) {
    if (!is_arithmetic(next_line) && !is_comparison(next_line) && next_line != T_CLOSE)
        return true;
    bool is_whole = false;
    Token end = skip_number(p, token_after(p, hash), &is_whole);
    bool is_prose =
        is_atom(end.kind) && !end.starts_line && !is_assignment_sign(token_after(p, end).kind);
    is_prose |= end.kind == T_IMPLIES || end.kind == T_ENTAILS || spells(p, end, "/\\");
    if (is_whole && !is_prose && !is_comparison(end.kind))
        return true;
    p->comments_end = end.span.start;
    return false;
}

Token hash_or(Parser *p, Token last, Token next) {
    uint32_t offset = scanner_skip_blanks(&p->scanner, last.span.end);
    Token hash = {.kind = T_UNEQUAL, .span = {offset, offset + 1}};
    bool is_unequal = *scanner_text(&p->scanner, hash.span) == '#' && offset >= p->comments_end &&
                      hash_is_operator(p, hash, next.kind);
    return is_unequal ? hash : next;
}

void reconsider_hash(Parser *p) {
    bool is_done = at(p, T_UNEQUAL) && *scanner_text(&p->scanner, p->scanner.token.span) == '#';
    if (p->comparison_due && !is_done)
        p->scanner.token = hash_or(p, p->scanner.previous, p->scanner.token);
}

static void go_deeper(Parser *p, Span opener) {
    scanner_enter(&p->scanner, opener);
    if (p->scanner.depth > p->deepest)
        p->deepest = p->scanner.depth;
}

void enter_level(Parser *p, Span opener) {
    go_deeper(p, opener);
    p->level_start = p->scanner.token.span.end;
}

void enter_expansion(Parser *p, Span opener) {
    enum { LEVELS_OF_AN_EXPANSION = 3 };
    for (int i = 0; i < LEVELS_OF_AN_EXPANSION; i++)
        go_deeper(p, opener);
}

size_t enter_bracket(Parser *p) {
    size_t depth = p->scanner.depth;
    if (p->scanner.previous.span.end != p->level_start)
        go_deeper(p, p->scanner.previous.span);
    return depth;
}
