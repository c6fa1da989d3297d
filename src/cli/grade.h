/* What the parts of `liofs grade` share. */
#ifndef LIOFS_CLI_GRADE_H
#define LIOFS_CLI_GRADE_H

#include "cli/call.h"

#include <liofs/course.h>

/* The name of every submission, so that its own has no effect. */
#define SUBMISSION "<submission>"

/* A program, after one run, check or search. */
typedef struct {
    liofs_interpreter *lio; /* which holds its outputs and result; NULL if memory ran out */
    bool loaded;
    liofs_status status;
    liofs_limit limit;
} Outcome;

/* One of the task's `-- liofs:` lines. */
typedef struct {
    Text written, words; /* `call` points into the words */
    Call call;
    Outcome expected;
} Trial;

typedef struct {
    const Call *call;
    Text bytes;
    liofs_file file;
    Trial *trials;
    size_t count;
} Task;

typedef struct {
    const char *path;
    Text *reasons; /* for each trial, how it differs; empty if it passes */
    size_t passed;
} Marks;

/* grade_task.c. It complains if the task is broken, and must be freed either way. */
bool open_task(const Call *call, Task *task);
void free_task(Task *task);

/* grade_run.c. `program` may be the task itself. The caller frees the interpreter. */
Outcome try_program(const Task *task, const Call *run, liofs_file program);
/* Adds nothing if the two agree. */
void describe_difference(const Trial *trial, Outcome actual, Text *reason);

/* grade_report.c. These are false if the output could not be written. */
bool write_report_start(const Task *task);
bool write_marks(const Task *task, const Marks *marks, bool is_first);
bool write_report_end(const Task *task, size_t passed, size_t count);

#endif
