// A program's variable names, numbered from 0 in order of first mention. The number is the slot.
#ifndef KLEENE_SUPPORT_NAMES_H
#define KLEENE_SUPPORT_NAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "support/arena.h"

typedef uint32_t Slot;

// Starts as {0}.
typedef struct Names {
    const char **spellings; // by slot; each lives as long as the table
    size_t count;
    size_t capacity;
    Slot *buckets; // slot + 1, or 0
    size_t bucket_count;
    Arena arena;
} Names;

// Finds the name or adds it. False when memory runs out.
bool names_intern(Names *names, const char *bytes, size_t length, Slot *slot);

bool names_find(const Names *names, const char *name, Slot *slot);

// The slots in the order of their names, as states list them. The caller frees the array. NULL
// when memory runs out.
Slot *names_sorted(const Names *names);

void names_free(Names *names);

#endif
