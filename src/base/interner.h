/* Gives each distinct byte string a number, counting from 0, and one lasting copy. */
#ifndef LIOFS_BASE_INTERNER_H
#define LIOFS_BASE_INTERNER_H

#include "base/arena.h"
#include "base/vector.h"

#include <stdint.h>

typedef struct {
    const char *bytes; /* aligned for any integer, and followed by a zero byte */
    uint32_t size, hash;
    void *attached; /* the owner's, NULL at first */
} Interned;

typedef struct {
    Arena arena;
    VECTOR(Interned) entries;
    uint32_t *slots; /* entry numbers plus one */
    size_t slot_count;
} Interner;

#define NOT_INTERNED UINT32_MAX

static inline Interner interner_new(Memory *memory)
{
    return (Interner){.arena = {.memory = memory}};
}

uint32_t interner_find(const Interner *interner, const void *bytes, size_t size);
/* NOT_INTERNED if memory ran out. */
uint32_t interner_add(Interner *interner, const void *bytes, size_t size);
void interner_free(Interner *interner);

#endif
