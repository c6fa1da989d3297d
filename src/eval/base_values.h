/* Values of the Base types: comparing them, showing them, and joining strings. */
#ifndef LIOFS_EVAL_BASE_VALUES_H
#define LIOFS_EVAL_BASE_VALUES_H

#include "eval/machine.h"

/* Negative, zero or positive. Of labels, it tells only whether they are equal. */
int compare_base_values(const Term *one, const Term *other);
/* Also for TERM_SHOWN. */
void show_base_value(Buffer *out, Lattice *lattice, const Term *value);

/* These return NULL if the string is over its limit, or memory ran out. */
Term *string_append(Thread *thread, Term *left, const Term *right);
Term *string_of_text(Thread *thread, const Buffer *text);
Term *string_showing(Thread *thread, const Term *value);

/* A string as the text of an output. */
Term *as_shown(Thread *thread, const Term *string);

#endif
