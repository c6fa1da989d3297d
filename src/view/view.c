#include "view/view.h"

void view_free(View *view)
{
    if (!view->machine)
        return;
    vector_free(view->machine->memory, &view->addresses);
    vector_free(view->machine->memory, &view->threads);
    vector_free(view->machine->memory, &view->waits);
}

bool view_sees_cell(const View *view, Address address)
{
    return view_sees(view, view->machine->store.items[address].label_on_label);
}

bool view_sees_thread(const View *view, uint32_t number)
{
    return number == 0 || view_sees(view, view->machine->outcomes.items[number].parents_label);
}

static uint32_t rank(View *view, Ranks *ranks, uint32_t number,
                     bool (*is_visible)(const View *, uint32_t))
{
    if (!view_erases(view))
        return number;
    while (ranks->count <= number) {
        uint32_t next =
            ranks->count ? vector_last(ranks) + is_visible(view, (uint32_t)ranks->count - 1) : 0;
        if (!vector_push(view->machine->memory, ranks, next))
            return 0;
    }
    return ranks->items[number];
}

uint32_t view_thread_number(View *view, uint32_t number)
{
    return rank(view, &view->threads, number, view_sees_thread);
}

static void add_reference(View *view, Buffer *out, Address address, const Symbol *name)
{
    /* Only broken rules let a visible term hold a hidden reference. */
    if (!view_sees_cell(view, address)) {
        buffer_add(out, ERASED);
        return;
    }
    buffer_add(out, !name && view->machine->store.items[address].is_mvar ? "m" : "");
    buffer_add(out, name                                                 ? name->text
                    : view->machine->store.items[address].flow_sensitive ? "fs"
                                                                         : "fi");
    buffer_add_char(out, '#');
    buffer_add_unsigned(out, rank(view, &view->addresses, address, view_sees_cell));
}

void view_add_reference(View *view, Buffer *out, Address address)
{
    add_reference(view, out, address, NULL);
}

void view_add_named_reference(View *view, Buffer *out, Address address)
{
    add_reference(view, out, address, origin_at(view->machine, address).name);
}

void view_add_bag(View *view, Buffer *out, const Term *bag, void (*add)(View *, Buffer *, Address))
{
    VECTOR(Address) last_first = {0};
    for (; bag->first; bag = bag->second)
        (void)vector_push(out->memory, &last_first, bag->first->address);
    buffer_add(out, "{");
    while (last_first.count) {
        add(view, out, vector_pop(&last_first));
        buffer_add(out, last_first.count ? ", " : "");
    }
    buffer_add(out, "}");
    vector_free(out->memory, &last_first);
}
