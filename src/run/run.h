/* One run of a program, as an observer sees it: its outputs, its records and its result. */
#ifndef LIOFS_TRACE_RUN_H
#define LIOFS_TRACE_RUN_H

#include "eval/wrong/variants.h"
#include "liofs/liofs.h"
#include "run/outputs.h"
#include "view/record.h"

/* What every command that runs a program can be told. */
typedef struct {
    Variant variant;
    Label observer;
    uint64_t max_steps;
} RunSettings;

/* All of this is optional. A function that returns false abandons the run. */
typedef struct {
    bool (*record)(void *context, const Record *record); /* every step is then taken */
    bool (*output)(void *context, const char *label, const char *value);
    bool (*explained)(void *context); /* a diagnostic was added */
    void *context;
    Diagnostics *diagnostics; /* for the explanations of stops */
    bool effects_only;
    bool keeps_outputs;
    bool ignores_result;
    bool impatient; /* with no step limit, a result that is slow to show is `<unfinished>` */
} Listener;

typedef struct {
    Machine machine;
    View view;
    Recorder recorder;
    Listener listener;
    Outputs outputs;
    Ending ending; /* once the result has been shown, which can meet a limit too */
    Buffer value;
} Run;

/* A run must not be moved once it is started. If memory runs out here, the run has ended. */
void run_start(Run *run, Program *program, RunSettings settings, Listener listener);
/* Safe on a zeroed or freed run. */
void run_free(Run *run);
/* For a program with no `main`: starts, or goes on after an end, with `code` as the term. */
void run_resume(Run *run, const Code *code, uint64_t max_steps);
/* False once there was no step to take; the run is then concluded. */
bool run_step(Run *run);
void run_to_end(Run *run);
/* If memory has failed: ends the run as a limit, and frees enough for that to be reported. */
bool run_recover_memory(Run *run);

liofs_status status_of_ending(Ending ending);
const char *status_name(liofs_status status);
/* What the observer may not know is NULL. */
liofs_result run_result(Run *run);

#endif
