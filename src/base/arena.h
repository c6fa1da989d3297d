/* Allocation for things that die together. */
#ifndef LIOFS_BASE_ARENA_H
#define LIOFS_BASE_ARENA_H

#include "base/memory.h"

typedef struct ArenaBlock ArenaBlock;

typedef struct {
    Memory *memory;
    ArenaBlock *newest;
    size_t used; /* of the newest block */
} Arena;

/* Zeroed, or NULL if memory ran out. */
void *arena_allocate(Arena *arena, size_t size);
/* The copy is followed by a zero byte, so that a copy of text is a C string. */
void *arena_copy(Arena *arena, const void *bytes, size_t size);
/* Forgets everything but keeps a block, for an arena that is filled again and again. */
void arena_reset(Arena *arena);
void arena_free(Arena *arena);

#define arena_new(arena, Type) ((Type *)arena_allocate(arena, sizeof(Type)))

#endif
