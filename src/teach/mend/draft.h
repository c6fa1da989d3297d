/* A program's text after some edits, which remembers where each of its lines came from. */
#ifndef LIOFS_TEACH_MEND_DRAFT_H
#define LIOFS_TEACH_MEND_DRAFT_H

#include "base/source.h"

#define ADDED_LINE UINT32_MAX

/* Either whole lines go in or out, or the change is within one line. */
typedef struct {
    uint32_t at, removed;
    const char *text;
} Splice;

typedef struct {
    const char *text;
    uint32_t length, line_count;
    uint32_t *origins; /* for each line: its index in the original, or ADDED_LINE */
} Draft;

/* A line that was added, changed or removed, or that stayed. */
typedef struct {
    uint32_t old_index, new_index; /* of the line, or of the next if there is none on that side */
    Stretch old, new;              /* with their line ends */
    bool has_old, has_new, differs;
} LinePair;

/* The text of these two is NULL if memory ran out. The splices must be in order. */
Draft draft_of_source(Arena *arena, const Source *source);
Draft draft_spliced(Arena *arena, const Draft *draft, const Splice *splices, size_t count);

/* Goes from a zeroed pair through all lines. False after the last. */
bool next_line_pair(LinePair *pair, const Source *original, const Draft *draft);
/* The number of lines that differ. */
size_t draft_distance(const Source *original, const Draft *draft);
/* Those of them that do not just hold a comment, so that comments do not decide between mends. */
size_t draft_cost(const Source *original, const Draft *draft);

#endif
