/* Why a thread stopped, as a diagnostic: what a student sees most. */
#ifndef LIOFS_EXPLAIN_EXPLAIN_H
#define LIOFS_EXPLAIN_EXPLAIN_H

#include "view/view.h"

/* For a thread that has failed or is blocked, while its term is still there. */
void explain_stop(View *view, Thread *thread, Diagnostics *diagnostics);
/* `showing` says that the run itself finished, and the limit was met in showing its result. */
void explain_limit(View *view, Ending limit, bool showing, Diagnostics *diagnostics);
/* One line, for a run that has been silent for long. */
void explain_slow_run(View *view, Diagnostics *diagnostics);
void explain_memory(const Memory *memory, MemoryFailure failure, bool in_run,
                    Diagnostics *diagnostics);

/* explain_undefined.c */
void explain_undefined(View *view, const Thread *thread, Diagnostics *diagnostics);

/* calls.c */
/* `code`, or if that is the prelude's, the call in the program that led there. `*call` is the call
 * of the definition that `code` is in, and becomes that of the one that the place is in. */
Span place_in_program(const Code *code, const Node **call);
/* Where in the program a thread is, or nowhere. */
Span place_of_thread(const Thread *thread);
void note_calls(Diagnostics *diagnostics, const Node *call);

bool was_auto_upgraded(const Cell *cell);
bool bag_holds(const Term *bag, Address address);
/* One rise of a current label, as a clause: "became H at 8:8, in `unlabel secret`". */
void describe_raise(Buffer *out, Lattice *lattice, const Node *raise);
/* lio/violations.c: the same for a thread's clearance, which may be NULL but must be bounded. */
void describe_clearance_origin(Buffer *out, const Program *program, const Node *clearance);

#endif
