/* Looks for the smallest edit of a program's text with which the monitor does not stop it.
 * Nothing is offered that was not loaded and run. docs/mending.md has the method. */
#ifndef LIOFS_TEACH_MEND_MEND_H
#define LIOFS_TEACH_MEND_MEND_H

#include "run/run.h"
#include "teach/mend/draft.h"

typedef enum {
    MEND_NOT_NEEDED,
    MEND_FOUND,
    MEND_LEAKS, /* an output depends on a secret */
    MEND_NOT_FOUND,
} MendVerdict;

typedef struct {
    const Program *program; /* with the inputs that it is to run on */
    Overrides overrides;
    RunSettings settings;
    bool brief;
    bool is_for_child; /* it is no mend if only the first thread is spared */
} MendRequest;

typedef struct {
    MendVerdict verdict;
    Arena arena;
    Draft draft;         /* the original, unless a mend was found */
    liofs_status status; /* how its run ends */
    bool gave_up;        /* for lack of work or memory */
    bool leaves_child;   /* the monitor still stops a thread other than the first */
    Stretch place;       /* of the stop in the original, or empty */
    Buffer reason;       /* why there is no mend, or none for that thread */
    Buffer witnesses[2]; /* of a leak: the inputs in which two runs differ */
} Mend;

/* search.c. If the program's memory fails, the mend is good only for freeing. */
Mend find_mend(MendRequest request);
void mend_free(Mend *mend);

/* advice.c: looks briefly, and adds what it finds to the diagnostic of a stop. */
void advise_on_stop(MendRequest request, Diagnostics *diagnostics);

/* patch.c. `bytes` are those of the file that `original` was decoded from. These two keep its
 * encoding and line ends, and return NULL, or why they cannot. */
const char *add_mended_file(Buffer *out, const Source *original, const Draft *draft,
                            const void *bytes, size_t size);
const char *add_patch(Buffer *out, const Source *original, const Draft *draft, const void *bytes,
                      size_t size);

#endif
