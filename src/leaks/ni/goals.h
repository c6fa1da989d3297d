/* The comparisons that a program's runs have made, and how near each came to going the other way.
 * One that has gone only one way may guard code that no run has reached. */
#ifndef LIOFS_LEAKS_NI_GOALS_H
#define LIOFS_LEAKS_NI_GOALS_H

#include "base/interner.h"
#include "leaks/ni/values.h"
#include "leaks/sight.h"

/* Longer strings are not steered. */
enum { LONGEST_OPERAND = 127 };

/* How far apart the operands of a comparison were. */
typedef struct {
    int order;     /* -1, 0 or 1, as the left one is less, equal or greater */
    uint64_t size; /* the difference of Ints; of Strings, the bytes that differ */
} Gap;

typedef struct {
    Gap gap;
    char operands[2][LONGEST_OPERAND + 1]; /* if they are Strings, and both fit */
} Approach;

/* A run to steer from. */
typedef struct {
    Approach approach;
    Setting secrets; /* NULL until there is one */
    size_t leaves;
} Start;

typedef struct {
    bool went[2]; /* to False, to True */
    bool of_strings;
    bool promising; /* its operands have changed with the secrets, or steering uncovered it */
    bool attempted;
    uint64_t last_run; /* that made it */
    Approach latest;   /* the nearest in that run */
    /* In a long list, the element that came nearest hides how near the others come. */
    Start nearest, smallest;
} Goal;

typedef struct {
    Interner sites; /* the addresses of code, each with its Goal attached */
    const Code *last_site;
    Goal *last_goal;
    Arena arena;
    uint64_t run;       /* from 1 */
    size_t parts_saved; /* of secrets, in the arena */
    bool watching, steering;
} Goals;

Goals goals_new(Memory *memory);
void goals_free(Goals *goals);
/* For the run that is about to start. */
Watcher goals_watch_run(Goals *goals);
void goals_conclude_run(Goals *goals, const Secrets *secrets);
/* One that has gone only one way, and is from here on `attempted`; or NULL. */
Goal *goals_next(Goals *goals);

static inline bool goal_is_met(const Goal *goal)
{
    return goal->went[false] && goal->went[true];
}

#endif
