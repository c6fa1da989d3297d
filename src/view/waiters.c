/* What an observer may see of threads that wait.
 *
 * When a hidden thread ends is a secret, and one that waits for it rises just then. So the waiter
 * is hidden from the start, as if it had the label that it waits for. */
#include "view/view.h"

static bool can_hide_waiters(const View *view)
{
    return view_erases(view) && program_uses(view->machine->program, EXTENSION_SYNC);
}

static bool has_left(Outcome outcome)
{
    return outcome.ending == END_DONE || is_failure(outcome.ending);
}

static WaitNote first_note(const View *view, const Thread *thread)
{
    WaitNote note = {.label = thread->label};
    if (thread->awaited.kind != AWAITS_THREAD || !view_sees(view, thread->label))
        return note;
    Outcome awaited = view->machine->outcomes.items[thread->awaited.number];
    if (!has_left(awaited))
        return (WaitNote){thread->label, thread->awaited.number, .is_open = true};
    note.label = view_sees(view, awaited.label) ? note.label : awaited.label;
    return note;
}

/* Closes every note on the way, so that each is followed once, even in a cycle. */
static void follow_waits(const View *view, WaitNote *notes, uint32_t number)
{
    uint32_t last = number;
    for (; notes[last].is_open; last = notes[last].awaits)
        notes[last].is_open = false;
    if (view_sees(view, notes[last].label))
        return;
    for (; number != last; number = notes[number].awaits)
        notes[number].label = notes[last].label;
}

void view_note_waiters(View *view)
{
    const Machine *machine = view->machine;
    if (!can_hide_waiters(view))
        return;
    while (view->waits.count < machine->outcomes.count)
        if (!vector_push(machine->memory, &view->waits, ((WaitNote){.label = view->observer})))
            return;
    for (const Thread *thread = machine->first; thread; thread = thread->next)
        view->waits.items[thread->number] = first_note(view, thread);
    for (const Thread *thread = machine->first; thread; thread = thread->next)
        follow_waits(view, view->waits.items, thread->number);
}

static Label label_as_noted(const View *view, uint32_t number, Label own)
{
    return number < view->waits.count && !view_sees(view, view->waits.items[number].label)
               ? view->waits.items[number].label
               : own;
}

bool view_sees_queued(const View *view, const Thread *thread)
{
    return view_sees(view, thread->awaited.kind == AWAITS_THREAD
                               ? label_as_noted(view, thread->number, thread->label)
                               : thread->label);
}

Outcome view_outcome(const View *view, uint32_t number)
{
    Outcome outcome = view->machine->outcomes.items[number];
    if (!can_hide_waiters(view) || outcome.ending < END_BLOCKED)
        return outcome;
    outcome.label = label_as_noted(view, number, outcome.label);
    outcome.ending = outcome.ending == END_BLOCKED ? END_STEP_LIMIT : outcome.ending;
    return outcome;
}

bool view_is_final(const View *view)
{
    const Machine *machine = view->machine;
    if (!can_hide_waiters(view) || !has_left(machine->outcomes.items[0]))
        return false;
    for (const Thread *thread = machine->first; thread; thread = thread->next)
        if (!thread->is_parked && view_sees_queued(view, thread))
            return false;
    return true;
}
