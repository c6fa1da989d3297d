/* Reduces terms to show them as results. These steps are no part of the run. */
#ifndef LIOFS_TRACE_SHOW_H
#define LIOFS_TRACE_SHOW_H

#include "view/view.h"

#define UNFINISHED "<unfinished>"

/* Returns END_DONE, or the limit that was met, and then `out` is as it was. `budget` is in steps of
 * call-by-name, so the answer does not depend on what work was shared. */
Ending show_value(View *view, Buffer *out, Term *term, uint64_t budget);

/* A cell's content, or `<unfinished>`. `unfinished` counts those, over one showing of a store. */
void show_content(View *view, Buffer *out, const Cell *cell, unsigned *unfinished);
/* A line. Of a thread above the observer, nothing shows: not even whether it has ended. */
void show_outcome(View *view, Buffer *out, Outcome outcome);
/* A line for each cell. */
void show_store(View *view, Buffer *out, void (*add_reference)(View *, Buffer *, Address));
/* The same, and a line for each thread but the first. */
void show_final_state(View *view, Buffer *out);

#endif
