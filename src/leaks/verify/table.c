#include "leaks/verify/table.h"

#include <string.h>

static uint64_t hash_of(const uint64_t *key, size_t words)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < words; i++) {
        hash = (hash ^ key[i]) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return hash * 0x9E3779B97F4A7C15U >> 32;
}

static bool are_equal(const uint64_t *one, const uint64_t *other, size_t words)
{
    while (words && one[words - 1] == other[words - 1])
        words--;
    return !words;
}

static uint32_t *find_slot(const Table *table, const uint64_t *key)
{
    for (size_t at = (size_t)hash_of(key, table->words);; at++) {
        uint32_t *slot = &table->slots[at & (table->slot_count - 1)];
        if (!*slot || are_equal(table_key(table, *slot - 1), key, table->words))
            return slot;
    }
}

static bool grow_slots(Table *table)
{
    size_t count = table->slot_count ? table->slot_count * 2 : KEYS_PER_PAGE;
    if (table->count > INT32_MAX / 2)
        table->memory->failure = MEMORY_OVER_LIMIT;
    if (table->memory->failure)
        return false;
    memory_free(table->memory, table->slots);
    table->slots = memory_allocate_zeroed(table->memory, count, sizeof *table->slots);
    table->slot_count = table->slots ? count : 0;
    for (uint32_t i = 0; table->slots && i < table->count; i++)
        *find_slot(table, table_key(table, i)) = i + 1;
    return table->slots != NULL;
}

static bool add_page(Table *table)
{
    if (!vector_make_room(table->memory, &table->pages))
        return false;
    uint64_t *page = memory_allocate(table->memory, KEYS_PER_PAGE * table->words * sizeof *page);
    return page && vector_push(table->memory, &table->pages, page);
}

uint32_t table_add(Table *table, const uint64_t *key)
{
    if (table->count >= table->slot_count / 2 && !grow_slots(table))
        return NO_KEY;
    uint32_t *slot = find_slot(table, key);
    if (*slot)
        return *slot - 1;
    if (table->count == table->pages.count * KEYS_PER_PAGE && !add_page(table))
        return NO_KEY;
    memcpy(vector_last(&table->pages) + table->count % KEYS_PER_PAGE * table->words, key,
           table->words * sizeof *key);
    *slot = ++table->count;
    return *slot - 1;
}

void table_free(Table *table)
{
    while (table->pages.count)
        memory_free(table->memory, vector_pop(&table->pages));
    vector_free(table->memory, &table->pages);
    memory_free(table->memory, table->slots);
    *table = (Table){.memory = table->memory, .words = table->words};
}
