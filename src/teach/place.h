/* A place in a run, and moving it. Going back is running again, less far.
 *
 * Pure work is shared on the way, so threads may get ahead of the place. The run is then made
 * again, but only when someone looks at it. */
#ifndef LIOFS_TEACH_PLACE_H
#define LIOFS_TEACH_PLACE_H

#include "base/sink.h"
#include "run/run.h"

/* The step to stop at. */
typedef struct {
    bool needs_pure_steps;      /* so that nothing visible can be shared */
    bool passes_recorded_calls; /* of the prelude, which were shown as a whole */
    bool shows_waits;           /* of the threads that begin to on the way */
    /* A quick look at the journal, which spares most records. NULL lets every step through. */
    bool (*may_be)(void *context, const Thread *thread);
    bool (*is)(void *context, const Record *record); /* NULL takes the first */
    void *context;
} Goal;

typedef struct {
    /* Set these first. */
    Program *program;
    RunSettings settings;
    Sink *sink; /* gets the outputs, thread ends and stops that are passed for the first time */

    uint64_t step; /* how many the observer has seen */
    bool is_over;  /* it is past the last of them */
    uint32_t line; /* of that step, or 0 */

    /* These two are at the place only after `place_settle`. */
    Run run;
    Thread *current; /* the one that stepped last */
    bool is_settled;
    bool is_lost; /* the run is not even ahead of the place, but short of it */

    Diagnostics explanations; /* of stops, which are part of the story and not errors of the call */
    Buffer held_output;       /* it waits for the step that made it */

    /* Of the move that is under way. */
    const Goal *goal;
    const Record *found;
    uint64_t work_deadline, records_left;
    bool silent; /* going over steps that have been seen */
} Place;

/* A place must not be moved once it is started. */
void place_start(Place *place);
void place_free(Place *place);

/* These give the record of the step that they came to. NULL is the start or the end of the run, or
 * else they were interrupted or ran out of patience. A NULL goal is the next step. */
const Record *place_find(Place *place, const Goal *goal);
const Record *place_go_to(Place *place, uint64_t step);
/* Prints the output of that step. */
void place_release_output(Place *place);

/* False if it was interrupted. */
bool place_settle(Place *place);

static inline bool place_is_interrupted(const Place *place)
{
    return place->settings.interrupt && *place->settings.interrupt;
}

#endif
