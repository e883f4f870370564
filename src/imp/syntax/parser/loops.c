#include "imp/syntax/parser/parser.h"
#include "support/advice.h"

// The loop that `break` and `continue` mean while its body is read.
static Com *loop_body(Parser *p, Span keyword, Extent extent, Iteration *iteration,
                      bool is_derived) {
    size_t depth = p->scanner.depth;
    if (is_derived)
        enter_expansion(p, keyword);
    Iteration *outer = p->context.iteration;
    p->context.iteration = iteration;
    bool has_end = iteration->loop.header.end > 0;
    Com *body = has_end ? parse_whole_body(p, keyword, extent, T_END_WHILE)
                        : parse_body(p, keyword, extent);
    p->context.iteration = outer;
    p->scanner.depth = depth;
    return body;
}

static bool at_loop_with_no_count(const Parser *p) {
    Token next = second_token(p);
    return command_word(p, p->scanner.token) == W_LOOP &&
           (next.starts_line || next.kind == T_OPEN_BRACE || next.kind == T_DO ||
            (next.kind == TOKEN_NAME && after_target(p, next).kind == T_BECOMES));
}

// All that follows the header of a loop: [annotations] ["do"] [annotations] body [closer]
static Com *after_header(Parser *p, Span keyword, Iteration *iteration, bool is_derived) {
    iteration->loop.header = scanner_span_from(&p->scanner, keyword);
    parse_loop_annotations(p, iteration);
    if (p->conventions.has_closer && !p->scanner.token.starts_line && at_loop_with_no_count(p))
        p->scanner.token.kind = T_DO; // as in Ada
    Extent extent = open_body(p, T_DO);
    settle_braces(p, keyword, extent);
    parse_loop_annotations(p, iteration);
    if (extent == EXTENT_INDENTED && p->scanner.previous.kind == T_CLOSE_BRACE)
        extent = unclosed_extent(p);
    return loop_body(p, keyword, extent, iteration, is_derived);
}

// while ::= "while" guard ["do"] body [closer]
Com *parse_while(Parser *p) {
    Iteration *iteration = list_iteration(p, "while");
    Span keyword = advance(p);
    const Expr *guard = parse_guard(p);
    bool has_do = at(p, T_DO);
    const Com *body = after_header(p, keyword, iteration, has_calls(guard));
    p->has_while_do_end |= has_do && p->scanner.previous.kind == T_END;
    return make_loop(p, keyword, COM_WHILE, guard, body, iteration);
}

// counted ::= ("loop" | "for" | "repeat") number ["times"] ["do"] body [closer]
Com *parse_counted_loop(Parser *p) {
    Token keyword = p->scanner.token;
    bool is_loop = word_of(p, keyword) == W_LOOP;
    Iteration *iteration = list_iteration(p, is_loop                    ? "loop"
                                             : keyword.kind == T_REPEAT ? "repeat"
                                                                        : "for");
    if (at_loop_with_no_count(p))
        fail_at(p, keyword.span, "%s needs a count; a loop with none is `while true do`",
                quote(p, keyword.span).text);
    advance(p);
    Surface surface = {.kind = DERIVED_LOOP};
    add_expr(p, &surface.values, parse_number(p));
    accept_spelt(p, "times");
    p->has_counted_loop |= is_loop;
    // Its `end` need not mean that the file's `while`s have one.
    bool closes_loops = p->conventions.closes_loops;
    if (is_loop && at(p, T_DO) && p->conventions.has_closer && doubt(p, DOUBT_CLOSERS) &&
        !closes_loops) {
        iteration->loop.header = scanner_span_from(&p->scanner, keyword.span);
        advance(p);
        surface.commands[0] = loop_body(p, keyword.span, EXTENT_CLOSED, iteration, true);
    } else {
        surface.commands[0] = after_header(p, keyword.span, iteration, true);
    }
    return make_derived_loop(p, keyword.span, surface, iteration);
}

// Whether `times` ends an expression that begins here, on this line.
static bool leads_to_times(const Parser *p, Token token) {
    for (Token next;; token = next) {
        if (token.kind == T_OPEN || token.kind == T_OPEN_SQUARE)
            token = closing_bracket(p, token, NO_TOKEN);
        next = token_after(p, token);
        if (ends_command(p, next) || is_command_keyword(token.kind) ||
            is_assignment_sign(token.kind) || token.kind == T_OPEN_BRACE ||
            word_begins_command(word_of(p, token)) || token.kind == T_COMPOUND_ASSIGNMENT)
            return false;
        if (spells(p, next, "times") && may_end_expression(p, token))
            return !is_assigned(p, next);
    }
}

// Whether a count follows `repeat`.
static bool is_counted(const Parser *p) {
    Token first = second_token(p);
    if (leads_to_times(p, first))
        return true;
    Token next = token_after(p, first);
    if (first.kind == T_OPEN && !opens_commands(p, first))
        next = token_after(p, closing_bracket(p, first, NO_TOKEN));
    else if (!is_atom(first.kind) || word_begins_command(word_of(p, first)))
        return false;
    if (first.kind == T_OPEN && word_begins_command(word_of(p, token_after(p, first))) &&
        token_after(p, token_after(p, first)).kind != T_CLOSE)
        return false;
    return (opens_block(next.kind) && next.kind != T_OPEN && !opens_annotation(p, next)) ||
           next.kind == T_DO || spells(p, next, "times") ||
           (next.kind == T_OPEN_BRACE && ends_command(p, after_annotation(p, next)));
}

static Com *until(Parser *p, Span keyword, Iteration *iteration, const Com *body) {
    Span word = p->scanner.token.span;
    expect_closing(p, T_UNTIL, "`until`", keyword);
    const Expr *guard = parse_guard(p);
    iteration->loop.header = scanner_span_from(&p->scanner, word);
    if (at(p, T_END) && p->conventions.has_closer && doubt(p, DOUBT_REPEAT_CLOSED)) {
        doubt(p, DOUBT_CLOSERS);
        advance(p);
    }
    return make_loop(p, keyword, COM_REPEAT, guard, body, iteration);
}

// repeat ::= "repeat" sequence "until" guard ["end"]
Com *parse_repeat(Parser *p) {
    if (is_counted(p))
        return parse_counted_loop(p);
    Iteration *iteration = list_iteration(p, "repeat");
    Span keyword = advance(p);
    parse_loop_annotations(p, iteration);
    return until(p, keyword, iteration, loop_body(p, keyword, EXTENT_CLOSED, iteration, false));
}

bool ends_do(const Parser *p, Token keyword) {
    if (keyword.kind != T_WHILE)
        return false;
    size_t depth = 0;
    Token last = keyword;
    for (Token token = token_after(p, last);; last = token, token = token_after(p, last)) {
        int kind = token.kind;
        bool is_whole = may_end_expression(p, last);
        if (kind == T_DO || kind == T_BEGIN ||
            (kind == T_OPEN_BRACE && !opens_annotation(p, token)))
            return kind == T_DO && token.starts_line && last.kind == T_CLOSE &&
                   token_after(p, token).kind == T_OPEN_BRACE;
        if (kind == TOKEN_END_OF_INPUT || kind == T_SEMICOLON || kind == T_OPEN_BRACE ||
            (depth == 0 && ends_sequence(kind)))
            return true;
        if (depth == 0 && is_whole && (kind == TOKEN_NAME || is_command_keyword(kind)))
            return kind == T_WHILE || (token.starts_line && place_of(p, token.span).indent <=
                                                                place_of(p, keyword.span).indent);
        depth += kind == T_OPEN || kind == T_OPEN_SQUARE;
        depth -= kind == T_CLOSE || kind == T_CLOSE_SQUARE;
    }
}

// do ::= "do" sequence ("while" | "until") guard
Com *parse_do(Parser *p) {
    refuse_guarded_loop(p);
    Iteration *iteration = list_iteration(p, "do");
    Span keyword = advance(p);
    if (opens_annotation(p, p->scanner.token) &&
        after_annotation(p, p->scanner.token).kind == T_WHILE)
        settle_braces(p, keyword, EXTENT_COMMAND);
    parse_loop_annotations(p, iteration);
    Token first = p->scanner.token;
    bool is_block = first.kind != T_OPEN && opens_block(first.kind);
    bool in_do = p->context.in_do;
    p->context.in_do = true;
    Surface surface = {.kind = DERIVED_DO_WHILE};
    surface.commands[0] =
        loop_body(p, keyword, is_block ? EXTENT_COMMAND : EXTENT_CLOSED, iteration, true);
    p->context.in_do = in_do;
    if (at(p, T_SEMICOLON) && second_token(p).kind == T_WHILE)
        advance(p);
    if (at(p, T_UNTIL))
        return until(p, keyword, iteration, surface.commands[0]);
    Span word = p->scanner.token.span;
    expect_closing(p, T_WHILE, "`while`", keyword);
    add_expr(p, &surface.values, parse_guard(p));
    iteration->loop.header = scanner_span_from(&p->scanner, word);
    return make_derived_loop(p, keyword, surface, iteration);
}

// ---- for ----------------------------------------------------------------------------------------

// clause ::= [declaration | simple {"," simple}], or NULL if it is empty
static Com *clause(Parser *p, int end) {
    Sequence commands = {0};
    if (at(p, end))
        return NULL;
    do {
        Token first = p->scanner.token;
        Word word = command_word(p, first);
        if (starts_declaration(p, first) && end == T_SEMICOLON)
            parse_declaration(p, &commands, false);
        else if (p->dialect.is_law && (first.kind == T_OPEN || first.kind == TOKEN_NAME) &&
                 !is_assigned(p, first))
            append_com(p, &commands, first.span, parse_clause_of_law(p));
        else if (first.kind == T_SKIP || word == W_PRINT || word == W_READ ||
                 routine_named(p, first))
            append_com(p, &commands, first.span, parse_command(p));
        else
            append_com(p, &commands, first.span, parse_assignment(p, LEVEL_COMMA + 1));
    } while (end != T_COMMA && accept(p, T_COMMA));
    return finish_sequence(p, &commands);
}

// clauses ::= clause ";" [guard] ";" clause, or the same with ","
static Surface clauses(Parser *p, int separator) {
    const char *what = separator == T_COMMA ? "`,`" : "`;`";
    Surface surface = {.kind = DERIVED_FOR};
    surface.commands[1] = clause(p, separator);
    expect_token(p, separator, what);
    add_expr(p, &surface.values,
             at(p, separator) ? new_expr(p, EXPR_TRUE, p->scanner.previous.span, NULL, NULL)
                              : parse_guard(p));
    expect_token(p, separator, what);
    surface.commands[2] = clause(p, T_CLOSE);
    return surface;
}

// What parts the clauses, if the header on this line has them with no brackets; or NO_TOKEN.
static int bare_separator(const Parser *p, Token token) {
    int first = NO_TOKEN;
    for (; token.kind != T_DO && token.kind != T_OPEN_BRACE && token.kind != TOKEN_END_OF_INPUT &&
           !token.starts_line && !is_command_keyword(token.kind);
         token = token_after(p, token)) {
        if (token.kind == T_OPEN || token.kind == T_OPEN_SQUARE)
            token = closing_bracket(p, token, NO_TOKEN);
        Token next = token_after(p, token);
        if (token.kind == first && is_assigned(p, next))
            return first;
        if (spells(p, token, "to") || spells(p, token, "upto") || spells(p, token, "downto"))
            break;
        if (first == NO_TOKEN && (token.kind == T_SEMICOLON || token.kind == T_COMMA))
            first = token.kind;
    }
    return NO_TOKEN;
}

// ["-"] n, which is not 0. Says whether it has the sign.
static bool stride(Parser *p, Surface *surface) {
    bool falls = accept(p, T_MINUS);
    Expr *size = parse_number(p);
    if (size->kind != EXPR_NUMBER || int_equal(size->number, int_small(0)))
        fail_at(p, size->span, "the step of a `for` must be a numeral other than 0; use `while`");
    add_expr(p, &surface->values, size);
    return falls;
}

// "range" "(" [number ","] number ["," stride] ")"
static void range(Parser *p, Surface *surface) {
    surface->kind = DERIVED_FOR_RANGE;
    Span opener = p->scanner.token.span;
    expect_token(p, T_OPEN, "`(`");
    const Expr *first = parse_number(p);
    bool has_start = accept(p, T_COMMA);
    add_expr(p, &surface->values, has_start ? first : new_number(p, opener, 0));
    add_expr(p, &surface->values, has_start ? parse_number(p) : first);
    surface->operation = accept(p, T_COMMA) && stride(p, surface) ? EXPR_GREATER : EXPR_LESS;
    expect_closing(p, T_CLOSE, "`)`", opener);
}

static bool accept_dots(Parser *p) {
    if (!accept(p, T_DOT))
        return false;
    expect_token(p, T_DOT, "`..`");
    return true;
}

// number ("to" | "upto" | "downto" | "..") number [("step" | "by") stride]
static void bounds(Parser *p, Surface *surface) {
    add_expr(p, &surface->values, parse_number(p));
    Span word = p->scanner.token.span;
    surface->word = "to";
    surface->operation = EXPR_LESS_EQUAL;
    if (accept_spelt(p, "downto")) {
        surface->word = "downto";
    } else if (accept_spelt(p, "upto") || accept(p, T_COMMA)) {
        surface->word = "upto";
    } else if (accept_spelt(p, "to") || accept_dots(p)) {
        if (p->dialect.to == TO_EXCLUSIVE)
            surface->operation = EXPR_LESS;
        if (p->dialect.to == TO_DEFAULT && !p->has_warned_of_to)
            warn_at(p, scanner_span_from(&p->scanner, word),
                    "this `for` includes its upper bound, as in most courses; say %s, or %s to "
                    "stop before it",
                    option_in_advice("--to inclusive"), option_in_advice("--to exclusive"));
        p->has_warned_of_to = true;
    } else {
        fail_expecting(p, "`to` or `downto`");
    }
    add_expr(p, &surface->values, parse_number(p));
    if ((accept(p, T_COMMA) || accept_spelt(p, "step") || accept_spelt(p, "by")) &&
        stride(p, surface))
        surface->word = "downto";
    if (*surface->word == 'd')
        surface->operation = EXPR_GREATER_EQUAL;
}

// X (":=" | "=" | "from" | "in") (bounds | range)
static Surface counting(Parser *p) {
    Surface surface = {.kind = DERIVED_FOR_TO};
    bool is_declared = accept(p, T_INT);
    Span name = expect_name(p);
    Symbol *counter = is_declared ? declare_name(p, name) : symbol_to_set(p, name);
    add_expr(p, &surface.targets, require_number(p, new_variable(p, name, counter)));
    if (!accept(p, T_BECOMES) && !accept(p, T_SINGLE_EQUAL) && !accept_spelt(p, "from") &&
        !accept_spelt(p, "in"))
        fail_expecting(p, "`:=`");
    if (second_token(p).kind == T_OPEN && accept_spelt(p, "range"))
        range(p, &surface);
    else
        bounds(p, &surface);
    return surface;
}

// for ::= "for" (header | "(" header ")") ["do"] body [closer] | counted
// header ::= clauses | counting
Com *parse_for(Parser *p) {
    Token first = second_token(p);
    Token next = token_after(p, first);
    bool has_brackets = first.kind == T_OPEN;
    int separator = !has_brackets ? bare_separator(p, first)
                    : closing_bracket(p, first, T_SEMICOLON).kind == T_SEMICOLON ? T_SEMICOLON
                                                                                 : NO_TOKEN;
    if (has_brackets ? separator == NO_TOKEN && !is_assigned(p, next)
                     : first.kind == TOKEN_NUMBER || next.kind == T_DO)
        return parse_counted_loop(p);
    Iteration *iteration = list_iteration(p, "for");
    Span keyword = advance(p);
    if (has_brackets)
        advance(p);
    // The `int i` of a header is declared in a block of its own.
    Scope *scope = p->scope;
    size_t block = p->context.block;
    bool is_typed = at(p, T_INT);
    p->context.block = is_typed ? keyword.end : block;
    Surface surface = separator == NO_TOKEN ? counting(p) : clauses(p, separator);
    p->context.block = block;
    bool hides = is_typed && p->scope != scope && p->scope->symbol->hides;
    if (has_brackets)
        expect_closing(p, T_CLOSE, "`)`", first.span);
    surface.commands[0] = after_header(p, keyword, iteration, true);
    if (hides)
        leave_scopes(p, scope);
    return make_derived_loop(p, keyword, surface, iteration);
}
