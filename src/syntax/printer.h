/* Prints syntax so that it parses back to the same core term. */
#ifndef LIOFS_SYNTAX_PRINTER_H
#define LIOFS_SYNTAX_PRINTER_H

#include "syntax/tree.h"

typedef struct {
    size_t start, end;
} Extent;

/* On one line, with explicit braces; nothing for NULL. Returns where in `out` a marked redex went.
 */
Extent print_flat(Buffer *out, const Syntax *expression);
/* A block of declarations, laid out as a person would write it. */
void print_declarations(Buffer *out, const Syntax *block);
/* The pragmas that choose `lattice` and auto-upgrade. The default lattice needs none. */
void print_pragmas(Buffer *out, const char *lattice, bool auto_upgrade);

#endif
