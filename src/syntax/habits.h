/* The causes behind syntax errors. Where a parser stops is often not what is wrong, so after a
 * failure the tokens around it are searched for a habit from another language, or a slip of layout.
 *
 * Nothing here decides what is accepted, or depends on which production failed. */
#ifndef LIOFS_SYNTAX_HABITS_H
#define LIOFS_SYNTAX_HABITS_H

#include "syntax/cursor.h"

/* A shape matches tokens of one line. Its words are a token's text, alternatives `a|b`, or:
 *
 *   NAME CAPITAL NUMBER STRING   a token of that kind
 *   COMMENT                      what starts a comment in C or Python
 *   ...                          any tokens
 *   START END                    the line's ends
 *   STOP                         the next token is where the parser stopped
 *   HERE                         the next token is where the error points
 *
 * A shape must not occur in a correct line, or it would hide that line's real mistake. */
typedef struct Habit {
    const char *shape;  /* NULL ends a table */
    const char *unless; /* a word that rules it out, anywhere on the line */
    const char *cause, *help;
} Habit;

/* Each is true if it found the cause of the failure at `place`, and reported it. */
bool report_habit(const Parser *parser, Span place);
bool report_layout_slip(const Parser *parser, Span place);
/* The same for a name that parsed but means nothing, such as the `//` of a comment. */
bool report_habit_of_name(Diagnostics *diagnostics, Span name);

/* What to write for a name or an operator of another language, or NULL. */
const char *help_for_foreign_name(const char *name);

#endif
