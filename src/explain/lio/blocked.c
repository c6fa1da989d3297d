/* Who waits for what, when every thread waits. Those that wait alike are told of together. */
#include "explain/stop.h"
#include "view/record.h"

#include <stdlib.h>

enum { MOST_GROUPS = 5 };

typedef struct {
    const Thread *first;
    size_t count;
} Group;

typedef struct {
    Group groups[MOST_GROUPS];
    size_t count, left_out;
} Census;

static bool wait_alike(const Thread *one, const Thread *other)
{
    return one->focus.code == other->focus.code && one->awaited.kind == other->awaited.kind &&
           one->awaited.number == other->awaited.number;
}

static void count_thread(Census *census, const Thread *thread)
{
    for (size_t i = 0; i < census->count; i++) {
        Group *group = &census->groups[i];
        if (wait_alike(group->first, thread)) {
            group->count++;
            group->first = thread->number < group->first->number ? thread : group->first;
            return;
        }
    }
    if (census->count < MOST_GROUPS)
        census->groups[census->count++] = (Group){thread, 1};
    else
        census->left_out++;
}

static int compare_groups(const void *one, const void *other)
{
    uint32_t first = ((const Group *)one)->first->number,
             second = ((const Group *)other)->first->number;
    return (first > second) - (first < second);
}

static void note_group(View *view, Group group, Diagnostics *diagnostics)
{
    Buffer text = buffer_new(diagnostics->memory);
    Awaited awaited = group.first->awaited;
    buffer_format(&text, "thread %u ", (unsigned)group.first->number);
    if (group.count > 1)
        buffer_format(&text, "and %zu more ", group.count - 1);
    buffer_add(&text, group.count > 1 ? "wait" : "waits");
    add_span_place(&text, place_of_thread(group.first));
    buffer_add(&text, " for ");
    describe_awaited(view, &text, awaited);
    if (awaited.kind != AWAITS_THREAD) {
        buffer_add(&text, "; it was made");
        add_code_place(&text, origin_at(view->machine, awaited.number).made_at);
    }
    report_note(diagnostics, "%s", buffer_text(&text));
    buffer_free(&text);
}

/* The first thread, if it is still there. */
static const Thread *oldest_thread(const Machine *machine)
{
    const Thread *oldest = machine->first;
    for (const Thread *thread = oldest; thread; thread = thread->next)
        oldest = thread->number < oldest->number ? thread : oldest;
    return oldest;
}

static void report_first_line(const Machine *machine, const Thread *oldest,
                              Diagnostics *diagnostics)
{
    Span span = place_of_thread(oldest);
    if (oldest->number)
        report_warning(diagnostics, span, "the first thread has ended, and %zu %s for ever",
                       machine->queued, machine->queued > 1 ? "others wait" : "other waits");
    else if (machine->queued > 1)
        report_error(diagnostics, span, "this waits for ever: each of the %zu threads is waiting",
                     machine->queued);
    else
        report_error(diagnostics, span, "this waits for ever: no other thread is %s",
                     machine->outcomes.count > 1 ? "left" : "running");
}

/* A thread that has failed may be the one that the others were counting on. */
static void note_failed_thread(const Machine *machine, Diagnostics *diagnostics)
{
    for (size_t number = 0; number < machine->outcomes.count; number++) {
        if (is_failure(machine->outcomes.items[number].ending)) {
            report_note(diagnostics, "thread %zu failed earlier, perhaps before doing its part",
                        number);
            return;
        }
    }
}

void explain_blocked(View *view, Diagnostics *diagnostics)
{
    const Machine *machine = view->machine;
    const Thread *oldest = oldest_thread(machine);
    Census census = {.groups = {{oldest, 1}}, .count = 1};
    for (const Thread *thread = machine->first; thread; thread = thread->next)
        if (thread != oldest)
            count_thread(&census, thread);
    qsort(census.groups, census.count, sizeof(Group), compare_groups);
    report_first_line(machine, oldest, diagnostics);
    for (size_t i = 0; i < census.count; i++)
        note_group(view, census.groups[i], diagnostics);
    if (census.left_out)
        report_note(diagnostics, "and %zu more %s for something else", census.left_out,
                    census.left_out > 1 ? "threads wait" : "thread waits");
    note_failed_thread(machine, diagnostics);
    if (!oldest->number && oldest->awaited.kind != AWAITS_THREAD)
        report_note(diagnostics, "no thread will %s that MVar; `%s` answers instead of waiting",
                    oldest->awaited.kind == AWAITS_FULL ? "put into" : "take from",
                    oldest->awaited.kind == AWAITS_FULL ? "tryTakeLMVar" : "tryPutLMVar");
}
