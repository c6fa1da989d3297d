/* What an observer may see of a run: the paper's erasure.
 *
 * Cells and threads that were made at a label it may not see do not exist for it, and the others
 * are numbered as if that were so. */
#ifndef LIOFS_VIEW_VIEW_H
#define LIOFS_VIEW_VIEW_H

#include "eval/machine.h"

/* For each cell or thread so far, how many visible ones came before it. */
typedef VECTOR(uint32_t) Ranks;

/* Of a thread in the queue. */
typedef struct {
    Label label;     /* its own, or that of the hidden thread that it waits for */
    uint32_t awaits; /* a thread in the queue, which has yet to be looked at if `is_open` */
    bool is_open;
} WaitNote;

typedef struct {
    Machine *machine;
    Label observer; /* NO_LABEL sees everything */
    Ranks addresses, threads;
    VECTOR(WaitNote) waits; /* by thread number */
} View;

void view_free(View *view);

static inline bool view_erases(const View *view)
{
    return view->observer != NO_LABEL;
}

static inline bool view_sees(const View *view, Label label)
{
    return !view_erases(view) ||
           label_flows(view->machine->program->lattice, label, view->observer);
}

bool view_sees_cell(const View *view, Address address);
bool view_sees_thread(const View *view, uint32_t number);
uint32_t view_thread_number(View *view, uint32_t number);

/* The turn in the journal. A `catch` of a failed lWait has risen already, at a secret time. */
static inline bool view_sees_step(const View *view, const Thread *thread)
{
    const Journal *journal = &view->machine->journal;
    return view_sees(view, journal->label_before) &&
           (!journal->caught || view_sees(view, thread->label));
}

/* waiters.c. The first finds the threads that wait for hidden ones, and the rest go by that. A run
 * calls it as it ends. */
void view_note_waiters(View *view);
bool view_sees_queued(const View *view, const Thread *thread);
/* A blocked thread looks as if it were at a limit, and a hidden one has a hidden label. */
Outcome view_outcome(const View *view, uint32_t number);
/* In a program that can wait: the first thread has ended, and no visible one can go on. */
bool view_is_final(const View *view);

/* `fs#0`, as results show it. */
void view_add_reference(View *view, Buffer *out, Address address);
/* `log#0` if the author gave it a name, as traces show it. */
void view_add_named_reference(View *view, Buffer *out, Address address);
/* `{fs#2, fs#1}`, in the order written. */
void view_add_bag(View *view, Buffer *out, const Term *bag, void (*add)(View *, Buffer *, Address));

#endif
