/* Stored output, as lines that an editor may have saved in its own way. */
#ifndef LIOFS_CLI_LINES_H
#define LIOFS_CLI_LINES_H

#include <stdbool.h>
#include <stddef.h>

/* Part of a text that ends with a zero byte. */
typedef struct {
    const char *start, *end;
} Line;

typedef struct {
    Line *items; /* the caller frees it */
    size_t count;
} Lines;

/* Without the blanks at the ends of lines and of the text. False if memory runs out. */
bool split_lines(const char *text, Lines *lines);
bool line_agrees(Line expected, Line actual);

/* Past spaces, tabs and non-breaking spaces. */
const char *skip_spaces(const char *at);
/* Past the string whose opening quote is at `at`. */
const char *skip_string(const char *at, const char *end);
/* In `prefix` and `text`, a space matches any blanks. These return NULL if there is no match. */
const char *line_after(Line line, const char *prefix);
const char *line_find(Line line, const char *text);
/* `a -> Bool`, of `Base a => a -> Bool`. */
Line after_constraints(Line type);

#endif
