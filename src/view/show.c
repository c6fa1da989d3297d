#include "view/show.h"

#include "base/bounds.h"
#include "eval/base_values.h"
#include "eval/evaluator.h"
#include "eval/terms.h"
#include "view/record.h"

/* Room for the longest string with every character escaped, and more. */
#define MAX_SHOWN_BYTES ((size_t)MAX_STRING_MIB * MEBIBYTE * 4)

enum { MAX_GLANCED_BYTES = 120 };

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
    uint64_t max_steps;
    bool at_a_glance;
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
    Machine *machine = thread->machine;
    for (Ending halt = machine->halt;; machine_pulse(machine)) {
        Redex redex =
            term->kind < TERM_DELAYED ? REDEX_DONE : run_ahead(thread, showing->max_steps);
        if (thread->clock > showing->max_steps)
            return END_STEP_LIMIT;
        if (reduce(thread, redex) == STEP_STUCK)
            return thread->ending;
        if (thread->clock > showing->max_steps)
            return END_STEP_LIMIT;
        if (machine->halt != halt)
            return machine->halt;
        if (thread->circular && showing->max_steps >= MOST_STEPS)
            return END_CIRCULAR;
        if (++machine->work >= machine->max_work)
            return END_WORK_LIMIT;
    }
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
    void (*add_reference)(View *, Buffer *, Address) =
        showing->at_a_glance ? view_add_named_reference : view_add_reference;
    switch (value->kind) {
    case TERM_FUNCTION:
        buffer_add(out, "<function>");
        break;
    case TERM_LABELED:
        show_labeled(showing, value, as_argument);
        break;
    case TERM_REF_FI:
    case TERM_REF_FS:
        add_reference(showing->view, out, value->address);
        break;
    case TERM_DATA:
        later(showing, ")", NULL, false);
        later(showing, ", ", value->second, false);
        later(showing, "(", value->first, false);
        break;
    case TERM_BAG:
        view_add_bag(showing->view, out, value, add_reference);
        break;
    default: {
        bool enclosed = as_argument && value->kind == TERM_INT && value->integer < 0;
        buffer_add(out, enclosed ? "(" : "");
        show_base_value(out, showing->thread.lattice, value);
        buffer_add(out, enclosed ? ")" : "");
    }
    }
}

/* Of anything else, the term says more than `<function>` or `undefined` would. */
static bool is_plain_value(const Thread *thread, Ending ending)
{
    return ending == END_DONE && thread->focus.kind == FOCUS_VALUE &&
           thread->focus.first->kind != TERM_FUNCTION;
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
        if (showing->at_a_glance && !is_plain_value(&showing->thread, ending))
            return END_UNDEFINED;
        if (ending != END_DONE)
            buffer_add(out, "undefined");
        else if (showing->thread.focus.kind != FOCUS_VALUE)
            buffer_add(out, "<action>");
        else
            show_reduced(showing, showing->thread.focus.first, task.as_argument);
        if (out->length - start > (showing->at_a_glance ? MAX_GLANCED_BYTES : MAX_SHOWN_BYTES))
            return END_STRING_LIMIT;
        if (++showing->thread.machine->work >= showing->thread.machine->max_work &&
            showing->tasks.count)
            return END_WORK_LIMIT;
    }
    return out->memory->failure ? END_NO_MEMORY : END_DONE;
}

/* Each part is reduced in place, so the terms that tasks wait for stay reachable from `term`. */
static Ending show(View *view, Buffer *out, Term *term, Budget budget, bool at_a_glance)
{
    Machine *machine = view->machine;
    Showing showing = {.view = view,
                       .out = out,
                       .max_steps = budget.steps,
                       .at_a_glance = at_a_glance,
                       .thread = {.machine = machine,
                                  .lattice = machine->program->lattice,
                                  .sharing = machine_sharing(machine),
                                  .label = view->observer,
                                  .horizon = UINT64_MAX,
                                  .pure_only = true}};
    size_t start = out->length;
    uint64_t work = machine->work, max_work = machine->max_work;
    machine->max_work = budget.work < UINT64_MAX - work ? work + budget.work : UINT64_MAX;
    machine->pinned = term;
    machine->showing = &showing.thread;
    later(&showing, "", term, false);
    Ending ending = show_tasks(&showing, start);
    /* Showing is no part of the run's own budget. */
    if (max_work != UINT64_MAX)
        max_work += machine->work - work;
    machine->max_work = max_work;
    if (ending == END_CIRCULAR && !machine->first)
        machine->main->circular = showing.thread.circular;
    machine->pinned = NULL;
    machine->showing = NULL;
    vector_free(machine->memory, &showing.tasks);
    vector_free(machine->memory, &showing.thread.frames);
    if (ending != END_DONE)
        out->length = start;
    return ending;
}

Ending show_value(View *view, Buffer *out, Term *term, Budget budget)
{
    return show(view, out, term, budget, false);
}

bool show_at_a_glance(View *view, Buffer *out, Term *term)
{
    return show(view, out, term, (Budget){UINT64_MAX, GLANCE_WORK_BUDGET}, true) == END_DONE;
}

void show_content(View *view, Buffer *out, const Cell *cell, unsigned *unfinished)
{
    Budget budget = {UINT64_MAX,
                     *unfinished < PATIENT_CELLS ? CELL_WORK_BUDGET : IMPATIENT_CELL_WORK_BUDGET};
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
