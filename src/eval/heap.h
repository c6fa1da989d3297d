/* Storage for nodes, in two generations.
 *
 * Old nodes never move, and are collected by mark and sweep. A run that is long enough, and that
 * nobody is looking into, also gets a nursery, whose few survivors are copied out (nursery.c).
 *
 * Collection happens only between the evaluator's moves, when every live node is in a root. Each
 * move starts with HEAP_MARGIN nodes at hand, so it allocates without checking. */
#ifndef LIOFS_EVAL_HEAP_H
#define LIOFS_EVAL_HEAP_H

#include "core/node.h"

/* A move starts with more than the margin, so that most that reserve some find them at hand. */
enum { HEAP_MARGIN = 16, HEAP_WANTED = 2 * HEAP_MARGIN };

typedef struct Chunk Chunk;
typedef struct Nursery Nursery;

typedef struct {
    /* The nodes at hand: the nursery's, or `spare`. Once `at_hand` gets to `pause_at`, the next
     * move waits for make_room. */
    Node **at_hand, **pause_at, **end_at_hand;
    VECTOR(Node *) spare;

    Memory *memory;
    Chunk *chunks; /* the first may have nodes that have never been used */
    Node *free;
    size_t size, in_use, live; /* in old nodes; `live` is as of the latest sweep */
    size_t target;             /* `in_use` grows to this before it is collected again */
    size_t root_count;
    size_t string_bytes, string_target;
    VECTOR(Node *) grey;

    Nursery *nursery;
    bool has_young;
    VECTOR(Node *) remembered; /* the old nodes that may point to young ones */
} Heap;

Heap heap_new(Memory *memory);
void heap_free(Heap *heap);

static inline bool heap_has_margin(const Heap *heap)
{
    return heap->at_hand < heap->pause_at;
}

/* Makes the next move wait for make_room. */
static inline void heap_pause(Heap *heap)
{
    heap->pause_at = heap->at_hand;
}

/* Lets moves go on while they can start with HEAP_WANTED nodes. That many must be at hand. */
static inline void heap_resume(Heap *heap)
{
    heap->pause_at = heap->end_at_hand - HEAP_WANTED + 1;
}

static inline Node *heap_take(Heap *heap, NodeKind kind)
{
    Node *node = *heap->at_hand++;
    node->kind = (uint16_t)kind;
    node->cost = 0;
    return node;
}

/* Puts at least `count` old nodes at hand, besides the margin. */
bool heap_refill(Heap *heap, size_t count);

/* Lets a move take `count` nodes more than the margin. It never collects; false on failure. */
static inline bool heap_reserve(Heap *heap, size_t count)
{
    return (size_t)(heap->end_at_hand - heap->at_hand) >= HEAP_MARGIN + count ||
           heap_refill(heap, count);
}

/* A zeroed node beyond the margin, or NULL. */
Node *heap_take_extra(Heap *heap, NodeKind kind);
/* A NODE_STORAGE with room for `capacity` bytes, or NULL. */
Node *heap_take_storage(Heap *heap, size_t capacity);

/* For a node that an earlier move made, and that now points to another. */
static inline void heap_note_change(Heap *heap, Node *node)
{
    if (!(node->flags & NODE_YOUNG) && heap->has_young)
        (void)vector_push(heap->memory, &heap->remembered, node);
}

/* --- For collector.c --- */

bool heap_should_sweep(const Heap *heap);
/* Marks `root`, which may be NULL, and all that it reaches, by the time of heap_finish_marking. */
void heap_mark(Heap *heap, Node *root);
void heap_finish_marking(Heap *heap);
/* `root_count` is the work of finding the roots, which the next sweep should be worth. */
void heap_sweep(Heap *heap, size_t root_count);

/* nursery.c. False if it is not worth having one, or there is no memory for one. */
bool heap_wants_nursery(Heap *heap);
void heap_open_nursery(Heap *heap);
/* After a sweep. */
void heap_unmark_nursery(Heap *heap);
/* To empty it: start, which can fail; rescue each root; finish; and then ask where others went. */
bool heap_start_rescue(Heap *heap);
void heap_rescue(Heap *heap, Node **root);
void heap_finish_rescue(Heap *heap);

/* NULL if it was young, and has not been rescued. */
static inline Node *heap_survivor(Node *node)
{
    return !(node->flags & NODE_YOUNG) ? node : node->kind == NODE_MOVED ? node->next : NULL;
}

#endif
