/* Reading an entry of the REPL: what it is, whether it is finished, and whether it goes on with an
 * earlier one. */
#ifndef LIOFS_TEACH_ENTRY_H
#define LIOFS_TEACH_ENTRY_H

#include "core/program.h"

typedef enum {
    ENTRY_MISTAKEN,
    ENTRY_WHOLE,
    ENTRY_CUT_SHORT,
    ENTRY_AWAITS_ANY_LINE, /* it ends in a signature or a fixity, or inside a comment */
} Progress;

typedef struct {
    Syntax *items;
    bool declarations; /* and not statements */
    Pragmas pragmas;
    Progress progress;
} Entry;

Entry parse_entry(Program *program, const Source *source);

/* The rest only parse, and report nothing. */
Progress entry_progress(Program *program, const Buffer *text);
/* Whether it is like `g x`, where guards or `=` are to follow: the left side of a new function or
 * of the latest one, and nothing that could run. */
bool entry_awaits_body(Program *program, Buffer *text);

/* What an entry would add to the one before it. */
typedef struct {
    enum {
        ADDS_NOTHING,
        ADDS_LINES, /* guards, constructors, a `deriving` or a `where` */
        ADDS_FIXITY,
        ADDS_CLAUSE, /* that can be reached; the function `name` then has `clauses` */
    } kind;
    Excerpt name;
    size_t clauses;
} Addition;

/* Whether it starts as only the rest of a declaration can. */
bool entry_is_fragment(const Source *source);
/* `joined` is the text of both entries, and the second starts at `seam`. */
Addition entry_addition(Program *program, const Buffer *joined, size_t seam);

#endif
