// The tokens that depend on where they stand, and the count of nesting.
#include <ctype.h>

#include "imp/syntax/parser/parser.h"

bool is_keyword(const Parser *p, Token token) {
    char first = *scanner_text(&p->scanner, token.span);
    return token.kind >= TOKEN_FIRST_OWN && isascii(first) && isalpha(first);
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

size_t enter_bracket(Parser *p) {
    size_t depth = p->scanner.depth;
    if (p->scanner.previous.span.end != p->level_start)
        go_deeper(p, p->scanner.previous.span);
    return depth;
}
