#include "leaks/fates.h"

#include "eval/base_values.h"
#include "eval/lio/lio.h"
#include "view/record.h"

Fates fates_new(View *view, Memory *memory)
{
    return (Fates){.view = view, .messages = buffer_new(memory)};
}

void fates_free(Fates *fates)
{
    vector_free(fates->messages.memory, &fates->list);
    buffer_free(&fates->messages);
}

/* Other failures have the message that their status tells. */
static bool has_own_message(const Thread *thread)
{
    const Focus *focus = &thread->focus;
    return is_failure(thread->ending) && thread->ending != END_VIOLATION &&
           focus->kind == FOCUS_CALL &&
           (builtin_takes_text(focus->builtin) || focus->builtin == BUILTIN_L_WAIT);
}

void fates_note(Fates *fates, Thread *thread)
{
    while (fates->list.count <= thread->number)
        if (!vector_push(fates->messages.memory, &fates->list, (Fate){.clearance = NO_LABEL}))
            return;
    Fate *fate = &fates->list.items[thread->number];
    *fate = (Fate){.clearance = clearance_of(thread), .message = fates->messages.length};
    if (thread->ending == END_BLOCKED || thread->is_parked)
        fate->awaited = thread->awaited;
    if (has_own_message(thread))
        show_base_value(&fates->messages, thread->lattice, failure_message(thread));
    fate->message_length = fates->messages.length - fate->message;
}

bool may_come_to_light(const View *view, Label label)
{
    return view_sees(view, program_lowest(view->machine->program, label));
}

/* Only a thread that may come to light could end such a wait in a way that does. */
static bool waits_in_the_open(const View *view, const Thread *thread)
{
    return thread->is_parked &&
           (thread->awaited.kind == AWAITS_THREAD ||
            may_come_to_light(view, guard_of(thread, cell_at(thread, thread->awaited.number))));
}

/* Without toLabeled, only a privilege lowers a label. */
bool has_gone_quiet(const View *view)
{
    for (const Thread *thread = view->machine->first; thread; thread = thread->next)
        if (may_come_to_light(view, thread->label) && !waits_in_the_open(view, thread))
            return false;
    return true;
}

static bool sees_label_of(const Fates *fates, uint32_t number)
{
    return view_sees(fates->view, fates->view->machine->outcomes.items[number].label);
}

/* Follows the chain of waits, which may be a circle, and then gives all on it the same answer. */
bool fate_is_visible(Fates *fates, uint32_t number)
{
    Fate *list = fates->list.items;
    uint32_t last = number;
    while (last < fates->list.count && !list[last].sight && sees_label_of(fates, last) &&
           list[last].awaited.kind == AWAITS_THREAD) {
        list[last].sight = FATE_FOLLOWED;
        last = list[last].awaited.number;
    }
    bool visible = sees_label_of(fates, last) &&
                   (last >= fates->list.count || list[last].sight != FATE_HIDDEN);
    for (; number < fates->list.count && list[number].sight == FATE_FOLLOWED;
         number = list[number].awaited.number)
        list[number].sight = visible ? FATE_VISIBLE : FATE_HIDDEN;
    return visible;
}

void show_fate(Fates *fates, Buffer *out, uint32_t number)
{
    const Program *program = fates->view->machine->program;
    Outcome outcome = fates->view->machine->outcomes.items[number];
    if (number >= fates->list.count || !fate_is_visible(fates, number)) {
        buffer_add(out, ERASED "\n");
        return;
    }
    const Fate *fate = &fates->list.items[number];
    if (outcome.ending == END_DONE || is_failure(outcome.ending))
        describe_ending(out, outcome);
    else
        buffer_add(out, "unfinished");
    buffer_add(out, fate->message_length ? " " : "");
    buffer_add_bytes(out, buffer_text(&fates->messages) + fate->message, fate->message_length);
    buffer_add(out, ", at ");
    buffer_add(out, label_text(program->lattice, outcome.label));
    if (fate->clearance != program->clearance && fate->clearance != NO_LABEL)
        buffer_format(out, ", cleared to %s", label_text(program->lattice, fate->clearance));
    buffer_add(out, "\n");
}
