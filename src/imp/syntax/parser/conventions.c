// Courses differ on which names are keywords, and on whether a body runs to a closer such as `od`.
// A file keeps to one convention throughout, so all its tokens are looked at before any is parsed.
#include <ctype.h>
#include <string.h>

#include "imp/syntax/parser/parser.h"

// The tokens as the grammar will take them, the rest of the line after `while n # 0` among them.
typedef struct Walk {
    Token last;
    Token token;
    bool comparison_due;
} Walk;

static Walk start_walk(Parser *p) {
    p->comments_end = 0;
    return (Walk){.token = p->scanner.token};
}

static void walk_on(Parser *p, Walk *walk) {
    Token last = walk->last = walk->token;
    int kind = last.kind;
    bool ends_number = ends_operand(kind);
    if (!ends_number && !is_arithmetic(kind) && kind != T_OPEN && kind != T_OPEN_SQUARE)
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
    bool in_braces = false;
    bool assigns_outside_braces = false;
    for (Walk walk = start_walk(p); walk.token.kind != TOKEN_END_OF_INPUT;) {
        Token token = walk.token;
        // `x : int := 1`
        bool is_type = token.kind == T_INT && walk.last.kind == T_COLON && !token.starts_line &&
                       !p->program->is_lis;
        walk_on(p, &walk);
        Token next = walk.token;
        check_comments_before(p, next);
        bool assigns = next.kind == T_BECOMES ||
                       (next.kind == T_SINGLE_EQUAL && (p->program->is_lis || !in_expression));
        p->conventions.assigns_with_colon |= next.kind == T_BECOMES;
        Slot slot = 0;
        if (assigns && !is_type && is_keyword(p, token) &&
            !names_intern(&p->conventions.unreserved, scanner_text(&p->scanner, token.span),
                          span_length(token.span), &slot))
            fail_for_memory(p);
        if (token.kind != T_OPEN)
            in_expression = precedes_expression(token.kind);
        if (token.kind == T_OPEN_BRACE || token.kind == T_CLOSE_BRACE || token.kind == T_SEMICOLON)
            in_braces = token.kind == T_OPEN_BRACE;
        assigns_outside_braces |= assigns && !in_braces;
    }
    if (!assigns_outside_braces && doubt(p, DOUBT_EQUATIONS))
        p->conventions.assigns_with_colon = true;
}

// Whether a command or a closer could stand where the walk is.
static bool at_boundary(const Walk *walk) {
    return !precedes_expression(walk->last.kind) && walk->last.kind != T_INT;
}

static void find_closers(Parser *p) {
    Conventions *conventions = &p->conventions;
    size_t begins = 0;
    size_t openers = 0;
    size_t closers = 0;
    bool has_fi = false;
    bool has_od = false;
    for (Walk walk = start_walk(p); walk.token.kind != TOKEN_END_OF_INPUT; walk_on(p, &walk)) {
        int kind = at_boundary(&walk) && walk.last.kind != T_OPEN ? boundary_kind(p, walk.token)
                                                                  : walk.token.kind;
        begins += kind == T_BEGIN;
        openers += kind == T_DO || kind == T_THEN;
        conventions->has_then |= kind == T_THEN;
        has_fi |= kind == T_END_IF;
        has_od |= kind == T_END_WHILE;
        if (kind == T_END && begins > 0)
            begins--;
        else if (is_closer(kind) && closers++ == 0)
            conventions->first_closer = walk.token.span;
    }
    conventions->has_closer = closers > 0;
    conventions->closers_for_all = closers > openers;
    // An `end` may be a procedure's, and some courses close only their loops, or only their `if`s.
    bool by_name = p->choices & DOUBT_CLOSERS;
    conventions->closes_ifs = by_name ? has_fi : closers > 0;
    conventions->closes_loops = by_name ? has_od : closers > 0;
    if (has_fi != has_od)
        doubt(p, DOUBT_CLOSERS);
}

// Calls may come before definitions, so the headers are read first.
static void find_procedures(Parser *p) {
    Routine *latest = NULL;
    for (Walk walk = start_walk(p); walk.token.kind != TOKEN_END_OF_INPUT; walk_on(p, &walk)) {
        bool may_begin =
            at_boundary(&walk) || (walk.last.kind == T_COLON && walk.token.starts_line);
        if (may_begin && starts_procedure(p, walk.last, walk.token))
            latest = read_header(p, walk.token);
        else if (latest && !latest->procedure.is_function)
            latest->procedure.is_function = gives_value(p, latest, walk.token);
    }
}

// Whether a line such as `while x > 0:` ends at `colon`.
static bool opens_layout(const Parser *p, Token first, Token colon) {
    Word word = word_of(p, first);
    return colon.kind == T_COLON && token_after(p, colon).starts_line &&
           (first.kind == T_WHILE || first.kind == T_IF || word == W_FOR || word == W_FUNCTION);
}

static bool is_prose(const Parser *p, Token opener) {
    Token first = token_after(p, opener);
    Token second = token_after(p, first);
    return first.kind == TOKEN_NAME && second.kind == TOKEN_NAME && !second.starts_line;
}

// Whether each `--` has blanks around it, and so is no decrement.
static bool dashes_stand_apart(const char *text) {
    const char *first = strstr(text, "--");
    for (const char *at = first; at; at = strstr(at + strspn(at, "-"), "--"))
        if (at > text && !isspace((unsigned char)at[-1]))
            return false;
    return first != NULL;
}

// Whether no braces hold a command, and some hold prose.
static bool braces_hold_prose(const Parser *p) {
    bool has_prose = false;
    const char *text = p->scanner.source->text;
    for (const char *at = strchr(text, '{'); at; at = strchr(at + 1, '{')) {
        size_t length = strcspn(at + 1, "{};:=");
        if (at[1 + length] != '}' && at[1 + length] != '=')
            return false;
        Token opener = {.span = {0, (uint32_t)(at + 1 - text)}};
        has_prose |= is_prose(p, opener) && word_of(p, token_after(p, opener)) == W_NONE;
    }
    return has_prose && strstr(text, ":=");
}

// `%` opens comments if one stands where no operator could. So it may if one looks like a comment,
// or follows a keyword, which could be a variable.
static void find_typography(Parser *p) {
    Token first = p->scanner.token;
    for (Walk walk = start_walk(p); walk.token.kind != TOKEN_END_OF_INPUT; walk_on(p, &walk)) {
        Token token = walk.token;
        first = token.starts_line ? token : first;
        p->typography.slashes_divide |= !p->program->is_lis && opens_layout(p, first, token);
        if (*scanner_text(&p->scanner, token.span) != '%')
            continue;
        int last = walk.last.kind;
        bool is_postfix = (last == T_MINUS && p->program->is_lis) || last == T_NOT;
        bool after_keyword = is_keyword(p, walk.last);
        if ((!ends_operand(last) && !is_postfix && !after_keyword) ||
            ((token.starts_line || after_keyword || is_prose(p, token)) &&
             doubt(p, DOUBT_PERCENT_COMMENTS))) {
            p->typography.percent_comments = true;
            return;
        }
    }
}

static void start_scanner(Parser *p, Diagnostics *diagnostics) {
    jmp_buf *escape = p->scanner.escape;
    p->lexicon = lexicon_for(p->typography, p->comment_styles);
    scanner_start(&p->scanner, p->program->base.source, &p->lexicon, diagnostics);
    p->next_line = (NextLine){0};
    p->scanner.next_line = &p->next_line;
    p->scanner.escape = escape;
}

void find_conventions(Parser *p) {
    Diagnostics *diagnostics = p->scanner.diagnostics;
    p->typography = (Typography){.is_lis = p->program->is_lis,
                                 .comments_nest = p->choices & DOUBT_COMMENTS_NEST};
    start_scanner(p, diagnostics);
    const char *text = p->program->base.source->text;
    if (strpbrk(text, "%/"))
        find_typography(p);
    p->typography.dash_comments =
        !p->program->is_lis && dashes_stand_apart(text) && doubt(p, DOUBT_DASH_COMMENTS);
    p->typography.brace_comments = braces_hold_prose(p) && doubt(p, DOUBT_BRACE_COMMENTS);
    if (p->typography.brace_comments) {
        uint32_t offset = (uint32_t)(strchr(text, '{') - text);
        warn_at(p, (Span){offset, offset + 1},
                "braces are read as comments in this file, as in Pascal");
    }
    start_scanner(p, diagnostics);
    check_comments_before(p, p->scanner.token);
    find_unreserved(p);
    scanner_unreserve(&p->scanner, &p->conventions.unreserved);
    find_closers(p);
    find_procedures(p);
    p->conventions.has_all_headers = true;
    p->comments_end = 0;
}
