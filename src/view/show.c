/* Reduces terms with a spare thread, apart from the run. */
#include "base/bounds.h"
#include "eval/evaluator.h"
#include "eval/terms.h"
#include "view/showing.h"

static Ending finish(Showing *showing, bool is_value)
{
    Thread *thread = &showing->thread;
    Machine *machine = thread->machine;
    for (Ending halt = machine->halt;; machine_pulse(machine)) {
        Redex redex = is_value ? REDEX_DONE : run_ahead(thread, showing->max_steps);
        if (thread->clock > showing->max_steps)
            return END_STEP_LIMIT;
        if (reduce(thread, redex) == STEP_STUCK)
            return thread->ending;
        if (thread->clock > showing->max_steps)
            return END_STEP_LIMIT;
        if (machine->halt != halt)
            return machine->halt;
        if (thread->circle.code && showing->max_steps >= MOST_STEPS)
            return END_CIRCULAR;
        if (++machine->work >= machine->max_work)
            return END_WORK_LIMIT;
    }
}

/* It may use an empty nursery if it leaves it empty, since the caller's nodes then never move. */
static Ending force_delayed(Showing *showing, Term *term)
{
    Thread *thread = &showing->thread;
    Machine *machine = thread->machine;
    Ending ending = END_NO_MEMORY;
    machine->shows_only_old = !machine->heap.has_young;
    if (make_room(thread)) {
        focus_on_term(thread, term);
        ending = finish(showing, false);
    }
    empty_nursery(machine);
    machine->shows_only_old = false;
    if (thread->young_number)
        forget_young_thread(thread);
    return heap_reserve(&machine->heap, 0) && !machine->memory->failure ? ending : END_NO_MEMORY;
}

Ending showing_force(Showing *showing, Term *term)
{
    Thread *thread = &showing->thread;
    stack_cut(&thread->frames, 0);
    thread->focus = (Focus){.kind = FOCUS_VALUE, .first = term};
    if (term->kind == TERM_DELAYED)
        return force_delayed(showing, term);
    focus_on_term(thread, term);
    return finish(showing, term->kind < TERM_DELAYED);
}

static void start(Showing *showing, View *view, Budget budget)
{
    Machine *machine = view->machine;
    *showing = (Showing){.view = view,
                         .max_steps = budget.steps,
                         .runs_work = machine->work,
                         .runs_max_work = machine->max_work,
                         .thread = {.frames = stack_new(FRAME_VALUE_FLOOR),
                                    .machine = machine,
                                    .lattice = machine->program->lattice,
                                    .sharing = machine_sharing(machine),
                                    .label = view->observer,
                                    .horizon = UINT64_MAX}};
    machine->max_work =
        budget.work < UINT64_MAX - machine->work ? machine->work + budget.work : UINT64_MAX;
    machine->showing = &showing->thread;
}

/* Showing is no part of the run's own budget. */
static void stop(Showing *showing)
{
    Machine *machine = showing->view->machine;
    machine->max_work = showing->runs_max_work;
    if (machine->max_work != UINT64_MAX)
        machine->max_work += machine->work - showing->runs_work;
    machine->showing = NULL;
    stack_free(machine->memory, &showing->thread.frames);
}

/* Each part is reduced in place, so the terms that wait to be shown stay reachable from `term`. */
static Ending show(View *view, Buffer *out, Term *term, Type *type, Budget budget, bool at_a_glance)
{
    Machine *machine = view->machine;
    Showing showing;
    size_t length = out->length;
    start(&showing, view, budget);
    machine->pinned = term;
    Ending ending = showing_write(&showing, out, term, type, at_a_glance);
    if (ending == END_CIRCULAR && !machine->first)
        machine->main->circle = showing.thread.circle;
    machine->pinned = NULL;
    stop(&showing);
    if (ending != END_DONE)
        out->length = length;
    return ending;
}

Ending show_value(View *view, Buffer *out, Term *term, Budget budget)
{
    return show(view, out, term, NULL, budget, false);
}

Ending show_result_value(View *view, Buffer *out, Term *term, Type *action, Budget budget)
{
    action = action ? type_resolve(action) : NULL;
    return show(view, out, term, action && action->kind == TYPE_LIO ? action->arguments[0] : NULL,
                budget, false);
}

/* As far as the place that made the cell knows it, or NULL. */
static Type *content_type(const View *view, const Cell *cell)
{
    const Code *site = origin_of_cell(view->machine, cell).made_at;
    const Syntax *name = site && site->kind == CODE_CALL ? site->origin : NULL;
    return name && name->shapes ? name->shapes[0]->content : NULL;
}

Ending show_cell_value(View *view, Buffer *out, const Cell *cell, Budget budget)
{
    return show(view, out, cell->content, content_type(view, cell), budget, false);
}

bool show_at_a_glance(View *view, Buffer *out, const Cell *cell)
{
    Budget budget = {UINT64_MAX, GLANCE_WORK_BUDGET};
    return show(view, out, cell->content, content_type(view, cell), budget, true) == END_DONE;
}

Forecast show_forecast(View *view, const Thread *thread, size_t outside, uint64_t work)
{
    Showing showing;
    start(&showing, view, (Budget){UINT64_MAX, work});
    Thread *spare = &showing.thread;
    spare->focus = thread->focus;
    bool copied = true;
    for (size_t i = outside; copied && i < frame_count(thread); i++)
        if (thread->frames.items[i].kind != FRAME_UPDATE)
            copied = stack_push(view->machine->memory, &spare->frames, thread->frames.items[i]);
    Ending ending = copied ? finish(&showing, false) : END_NO_MEMORY;
    stop(&showing);
    return (Forecast){ending, spare->clock, ending == END_DONE ? spare->focus.first : NULL};
}
