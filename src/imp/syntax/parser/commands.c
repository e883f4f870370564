// Sequences, blocks, and which command a token begins.
#include "imp/syntax/parser/parser.h"

static bool at_separator(const Parser *p) {
    Token next = p->scanner.token;
    int last = p->scanner.previous.kind;
    // `if` and `while` can be last only as the second half of a closer.
    return ends_command(p, next) || last == T_CLOSE_BRACE || is_closer(last) || last == T_IF ||
           last == T_WHILE || last == T_SEMICOLON || opens_annotation(p, next) ||
           (p->context.in_do && ends_do(p, next));
}

static bool at_end_of_sequence(Parser *p) {
    bool starts_line = false;
    do
        starts_line |= p->scanner.token.starts_line;
    while (accept(p, T_SEMICOLON));
    Token next = p->scanner.token;
    return ends_sequence(boundary_kind(p, next)) || (p->context.in_do && ends_do(p, next)) ||
           (starts_line && p->context.margin > 0 &&
            place_of(p, next.span).indent < p->context.margin);
}

// Appends one item of a sequence. A definition adds no command.
static void item(Parser *p, Sequence *sequence) {
    Token first = p->scanner.token;
    if (at_procedure(p)) {
        Com *entry = parse_procedure(p);
        if (entry)
            append_com(p, sequence, first.span, entry);
        return;
    }
    if (skip_prototype(p))
        return;
    if (starts_declaration(p, first)) {
        parse_declaration(p, sequence, true);
    } else {
        p->has_commands |= !p->context.routine;
        append_com(p, sequence, first.span, parse_command(p));
    }
    if (!at_separator(p))
        fail_expecting_separator(p);
}

// Reads the commands that follow those already in `sequence`.
Com *rest_of_sequence(Parser *p, Sequence *sequence) {
    bool else_was_due = p->context.else_due;
    p->context.else_due = false;
    Annotation *pending = NULL;
    while (!at_end_of_sequence(p)) {
        if (opens_annotation(p, p->scanner.token)) {
            pending = parse_annotations(p, pending);
            continue;
        }
        const Com *link = sequence->link;
        const Com *last = sequence->last;
        item(p, sequence);
        if (pending && sequence->last != last) {
            // A declaration adds several commands, and these go before the first.
            Com *first = sequence->last;
            for (const Com *it = sequence->link; it != link && it->first != last; it = it->second)
                first = writable(it->first);
            annotate(first, pending, NULL);
            pending = NULL;
        }
    }
    p->context.else_due = else_was_due;
    return annotate(finish_sequence(p, sequence), NULL, pending);
}

// sequence ::= [item] {";" [item]}
// item ::= command | declaration | procedure | annotation
// The `;` is optional at the end of a line, and after `}` or a closer.
Com *parse_sequence(Parser *p) {
    return rest_of_sequence(p, &(Sequence){0});
}

// block ::= "(" sequence ")" | "{" sequence "}" | "begin" sequence "end" | "[" sequence "]" [label]
Com *parse_block(Parser *p) {
    Token opener = scanner_advance(&p->scanner);
    size_t depth = enter_bracket(p);
    if (opener.span.end == p->level_start)
        settle_braces(p, opener.span, EXTENT_CLOSED);
    Context outer = p->context;
    p->context.margin = 0;
    p->context.in_do = p->context.in_open_body = false;
    Com *com = parse_sequence(p);
    p->context = outer;
    if (opener.kind == T_OPEN)
        expect_closing(p, T_CLOSE, "`)`", opener.span);
    else if (opener.kind == T_OPEN_BRACE)
        expect_closing(p, T_CLOSE_BRACE, "`}`", opener.span);
    else if (opener.kind == T_BEGIN)
        expect_closing(p, T_END, "`end`", opener.span);
    else
        expect_closing(p, T_CLOSE_SQUARE, "`]`", opener.span);
    if (opener.kind == T_OPEN_SQUARE)
        skip_label(p);
    p->scanner.depth = depth;
    return com;
}

// What a block defines is in scope to its end. A label's brackets make no such block.
static Com *inner_block(Parser *p) {
    refuse_bracketed_claim(p);
    if (at_bracketed_targets(p))
        return parse_assignment(p, LEVEL_COMMA);
    if (at(p, T_OPEN_SQUARE)) {
        refuse_between_commands(p, p->scanner.token);
        return parse_block(p);
    }
    Scope *outer = p->scope;
    size_t block = p->context.block;
    p->context.block = p->scanner.token.span.end;
    Com *com = parse_block(p);
    p->context.block = block;
    leave_scopes(p, outer);
    return com;
}

static Com *lone_keyword(Parser *p, ComKind kind) {
    Com *com = new_com(p, kind, advance(p), NULL, NULL);
    if (kind == COM_ABORT) {
        com->error = ERROR_ABORT;
        if (at(p, T_OPEN) && !p->scanner.token.starts_line && second_token(p).kind == T_CLOSE) {
            advance(p);
            advance(p);
        }
    }
    return com;
}

// A name is a variable if it is assigned, then a procedure of the file, and only then a keyword.
static Com *named_command(Parser *p) {
    Token name = p->scanner.token;
    if (is_assigned(p, name))
        return parse_assignment(p, LEVEL_COMMA);
    if (routine_named(p, name))
        return parse_call(p);
    Word word = word_of(p, name);
    if (word == W_SKIP || word == W_BOTTOM || word == W_ABORT)
        return lone_keyword(p, word == W_SKIP     ? COM_SKIP
                               : word == W_BOTTOM ? COM_BOTTOM
                                                  : COM_ABORT);
    if (word == W_PRINT || word == W_READ)
        return word == W_PRINT ? parse_print(p) : parse_read(p);
    if (word == W_ASSERT || word == W_ASSUME)
        return parse_check(p, word == W_ASSERT ? ERROR_ASSERTION : ERROR_ASSUMPTION);
    if (word == W_BREAK || word == W_CONTINUE)
        return parse_jump(p, word == W_BREAK ? COM_BREAK : COM_CONTINUE);
    if (word == W_RETURN || (word == W_HALT && !p->context.routine))
        return parse_return(p);
    if (word == W_LOOP || word == W_FOR)
        return word == W_LOOP ? parse_counted_loop(p) : parse_for(p);
    if (word == W_IF && p->conventions.has_then)
        return parse_if(p);
    if (word == W_CALL)
        return parse_call(p);
    Com *schematic = parse_schematic_command(p);
    if (!schematic)
        fail_expecting_assignment(p);
    return schematic;
}

Com *parse_command(Parser *p) {
    if (starts_declaration(p, p->scanner.token)) {
        Sequence variables = {0};
        parse_declaration(p, &variables, false);
        return finish_sequence(p, &variables);
    }
    switch (p->scanner.token.kind) {
    case T_SKIP:
        return lone_keyword(p, COM_SKIP);
    case T_BOTTOM:
        return lone_keyword(p, COM_BOTTOM);
    case TOKEN_NAME:
        return named_command(p);
    case T_INCREMENT:
        return parse_assignment(p, LEVEL_COMMA);
    case T_QUESTION:
        return parse_read(p);
    case T_IF:
        return parse_if(p);
    case T_CASE:
        return parse_case(p);
    case T_WHILE:
        return parse_while(p);
    case T_REPEAT:
        return parse_repeat(p);
    case T_DO:
        return parse_do(p);
    case T_OPEN:
    case T_OPEN_BRACE:
    case T_OPEN_SQUARE:
    case T_BEGIN:
        return inner_block(p);
    default:
        if (spells(p, p->scanner.token, "!"))
            return parse_print(p);
        if (starts_prefix_decrement(p, p->scanner.token))
            return parse_assignment(p, LEVEL_COMMA);
        fail_expecting_command(p);
    }
}
