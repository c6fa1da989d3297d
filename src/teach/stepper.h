/* `liofs step`: a run that moves on command. Going back is running again, less far. */
#ifndef LIOFS_INTERACT_STEPPER_H
#define LIOFS_INTERACT_STEPPER_H

#include "base/sink.h"
#include "run/run.h"

typedef struct {
    enum { BREAK_ON_RULE, BREAK_ON_LINE, BREAK_ON_LABEL } kind;
    uint64_t which; /* a Rule, or a line */
} Breakpoint;

typedef struct {
    Program *program;
    RunSettings settings;
    Run run;
    Diagnostics explanations; /* of stops, which are part of the story and not errors of the call */
    VECTOR(Breakpoint) breakpoints;
    Buffer last_command;
    Buffer held_output; /* it waits for the step that made it */
    Sink *sink;
    bool silent;     /* going over steps that have been seen */
    Thread *current; /* the one that stepped last */
} Stepper;

/* A stepper must not be moved once it is started. */
void stepper_start(Stepper *stepper, Program *program, RunSettings settings, Sink *sink);
/* Safe on a zeroed or freed stepper. */
void stepper_free(Stepper *stepper);
/* False for `quit`. */
bool stepper_obey(Stepper *stepper, const char *line, Sink *sink);

/* inspect.c. The thread must be one that the observer sees. */
void inspect_term(Sink *sink, Run *run, Thread *thread);
void inspect_scopes(Sink *sink, Run *run, Thread *thread);
void inspect_label(Sink *sink, Run *run, Thread *thread);
void inspect_store(Sink *sink, Run *run);
void inspect_threads(Sink *sink, Run *run);

#endif
