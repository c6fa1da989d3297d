/* Makes a leaking program as small as it can, while `liofs ni` still finds a leak in it. */
#ifndef LIOFS_LEAKS_FUZZ_SHRINK_H
#define LIOFS_LEAKS_FUZZ_SHRINK_H

#include "run/run.h"

typedef struct {
    const Catalog *catalog;
    Variants variants;
    const char *observer; /* who sees the leak; it is named only if `liofs ni` would not try it */
    bool keeps_lattice;
} Shrinking;

/* Shrinks `source`, which is whole .lio text, and adds it to `out` under the command that confirms
 * it. False, and nothing is added, if that command finds no leak in it to begin with. */
bool shrink_to_file(Buffer *out, Buffer *source, Shrinking how);

#endif
