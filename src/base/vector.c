#include "base/vector.h"

enum { FIRST_CAPACITY = 8 };

void *vector_grow(Memory *memory, void *items, size_t *capacity, size_t item_size)
{
    size_t larger = *capacity ? *capacity * 2 : FIRST_CAPACITY;
    void *grown = memory_resize(memory, items, larger * item_size);
    if (!grown)
        return items;
    *capacity = larger;
    return grown;
}
