#include <stdlib.h>

#include "imp/syntax/parser.h"
#include "imp/syntax/parser/parser.h"

// The command that stores the expression's value in the variable with no name.
static Com *lone_expression(Parser *p) {
    Span first = p->scanner.token.span;
    Expr *expr = parse_expression(p);
    ImpProgram *program = p->program;
    program->expression = expr;
    program->has_result = true;
    program->result = variable_at(p, (Span){0});
    Expr *value = expr;
    if (expr_is_boolean(expr)) {
        Expr *one = new_expr(p, EXPR_NUMBER, first, NULL, NULL);
        one->number = int_small(1);
        value = new_expr(p, EXPR_CONDITIONAL, first, one, NULL);
        value->guard = expr;
        complete_conditional(value, new_expr(p, EXPR_NUMBER, first, NULL, NULL));
    }
    Com *com = new_com(p, COM_ASSIGN, first, value, NULL);
    com->variable = program->result;
    scanner_accept(&p->scanner, T_SEMICOLON);
    if (!at(p, TOKEN_END_OF_INPUT))
        fail_expecting(p, "the end of the expression");
    return com;
}

typedef struct Reading {
    Parser *parser;
    bool lone;
} Reading;

static void list_variables(ImpProgram *program) {
    const Names *globals = &program->base.variables;
    Variable *variables = arena_allocate(&program->base.arena, globals->count * sizeof *variables);
    for (Slot slot = 0; slot < globals->count; slot++)
        variables[slot].name = globals->spellings[slot];
    program->variables = variables;
    program->slot_count = globals->count;
    program->loops_alone = program->loops;
}

static void read_body(void *context) {
    const Reading *reading = context;
    Parser *p = reading->parser;
    find_conventions(p);
    p->program->body = reading->lone ? lone_expression(p) : parse_program(p);
    p->program->height = p->program->body->height;
    list_variables(p->program);
}

Program *imp_parse(const Language *language, bool lone, const Source *source, Dialect dialect,
                   Diagnostics *diagnostics, bool *unfinished) {
    bool is_lis = language->has_effects_in_expressions;
    ImpProgram *program = malloc(sizeof *program);
    if (!program) {
        diagnostics->out_of_memory = true;
        return NULL;
    }
    *program = (ImpProgram){
        .base = {.language = language, .source = source, .item_count = 1},
        .is_lis = is_lis,
        .total_states = dialect.unset == UNSET_DEFAULT ? !is_lis : dialect.unset == UNSET_ZERO,
        .rounding = dialect.division == DIVISION_TRUNCATE ? ROUND_TRUNCATE : ROUND_FLOOR,
        .warn_of_rounding = !is_lis && dialect.division == DIVISION_DEFAULT,
        .short_circuit = dialect.short_circuit,
    };
    Parser parser = {.program = program};
    scanner_start(&parser.scanner, source, is_lis ? &lis_lexicon : &imp_lexicon, diagnostics);
    parser.scanner.next_line = &parser.next_line;
    bool is_read =
        scanner_try(&parser.scanner, &program->base.arena, read_body, &(Reading){&parser, lone});

    diagnostics->out_of_memory |= parser.note.failed;
    if (parser.note.length > 0 && !diagnostics->out_of_memory)
        diagnostics_add(diagnostics, SEVERITY_NOTE, parser.note_span, "%s",
                        text_string(&parser.note));
    if (unfinished)
        *unfinished = parser.scanner.unfinished;
    text_free(&parser.note);
    text_free(&parser.look);
    names_free(&parser.looks);
    names_free(&parser.conventions.unreserved);
    if (is_read && !diagnostics->out_of_memory)
        return &program->base;
    imp_free(&program->base);
    return NULL;
}

void imp_free(Program *program) {
    if (program)
        free(imp_program(program)->loops);
    program_free(program);
}
