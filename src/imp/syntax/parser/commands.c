#include "imp/syntax/parser/parser.h"

static Com *command(Parser *p);

// The `skip` of an empty block or a missing `else`, which takes up no text.
static Com *implicit_skip(Parser *p) {
    return new_com(p, COM_SKIP, (Span){p->scanner.previous.span.end, 0}, NULL, NULL);
}

// ---- Sequences ----------------------------------------------------------------------------------

// Starts as {0}.
typedef struct Sequence {
    Com *link; // the latest, which waits for its `second`
    Com *last;
    Span last_span; // with its brackets
} Sequence;

static void append(Parser *p, Sequence *sequence, Span first, Com *com) {
    if (sequence->last) {
        Com *link = new_com(p, COM_SEQUENCE, sequence->last_span, NULL, sequence->last);
        link->second = sequence->link;
        sequence->link = link;
    }
    sequence->last = com;
    sequence->last_span = scanner_span_from(&p->scanner, first);
}

// c₁; (c₂; (…; cₙ))
static Com *finish(Parser *p, const Sequence *sequence) {
    Com *com = sequence->last ? sequence->last : implicit_skip(p);
    for (Com *link = sequence->link; link;) {
        Com *before = complete_link(link, com);
        link->span.end = sequence->last_span.end;
        com = link;
        link = before;
    }
    return com;
}

static Com *assigning(Parser *p, Span name, Expr *(*parse_value)(Parser *)) {
    Slot variable = variable_at(p, name);
    Com *com = new_com(p, COM_ASSIGN, name, parse_value(p), NULL);
    com->variable = variable;
    check_assigned_value(p, com->expr);
    return com;
}

// declaration ::= "int" X [":=" number] {"," X [":=" number]}
static void declaration(Parser *p, Sequence *sequence) {
    Span first = scanner_advance(&p->scanner).span;
    do {
        if (!at(p, TOKEN_NAME))
            fail_expecting_variable(p);
        Span name = scanner_advance(&p->scanner).span;
        first = first.end > 0 ? first : name;
        Com *com = NULL;
        if (scanner_accept(&p->scanner, T_BECOMES) || scanner_accept(&p->scanner, T_SINGLE_EQUAL)) {
            com = assigning(p, name, parse_initialiser);
        } else {
            com = new_com(p, COM_DECLARE, first, NULL, NULL);
            com->variable = variable_at(p, name);
        }
        append(p, sequence, first, com);
        first = (Span){0};
    } while (scanner_accept(&p->scanner, T_COMMA));
}

static bool at_separator(const Parser *p) {
    Token next = p->scanner.token;
    int last = p->scanner.previous.kind;
    // `if` and `while` can be last only as the second half of a closer.
    return next.kind == T_SEMICOLON || next.starts_line || ends_sequence(next.kind) ||
           last == T_CLOSE_BRACE || is_closer(last) || last == T_IF || last == T_WHILE;
}

// Reads the commands that follow those already in `sequence`.
static Com *rest_of_sequence(Parser *p, Sequence *sequence) {
    bool else_was_due = p->else_due;
    p->else_due = false;
    for (;;) {
        while (scanner_accept(&p->scanner, T_SEMICOLON))
            continue;
        if (ends_sequence(p->scanner.token.kind))
            break;
        Span first = p->scanner.token.span;
        if (at(p, T_INT))
            declaration(p, sequence);
        else
            append(p, sequence, first, command(p));
        if (!at_separator(p))
            fail_expecting_separator(p);
    }
    p->else_due = else_was_due;
    return finish(p, sequence);
}

// sequence ::= [command] {";" [command]}
// The `;` is optional at the end of a line, and after `}` or a closer.
static Com *sequence(Parser *p) {
    return rest_of_sequence(p, &(Sequence){0});
}

// block ::= "(" sequence ")" | "{" sequence "}" | "begin" sequence "end"
static Com *block(Parser *p) {
    Token opener = scanner_advance(&p->scanner);
    size_t depth = enter_bracket(p);
    Com *com = sequence(p);
    if (opener.kind == T_OPEN)
        expect_closing(p, T_CLOSE, "`)`", opener.span);
    else if (opener.kind == T_OPEN_BRACE)
        expect_closing(p, T_CLOSE_BRACE, "`}`", opener.span);
    else
        expect_closing(p, T_END, "`end`", opener.span);
    p->scanner.depth = depth;
    return com;
}

// ---- Bodies -------------------------------------------------------------------------------------

// Consumes `do` or `then` if it is there, and says whether the body that follows has a closer.
static bool open_body(Parser *p, int opener) {
    if (scanner_accept(&p->scanner, opener))
        return p->conventions.closers;
    // `while b od c` is a slip for `do`, and no loop with an empty body.
    if (is_closer(p->scanner.token.kind))
        fail_expecting(p, opener == T_DO ? "`do` or a command" : "`then` or a command");
    return p->conventions.closers_for_all && !opens_block(p->scanner.token.kind);
}

// body ::= sequence, if a closer ends it; otherwise command
static Com *body(Parser *p, Span keyword, bool has_closer) {
    enter_level(p, keyword);
    Com *com = has_closer ? sequence(p) : command(p);
    scanner_leave(&p->scanner);
    return com;
}

// closer ::= "end" ["if" | "while"] | "fi" | "endif" | "od" | "done" | "endwhile"
static void closer(Parser *p, int kind, Span keyword) {
    expect_closer(p, kind, keyword);
    if (p->scanner.previous.kind != T_END || p->scanner.token.starts_line ||
        !at(p, kind == T_END_IF ? T_IF : T_WHILE))
        return;
    Token next = token_after(p, p->scanner.token);
    if (next.starts_line || next.kind == T_SEMICOLON || ends_sequence(next.kind))
        scanner_advance(&p->scanner);
}

// ---- Conditionals -------------------------------------------------------------------------------

// As in C, a `;` may end the command before `else`.
static bool at_else(Parser *p) {
    if (at(p, T_SEMICOLON) && token_after(p, p->scanner.token).kind == T_ELSE)
        scanner_advance(&p->scanner);
    return at(p, T_ELSE);
}

// One `if` of a spine of `else if`, while the rest is being read.
typedef struct Branch Branch;
struct Branch {
    Com *com;
    Span keyword;
    Token first; // of its `then` part
    bool has_closer;
    Branch *outer;
};

static Branch *branch(Parser *p, Branch *outer) {
    Branch *branch = arena_allocate(&p->program->base.arena, sizeof *branch);
    branch->outer = outer;
    branch->keyword = scanner_advance(&p->scanner).span;
    const Expr *guard = parse_guard(p);
    branch->has_closer = open_body(p, T_THEN);
    branch->first = p->scanner.token;
    bool else_was_due = p->else_due;
    p->else_due = true;
    const Com *first = body(p, branch->keyword, branch->has_closer);
    p->else_due = else_was_due;
    branch->com = new_com(p, COM_IF, branch->keyword, guard, first);
    return branch;
}

// In `else if … fi; c fi` the inner `if` turns out to be nested in a sequence after all.
static Com *rest_of_else(Parser *p, Com *inner) {
    Sequence rest = {0};
    append(p, &rest, inner->span, inner);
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

// if ::= "if" guard ["then"] body ["else" body] [closer]
// A spine of `else if` is read in a loop, so that it is no nesting.
static Com *if_command(Parser *p) {
    size_t deepest_outside = p->deepest;
    p->deepest = p->scanner.depth;
    Span keyword = p->scanner.token.span;
    Branch *last = NULL;
    bool has_else = false;
    do {
        last = branch(p, last);
        has_else = at_else(p);
        if (has_else && !last->has_closer)
            check_dangling_else(p, keyword);
    } while (scanner_accept(&p->scanner, T_ELSE) && at(p, T_IF));

    Token first = has_else ? p->scanner.token : last->first;
    Com *com = has_else ? body(p, last->keyword, last->has_closer) : implicit_skip(p);
    if (!last->has_closer)
        check_indentation(p, keyword, first);
    for (Branch *link = last; link; link = link->outer) {
        if (link->has_closer && link != last)
            com = rest_of_else(p, com);
        if (link->has_closer)
            closer(p, T_END_IF, link->keyword);
        complete_link(link->com, com);
        com = link->com;
        com->span.end = p->scanner.previous.span.end;
    }
    p->deepest = p->deepest > deepest_outside ? p->deepest : deepest_outside;
    return com;
}

// case ::= "case" "{" {guard ":" block [";"]} "}"                                      (LIS only)
static Com *case_command(Parser *p) {
    Span keyword = scanner_advance(&p->scanner).span;
    Span opener = p->scanner.token.span;
    if (!scanner_accept(&p->scanner, T_OPEN_BRACE))
        fail_expecting(p, "`{`");
    Com *link = NULL;
    while (!ends_sequence(p->scanner.token.kind)) {
        Span first = link ? p->scanner.token.span : keyword;
        const Expr *guard = parse_guard(p);
        if (!scanner_accept(&p->scanner, T_COLON))
            fail_expecting(p, "`:`");
        if (!opens_block(p->scanner.token.kind))
            fail_expecting(p, "`{`");
        Com *before = link;
        link = new_com(p, COM_IF, first, guard, body(p, keyword, false));
        link->second = before;
        scanner_accept(&p->scanner, T_SEMICOLON);
    }
    expect_closing(p, T_CLOSE_BRACE, "`}`", opener);
    Com *com = implicit_skip(p);
    while (link) {
        Com *before = complete_link(link, com);
        link->span.end = p->scanner.previous.span.end;
        com = link;
        link = before;
    }
    return com;
}

// ---- Loops --------------------------------------------------------------------------------------

// while ::= "while" guard ["do"] body [closer]
static Com *while_command(Parser *p) {
    size_t number = number_loop(p);
    Span keyword = scanner_advance(&p->scanner).span;
    const Expr *guard = parse_guard(p);
    Span header = scanner_span_from(&p->scanner, keyword);
    bool has_closer = open_body(p, T_DO);
    Token first = p->scanner.token;
    const Com *inside = body(p, keyword, has_closer);
    if (has_closer)
        closer(p, T_END_WHILE, keyword);
    else
        check_indentation(p, keyword, first);
    return define_loop(p, number, new_com(p, COM_WHILE, keyword, guard, inside), header);
}

// repeat ::= "repeat" sequence "until" guard
static Com *repeat_command(Parser *p) {
    size_t number = number_loop(p);
    Span keyword = scanner_advance(&p->scanner).span;
    const Com *inside = body(p, keyword, true);
    Span until = p->scanner.token.span;
    expect_closing(p, T_UNTIL, "`until`", keyword);
    Com *loop = new_com(p, COM_REPEAT, keyword, parse_guard(p), inside);
    return define_loop(p, number, loop, scanner_span_from(&p->scanner, until));
}

// ---- Commands -----------------------------------------------------------------------------------

// assignment ::= X (":=" | "=") number
static Com *assignment(Parser *p) {
    if (!is_assignment_sign(token_after(p, p->scanner.token).kind))
        fail_expecting_assignment(p);
    Span name = scanner_advance(&p->scanner).span;
    scanner_advance(&p->scanner);
    return assigning(p, name, parse_number);
}

static Com *lone_declaration(Parser *p) {
    Sequence variables = {0};
    declaration(p, &variables);
    return finish(p, &variables);
}

// command ::= "skip" | "bottom" | assignment | declaration | if | case | while | repeat | block
static Com *command(Parser *p) {
    switch (p->scanner.token.kind) {
    case T_SKIP:
        return new_com(p, COM_SKIP, scanner_advance(&p->scanner).span, NULL, NULL);
    case T_BOTTOM:
        return new_com(p, COM_BOTTOM, scanner_advance(&p->scanner).span, NULL, NULL);
    case TOKEN_NAME:
        return assignment(p);
    case T_INT:
        return lone_declaration(p);
    case T_IF:
        return if_command(p);
    case T_CASE:
        return case_command(p);
    case T_WHILE:
        return while_command(p);
    case T_REPEAT:
        return repeat_command(p);
    case T_OPEN:
    case T_OPEN_BRACE:
    case T_BEGIN:
        return block(p);
    default:
        fail_expecting_command(p);
    }
}

// program ::= sequence
Com *parse_program(Parser *p) {
    Com *com = sequence(p);
    if (!at(p, TOKEN_END_OF_INPUT))
        fail_on_unopened(p);
    check_prefix_decrements(p);
    return com;
}
