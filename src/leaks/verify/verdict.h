/* What `liofs verify` prints. */
#ifndef LIOFS_VERIFY_VERDICT_H
#define LIOFS_VERIFY_VERDICT_H

#include "leaks/verify/explore.h"

typedef struct {
    Finding finding;
    const char *limit; /* which was met */
    liofs_bound bound;
    bool sequential, concurrent; /* the kinds of program that it is about */
    unsigned cells, depth;       /* of the last game that was played */
    unsigned cells_done;         /* the bounds on cells below this have no leak */
} Verdict;

void write_verdict(Sink *sink, const Verdict *verdict, const Game *game, const Progress *progress);

#endif
