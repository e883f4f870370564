// The headers of procedures and functions, which are read before all else.
#include <string.h>

#include "imp/syntax/parser/parser.h"

enum { MOST_PROCEDURES = 1000 };

// The `;` of `int f(int);`, if `type` begins such a declaration.
static Token end_of_prototype(const Parser *p, Token type) {
    Word word = word_of(p, type);
    if (type.kind != T_INT && word != W_BOOL && word != W_VOID)
        return type;
    Token name = token_after(p, type);
    Token opener = token_after(p, name);
    if (name.kind != TOKEN_NAME || opener.kind != T_OPEN || opener.starts_line)
        return type;
    return token_after(p, closing_bracket(p, opener, T_SEMICOLON));
}

bool skip_prototype(Parser *p) {
    Token first = p->scanner.token;
    Token end = end_of_prototype(p, spells(p, first, "extern") ? second_token(p) : first);
    if (end.kind != T_SEMICOLON || end.span.start == second_token(p).span.start)
        return false;
    p->scanner.token = end;
    return true;
}

// `f(a, b) {`, at the start of a line
static bool starts_with_name(Parser *p, Token before, Token name) {
    if (name.kind != TOKEN_NAME ||
        (before.span.end > 0 && (!name.starts_line || before.kind != T_CLOSE_BRACE)))
        return false;
    Token next = token_after(p, name);
    if (next.kind != T_OPEN || word_of(p, name) != W_NONE || routine_named(p, name) ||
        is_foreign_word(p, name))
        return false;
    do
        next = token_after(p, next);
    while (next.kind == TOKEN_NAME || next.kind == T_COMMA);
    Token brace = token_after(p, next);
    return next.kind == T_CLOSE && brace.kind == T_OPEN_BRACE && !opens_annotation(p, brace) &&
           scanner_nearest_keyword(&p->scanner, name.span) == NULL;
}

bool starts_procedure(Parser *p, Token before, Token token) {
    if (starts_with_name(p, before, token))
        return true;
    Word word = word_of(p, token);
    bool is_typed = token.kind == T_INT || word == W_BOOL || word == W_VOID;
    if (!is_typed && word != W_PROCEDURE && word != W_FUNCTION)
        return false;
    Token name = token_after(p, token);
    Token next = token_after(p, name);
    if (name.kind != TOKEN_NAME || name.starts_line)
        return false;
    return is_typed ? next.kind == T_OPEN && !next.starts_line &&
                          end_of_prototype(p, token).kind != T_SEMICOLON
                    : !spells(p, next, "with");
}

bool at_procedure(const Parser *p) {
    return p->next_routine && p->next_routine->keyword.start == p->scanner.token.span.start;
}

bool is_entry(const Parser *p, const Routine *routine) {
    return routine->name.end == p->findings.entry;
}

bool gives_value(const Parser *p, const Routine *routine, Token token) {
    if (token.kind != TOKEN_NAME || routine->procedure.results.count > 0)
        return false;
    Token next = token_after(p, token);
    if (command_word(p, token) == W_RETURN)
        return !ends_command(p, next);
    const char *name = routine->procedure.name;
    return next.kind == T_BECOMES && spells(p, (Token){.span = routine->keyword}, "function") &&
           span_length(token.span) == strlen(name) &&
           memcmp(scanner_text(&p->scanner, token.span), name, strlen(name)) == 0;
}

// ---- Parameters ---------------------------------------------------------------------------------

typedef struct Mode {
    bool is_value, is_result;
} Mode;

// A mark is a name too, unless a name or a type follows it.
static bool accept_mark(Parser *p, Mode *mode) {
    static const struct {
        const char *word;
        Mode mode;
    } marks[] = {{"val", {true, false}}, {"value", {true, false}},  {"in", {true, false}},
                 {"res", {false, true}}, {"result", {false, true}}, {"out", {false, true}},
                 {"var", {true, true}},  {"ref", {true, true}},     {"inout", {true, true}}};
    int next = second_token(p).kind;
    for (size_t i = 0; i < sizeof marks / sizeof *marks && (next == TOKEN_NAME || next == T_INT);
         i++)
        if (accept_spelt(p, marks[i].word)) {
            *mode = marks[i].mode;
            return true;
        }
    return false;
}

// parameter ::= [mark] [type] X dimensions [":" type]
static Parameter *parameter(Parser *p, Routine *routine, Mode *mode, bool *is_typed) {
    routine->has_marks |= accept_mark(p, mode);
    Parameter *it = new_piece(p, sizeof *it);
    int next = second_token(p).kind;
    if (at(p, T_INT) || next == TOKEN_NAME || next == T_OPEN_SQUARE) {
        refuse_word(p, p->scanner.token);
        it->type = parse_type(p);
    }
    it->name = expect_name(p);
    it->type = parse_dimensions(p, it->type);
    if (accept(p, T_COLON)) {
        *is_typed = true;
        refuse_word(p, p->scanner.token);
        it->type = parse_type(p);
        if (!it->type)
            fail_expecting(p, "a type");
    }
    it->is_value = mode->is_value;
    it->is_result = mode->is_result;
    return it;
}

// "(" {parameter | "," | ";"} ")". Those after a `;` are results, unless types part the groups.
static void parameters(Parser *p, Routine *routine, Mode mode) {
    Span opener = advance(p);
    Parameter **end = &routine->parameters;
    while (*end)
        end = &(*end)->next;
    if (word_of(p, p->scanner.token) == W_VOID && second_token(p).kind == T_CLOSE)
        advance(p);
    for (bool is_typed = false; !at(p, T_CLOSE) && !at(p, TOKEN_END_OF_INPUT);) {
        if (accept(p, T_SEMICOLON)) {
            routine->procedure.is_sealed |= !is_typed;
            mode = (Mode){is_typed, !is_typed};
            continue;
        }
        *end = parameter(p, routine, &mode, &is_typed);
        end = &(*end)->next;
        routine->written_count++;
        bool had_type = is_typed && p->scanner.previous.kind != TOKEN_NAME;
        if (accept(p, T_COMMA) && mode.is_value && mode.is_result && (had_type || !is_typed))
            mode.is_result = starts_typed_names(p, p->scanner.token) && !had_type;
        else if (p->scanner.previous.kind != T_COMMA && !at(p, T_SEMICOLON) && !routine->has_marks)
            break;
    }
    expect_closing(p, T_CLOSE, "`)`", opener);
}

// The values come first in the frame.
static void make_symbols(Parser *p, Routine *routine) {
    Procedure *procedure = &routine->procedure;
    for (int are_values = 1; are_values >= 0; are_values--)
        for (Parameter *it = routine->parameters; it; it = it->next)
            if (it->is_value == are_values) {
                it->symbol = new_local(p, it->name, VARIABLE_LOCAL, routine);
                unify(p, it->type, it->symbol->type, it->name);
                procedure->parameter_count += it->is_value;
            }
    for (const Parameter *it = routine->parameters; it; it = it->next)
        if (it->is_result)
            add_slot(p, &procedure->results, it->symbol->id);
}

static bool has_command_on_line(const Parser *p, Token token) {
    do {
        if (token.kind == T_BECOMES || token.kind == T_OPEN_BRACE ||
            command_word(p, token) == W_RETURN || command_word(p, token) == W_PRINT)
            return true;
        token = token_after(p, token);
    } while (token.kind != TOKEN_END_OF_INPUT && token.kind != T_SEMICOLON &&
             !(token.starts_line && place_of(p, token.span).indent == 0));
    return false;
}

// header ::= keyword X [parameters] [(":" | "->") type | "returns" parameters]
static void header(Parser *p, Routine *routine) {
    routine->keyword = p->scanner.token.span;
    routine->result_type = parse_type(p);
    if (!routine->result_type && second_token(p).kind == TOKEN_NAME)
        advance(p);
    routine->name = advance(p);
    routine->has_list = at(p, T_OPEN) && !p->scanner.token.starts_line;
    if (routine->has_list)
        parameters(p, routine, (Mode){.is_value = true});
    Token type = second_token(p);
    bool has_type =
        !type.starts_line && !is_assigned(p, type) &&
        (type.kind == T_INT || word_of(p, type) == W_BOOL || word_of(p, type) == W_INTEGER);
    if (type.kind == T_OPEN && accept_spelt(p, "returns")) {
        routine->has_marks = true;
        parameters(p, routine, (Mode){.is_result = true});
    } else if (has_type &&
               (accept(p, T_COLON) || accept(p, T_IMPLIES) || accept_spelt(p, "returns")))
        routine->result_type = parse_type(p);
    if (!routine->result_type)
        routine->result_type = new_type(p, SHAPE_UNKNOWN, routine->name);
    routine->header = scanner_span_from(&p->scanner, routine->keyword);
    routine->last_of_header = p->scanner.previous;
    Token first = second_token(p);
    routine->is_equation = routine->procedure.is_function =
        at(p, T_SINGLE_EQUAL) &&
        word_of(p, (Token){.kind = TOKEN_NAME, .span = routine->keyword}) == W_FUNCTION &&
        routine->has_list && (!opens_commands(p, first) || first.kind == T_IF) &&
        !word_begins_command(command_word(p, first)) && !has_command_on_line(p, first);
}

Routine *read_header(Parser *p, Token keyword) {
    if (++p->routine_count > MOST_PROCEDURES)
        fail_at(p, keyword.span, "there are more procedures than the limit of %d", MOST_PROCEDURES);
    Token previous = p->scanner.previous;
    Token token = p->scanner.token;
    p->scanner.token = keyword;
    Routine *routine = new_piece(p, sizeof *routine);
    header(p, routine);
    p->scanner.previous = previous;
    p->scanner.token = token;

    Meanings *meanings = meanings_of(p, routine->name);
    routine->procedure.name = meanings->name;
    if (!is_entry(p, routine)) {
        make_symbols(p, routine);
        meanings->routine = meanings->routine ? meanings->routine : routine;
    }
    *(p->last_routine ? &p->last_routine->next : &p->routines) = routine;
    p->next_routine = p->routines;
    return p->last_routine = routine;
}
