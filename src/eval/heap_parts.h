/* What heap.c and nursery.c share. */
#ifndef LIOFS_EVAL_HEAP_PARTS_H
#define LIOFS_EVAL_HEAP_PARTS_H

#include "eval/heap.h"

/* The nursery fits a second-level cache. */
#ifdef LIOFS_COLLECT_ALWAYS
enum { NURSERY_SIZE = 64 };
#else
enum { NURSERY_SIZE = 12 * 1024 };
#endif

struct Chunk {
    Chunk *next;
    size_t count, used;
    Node nodes[];
};

struct Nursery {
    Node nodes[NURSERY_SIZE];
    Node *addresses[NURSERY_SIZE];
    Node *unscanned[NURSERY_SIZE]; /* rescued, but not yet what they point to */
    size_t unscanned_count;
    size_t room_to_trim; /* old nodes that this rescue may still take for trimmed environments */
};

/* Makes sure that take_old can be called `count` times. */
bool have_old(Heap *heap, size_t count);
/* Leaves no node at hand. */
void give_back_spare(Heap *heap);

static inline Node *take_old(Heap *heap)
{
    Node *node = heap->free;
    if (node)
        heap->free = node->next;
    else
        node = &heap->chunks->nodes[heap->chunks->used++];
    heap->in_use++;
    return node;
}

#ifdef __GNUC__
__attribute__((always_inline))
#endif
static inline void
each_pointer(Heap *heap, Node *node, void (*visit)(Heap *, Node **))
{
    switch ((NodeKind)node->kind) {
    case TERM_STRING:
    case TERM_SHOWN:
        visit(heap, &node->storage);
        break;
    case TERM_FUNCTION:
    case TERM_ACTION:
        visit(heap, &node->env);
        break;
    case TERM_DELAYED:
        visit(heap, &node->env);
        visit(heap, &node->memo);
        break;
    case TERM_LABELED:
    case TERM_RESULT:
    case NODE_MEMO:
    case NODE_PROMISE:
        visit(heap, &node->first);
        break;
    case TERM_DATA:
    case TERM_CHUNK:
    case TERM_BAG:
    case NODE_KNOWN:
        visit(heap, &node->second);
        visit(heap, &node->first);
        break;
    case NODE_BINDING:
        visit(heap, &node->outer);
        visit(heap, &node->jump);
        visit(heap, &node->bound);
        break;
    case NODE_CALL:
        visit(heap, &node->earlier);
        visit(heap, &node->jump);
        break;
    case NODE_RAISE:
        visit(heap, &node->earlier);
        visit(heap, &node->source);
        break;
    case NODE_TASK:
    case NODE_SCOPE:
    case NODE_BRANCH:
    case NODE_MEMBER:
    case NODE_GUARD:
        visit(heap, &node->left);
        visit(heap, &node->right);
        visit(heap, &node->sweeps);
        break;
    case NODE_SWEEP:
        visit(heap, &node->next);
        break;
    default:
        break;
    }
}

#endif
