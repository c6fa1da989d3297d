/* The `liofs` command as a function. Link with libliofs-cli.a and then libliofs.a. */
#ifndef LIOFS_CLI_H
#define LIOFS_CLI_H

#include <liofs/lattice.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Runs the whole command line, with `count` more lattices to choose from (`lattices` may be NULL).
 * It uses the standard streams, ignores SIGPIPE where there is one, and returns the exit status. */
int liofs_main(int argc, char **argv, const liofs_lattice *lattices, size_t count);

#ifdef __cplusplus
}
#endif

#endif
