/* Sets of principals, ordered by inclusion. */
#include "base/unicode.h"
#include "lattice/catalog.h"
#include "lattice/principals.h"

static Principals set_of(liofs_label label)
{
    return (Principals){label.bytes, (const char *)label.bytes + label.size};
}

/* label: (principal (',' principal)*)? */
static bool read_names(const char *at, Buffer *names, liofs_answer *label)
{
    for (at = skip_blanks(at); *at; at = skip_blanks(at)) {
        if (names->length && *at != ',')
            return refuse_expecting("`,`", at, label);
        at = skip_blanks(names->length ? at + 1 : at);
        if (!principal_read(&at, names, label))
            return false;
    }
    return true;
}

static void parse(void *memory, const char *text, liofs_answer *label)
{
    Buffer names = buffer_new(memory);
    if (read_names(text, &names, label))
        principals_sort(principals_in(&names), &label->content);
    buffer_free(&names);
}

static void show(void *memory, liofs_label label, liofs_answer *text)
{
    (void)memory;
    principals_show(set_of(label), ", ", false, &text->content);
}

static void join(void *memory, liofs_label one, liofs_label other, liofs_answer *label)
{
    (void)memory;
    principals_merge(set_of(one), set_of(other), KEEP_ALL, &label->content);
}

static void meet(void *memory, liofs_label one, liofs_label other, liofs_answer *label)
{
    (void)memory;
    principals_merge(set_of(one), set_of(other), KEEP_COMMON, &label->content);
}

static void downgrade(void *memory, liofs_label privilege, liofs_label label, liofs_answer *lowest)
{
    (void)memory;
    principals_merge(set_of(label), set_of(privilege), KEEP_ONLY_FIRST, &lowest->content);
}

static bool flows(void *memory, liofs_label from, liofs_label to)
{
    (void)memory;
    return principals_within(set_of(from), set_of(to));
}

static void explain(void *memory, liofs_label from, liofs_label to, liofs_answer *text)
{
    Buffer missing = buffer_new(memory);
    principals_merge(set_of(from), set_of(to), KEEP_ONLY_FIRST, &missing);
    liofs_answer_text(text, "the destination's label lacks ");
    principals_show(principals_in(&missing), ", ", false, &text->content);
    buffer_free(&missing);
}

Lattice *powerset_lattice(Memory *memory, Buffer *error)
{
    static const char *const SAMPLES[] = {"Alice", "Bob", "Carol", NULL};
    liofs_lattice definition = {
        .name = "powerset",
        .description = "Sets of principals, such as @[Alice, Bob]. A label flows to each of its "
                       "supersets.\nThe join is the union, and the meet is the intersection.",
        .public_label = "",
        .samples = SAMPLES,
        .context = memory,
        .parse = parse,
        .show = show,
        .join = join,
        .meet = meet,
        .flows = flows,
        .explain = explain,
        .downgrade = downgrade,
    };
    return lattice_new(memory, &definition, error);
}
