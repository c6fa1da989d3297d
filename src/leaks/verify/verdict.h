/* What `liofs verify` prints. */
#ifndef LIOFS_LEAKS_VERIFY_VERDICT_H
#define LIOFS_LEAKS_VERIFY_VERDICT_H

#include "leaks/verify/explore.h"

typedef struct {
    Finding finding;
    const char *limit; /* which was met */
    liofs_bound bound;
    Extensions with;
    unsigned cells, depth; /* of the last game that was played */
    unsigned cells_done;   /* the bounds on cells below this have no leak */
} Verdict;

/* lFork makes a program concurrent, so sync brings a few threads along unasked: with no other
 * extension, and no block inside another. */
static inline bool has_side_threads(const Verdict *verdict)
{
    return !verdict->bound.concurrent && verdict->with & LIOFS_WITH_SYNC;
}

static inline bool has_threads(const Verdict *verdict)
{
    return verdict->bound.concurrent || has_side_threads(verdict);
}

void write_verdict(Sink *sink, const Verdict *verdict, const Game *game, const Progress *progress);

#endif
