#include "semantics/cycle.h"

#include <stdlib.h>

#include "support/hash.h"

enum {
    // Short runs, as on a grid, are over before the watch starts.
    LATEST_START = 1024,
    LONGEST_STRIDE = 2048,
    // A stretch starts each time the run has grown by an eighth, so a long lead-in delays the
    // proof little. Eight are kept, so periods up to about half the run so far are found.
    STRETCHES_KEPT = 8,
};

struct Sighting {
    uint64_t fingerprint; // 0 in an empty bucket
    uint64_t time;
};

static uint64_t least(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

void cycle_watch_start(CycleWatch *watch, const Limits *limits) {
    uint64_t start = least(limits->fuel / 16, LATEST_START);
    *watch = (CycleWatch){.due = start, .next_stretch = start, .stretch_count = STRETCHES_KEPT};
}

void cycle_watch_hurry(CycleWatch *watch) {
    watch->due = watch->next_stretch = 0;
}

static uint64_t fingerprint_of(const CycleWatch *watch, size_t loop, const Int *values,
                               size_t count) {
    uint64_t hash = hash_mix(0, loop);
    for (size_t i = 0; i < count; i++) {
        Int value = values[watch->varying ? watch->varying[i] : i];
        hash = hash_mix(hash, int_is_small(value) ? (uint64_t)value.word : int_hash(value));
    }
    return hash_mix(hash, 0) | UINT64_C(1) << 63;
}

static Sighting *bucket_of(const CycleWatch *watch, uint64_t fingerprint) {
    for (uint64_t i = fingerprint;; i++) {
        Sighting *bucket = &watch->sightings[i & (watch->capacity - 1)];
        if (bucket->fingerprint == 0 || bucket->fingerprint == fingerprint)
            return bucket;
    }
}

// A stride near √(time / 8) makes the stretches and the samples between them cost the same.
static bool forget_stretches(CycleWatch *watch, uint64_t now) {
    watch->stride = 1;
    while (watch->stride < LONGEST_STRIDE && watch->stride * watch->stride * STRETCHES_KEPT < now)
        watch->stride *= 2;
    free(watch->sightings);
    watch->capacity = (size_t)watch->stride * STRETCHES_KEPT * 2;
    watch->sightings = calloc(watch->capacity, sizeof *watch->sightings);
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
    uint64_t last_chance = fuel - least(fuel, 4 * watch->stride);
    if (watch->stretch_end <= last_chance)
        watch->next_stretch = least(watch->next_stretch, last_chance);
    return true;
}

static void drop_suspect(CycleWatch *watch) {
    for (size_t i = 0; watch->suspect && i < watch->suspect_size; i++)
        int_release(watch->suspect[i]);
    free(watch->suspect);
    watch->suspect = NULL;
}

static bool keep_suspect(CycleWatch *watch, size_t loop, const Int *values, size_t count) {
    watch->suspect = calloc(count + 1, sizeof *watch->suspect);
    for (size_t i = 0; watch->suspect && i < count; i++)
        watch->suspect[i] = int_retain(values[i]);
    watch->suspect_size = count;
    watch->suspect_loop = loop;
    return watch->suspect != NULL;
}

static bool is_suspect(const CycleWatch *watch, size_t loop, const Int *values, size_t count) {
    if (!watch->suspect || loop != watch->suspect_loop)
        return false;
    for (size_t i = 0; i < count; i++)
        if (!int_equal(watch->suspect[i], values[i]))
            return false;
    return true;
}

static bool look(CycleWatch *watch, Budget *budget, size_t loop, const Int *values, size_t count) {
    uint64_t now = budget->iterations;
    if (watch->suspect && now >= watch->suspect_due)
        drop_suspect(watch);
    if (now >= watch->next_stretch && !start_stretch(watch, now, budget->limits.fuel))
        return false;
    size_t hashed = watch->varying ? watch->varying_count : count;
    budget->work += hashed;
    uint64_t fingerprint = fingerprint_of(watch, loop, values, hashed);
    Sighting *bucket = bucket_of(watch, fingerprint);
    if (bucket->fingerprint != 0 && !watch->suspect) {
        watch->suspect_seen = now;
        watch->suspect_due = now + (now - bucket->time);
        if (!keep_suspect(watch, loop, values, count))
            return false;
    }
    if (now < watch->stretch_end)
        *bucket = (Sighting){fingerprint, now};
    watch->due = now + 1 < watch->stretch_end ? now + 1 : now + watch->stride;
    watch->due = least(watch->due, watch->next_stretch);
    if (watch->suspect)
        watch->due = least(watch->due, watch->suspect_due);
    return true;
}

bool cycle_watch_repeats(CycleWatch *watch, Budget *budget, size_t loop, const Int *values,
                         size_t count) {
    if (is_suspect(watch, loop, values, count) && budget->iterations > watch->suspect_seen) {
        watch->period = budget->iterations - watch->suspect_seen;
        return true;
    }
    if (!look(watch, budget, loop, values, count)) {
        watch->due = UINT64_MAX;
        budget_exhaust(budget, LIMIT_MEMORY);
    }
    return false;
}

void cycle_watch_free(CycleWatch *watch) {
    drop_suspect(watch);
    free(watch->sightings);
    watch->sightings = NULL;
}
