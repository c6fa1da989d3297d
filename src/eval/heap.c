/* The old generation. */
#include "base/bounds.h"
#include "base/hints.h"
#include "eval/heap_parts.h"

/* The first chunk and the first refill are small, for the fuzzer's sake. */
enum {
    FIRST_CHUNK = 256,
    LARGEST_CHUNK = 32 * 1024,
    SMALLEST_REFILL = 32,
    LARGEST_REFILL = 512,
    FIRST_TARGET = 4 * 1024,
    FIRST_STRING_TARGET = 2 * MEBIBYTE
};

Heap heap_new(Memory *memory)
{
    static Node *const NONE[1];
    return (Heap){.at_hand = (Node **)NONE,
                  .end_at_hand = (Node **)NONE,
                  .pause_at = (Node **)NONE,
                  .memory = memory,
                  .target = FIRST_TARGET,
                  .string_target = FIRST_STRING_TARGET};
}

static void add_free(Heap *heap, Node *node)
{
    node->kind = NODE_FREE;
    node->flags = 0;
    node->next = heap->free;
    heap->free = node;
}

static size_t within(size_t least, size_t size, size_t most)
{
    return size < least ? least : size < most ? size : most;
}

static bool add_chunk(Heap *heap, size_t count)
{
    Chunk *chunk = memory_allocate(heap->memory, sizeof *chunk + count * sizeof(Node)),
          *last = heap->chunks;
    if (!chunk)
        return false;
    while (last && last->used < last->count)
        add_free(heap, &last->nodes[last->used++]);
    chunk->next = last;
    chunk->count = count;
    chunk->used = 0;
    heap->chunks = chunk;
    heap->size += count;
    return true;
}

bool have_old(Heap *heap, size_t count)
{
    if (heap->size - heap->in_use >= count)
        return true;
    size_t usual = within(FIRST_CHUNK, heap->size, LARGEST_CHUNK);
    return !heap->memory->failure && add_chunk(heap, count > usual ? count + usual : usual);
}

void give_back_spare(Heap *heap)
{
    for (; heap->spare.count && heap->end_at_hand > heap->at_hand; heap->in_use--)
        add_free(heap, *--heap->end_at_hand);
    heap->spare.count = 0;
    heap->at_hand = heap->pause_at = heap->end_at_hand;
}

static bool make_spare_room(Heap *heap, size_t count)
{
    ptrdiff_t left = heap->end_at_hand - heap->at_hand;
    Node **items =
        count <= heap->spare.capacity
            ? heap->spare.items
            : memory_resize(heap->memory, (void *)heap->spare.items, 2 * count * sizeof(Node *));
    if (!items)
        return false;
    if (heap->spare.count) {
        heap->at_hand = heap->pause_at = items + heap->spare.count - left;
        heap->end_at_hand = items + heap->spare.count;
    }
    heap->spare.capacity = count > heap->spare.capacity ? 2 * count : heap->spare.capacity;
    heap->spare.items = items;
    return true;
}

/* As take_old, `count` times. Nodes that have never been used are marked as free. */
static void take_many_old(Heap *heap, Node **taken, size_t count)
{
    Node *node = heap->free, **end = taken + count;
    for (; node && taken < end; node = node->next)
        *taken++ = node;
    heap->free = node;
    heap->in_use += count;
    node = heap->chunks->nodes + heap->chunks->used;
    heap->chunks->used += (size_t)(end - taken);
    for (; taken < end; node++) {
        node->kind = NODE_FREE;
        node->flags = 0;
        *taken++ = node;
    }
}

bool heap_refill(Heap *heap, size_t count)
{
    count += HEAP_WANTED + within(SMALLEST_REFILL, heap->in_use / 2,
                                  heap->has_young ? SMALLEST_REFILL : LARGEST_REFILL);
    if (!have_old(heap, count) || !make_spare_room(heap, count))
        return false;
    give_back_spare(heap);
    take_many_old(heap, heap->spare.items, count);
    for (size_t i = 0; heap->has_young && i < count; i++)
        heap_note_change(heap, heap->spare.items[i]);
    heap->spare.count = count;
    heap->at_hand = heap->spare.items;
    heap->end_at_hand = heap->at_hand + count;
    if (heap->has_young || heap_should_sweep(heap))
        heap_pause(heap);
    else
        heap_resume(heap);
    return true;
}

Node *heap_take_extra(Heap *heap, NodeKind kind)
{
    if (!heap_reserve(heap, 1))
        return NULL;
    Node *node = *heap->at_hand++;
    *node = (Node){.kind = (uint16_t)kind, .flags = node->flags};
    return node;
}

/* It is old from the start, so that only a sweep need give its room back. */
Node *heap_take_storage(Heap *heap, size_t capacity)
{
    char *room = have_old(heap, 1) ? memory_allocate(heap->memory, capacity) : NULL;
    if (!room)
        return NULL;
    Node *storage = take_old(heap);
    *storage = (Node){.kind = NODE_STORAGE, .room = room, .capacity = capacity};
    heap->string_bytes += capacity;
    if (heap->string_bytes > heap->string_target)
        heap_pause(heap);
    return storage;
}

bool heap_should_sweep(const Heap *heap)
{
#ifdef LIOFS_COLLECT_ALWAYS
    return heap->in_use % 3 != 0 || !heap->has_young;
#else
    /* While that is cheap, a sweep keeps dead old nodes from rescuing young ones, as the start of a
     * list that is being consumed would rescue all the rest. */
    return heap->in_use >= heap->target || heap->string_bytes > heap->string_target ||
           (heap->remembered.count && !heap->spare.count &&
            heap->live + heap->root_count < NURSERY_SIZE / 32 &&
            heap->size <= 4 * (size_t)NURSERY_SIZE);
#endif
}

/* If the grey stack cannot grow, marking is incomplete. Memory has then failed, and nothing is
 * swept. */
static inline void shade(Heap *heap, Node **pointer)
{
    if (*pointer)
        (void)vector_push(heap->memory, &heap->grey, *pointer);
}

void heap_mark(Heap *heap, Node *root)
{
    enum { BATCH = 1024 };
    shade(heap, &root);
    if (heap->grey.count >= BATCH)
        heap_finish_marking(heap);
}

/* Nodes wait in a short queue while they are fetched, which in a large heap is most of the work. */
void heap_finish_marking(Heap *heap)
{
    enum { FETCHED_AHEAD = 16 };
    Node *queue[FETCHED_AHEAD];
    size_t first = 0, end = 0;
    for (;;) {
        while (heap->grey.count && end - first < FETCHED_AHEAD) {
            Node *node = queue[end++ % FETCHED_AHEAD] = vector_pop(&heap->grey);
            PREFETCH(node);
        }
        if (first == end)
            return;
        Node *node = queue[first++ % FETCHED_AHEAD];
        if (!(node->flags & NODE_MARKED)) {
            node->flags |= NODE_MARKED;
            each_pointer(heap, node, shade);
        }
    }
}

static void release(Heap *heap, const Node *node)
{
    if (node->kind == NODE_STORAGE) {
        heap->string_bytes -= node->capacity;
        memory_free(heap->memory, node->room);
    }
}

static void forget_the_dead(Heap *heap)
{
    size_t kept = 0;
    for (size_t i = 0; i < heap->remembered.count; i++)
        if (heap->remembered.items[i]->flags & NODE_MARKED)
            heap->remembered.items[kept++] = heap->remembered.items[i];
    heap->remembered.count = kept;
}

void heap_sweep(Heap *heap, size_t root_count)
{
    give_back_spare(heap);
    forget_the_dead(heap);
    heap->free = NULL;
    size_t live = 0, used = 0;
    for (Chunk *chunk = heap->chunks; chunk; chunk = chunk->next) {
        used += chunk->used;
        for (size_t i = chunk->used; i-- > 0;) {
            Node *node = &chunk->nodes[i];
            if (node->flags) {
                node->flags = 0;
                live++;
            } else {
                release(heap, node);
                add_free(heap, node);
            }
        }
    }
    heap->in_use = heap->live = live;
    heap->root_count = root_count;
    /* It may triple while that takes no more than half of what is allowed. */
    size_t growth = live * sizeof(Node) < heap->memory->limit / 6 ? 3 : 2;
    heap->target = growth * live + root_count + FIRST_TARGET;
    /* A sweep visits every node, so a heap that was once large is not swept for a little. */
    if (heap->target < used - used / 4)
        heap->target = used - used / 4;
    heap->string_target = 2 * heap->string_bytes + heap->size * sizeof(Node) + FIRST_STRING_TARGET;
}

void heap_free(Heap *heap)
{
    while (heap->chunks) {
        Chunk *chunk = heap->chunks;
        for (size_t i = 0; heap->string_bytes && i < chunk->used; i++)
            release(heap, &chunk->nodes[i]);
        heap->chunks = chunk->next;
        memory_free(heap->memory, chunk);
    }
    memory_free(heap->memory, heap->nursery);
    vector_free(heap->memory, &heap->spare);
    vector_free(heap->memory, &heap->grey);
    vector_free(heap->memory, &heap->remembered);
    *heap = heap_new(heap->memory);
}
