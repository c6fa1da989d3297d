/* Source text, and places in it. */
#ifndef LIOFS_BASE_SOURCE_H
#define LIOFS_BASE_SOURCE_H

#include "base/arena.h"
#include "base/buffer.h"

#include <stdint.h>

typedef struct {
    uint32_t start, end;
} Stretch;

typedef struct {
    const char *name;
    const char *text; /* UTF-8 with "\n" line ends */
    uint32_t length;
    uint32_t *line_starts;
    uint32_t line_count;
    uint32_t lines_before; /* in a REPL, those of the earlier entries */
    /* In order: the values of inputs that the observer may not see, which are never shown. */
    const Stretch *hidden;
    size_t hidden_count;
    bool built_in; /* not the user's, so no message points into it */
} Source;

/* A zeroed span is nowhere. */
typedef struct {
    const Source *source;
    uint32_t start, end;
} Span;

typedef struct {
    uint32_t line, column; /* from 1 */
} Position;

/* Copies `name` and `text`. NULL if memory ran out. */
Source *source_new(Arena *arena, const char *name, const char *text, size_t length);
Span source_line(const Source *source, uint32_t line);

/* Columns count code points, and a tab goes to the next multiple of 8. */
static inline uint32_t column_after(uint32_t column, char byte)
{
    enum { TAB_WIDTH = 8 };
    if (byte == '\t')
        return column + TAB_WIDTH - (column - 1) % TAB_WIDTH;
    return column + ((byte & 0xC0) != 0x80);
}

static inline bool span_is_users(Span span)
{
    return span.source && !span.source->built_in;
}

static inline Span span_between(Span first, Span last)
{
    return (Span){first.source, first.start, last.end};
}

/* Adds the text of `span`, with a mark in the place of each hidden stretch. */
void span_add_text(Buffer *out, Span span);
/* The bytes that span_add_text adds. */
size_t span_shown_length(Span span);
bool span_is_hidden(Span span);
/* A span that starts inside a hidden stretch, moved back to where the stretch starts. */
Span span_from_mark(Span span);
uint32_t span_line(Span span);
/* A hidden stretch is one column wide, like its mark, so that no column tells its length. */
Position span_position(Span span);

/* The start of a span's text, short enough for a message and on one line. */
typedef struct {
    char text[64];
} Excerpt;

Excerpt span_excerpt(Span span);

#endif
