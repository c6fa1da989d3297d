/* What show.c and show_value.c share. */
#ifndef LIOFS_VIEW_SHOWING_H
#define LIOFS_VIEW_SHOWING_H

#include "view/show.h"

typedef struct {
    View *view;
    Thread thread;
    uint64_t max_steps;
    uint64_t runs_work, runs_max_work; /* as they were at the start */
} Showing;

/* On END_DONE, the thread's focus is the value. */
Ending showing_force(Showing *showing, Term *term);
/* `type` may be NULL. At a glance, anything but a short and wholly defined value is a failure. */
Ending showing_write(Showing *showing, Buffer *out, Term *term, Type *type, bool at_a_glance);

#endif
