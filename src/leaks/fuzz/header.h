/* The pragmas of a generated program. */
#ifndef LIOFS_LEAKS_FUZZ_HEADER_H
#define LIOFS_LEAKS_FUZZ_HEADER_H

#include "core/program.h"

typedef struct {
    const char *lattice;
    bool auto_upgrade;
    const char *start, *clearance; /* NULL for the lattice's own */
} Header;

/* Its texts last as long as the program's lattice. */
Header header_of(const Program *program);
void print_header(Buffer *out, Header header);

#endif
