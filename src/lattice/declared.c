/* The lattice of a declared order. A label is the number of an element. */
#include "base/spelling.h"
#include "base/unicode.h"
#include "lattice/catalog.h"
#include "lattice/order.h"

enum { MOST_LABELS_LISTED = 12 };

static uint32_t element_of(liofs_label label)
{
    return *(const uint32_t *)label.bytes;
}

static void answer_element(liofs_answer *answer, uint32_t element)
{
    liofs_answer_bytes(answer, &element, sizeof element);
}

static void refuse_unknown(const Order *order, const char *text, Buffer *reason)
{
    Suggestion suggestion = suggestion_for(text);
    buffer_format(reason, "the lattice has no label `%.*s`; ",
                  (int)utf8_prefix(text, strlen(text), 60), text);
    for (uint32_t i = 0; i < order->size; i++)
        suggestion_consider(&suggestion, order_name(order, i));
    if (suggestion.best) {
        buffer_format(reason, "did you mean `%s`?", suggestion.best);
        return;
    }
    buffer_add(reason, "its labels are ");
    for (uint32_t i = 0; i < order->size && i < MOST_LABELS_LISTED; i++)
        buffer_format(reason, "%s%s", i ? ", " : "", order_name(order, i));
    buffer_add(reason, order->size > MOST_LABELS_LISTED ? ", …" : "");
}

static void parse(void *context, const char *text, liofs_answer *label)
{
    const Order *order = context;
    const char *start = skip_blanks(text), *end = start + name_length(start);
    uint32_t name = interner_find(&order->names, start, (size_t)(end - start));
    if (name == NOT_INTERNED || *skip_blanks(end))
        refuse_unknown(order, start, answer_refusal(label));
    else
        answer_element(label, order->rank_of_name[name]);
}

static void show(void *context, liofs_label label, liofs_answer *text)
{
    liofs_answer_text(text, order_name(context, element_of(label)));
}

static void join(void *context, liofs_label one, liofs_label other, liofs_answer *label)
{
    answer_element(label, order_join(context, element_of(one), element_of(other)));
}

static void meet(void *context, liofs_label one, liofs_label other, liofs_answer *label)
{
    answer_element(label, order_meet(context, element_of(one), element_of(other)));
}

/* The least b with label ⊑ b ⊔ privilege. Elements come after all that are below them. */
static void downgrade(void *context, liofs_label privilege, liofs_label label, liofs_answer *lowest)
{
    const Order *order = context;
    uint32_t power = element_of(privilege), element = element_of(label), least = UINT32_MAX;
    for (uint32_t candidate = 0; candidate < order->size; candidate++) {
        if ((least != UINT32_MAX && order_is_below(order, least, candidate)) ||
            !order_is_below(order, element, order_join(order, candidate, power)))
            continue;
        if (least != UINT32_MAX) {
            buffer_format(answer_refusal(lowest),
                          "a privilege for %s could bring %s down to %s or to %s, and no label "
                          "below both will do",
                          order_name(order, power), order_name(order, element),
                          order_name(order, least), order_name(order, candidate));
            return;
        }
        least = candidate;
    }
    answer_element(lowest, least);
}

static bool flows(void *context, liofs_label from, liofs_label to)
{
    return order_is_below(context, element_of(from), element_of(to));
}

static void free_order(void *context)
{
    Order *order = context;
    order_free(order);
    memory_free(order->memory, order);
}

/* Handles are given out by rank, so a walk over them goes from the bottom to the top. */
static bool list_labels(Lattice *lattice, const Order *order)
{
    for (uint32_t i = 0; i < order->size; i++)
        if (lattice_parse(lattice, order_name(order, i)) == NO_LABEL)
            return false;
    lattice->size = order->size;
    lattice->top = order->size - 1;
    return true;
}

Lattice *declared_lattice(Memory *memory, const char *spec, Buffer *error)
{
    Order *order = memory_allocate(memory, sizeof *order);
    if (!order)
        return NULL;
    Lattice *lattice = NULL;
    if (order_read(order, memory, spec, error)) {
        liofs_lattice definition = {.name = "a declared order",
                                    .public_label = order_name(order, 0),
                                    .bare_names = true,
                                    .context = order,
                                    .parse = parse,
                                    .show = show,
                                    .join = join,
                                    .meet = meet,
                                    .flows = flows,
                                    .downgrade = downgrade};
        lattice = lattice_new(memory, &definition, error);
    }
    if (lattice && list_labels(lattice, order)) {
        lattice->free_context = free_order;
        return lattice;
    }
    lattice_free(lattice);
    free_order(order);
    return NULL;
}
