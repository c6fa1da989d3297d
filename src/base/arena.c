#include "base/arena.h"

#include <string.h>

/* Blocks start small, and are zeroed a stretch at a time, because touching a page for the first
 * time is most of what a short run costs. */
enum { FIRST_BLOCK = 512, LARGEST_BLOCK = 64 * 1024, GROWTH = 4, STRETCH = 1024 };

static size_t lesser(size_t one, size_t other)
{
    return one < other ? one : other;
}

static bool add_block(Arena *arena, size_t at_least)
{
    size_t usual =
        arena->newest ? GROWTH * lesser(arena->newest->size, LARGEST_BLOCK / GROWTH) : FIRST_BLOCK;
    size_t size = at_least > usual ? at_least : usual;
    ArenaBlock *block = memory_allocate(arena->memory, sizeof *block + size);
    if (!block)
        return false;
    block->older = arena->newest;
    block->size = size;
    arena->newest = block;
    arena->used = arena->zeroed = 0;
    return true;
}

bool arena_make_room(Arena *arena, size_t size)
{
    if ((!arena->newest || size > arena->newest->size - arena->used) && !add_block(arena, size))
        return false;
    size_t end = lesser(arena->used + size + STRETCH, arena->newest->size);
    memset((char *)arena->newest->bytes + arena->zeroed, 0, end - arena->zeroed);
    arena->zeroed = end;
    return true;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size)
{
    void *copy = arena_allocate(arena, size + 1);
    return copy && size ? memcpy(copy, bytes, size) : copy;
}

static void free_blocks(Memory *memory, ArenaBlock *block)
{
    for (ArenaBlock *older; block; block = older) {
        older = block->older;
        memory_free(memory, block);
    }
}

void arena_reset(Arena *arena)
{
    if (!arena->newest || arena->newest->size > LARGEST_BLOCK) {
        arena_free(arena);
        return;
    }
    free_blocks(arena->memory, arena->newest->older);
    arena->newest->older = NULL;
    arena->used = arena->zeroed = 0;
}

void arena_free(Arena *arena)
{
    free_blocks(arena->memory, arena->newest);
    *arena = (Arena){.memory = arena->memory};
}
