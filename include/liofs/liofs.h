/* liofs: an interpreter for the LIO-FS calculus of dynamic information-flow control.
 *
 *     liofs_interpreter *lio = liofs_new(NULL);
 *     if (liofs_load(lio, "example.lio", text, size) == LIOFS_OK && liofs_run(lio) == LIOFS_DONE)
 *         puts(liofs_get_result(lio).value);
 *     liofs_free(lio);
 *
 * Interpreters share nothing, so each thread of a process may have its own. The library never
 * prints or exits. All text is UTF-8. Text that an interpreter returns is its own, and lasts until
 * the next call that loads, sets, steps, runs or restarts; it may be an argument of that call.
 *
 * NULL for an argument that is needed, the interpreter included, is LIOFS_REJECTED. A function that
 * has no status then does nothing, and returns zeros. */
#ifndef LIOFS_LIOFS_H
#define LIOFS_LIOFS_H

#include <liofs/lattice.h>

#include <stdint.h>
#ifndef __wasi__
#include <signal.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif

#define LIOFS_VERSION "0.2.0"
#define LIOFS_NO_LIMIT UINT64_MAX

typedef struct liofs_interpreter liofs_interpreter;

typedef enum liofs_status {
    LIOFS_OK, /* the call worked; of a run, that it can go on */
    LIOFS_DONE,
    LIOFS_VIOLATION,
    LIOFS_UNDEFINED,
    LIOFS_LIMIT,    /* of steps, work, memory, a string or a label; or an interrupt */
    LIOFS_REJECTED, /* a bad program, option or call; the diagnostics say which */
    LIOFS_LEAK,
    LIOFS_WRITE_FAILED,
    LIOFS_IMPOSSIBLE, /* a fault in liofs or in a changed rule: no rule applies to a typed term */
    LIOFS_THROWN,     /* an exception that nothing caught */
    LIOFS_BLOCKED     /* it waits, and so does every other thread */
} liofs_status;

/* Where text goes. `write` should deliver it at once, and return false if it cannot. */
typedef struct liofs_writer {
    bool (*write)(void *context, const char *text, size_t length);
    void *context;
} liofs_writer;

#ifdef __wasi__
typedef int liofs_flag; /* WebAssembly has no signals */
#else
typedef sig_atomic_t liofs_flag;
#endif

typedef enum liofs_switch { LIOFS_AS_DECLARED, LIOFS_ON, LIOFS_OFF } liofs_switch;
typedef enum liofs_language { LIOFS_BY_FILE_NAME, LIOFS_LIO, LIOFS_IMP } liofs_language;

/* Start from liofs_default_options(), so that fields added later have their defaults. */
typedef struct liofs_options {
    const char *lattice;  /* overrides the LATTICE pragma; may be NULL, like the next two */
    const char *variant;  /* names that `liofs rules` lists, with commas between */
    const char *observer; /* a label: all that it may not see is erased */
    liofs_switch auto_upgrade;
    liofs_language language;
    uint64_t max_steps;
    uint64_t max_memory_mib;
    bool ascii, color;   /* the style of text for people */
    liofs_writer errors; /* if it has a function, gets each diagnostic as it arises */
    /* Steps really taken, so it bounds time; max_steps counts shared work again at each use.
     * 0, like LIOFS_NO_LIMIT, sets no limit. */
    uint64_t max_work;
    /* May be NULL. Soon after a signal handler sets it, a run ends as LIOFS_LIMIT. */
    const volatile liofs_flag *interrupt;
    bool reports_slow_runs;        /* with one warning, after some seconds without an output */
    const char *clearance, *start; /* labels that override those pragmas; each may be NULL */
    bool paper;                    /* reject exceptions, clearance, privileges and sync */
} liofs_options;

liofs_options liofs_default_options(void);
/* `options` may be NULL, and is copied. Returns NULL if memory ran out. */
liofs_interpreter *liofs_new(const liofs_options *options);
void liofs_free(liofs_interpreter *lio);

/* --- Lattices --- */

/* Programs loaded later can name it. The struct is copied; what it points to must outlive `lio`. */
liofs_status liofs_register_lattice(liofs_interpreter *lio, const liofs_lattice *lattice);
/* Tests the lattice `spec` against the laws on every triple of the sample labels.
 * LIOFS_REJECTED comes with a diagnostic that names the law and the labels. */
liofs_status liofs_check_lattice(liofs_interpreter *lio, const char *spec,
                                 const char *const *samples, size_t count);

/* --- Rules --- */

/* Adds rule edits, one to a line, for all that is loaded or searched from here on; a program that
 * is loaded is dropped. `name` is for messages. After LIOFS_REJECTED, none of them applies. */
liofs_status liofs_edit_rules(liofs_interpreter *lio, const char *name, const void *bytes,
                              size_t size);

/* --- Programs --- */

/* Parses and checks a program, which takes the place of any loaded before. The bytes are copied,
 * and may be in any encoding that liofs reads. `name` is for messages and for telling .imp. */
liofs_status liofs_load(liofs_interpreter *lio, const char *name, const void *bytes, size_t size);
/* `literal` is written as in a program, as in `[("a", Just 3)]`, and must have the input's type.
 * A run in progress is restarted. */
liofs_status liofs_set_input(liofs_interpreter *lio, const char *name, const char *literal);

/* --- Running --- */

typedef struct liofs_step_info {
    uint64_t number; /* from 1 */
    unsigned thread; /* from 0 */
    const char *rule;
    unsigned line, column; /* 0 if the redex is not in the program's text */
    const char *redex, *result;
    const char *label;     /* the current label after the step */
    const char *clearance; /* after the step; NULL as in liofs_result */
    const char *privilege; /* the name of the one that the step uses, or NULL */
} liofs_step_info;

/* `step`, which may be NULL, is called after each step; it must not call into `lio`, and its
 * argument lasts only for the call. A run in progress is restarted. No pure work is then shared,
 * which can make a run exponentially slower. */
void liofs_observe(liofs_interpreter *lio, void (*step)(void *context, const liofs_step_info *info),
                   void *context);
/* Instead, for just the steps that check or change a label, a cell, a scope, the queue or the
 * output. They keep their numbers, terms are briefer, and pure work is shared. */
void liofs_observe_effects(liofs_interpreter *lio,
                           void (*step)(void *context, const liofs_step_info *info), void *context);
/* Takes one step and returns LIOFS_OK, or finds that there is none and returns how the run ended.
 * With an `observer`, it is one step that the observer can see, after any number that it cannot;
 * only max_steps, max_work and interrupt bound those. */
liofs_status liofs_step(liofs_interpreter *lio);
liofs_status liofs_run(liofs_interpreter *lio);
void liofs_restart(liofs_interpreter *lio);

/* --- Results --- */

typedef struct liofs_result {
    liofs_status status; /* LIOFS_OK while the run can go on */
    const char *rule;    /* of a violation, or NULL */
    const char *value;   /* if done, or NULL */
    const char *label;   /* of the first thread; NULL before a run starts */
    uint64_t steps;
    const char *message; /* of an uncaught exception, or NULL */
    /* Of the first thread; NULL if the program uses none, or it is unbounded or hidden. */
    const char *clearance;
} liofs_result;

typedef struct liofs_output {
    const char *label, *value;
} liofs_output;

typedef struct liofs_diagnostic {
    bool is_error;         /* not a warning */
    unsigned line, column; /* 0 if it has no place */
    const char *message;   /* one line */
    const char *text;      /* all of it, as the command line prints it */
} liofs_diagnostic;

typedef enum liofs_limit {
    LIOFS_LIMIT_NONE,
    LIOFS_LIMIT_STEPS,
    LIOFS_LIMIT_WORK,
    LIOFS_LIMIT_MEMORY,
    LIOFS_LIMIT_SIZE,     /* of a string, a label or what is shown */
    LIOFS_LIMIT_CIRCULAR, /* a value needs itself, so the run could never end */
    LIOFS_LIMIT_INTERRUPT,
    LIOFS_LIMIT_HIDDEN /* the `observer` may not know which */
} liofs_limit;

/* Why liofs_step, liofs_run or liofs_write_run returned LIOFS_LIMIT, or that any other call ran out
 * of memory. It holds until the next call that returns a status. */
liofs_limit liofs_limit_met(const liofs_interpreter *lio);

/* With an `observer`, what it may not see is NULL or left out, and `steps` is 0. */
liofs_result liofs_get_result(liofs_interpreter *lio);
/* Past the end, the getters return zeroed structs. */
size_t liofs_output_count(const liofs_interpreter *lio);
liofs_output liofs_get_output(const liofs_interpreter *lio, size_t index);
/* The first hundred since the last load or restart. */
size_t liofs_diagnostic_count(const liofs_interpreter *lio);
liofs_diagnostic liofs_get_diagnostic(const liofs_interpreter *lio, size_t index);

#ifdef __cplusplus
}
#endif

#endif
