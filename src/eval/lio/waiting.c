/* A thread that waits keeps its place in the round, but is parked: it gets no turn until a turn
 * could make a difference. Of those that wait for an MVar, only the next in the round is woken, and
 * it wakes the one after. A change of the label wakes them all, since they must check and raise
 * again. */
#include "eval/evaluator.h"
#include "eval/lio/lio.h"
#include "eval/queue.h"

Awaited awaited_by(const Thread *thread)
{
    const Term *subject = first_argument(thread);
    if (thread->focus.builtin == BUILTIN_L_WAIT)
        return (Awaited){AWAITS_THREAD, subject->first->address};
    return (Awaited){thread->focus.builtin == BUILTIN_PUT ? AWAITS_EMPTY : AWAITS_FULL,
                     subject->address};
}

static Thread **waiters_for(Machine *machine, Await kind, uint32_t number)
{
    return &machine->waiters.items[number].trees[kind - 1];
}

/* T-wait:  a thread that must wait, k2, …  →  k2, …, that thread */
void rule_t_wait(Machine *machine)
{
    Thread *thread = machine->first;
    bool begins = !thread->awaited.kind;
    Awaited awaited = thread->awaited = awaited_by(thread);
    thread->ending = END_NOT_YET;
    while (machine->waiters.count <= awaited.number)
        if (!vector_push(machine->memory, &machine->waiters, (Waiters){0}))
            return;
    if (awaited.kind != AWAITS_THREAD)
        cell_at(thread, awaited.number)->is_awaited = true;
    tree_remove(&machine->stepping, thread);
    tree_insert(waiters_for(machine, awaited.kind, awaited.number), thread);
    thread->is_parked = true;
    queue_pass(machine);
    cover(machine, RULE_T_WAIT);
    if (begins && machine->detail && machine->observer.wait)
        machine->observer.wait(machine->observer.context, thread);
    if (machine->detail == DETAIL_EFFECTS)
        thread->sharing = machine_sharing(machine);
}

void stop_waiting(Thread *thread)
{
    if (thread->awaited.kind != AWAITS_THREAD)
        stir(thread->machine, (Stir){.number = thread->awaited.number});
    thread->awaited.kind = AWAITS_NOTHING;
}

void stir(Machine *machine, Stir stir)
{
    if (stir.number >= machine->waiters.count)
        return;
    if (stir.is_thread ? *waiters_for(machine, AWAITS_THREAD, stir.number) != NULL
                       : *waiters_for(machine, AWAITS_FULL, stir.number) ||
                             *waiters_for(machine, AWAITS_EMPTY, stir.number))
        (void)vector_push(machine->memory, &machine->stirred, stir);
}

static void wake(Machine *machine, Await kind, Stir stir)
{
    Thread **waiters = waiters_for(machine, kind, stir.number);
    for (bool goes_on = true; goes_on && *waiters; goes_on = stir.concerns_all) {
        Thread *thread = tree_after(*waiters, machine->last->tree.position);
        tree_remove(waiters, thread);
        queue_activate(thread);
    }
}

void wake_waiters(Machine *machine)
{
    while (machine->stirred.count) {
        Stir stir = vector_pop(&machine->stirred);
        if (stir.is_thread) {
            wake(machine, AWAITS_THREAD, stir);
            continue;
        }
        bool is_empty = machine->store.items[stir.number].content->kind == TERM_EMPTY;
        if (is_empty || stir.concerns_all)
            wake(machine, AWAITS_EMPTY, stir);
        if (!is_empty || stir.concerns_all)
            wake(machine, AWAITS_FULL, stir);
    }
}

/* Every thread is still there while the observer hears of each, so it can say who waits for whom.
 */
void end_as_blocked(Machine *machine)
{
    for (Thread *thread = machine->first; thread; thread = thread->next) {
        thread->ending = END_BLOCKED;
        record_outcome(thread);
    }
    for (Thread *thread = machine->first; thread && machine->observer.end; thread = thread->next) {
        machine->journal.checks.count = machine->journal.changes.count = 0;
        note_redex(&machine->journal, thread, REDEX_ACTION);
        machine->observer.end(machine->observer.context, thread);
    }
    machine_empty_queue(machine);
}
