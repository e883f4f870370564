// Where a body ends, and the conditionals.
#include "imp/syntax/parser/parser.h"

Extent unclosed_extent(const Parser *p) {
    Token first = p->scanner.token;
    bool is_block = opens_block(first.kind) && !opens_annotation(p, first);
    return p->dialect.bodies == BODIES_GREEDY && !is_block ? EXTENT_INDENTED : EXTENT_COMMAND;
}

Extent open_body(Parser *p, int opener) {
    bool closes = opener == T_DO ? p->conventions.closes_loops : p->conventions.closes_ifs;
    bool has_opener = accept(p, opener);
    if (accept(p, T_COLON))
        return closes ? EXTENT_CLOSED : EXTENT_INDENTED;
    if (has_opener)
        return closes ? EXTENT_CLOSED : unclosed_extent(p);
    // `while b od c` is a slip for `do`, and no loop with an empty body.
    if (is_closer(p->scanner.token.kind) || at(p, T_DO + T_THEN - opener))
        fail_expecting(p, opener == T_DO ? "`do` or a command" : "`then` or a command");
    return closes && p->conventions.closers_for_all && !opens_block(p->scanner.token.kind)
               ? EXTENT_CLOSED
               : unclosed_extent(p);
}

// The lines of the body are indented further than its keyword, or than that keyword's line.
static size_t margin_of(const Parser *p, Span keyword) {
    Place head = place_of(p, keyword);
    bool is_else = p->scanner.previous.kind == T_ELSE;
    size_t margin = (p->scanner.token.starts_line || is_else ? head.indent : head.column) + 1;
    return margin > p->context.margin ? margin : p->context.margin;
}

// A trailing annotation belongs to the command around this one, unless an `else` follows it.
static Com *one_command(Parser *p) {
    Annotation *before = parse_annotations(p, NULL);
    Com *com = before && ends_sequence(p->scanner.token.kind) ? implicit_skip(p) : parse_command(p);
    Token next = p->scanner.token;
    while (opens_annotation(p, next))
        next = after_annotation(p, next);
    return annotate(com, before, next.kind == T_ELSE ? parse_annotations(p, NULL) : NULL);
}

// body ::= sequence, if a closer or the indentation ends it; otherwise command
Com *parse_body(Parser *p, Span keyword, Extent extent) {
    enter_level(p, keyword);
    Context outer = p->context;
    Scope *scope = p->scope;
    Com *com = NULL;
    settle_braces(p, keyword, extent);
    if (extent == EXTENT_COMMAND) {
        com = one_command(p);
    } else {
        p->context.margin = extent == EXTENT_INDENTED ? margin_of(p, keyword) : 0;
        p->context.in_do &= extent == EXTENT_INDENTED || spells(p, (Token){.span = keyword}, "do");
        p->context.block = p->scanner.previous.span.end;
        // A body that is not indented at all is one command.
        bool is_flush = p->scanner.token.starts_line &&
                        place_of(p, p->scanner.token.span).indent < p->context.margin;
        com = is_flush ? one_command(p) : parse_sequence(p);
    }
    leave_scopes(p, scope);
    p->context = outer;
    scanner_leave(&p->scanner);
    return com;
}

// closer ::= "end" [its keyword] | "fi" | "endif" | "od" | "done" | "endwhile" | "endfor" | …
static void closer(Parser *p, int kind, Span keyword) {
    Token token = p->scanner.token;
    p->scanner.token.kind = boundary_kind(p, token);
    if (p->context.in_open_body && at(p, T_END) && token.starts_line &&
        place_of(p, token.span).column < place_of(p, keyword).indent)
        fail_at(p, token.span, "this `end` is indented less than the %s that it would close",
                quote(p, keyword).text);
    expect_closer(p, kind, keyword);
    Token word = p->scanner.token;
    if (p->scanner.previous.kind != T_END || word.starts_line)
        return;
    bool repeats = kind == T_END_IF ? word.kind == T_IF
                                    : (kind == T_END_WHILE && word.kind == T_WHILE) ||
                                          word_of(p, word) == W_FOR || word_of(p, word) == W_LOOP;
    if (repeats && ends_command(p, second_token(p)) && !is_assigned(p, word)) {
        p->scanner.token.kind = word.kind == TOKEN_NAME ? T_END_WHILE : word.kind;
        advance(p);
    }
}

Com *parse_whole_body(Parser *p, Span keyword, Extent extent, int closing) {
    Token first = p->scanner.token;
    Com *com = parse_body(p, keyword, extent);
    if (extent == EXTENT_CLOSED)
        closer(p, closing, keyword);
    else if (extent == EXTENT_COMMAND)
        check_indentation(p, keyword, first);
    return com;
}

// ---- Conditionals -------------------------------------------------------------------------------

// One `if` of a spine of `else if`, while the rest is being read.
typedef struct Branch Branch;
struct Branch {
    Com *com;
    Span keyword;
    Token first; // of its `then` part
    Extent extent;
    bool shares_closer; // with the `if` before it
    Branch *outer;
};

// As in C, a `;` may end the command before `else`. In an indented body, the `else` must be too.
static bool at_else(Parser *p) {
    Token next = at(p, T_SEMICOLON) ? second_token(p) : p->scanner.token;
    next.kind = boundary_kind(p, next);
    if ((next.kind != T_ELSE && next.kind != T_ELIF) ||
        (next.starts_line && p->context.margin > place_of(p, next.span).indent))
        return false;
    accept(p, T_SEMICOLON);
    p->scanner.token = next;
    return true;
}

static Branch *branch(Parser *p, Branch *outer, Span head) {
    Branch *branch = new_piece(p, sizeof *branch);
    branch->outer = outer;
    bool is_elif = at(p, T_ELIF);
    branch->shares_closer =
        outer && outer->extent == EXTENT_CLOSED &&
        (is_elif || (!p->scanner.token.starts_line && doubt(p, DOUBT_SHARED_CLOSER)));
    branch->keyword = advance(p);
    const Expr *guard = parse_guard(p);
    if (has_calls(guard))
        enter_expansion(p, branch->keyword);
    branch->extent = open_body(p, T_THEN);
    if (branch->shares_closer)
        branch->extent = EXTENT_CLOSED;
    branch->first = p->scanner.token;
    bool else_was_due = p->context.else_due;
    p->context.else_due = true;
    const Com *first =
        parse_body(p, branch->extent == EXTENT_INDENTED ? head : branch->keyword, branch->extent);
    p->context.else_due = else_was_due;
    branch->com = new_com(p, COM_IF, branch->keyword, guard, first);
    return branch;
}

// In `else if … fi; c fi` the inner `if` turns out to be nested in a sequence after all.
static Com *rest_of_else(Parser *p, Com *inner) {
    Sequence rest = {0};
    append_com(p, &rest, inner->span, inner);
    size_t deepest_inside = p->deepest;
    enter_level(p, inner->span);
    Com *com = rest_of_sequence(p, &rest);
    scanner_leave(&p->scanner);
    if (com != inner) {
        size_t depth = p->scanner.depth;
        p->scanner.depth = deepest_inside;
        enter_level(p, inner->span);
        p->scanner.depth = depth;
    }
    return com;
}

// After `else`: whether an `if` goes on with the spine, and does not begin an indented body.
static bool continues_spine(const Parser *p, const Branch *last) {
    return at(p, T_IF) && !(p->scanner.token.starts_line && last->extent != EXTENT_CLOSED &&
                            unclosed_extent(p) == EXTENT_INDENTED);
}

static Com *else_part(Parser *p, const Branch *last, Span keyword) {
    bool has_colon = accept(p, T_COLON);
    Extent extent = last->extent == EXTENT_CLOSED ? EXTENT_CLOSED
                    : has_colon                   ? EXTENT_INDENTED
                                                  : unclosed_extent(p);
    Token first = p->scanner.token;
    Com *com = parse_body(p, extent == EXTENT_INDENTED ? keyword : last->keyword, extent);
    if (extent == EXTENT_COMMAND)
        check_indentation(p, keyword, first);
    return com;
}

// if ::= "if" guard ["then"] body {"elif" guard ["then"] body} ["else" body] [closer]
// A spine of `else if` is read in a loop, so that it is no nesting.
Com *parse_if(Parser *p) {
    size_t deepest_outside = p->deepest;
    size_t depth = p->deepest = p->scanner.depth;
    Span keyword = p->scanner.token.span;
    Branch *last = NULL;
    bool has_else = false;
    do {
        last = branch(p, last, keyword);
        has_else = at_else(p);
        if (has_else && last->extent == EXTENT_COMMAND)
            check_dangling_else(p, keyword);
    } while (has_else && (!accept(p, T_ELSE) || continues_spine(p, last)));

    Com *com = has_else ? else_part(p, last, keyword) : implicit_skip(p);
    if (!has_else && last->extent == EXTENT_COMMAND)
        check_indentation(p, keyword, last->first);
    for (Branch *link = last; link; link = link->outer) {
        if (link->extent == EXTENT_CLOSED && link != last)
            com = rest_of_else(p, com);
        if (link->extent == EXTENT_CLOSED && !link->shares_closer)
            closer(p, T_END_IF, link->keyword);
        complete_link(link->com, com);
        link->com->span.end = p->scanner.previous.span.end;
        com = hoisted(p, link->com);
    }
    p->scanner.depth = depth;
    p->deepest = p->deepest > deepest_outside ? p->deepest : deepest_outside;
    return com;
}

// case ::= "case" "{" {guard ":" block [";"]} "}"                                      (LIS only)
Com *parse_case(Parser *p) {
    Span keyword = advance(p);
    Span opener = p->scanner.token.span;
    size_t depth = p->scanner.depth;
    expect_token(p, T_OPEN_BRACE, "`{`");
    Com *link = NULL;
    while (!ends_sequence(p->scanner.token.kind)) {
        Span first = link ? p->scanner.token.span : keyword;
        const Expr *guard = parse_guard(p);
        if (has_calls(guard))
            enter_expansion(p, first);
        expect_token(p, T_COLON, "`:`");
        if (!opens_block(p->scanner.token.kind))
            fail_expecting(p, "`{`");
        Com *before = link;
        link = new_com(p, COM_IF, first, guard, parse_body(p, keyword, EXTENT_COMMAND));
        link->second = before;
        accept(p, T_SEMICOLON);
    }
    expect_closing(p, T_CLOSE_BRACE, "`}`", opener);
    Com *com = implicit_skip(p);
    while (link) {
        Com *before = complete_link(link, com);
        link->span.end = p->scanner.previous.span.end;
        com = hoisted(p, link);
        link = before;
    }
    p->scanner.depth = depth;
    return com;
}
