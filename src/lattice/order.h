/* A finite partial order, read from chains such as "L < A < H, L < B < H". */
#ifndef LIOFS_LATTICE_ORDER_H
#define LIOFS_LATTICE_ORDER_H

#include "base/buffer.h"
#include "base/interner.h"

typedef struct {
    uint32_t lower, upper;
} OrderEdge;

/* Elements are numbered by rank: each comes after all that are below it. */
typedef struct {
    Memory *memory;
    Interner names;          /* in order of first mention */
    VECTOR(OrderEdge) edges; /* between names */
    uint32_t size;
    uint32_t *rank_of_name, *name_of_rank;
    size_t words;    /* in a row of `above` */
    uint64_t *above; /* for each element, the set of those at or above it */
} Order;

/* False, with the reason in `error`, unless the chains describe a lattice. */
bool order_read(Order *order, Memory *memory, const char *spec, Buffer *error);
void order_free(Order *order);

const char *order_name(const Order *order, uint32_t element);
bool order_is_below(const Order *order, uint32_t lower, uint32_t upper);
uint32_t order_join(const Order *order, uint32_t one, uint32_t other);
uint32_t order_meet(const Order *order, uint32_t one, uint32_t other);

#endif
