/* Why a thread stopped, as a diagnostic: what a student sees most. */
#ifndef LIOFS_TRACE_EXPLAIN_H
#define LIOFS_TRACE_EXPLAIN_H

#include "view/view.h"

/* For a thread that ended in a violation or as undefined, while its term is still there. */
void explain_stop(View *view, Thread *thread, Diagnostics *diagnostics);
/* `showing` says that the run itself finished, and the limit was met in showing its result. */
void explain_limit(View *view, Ending limit, bool showing, Diagnostics *diagnostics);
void explain_memory(const Memory *memory, MemoryFailure failure, Diagnostics *diagnostics);

/* One rise of a current label, as a clause: "became H at 8:8, in `unlabel secret`". */
void describe_raise(Buffer *out, Lattice *lattice, const Node *raise);

#endif
