// Calls and definitions.
#include "imp/syntax/printer.h"

// p(arguments; results). A configuration of the small steps has the body of an active call too.
void print_call(const Printer *printer, const Com *com, ExprList targets) {
    SlotList results = com->results;
    // A `main` that calls itself gives the program's value, which has no name in a file.
    if (printer->annotates && printer->program->has_result && results.count == 1 &&
        results.items[0] == printer->program->result) {
        print_word(printer, "return", " ");
        results.count = 0;
    }
    formula_add(printer->out, ROLE_NAME, com->procedure->name);
    code(printer, "(");
    print_list(printer, com->arguments);
    code_if(printer, targets.count + results.count > 0, "; ");
    if (targets.count > 0)
        print_list(printer, targets);
    else
        print_slots(printer, results);
    code(printer, ")");
    if (com->first) {
        code(printer, " { ");
        print_command(printer, com->first);
        code(printer, " }");
    }
}

static bool is_result(const Procedure *procedure, Slot slot) {
    for (size_t i = 0; i < procedure->results.count; i++)
        if (procedure->results.items[i] == slot)
            return true;
    return false;
}

// Nothing else in the text need show its type.
static void parameter(const Printer *printer, Slot slot) {
    ImpType type = printer->program->variables[slot].type;
    if (printer->annotates && (type.is_truth || type.dimensions > 0))
        print_declaration(printer, slot);
    else
        print_variable(printer, slot);
}

static void parameters(const Printer *printer, const Procedure *procedure) {
    bool has_marks = !procedure->is_function && !procedure->is_sealed;
    for (Slot i = 0; i < procedure->parameter_count; i++) {
        code_if(printer, i > 0, ", ");
        bool is_both = is_result(procedure, procedure->frame + i);
        if (has_marks || is_both)
            print_word(printer, is_both ? "var" : "val", " ");
        parameter(printer, procedure->frame + i);
    }
    bool is_first = procedure->is_sealed || procedure->parameter_count == 0;
    code_if(printer, procedure->is_sealed, ";");
    for (size_t i = 0; i < procedure->results.count && !procedure->is_function; i++) {
        if (procedure->results.items[i] < procedure->frame + procedure->parameter_count)
            continue;
        code(printer, !is_first ? ", " : procedure->is_sealed ? " " : "");
        is_first = false;
        if (has_marks)
            print_word(printer, "res", " ");
        parameter(printer, procedure->results.items[i]);
    }
}

void print_definition(const Printer *printer, const Procedure *procedure) {
    print_word(printer, procedure->is_function ? "function" : "procedure", " ");
    formula_add(printer->out, ROLE_NAME, procedure->name);
    code(printer, "(");
    parameters(printer, procedure);
    code(printer, ")");
    code(printer, " ");
    print_keyword(printer, "begin");
    Printer inner = indented(printer);
    print_gap(&inner, " ");
    print_command(&inner, procedure->definition->first);
    print_definitions(&inner, procedure->definition->span.end, false);
    print_gap(printer, " ");
    print_keyword(printer, "end");
}

bool is_defined_before(const Printer *printer, uint32_t offset) {
    const ImpProgram *program = printer->program;
    return printer->defined && *printer->defined < program->procedure_count &&
           program->procedures[*printer->defined]->definition->span.start < offset;
}

void print_definitions(const Printer *printer, uint32_t offset, bool come_first) {
    while (is_defined_before(printer, offset)) {
        if (!come_first)
            print_separator(printer);
        print_definition(printer, printer->program->procedures[(*printer->defined)++]);
        if (come_first)
            print_separator(printer);
    }
}
