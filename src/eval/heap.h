/* Mark-and-sweep storage for nodes.
 *
 * Collection happens only between the evaluator's moves, when every live node is in a root. Each
 * move starts with HEAP_MARGIN free nodes, so it allocates without checking. */
#ifndef LIOFS_EVAL_HEAP_H
#define LIOFS_EVAL_HEAP_H

#include "core/node.h"

enum { HEAP_MARGIN = 16 };

typedef struct Chunk Chunk;

typedef struct {
    Node *free;
    size_t free_count;
    size_t wanted; /* free nodes below which the next move pauses; SIZE_MAX asks for a collection */
    Memory *memory;
    Chunk *chunks;
    size_t size, target_size; /* in nodes: it grows to its target before it is collected again */
    size_t string_bytes, string_target;
    VECTOR(Node *) grey;
} Heap;

Heap heap_new(Memory *memory);
void heap_free(Heap *heap);

static inline Node *heap_take(Heap *heap, NodeKind kind)
{
    Node *node = heap->free;
    heap->free = node->next;
    heap->free_count--;
    node->kind = (uint16_t)kind;
    node->cost = 0;
    return node;
}

bool heap_grow(Heap *heap, size_t count);

/* Lets a move take `count` nodes more than the margin. It never collects; false on failure. */
static inline bool heap_reserve(Heap *heap, size_t count)
{
    return heap->free_count >= HEAP_MARGIN + count || heap_grow(heap, count);
}

/* For a move that needs more than the margin. It never collects, and returns NULL on failure. */
Node *heap_take_extra(Heap *heap, NodeKind kind);
/* A NODE_STORAGE with room for `capacity` bytes, or NULL. */
Node *heap_take_storage(Heap *heap, size_t capacity);

bool heap_should_collect(const Heap *heap);
bool heap_restore_margin(Heap *heap);
/* Marks `root`, which may be NULL, and all that it reaches. */
void heap_mark(Heap *heap, Node *root);
/* `root_count` is the work of finding the roots, which the next collection should be worth. */
void heap_sweep(Heap *heap, size_t root_count);

#endif
