// Whole programs, with their annotations, on one line or on several.
#include "imp/syntax/printer.h"
#include "imp/syntax/survey.h"

// ---- Lines --------------------------------------------------------------------------------------

enum { MAX_INDENT = 40 };

typedef struct Newline {
    char text[MAX_INDENT + 2];
} Newline;

static Newline newline_of(const Printer *printer) {
    Newline newline = {"\n"};
    for (size_t i = 0; i < printer->indent && i < MAX_INDENT; i++)
        newline.text[1 + i] = ' ';
    return newline;
}

void print_gap(const Printer *printer, const char *otherwise) {
    code(printer, printer->decorator ? newline_of(printer).text : otherwise);
}

void print_separator(const Printer *printer) {
    code(printer, ";");
    print_gap(printer, " ");
}

// ---- Annotations --------------------------------------------------------------------------------

void print_annotations(const Printer *printer, const Annotation *list, bool come_first) {
    for (; list && printer->annotates; list = list->next) {
        if (!come_first)
            print_gap(printer, " ");
        code(printer, "{ ");
        print_operand(printer, list->condition, LEVEL_COMMA);
        code(printer, " }");
        if (come_first)
            print_gap(printer, " ");
    }
}

void print_loop_annotations(const Printer *printer, const Com *com) {
    while (com->kind == COM_DERIVED || com->kind == COM_SEQUENCE)
        com = com->kind == COM_DERIVED ? com->first : com->second;
    Printer inner = indented(printer);
    size_t length = printer->out->text.length;
    for (int i = 0; i < 2 && printer->annotates; i++) {
        const Expr *expr = i == 0 ? com->invariant : com->variant;
        if (!expr)
            continue;
        print_gap(&inner, " ");
        code(printer, "{ ");
        print_word(printer, i == 0 ? "invariant" : "variant", ": ");
        print_operand(printer, expr, LEVEL_COMMA);
        code(printer, " }");
    }
    const Decorator *decorator = printer->decorator;
    if (decorator)
        decorator->loop(decorator->context, printer->out, com, newline_of(&inner).text);
    if (printer->out->text.length > length)
        print_gap(printer, " ");
    else
        code(printer, " ");
}

// ---- Programs -----------------------------------------------------------------------------------

static void specification(const Printer *printer, bool is_start) {
    const Expr *own = is_start ? printer->program->pre : printer->program->post;
    if (!printer->decorator) {
        print_annotations(printer, own ? &(Annotation){own, NULL} : NULL, is_start);
        return;
    }
    code_if(printer, !is_start, "\n");
    printer->decorator->end(printer->decorator->context, printer->out, is_start);
    code_if(printer, is_start, "\n");
}

// An input that the body does not read may be a variable by the header alone.
static bool needs_header(const ImpProgram *program) {
    for (size_t i = 0; i < program->base.input_count; i++)
        if (!program->variables[program->base.inputs[i]].is_live)
            return true;
    return program->outputs.count > 0;
}

static void whole(const Printer *printer) {
    const ImpProgram *program = printer->program;
    if (needs_header(program)) {
        print_word(printer, "def main with", " ");
        if (program->base.input_count > 0) {
            print_word(printer, "input", " ");
            print_slots(printer, (SlotList){program->base.inputs, program->base.input_count});
            code(printer, " ");
        }
        if (program->outputs.count > 0) {
            print_word(printer, "output", " ");
            print_slots(printer, program->outputs);
            code(printer, " ");
        }
        print_word(printer, "as", " ");
    }
    print_definitions(printer, program->body->span.start, true);
    specification(printer, true);
    print_command(printer, program->body);
    specification(printer, false);
    print_definitions(printer, UINT32_MAX, false);
}

void imp_print_program(Formula *out, const ImpProgram *program, Brackets brackets) {
    whole(&(Printer){out, program, own_signs(program), .all_brackets = brackets == BRACKETS_ALL,
                     .annotates = true, .defined = &(size_t){0}});
}

void imp_print_decorated(Formula *out, const ImpProgram *program, const Decorator *decorator) {
    whole(&(Printer){out, program, own_signs(program), .annotates = true, .defined = &(size_t){0},
                     .decorator = decorator});
}
