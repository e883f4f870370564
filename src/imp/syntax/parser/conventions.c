// Courses differ on which names are keywords, and on whether a body runs to a closer such as `od`.
// A file keeps to one convention throughout, so all its tokens are looked at before any is parsed.
#include "imp/syntax/parser/parser.h"

// The tokens as the grammar will take them, the rest of the line after `while n # 0` among them.
typedef struct Walk {
    Token token;
    bool comparison_due;
} Walk;

static Walk start_walk(Parser *p) {
    p->comments_end = 0;
    return (Walk){.token = p->scanner.token};
}

static void walk_on(Parser *p, Walk *walk) {
    Token last = walk->token;
    int kind = last.kind;
    bool ends_number = is_atom(kind) || kind == T_CLOSE || kind == T_INCREMENT;
    if (!ends_number && !is_arithmetic(kind) && kind != T_OPEN)
        walk->comparison_due = kind == T_IF || kind == T_WHILE || kind == T_UNTIL ||
                               kind == T_NOT || kind == T_AND || kind == T_OR;
    walk->token = token_after(p, last);
    if (walk->comparison_due && ends_number)
        walk->token = hash_or(p, last, walk->token);
}

static bool precedes_expression(int kind) {
    return is_operator(kind) || kind == T_IF || kind == T_WHILE || kind == T_UNTIL;
}

// In IMP `=` compares, if it stands within an expression: `if true = x` makes no variable of
// `true`.
static void find_unreserved(Parser *p) {
    bool in_expression = false;
    for (Walk walk = start_walk(p); walk.token.kind != TOKEN_END_OF_INPUT;) {
        Token token = walk.token;
        walk_on(p, &walk);
        Token next = walk.token;
        check_comments_before(p, next);
        bool assigns = next.kind == T_BECOMES ||
                       (next.kind == T_SINGLE_EQUAL && (p->program->is_lis || !in_expression));
        Slot slot = 0;
        if (assigns && is_keyword(p, token) &&
            !names_intern(&p->conventions.unreserved, scanner_text(&p->scanner, token.span),
                          span_length(token.span), &slot))
            fail_for_memory(p);
        if (token.kind != T_OPEN)
            in_expression = precedes_expression(token.kind);
    }
}

static void find_closers(Parser *p) {
    size_t begins = 0;
    size_t openers = 0;
    size_t closers = 0;
    for (Walk walk = start_walk(p); walk.token.kind != TOKEN_END_OF_INPUT; walk_on(p, &walk)) {
        Token token = walk.token;
        begins += token.kind == T_BEGIN;
        openers += token.kind == T_DO || token.kind == T_THEN;
        if (token.kind == T_END && begins > 0)
            begins--;
        else if (is_closer(token.kind) && closers++ == 0)
            p->conventions.first_closer = token.span;
    }
    p->conventions.closers = closers > 0;
    p->conventions.closers_for_all = closers > openers;
}

void find_conventions(Parser *p) {
    check_comments_before(p, p->scanner.token);
    find_unreserved(p);
    scanner_unreserve(&p->scanner, &p->conventions.unreserved);
    find_closers(p);
    p->comments_end = 0;
}
