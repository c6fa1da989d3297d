#include "eval/monitor.h"

#include "eval/lio/lio.h"
#include "eval/scope.h"

void note_check(Thread *thread, Check check)
{
    Machine *machine = thread->machine;
    (void)vector_push(machine->memory, &machine->journal.checks, check);
}

void add_change(Machine *machine, Change change)
{
    (void)vector_push(machine->memory, &machine->journal.changes, change);
}

/* The focus, or if that is inside the prelude, the program's call of it. */
static const Code *site_in_program(const Thread *thread)
{
    const Code *code = thread->focus.code;
    const Source *source = code->span.source;
    const Code *caller = source && source->built_in ? env_call(thread->focus.env)->site : NULL;
    return caller ? caller : code;
}

Probe start_probe(Thread *thread)
{
    Machine *machine = thread->machine;
    Probe probe = {*thread, *top_frame(thread), machine->journal.changes.count, machine->probing};
    machine->probing = true;
    return probe;
}

void finish_probe(Thread *thread, const Probe *probe, bool undoes)
{
    thread->machine->probing = probe->was_probing;
    if (!undoes)
        return;
    *thread = probe->thread;
    thread->machine->journal.changes.count = probe->changes;
    if (frame_count(thread))
        *top_frame(thread) = probe->top;
}

static Node *new_raise(Thread *thread, Label label, Node *earlier)
{
    Node *raise = new_term(thread, NODE_RAISE);
    raise->label = label;
    raise->level = is_confined(thread);
    raise->site = site_in_program(thread);
    raise->earlier = earlier;
    raise->source = NULL;
    return raise;
}

void set_current_label(Thread *thread, Label label, Term *source)
{
    if (label == thread->label)
        return;
    /* Once the label has fallen, how it rose before explains nothing. */
    bool rises = label_flows(thread->lattice, thread->label, label);
    thread->raises = new_raise(
        thread, label,
        rises ? thread->raises
              : new_raise(thread, meet(thread, label, thread->lattice->public_label), NULL));
    thread->raises->source = source;
    thread->label = label;
}

void raise_current_label(Thread *thread, Label label, Term *source)
{
    set_current_label(thread, after_reading(thread, label), source);
}

/* In `r <- newRef …`, the reference is known as `r`. */
static const Symbol *name_of_result(Thread *thread)
{
    if (top_frame(thread)->kind != FRAME_BIND)
        return NULL;
    const Code *continuation = top_frame(thread)->code->parts[1];
    const Source *source = continuation->span.source;
    bool is_named = continuation->kind == CODE_LAMBDA && continuation->origin;
    return is_named && !(source && source->built_in) ? continuation->origin->name : NULL;
}

static Address address_of(const Thread *thread, const Cell *cell)
{
    return (Address)(cell - thread->machine->store.items);
}

/* Between collections, only the nodes outside the heap are marked. */
HOT void hold(Thread *thread, Cell *cell, Term *content)
{
    Machine *machine = thread->machine;
    cell->content = content;
    if (!cell->may_be_young && content->flags & NODE_YOUNG)
        cell->may_be_young =
            vector_push(machine->memory, &machine->young_cells, address_of(thread, cell));
    if (!cell->is_root && !(content->flags & NODE_MARKED))
        cell->is_root =
            vector_push(machine->memory, &machine->root_cells, address_of(thread, cell));
}

void set_origin(Machine *machine, Cell *cell, Origin origin)
{
    enum { MOST_SEARCHED = 8 };
    size_t count = machine->origins.count;
    for (size_t i = count; i > 0 && count - i < MOST_SEARCHED; i--) {
        const Origin *known = &machine->origins.items[i - 1];
        if (known->made_at == origin.made_at && known->name == origin.name &&
            known->label == origin.label) {
            cell->origin = (uint32_t)i;
            return;
        }
    }
    if (vector_push(machine->memory, &machine->origins, origin))
        cell->origin = (uint32_t)machine->origins.count;
}

Term *new_cell(Thread *thread, NodeKind kind, Label label_on_label, Label label, Term *content)
{
    Machine *machine = thread->machine;
    Term *reference = new_term(thread, kind);
    reference->address = (Address)machine->store.count;
    if (machine->probing)
        return reference;
    if (reference->address == NO_ADDRESS)
        machine->memory->failure = MEMORY_OVER_LIMIT;
    if (machine->memory->failure || !vector_make_room(machine->memory, &machine->store))
        return NULL;
    Cell *cell = &machine->store.items[machine->store.count++];
    *cell = (Cell){
        .label = label, .label_on_label = label_on_label, .flow_sensitive = kind == TERM_REF_FS};
    set_origin(machine, cell, (Origin){name_of_result(thread), thread->focus.code, label});
    if (!cell->origin) {
        machine->store.count--;
        return NULL;
    }
    hold(thread, cell, content);
    note_change(thread, (Change){.kind = CHANGE_NEW_CELL, .address = reference->address});
    return reference;
}

void set_content(Thread *thread, Cell *cell, Term *content)
{
    if (thread->machine->probing)
        return;
    hold(thread, cell, content);
    if (cell->is_awaited)
        stir(thread->machine, (Stir){.number = address_of(thread, cell)});
    note_change(thread, (Change){.kind = CHANGE_CONTENT, .address = address_of(thread, cell)});
}

void relabel(Thread *thread, Cell *cell, Label label)
{
    if (label == cell->label || thread->machine->probing)
        return;
    note_change(thread, (Change){CHANGE_CELL_LABEL, address_of(thread, cell), cell->label, NULL});
    if (!label_flows(thread->lattice, cell->label, label))
        scope_note_lowering(thread->machine, address_of(thread, cell));
    if (cell->is_awaited)
        stir(thread->machine, (Stir){.number = address_of(thread, cell), .concerns_all = true});
    cell->label = label;
    cell->relabeled_at = thread->focus.code;
}

void emit(Thread *thread, Label label, Term *value)
{
    const Observer *observer = &thread->machine->observer;
    if (thread->machine->probing)
        return;
    note_change(thread, (Change){.kind = CHANGE_OUTPUT, .label = label, .term = value});
    if (observer->output)
        observer->output(observer->context, label, value);
}

void start_at(Thread *child, Label label)
{
    if (label == child->label)
        return;
    child->raises = new_term(child, NODE_RAISE);
    child->raises->earlier = child->raises->source = NULL;
    child->raises->site = NULL;
    child->machine->outcomes.items[child->number].label = child->raises->label = child->label =
        label;
}

bool fork_thread(Thread *thread, Term *body)
{
    if (thread->machine->probing)
        return true;
    Thread *child = thread_new(thread->machine, thread->label);
    if (!child)
        return false;
    child->raises = thread->raises;
    child->scope = thread->scope;
    child->clearance = thread->clearance;
    child->confined_for_life = is_confined(thread);
    child->forked_at = thread->focus.code;
    focus_on_term(child, body);
    thread->machine->child = child;
    note_change(thread, (Change){.kind = CHANGE_FORK, .address = child->number});
    return true;
}
