#include "lattice/diagram.h"

#include "base/bounds.h"

/* Finding the labels of a lattice that does not list them takes cubic time. */
enum { MOST_GENERATED_LABELS = 512 };
enum { MOST_PRIVILEGES_LISTED = 8 };

void diagram_connect(Lattice *lattice, Diagram *diagram)
{
    labels_sort(lattice, &diagram->labels);
    const Label *labels = diagram->labels.items;
    for (size_t lower = 0; lower < diagram->labels.count; lower++) {
        size_t first = diagram->covers.count;
        for (size_t upper = lower + 1; upper < diagram->labels.count; upper++) {
            bool direct = label_flows(lattice, labels[lower], labels[upper]);
            for (size_t i = first; direct && i < diagram->covers.count; i++)
                direct =
                    !label_flows(lattice, labels[diagram->covers.items[i].upper], labels[upper]);
            if (direct)
                (void)vector_push(lattice->memory, &diagram->covers, ((Cover){lower, upper}));
        }
    }
}

void diagram_free(Lattice *lattice, Diagram *diagram)
{
    vector_free(lattice->memory, &diagram->labels);
    vector_free(lattice->memory, &diagram->covers);
}

static bool diagram_of_whole(Lattice *lattice, Diagram *diagram)
{
    bool whole = (lattice->size || lattice->definition.finite) &&
                 labels_sample(lattice, &diagram->labels,
                               lattice->size ? MAX_DECLARED_LABELS : MOST_GENERATED_LABELS);
    if (whole)
        diagram_connect(lattice, diagram);
    return whole;
}

/* A line for each privilege, with the labels that it lowers. */
static void write_privileges(Sink *sink, Lattice *lattice, const Diagram *diagram)
{
    const Label *labels = diagram->labels.items;
    size_t count = diagram->labels.count <= MOST_PRIVILEGES_LISTED ? diagram->labels.count : 0;
    if (!lattice->definition.downgrade) {
        sink_print(sink, "privileges: none\n");
        return;
    }
    sink_print(sink, "privileges: %s\n",
               count ? "for each label, how far it lowers others"
                     : "offered; `downgradeP` tells how far one lowers a label");
    for (size_t i = 0; i < count; i++) {
        sink_print(sink, "  %s:", label_text(lattice, labels[i]));
        bool allowed = lattice_allows_privilege(lattice, labels[i]), any = false;
        for (size_t j = 0; allowed && j < count; j++) {
            Label lowest = label_downgrade(lattice, labels[i], labels[j]);
            allowed = !lattice->failed;
            if (lowest == labels[j])
                continue;
            sink_print(sink, "%s %s", any ? "," : "", label_text(lattice, labels[j]));
            sink_print(sink, " to %s", label_text(lattice, lowest));
            any = true;
        }
        lattice->failed = false;
        if (!allowed)
            sink_print(sink, " refused: %s", buffer_text(&lattice->refusal));
        sink_print(sink, "%s\n", allowed && !any ? " none" : "");
    }
}

void write_lattice_text(Sink *sink, Lattice *lattice)
{
    Diagram diagram = {0};
    bool whole = diagram_of_whole(lattice, &diagram);
    sink_print(sink, "lattice: %s\n", lattice->definition.name);
    if (lattice->definition.description)
        sink_print(sink, "%s\n", lattice->definition.description);
    sink_print(sink, "public: %s\n", label_text(lattice, lattice->public_label));
    sink_print(sink, "top: %s\n",
               lattice->top == NO_LABEL ? "none" : label_text(lattice, lattice->top));
    if (whole)
        sink_print(sink, "labels: %zu, each with those directly above it\n", diagram.labels.count);
    for (size_t lower = 0, i = 0; whole && lower < diagram.labels.count && sink_drain(sink);
         lower++) {
        sink_print(sink, "  %s", label_text(lattice, diagram.labels.items[lower]));
        for (size_t first = i; i < diagram.covers.count && diagram.covers.items[i].lower == lower;
             i++)
            sink_print(sink, "%s%s", i == first ? " < " : ", ",
                       label_text(lattice, diagram.labels.items[diagram.covers.items[i].upper]));
        sink_print(sink, "\n");
    }
    if (!whole)
        diagram.labels.count = 0;
    write_privileges(sink, lattice, &diagram);
    diagram_free(lattice, &diagram);
}

static void add_dot_string(Sink *sink, const char *text)
{
    Buffer safe = buffer_new(sink->pending.memory);
    terminal_add_inline(&safe, sink->style, text);
    buffer_add_char(&sink->pending, '"');
    for (const char *at = buffer_text(&safe); *at; at++) {
        buffer_add(&sink->pending, *at == '"' || *at == '\\' ? "\\" : "");
        buffer_add_char(&sink->pending, *at);
        buffer_add(&sink->pending, *at == '&' ? "amp;" : "");
    }
    buffer_add_char(&sink->pending, '"');
    buffer_free(&safe);
}

bool write_lattice_dot(Sink *sink, Lattice *lattice)
{
    Diagram diagram = {0};
    bool whole = diagram_of_whole(lattice, &diagram);
    buffer_add(&sink->pending,
               whole ? "digraph lattice {\n  rankdir=BT;\n  node [shape=box, style=rounded];\n"
                     : "");
    for (size_t i = 0; whole && i < diagram.labels.count; i++) {
        buffer_add(&sink->pending, "  ");
        add_dot_string(sink, label_text(lattice, diagram.labels.items[i]));
        buffer_add(&sink->pending, diagram.labels.items[i] == lattice->public_label
                                       ? " [peripheries=2];\n"
                                       : ";\n");
    }
    for (size_t i = 0; i < diagram.covers.count && sink_drain(sink); i++) {
        buffer_add(&sink->pending, "  ");
        add_dot_string(sink,
                       label_text(lattice, diagram.labels.items[diagram.covers.items[i].lower]));
        buffer_add(&sink->pending, " -> ");
        add_dot_string(sink,
                       label_text(lattice, diagram.labels.items[diagram.covers.items[i].upper]));
        buffer_add(&sink->pending, ";\n");
    }
    buffer_add(&sink->pending, whole ? "}\n" : "");
    diagram_free(lattice, &diagram);
    return whole;
}
