#include "support/names.h"

#include <stdlib.h>
#include <string.h>

#include "support/array.h"
#include "support/hash.h"

enum { FIRST_BUCKET_COUNT = 16 };

// The bucket that holds the name, or the empty one where it belongs.
static Slot *bucket_of(const Names *names, const char *bytes, size_t length) {
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = hash_mix(hash, (unsigned char)bytes[i]);
    for (;; hash++) {
        Slot *bucket = &names->buckets[hash & (names->bucket_count - 1)];
        if (*bucket == 0)
            return bucket;
        const char *spelling = names->spellings[*bucket - 1];
        if (strncmp(spelling, bytes, length) == 0 && spelling[length] == '\0')
            return bucket;
    }
}

static bool grow_buckets(Names *names) {
    size_t count = names->bucket_count ? 2 * names->bucket_count : FIRST_BUCKET_COUNT;
    Slot *buckets = calloc(count, sizeof *buckets);
    if (!buckets)
        return false;
    free(names->buckets);
    names->buckets = buckets;
    names->bucket_count = count;
    for (Slot slot = 0; slot < names->count; slot++)
        *bucket_of(names, names->spellings[slot], strlen(names->spellings[slot])) = slot + 1;
    return true;
}

bool names_intern(Names *names, const char *bytes, size_t length, Slot *slot) {
    if (2 * names->count >= names->bucket_count && !grow_buckets(names))
        return false;
    Slot *bucket = bucket_of(names, bytes, length);
    if (*bucket == 0) {
        const char **spellings =
            array_reserve(names->spellings, &names->capacity, names->count + 1, sizeof *spellings);
        if (!spellings)
            return false;
        names->spellings = spellings;
        spellings[names->count] = arena_copy_string(&names->arena, bytes, length);
        if (!spellings[names->count])
            return false;
        *bucket = (Slot)++names->count;
    }
    *slot = *bucket - 1;
    return true;
}

bool names_find(const Names *names, const char *name, Slot *slot) {
    Slot found = names->count > 0 ? *bucket_of(names, name, strlen(name)) : 0;
    if (found != 0)
        *slot = found - 1;
    return found != 0;
}

typedef struct NamedSlot {
    const char *name;
    Slot slot;
} NamedSlot;

static int by_name(const void *left, const void *right) {
    return strcmp(((const NamedSlot *)left)->name, ((const NamedSlot *)right)->name);
}

Slot *names_sorted(const Names *names) {
    NamedSlot *pairs = calloc(names->count + 1, sizeof *pairs);
    Slot *order = pairs ? calloc(names->count + 1, sizeof *order) : NULL;
    if (order) {
        for (Slot slot = 0; slot < names->count; slot++)
            pairs[slot] = (NamedSlot){names->spellings[slot], slot};
        qsort(pairs, names->count, sizeof *pairs, by_name);
        for (size_t i = 0; i < names->count; i++)
            order[i] = pairs[i].slot;
    }
    free(pairs);
    return order;
}

void names_free(Names *names) {
    free(names->spellings);
    free(names->buckets);
    arena_free(&names->arena);
    *names = (Names){0};
}
