// Memory that is handed out piece by piece and freed all at once.
#ifndef KLEENE_SUPPORT_ARENA_H
#define KLEENE_SUPPORT_ARENA_H

#include <setjmp.h>
#include <stddef.h>

typedef struct ArenaBlock ArenaBlock;

// Starts as {0}.
typedef struct Arena {
    ArenaBlock *blocks;
    size_t used;
    // While this is set, a failed allocation jumps here and never returns NULL. It suits a
    // builder, such as a parser, whose every loose end is in the arena.
    jmp_buf *escape;
} Arena;

// Zeroed memory, aligned for pointers and 64-bit numbers. NULL when memory runs out.
void *arena_allocate(Arena *arena, size_t size);

// A NUL-terminated copy of `length` bytes. NULL when memory runs out.
char *arena_copy_string(Arena *arena, const char *bytes, size_t length);

// Frees every piece. The arena can be used again.
void arena_free(Arena *arena);

#endif
