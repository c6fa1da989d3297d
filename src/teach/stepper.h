/* `liofs step`: a run that moves on command. */
#ifndef LIOFS_TEACH_STEPPER_H
#define LIOFS_TEACH_STEPPER_H

#include "teach/place.h"

typedef struct {
    enum { BREAK_ON_RULE, BREAK_ON_LINE, BREAK_ON_LABEL } kind;
    uint64_t which; /* a Rule, or a line */
} Breakpoint;

/* The steps after `shown`, up to `last`, were not shown. */
typedef struct {
    uint64_t shown, last;
} Gap;

typedef struct {
    Program *program;
    Place place;
    VECTOR(Breakpoint) breakpoints;
    VECTOR(Gap) gaps; /* in order */
    size_t hit;       /* the breakpoint that the latest search ended at */
    Buffer last_command;
    Sink *sink;
} Stepper;

/* A stepper must not be moved once it is started. */
void stepper_start(Stepper *stepper, Program *program, RunSettings settings, Sink *sink);
/* Safe on a zeroed or freed stepper. */
void stepper_free(Stepper *stepper);
/* False for `quit`. */
bool stepper_obey(Stepper *stepper, const char *line, Sink *sink);

/* goals.c */
extern const Goal NEXT_EFFECT;
Goal goal_of_breakpoints(Stepper *stepper);

/* inspect.c. The thread must be one that the observer sees. */
void inspect_term(Sink *sink, Run *run, Thread *thread);
void inspect_scopes(Sink *sink, Run *run, Thread *thread);
void inspect_label(Sink *sink, Run *run, Thread *thread);
void inspect_store(Sink *sink, Run *run);
void inspect_threads(Sink *sink, Run *run);

#endif
