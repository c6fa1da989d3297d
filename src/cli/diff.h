/* Compares expected output with actual output, line by line. */
#ifndef LIOFS_CLI_DIFF_H
#define LIOFS_CLI_DIFF_H

#include "cli/io.h"

/* Adds the differences to `out`: nothing if the texts agree. What editors do to a saved file is
 * no difference: blanks at the ends of lines and of the file, and, in `expected`, tabs and
 * non-breaking spaces in the place of spaces. */
void diff_texts(const char *expected, const char *actual, Text *out);

#endif
