#include "base/arena.h"

#include <stdint.h>
#include <string.h>

enum { BLOCK_SIZE = 64 * 1024, ALIGNMENT = sizeof(uint64_t) };

struct ArenaBlock {
    ArenaBlock *older;
    size_t size;
    uint64_t bytes[];
};

static bool add_block(Arena *arena, size_t at_least)
{
    size_t size = at_least > BLOCK_SIZE ? at_least : BLOCK_SIZE;
    ArenaBlock *block = memory_allocate(arena->memory, sizeof *block + size);
    if (!block)
        return false;
    block->older = arena->newest;
    block->size = size;
    arena->newest = block;
    arena->used = 0;
    return true;
}

void *arena_allocate(Arena *arena, size_t size)
{
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if ((!arena->newest || size > arena->newest->size - arena->used) && !add_block(arena, size))
        return NULL;
    void *start = (char *)arena->newest->bytes + arena->used;
    arena->used += size;
    return memset(start, 0, size);
}

void *arena_copy(Arena *arena, const void *bytes, size_t size)
{
    void *copy = arena_allocate(arena, size + 1);
    return copy && size ? memcpy(copy, bytes, size) : copy;
}

void arena_reset(Arena *arena)
{
    while (arena->newest && arena->newest->older) {
        ArenaBlock *block = arena->newest;
        arena->newest = block->older;
        memory_free(arena->memory, block);
    }
    arena->used = 0;
}

void arena_free(Arena *arena)
{
    arena_reset(arena);
    memory_free(arena->memory, arena->newest);
    arena->newest = NULL;
}
