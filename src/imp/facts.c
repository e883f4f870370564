#include "imp/facts.h"

#include <stdlib.h>

#include "imp/syntax/tree.h"

typedef struct Lister {
    void (*report)(void *context, const Fact *fact);
    void *context;
    const char **names;
    size_t count;
} Lister;

static void add_if(Lister *list, bool belongs, const char *name) {
    if (belongs)
        list->names[list->count++] = name;
}

static void report_list(Lister *list, const char *key) {
    if (list->count > 0)
        list->report(list->context, &(Fact){key, FACT_LIST, {0}, list->names, list->count});
    list->count = 0;
}

static bool is_written(const Variable *variable) {
    return variable->kind == VARIABLE_GLOBAL || variable->kind == VARIABLE_LOCAL;
}

bool imp_inspect(const Program *program, size_t item,
                 void (*report)(void *context, const Fact *fact), void *context) {
    (void)item;
    const ImpProgram *imp = imp_program(program);
    const Variable *variables = imp->variables;
    size_t most =
        imp->slot_count + imp->procedure_count + program->input_count + imp->outputs.count;
    Lister list = {report, context, calloc(most + 1, sizeof *list.names), 0};
    if (!list.names)
        return false;
    for (size_t i = 0; i < imp->procedure_count; i++)
        add_if(&list, true, imp->procedures[i]->name);
    report_list(&list, "procedures");
    for (size_t i = 0; i < program->input_count; i++)
        add_if(&list, true, variables[program->inputs[i]].name);
    report_list(&list, "inputs");
    for (size_t i = 0; i < imp->outputs.count; i++)
        add_if(&list, true, variables[imp->outputs.items[i]].name);
    report_list(&list, "outputs");
    for (const Variable *v = variables; v < variables + imp->slot_count; v++)
        add_if(&list, is_written(v) && v->type.dimensions > 0, v->name);
    report_list(&list, "arrays");
    for (const Variable *v = variables; v < variables + imp->slot_count; v++)
        add_if(&list, is_written(v) && v->type.is_truth, v->name);
    report_list(&list, "truths");
    for (const Variable *v = variables; v < variables + imp->slot_count; v++)
        add_if(&list, v->kind == VARIABLE_LOCAL, v->name);
    report_list(&list, "locals");
    free((void *)list.names);
    return true;
}
