/* The roots of the heap, and when to collect. */
#include "eval/rules/rules.h"

/* A stack this deep may be mostly updates that nothing needs any more. */
enum { DEEP_STACK = 4096 };

static void mark_focus(Heap *heap, const Focus *focus)
{
    if (focus->kind == FOCUS_CODE) {
        heap_mark(heap, focus->env);
        return;
    }
    heap_mark(heap, focus->first);
    if (focus->kind == FOCUS_CALL || focus->kind == FOCUS_FAILED_WRITE)
        heap_mark(heap, focus->second);
    if (focus->kind != FOCUS_VALUE && focus->kind != FOCUS_RESULT)
        heap_mark(heap, focus->env);
}

static size_t mark_thread(Thread *thread)
{
    Heap *heap = &thread->machine->heap;
    mark_focus(heap, &thread->focus);
    heap_mark(heap, thread->raises);
    heap_mark(heap, thread->scope);
    heap_mark(heap, thread->clearance);
    heap_mark(heap, thread->promise);
    for (size_t i = 0; i < thread->frames.count; i++) {
        const Frame *frame = &thread->frames.items[i];
        if (frame->kind != FRAME_UPDATE) {
            heap_mark(heap, frame->env);
            heap_mark(heap, frame->term);
        }
    }
    return thread->frames.count + 1;
}

/* An update of a term that nothing else holds is of no use, and nor is a second update of the same
 * term, which shows that it needs itself. Without them, a loop that runs in constant space by name
 * does so with sharing too. */
static size_t drop_useless_updates(Thread *thread)
{
    Frame *frames = thread->frames.items;
    size_t kept = 0;
    for (size_t i = 0; i < thread->frames.count; i++) {
        if (frames[i].kind == FRAME_UPDATE) {
            Term *term = frames[i].term;
            if (term->level && term->kind == TERM_DELAYED && !thread->circular)
                thread->circular = definition_of(term);
            if (!term->marked || term->level)
                continue;
            term->level = 1;
        }
        frames[kept++] = frames[i];
    }
    thread->frames.count = kept;
    for (size_t i = 0; i < kept; i++)
        if (frames[i].kind == FRAME_UPDATE)
            frames[i].term->level = 0;
    return kept;
}

static size_t for_each_thread(Machine *machine, size_t (*visit)(Thread *))
{
    size_t work = visit(machine->main) + (machine->showing ? visit(machine->showing) : 0);
    for (Thread *thread = machine->first; thread; thread = thread->next)
        if (thread != machine->main)
            work += visit(thread);
    return work;
}

static void collect(Machine *machine)
{
    Heap *heap = &machine->heap;
    size_t roots =
        for_each_thread(machine, mark_thread) + machine->root_cells.count + machine->slots.count;
    for (size_t i = 0; i < machine->root_cells.count; i++)
        heap_mark(heap, machine->store.items[machine->root_cells.items[i]].content);
    for (size_t i = 0; i < machine->slots.count; i++)
        heap_mark(heap, machine->slots.items[i]);
    for (size_t i = 0; i < machine->journal.changes.count; i++)
        heap_mark(heap, machine->journal.changes.items[i].term);
    heap_mark(heap, machine->pinned);
    if (machine->memory->failure)
        return;
    for_each_thread(machine, drop_useless_updates);
    heap_sweep(heap, roots);
}

static bool grow_stack(Thread *thread)
{
    size_t before = thread->frames.capacity;
    thread->frames.items = vector_grow(thread->machine->memory, thread->frames.items,
                                       &thread->frames.capacity, sizeof(Frame));
    return thread->frames.capacity > before;
}

bool make_room(Thread *thread)
{
    Machine *machine = thread->machine;
    bool stack_was_full = !stack_has_room(thread);
    size_t depth = thread->frames.count;
    if (heap_should_collect(&machine->heap) ||
        (stack_was_full && depth >= DEEP_STACK && depth >= machine->heap.size / 4))
        collect(machine);
    if (machine->memory->failure || !heap_restore_margin(&machine->heap))
        return false;
    return !stack_was_full || (thread->frames.count < depth / 2 && stack_has_room(thread)) ||
           grow_stack(thread);
}
