#include "base/memory.h"

#include "base/bounds.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    _Alignas(max_align_t) size_t size;
} Header;

static void *fail(Memory *memory, MemoryFailure failure)
{
    if (!memory->failure)
        memory->failure = failure;
    return NULL;
}

void *memory_resize(Memory *memory, void *block, size_t size)
{
    Header *header = block ? (Header *)block - 1 : NULL;
    size_t others = memory->used - (header ? header->size : 0);
    size_t limit = memory->limit + memory->allowance;
    if (size > SIZE_MAX / 2 || others > limit || size + sizeof *header > limit - others)
        return fail(memory, MEMORY_OVER_LIMIT);
    header = header ? realloc(header, size + sizeof *header) : malloc(size + sizeof *header);
    if (!header)
        return fail(memory, MEMORY_REFUSED);
    header->size = size + sizeof *header;
    memory->used = others + header->size;
    return header + 1;
}

void *memory_allocate(Memory *memory, size_t size)
{
    return memory_resize(memory, NULL, size);
}

void *memory_allocate_zeroed(Memory *memory, size_t count, size_t size)
{
    if (size && count > SIZE_MAX / size)
        return fail(memory, MEMORY_OVER_LIMIT);
    void *block = memory_allocate(memory, count * size);
    return block ? memset(block, 0, count * size) : NULL;
}

void memory_release(Memory *memory, void *block)
{
    Header *header = (Header *)block - 1;
    memory->used -= header->size;
    free(header);
}

void memory_forgive(Memory *memory)
{
    memory->failure = MEMORY_OK;
    memory->allowance = MEBIBYTE;
}
