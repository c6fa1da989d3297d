/* All that an observer learns from one run, as text, and what it means for two of them to differ.
 * Cells and threads are numbered as the observer sees them, which compares up to renaming. */
#ifndef LIOFS_NI_SIGHT_H
#define LIOFS_NI_SIGHT_H

#include "run/run.h"

typedef struct {
    /* Each is whole lines. */
    Buffer outputs;
    Buffer result; /* empty unless the first thread's end counts */
    Buffer state;  /* the store and the other threads; empty unless `complete` */
    bool complete; /* the observer would see no more, however long it waited */
    liofs_status status;
    Coverage coverage;
} Sight;

typedef enum {
    SIGHTS_AGREE,
    SIGHTS_DIFFER_IN_TERMINATION, /* which is no leak */
    SIGHTS_DIFFER_IN_OUTPUT,
    SIGHTS_DIFFER_IN_RESULT,
    SIGHTS_DIFFER_IN_STATE,
} Difference;

static inline bool is_leak(Difference difference)
{
    return difference >= SIGHTS_DIFFER_IN_OUTPUT;
}

Sight sight_new(Memory *memory);
void sight_free(Sight *sight);
/* Runs the program with its inputs as they are. */
void sight_take(Sight *sight, Program *program, RunSettings settings);
Difference sights_compare(const Sight *one, const Sight *other, bool concurrent);

#endif
