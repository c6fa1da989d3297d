#include "eval/heap.h"

#include "base/bounds.h"

/* The first target fits a second-level cache. The first chunk is small, for the fuzzer's sake. */
enum {
    FIRST_CHUNK = 128,
    LARGEST_CHUNK = 32 * 1024,
    FIRST_TARGET = 8 * 1024,
    FIRST_STRING_TARGET = 2 * MEBIBYTE
};

struct Chunk {
    Chunk *next;
    size_t count;
    Node nodes[];
};

Heap heap_new(Memory *memory)
{
    return (Heap){.memory = memory,
                  .wanted = HEAP_MARGIN,
                  .target_size = FIRST_TARGET,
                  .string_target = FIRST_STRING_TARGET};
}

/* What the heap has beyond its target is kept in reserve, for moves that need more than the margin.
 */
static void set_wanted(Heap *heap)
{
#ifdef LIOFS_COLLECT_ALWAYS
    heap->wanted = SIZE_MAX;
#else
    heap->wanted =
        HEAP_MARGIN + (heap->size > heap->target_size ? heap->size - heap->target_size : 0);
#endif
}

static bool add_chunk(Heap *heap)
{
    size_t count = heap->size < FIRST_CHUNK     ? FIRST_CHUNK
                   : heap->size < LARGEST_CHUNK ? heap->size
                                                : LARGEST_CHUNK;
    Chunk *chunk = memory_allocate(heap->memory, sizeof *chunk + count * sizeof(Node));
    if (!chunk)
        return false;
    chunk->next = heap->chunks;
    chunk->count = count;
    heap->chunks = chunk;
    for (size_t i = count; i-- > 0;) {
        chunk->nodes[i] = (Node){.kind = NODE_FREE, .next = heap->free};
        heap->free = &chunk->nodes[i];
    }
    heap->free_count += count;
    heap->size += count;
    if (heap->wanted != SIZE_MAX)
        set_wanted(heap);
    return true;
}

bool heap_should_collect(const Heap *heap)
{
    return heap->wanted == SIZE_MAX ||
           (heap->free_count < heap->wanted && heap->size >= heap->target_size);
}

bool heap_restore_margin(Heap *heap)
{
    return heap->free_count >= HEAP_MARGIN || add_chunk(heap);
}

bool heap_grow(Heap *heap, size_t count)
{
    while (heap->free_count < HEAP_MARGIN + count)
        if (heap->memory->failure || !add_chunk(heap))
            return false;
    return true;
}

Node *heap_take_extra(Heap *heap, NodeKind kind)
{
    if (!heap_reserve(heap, 1))
        return NULL;
    Node *node = heap_take(heap, kind);
    *node = (Node){.kind = (uint16_t)kind};
    return node;
}

Node *heap_take_storage(Heap *heap, size_t capacity)
{
    char *room = memory_allocate(heap->memory, capacity);
    if (!room)
        return NULL;
    Node *storage = heap_take(heap, NODE_STORAGE);
    storage->room = room;
    storage->capacity = capacity;
    storage->length = 0;
    heap->string_bytes += capacity;
    if (heap->string_bytes > heap->string_target)
        heap->wanted = SIZE_MAX;
    return storage;
}

/* If the grey stack cannot grow, marking is incomplete. Memory has then failed, and nothing is
 * swept. */
static inline void shade(Heap *heap, Node *node)
{
    if (node && !node->marked) {
        node->marked = true;
        (void)vector_push(heap->memory, &heap->grey, node);
    }
}

static void shade_children(Heap *heap, const Node *node)
{
    switch ((NodeKind)node->kind) {
    case TERM_STRING:
    case TERM_SHOWN:
        shade(heap, node->storage);
        break;
    case TERM_FUNCTION:
    case TERM_ACTION:
        shade(heap, node->env);
        break;
    case TERM_DELAYED:
        shade(heap, node->env);
        shade(heap, node->memo);
        break;
    case NODE_CALL:
        shade(heap, node->earlier);
        break;
    case NODE_MEMO:
    case NODE_PROMISE:
    case TERM_RESULT:
    case TERM_LABELED:
        shade(heap, node->first);
        break;
    case TERM_DATA:
    case TERM_CHUNK:
    case NODE_KNOWN:
    case TERM_BAG:
        shade(heap, node->second);
        shade(heap, node->first);
        break;
    case NODE_BINDING: /* `jump` is one of the outer bindings */
        shade(heap, node->outer);
        shade(heap, node->bound);
        break;
    case NODE_RAISE:
        shade(heap, node->earlier);
        shade(heap, node->source);
        break;
    case NODE_TASK:
    case NODE_SCOPE:
    case NODE_BRANCH:
    case NODE_MEMBER:
    case NODE_GUARD:
        shade(heap, node->left);
        shade(heap, node->right);
        shade(heap, node->sweeps);
        break;
    case NODE_SWEEP:
        shade(heap, node->next);
        break;
    default:
        break;
    }
}

void heap_mark(Heap *heap, Node *root)
{
    shade(heap, root);
    while (heap->grey.count)
        shade_children(heap, vector_pop(&heap->grey));
}

static void release(Heap *heap, const Node *node)
{
    if (node->kind == NODE_STORAGE) {
        heap->string_bytes -= node->capacity;
        memory_free(heap->memory, node->room);
    }
}

void heap_sweep(Heap *heap, size_t root_count)
{
    Node *free = NULL;
    size_t live = 0;
    for (Chunk *chunk = heap->chunks; chunk; chunk = chunk->next) {
        for (size_t i = chunk->count; i-- > 0;) {
            Node *node = &chunk->nodes[i];
            if (node->marked) {
                node->marked = false;
                live++;
                continue;
            }
            release(heap, node);
            node->kind = NODE_FREE;
            node->level = 0;
            node->next = free;
            free = node;
        }
    }
    heap->free = free;
    heap->free_count = heap->size - live;
    heap->target_size = 2 * live + root_count + FIRST_TARGET;
    /* A sweep visits every node, so a heap that was once large is not swept for a little. */
    if (heap->target_size < heap->size - heap->size / 4)
        heap->target_size = heap->size - heap->size / 4;
    set_wanted(heap);
    heap->string_target = 2 * heap->string_bytes + heap->size * sizeof(Node) + FIRST_STRING_TARGET;
}

void heap_free(Heap *heap)
{
    while (heap->chunks) {
        Chunk *chunk = heap->chunks;
        for (size_t i = 0; heap->string_bytes && i < chunk->count; i++)
            release(heap, &chunk->nodes[i]);
        heap->chunks = chunk->next;
        memory_free(heap->memory, chunk);
    }
    vector_free(heap->memory, &heap->grey);
    *heap = heap_new(heap->memory);
}
