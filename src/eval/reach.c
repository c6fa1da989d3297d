/* The paper's addrs+: references nested in references. */
#include "eval/monitor.h"
#include "eval/scope.h"

typedef struct {
    Thread *thread;
    VECTOR(Address) found;
} Search;

/* A term that took steps to become a reference is not one, whether or not that work is shared. */
static bool is_reference(const Term *term)
{
    return term_is_reference(term) && term->cost == 0;
}

static bool is_bag_of_references(Thread *thread, const Term *term)
{
    if (term->kind != TERM_DELAYED || term->code->kind != CODE_BAG)
        return false;
    for (uint32_t i = 0; i < term->code->count; i++) {
        const Code *element = term->code->elements[i];
        if (element->kind > CODE_INPUT || !is_reference(delay(thread, element, term->env)))
            return false;
    }
    return true;
}

/* A bag may hold an MVar whose label is fixed, which is in no scope. */
static void add(Search *search, const Term *reference)
{
    if (reference->kind != TERM_REF_FS)
        return;
    Machine *machine = search->thread->machine;
    CellNotes *notes = notes_of(machine, reference->address);
    if (notes && notes->visited_at != machine->visits &&
        vector_push(machine->memory, &search->found, reference->address))
        notes->visited_at = machine->visits;
}

static void add_references_of(Search *search, const Term *term)
{
    if (is_reference(term)) {
        add(search, term);
    } else if (term->kind == TERM_BAG && term->cost == 0) {
        for (; term->first; term = term->second)
            add(search, term->first);
    } else if (is_bag_of_references(search->thread, term)) {
        for (uint32_t i = 0; i < term->code->count; i++)
            add(search, delay(search->thread, term->code->elements[i], term->env));
    }
}

void reach(Thread *thread, const Term *term, Label label, void (*visit)(void *context, Address),
           void *context)
{
    Search search = {.thread = thread};
    thread->machine->visits++;
    add_references_of(&search, term);
    for (size_t i = 0; i < search.found.count; i++) {
        const Cell *cell = cell_at(thread, search.found.items[i]);
        visit(context, search.found.items[i]);
        if (allows_flow(thread, PREMISE_REACH, join(thread, cell->label_on_label, cell->label),
                        label))
            add_references_of(&search, cell->content);
    }
    vector_free(thread->machine->memory, &search.found);
}
