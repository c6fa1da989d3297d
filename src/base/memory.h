/* All memory of an interpreter comes from here, so that it can be counted and limited. */
#ifndef LIOFS_BASE_MEMORY_H
#define LIOFS_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    MEMORY_OK,
    MEMORY_OVER_LIMIT,
    MEMORY_REFUSED, /* by the system */
} MemoryFailure;

typedef struct {
    size_t used, limit;
    size_t allowance; /* over the limit, for saying that it was reached */
    /* Stays set, so code that only builds text can go on and be checked once at the end. */
    MemoryFailure failure;
} Memory;

/* These return NULL on failure. A block that cannot be resized is left as it was. */
void *memory_allocate(Memory *memory, size_t size);
void *memory_allocate_zeroed(Memory *memory, size_t count, size_t size);
void *memory_resize(Memory *memory, void *block, size_t size);
void memory_release(Memory *memory, void *block);
/* Clears a failure, so that it can be reported. */
void memory_forgive(Memory *memory);

/* `block` may be NULL, as it is for most of what a short run frees. */
static inline void memory_free(Memory *memory, void *block)
{
    if (block)
        memory_release(memory, block);
}

#endif
