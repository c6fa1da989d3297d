#include "eval/scope.h"
#include "view/record.h"
#include "view/show.h"

enum { CONTENT_BUDGET = 8 };

const EditFormula *edited_premise(const Machine *machine, Check check)
{
    Rule rule = check.edited == RULE_WRITE_REF_FS_FAIL ? RULE_WRITE_REF_FS : check.edited;
    return clause_in_force(machine->rules.edits, rule, CLAUSE_REQUIRE)->formula;
}

static void describe_edited_check(Buffer *out, const Thread *thread, Check check)
{
    const EditFormula *premise = edited_premise(thread->machine, check);
    if (premise->kind == FORMULA_FLOWS) {
        formula_describe(out, thread->lattice, premise->parts[0], thread->named);
        buffer_add(out, check.holds ? " ⊑ " : " ⋢ ");
        formula_describe(out, thread->lattice, premise->parts[1], thread->named);
        return;
    }
    formula_describe(out, thread->lattice, premise, thread->named);
    buffer_add(out, check.holds || premise->kind == FORMULA_FALSE ? "" : " is false");
}

/* Then the cell's labels may not be those that were checked. */
static bool may_relabel(const Edits *edits, Rule rule)
{
    return clause_in_force(edits, rule, CLAUSE_L) || clause_in_force(edits, rule, CLAUSE_O);
}

void describe_check(Buffer *out, View *view, const Thread *thread, const Focus *redex, Check check)
{
    Lattice *lattice = view->machine->program->lattice;
    const Edits *edits = view->machine->rules.edits;
    if (check.premise == PREMISE_EDITED) {
        describe_edited_check(out, thread, check);
        return;
    }
    if (check.premise == PREMISE_IN_SCOPE) {
        view_add_named_reference(view, out, redex->first->address);
        buffer_add(out, check.holds ? " ∈ scope" : " ∉ scope");
        return;
    }
    if (premise_is_about_kind(check.premise)) {
        view_add_named_reference(view, out, redex->first->address);
        buffer_add(out, check.holds ? " is flow-sensitive" : " is fixed");
        return;
    }
    buffer_add(out, label_text(lattice, check.from));
    buffer_add(out, check.holds ? " ⊑ " : " ⋢ ");
    if (check.premise == PREMISE_WRITE_REF_FS && !may_relabel(edits, RULE_WRITE_REF_FS) &&
        !may_relabel(edits, RULE_WRITE_REF_FS_FAIL)) {
        const Cell *cell = &view->machine->store.items[redex->first->address];
        buffer_add(out, label_text(lattice, cell->label_on_label));
        buffer_add(out, " ⊔ ");
        check.to = cell->label;
    }
    buffer_add(out, label_text(lattice, check.to));
}

void describe_term(Recorder *recorder, Buffer *out, const Term *term, int budget)
{
    Reader reader = reader_new(recorder->view, &recorder->arena, &recorder->scratch);
    reader.budget = budget;
    print_flat(out, read_term(&reader, term));
}

void describe_content(Recorder *recorder, Buffer *out, const Cell *cell, int budget)
{
    if (view_sees(recorder->view, cell->label))
        describe_term(recorder, out, cell->content, budget);
    else
        buffer_add(out, ERASED);
}

void describe_value(Recorder *recorder, Buffer *out, const Cell *cell, int budget)
{
    if (!view_sees(recorder->view, cell->label) || !show_at_a_glance(recorder->view, out, cell))
        describe_content(recorder, out, cell, budget);
}

void describe_cell_labels(Buffer *out, Lattice *lattice, const Cell *cell)
{
    if (cell->flow_sensitive) {
        buffer_add(out, label_text(lattice, cell->label_on_label));
        buffer_add(out, ", ");
    }
    buffer_add(out, label_text(lattice, cell->label));
    buffer_add(out, ", ");
}

void describe_cell(Recorder *recorder, Buffer *out, Address address)
{
    View *view = recorder->view;
    const Cell *cell = &view->machine->store.items[address];
    view_add_named_reference(view, out, address);
    buffer_add(out, " ↦ (");
    describe_cell_labels(out, view->machine->program->lattice, cell);
    describe_content(recorder, out, cell, CONTENT_BUDGET);
    buffer_add(out, ")");
}

typedef struct {
    View *view;
    Buffer *out;
    size_t count, most;
} Listing;

static bool list_member(void *context, Address address)
{
    Listing *listing = context;
    if (!view_sees_cell(listing->view, address))
        return true;
    buffer_add(listing->out, listing->count ? ", " : "");
    if (listing->count++ == listing->most) {
        buffer_add(listing->out, ELIDED);
        return false;
    }
    view_add_named_reference(listing->view, listing->out, address);
    return true;
}

void describe_scope(View *view, Buffer *out, Thread *thread, const Node *scope, size_t most)
{
    buffer_add(out, "{");
    scope_each(thread, scope, list_member, &(Listing){view, out, 0, most});
    buffer_add(out, "}");
}

QueueFront front_of_queue(View *view)
{
    QueueFront front = {0};
    view_note_waiters(view);
    for (const Thread *thread = view->machine->first; thread && !front.has_more;
         thread = thread->next) {
        if (!view_sees_queued(view, thread))
            continue;
        front.has_more = front.count == MOST_THREADS_LISTED;
        if (!front.has_more)
            front.threads[front.count++] = thread;
    }
    return front;
}

void describe_queue(View *view, Buffer *out, const char *separator, const char *waits)
{
    QueueFront front = front_of_queue(view);
    for (size_t i = 0; i < front.count; i++) {
        buffer_add(out, i ? separator : "");
        buffer_add_unsigned(out, view_thread_number(view, front.threads[i]->number));
        buffer_add(out, front.threads[i]->awaited.kind ? waits : "");
    }
    if (front.has_more)
        buffer_format(out, "%s" ELIDED, separator);
}

void describe_ending(Buffer *out, Outcome outcome)
{
    if (outcome.ending == END_VIOLATION)
        buffer_format(out, "violation of %s", RULES[outcome.rule].name);
    else
        buffer_add(out, outcome.ending == END_NOT_YET     ? "running"
                        : outcome.ending == END_DONE      ? "done"
                        : outcome.ending == END_THROWN    ? "thrown"
                        : outcome.ending == END_BLOCKED   ? "blocked"
                        : outcome.ending < END_STEP_LIMIT ? "undefined"
                                                          : "limit");
}
