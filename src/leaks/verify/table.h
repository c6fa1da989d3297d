/* Gives each distinct key of a few words a number, counting from 0. It is leaner than an Interner,
 * since there are many millions. */
#ifndef LIOFS_LEAKS_VERIFY_TABLE_H
#define LIOFS_LEAKS_VERIFY_TABLE_H

#include "base/vector.h"

#include <stdint.h>

enum { KEYS_PER_PAGE = 4096 };

#define NO_KEY UINT32_MAX

typedef struct {
    Memory *memory;
    size_t words; /* in a key */
    uint32_t count;
    VECTOR(uint64_t *) pages;
    uint32_t *slots; /* numbers plus one */
    size_t slot_count;
} Table;

static inline const uint64_t *table_key(const Table *table, uint32_t number)
{
    return table->pages.items[number / KEYS_PER_PAGE] + number % KEYS_PER_PAGE * table->words;
}

/* NO_KEY if memory ran out. */
uint32_t table_add(Table *table, const uint64_t *key);
void table_free(Table *table);

#endif
