/* What the public functions share. */
#ifndef LIOFS_API_INTERPRETER_H
#define LIOFS_API_INTERPRETER_H

#include "base/sink.h"
#include "liofs/course.h"
#include "run/run.h"
#include "teach/repl.h"
#include "teach/stepper.h"

struct liofs_interpreter {
    Memory memory;
    Arena arena; /* the strings of the options */
    Arena held;  /* copies of the arguments of the call in progress */
    liofs_options options;
    Diagnostics diagnostics;
    Catalog catalog;
    Program program;
    RunSettings settings;
    Edits *edits; /* in `arena`, once there is one, or a variant */

    Run run; /* of liofs_step and liofs_run */
    void (*observe)(void *context, const liofs_step_info *info);
    void *observe_context;
    bool observes_effects;

    liofs_limit limit_met; /* by the last call that was concluded */
    liofs_limit run_limit; /* by a run in the call in progress */

    Stepper stepper;
    Repl repl;
};

/* Every public function that can fail ends here. It passes on new diagnostics, and turns a failure
 * of memory into LIOFS_LIMIT. */
liofs_status conclude_call(liofs_interpreter *lio, liofs_status status);
/* The status of a run, for a call that is about to conclude with it. */
liofs_status status_of_run(liofs_interpreter *lio, Run *run);
void deliver_diagnostics(liofs_interpreter *lio);
/* The same, as a run's `explained`. */
bool deliver_as_listener(void *lio);

/* arguments.c. These report what is wrong. They are false for a NULL `lio`, which conclude_call
 * accepts too. */
bool require_argument(liofs_interpreter *lio, const void *argument, const char *name);
bool require_writer(liofs_interpreter *lio, liofs_writer out);
/* An argument may be text that the library returned, and that the call is about to free. These
 * point it at a copy, which lasts until conclude_call. They refuse NULL, except for no bytes. */
bool hold_text(liofs_interpreter *lio, const char **text, const char *name);
bool hold_bytes(liofs_interpreter *lio, const void **bytes, size_t size);
bool hold_file(liofs_interpreter *lio, liofs_file *file);

/* These report what is wrong. */
bool require_program(liofs_interpreter *lio);
bool choose_variant(liofs_interpreter *lio);
Overrides overrides_of(const liofs_interpreter *lio);

/* The parts of liofs_load. load_source takes a source of the program that was just started. */
void unload(liofs_interpreter *lio);
bool is_imperative(const liofs_interpreter *lio, const char *name);
bool load_source(liofs_interpreter *lio, Source *source);

/* mend.c: for a run whose stops a person will read. */
RunSettings settings_with_advice(liofs_interpreter *lio);

Sink open_sink(liofs_interpreter *lio, liofs_writer writer);
/* Flushes and frees the sink, and concludes the call. */
liofs_status close_sink(liofs_interpreter *lio, Sink *sink, liofs_status status);

static inline liofs_status ok_or_rejected(bool ok)
{
    return ok ? LIOFS_OK : LIOFS_REJECTED;
}

#endif
