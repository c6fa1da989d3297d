/* Lattices of the caller's own. */
#include "api/interpreter.h"
#include "lattice/laws.h"

/* A lattice that is registered again takes the place of the one before. */
static void add_to_catalog(liofs_interpreter *lio, const liofs_lattice *lattice)
{
    for (size_t i = 0; i < lio->catalog.count; i++) {
        if (strcmp(lio->catalog.items[i].name, lattice->name) == 0) {
            lio->catalog.items[i] = *lattice;
            return;
        }
    }
    (void)vector_push(&lio->memory, &lio->catalog, *lattice);
}

liofs_status liofs_register_lattice(liofs_interpreter *lio, const liofs_lattice *lattice)
{
    if (!require_argument(lio, lattice, "lattice"))
        return conclude_call(lio, LIOFS_REJECTED);
    bool whole = lattice->name && *lattice->name && lattice->public_label && lattice->parse &&
                 lattice->show && lattice->join && lattice->meet && lattice->flows;
    if (whole)
        add_to_catalog(lio, lattice);
    else
        report_error(&lio->diagnostics, (Span){0},
                     "a lattice needs a name, a public label, parse, show, join, meet and flows");
    return conclude_call(lio, ok_or_rejected(whole));
}

static bool parse_samples(Lattice *lattice, const char *const *samples, size_t count, Label *labels,
                          Buffer *error)
{
    for (size_t i = 0; i < count; i++) {
        if (!samples[i]) {
            buffer_format(error, "the argument `samples[%zu]` is NULL", i);
            return false;
        }
        labels[i] = lattice_parse(lattice, samples[i]);
        if (labels[i] == NO_LABEL) {
            buffer_format(error, "the sample `%s` is not a label: %s", samples[i],
                          buffer_text(&lattice->refusal));
            return false;
        }
    }
    labels[count] = lattice->public_label;
    return true;
}

liofs_status liofs_check_lattice(liofs_interpreter *lio, const char *spec,
                                 const char *const *samples, size_t count)
{
    if (!require_argument(lio, spec, "spec") ||
        (count && !require_argument(lio, (const void *)samples, "samples")))
        return conclude_call(lio, LIOFS_REJECTED);
    Buffer error = buffer_new(&lio->memory);
    Label *labels = memory_allocate_zeroed(&lio->memory, count + 1, sizeof *labels);
    Lattice *lattice = labels ? lattice_open(&lio->memory, &lio->catalog, spec, &error) : NULL;
    bool ok = lattice && parse_samples(lattice, samples, count, labels, &error) &&
              lattice_obeys_laws(lattice, labels, count + 1, &error);
    if (!ok)
        report_error(&lio->diagnostics, (Span){0}, "%s", buffer_text(&error));
    lattice_free(lattice);
    memory_free(&lio->memory, labels);
    buffer_free(&error);
    return conclude_call(lio, ok_or_rejected(ok));
}
