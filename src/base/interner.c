#include "base/interner.h"

#include <string.h>

enum { FIRST_SLOT_COUNT = 64 };

/* FNV-1a */
static uint32_t hash_bytes(const unsigned char *bytes, size_t size)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ bytes[i]) * 16777619U;
    return hash ^ (hash >> 15);
}

static uint32_t *find_slot(const Interner *interner, const void *bytes, size_t size, uint32_t hash)
{
    for (size_t at = hash;; at++) {
        uint32_t *slot = &interner->slots[at & (interner->slot_count - 1)];
        if (!*slot)
            return slot;
        const Interned *entry = &interner->entries.items[*slot - 1];
        if (entry->hash == hash && entry->size == size && memcmp(entry->bytes, bytes, size) == 0)
            return slot;
    }
}

static bool grow_slots(Interner *interner)
{
    size_t count = interner->slot_count ? interner->slot_count * 2 : FIRST_SLOT_COUNT;
    uint32_t *slots = memory_allocate_zeroed(interner->arena.memory, count, sizeof *slots);
    if (!slots)
        return false;
    memory_free(interner->arena.memory, interner->slots);
    interner->slots = slots;
    interner->slot_count = count;
    for (uint32_t i = 0; i < interner->entries.count; i++) {
        const Interned *entry = &interner->entries.items[i];
        *find_slot(interner, entry->bytes, entry->size, entry->hash) = i + 1;
    }
    return true;
}

uint32_t interner_find(const Interner *interner, const void *bytes, size_t size)
{
    if (!interner->slots)
        return NOT_INTERNED;
    return *find_slot(interner, bytes, size, hash_bytes(bytes, size)) - 1;
}

uint32_t interner_add(Interner *interner, const void *bytes, size_t size)
{
    if (interner->entries.count >= interner->slot_count / 2 && !grow_slots(interner))
        return NOT_INTERNED;
    Interned entry = {.size = (uint32_t)size, .hash = hash_bytes(bytes, size)};
    uint32_t *slot = find_slot(interner, bytes, size, entry.hash);
    if (!*slot) {
        entry.bytes = arena_copy(&interner->arena, bytes, size);
        if (!entry.bytes || !vector_push(interner->arena.memory, &interner->entries, entry))
            return NOT_INTERNED;
        *slot = (uint32_t)interner->entries.count;
    }
    return *slot - 1;
}

void interner_free(Interner *interner)
{
    Memory *memory = interner->arena.memory;
    vector_free(memory, &interner->entries);
    memory_free(memory, interner->slots);
    arena_free(&interner->arena);
    *interner = interner_new(memory);
}
