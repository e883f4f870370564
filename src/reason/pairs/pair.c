#include "reason/pairs/pair.h"

#include <stdlib.h>
#include <string.h>

#include "imp/language.h"
#include "semantics/chain.h"

bool is_imperative(const Program *program) {
    return program->language == &imp_language || program->language == &lis_language;
}

static bool add_side(Pair *pair, Side *side, const Program *program, size_t loop) {
    const Names *own = &program->variables;
    side->program = imp_program(program);
    side->body = loop > 0 ? side->program->loops[loop - 1] : side->program->body;
    side->interpretation = loop > 0 ? chain_interpretation(loop, true) : (Interpretation){0};
    side->variables = calloc(own->count + 1, sizeof *side->variables);
    pair->partial |= !side->program->total_states;
    for (size_t slot = 0; side->variables && slot < own->count; slot++) {
        Slot shared = 0;
        if (!names_intern(&pair->variables, own->spellings[slot], strlen(own->spellings[slot]),
                          &shared))
            return false;
        side->variables[slot] = shared;
    }
    return side->variables != NULL;
}

bool pair_init(Pair *pair, const Program *first, size_t loop, const Program *second) {
    *pair = (Pair){0};
    if (!add_side(pair, &pair->sides[0], first, loop) ||
        !add_side(pair, &pair->sides[1], second, 0))
        return false;
    pair->compared = calloc(pair->variables.count + 1, sizeof *pair->compared);
    for (size_t i = 0; pair->compared && i < pair->variables.count; i++)
        pair->compared[i] = true;
    return pair->compared != NULL;
}

void pair_free(Pair *pair) {
    for (size_t side = 0; side < SIDES; side++)
        free(pair->sides[side].variables);
    names_free(&pair->variables);
    free(pair->compared);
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

static Int value_in(const Pair *pair, size_t variable, const State *state) {
    const Binding *binding = state_find(state, pair->variables.spellings[variable]);
    if (binding)
        return binding->number;
    return pair_unset_is_zero(pair) ? int_small(0) : INT_UNSET;
}

bool pair_differs_in(const Pair *pair, size_t variable, const State *first, const State *second) {
    return pair->compared[variable] &&
           !int_equal(value_in(pair, variable, first), value_in(pair, variable, second));
}

Agreement pair_agreement(const Pair *pair, const Outcome *first, const Outcome *second) {
    if (first->kind == OUTCOME_UNKNOWN || second->kind == OUTCOME_UNKNOWN)
        return INCONCLUSIVE;
    if (first->kind != OUTCOME_VALUE || second->kind != OUTCOME_VALUE)
        return outcome_same(first, second) ? AGREE : DISAGREE;
    for (size_t variable = 0; variable < pair->variables.count; variable++)
        if (pair_differs_in(pair, variable, &first->state, &second->state))
            return DISAGREE;
    return AGREE;
}
