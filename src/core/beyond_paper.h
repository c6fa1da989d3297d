/* Telling of what a program has beyond the paper's calculus. */
#ifndef LIOFS_CORE_BEYOND_PAPER_H
#define LIOFS_CORE_BEYOND_PAPER_H

#include "core/program.h"

/* False after reporting the first use of an extension that changes the security rules. */
bool program_keeps_to_paper(const Program *program);
/* The pragmas under which its printed declarations mean the same. */
void program_print_pragmas(const Program *program, Buffer *out);

#endif
