// Room in a growing array.
#ifndef KLEENE_SUPPORT_ARRAY_H
#define KLEENE_SUPPORT_ARRAY_H

#include <stddef.h>

// Returns `items`, moved if need be, with room for `needed` items (at least one), and updates
// `capacity`. Returns NULL when memory runs out; `items` is then untouched and still the caller's.
void *array_reserve(void *items, size_t *capacity, size_t needed, size_t item_size);

#endif
