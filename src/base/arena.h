/* Allocation for things that die together. */
#ifndef LIOFS_BASE_ARENA_H
#define LIOFS_BASE_ARENA_H

#include "base/memory.h"

#include <stdint.h>

typedef struct ArenaBlock {
    struct ArenaBlock *older;
    size_t size;
    uint64_t bytes[];
} ArenaBlock;

typedef struct {
    Memory *memory;
    ArenaBlock *newest;
    size_t used, zeroed; /* of the newest block */
} Arena;

/* Makes sure that `size` zeroed bytes follow those that are used. False if memory ran out. */
bool arena_make_room(Arena *arena, size_t size);

/* Zeroed, or NULL if memory ran out. */
static inline void *arena_allocate(Arena *arena, size_t size)
{
    size = (size + sizeof(uint64_t) - 1) / sizeof(uint64_t) * sizeof(uint64_t);
    if (size >= arena->zeroed - arena->used && !arena_make_room(arena, size))
        return NULL;
    void *start = (char *)arena->newest->bytes + arena->used;
    arena->used += size;
    return start;
}

/* The copy is followed by a zero byte, so that a copy of text is a C string. */
void *arena_copy(Arena *arena, const void *bytes, size_t size);
/* Forgets everything but keeps a block, for an arena that is filled again and again. */
void arena_reset(Arena *arena);
void arena_free(Arena *arena);

#define arena_new(arena, Type) ((Type *)arena_allocate(arena, sizeof(Type)))

#endif
