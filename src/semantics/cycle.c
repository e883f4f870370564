#include "semantics/cycle.h"

#include <stdlib.h>

#include "support/hash.h"
#include "support/size.h"

enum {
    // Short runs, as on a grid, are over before the watch starts.
    LATEST_START = 1024,
    LONGEST_STRIDE = 2048,
    // A stretch starts each time the run has grown by an eighth, so a long lead-in delays the
    // proof little. Eight are kept, so periods up to about half the run so far are found.
    STRETCHES_KEPT = 8,
    TOP_OF_STACK = 64, // the part that a fingerprint takes in
};

struct Sighting {
    uint64_t fingerprint; // 0 in an empty bucket
    uint64_t time;
};

void cycle_watch_start(CycleWatch *watch, const Limits *limits) {
    uint64_t start = count_min(limits->fuel / 16, LATEST_START);
    *watch = (CycleWatch){.due = start, .next_stretch = start, .stretch_count = STRETCHES_KEPT};
}

void cycle_watch_hurry(CycleWatch *watch) {
    watch->due = watch->next_stretch = 0;
}

static uint64_t mix_value(uint64_t hash, Int value) {
    return hash_mix(hash, int_is_small(value) ? (uint64_t)value.word : int_hash(value));
}

static uint64_t fingerprint_of(const CycleWatch *watch, Budget *budget, const Moment *moment) {
    size_t count = watch->varying ? watch->varying_count : moment->count;
    size_t top = (size_t)count_min(moment->stack_size, TOP_OF_STACK);
    budget->work += count + top;
    // These are mostly small or 0, and a match is only a hint, so they share a word.
    uint64_t progress = moment->input_read + (uint64_t)moment->unfoldings;
    uint64_t hash = hash_mix(progress << 36, (uint64_t)moment->stack_size << 12 ^ moment->loop);
    for (size_t i = 0; i < count; i++)
        hash = mix_value(hash, moment->values[watch->varying ? watch->varying[i] : i]);
    for (size_t i = moment->stack_size - top; i < moment->stack_size; i++)
        hash = mix_value(hash, moment->stack[i]);
    return hash_mix(hash, 0) | UINT64_C(1) << 63;
}

static Sighting *bucket_of(const CycleWatch *watch, uint64_t fingerprint) {
    for (uint64_t i = fingerprint;; i++) {
        Sighting *bucket = &watch->sightings[i & (watch->capacity - 1)];
        if (bucket->fingerprint == 0 || bucket->fingerprint == fingerprint)
            return bucket;
    }
}

// A large table is slow to reach, and most fingerprints are not in it. So it is followed by a byte
// for each bucket, with a bit for each of eight classes of the fingerprints that belong there.
static unsigned char *classes_of(const CycleWatch *watch, uint64_t fingerprint) {
    return (unsigned char *)(watch->sightings + watch->capacity) +
           (fingerprint & (watch->capacity - 1));
}

static unsigned char class_of(uint64_t fingerprint) {
    return (unsigned char)(1U << (fingerprint >> 32) % 8);
}

// A stride near √(time / 8) makes the stretches and the samples between them cost the same.
static bool forget_stretches(CycleWatch *watch, uint64_t now) {
    watch->stride = 1;
    while (watch->stride < LONGEST_STRIDE && watch->stride * watch->stride * STRETCHES_KEPT < now)
        watch->stride *= 2;
    free(watch->sightings);
    watch->capacity = (size_t)watch->stride * STRETCHES_KEPT * 2;
    watch->sightings = calloc(watch->capacity, sizeof *watch->sightings + 1);
    watch->stretch_count = 0;
    return watch->sightings != NULL;
}

static bool start_stretch(CycleWatch *watch, uint64_t now, uint64_t fuel) {
    if (watch->stretch_count == STRETCHES_KEPT && !forget_stretches(watch, now))
        return false;
    watch->stretch_count++;
    watch->stretch_end = now + watch->stride;
    watch->next_stretch = watch->stretch_end + now / STRETCHES_KEPT;
    // One last stretch catches a short cycle that begins just before the fuel ends.
    uint64_t last_chance = fuel - count_min(fuel, 4 * watch->stride);
    if (watch->stretch_end <= last_chance)
        watch->next_stretch = count_min(watch->next_stretch, last_chance);
    return true;
}

static void drop_suspect(CycleWatch *watch) {
    for (size_t i = 0; watch->kept && i < watch->suspect.count + watch->suspect.stack_size; i++)
        int_release(watch->kept[i]);
    free(watch->kept);
    watch->kept = NULL;
}

static bool keep_suspect(CycleWatch *watch, Budget *budget, const Moment *moment) {
    size_t size = moment->count + moment->stack_size;
    budget->work += size;
    watch->kept = calloc(size + 1, sizeof *watch->kept);
    if (!watch->kept)
        return false;
    for (size_t i = 0; i < size; i++)
        watch->kept[i] =
            int_retain(i < moment->count ? moment->values[i] : moment->stack[i - moment->count]);
    watch->suspect = *moment;
    watch->suspect.values = watch->kept;
    watch->suspect.stack = watch->kept + moment->count;
    return true;
}

static bool all_equal(const Int *left, const Int *right, size_t count) {
    while (count > 0 && int_equal(left[count - 1], right[count - 1]))
        count--;
    return count == 0;
}

static bool is_suspect(const CycleWatch *watch, const Moment *moment) {
    const Moment *suspect = &watch->suspect;
    return watch->kept && moment->loop == suspect->loop &&
           moment->stack_size == suspect->stack_size && moment->input_read == suspect->input_read &&
           moment->unfoldings == suspect->unfoldings &&
           all_equal(moment->values, suspect->values, moment->count) &&
           all_equal(moment->stack, suspect->stack, moment->stack_size);
}

static bool look(CycleWatch *watch, Budget *budget, const Moment *moment) {
    uint64_t now = budget->iterations;
    if (watch->kept && now >= watch->suspect_due)
        drop_suspect(watch);
    if (now >= watch->next_stretch && !start_stretch(watch, now, budget->limits.fuel))
        return false;
    uint64_t fingerprint = fingerprint_of(watch, budget, moment);
    unsigned char *classes = classes_of(watch, fingerprint);
    const Sighting *earlier =
        *classes & class_of(fingerprint) ? bucket_of(watch, fingerprint) : NULL;
    if (earlier && earlier->fingerprint != 0 && !watch->kept) {
        watch->suspect_seen = now;
        watch->suspect_due = now + (now - earlier->time);
        if (!keep_suspect(watch, budget, moment))
            return false;
    }
    if (now < watch->stretch_end) {
        *bucket_of(watch, fingerprint) = (Sighting){fingerprint, now};
        *classes |= class_of(fingerprint);
    }
    watch->due = now + 1 < watch->stretch_end ? now + 1 : now + watch->stride;
    watch->due = count_min(watch->due, watch->next_stretch);
    if (watch->kept)
        watch->due = count_min(watch->due, watch->suspect_due);
    return true;
}

bool cycle_watch_repeats(CycleWatch *watch, Budget *budget, const Moment *moment) {
    if (is_suspect(watch, moment) && budget->iterations > watch->suspect_seen) {
        watch->period = budget->iterations - watch->suspect_seen;
        watch->printed = moment->printed - watch->suspect.printed;
        return true;
    }
    if (!look(watch, budget, moment)) {
        watch->due = UINT64_MAX;
        budget_exhaust(budget, LIMIT_MEMORY);
    }
    return false;
}

void cycle_watch_skip(CycleWatch *watch) {
    drop_suspect(watch);
}

void cycle_watch_free(CycleWatch *watch) {
    drop_suspect(watch);
    free(watch->sightings);
    watch->sightings = NULL;
}
