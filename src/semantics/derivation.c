#include "semantics/derivation.h"

#include <stdlib.h>

Inference *derivation_open(Derivation *derivation) {
    if (!derivation)
        return NULL;
    Inference *parent = derivation->current;
    if (derivation->size < derivation->max_size &&
        !deadline_holds_after(&derivation->deadline, derivation->size))
        derivation->max_size = derivation->size;
    bool full = derivation->size >= derivation->max_size;
    Inference *inference = full || derivation->failed ? NULL : calloc(1, sizeof *inference);
    if (!inference) {
        derivation->failed |= !full;
        derivation->cut = true;
        if (parent)
            parent->cut = true;
        return NULL;
    }
    inference->conclusion.limit = derivation->formula_limit;
    inference->condition.limit = derivation->formula_limit;
    inference->parent = parent;
    if (!parent)
        derivation->root = inference;
    else if (parent->last_premise)
        parent->last_premise->next = inference;
    else
        parent->first_premise = inference;
    if (parent)
        parent->last_premise = inference;
    derivation->current = inference;
    derivation->size++;
    return inference;
}

void derivation_close(Derivation *derivation, Inference *inference) {
    if (!inference)
        return;
    derivation->failed |=
        formula_failed(&inference->conclusion) || formula_failed(&inference->condition);
    derivation->current = inference->parent;
}

void derivation_fold(Derivation *derivation) {
    Inference *folded = derivation->current;
    Inference *parent = folded->parent;
    formula_resume(&parent->condition);
    formula_prose(&parent->condition, "%s", parent->condition.text.length > 0 ? ", " : "");
    formula_append(&parent->condition, &folded->conclusion);
    derivation_close(derivation, folded);
    parent->last_premise = NULL;
    Inference **link = &parent->first_premise;
    for (; *link != folded; link = &(*link)->next)
        parent->last_premise = *link;
    *link = NULL;
    formula_free(&folded->conclusion);
    formula_free(&folded->condition);
    free(folded);
    derivation->size--;
}

Line *derivation_abbreviate(Derivation *derivation) {
    derivation->legend.formula_limit = derivation->formula_limit;
    Line *line = calculation_add_last(&derivation->legend, LINE_EQUATION);
    derivation->failed |= !line;
    return line;
}

void derivation_clear(Derivation *derivation) {
    calculation_clear(&derivation->legend);
    Inference *inference = derivation->root;
    while (inference) {
        // The premises join the queue ahead of what waits, so no recursion is needed.
        if (inference->first_premise) {
            inference->last_premise->next = inference->next;
            inference->next = inference->first_premise;
        }
        Inference *next = inference->next;
        formula_free(&inference->conclusion);
        formula_free(&inference->condition);
        free(inference);
        inference = next;
    }
    *derivation = (Derivation){.max_size = derivation->max_size,
                               .formula_limit = derivation->formula_limit,
                               .deadline = derivation->deadline,
                               .folds = derivation->folds,
                               .is_for_readers = derivation->is_for_readers};
}
