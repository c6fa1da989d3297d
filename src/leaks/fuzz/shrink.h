/* Makes a leaking program as small as it can, while `liofs ni` still finds a leak in it. */
#ifndef LIOFS_NI_SHRINK_H
#define LIOFS_NI_SHRINK_H

#include "run/run.h"

/* Replaces `source`, which is whole .lio text. False, and no change, if the search finds no leak in
 * it to begin with. */
bool shrink_leak(Buffer *source, const Catalog *catalog, Variants variants, const char *observer);

#endif
