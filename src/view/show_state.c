/* Cells and threads, as results show them. */
#include "base/bounds.h"
#include "view/record.h"
#include "view/show.h"

void show_content(View *view, Buffer *out, const Cell *cell, unsigned *unfinished)
{
    Budget budget = {UINT64_MAX,
                     *unfinished < PATIENT_CELLS ? CELL_WORK_BUDGET : IMPATIENT_CELL_WORK_BUDGET};
    if (!view_sees(view, cell->label)) {
        buffer_add(out, ERASED);
    } else if (!cell->content || show_cell_value(view, out, cell, budget) != END_DONE) {
        buffer_add(out, UNFINISHED);
        ++*unfinished;
    }
}

void show_store(View *view, Buffer *out, void (*add_reference)(View *, Buffer *, Address))
{
    unsigned unfinished = 0;
    for (Address address = 0; address < view->machine->store.count; address++) {
        const Cell *cell = &view->machine->store.items[address];
        if (!view_sees_cell(view, address))
            continue;
        add_reference(view, out, address);
        buffer_add(out, " ↦ (");
        describe_cell_labels(out, view->machine->program->lattice, cell);
        show_content(view, out, cell, &unfinished);
        buffer_add(out, ")\n");
    }
}

/* A line. Of a thread above the observer, nothing shows: not even whether it has ended. */
static void show_outcome(View *view, Buffer *out, Outcome outcome)
{
    if (!view_sees(view, outcome.label)) {
        buffer_add(out, ERASED "\n");
        return;
    }
    describe_ending(out, outcome);
    buffer_add(out, ", at ");
    buffer_add(out, label_text(view->machine->program->lattice, outcome.label));
    buffer_add(out, "\n");
}

bool show_thread_heading(View *view, Buffer *out, uint32_t number)
{
    if (!view_sees_thread(view, number))
        return false;
    buffer_add(out, "thread ");
    buffer_add_unsigned(out, view_thread_number(view, number));
    buffer_add(out, ": ");
    return true;
}

void show_final_state(View *view, Buffer *out)
{
    show_store(view, out, view_add_reference);
    for (uint32_t number = 1; number < view->machine->outcomes.count; number++)
        if (show_thread_heading(view, out, number))
            show_outcome(view, out, view_outcome(view, number));
}
