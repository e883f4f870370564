// Declarations, local variables, and the types that they may state.
#include "imp/syntax/parser/parser.h"

static bool is_type_word(Word word) {
    return word == W_BOOL || word == W_INTEGER || word == W_ARRAY;
}

// {"[" [size] "]"}. An array grows as it is needed, so the size is not kept.
Type *parse_dimensions(Parser *p, Type *element) {
    while (at(p, T_OPEN_SQUARE) && !p->scanner.token.starts_line) {
        Token opener = p->scanner.token;
        p->scanner.token = closing_bracket(p, opener, NO_TOKEN);
        expect_closing(p, T_CLOSE_SQUARE, "`]`", opener.span);
        element =
            array_type(p, element ? element : new_type(p, SHAPE_UNKNOWN, opener.span), opener.span);
    }
    return element;
}

// type ::= ("int" | "integer" | "bool" | "boolean") dimensions | "array" dimensions ["of" type]
Type *parse_type(Parser *p) {
    Word word = word_of(p, p->scanner.token);
    if (!at(p, T_INT) && !is_type_word(word))
        return NULL;
    Span name = advance(p);
    if (word != W_ARRAY)
        return parse_dimensions(p, new_type(p, word == W_BOOL ? SHAPE_TRUTH : SHAPE_INTEGER, name));
    parse_dimensions(p, NULL);
    enter_level(p, name);
    Type *element = accept_spelt(p, "of") ? parse_type(p) : NULL;
    scanner_leave(&p->scanner);
    return array_type(p, element ? element : new_type(p, SHAPE_UNKNOWN, name), name);
}

bool starts_typed_names(const Parser *p, Token token) {
    while (token.kind == TOKEN_NAME) {
        token = token_after(p, token);
        Token next = token_after(p, token);
        if (token.kind != T_COMMA)
            return token.kind == T_COLON && (next.kind == T_INT || is_type_word(word_of(p, next)));
        token = next;
    }
    return false;
}

bool starts_declaration(const Parser *p, Token token) {
    if (token.kind != TOKEN_NAME)
        return token.kind == T_INT;
    Word word = command_word(p, token);
    int next = token_after(p, token).kind;
    if (spells(p, token, "new") && next == TOKEN_NAME)
        return is_assignment_sign(token_after(p, token_after(p, token)).kind);
    if (word == W_VAR || word == W_LET || word == W_NEWVAR || is_type_word(word))
        return next != T_OPEN;
    return (next == T_COLON || next == T_COMMA) && starts_typed_names(p, token);
}

// ---- Locals -------------------------------------------------------------------------------------

// "in" body ["end"]
static Com *body_of_local(Parser *p, Token keyword, bool by_colon) {
    Word word = word_of(p, keyword);
    bool is_usually_closed = word == W_VAR || is_type_word(word) || (word == W_LET && by_colon);
    bool is_closed =
        p->conventions.has_closer &&
        is_usually_closed != doubt(p, is_usually_closed ? DOUBT_LOCALS_OPEN : DOUBT_LOCALS_CLOSED);
    if (is_closed)
        doubt(p, DOUBT_CLOSERS);
    bool was_open = p->context.in_open_body;
    p->context.in_open_body = !is_closed;
    Com *body =
        parse_whole_body(p, keyword.span, is_closed ? EXTENT_CLOSED : unclosed_extent(p), T_END);
    p->context.in_open_body = was_open;
    return body;
}

// Whether an `in` follows the rest of the list that `token` is in.
static bool leads_to_in(const Parser *p, Token token) {
    for (Token last = {0};; last = token, token = token_after(p, token)) {
        bool is_whole = may_end_expression(p, last);
        if (is_whole && token.kind == TOKEN_NAME)
            return spells(p, token, "in") && !is_assigned(p, token);
        if (token.kind == T_SEMICOLON || token.kind == TOKEN_END_OF_INPUT ||
            token.kind == T_OPEN_BRACE || is_command_keyword(token.kind))
            return false;
    }
}

typedef struct Declaration {
    Token keyword;
    Type *type;  // that the keyword states, or NULL
    bool has_in; // its variables are local to a body
    bool has_rest;
} Declaration;

static void declarators(Parser *p, const Declaration *declaration, Sequence *sequence, Span first);

// The scope is the other declarators, and then the body or else the rest of the block.
static Com *local(Parser *p, const Declaration *declaration, Span first, Symbol *symbol,
                  const Expr *value, bool by_colon) {
    Scope *outer = p->scope;
    size_t depth = p->scanner.depth;
    if (has_calls(value))
        enter_expansion(p, first);
    bind_variable(p, symbol);
    Com *body = NULL;
    if (declaration->has_in && accept_spelt(p, "in")) {
        p->has_commands |= !p->context.routine;
        body = body_of_local(p, declaration->keyword, by_colon);
    } else {
        enter_level(p, first);
        Sequence rest = {0};
        if (accept(p, T_COMMA))
            declarators(p, declaration, &rest, p->scanner.token.span);
        else if (declaration->has_in || !ends_command(p, p->scanner.token))
            fail_expecting(p, declaration->has_in ? "`in`" : "`;` or a new line");
        body = declaration->has_in ? finish_sequence(p, &rest) : rest_of_sequence(p, &rest);
    }
    p->scanner.depth = depth;
    leave_scopes(p, outer);
    Com *com = new_com(p, COM_LOCAL, first, value, body);
    com->variable = symbol->id;
    return hoisted(p, com);
}

// ---- Declarations -------------------------------------------------------------------------------

// In a block, `var x := a` is local to the rest of it. So is `int x = a`, but only in a procedure.
static bool is_local_to_block(const Parser *p, const Declaration *declaration) {
    bool in_procedure = p->context.routine || p->context.in_entry;
    return declaration->has_rest && p->context.block > 0 && (in_procedure || !declaration->type);
}

// Outside procedures: the variable of this name from before the block, or before `main`; or NULL.
static const Symbol *outer_namesake(Parser *p, Span name) {
    const Meanings *meanings = meanings_of(p, name);
    const Symbol *known = meanings->local ? meanings->local : meanings->global;
    size_t start =
        p->context.block == 0 && p->context.in_entry ? p->findings.entry : p->context.block;
    return known && known->in_code && known->first.start < start && !p->context.routine ? known
                                                                                        : NULL;
}

// Whether a declaration that would name an outer variable makes a local that hides it. The `int x`
// of the program's own blocks does not, and nor does one that has no value to start with.
static bool hides_outer(Parser *p, const Declaration *declaration, Span name, Type *type,
                        bool has_value) {
    const Symbol *outer = outer_namesake(p, name);
    if (!outer)
        return false;
    Shape shape = shape_of(shape_of(type) == SHAPE_UNKNOWN ? outer->type : type);
    if (declaration->has_rest && (p->context.in_entry || !declaration->type) &&
        (has_value || shape == SHAPE_UNKNOWN || shape == SHAPE_INTEGER))
        return true;
    if (outer->is_declared_outermost || outer->variable.kind == VARIABLE_LOCAL)
        warn_at(p, name,
                "this %s is the same variable as that on line %zu, and does not hide it; give it "
                "another name",
                quote(p, name).text, place_of(p, outer->first).line);
    return false;
}

// As in C, `{1, 2}` is an array.
static Expr *initialiser(Parser *p) {
    if (!at(p, T_OPEN_BRACE))
        return parse_value(p, LEVEL_COMMA + 1);
    Span opener = advance(p);
    enter_level(p, opener);
    Type *element = new_type(p, SHAPE_UNKNOWN, opener);
    ExprList items = {0};
    do
        add_expr(p, &items, require_value(p, initialiser(p), element));
    while (accept(p, T_COMMA));
    expect_closing(p, T_CLOSE_BRACE, "`}`", opener);
    scanner_leave(&p->scanner);
    Expr *array = new_expr(p, EXPR_ARRAY, opener, NULL, NULL);
    array->arguments = items;
    node_of(array)->type = array_type(p, element, opener);
    return measure_expr(array);
}

// Whether the name stands in what has been read since `first`.
static bool has_mentioned(Parser *p, Token first, Span name) {
    for (Token token = first; token.span.start < p->scanner.token.span.start;
         token = token_after(p, token))
        if (token.kind == TOKEN_NAME && known_meanings(p, token) == meanings_of(p, name))
            return true;
    return false;
}

// declarator ::= X dimensions [":" type] [(":=" | "=") value]
static void declarators(Parser *p, const Declaration *declaration, Sequence *sequence, Span first) {
    // In `x, y : int`, the type is that of both.
    Type *shared = declaration->type;
    bool of_arrays = word_of(p, declaration->keyword) == W_ARRAY;
    for (bool begins_group = true;; first = p->scanner.token.span) {
        if (begins_group && !shared && starts_typed_names(p, p->scanner.token))
            shared = new_type(p, SHAPE_UNKNOWN, first);
        Span name = expect_name(p);
        Type *type = parse_dimensions(p, of_arrays && at(p, T_OPEN_SQUARE) ? NULL : shared);
        begins_group = accept(p, T_COLON);
        if (begins_group) {
            refuse_word(p, p->scanner.token);
            Type *stated = parse_type(p);
            if (!stated)
                fail_expecting(p, "a type");
            unify(p, stated, type, name);
            shared = declaration->type;
        }
        type = type ? type : new_type(p, SHAPE_UNKNOWN, name);
        bool by_colon = at(p, T_BECOMES);
        bool has_value = accept(p, T_BECOMES) || accept(p, T_SINGLE_EQUAL);
        bool is_local = declaration->has_in || (has_value && is_local_to_block(p, declaration)) ||
                        hides_outer(p, declaration, name, type, has_value);
        // A global is numbered before those that its value mentions.
        Symbol *symbol = is_local || p->context.routine ? NULL : declare_name(p, name);
        Token value_start = p->scanner.token;
        const Expr *value = has_value ? require_value(p, initialiser(p), type) : NULL;
        if (value)
            check_assigned_value(p, value);
        if (!symbol)
            symbol = is_local ? new_local(p, name, VARIABLE_LOCAL, p->context.routine)
                              : declare_name(p, name);
        unify(p, type, symbol->type, name);
        if (is_local) {
            value = value ? value : require_value(p, new_number(p, name, 0), type);
            append_com(p, sequence, first,
                       local(p, declaration, first, symbol, value, by_colon || !has_value));
            return;
        }
        if (!value || (p->context.routine && symbol->first.start == name.start)) {
            symbol->starts_from_namesake |= has_mentioned(p, value_start, name);
            Com *com = new_com(p, COM_DECLARE, first, NULL, NULL);
            com->variable = symbol->id;
            append_com(p, sequence, first, com);
        }
        if (value)
            append_com(p, sequence, first,
                       make_assignment(p, name, new_variable(p, name, symbol), value));
        if (!accept(p, T_COMMA))
            return;
        if (declaration->keyword.kind == T_INT)
            accept(p, T_INT);
    }
}

// declaration ::= [type | "var" | "let" | "newvar"] declarator {"," declarator} ["in" body ["end"]]
void parse_declaration(Parser *p, Sequence *sequence, bool has_rest) {
    Declaration declaration = {.keyword = p->scanner.token, .has_rest = has_rest};
    if (!starts_typed_names(p, declaration.keyword)) {
        declaration.type = parse_type(p);
        if (!declaration.type) {
            advance(p);
            if (second_token(p).kind == TOKEN_NAME && !second_token(p).starts_line &&
                !spells(p, second_token(p), "in"))
                declaration.type = parse_type(p);
        }
        declaration.has_in = declaration.keyword.kind != T_INT && at(p, TOKEN_NAME) &&
                             leads_to_in(p, p->scanner.token);
    }
    declarators(p, &declaration, sequence, declaration.keyword.span);
}
