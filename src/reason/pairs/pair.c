#include "reason/pairs/pair.h"

#include <stdlib.h>
#include <string.h>

#include "imp/language.h"
#include "imp/syntax/survey.h"
#include "reason/execution/execute.h"
#include "reason/witness.h"
#include "semantics/chain.h"

bool is_imperative(const Program *program) {
    return program->language == &imp_language || program->language == &lis_language;
}

static bool is_bare_print(const Com *c, void *context) {
    (void)context;
    return c->kind == COM_PRINT && c->arguments.count == 0;
}

static bool begins_like_state(const Expr *e, void *context) {
    (void)context;
    return e->kind == EXPR_STRING && e->string[0] == '{';
}

static bool program_any(const ImpProgram *program, Visitor visitor) {
    bool found = com_any(program->body, visitor);
    for (size_t i = 0; i < program->procedure_count; i++)
        found |= com_any(program->procedures[i]->definition->first, visitor);
    return found;
}

bool pair_may_spell_state(const Pair *pair) {
    Visitor visitor = {.expr = begins_like_state};
    return pair->prints_state && (program_any(pair->sides[0].program, visitor) ||
                                  program_any(pair->sides[1].program, visitor));
}

static bool name_variables(Pair *pair, Side *side, const Program *whole, size_t loop) {
    const ImpProgram *program = side->program = imp_program(whole);
    side->body = loop > 0 ? program->loops_alone[loop - 1] : program->body;
    side->interpretation = loop > 0 ? chain_interpretation(loop, true) : (Interpretation){0};
    side->variables = calloc(program->slot_count + 1, sizeof *side->variables);
    pair->partial |= !program->total_states;
    pair->assumes |= program_assumes(program);
    pair->prints_state |= program_any(program, (Visitor){.com = is_bare_print});
    for (Slot slot = 0; side->variables && slot < program->slot_count; slot++) {
        const char *name = program->variables[slot].name;
        Slot shared = 0;
        bool is_visible = slot_is_visible(program, loop, slot);
        if (is_visible && !names_intern(&pair->variables, name, strlen(name), &shared))
            return false;
        side->variables[slot] = is_visible ? shared : SIZE_MAX;
    }
    return side->variables != NULL;
}

// Both sides number theirs from the same place, so that like programs have like states.
static void place_the_rest(Pair *pair, Side *side) {
    size_t next = pair->variables.count;
    for (size_t slot = 0; slot < side->program->slot_count; slot++) {
        const Variable *own = &side->program->variables[slot];
        size_t variable = side->variables[slot];
        if (variable == SIZE_MAX) {
            side->variables[slot] = next++;
            continue;
        }
        bool clashes = pair->compared[variable] && pair->is_truth[variable] != own->type.is_truth;
        pair->clash = clashes ? own->name : pair->clash;
        pair->is_truth[variable] = own->type.is_truth && !clashes;
        pair->compared[variable] = true;
    }
    pair->width = next > pair->width ? next : pair->width;
}

bool pair_init(Pair *pair, const Program *first, size_t loop, const Program *second) {
    *pair = (Pair){0};
    if (!name_variables(pair, &pair->sides[0], first, loop) ||
        !name_variables(pair, &pair->sides[1], second, 0))
        return false;
    size_t room = imp_program(first)->slot_count + imp_program(second)->slot_count + 1;
    pair->compared = calloc(room, sizeof *pair->compared);
    pair->is_truth = calloc(room, sizeof *pair->is_truth);
    if (!pair->compared || !pair->is_truth)
        return false;
    for (size_t side = 0; side < SIDES; side++)
        place_the_rest(pair, &pair->sides[side]);
    return true;
}

void pair_free(Pair *pair) {
    for (size_t side = 0; side < SIDES; side++)
        free(pair->sides[side].variables);
    names_free(&pair->variables);
    free(pair->compared);
    free(pair->is_truth);
}

bool pair_compare_only(Pair *pair, const char *name) {
    Slot variable = 0;
    if (!names_find(&pair->variables, name, &variable))
        return false;
    if (!pair->restricted)
        memset(pair->compared, 0, pair->variables.count * sizeof *pair->compared);
    pair->restricted = pair->compared[variable] = true;
    return true;
}

bool pair_holds_local(const Pair *pair, size_t variable) {
    const Side *side = &pair->sides[0];
    for (size_t slot = side->program->base.variables.count; slot < side->program->slot_count;
         slot++)
        if (side->variables[slot] == variable)
            return true;
    return false;
}

bool pair_holds_array(const Pair *pair, size_t variable) {
    for (const Side *side = pair->sides; side < pair->sides + SIDES; side++)
        for (size_t slot = 0; slot < side->program->base.variables.count; slot++)
            if (side->variables[slot] == variable &&
                side->program->variables[slot].type.dimensions > 0)
                return true;
    return false;
}

static bool is_zero(const Binding *binding) {
    if (!binding->text)
        return int_is_zero(binding->number);
    return strcmp(binding->text, "false") == 0 || strcmp(binding->text, "[:]") == 0;
}

bool pair_differs_in(const Pair *pair, size_t variable, const State *first, const State *second) {
    const Binding *a = state_find(first, pair->variables.spellings[variable]);
    const Binding *b = state_find(second, pair->variables.spellings[variable]);
    if (!pair->compared[variable] || (!a && !b))
        return false;
    // A side that does not mention a truth variable keeps the 0 or 1 that it was given.
    if (a && b && pair->is_truth[variable] && !a->text != !b->text)
        return is_zero(a) != is_zero(b);
    return a && b ? !binding_equal(a, b) : !(pair_unset_is_zero(pair) && is_zero(a ? a : b));
}

Agreement pair_agreement(const Pair *pair, const Outcome *first, const Outcome *second) {
    if (outcome_fails_assumption(first) || outcome_fails_assumption(second))
        return AGREE;
    if (pair->assumes && (first->kind == OUTCOME_UNKNOWN || second->kind == OUTCOME_UNKNOWN))
        return INCONCLUSIVE; // it may yet be left out
    bool are_values = first->kind == OUTCOME_VALUE && second->kind == OUTCOME_VALUE;
    for (size_t variable = 0; are_values && variable < pair->variables.count; variable++)
        if (pair_differs_in(pair, variable, &first->state, &second->state))
            return DISAGREE;
    Outcome rest[SIDES] = {*first, *second};
    for (size_t side = 0; side < SIDES; side++)
        rest[side].state = (State){0};
    if (outcome_same(&rest[0], &rest[1]))
        return AGREE;
    return outcome_differs(&rest[0], &rest[1]) ? DISAGREE : INCONCLUSIVE;
}
