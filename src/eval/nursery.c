/* The young generation. Most nodes die at once, and here that costs nothing. */
#include "core/code.h"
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
    heap->at_hand = heap->pause_at = heap->nursery->addresses;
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
    heap->nursery->room_to_trim = NURSERY_SIZE;
    return !heap->memory->failure && have_old(heap, 2 * (size_t)NURSERY_SIZE);
}

/* By its address, since to look at an old node is often to miss the cache. It may be NULL. */
static inline bool is_young(const Nursery *nursery, const Node *node)
{
    return (uintptr_t)node - (uintptr_t)nursery->nodes < sizeof nursery->nodes;
}

static inline void rescue(Heap *heap, Node **pointer)
{
    Node *node = *pointer;
    if (!is_young(heap->nursery, node))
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

/* --- A delayed term keeps only the bindings that it uses, if it is small and binds nothing --- */

enum { DEEPEST_TRIMMED = 4, FARTHEST_TRIMMED = 16 };

/* Adds a bit for each variable of `code`. False if it is not such a term. */
static bool add_variables(const Code *code, unsigned depth, unsigned *variables)
{
    switch (code->kind) {
    case CODE_VARIABLE:
    case CODE_RECURSIVE:
        *variables |= 1U << code->index;
        return true;
    case CODE_CONSTANT:
    case CODE_GLOBAL:
    case CODE_FUNCTION:
        return true;
    case CODE_APPLY:
    case CODE_CALL:
        if (depth == DEEPEST_TRIMMED || code->written || code->shape || code->privileged)
            return false;
        for (uint32_t i = 0; i < code->count; i++)
            if (!add_variables(code->parts[i], depth + 1, variables))
                return false;
        return true;
    default:
        return false;
    }
}

/* A binding that has moved still has its links, but not what it binds. */
static Term *bound_at(Env *env, uint32_t index)
{
    Env *binding = env_binding(env, index);
    return (binding->kind == NODE_MOVED ? binding->next : binding)->bound;
}

/* The jumps of the new environment skip what is unused, so variables keep their indices. */
static void trim_environment(Heap *heap, Term *delayed)
{
    Env *env = delayed->env;
    unsigned variables = 0;
    if (!is_young(heap->nursery, env) || env->kind != NODE_BINDING ||
        delayed->code->needs > FARTHEST_TRIMMED || heap->nursery->room_to_trim < FARTHEST_TRIMMED ||
        !add_variables(delayed->code, 0, &variables))
        return;
    Env **link = &delayed->env;
    uint32_t index = 0;
    do {
        Env *binding = *link = take_old(heap);
        heap->nursery->room_to_trim--;
        *binding = (Env){.kind = NODE_BINDING,
                         .span = 1,
                         .bound = variables >> index & 1 ? bound_at(env, index) : NULL};
        rescue(heap, &binding->bound);
        for (index++; variables >> index && !(variables >> index & 1); index++)
            binding->span++;
        link = &binding->jump;
    } while (variables >> index);
    *link = env_call(env);
    rescue(heap, link);
}

/* Depth first, so that what is used together lies together. */
static void rescue_the_rest(Heap *heap)
{
    Nursery *nursery = heap->nursery;
    while (nursery->unscanned_count) {
        Node *node = nursery->unscanned[--nursery->unscanned_count];
        if (node->kind == TERM_DELAYED)
            trim_environment(heap, node);
        each_pointer(heap, node, rescue);
    }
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
