/* The young generation. Most nodes die at once, and here that costs nothing. */
#include "eval/heap_parts.h"

bool heap_wants_nursery(Heap *heap)
{
    Memory *memory = heap->memory;
    if (heap->nursery)
        return true;
#ifndef LIOFS_COLLECT_ALWAYS
    if (!heap->root_count || memory->limit < memory->used + 8 * sizeof(Nursery))
        return false;
#endif
    Nursery *nursery = heap->nursery = memory_allocate(memory, sizeof *nursery);
    for (size_t i = 0; nursery && i < NURSERY_SIZE; i++) {
        nursery->addresses[i] = &nursery->nodes[i];
        nursery->nodes[i].flags = NODE_YOUNG;
    }
    return nursery != NULL;
}

void heap_open_nursery(Heap *heap)
{
    give_back_spare(heap);
    heap->at_hand = heap->nursery->addresses;
    heap->end_at_hand = heap->at_hand + NURSERY_SIZE;
    heap->has_young = true;
}

void heap_unmark_nursery(Heap *heap)
{
    for (size_t i = 0; heap->has_young && i < NURSERY_SIZE; i++)
        heap->nursery->nodes[i].flags = NODE_YOUNG;
}

bool heap_start_rescue(Heap *heap)
{
    give_back_spare(heap);
    heap->nursery->unscanned_count = 0;
    return !heap->memory->failure && have_old(heap, NURSERY_SIZE);
}

static inline void rescue(Heap *heap, Node **pointer)
{
    Node *node = *pointer;
    if (!node || !(node->flags & NODE_YOUNG))
        return;
    if (node->kind != NODE_MOVED) {
        Node *copy = take_old(heap);
        *copy = *node;
        copy->flags = 0;
        node->kind = NODE_MOVED;
        node->flags = NODE_YOUNG;
        node->next = copy;
        heap->nursery->unscanned[heap->nursery->unscanned_count++] = copy;
    }
    *pointer = node->next;
}

/* Depth first, so that what is used together lies together. */
static void rescue_the_rest(Heap *heap)
{
    Nursery *nursery = heap->nursery;
    while (nursery->unscanned_count)
        each_pointer(heap, nursery->unscanned[--nursery->unscanned_count], rescue);
}

void heap_rescue(Heap *heap, Node **root)
{
    rescue(heap, root);
}

void heap_finish_rescue(Heap *heap)
{
    for (size_t i = 0; i < heap->remembered.count; i++) {
        each_pointer(heap, heap->remembered.items[i], rescue);
        rescue_the_rest(heap);
    }
    rescue_the_rest(heap);
    heap->remembered.count = 0;
    heap->has_young = false;
}
