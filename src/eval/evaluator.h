/* One thread's steps: find the redex, apply its rule. */
#ifndef LIOFS_EVAL_EVALUATOR_H
#define LIOFS_EVAL_EVALUATOR_H

#include "eval/machine.h"

typedef enum {
    REDEX_NONE, /* not found yet */

    /* These concern no other thread, so they may be taken ahead of turn. */
    REDEX_APP,
    REDEX_IF,
    REDEX_BIND,
    REDEX_STRICT_APP,
    REDEX_CATCH_DONE,
    REDEX_UNFOLD,
    REDEX_RETURN,
    REDEX_MATCH,
    REDEX_LET,
    REDEX_ARITHMETIC,
    REDEX_BREATH, /* not a step: a pause in a walk over data that may be endless */
    REDEX_PURE_CALL,

    REDEX_ACTION,
    REDEX_TO_LABELED_EXIT,
    REDEX_CLEARANCE_EXIT,
    REDEX_WITH_REFS_DONE,
    REDEX_FORK,
    REDEX_WITH_REFS_ENTER, /* not a step */

    /* No rule applies to these. */
    REDEX_DONE,
    REDEX_UNDEFINED,
    REDEX_FAILED_WRITE,
    REDEX_TOO_LONG, /* of a text */
    REDEX_NO_MEMORY,
    REDEX_IMPOSSIBLE,
} Redex;

/* Otherwise the focus is the whole redex. */
static inline bool redex_includes_frame(Redex redex)
{
    return (redex >= REDEX_APP && redex <= REDEX_CATCH_DONE) ||
           (redex >= REDEX_TO_LABELED_EXIT && redex <= REDEX_WITH_REFS_DONE);
}

/* Passing a shared term on the way charges the thread's clock for it. */
Redex find_redex(Thread *thread);
Step reduce(Thread *thread, Redex redex);
/* Takes steps that concern no other thread, until the clock reaches `until` or a slice of work is
 * done. Returns the redex that it stopped at. */
Redex run_ahead(Thread *thread, uint64_t until);
/* For the only thread that takes steps. It also takes effects, up to the next fork, or until one
 * may wake another thread. */
void run_alone(Thread *thread, uint64_t until);

/* scheduler.c: starts the journal of a turn. */
void note_redex(Journal *journal, Thread *thread, Redex redex);

#endif
