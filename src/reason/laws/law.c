#include "reason/laws/law.h"

#include <stdlib.h>
#include <string.h>

#include "imp/syntax/survey.h"

typedef struct Census {
    Law *law;
    const ImpProgram *program;
} Census;

// True when memory runs out, which ends the walk.
static bool note_name(const Census *census, Slot index, Schematic meaning) {
    Law *law = census->law;
    const char *name = census->program->schematics.spellings[index];
    size_t known = law->names.count;
    Slot slot = 0;
    if (!names_intern(&law->names, name, strlen(name), &slot))
        return true;
    if (slot == known)
        law->meanings[slot] = meaning;
    if (law->meanings[slot] != meaning || names_find(&law->pair->variables, name, &slot))
        law->clash = name;
    return false;
}

static bool note_command(const Com *com, void *census) {
    return com->kind == COM_SCHEMATIC && note_name(census, com->variable, SCHEMATIC_COMMAND);
}

static bool note_expression(const Expr *expr, void *census) {
    return expr_rows[expr->kind].fixity == FIXITY_SCHEMATIC &&
           note_name(census, expr->variable,
                     expr_is_boolean(expr) ? SCHEMATIC_CONDITION : SCHEMATIC_EXPRESSION);
}

static bool sort_names(Law *law) {
    Law met = *law;
    Slot *order = names_sorted(&met.names);
    law->names = (Names){0};
    law->meanings = calloc(met.names.count + 1, sizeof *law->meanings);
    bool going = order && law->meanings;
    for (Slot slot = 0; going && slot < met.names.count; slot++) {
        const char *name = met.names.spellings[order[slot]];
        law->meanings[slot] = met.meanings[order[slot]];
        going = names_intern(&law->names, name, strlen(name), &slot);
    }
    free(order);
    law_free(&met);
    return going;
}

bool law_init(Law *law, const Pair *pair) {
    size_t most =
        pair->sides[0].program->schematics.count + pair->sides[1].program->schematics.count;
    *law = (Law){.pair = pair, .meanings = calloc(most + 1, sizeof *law->meanings)};
    bool failed = !law->meanings;
    for (const Side *side = pair->sides; side < pair->sides + SIDES && !failed; side++) {
        const ImpProgram *program = side->program;
        Visitor visitor = {note_command, note_expression, &(Census){law, program}};
        failed = com_any(program->body, visitor);
        for (size_t i = 0; i < program->procedure_count && !failed; i++)
            failed = com_any(program->procedures[i]->definition->first, visitor);
    }
    return !failed && sort_names(law);
}

void law_free(Law *law) {
    names_free(&law->names);
    free(law->meanings);
}

Slot law_name(const Law *law, const ImpProgram *program, Slot index) {
    Slot name = 0;
    names_find(&law->names, program->schematics.spellings[index], &name);
    return name;
}
