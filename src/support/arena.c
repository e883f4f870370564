#include "support/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 8, FIRST_BLOCK = 2048, LARGEST_BLOCK = 1 << 20 };

struct ArenaBlock {
    ArenaBlock *previous;
    size_t size;
    _Alignas(ALIGNMENT) unsigned char bytes[];
};

static ArenaBlock *add_block(Arena *arena, size_t needed) {
    size_t size = arena->blocks ? 2 * arena->blocks->size : FIRST_BLOCK;
    if (size > LARGEST_BLOCK)
        size = LARGEST_BLOCK;
    if (size < needed)
        size = needed;
    ArenaBlock *block = calloc(1, sizeof *block + size);
    if (!block)
        return NULL;
    block->previous = arena->blocks;
    block->size = size;
    arena->blocks = block;
    arena->used = 0;
    return block;
}

static void *fail(Arena *arena) {
    if (arena->escape)
        longjmp(*arena->escape, 1);
    return NULL;
}

void *arena_allocate(Arena *arena, size_t size) {
    if (size > SIZE_MAX / 4)
        return fail(arena);
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    ArenaBlock *block = arena->blocks;
    if (!block || block->size - arena->used < size)
        block = add_block(arena, size);
    if (!block)
        return fail(arena);
    void *piece = block->bytes + arena->used;
    arena->used += size;
    return piece;
}

char *arena_copy_string(Arena *arena, const char *bytes, size_t length) {
    char *copy = arena_allocate(arena, length + 1);
    if (copy && length > 0)
        memcpy(copy, bytes, length);
    return copy;
}

void arena_free(Arena *arena) {
    while (arena->blocks) {
        ArenaBlock *block = arena->blocks;
        arena->blocks = block->previous;
        free(block);
    }
    arena->used = 0;
}
