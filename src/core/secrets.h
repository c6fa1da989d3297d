/* Keeping the declared values of secret inputs out of every quotation of a program. */
#ifndef LIOFS_CORE_SECRETS_H
#define LIOFS_CORE_SECRETS_H

#include "core/program.h"

/* For messages given while `source` loads, when no label is known yet: hides whatever looks like
 * the value of any input. program_hide_inputs then hides just the secret ones. */
bool hide_likely_inputs(Program *program, Source *source, bool values_span_lines);
/* The declarations, with a mark for each hidden value. NULL if memory ran out. */
const Syntax *shown_declarations(const Program *program, Arena *arena);

#endif
