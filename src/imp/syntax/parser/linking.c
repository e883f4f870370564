// What shows only from all the procedures together: which recur, and what each may do.
#include <stdlib.h>
#include <string.h>

#include "imp/syntax/parser/parser.h"
#include "imp/syntax/survey.h"

// Row i says which procedures a call of procedure i may lead to.
typedef struct Calls {
    uint64_t *bits;
    size_t row_size;
} Calls;

static uint64_t *row(Calls calls, size_t caller) {
    return calls.bits + caller * calls.row_size;
}

static bool leads_to(Calls calls, size_t caller, size_t callee) {
    return row(calls, caller)[callee / 64] >> callee % 64 & 1;
}

// By Warshall's algorithm.
static Calls find_calls(Parser *p) {
    size_t count = p->program->procedure_count;
    Calls calls = {.row_size = count / 64 + 1};
    calls.bits = new_piece(p, (count + 1) * calls.row_size * sizeof *calls.bits);
    for (const ComNode *node = p->coms; node; node = node->older)
        if (node->com.kind == COM_CALL && node->routine) {
            size_t callee = node->com.procedure->index;
            row(calls, node->routine->procedure.index)[callee / 64] |= UINT64_C(1) << callee % 64;
        }
    for (size_t via = 0; via < count; via++)
        for (size_t caller = 0; caller < count; caller++)
            for (size_t i = 0; i < calls.row_size && leads_to(calls, caller, via); i++)
                row(calls, caller)[i] |= row(calls, via)[i];
    return calls;
}

static void describe(Parser *p, Iteration *iteration) {
    const Procedure *procedure = iteration->com->procedure;
    const char **names = new_piece(p, (procedure->parameter_count + 1) * sizeof *names);
    for (size_t i = 0; i < procedure->parameter_count; i++)
        names[i] = p->program->variables[procedure->frame + i].name;
    iteration->loop.parameters = names;
    iteration->loop.parameter_count = procedure->parameter_count;
}

static void number_loops(Parser *p, Calls calls) {
    ImpProgram *program = p->program;
    size_t most = 1;
    for (const Iteration *it = p->iterations; it; it = it->next)
        most++;
    program->base.loops = calloc(most, sizeof *program->base.loops);
    if (!program->base.loops)
        fail_for_memory(p);
    program->loops = new_piece(p, most * sizeof *program->loops);
    program->loops_alone = new_piece(p, most * sizeof *program->loops_alone);
    for (Iteration *it = p->iterations; it; it = it->next) {
        const Procedure *procedure = it->com->procedure;
        if (procedure && !leads_to(calls, procedure->index, procedure->index))
            continue;
        if (procedure)
            describe(p, it);
        size_t index = program->base.loop_count++;
        it->com->loop = index + 1;
        if (it->written)
            it->written->loop = index + 1;
        program->base.loops[index] = it->loop;
        program->loops[index] = it->com;
        program->loops_alone[index] = it->alone;
    }
}

// Of the variables outside its frame: the globals, and the locals around its definition.
static void list_uses(Parser *p, Procedure *procedure, const Uses *uses) {
    for (Slot slot = 0; slot < p->program->slot_count; slot++) {
        if (slot >= procedure->frame && slot < procedure->frame + procedure->frame_size)
            continue;
        if (uses[slot] & USE_READ)
            add_slot(p, &procedure->globals_read, slot);
        if (uses[slot] & USE_WRITE)
            add_slot(p, &procedure->globals_written, slot);
    }
}

static bool prints_state(const Com *com, void *unused) {
    (void)unused;
    return com->kind == COM_PRINT && com->arguments.count == 0;
}

// First what each body does by itself, and then that together with all that it leads to.
static void summarise(Parser *p, Calls calls, Uses *uses) {
    const ImpProgram *program = p->program;
    size_t count = program->procedure_count;
    Procedure *own = new_piece(p, (count + 1) * sizeof *own);
    for (size_t i = 0; i < count; i++) {
        own[i] = *program->procedures[i];
        own[i].features = com_features(own[i].definition->first);
        memset(uses, 0, program->slot_count);
        if (com_any(own[i].definition, (Visitor){.com = prints_state}))
            memset(uses, USE_READ, program->base.variables.count);
        com_add_uses(own[i].definition->first, uses);
        list_uses(p, &own[i], uses);
    }
    for (size_t i = 0; i < count; i++) {
        Procedure *procedure = writable(program->procedures[i]);
        memset(uses, 0, program->slot_count);
        for (size_t j = 0; j < count; j++)
            if (i == j || leads_to(calls, i, j)) {
                procedure->features |= own[j].features;
                com_add_uses(&(Com){.kind = COM_CALL, .procedure = &own[j]}, uses);
            }
        list_uses(p, procedure, uses);
    }
}

static void mark_live(Parser *p, const Com *com, Slot first, size_t count) {
    if (!com_mark_live(com, writable(p->program->variables), first, count))
        fail_for_memory(p);
}

void link_procedures(Parser *p) {
    ImpProgram *program = p->program;
    const Procedure **procedures = new_piece(p, (p->routine_count + 1) * sizeof *procedures);
    for (Routine *routine = p->routines; routine; routine = routine->next) {
        if (!routine->procedure.definition)
            continue;
        routine->procedure.index = program->procedure_count;
        procedures[program->procedure_count++] = &routine->procedure;
        check_array_parameters(p, routine);
    }
    program->procedures = procedures;
    Calls calls = find_calls(p);
    number_loops(p, calls);
    Uses *uses = new_piece(p, program->slot_count + 1);
    summarise(p, calls, uses);

    program->features = com_features(program->body);
    program->height = program->body->height;
    mark_live(p, program->body, 0, program->base.variables.count);
    for (size_t i = 0; i < program->procedure_count; i++) {
        const Com *definition = procedures[i]->definition;
        mark_live(p, definition, procedures[i]->frame, procedures[i]->frame_size);
        program->features |= com_features(definition);
        program->height =
            definition->height > program->height ? definition->height : program->height;
    }
    for (Slot slot = 0; slot < program->base.variables.count; slot++) {
        ImpType type = program->variables[slot].type;
        program->features |= (type.is_truth ? FEATURE_TRUTHS : FEATURE_NONE) |
                             (type.dimensions > 0 ? FEATURE_ARRAYS : FEATURE_NONE);
    }
    program->base.reads = program->features & FEATURE_INPUT;
    program->base.prints = program->features & FEATURE_OUTPUT;
    for (size_t id = 0; id < p->symbol_count; id++)
        check_variable(p, p->symbols[id]);
    for (const ComNode *node = p->coms; node; node = node->older)
        if (node->com.surface && node->com.surface->kind == DERIVED_FOR_TO)
            check_for(p, node->com.surface, uses);
}
