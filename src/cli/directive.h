/* The comments that say how `liofs test` runs a program. */
#ifndef LIOFS_CLI_DIRECTIVE_H
#define LIOFS_CLI_DIRECTIVE_H

#define DIRECTIVE "liofs:"

enum { MOST_WORDS = 64 };

/* What follows "-- liofs:" on the next line that starts so, or NULL. */
const char *next_directive(const char *at);
/* Splits in place. Single quotes group, as in a shell; double quotes group and stay, so that
 * --set name="two words" means what it seems to. Returns -1 for an open quote or too many words. */
int split_words(char *line, char **words);

#endif
