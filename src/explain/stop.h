/* What the explanations of violations share: those of the paper's rules, and those in lio/. */
#ifndef LIOFS_EXPLAIN_STOP_H
#define LIOFS_EXPLAIN_STOP_H

#include "explain/explain.h"

typedef struct {
    View *view;
    Thread *thread;
    Diagnostics *diagnostics;
    Check check;
    Span span;
    const Node *call;  /* of the definition that the thread stopped in */
    const Cell *cell;  /* the one whose label was at fault, if any */
    const char *name;  /* of that cell */
    const Node *raise; /* the first that took the current label too high, if any */
} Stop;

/* The first line of a violation: what was refused, and what the label at fault is. */
typedef struct {
    const char *refused, *limit;
} Wording;

static inline const char *text_of(const Stop *stop, Label label)
{
    return label_text(stop->thread->lattice, label);
}

/* explain.c */
/* For a premise that asks a label to flow to another. */
void explain_flow(Stop *stop, Wording wording);
void report_caret_of_rule(const Stop *stop);
void note_raise(const Stop *stop, const Node *raise);
void note_lattice_reasons(const Stop *stop);
void note_history_of_cell(const Stop *stop, const Cell *cell, const char *name);
const char *name_of_cell(View *view, Buffer *out, Address address);

/* edited.c */
/* What is said of auto-upgrade and of privileges holds only for those. */
bool has_standard_rules(const Stop *stop);
void explain_edited_premise(const Stop *stop);
void note_edits(const Stop *stop);

/* calls.c. These add nothing for a place that is not in the program. */
void add_span_place(Buffer *out, Span span);
void add_code_place(Buffer *out, const Code *code);
void add_place_and_text(Buffer *out, const Code *code);

/* lio/violations.c */
void explain_lio_violation(Stop *stop);

/* lio/privileges.c */
/* ", which `alice` lowers to M,", if the step uses a privilege that does. */
void add_lowering(Buffer *out, const Stop *stop, Label label);
void note_privileges(const Stop *stop);

/* lio/failures.c */
/* False if the thread's failure is a violation of its own, or an `undefined` of the paper's. */
bool explain_lio_failure(View *view, Thread *thread, Diagnostics *diagnostics);
void note_missed_handlers(const Thread *thread, Diagnostics *diagnostics);

/* lio/blocked.c: one diagnostic for the whole queue */
void explain_blocked(View *view, Diagnostics *diagnostics);

#endif
