// Covers the steps with the fewest fusions.
#include "imp/closures/words/translation.h"
#include "support/hash.h"

enum { BITS_OF_A_KIND = 6, BUCKETS = 2 * MOST_FUSIONS };

_Static_assert(STEP_LEAVE < 1 << BITS_OF_A_KIND && LONGEST_FUSION * BITS_OF_A_KIND <= 64,
               "a run of kinds is one word");

struct FusionBucket {
    uint64_t kinds;
    WordCode *code; // NULL if the bucket is empty
};

static uint64_t followed_by(uint64_t kinds, StepKind kind) {
    return kind == STEP_NONE ? kinds : kinds << BITS_OF_A_KIND | kind;
}

static FusionBucket *bucket_of(FusionBucket *buckets, uint64_t kinds) {
    size_t i = (size_t)(hash_mix(0, kinds) % BUCKETS);
    while (buckets[i].code && buckets[i].kinds != kinds)
        i = (i + 1) % BUCKETS;
    return &buckets[i];
}

static FusionBucket *table_of_fusions(Arena *arena) {
    FusionBucket *buckets = arena_allocate(arena, BUCKETS * sizeof *buckets);
    for (const Fusion *fusion = word_fusions; fusion < word_fusions + word_fusion_count; fusion++) {
        uint64_t kinds = 0;
        for (size_t i = 0; i < LONGEST_FUSION; i++)
            kinds = followed_by(kinds, (StepKind)fusion->kinds[i]);
        *bucket_of(buckets, kinds) = (FusionBucket){kinds, fusion->code};
    }
    return buckets;
}

// A loop's test is taken to go round again.
static bool ends_path(const WordClosure *closure) {
    return step_is_final(closure->kind) || (step_is_test(closure->kind) && closure->cost > 0);
}

void words_choose_code(Builder *make, WordClosure *closures, size_t count) {
    Translation *t = make->translation;
    if (!t->fusions)
        t->fusions = table_of_fusions(&make->arena);
    size_t *calls = arena_allocate(&make->scratch, count * sizeof *calls);
    size_t path_end = count;
    for (size_t i = count; i-- > 0;) {
        if (ends_path(&closures[i]))
            path_end = i + 1;
        calls[i] = SIZE_MAX;
        uint64_t kinds = 0;
        for (size_t end = i + 1; end <= path_end && end <= i + LONGEST_FUSION; end++) {
            kinds = followed_by(kinds, closures[end - 1].kind);
            WordCode *code = bucket_of(t->fusions, kinds)->code;
            size_t needed = 1 + (end < path_end ? calls[end] : 0);
            if (code && needed <= calls[i]) {
                calls[i] = needed;
                closures[i].code = code;
            }
        }
    }
}
