/* Reduces terms to show them as results. These steps are no part of the run. */
#ifndef LIOFS_VIEW_SHOW_H
#define LIOFS_VIEW_SHOW_H

#include "view/view.h"

#define UNFINISHED "<unfinished>"

/* Either may be UINT64_MAX. */
typedef struct {
    uint64_t steps; /* as call-by-name counts them */
    uint64_t work;
} Budget;

/* Returns END_DONE, or the limit that was met, and then `out` is as it was. */
Ending show_value(View *view, Buffer *out, Term *term, Budget budget);
/* The same for what an action of type `action` gave, which tells an empty String. It may be NULL.
 */
Ending show_result_value(View *view, Buffer *out, Term *term, Type *action, Budget budget);
/* The same for the content of a cell. */
Ending show_cell_value(View *view, Buffer *out, const Cell *cell, Budget budget);
/* The same if that is cheap to find and wholly defined, with references by their names. */
bool show_at_a_glance(View *view, Buffer *out, const Cell *cell);

/* How a thread would go on, until only its first `outside` frames are left. */
typedef struct {
    Ending ending;
    uint64_t steps;
    const Term *value; /* at END_DONE; it lasts until memory is next collected */
} Forecast;

Forecast show_forecast(View *view, const Thread *thread, size_t outside, uint64_t work);

/* show_state.c */
/* A cell's content, or `<unfinished>`. `unfinished` counts those, over one showing of a store. */
void show_content(View *view, Buffer *out, const Cell *cell, unsigned *unfinished);
/* "thread 2: ", or false and nothing if the observer does not know of that thread. */
bool show_thread_heading(View *view, Buffer *out, uint32_t number);
/* A line for each cell. */
void show_store(View *view, Buffer *out, void (*add_reference)(View *, Buffer *, Address));
/* The same, and a line for each thread but the first. */
void show_final_state(View *view, Buffer *out);

#endif
