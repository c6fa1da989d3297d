/* The one way in which the command line writes a file. */
#ifndef LIOFS_CLI_SAVE_H
#define LIOFS_CLI_SAVE_H

#include "cli/io.h"

/* A file is written whole or not at all, and keeps its permissions and the symbolic links to it.
 * A device or a pipe is simply written to. The cause of a failure is left in errno. */
bool save_file(const char *path, const Text *content);
/* The stream that a path such as /dev/stdout names, or NULL. */
FILE *standard_stream(const char *path);

#endif
