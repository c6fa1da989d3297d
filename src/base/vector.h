/* Growable arrays of any type. A zeroed vector is empty. */
#ifndef LIOFS_BASE_VECTOR_H
#define LIOFS_BASE_VECTOR_H

#include "base/memory.h"

#define VECTOR(Item)            \
    struct {                    \
        Item *items;            \
        size_t count, capacity; \
    }

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Returns the larger array, or `items` with `capacity` unchanged if memory ran out. */
void *vector_grow(Memory *memory, void *items, size_t *capacity, size_t item_size);

#define vector_has_room(vector) ((vector)->count < (vector)->capacity)

/* These two are false if memory ran out. */
#define vector_make_room(memory, vector)                                                         \
    (vector_has_room(vector) ||                                                                  \
     ((vector)->items =                                                                          \
          vector_grow(memory, (vector)->items, &(vector)->capacity, sizeof((vector)->items[0])), \
      vector_has_room(vector)))
#define vector_push(memory, vector, item) \
    (vector_make_room(memory, vector) ? ((vector)->items[(vector)->count++] = (item), true) : false)

#define vector_last(vector) ((vector)->items[(vector)->count - 1])
#define vector_pop(vector) ((vector)->items[--(vector)->count])
#define vector_free(memory, vector)                                                             \
    (memory_free(memory, (void *)(vector)->items), (vector)->items = NULL, (vector)->count = 0, \
     (vector)->capacity = 0)

#endif
