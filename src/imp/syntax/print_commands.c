// Commands. No body is given a closer, so the text has one reading.
#include "imp/syntax/printer.h"

void print_word(const Printer *printer, const char *text, const char *after) {
    formula_add(printer->out, ROLE_KEYWORD, text);
    code(printer, after);
}

static void becomes(const Printer *printer) {
    code(printer, printer->signs == SIGNS_LIS ? " = " : " := ");
}

void print_slots(const Printer *printer, SlotList list) {
    for (size_t i = 0; i < list.count; i++) {
        code_if(printer, i > 0, ", ");
        print_variable(printer, list.items[i]);
    }
}

// ---- Bodies -------------------------------------------------------------------------------------

// The command whose text this one has.
static const Com *written(const Com *com) {
    bool is_wrapper = com->kind == COM_DERIVED && (com->surface->kind == DERIVED_FUNCTION ||
                                                   com->surface->kind == DERIVED_HOISTED);
    return is_wrapper ? com->surface->commands[0] : com;
}

static void block_in(const Printer *printer, const Com *com, bool braces) {
    Printer inner = indented(printer);
    code(printer, braces ? "{" : "(");
    print_gap(&inner, braces ? " " : "");
    print_command(&inner, com);
    print_gap(printer, braces ? " " : "");
    code(printer, braces ? "}" : ")");
}

static void block(const Printer *printer, const Com *com) {
    block_in(printer, com, printer->program->is_lis);
}

static bool is_annotated(const Printer *printer, const Com *com) {
    return printer->annotates && (com->before || com->after);
}

static void body(const Printer *printer, const Com *com) {
    if (printer->program->is_lis || printer->all_brackets || written(com)->kind == COM_SEQUENCE ||
        printer->decorator || is_annotated(printer, com) ||
        is_defined_before(printer, com->span.start))
        block(printer, com);
    else
        print_command(printer, com);
}

// ` then c` and ` do c`, or in LIS ` { c }`.
static void opened_body(const Printer *printer, const char *opener, const Com *com) {
    if (printer->program->is_lis)
        code(printer, " ");
    else
        print_infix_keyword(printer, opener);
    body(printer, com);
}

static void loop_body(const Printer *printer, const Com *loop, const Com *com) {
    print_loop_annotations(printer, loop);
    if (!printer->program->is_lis)
        print_prefix(printer, "do");
    body(printer, com);
}

// Every `if` is given its `else`, so none can take another's, unless each body has brackets.
static void if_spine(const Printer *printer, const Com *com) {
    do {
        print_prefix(printer, "if");
        print_operand(printer, com->expr, LEVEL_COMMA);
        opened_body(printer, "then", com->first);
        if (printer->decorator && com->second->kind == COM_SKIP &&
            !is_annotated(printer, com->second))
            return;
        print_infix_keyword(printer, "else");
        com = com->second;
    } while (com->kind == COM_IF && !is_annotated(printer, com) &&
             !is_defined_before(printer, com->span.start) && !formula_is_full(printer->out));
    body(printer, com);
}

// Whether it ends in a body that has no brackets.
static bool ends_unseen(const Printer *printer, const Com *com) {
    if (printer->namer && com_is_loop(com))
        return false;
    com = written(com);
    const Com *inner = com->kind == COM_WHILE || com->kind == COM_LOCAL ? com->first : NULL;
    if (com->kind == COM_DERIVED && com->surface->kind != DERIVED_DO_WHILE)
        inner = com->surface->commands[0];
    return inner && inner->kind != COM_SEQUENCE && !printer->program->is_lis &&
           !printer->all_brackets && !printer->decorator;
}

// In IMP, `(while b do c); d` shows the reader that d is not in the loop.
static void sequence(const Printer *printer, const Com *com) {
    for (; com->kind == COM_SEQUENCE && !formula_is_full(printer->out); com = com->second) {
        if (com->first->kind == COM_SEQUENCE || ends_unseen(printer, com->first) ||
            (printer->annotates && com->first->after))
            block(printer, com->first);
        else
            print_command(printer, com->first);
        print_separator(printer);
    }
    print_command(printer, com);
}

// ---- Derived forms ------------------------------------------------------------------------------

static void counting(const Printer *printer, const Surface *surface) {
    const Expr *const *values = surface->values.items;
    bool has_stride = surface->values.count > 2;
    print_word(printer, "for", " ");
    print_list(printer, surface->targets);
    if (surface->kind == DERIVED_FOR_RANGE) {
        code(printer, " ");
        print_word(printer, "in range", "(");
        print_list(printer, (ExprList){values, 2});
        code_if(printer, has_stride, surface->operation == EXPR_GREATER ? ", -" : ", ");
    } else {
        becomes(printer);
        print_list(printer, (ExprList){values, 1});
        code(printer, " ");
        print_word(printer, surface->word, " ");
        print_list(printer, (ExprList){values + 1, 1});
        code_if(printer, has_stride, " ");
        if (has_stride)
            print_word(printer, "step", " ");
    }
    print_list(printer, (ExprList){values + 2, has_stride});
    code_if(printer, surface->kind == DERIVED_FOR_RANGE, ")");
}

// Of `for (c; b; c)`. It may be NULL.
static void clause(const Printer *printer, const Com *com) {
    for (; com && com->kind == COM_SEQUENCE; com = com->second) {
        clause(printer, com->first);
        code(printer, ", ");
    }
    if (com)
        print_command(printer, com);
}

static void compound(const Printer *printer, const Surface *surface) {
    const char *sign = expr_rows[surface->operation].signs[SIGNS_IMP];
    print_list(printer, surface->targets);
    code_if(printer, surface->values.count > 0, " ");
    code(printer, sign);
    code(printer, surface->values.count > 0 ? "= " : sign);
    print_list(printer, surface->values);
}

static void bare_command(const Printer *printer, const Com *com);

static void derived(const Printer *printer, const Com *com) {
    const Surface *surface = com->surface;
    const Com *inner = surface->commands[0];
    switch (surface->kind) {
    case DERIVED_LOOP:
        print_word(printer, "loop", " ");
        print_list(printer, surface->values);
        loop_body(printer, com, inner);
        break;
    case DERIVED_FOR_TO:
    case DERIVED_FOR_RANGE:
        counting(printer, surface);
        loop_body(printer, com, inner);
        break;
    case DERIVED_FOR:
        print_word(printer, "for", " (");
        clause(printer, surface->commands[1]);
        code(printer, "; ");
        print_list(printer, surface->values);
        code(printer, "; ");
        clause(printer, surface->commands[2]);
        code(printer, ")");
        loop_body(printer, com, inner);
        break;
    case DERIVED_DO_WHILE:
        print_keyword(printer, "do");
        print_loop_annotations(printer, com);
        block_in(printer, inner, printer->program->is_lis || printer->decorator);
        print_infix_keyword(printer, "while");
        print_list(printer, surface->values);
        break;
    case DERIVED_COMPOUND:
        compound(printer, surface);
        break;
    case DERIVED_SIMULTANEOUS:
        print_list(printer, surface->targets);
        becomes(printer);
        print_list(printer, surface->values);
        break;
    case DERIVED_READ:
    case DERIVED_RETURN:
        print_word(printer, surface->kind == DERIVED_READ ? "read" : "return", " ");
        print_list(printer, surface->kind == DERIVED_READ ? surface->targets : surface->values);
        break;
    case DERIVED_FUNCTION:
    case DERIVED_HOISTED:
        if (inner->kind == COM_CALL && surface->kind == DERIVED_HOISTED)
            print_call(printer, inner, surface->targets);
        else if (com_is_loop(inner) && surface->kind == DERIVED_HOISTED)
            bare_command(printer, inner); // a name would mean the loop of its expansion
        else
            print_command(printer, inner);
        break;
    case DERIVED_IMPLIES:
        impossible_kind();
    }
}

// ---- Commands -----------------------------------------------------------------------------------

static void assignment(const Printer *printer, const Com *com) {
    print_variable(printer, com->variable);
    for (size_t i = 0; i < com->arguments.count; i++) {
        code(printer, "[");
        print_list(printer, (ExprList){com->arguments.items + i, 1});
        code(printer, "]");
    }
    // A local whose scope the small steps have entered has no expression.
    if (com->expr) {
        becomes(printer);
        print_operand(printer, com->expr, LEVEL_CONDITIONAL);
    }
}

void print_declaration(const Printer *printer, Slot variable) {
    ImpType type = printer->program->variables[variable].type;
    if (type.is_truth && prints_source(printer))
        print_word(printer, "bool", " ");
    else
        print_prefix(printer, "int");
    print_variable(printer, variable);
    for (unsigned i = 0; i < type.dimensions; i++)
        code(printer, "[]");
}

// The body of a core loop, with its `second`.
static void core_loop(const Printer *printer, const Com *com) {
    const Com whole = {.kind = COM_SEQUENCE, .first = com->first, .second = com->second};
    const Com *inner = com->second ? &whole : com->first;
    print_keyword(printer, com_rows[com->kind].keyword);
    if (com->kind == COM_REPEAT) {
        print_loop_annotations(printer, com);
        body(printer, inner);
        print_infix_keyword(printer, "until");
    }
    code_if(printer, com->kind == COM_WHILE, " ");
    print_operand(printer, com->expr, LEVEL_COMMA);
    if (com->kind == COM_WHILE)
        loop_body(printer, com, inner);
}

static void bare_command(const Printer *printer, const Com *com) {
    const char *keyword = com_rows[com->kind].keyword;
    switch (com->kind) {
    case COM_SKIP:
    case COM_BOTTOM:
        print_keyword(printer, keyword);
        break;
    case COM_BREAK:
    case COM_CONTINUE:
    case COM_RETURN:
    case COM_ABORT:
    case COM_PRINT:
        print_word(printer, keyword, com->arguments.count > 0 ? " " : "");
        print_list(printer, com->arguments);
        break;
    case COM_ASSIGN:
    case COM_STORE:
        assignment(printer, com);
        break;
    case COM_DECLARE:
        print_declaration(printer, com->variable);
        break;
    case COM_SEQUENCE:
        sequence(printer, com);
        break;
    case COM_IF:
        if_spine(printer, com);
        break;
    case COM_WHILE:
    case COM_REPEAT:
        core_loop(printer, com);
        break;
    case COM_LOCAL:
        print_word(printer, keyword, " ");
        assignment(printer, com);
        code(printer, " ");
        print_word(printer, "in", " ");
        body(printer, com->first);
        break;
    case COM_READ:
        print_word(printer, keyword, " ");
        print_variable(printer, com->variable);
        break;
    case COM_CHECK:
        print_word(printer, com->error == ERROR_ASSUMPTION ? "assume" : keyword, " ");
        print_operand(printer, com->expr, LEVEL_COMMA);
        break;
    case COM_CALL:
        print_call(printer, com, (ExprList){0});
        break;
    case COM_PROCEDURE:
        print_definition(printer, com->procedure);
        break;
    case COM_DERIVED:
        derived(printer, com);
        break;
    case COM_SCHEMATIC:
        formula_add(printer->out, ROLE_NAME, printer->program->schematics.spellings[com->variable]);
        break;
    }
}

void print_command(const Printer *printer, const Com *com) {
    if (formula_is_full(printer->out))
        return;
    print_definitions(printer, com->span.start, true);
    print_annotations(printer, com->before, true);
    if (printer->namer && com_is_loop(com))
        printer->namer->name(printer->namer->context, printer->out, com);
    else
        bare_command(printer, com);
    print_annotations(printer, com->after, false);
}

void imp_print_com(Formula *out, const ImpProgram *program, const Com *com, Brackets brackets) {
    print_command(
        &(Printer){out, program, own_signs(program), .all_brackets = brackets == BRACKETS_ALL},
        com);
}

void imp_print_com_naming_loops(Formula *out, const ImpProgram *program, const Com *com,
                                const LoopNamer *namer) {
    print_command(&(Printer){out, program, own_signs(program), .namer = namer}, com);
}

void imp_print_com_in(Formula *out, const ImpProgram *program, const Com *com, Signs signs,
                      AtomWriter atoms) {
    print_command(&(Printer){out, program, signs, .atoms = atoms}, com);
}
