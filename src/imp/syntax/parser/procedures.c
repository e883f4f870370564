// Definitions and calls.
#include "imp/syntax/parser/parser.h"

// ---- Bodies -------------------------------------------------------------------------------------

// "end" may be followed by the keyword or the name.
static void skip_name_after_end(Parser *p) {
    Token word = p->scanner.token;
    if (p->scanner.previous.kind == T_END && word.kind == TOKEN_NAME && !word.starts_line &&
        ends_command(p, second_token(p))) {
        Word kind = word_of(p, word);
        const Routine *routine = p->context.routine;
        if (kind == W_PROCEDURE || kind == W_FUNCTION || kind == W_PROGRAM || !routine ||
            routine_named(p, word) == routine)
            advance(p);
    }
}

static Com *closed_body(Parser *p, Span keyword) {
    bool has_other_reading = doubt(p, DOUBT_CLOSERS);
    Com *body = parse_sequence(p);
    Token end = p->scanner.token;
    p->scanner.token.kind = boundary_kind(p, end);
    if (has_other_reading && at(p, T_END) && end.starts_line &&
        place_of(p, end.span).column > place_of(p, keyword).column)
        fail_at(p, end.span, "this `end` is indented more than the %s that it would close",
                quote(p, keyword).text);
    expect_closing(p, T_END, "`end`", keyword);
    return body;
}

// Its lines are those indented further than the header. With none, it is one command.
static Com *open_ended_body(Parser *p, Span keyword, bool has_colon) {
    Token first = p->scanner.token;
    p->context.in_open_body = true;
    size_t indent = place_of(p, keyword).indent;
    if (has_colon || (first.starts_line && place_of(p, first.span).indent > indent) ||
        unclosed_extent(p) == EXTENT_INDENTED) {
        p->context.margin = indent + 1;
        return parse_sequence(p);
    }
    Com *body = parse_whole_body(p, keyword, EXTENT_COMMAND, T_END);
    check_rest_of_line(p, keyword);
    return body;
}

// As in Pascal, declarations and procedures may stand before the block. NULL if there are none.
static Com *declarations_before_block(Parser *p) {
    Sequence declarations = {0};
    for (;;) {
        while (accept(p, T_SEMICOLON))
            continue;
        if (at_procedure(p))
            parse_procedure(p);
        else if (starts_declaration(p, p->scanner.token))
            parse_declaration(p, &declarations, false);
        else
            return declarations.last ? finish_sequence(p, &declarations) : NULL;
    }
}

// Whether declarations are next, and then a block that is not indented as one more command.
static bool declarations_lead_to_block(const Parser *p, Span keyword) {
    Token token = p->scanner.token;
    if (!starts_declaration(p, token))
        return false;
    size_t indent = place_of(p, keyword).indent;
    if (token.starts_line && place_of(p, token.span).indent <= indent)
        return true;
    while (starts_declaration(p, token)) {
        for (Token last = {0};
             last.span.end == 0 || !(ends_command(p, token) || opens_block(token.kind));
             token = token_after(p, last)) {
            last = token;
            if (spells(p, token, "in"))
                return false;
        }
        while (token.kind == T_SEMICOLON)
            token = token_after(p, token);
    }
    return token.kind != T_OPEN && opens_block(token.kind) && !opens_annotation(p, token) &&
           !(token.starts_line && place_of(p, token.span).indent > indent);
}

// [specification] ["is" | "do" | "as" | "=" | ":"] [specification] body ["end"]
Com *parse_procedure_body(Parser *p, Span keyword, bool is_usually_closed) {
    const Expr *pre = NULL;
    const Expr *post = NULL;
    Com *declarations = NULL;
    enter_expansion(p, keyword);
    bool is_pascal = at(p, T_SEMICOLON);
    if (is_pascal)
        declarations = declarations_before_block(p);
    parse_specification(p, &pre, &post);
    bool has_colon = accept(p, T_COLON);
    if (p->context.routine)
        p->context.routine->has_colon = has_colon;
    is_usually_closed |= at(p, T_DO);
    if (!has_colon && !accept(p, T_DO) && !accept_spelt(p, "is") && !accept_spelt(p, "as") &&
        !accept(p, T_SINGLE_EQUAL))
        accept(p, T_BECOMES);
    skip_label(p);
    parse_specification(p, &pre, &post);
    Token first = p->scanner.token;
    settle_braces(p, keyword, EXTENT_COMMAND);
    bool is_block = opens_block(first.kind) && !opens_annotation(p, first);
    is_usually_closed &= !is_block && !has_colon && !is_pascal;
    Com *body = NULL;
    if (p->conventions.has_closer &&
        is_usually_closed !=
            doubt(p, is_usually_closed ? DOUBT_PROCEDURES_OPEN : DOUBT_PROCEDURES_CLOSED)) {
        body = closed_body(p, keyword);
    } else if (is_block && !has_colon) {
        body = parse_block(p);
    } else if (!has_colon && declarations_lead_to_block(p, keyword)) {
        declarations = declarations_before_block(p);
        body = parse_command(p);
    } else if (word_of(p, (Token){.kind = TOKEN_NAME, .span = keyword}) == W_PROGRAM) {
        body = parse_sequence(p);
    } else {
        body = open_ended_body(p, keyword, has_colon);
    }
    skip_label(p);
    skip_name_after_end(p);
    return annotate(in_sequence(p, declarations, body), new_annotation(p, pre),
                    new_annotation(p, post));
}

// ---- Definitions --------------------------------------------------------------------------------

Symbol *add_to_header(Parser *p, SlotList *list, Span name) {
    Symbol *symbol = declare_name(p, name);
    add_slot(p, list, symbol->id);
    return symbol;
}

static void bind_parameters(Parser *p, Routine *routine) {
    for (const Parameter *it = routine->parameters; it; it = it->next) {
        const Symbol *known = meanings_of(p, it->name)->local;
        if (known && known->owner == routine)
            fail_at(p, it->name, "%s has two parameters named %s", quote(p, routine->name).text,
                    quote(p, it->name).text);
        bind_variable(p, it->symbol);
    }
    if (routine->procedure.is_function) {
        routine->result = new_temporary(p, routine->result_type);
        routine->result->first = routine->name;
        add_slot(p, &routine->procedure.results, routine->result->id);
    }
}

static void define(Parser *p, Routine *routine, Iteration *iteration, Com *body) {
    if (routine->returns_value && routine->bare_return.end > 0)
        fail_at(p, routine->bare_return, "this `return` has no value, but %s is a function",
                quote(p, routine->name).text);
    if (routine->returns_value)
        body = make_derived(p, body->span, (Surface){DERIVED_FUNCTION, .commands = {body}});
    Com *definition = new_com(p, COM_PROCEDURE, routine->keyword, NULL, body);
    definition->procedure = &routine->procedure;
    routine->procedure.definition = iteration->com = definition;
    iteration->alone = body;
    if (routine->result)
        routine->result->variable.scope = definition->span;
    iteration->loop.span = definition->span;
    iteration->loop.header = routine->header;
    iteration->loop.keyword = routine->procedure.is_function ? "function" : "procedure";
}

// procedure ::= header body
Com *parse_procedure(Parser *p) {
    Routine *routine = p->next_routine;
    p->next_routine = routine->next;
    p->scanner.token = routine->last_of_header;
    advance(p);
    Context outer = p->context;
    size_t depth = p->scanner.depth;
    bool is_program = is_entry(p, routine);
    if (!is_program)
        bind_routine(p, routine);
    Scope *scope = p->scope;
    p->context = (Context){.routine = is_program ? NULL : routine, .in_entry = is_program};
    p->returns_status |= is_program && spells(p, (Token){.span = routine->keyword}, "int");
    Iteration *iteration = is_program ? NULL : list_iteration(p, NULL);
    if (!is_program)
        bind_parameters(p, routine);
    for (const Parameter *it = routine->parameters; it && is_program; it = it->next) {
        if (it->is_value)
            unify(p, it->type, add_to_header(p, &p->inputs, it->name)->type, it->name);
        if (it->is_result)
            unify(p, it->type, add_to_header(p, &p->outputs, it->name)->type, it->name);
    }
    Com *body = routine->is_equation ? parse_return(p)
                                     : parse_procedure_body(p, routine->keyword, routine->has_list);
    if (!is_program)
        define(p, routine, iteration, body);
    leave_scopes(p, scope);
    routine->is_read = true;
    p->context = outer;
    p->scanner.depth = depth;
    return is_program ? body : NULL;
}

// ---- Calls --------------------------------------------------------------------------------------

typedef struct Arguments {
    ExprList values;
    ExprList targets;
} Arguments;

// The list as it is written. `*parted` is how many stand before a `;`, or SIZE_MAX if there is
// none.
static ExprList written_arguments(Parser *p, size_t *parted) {
    ExprList items = {0};
    *parted = SIZE_MAX;
    Span opener = p->scanner.token.span;
    if (p->scanner.token.starts_line || !accept(p, T_OPEN))
        return items;
    enter_level(p, opener);
    for (bool is_due = false; is_due || !at(p, T_CLOSE);) {
        if (!is_due && *parted == SIZE_MAX && accept(p, T_SEMICOLON)) {
            *parted = items.count;
            continue;
        }
        add_expr(p, &items, parse_value(p, LEVEL_COMMA + 1));
        is_due = accept(p, T_COMMA);
        if (!is_due && (!at(p, T_SEMICOLON) || *parted != SIZE_MAX))
            break;
    }
    expect_closing(p, T_CLOSE, "`)`", opener);
    scanner_leave(&p->scanner);
    return items;
}

static void require_count(Parser *p, const Routine *routine, Span name, const char *what,
                          size_t wanted, size_t given) {
    if (wanted == given)
        return;
    text_format(note_at(p, routine->header), "%s is defined here", quote(p, name).text);
    fail_at(p, scanner_span_from(&p->scanner, name), "%s takes %zu %s%s, but is given %zu",
            quote(p, name).text, wanted, what, wanted == 1 ? "" : "s", given);
}

static Expr *require_target(Parser *p, const Expr *expr, Type *type) {
    const Expr *whole = expr;
    while (whole->kind == EXPR_INDEX)
        whole = whole->left;
    if (whole->kind != EXPR_VARIABLE)
        fail_at(p, expr->span, "a result goes here, so this must be a variable, and not %s",
                quote(p, expr->span).text);
    return require_value(p, writable(expr), type);
}

// arguments ::= ["(" [values] [";" [targets]] ")"], or in the order of the parameters
// The last parameter may be `left_out`.
static Arguments arguments(Parser *p, const Routine *routine, Span name,
                           const Parameter *left_out) {
    size_t parted = 0;
    ExprList items = written_arguments(p, &parted);
    const Procedure *procedure = &routine->procedure;
    bool is_parted = parted != SIZE_MAX;
    Arguments result = {0};
    if (is_parted && procedure->is_function && items.count == parted + 1)
        add_expr(p, &result.targets,
                 require_target(p, items.items[--items.count], routine->result_type));
    if (is_parted) {
        require_count(p, routine, name, "argument", procedure->parameter_count, parted);
        require_count(p, routine, name, "result",
                      procedure->is_function || left_out ? 0 : procedure->results.count,
                      items.count - parted);
    } else {
        require_count(p, routine, name, "argument", routine->written_count - (left_out != NULL),
                      items.count);
    }
    size_t index = 0;
    for (const Parameter *it = routine->parameters; it != left_out && items.items;
         it = it->next, index++) {
        Type *type = it->symbol->type;
        if (it->is_value)
            add_expr(p, &result.values,
                     require_value(
                         p, writable(items.items[is_parted ? result.values.count : index]), type));
        if (it->is_result)
            add_expr(p, &result.targets,
                     require_target(
                         p, items.items[is_parted ? parted + result.targets.count : index], type));
    }
    return result;
}

// call ::= ["call"] X arguments
Com *parse_call(Parser *p) {
    Span first = p->scanner.token.span;
    if (!routine_named(p, p->scanner.token))
        advance(p);
    Routine *routine = routine_named(p, p->scanner.token);
    if (!routine && at(p, TOKEN_NAME))
        fail_on_unknown_procedure(p, p->scanner.token);
    if (!routine)
        fail_expecting(p, "the name of a procedure");
    Arguments given = arguments(p, routine, advance(p), NULL);
    return make_call(p, first, routine, given.values, given.targets);
}

// The last parameter, if that is the one result and no value. A call may then stand for it.
static const Parameter *only_result(const Routine *routine) {
    const Parameter *last = routine->parameters;
    while (last && last->next)
        last = last->next;
    return last && !last->is_value && routine->procedure.results.count == 1 ? last : NULL;
}

Expr *parse_function_call(Parser *p, Routine *routine) {
    Span name = advance(p);
    if (p->in_assertion)
        fail_at(p, name, "an annotation cannot call %s: it may use only the built-in mathematics",
                quote(p, name).text);
    const Parameter *result = only_result(routine);
    if (routine->use_as_value.end == 0 && !result)
        routine->use_as_value = name;
    if (!routine->procedure.is_function && !result)
        fail_at(p, name,
                "%s is used as a value, but it ends without one: it has no `return` of a value",
                quote(p, name).text);
    routine->is_called = true;
    Arguments given = arguments(p, routine, name, result);
    require_count(p, routine, name, "result", 0, given.targets.count);
    Expr *expr = new_expr(p, EXPR_CALL, name, NULL, NULL);
    expr->callee = &routine->procedure;
    expr->arguments = given.values;
    expr->sign = name;
    node_of(expr)->type = result ? result->symbol->type : routine->result_type;
    return measure_expr(expr);
}
