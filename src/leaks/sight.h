/* All that an observer learns from one run, as text, and what it means for two of them to differ.
 * Cells and threads are numbered as the observer sees them, which compares up to renaming. */
#ifndef LIOFS_LEAKS_SIGHT_H
#define LIOFS_LEAKS_SIGHT_H

#include "run/run.h"

/* How the first thread was stopped, by a failure or by waiting for ever. */
typedef struct {
    Ending ending; /* END_NOT_YET if it was not */
    Rule rule;     /* of a violation */
    Span place;
} Stop;

typedef struct {
    /* Each is whole lines. */
    Buffer outputs;
    Buffer result; /* empty unless the first thread's end counts */
    Buffer state;  /* the store and the other threads; empty unless `complete` */
    bool complete; /* the observer would see no more, however long it waited */
    uint64_t output_count;
    size_t unfinished; /* values that took too long to show: they are unknown */

    /* These are for whoever searches. The observer does not learn them. */
    liofs_status status;
    bool out_of_work;
    Stop stop;
    uint64_t steps, work;
    Coverage coverage;
} Sight;

/* Is told of each comparison of Base values, unless it is zeroed. */
typedef struct {
    void (*compared)(void *context, const Code *site, const Term *left, const Term *right);
    void *context;
} Watcher;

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
void sight_copy(Sight *copy, const Sight *original);
/* Runs the program with its inputs as they are. */
void sight_take(Sight *sight, Program *program, RunSettings settings, Watcher watcher);
Difference sights_compare(const Sight *one, const Sight *other, bool concurrent);
/* How many lines of two such texts agree before one does not; SIZE_MAX if all do. */
size_t first_differing_line(const Buffer *one, const Buffer *other);

/* Gives each run `work`, unless the user has limited its steps. */
static inline RunSettings with_default_work(RunSettings settings, uint64_t work)
{
    settings.max_work = settings.max_steps == LIOFS_NO_LIMIT ? work : 0;
    return settings;
}

static inline bool is_interrupted(const RunSettings *settings)
{
    return settings->interrupt && *settings->interrupt;
}

#endif
