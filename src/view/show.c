#include "view/show.h"

#include "base/bounds.h"
#include "eval/base_values.h"
#include "eval/evaluator.h"
#include "eval/terms.h"
#include "view/record.h"

/* Room for the longest string with every character escaped, and more. */
#define MAX_SHOWN_BYTES ((size_t)MAX_STRING_MIB * MEBIBYTE * 4)

/* Text to add, and then perhaps a term to show. */
typedef struct {
    const char *text;
    Term *term;
    bool as_argument;
} Task;

typedef struct {
    View *view;
    Buffer *out;
    Thread thread;
    uint64_t budget;
    VECTOR(Task) tasks;
} Showing;

static void later(Showing *showing, const char *text, Term *term, bool as_argument)
{
    (void)vector_push(showing->out->memory, &showing->tasks, ((Task){text, term, as_argument}));
}

/* On END_DONE, the focus is a value or an action. */
static Ending force(Showing *showing, Term *term)
{
    Thread *thread = &showing->thread;
    thread->frames.count = 0;
    thread->focus = (Focus){.kind = FOCUS_VALUE, .first = term};
    if (term->kind == TERM_DELAYED && !make_room(thread))
        return END_NO_MEMORY;
    focus_on_term(thread, term);
    Redex redex = term->kind < TERM_DELAYED ? REDEX_DONE : run_ahead(thread, showing->budget);
    if (thread->clock > showing->budget || reduce(thread, redex) == STEP_TAKEN)
        return END_STEP_LIMIT;
    return thread->ending;
}

static void show_labeled(Showing *showing, const Term *value, bool as_argument)
{
    buffer_add(showing->out, as_argument ? "(Labeled " : "Labeled ");
    buffer_add(showing->out, label_text(showing->thread.lattice, value->label));
    later(showing, as_argument ? ")" : "", NULL, false);
    if (view_sees(showing->view, value->label))
        later(showing, " ", value->first, true);
    else
        later(showing, " " ERASED, NULL, false);
}

static void show_reduced(Showing *showing, const Term *value, bool as_argument)
{
    Buffer *out = showing->out;
    switch (value->kind) {
    case TERM_FUNCTION:
        buffer_add(out, "<function>");
        break;
    case TERM_LABELED:
        show_labeled(showing, value, as_argument);
        break;
    case TERM_REF_FI:
    case TERM_REF_FS:
        view_add_reference(showing->view, out, value->address);
        break;
    case TERM_PAIR:
        later(showing, ")", NULL, false);
        later(showing, ", ", value->second, false);
        later(showing, "(", value->first, false);
        break;
    case TERM_BAG:
        view_add_bag(showing->view, out, value, view_add_reference);
        break;
    default: {
        bool enclosed = as_argument && value->kind == TERM_INT && value->integer < 0;
        buffer_add(out, enclosed ? "(" : "");
        show_base_value(out, showing->thread.lattice, value);
        buffer_add(out, enclosed ? ")" : "");
    }
    }
}

static Ending show_tasks(Showing *showing, size_t start)
{
    Buffer *out = showing->out;
    while (showing->tasks.count && !out->memory->failure) {
        Task task = vector_pop(&showing->tasks);
        buffer_add(out, task.text);
        if (!task.term)
            continue;
        Ending ending = force(showing, task.term);
        if (ending >= END_STEP_LIMIT)
            return ending;
        if (ending != END_DONE)
            buffer_add(out, "undefined");
        else if (showing->thread.focus.kind != FOCUS_VALUE)
            buffer_add(out, "<action>");
        else
            show_reduced(showing, showing->thread.focus.first, task.as_argument);
        if (out->length - start > MAX_SHOWN_BYTES)
            return END_STRING_LIMIT;
    }
    return out->memory->failure ? END_NO_MEMORY : END_DONE;
}

/* Each part is reduced in place, so the terms that tasks wait for stay reachable from `term`. */
Ending show_value(View *view, Buffer *out, Term *term, uint64_t budget)
{
    Machine *machine = view->machine;
    Showing showing = {.view = view,
                       .out = out,
                       .budget = budget,
                       .thread = {.machine = machine,
                                  .lattice = machine->program->lattice,
                                  .shares = true,
                                  .pure_only = true}};
    size_t start = out->length;
    machine->pinned = term;
    machine->showing = &showing.thread;
    later(&showing, "", term, false);
    Ending ending = show_tasks(&showing, start);
    machine->pinned = NULL;
    machine->showing = NULL;
    vector_free(machine->memory, &showing.tasks);
    vector_free(machine->memory, &showing.thread.frames);
    if (ending != END_DONE)
        out->length = start;
    return ending;
}

void show_content(View *view, Buffer *out, const Cell *cell, unsigned *unfinished)
{
    uint64_t budget = *unfinished < PATIENT_CELLS ? CELL_STEP_BUDGET : IMPATIENT_CELL_STEP_BUDGET;
    if (!view_sees(view, cell->label)) {
        buffer_add(out, ERASED);
    } else if (!cell->content || show_value(view, out, cell->content, budget) != END_DONE) {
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

void show_outcome(View *view, Buffer *out, Outcome outcome)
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

void show_final_state(View *view, Buffer *out)
{
    show_store(view, out, view_add_reference);
    for (uint32_t number = 1; number < view->machine->outcomes.count; number++) {
        if (!view_sees_thread(view, number))
            continue;
        buffer_add(out, "thread ");
        buffer_add_unsigned(out, view_thread_number(view, number));
        buffer_add(out, ": ");
        show_outcome(view, out, view->machine->outcomes.items[number]);
    }
}
