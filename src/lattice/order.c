#include "lattice/order.h"

#include "base/bounds.h"
#include "base/unicode.h"

#include <stdlib.h>

enum { WORD_BITS = 64 };

#define NONE UINT32_MAX

const char *order_name(const Order *order, uint32_t element)
{
    return order->names.entries.items[order->name_of_rank[element]].bytes;
}

static uint64_t *row(const Order *order, uint32_t element)
{
    return order->above + element * order->words;
}

bool order_is_below(const Order *order, uint32_t lower, uint32_t upper)
{
    return row(order, lower)[upper / WORD_BITS] >> (upper % WORD_BITS) & 1;
}

/* The lowest rank above `one` and `other` but not above `except`, which may be NONE. */
static uint32_t first_upper_bound(const Order *order, uint32_t one, uint32_t other, uint32_t except)
{
    for (size_t word = (one > other ? one : other) / WORD_BITS; word < order->words; word++) {
        uint64_t bounds = row(order, one)[word] & row(order, other)[word];
        if (except != NONE)
            bounds &= ~row(order, except)[word];
        for (uint32_t bit = 0; bounds; bit++, bounds >>= 1)
            if (bounds & 1)
                return (uint32_t)word * WORD_BITS + bit;
    }
    return NONE;
}

uint32_t order_join(const Order *order, uint32_t one, uint32_t other)
{
    return first_upper_bound(order, one, other, NONE);
}

uint32_t order_meet(const Order *order, uint32_t one, uint32_t other)
{
    uint32_t bound = one < other ? one : other;
    while (!order_is_below(order, bound, one) || !order_is_below(order, bound, other))
        bound--;
    return bound;
}

static bool expected(const char *what, const char *at, Buffer *error)
{
    if (*at)
        buffer_format(error, "in the lattice, expected %s at `%.*s`", what,
                      (int)utf8_prefix(at, strlen(at), 20), at);
    else
        buffer_format(error, "the lattice ends where %s was expected", what);
    return false;
}

/* spec: name ('<' name)* (',' name ('<' name)*)* */
static bool read_chains(Order *order, const char *at, Buffer *error)
{
    for (uint32_t previous = NONE;; at++) {
        const char *name = at = skip_blanks(at);
        if (!is_name_start(*at))
            return expected("a label's name", at, error);
        at += name_length(at);
        OrderEdge edge = {previous, interner_add(&order->names, name, (size_t)(at - name))};
        if (edge.upper == NOT_INTERNED ||
            (previous != NONE && !vector_push(order->memory, &order->edges, edge)))
            return false;
        if (order->names.entries.count > MAX_DECLARED_LABELS) {
            buffer_format(error, "this order is over the limit of %d labels", MAX_DECLARED_LABELS);
            return false;
        }
        at = skip_blanks(at);
        if (!*at)
            return true;
        if (*at != '<' && *at != ',')
            return expected("`<` or `,`", at, error);
        previous = *at == '<' ? edge.upper : NONE;
    }
}

static int compare_edges(const void *one, const void *other)
{
    const OrderEdge *first = one, *second = other;
    if (first->lower != second->lower)
        return first->lower < second->lower ? -1 : 1;
    return (first->upper > second->upper) - (first->upper < second->upper);
}

/* The edges are sorted, so those that leave a name stand together from here. */
static size_t first_edge_from(const Order *order, uint32_t name)
{
    size_t low = 0, high = order->edges.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (order->edges.items[middle].lower < name)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool leaves(const Order *order, size_t edge, uint32_t name)
{
    return edge < order->edges.count && order->edges.items[edge].lower == name;
}

/* Every unranked name has an unranked one below it, so walking down must go round a cycle. */
static void describe_cycle(const Order *order, uint32_t *below, Buffer *error)
{
    uint32_t start = 0;
    for (size_t i = 0; i < order->edges.count; i++) {
        OrderEdge edge = order->edges.items[i];
        if (order->rank_of_name[edge.lower] == NONE) {
            below[edge.upper] = edge.lower;
            start = edge.upper;
        }
    }
    for (uint32_t i = 0; i < order->size; i++)
        start = below[start];
    uint32_t *cycle = order->name_of_rank, length = 0;
    for (uint32_t name = below[start]; name != start; name = below[name])
        cycle[length++] = name;
    const Interned *names = order->names.entries.items;
    buffer_format(error, "this order has a cycle: %s", names[start].bytes);
    while (length--)
        buffer_format(error, " < %s", names[cycle[length]].bytes);
    buffer_format(error, " < %s", names[start].bytes);
}

/* Kahn's topological sort. `waiting` counts each name's unranked lower neighbours. */
static bool rank_names(Order *order, uint32_t *waiting, Buffer *error)
{
    uint32_t ranked = 0;
    for (size_t i = 0; i < order->edges.count; i++)
        waiting[order->edges.items[i].upper]++;
    for (uint32_t name = 0; name < order->size; name++) {
        order->rank_of_name[name] = NONE;
        if (!waiting[name])
            order->name_of_rank[ranked++] = name;
    }
    uint32_t minimal = ranked;
    for (uint32_t rank = 0; rank < ranked; rank++) {
        uint32_t name = order->name_of_rank[rank];
        order->rank_of_name[name] = rank;
        for (size_t i = first_edge_from(order, name); leaves(order, i, name); i++)
            if (--waiting[order->edges.items[i].upper] == 0)
                order->name_of_rank[ranked++] = order->edges.items[i].upper;
    }
    if (ranked < order->size)
        describe_cycle(order, waiting, error);
    else if (minimal > 1)
        buffer_format(error,
                      "this order is not a lattice: %s and %s have no meet, as no label is "
                      "below both",
                      order_name(order, 0), order_name(order, 1));
    return ranked == order->size && minimal == 1;
}

static void close_upwards(Order *order)
{
    for (uint32_t rank = order->size; rank-- > 0;) {
        uint64_t *above = row(order, rank);
        uint32_t name = order->name_of_rank[rank];
        above[rank / WORD_BITS] |= (uint64_t)1 << (rank % WORD_BITS);
        for (size_t i = first_edge_from(order, name); leaves(order, i, name); i++) {
            const uint64_t *higher = row(order, order->rank_of_name[order->edges.items[i].upper]);
            for (size_t word = 0; word < order->words; word++)
                above[word] |= higher[word];
        }
    }
}

static bool has_join(const Order *order, uint32_t one, uint32_t other, Buffer *error)
{
    if (order_is_below(order, one, other))
        return true;
    uint32_t join = order_join(order, one, other);
    uint32_t rival = join == NONE ? NONE : first_upper_bound(order, one, other, join);
    if (join != NONE && rival == NONE)
        return true;
    buffer_format(error, "this order is not a lattice: %s and %s have no join, as ",
                  order_name(order, one), order_name(order, other));
    if (join == NONE)
        buffer_add(error, "no label is above both");
    else
        buffer_format(error, "%s and %s are above both and neither is below the other",
                      order_name(order, join), order_name(order, rival));
    return false;
}

/* A finite order with a bottom and every join has every meet too. */
static bool has_joins(const Order *order, Buffer *error)
{
    for (uint32_t one = 0; one < order->size; one++)
        for (uint32_t other = one + 1; other < order->size; other++)
            if (!has_join(order, one, other, error))
                return false;
    return true;
}

bool order_read(Order *order, Memory *memory, const char *spec, Buffer *error)
{
    *order = (Order){.memory = memory, .names = interner_new(memory)};
    if (!read_chains(order, spec, error))
        return false;
    if (order->edges.count)
        qsort(order->edges.items, order->edges.count, sizeof(OrderEdge), compare_edges);
    order->size = (uint32_t)order->names.entries.count;
    order->words = (order->size + WORD_BITS - 1) / WORD_BITS;
    Arena *arena = &order->names.arena;
    uint32_t *waiting = arena_allocate(arena, order->size * sizeof(uint32_t));
    order->rank_of_name = arena_allocate(arena, order->size * sizeof(uint32_t));
    order->name_of_rank = arena_allocate(arena, order->size * sizeof(uint32_t));
    order->above = arena_allocate(arena, order->size * order->words * sizeof(uint64_t));
    if (!waiting || !order->rank_of_name || !order->name_of_rank || !order->above ||
        !rank_names(order, waiting, error))
        return false;
    close_upwards(order);
    return has_joins(order, error);
}

void order_free(Order *order)
{
    vector_free(order->memory, &order->edges);
    interner_free(&order->names);
}
