/* How each thread of a run ends, as an observer sees it. Its Outcome does not tell the clearance,
 * the message, or what the thread was left waiting for. */
#ifndef LIOFS_LEAKS_FATES_H
#define LIOFS_LEAKS_FATES_H

#include "view/view.h"

typedef struct {
    Label clearance;
    size_t message, message_length; /* in `messages` */
    Awaited awaited;
    enum { FATE_UNKNOWN, FATE_FOLLOWED, FATE_HIDDEN, FATE_VISIBLE } sight;
} Fate;

typedef struct {
    View *view;
    VECTOR(Fate) list; /* by thread number */
    Buffer messages;
} Fates;

Fates fates_new(View *view, Memory *memory);
void fates_free(Fates *fates);
/* For each thread, as it leaves the queue or once the run has been halted. */
void fates_note(Fates *fates, Thread *thread);
/* Whether what is done at `label` can ever come to be seen, with the program's privileges. */
bool may_come_to_light(const View *view, Label label);
/* Of a run with threads: whether the observer would see no more, however long it went on. */
bool has_gone_quiet(const View *view);
/* A thread that waits for a hidden thread is hidden. */
bool fate_is_visible(Fates *fates, uint32_t number);
/* A line. A thread that is blocked and one that is there at a limit are both `unfinished`. */
void show_fate(Fates *fates, Buffer *out, uint32_t number);

#endif
