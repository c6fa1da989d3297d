/* The state behind the REPL: a program that grows, and one thread whose label and store last. */
#ifndef LIOFS_INTERACT_SESSION_H
#define LIOFS_INTERACT_SESSION_H

#include "base/sink.h"
#include "liofs/tools.h"
#include "run/run.h"

typedef struct {
    const Source *source;
    liofs_trace trace;
    bool is_file;
} PastEntry;

typedef struct {
    /* Set these first. */
    Diagnostics *diagnostics;
    const Catalog *catalog;
    Overrides overrides;
    RunSettings settings;
    bool (*deliver)(void *context); /* passes on new diagnostics */
    void *context;

    Program program;
    Run run;
    liofs_trace trace;
    Sink *sink;
    /* Every entry so far. If memory runs out, the state is lost and they are entered again. */
    VECTOR(PastEntry) history;
    Arena sources;
    bool replaying;
} Session;

/* A session must not be moved once it is started. False after reporting why it cannot start. */
bool session_start(Session *session);
void session_free(Session *session);

/* `first_line` numbers an entry within the whole session. NULL if it is not text. */
const Source *session_add_source(Session *session, const char *name, const void *bytes, size_t size,
                                 uint32_t first_line);
/* Declarations or statements. If they fail, all that came before them stays. */
void session_enter(Session *session, const Source *source, bool is_file);
void session_print_type(Session *session, const Source *source);

typedef enum {
    ENTRY_MISTAKEN,
    ENTRY_WHOLE,
    ENTRY_CUT_SHORT,
    ENTRY_AWAITS_ANY_LINE, /* it ends in a signature, or inside a comment */
} Progress;

/* Only parses, and reports nothing. */
Progress session_progress(Session *session, const Buffer *text);

#endif
