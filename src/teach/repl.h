/* `liofs repl`: gathers lines into entries, and obeys the commands that start with a colon. */
#ifndef LIOFS_TEACH_REPL_H
#define LIOFS_TEACH_REPL_H

#include "teach/session.h"

typedef struct {
    Session session;
    Buffer pending; /* the lines of an entry that is not finished */
    bool bracketed; /* between :{ and :} */
    /* What a line may go on with: the latest entry, and the latest that defined something. */
    const Source *latest, *latest_definition;
    uint32_t lines, first_pending_line;
} Repl;

/* False for :quit. */
bool repl_read_line(Repl *repl, const char *line);
/* Takes the entry that is being read as finished. */
void repl_flush(Repl *repl);
/* Drops it instead. */
void repl_cancel(Repl *repl);
/* The next entry will not go on with an earlier one. */
void repl_forget_latest(Repl *repl);
void repl_load(Repl *repl, const char *name, const void *bytes, size_t size);

#endif
