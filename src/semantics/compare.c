#include "semantics/compare.h"

#include <stdlib.h>

// Comparing the whole state after each item is quadratic, so past this many items the values are
// compared, and the last state.
enum { MOST_STATES_COMPARED = 1000 };

Comparer *comparer_new(const Program *program) {
    Comparer *comparer = calloc(1, sizeof *comparer);
    if (!comparer)
        return NULL;
    comparer->program = program;
    for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++) {
        if (!program->language->has_semantics[semantics])
            continue;
        Interpretation interpretation = {
            .semantics = semantics, .last_state_only = program->item_count > MOST_STATES_COMPARED};
        comparer->evaluators[semantics] = program->language->prepare(program, &interpretation);
        if (!comparer->evaluators[semantics]) {
            comparer_free(comparer);
            return NULL;
        }
    }
    return comparer;
}

void comparer_free(Comparer *comparer) {
    for (size_t i = 0; comparer && i < SEMANTICS_COUNT; i++)
        if (comparer->evaluators[i])
            comparer->program->language->free_evaluator(comparer->evaluators[i]);
    free(comparer);
}

// Two outcomes that differ are a disagreement, whatever became of the third. Returns whether
// every semantics goes on to the next item.
static bool compare_item(Comparer *comparer, const State *start, const Limits *limits,
                         Comparison *comparison) {
    bool go_on = true;
    for (size_t i = 0; i < SEMANTICS_COUNT; i++) {
        Outcome *outcome = &comparison->outcomes[i];
        if (!comparer->evaluators[i])
            continue;
        comparer->program->language->evaluate(comparer->evaluators[i], comparison->item, start,
                                              limits, NULL, outcome);
        go_on &= !program_stops_after(comparer->program, outcome);
        for (size_t j = 0; j <= i; j++) {
            const Outcome *other = &comparison->outcomes[j];
            if (comparer->evaluators[j] && outcome_differs(other, outcome))
                comparison->agreement = DISAGREE;
            else if (comparer->evaluators[j] && comparison->agreement == AGREE &&
                     (j == i ? outcome->kind == OUTCOME_UNKNOWN : !outcome_same(other, outcome)))
                comparison->agreement = INCONCLUSIVE;
        }
    }
    return go_on;
}

void compare_at(Comparer *comparer, const State *start, const Limits *limits,
                Comparison *comparison) {
    const Program *program = comparer->program;
    *comparison = (Comparison){0};
    size_t item = 0;
    for (bool go_on = true; go_on && item < program->item_count; item++) {
        Comparison next = {.item = item};
        go_on = compare_item(comparer, start, limits, &next);
        go_on &= !(limits->interrupt && atomic_load(limits->interrupt));
        if (item == 0 || next.agreement > comparison->agreement) {
            comparison_free(comparison);
            *comparison = next;
        } else {
            comparison_free(&next);
        }
    }
    comparison->items_compared = item;
}

void comparison_free(Comparison *comparison) {
    for (size_t i = 0; i < SEMANTICS_COUNT; i++)
        outcome_free(&comparison->outcomes[i]);
}

const char *agreement_name(Agreement agreement) {
    static const char *const names[] = {
        [AGREE] = "agree", [INCONCLUSIVE] = "inconclusive", [DISAGREE] = "disagree"};
    return names[agreement];
}
