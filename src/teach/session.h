/* The state behind the REPL: a program that grows, and one thread whose label and store last. */
#ifndef LIOFS_TEACH_SESSION_H
#define LIOFS_TEACH_SESSION_H

#include "base/sink.h"
#include "liofs/tools.h"
#include "run/run.h"
#include "teach/entry.h"

/* An entry, and what came of it. */
typedef struct {
    const Source *source;
    bool is_file;
    bool skips_actions; /* it is entered for its definitions only */
    bool accepted;      /* it parsed, and if it is declarations, they were made */
    bool starts_afresh; /* with another lattice, first label or clearance */
    Pragmas pragmas;    /* that it started afresh with, including those that it kept */
    bool defines;       /* a definition or an input came of it */
    size_t finished;    /* how many of its statements did */
    uint64_t steps;     /* that the next one took before it was stopped */
} PastEntry;

typedef VECTOR(PastEntry) History;

typedef enum {
    ENTER_ALL,
    ENTER_AGAIN, /* in silence, and exactly as far as before */
    ENTER_RELOADED,
} EntryMode;

typedef struct {
    /* Set these first. */
    Diagnostics *diagnostics;
    const Catalog *catalog;
    Overrides overrides;
    bool paper_only;
    RunSettings settings;
    bool (*deliver)(void *context); /* passes on new diagnostics */
    void *context;

    Program program;
    Pragmas pragmas; /* that the program was started with */
    Run run;
    liofs_trace trace;
    uint64_t steps_traced; /* in this action */
    Sink *sink;
    EntryMode mode;
    bool mentions_replacements; /* of functions of clauses */
    bool has_results;           /* names that `<-` bound */
    History history;            /* every entry since the lattice was chosen */
    const Source *failed_file;  /* the latest file, if it did not load */
    Arena sources;
} Session;

/* A session must not be moved once it is started. False after reporting why it cannot start. */
bool session_start(Session *session);
void session_free(Session *session);

/* `first_line` numbers an entry within the whole session. NULL if it is not text. */
const Source *session_add_source(Session *session, const char *name, const void *bytes, size_t size,
                                 uint32_t first_line);
/* A new program and store. The history stays. */
bool session_start_over(Session *session);
bool session_start_state(Session *session, Pragmas pragmas);
/* Declarations or statements. If they fail, all that came before them stays. Notes in `past` what
 * came of them, and returns whether that was everything. */
bool session_perform(Session *session, PastEntry *past);
void session_print_type(Session *session, const Source *source);

/* --- pragmas.c --- */

/* False after reporting what --paper rules out. */
bool session_allows(const Session *session, const Program *program);
bool session_start_program(Session *session, Program *program, Pragmas pragmas);
/* If the session starts afresh, `entry` is parsed again for the new program. */
bool session_obey_pragmas(Session *session, PastEntry *past, Entry *entry);

/* --- info.c --- */

/* Tells all that a name stands for. */
void session_print_info(Session *session, const char *written, size_t length);

/* --- history.c --- */

/* Performs an entry and remembers it. If memory runs out, the state is built again without it. */
bool session_enter(Session *session, const Source *source, bool is_file);

/* `read` gives NULL for a file that it cannot read. */
typedef struct {
    const void *(*read)(void *context, const char *name, size_t *size);
    void *context;
} FileReader;

/* Starts over with the files as they are now, and the definitions that were typed. If a file fails,
 * nothing changes. */
void session_reload(Session *session, FileReader reader);

#endif
