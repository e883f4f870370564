// Which variables a reader sees, and by what names.
#include <string.h>

#include "reason/execution/execute.h"

const char *const *slot_names(Prover *prover, const ImpProgram *program) {
    const char **names = prover_allocate(prover, program->slot_count, sizeof *names);
    for (size_t slot = 0; slot < program->slot_count; slot++) {
        names[slot] = program->variables[slot].name;
        term_symbol(prover, slot)->is_truth = program->variables[slot].type.is_truth;
    }
    return names;
}

static bool has_namesake(Prover *prover, const char *const *names, size_t count, const bool *among,
                         size_t own) {
    prover_work(prover, count);
    for (size_t i = 0; i < count; i++)
        if (i != own && (!among || among[i]) && names[i] && strcmp(names[i], names[own]) == 0)
            return true;
    return false;
}

void name_locals_apart(Prover *prover, const ImpProgram *program, const char **names, size_t count,
                       const TermList *terms) {
    TermList symbols = {0};
    for (size_t i = 0; i < terms->count; i++)
        if (terms->items[i])
            term_collect(prover, terms->items[i], term_is_symbol, &symbols);
    bool *met = prover_allocate(prover, count, sizeof(bool));
    for (size_t i = 0; i < symbols.count; i++)
        if (term_symbol_index(symbols.items[i]) < count)
            met[term_symbol_index(symbols.items[i])] = true;
    for (size_t slot = program->slot_count; slot-- > 0;) {
        bool clashes = met[slot] && program->variables[slot].kind == VARIABLE_LOCAL &&
                       has_namesake(prover, names, count, met, slot);
        for (; clashes; clashes = has_namesake(prover, names, count, NULL, slot)) {
            char *primed = prover_allocate(prover, strlen(names[slot]) + 2, 1);
            *stpcpy(primed, names[slot]) = '\'';
            names[slot] = primed;
        }
    }
}

static bool is_in_scope(const ImpProgram *program, size_t loop, const Variable *variable) {
    Span span = loop > 0 ? program->loops[loop - 1]->span : (Span){0};
    return variable->kind == VARIABLE_GLOBAL ||
           (variable->kind == VARIABLE_LOCAL && loop > 0 && variable->scope.start <= span.start &&
            span.end <= variable->scope.end);
}

bool slot_is_visible(const ImpProgram *program, size_t loop, Slot slot) {
    const Variable *variable = &program->variables[slot];
    for (size_t i = program->base.variables.count; loop > 0 && i < program->slot_count; i++) {
        const Variable *other = &program->variables[i];
        if (i != slot && is_in_scope(program, loop, other) &&
            strcmp(other->name, variable->name) == 0 &&
            (variable->kind == VARIABLE_GLOBAL || other->scope.start > variable->scope.start))
            return false;
    }
    return is_in_scope(program, loop, variable);
}
