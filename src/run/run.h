/* One run of a program, as an observer sees it: its outputs, its records and its result. */
#ifndef LIOFS_RUN_RUN_H
#define LIOFS_RUN_RUN_H

#include "eval/wrong/variants.h"
#include "liofs/liofs.h"
#include "run/outputs.h"
#include "view/record.h"

/* Adds help to the explanation of a violation. It is asked at a run's first one and at that of the
 * first thread, and never if there is an observer, since it may tell of secrets. */
typedef struct {
    void (*advise)(void *context, Diagnostics *diagnostics, bool of_child);
    void *context;
} Adviser;

/* What every command that runs a program can be told. */
typedef struct {
    Variants variants;
    Label observer;
    uint64_t max_steps;
    uint64_t max_work; /* for the run, and as much again to show its result; 0 for no limit */
    const volatile liofs_flag *interrupt; /* may be NULL; the run ends soon after it is set */
    bool reports_slow_run; /* with one warning, after some seconds without an output */
    Adviser adviser;       /* may be zeroed */
    uint64_t waived;       /* a bit set of premises that are not checked */
} RunSettings;

/* All of this is optional. A function that returns false abandons the run. */
typedef struct {
    bool (*record)(void *context, const Record *record); /* see run_set_detail */
    bool (*output)(void *context, const char *label, const char *value);
    bool (*explained)(void *context); /* a diagnostic was added */
    void (*compared)(void *context, const Code *site, const Term *left, const Term *right);
    void *context;
    Diagnostics *diagnostics; /* for the explanations of stops */
    bool effects_only;        /* starts at DETAIL_EFFECTS, with brief records */
    bool keeps_outputs;
    bool ignores_result;
    bool impatient; /* with no step limit, a result that is slow to show is `<unfinished>` */
} Listener;

typedef struct {
    Machine machine;
    View view;
    Recorder recorder;
    RunSettings settings;
    Listener listener;
    uint64_t silent_since; /* in work */
    Outputs outputs;
    Ending ending;        /* once the result has been shown, which can meet a limit too */
    Buffer value;         /* the result, or the message of the exception that ended the run */
    Label last_clearance; /* of the first thread, once it has left the queue */
    Type *action_type;    /* of `main`, or of the code that the run resumes with; may be NULL */
    bool has_advised;
} Run;

/* A run must not be moved once it is started. If memory runs out here, the run has ended. */
void run_start(Run *run, Program *program, RunSettings settings, Listener listener);
/* Safe on a zeroed or freed run. */
void run_free(Run *run);
/* For a program with no `main`: starts, or goes on after an end, with `code` as the term. */
void run_resume(Run *run, const Code *code, uint64_t max_steps);
/* False once there was no step to take; the run is then concluded. */
bool run_step(Run *run);
/* False if it was paused first. */
bool run_to_end(Run *run);
/* For a listener: makes run_to_end return after this turn. */
void run_pause(Run *run);
/* Which records a listener that has a `record` gets from here on. At DETAIL_STEPS no pure work is
 * shared; the other levels are about as quick as a plain run. Terms read back alike at all three.
 */
void run_set_detail(Run *run, Detail detail);
/* False if some thread has taken pure steps ahead of its turn, which could then not be shown. That
 * happens below DETAIL_STEPS, except to a lone thread that is paused at a record. */
bool run_is_exact(const Run *run);

/* seek.c: goes on to just after the observer's step `number`, or to the end of the run, and leaves
 * it exact. It is for an exact run of `main` with a `record`, and keeps the level of detail. */
void run_to_step(Run *run, uint64_t number);

/* If memory has failed: ends the run as a limit, and frees enough for that to be reported. */
bool run_recover_memory(Run *run);

liofs_status status_of_ending(Ending ending);
const char *status_name(liofs_status status);
/* What the observer may not know is NULL. */
liofs_result run_result(Run *run);

#endif
