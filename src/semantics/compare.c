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

// Whether it is what a run that never ends may come to.
static bool suits_bottom(const Outcome *outcome) {
    return outcome->kind == OUTCOME_BOTTOM ||
           (outcome->kind == OUTCOME_UNKNOWN && outcome->limit != LIMIT_INTERRUPT &&
            outcome->limit != LIMIT_MEMORY);
}

// Two outcomes that differ are a disagreement, whatever became of the third.
void comparison_judge(Comparison *comparison, const Language *language) {
    bool same = true;
    bool differ = false;
    bool all_suit_bottom = true;
    bool has_bottom = false;
    bool has_recurrent_set = false;
    for (size_t i = 0; i < SEMANTICS_COUNT; i++) {
        const Outcome *outcome = &comparison->outcomes[i];
        if (!language->has_semantics[i])
            continue;
        same &= outcome->kind != OUTCOME_UNKNOWN;
        all_suit_bottom &= suits_bottom(outcome);
        has_bottom |= outcome->kind == OUTCOME_BOTTOM;
        has_recurrent_set |=
            outcome->kind == OUTCOME_BOTTOM && outcome->proof == PROOF_RECURRENT_SET;
        for (size_t j = 0; j < i; j++) {
            if (!language->has_semantics[j] || outcome_same(&comparison->outcomes[j], outcome))
                continue;
            same = false;
            differ |= outcome_differs(&comparison->outcomes[j], outcome);
        }
    }
    bool proved = has_bottom && all_suit_bottom && !differ;
    comparison->agreement = differ ? DISAGREE : same || proved ? AGREE : INCONCLUSIVE;
    comparison->rests_on_proof = proved && (!same || has_recurrent_set);
}

// Returns whether every semantics goes on to the next item.
static bool compare_item(Comparer *comparer, const State *start, const Limits *limits,
                         Comparison *comparison) {
    const Program *program = comparer->program;
    bool go_on = true;
    for (size_t i = 0; i < SEMANTICS_COUNT; i++) {
        Evaluator *evaluator = comparer->evaluators[i];
        Outcome *outcome = &comparison->outcomes[i];
        if (!evaluator)
            continue;
        if (comparer->evaluate)
            comparer->evaluate(comparer->context, evaluator, comparison->item, start, limits,
                               outcome);
        else
            program->language->evaluate(evaluator, comparison->item, start, limits, NULL, outcome);
        go_on &= !program_stops_after(program, outcome);
    }
    comparison_judge(comparison, program->language);
    return go_on;
}

void compare_at(Comparer *comparer, const State *start, const Limits *limits,
                Comparison *comparison) {
    const Program *program = comparer->program;
    *comparison = (Comparison){0};
    size_t item = 0;
    bool rests_on_proof = false;
    for (bool go_on = true; go_on && item < program->item_count; item++) {
        Comparison next = {.item = item};
        go_on = compare_item(comparer, start, limits, &next);
        go_on &= !(limits->interrupt && atomic_load(limits->interrupt));
        rests_on_proof |= next.rests_on_proof;
        if (item == 0 || next.agreement > comparison->agreement) {
            comparison_free(comparison);
            *comparison = next;
        } else {
            comparison_free(&next);
        }
    }
    comparison->items_compared = item;
    comparison->rests_on_proof = rests_on_proof && comparison->agreement == AGREE;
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
