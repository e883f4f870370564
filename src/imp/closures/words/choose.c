#include "imp/closures/words/step.h"

// How many of the closures the fusion does, or 0 if it does other steps than theirs.
static size_t steps_matched(const Fusion *fusion, const WordClosure *closures, size_t count) {
    size_t matched = 0;
    for (size_t i = 0; i < LONGEST_FUSION; i++) {
        if (fusion->kinds[i] == STEP_NONE)
            continue;
        if (matched == count || closures[matched].kind != fusion->kinds[i])
            return 0;
        matched++;
    }
    return matched;
}

// A loop's test is taken to go round again.
static bool ends_path(const WordClosure *closure) {
    return step_is_final(closure->kind) || (step_is_test(closure->kind) && closure->cost > 0);
}

static StepKind first_kind(const Fusion *fusion) {
    return (StepKind)fusion->kinds[fusion->kinds[0] == STEP_NONE];
}

void words_choose_code(Builder *make, WordClosure *closures, size_t count) {
    size_t *costs = arena_allocate(&make->scratch, count * sizeof *costs);
    size_t path_end = count;
    for (size_t i = count; i-- > 0;) {
        if (ends_path(&closures[i]))
            path_end = i + 1;
        size_t longest = 0;
        costs[i] = SIZE_MAX;
        for (const Fusion *fusion = word_fusions; fusion < word_fusions + word_fusion_count;
             fusion++) {
            if (first_kind(fusion) != closures[i].kind)
                continue;
            size_t length = steps_matched(fusion, &closures[i], path_end - i);
            if (length == 0)
                continue;
            size_t needed = 1 + (i + length < path_end ? costs[i + length] : 0);
            if (needed < costs[i] || (needed == costs[i] && length > longest)) {
                costs[i] = needed;
                longest = length;
                closures[i].code = fusion->code;
            }
        }
    }
}
