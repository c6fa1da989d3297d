/* The roots of the heap, and when to collect. */
#include "eval/rules/rules.h"

/* A stack this deep may be mostly updates that nothing needs any more. */
enum { DEEP_STACK = 4096 };

typedef void Visit(Heap *heap, Node **root);

static void visit_frames(Thread *thread, size_t from, Visit *visit)
{
    for (size_t i = from; i < frame_count(thread); i++) {
        Frame *frame = &thread->frames.items[i];
        if (frame->kind != FRAME_UPDATE) {
            visit(&thread->machine->heap, &frame->env);
            visit(&thread->machine->heap, &frame->term);
        }
    }
}

static void visit_thread(Thread *thread, size_t first_frame, Visit *visit)
{
    Heap *heap = &thread->machine->heap;
    Focus *focus = &thread->focus;
    if (focus->kind != FOCUS_CODE)
        visit(heap, &focus->first);
    if (focus->kind == FOCUS_CALL || focus->kind == FOCUS_FAILED_WRITE)
        visit(heap, &focus->second);
    if (focus->kind != FOCUS_VALUE && focus->kind != FOCUS_RESULT)
        visit(heap, &focus->env);
    visit(heap, &thread->raises);
    visit(heap, &thread->scope);
    visit(heap, &thread->clearance);
    visit(heap, &thread->promise);
    visit_frames(thread, first_frame, visit);
}

static void visit_cells_and_slots(Machine *machine, const Address *cells, size_t count,
                                  Visit *visit)
{
    for (size_t i = 0; i < count; i++)
        visit(&machine->heap, &machine->store.items[cells[i]].content);
    for (size_t i = 0; i < machine->slots.count; i++)
        visit(&machine->heap, &machine->slots.items[i]);
}

/* --- Everything --- */

static void mark(Heap *heap, Node **root)
{
    heap_mark(heap, *root);
}

static size_t mark_thread(Thread *thread)
{
    visit_thread(thread, 0, mark);
    return frame_count(thread) + 1;
}

/* An update of a term that nothing else holds is of no use, and nor is a second update of the same
 * term, which shows that it needs itself. Without them, a loop that runs in constant space by name
 * does so with sharing too. */
static size_t drop_useless_updates(Thread *thread)
{
    Frame *frames = thread->frames.items;
    size_t kept = 0;
    for (size_t i = 0; i < frame_count(thread); i++) {
        if (frames[i].kind == FRAME_UPDATE) {
            Term *term = frames[i].term;
            bool is_second = term->flags & NODE_AWAITS_UPDATE;
            if (is_second && term->kind == TERM_DELAYED && !thread->circle.code)
                thread->circle = (Circle){definition_of(term), env_call(term->env)->site};
            if (!(term->flags & NODE_MARKED) || is_second)
                continue;
            term->flags |= NODE_AWAITS_UPDATE;
        }
        frames[kept++] = frames[i];
    }
    stack_cut(&thread->frames, kept);
    for (size_t i = 0; i < kept; i++)
        if (frames[i].kind == FRAME_UPDATE)
            frames[i].term->flags &= (uint8_t)~NODE_AWAITS_UPDATE;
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

static void mark_and_sweep(Machine *machine)
{
    Heap *heap = &machine->heap;
    size_t roots =
        for_each_thread(machine, mark_thread) + machine->root_cells.count + machine->slots.count;
    visit_cells_and_slots(machine, machine->root_cells.items, machine->root_cells.count, mark);
    for (size_t i = 0; i < machine->journal.changes.count; i++)
        heap_mark(heap, machine->journal.changes.items[i].term);
    heap_mark(heap, machine->pinned);
    heap_finish_marking(heap);
    if (machine->memory->failure)
        return;
    for_each_thread(machine, drop_useless_updates);
    heap_sweep(heap, roots);
    heap_unmark_nursery(heap);
}

/* --- The nursery: its roots are only the threads, frames and cells that have changed --- */

void note_young_thread(Thread *thread)
{
    Machine *machine = thread->machine;
    if (vector_push(machine->memory, &machine->young_threads, thread))
        thread->young_number = (uint32_t)machine->young_threads.count;
}

void forget_young_thread(Thread *thread)
{
    Machine *machine = thread->machine;
    Thread *last = vector_pop(&machine->young_threads);
    machine->young_threads.items[thread->young_number - 1] = last;
    last->young_number = thread->young_number;
    thread->young_number = 0;
}

static size_t first_young_frame(const Thread *thread)
{
    size_t first = frame_count(thread);
    while (first && !thread->frames.items[first - 1].is_old)
        first--;
    return first;
}

static void age_frames(Thread *thread)
{
    size_t kept = first_young_frame(thread);
    for (size_t i = kept; i < frame_count(thread); i++) {
        Frame *frame = &thread->frames.items[i];
        if (frame->kind == FRAME_UPDATE && !(frame->term = heap_survivor(frame->term)))
            continue;
        frame->is_old = true;
        thread->frames.items[kept++] = *frame;
    }
    stack_cut(&thread->frames, kept);
}

static bool may_move_terms(const Machine *machine)
{
    return !machine->observer.step && (!machine->showing || machine->shows_only_old);
}

void empty_nursery(Machine *machine)
{
    Heap *heap = &machine->heap;
    if (!heap->has_young || !may_move_terms(machine) || !heap_start_rescue(heap))
        return;
    for (size_t i = 0; i < machine->young_threads.count; i++)
        visit_thread(machine->young_threads.items[i],
                     first_young_frame(machine->young_threads.items[i]), heap_rescue);
    visit_cells_and_slots(machine, machine->young_cells.items, machine->young_cells.count,
                          heap_rescue);
    heap_finish_rescue(heap);
    while (machine->young_cells.count)
        machine->store.items[vector_pop(&machine->young_cells)].may_be_young = false;
    while (machine->young_threads.count) {
        age_frames(vector_last(&machine->young_threads));
        vector_pop(&machine->young_threads)->young_number = 0;
    }
}

/* --- Making room --- */

static void collect(Thread *thread, bool everything)
{
    Machine *machine = thread->machine;
    Heap *heap = &machine->heap;
    if (everything)
        mark_and_sweep(machine);
    if (may_move_terms(machine) && heap_wants_nursery(heap)) {
        empty_nursery(machine);
        if (!machine->memory->failure)
            heap_open_nursery(heap);
        may_hold_young(thread);
    }
}

bool make_room(Thread *thread)
{
    Machine *machine = thread->machine;
    Heap *heap = &machine->heap;
    bool stack_was_full = !stack_has_room(&thread->frames);
    size_t depth = frame_count(thread);
    bool is_deep = stack_was_full && depth >= DEEP_STACK && depth >= heap->in_use / 4;
    if (!machine->memory->failure && (is_deep || !heap_has_margin(heap)))
        collect(thread, is_deep || heap_should_sweep(heap));
    if (machine->memory->failure || !heap_reserve(heap, HEAP_WANTED - HEAP_MARGIN))
        return false;
#ifdef LIOFS_COLLECT_ALWAYS
    heap_pause(heap);
#else
    heap_resume(heap);
#endif
    return !stack_was_full ||
           (frame_count(thread) < depth / 2 && stack_has_room(&thread->frames)) ||
           stack_grow(machine->memory, &thread->frames);
}
