/* Values of the Base types: comparing them, showing them, and joining strings. */
#ifndef LIOFS_EVAL_BASE_VALUES_H
#define LIOFS_EVAL_BASE_VALUES_H

#include "eval/machine.h"

bool base_values_equal(const Term *one, const Term *other);
void show_base_value(Buffer *out, Lattice *lattice, const Term *value);

/* These return NULL if the string is over its limit, or memory ran out. */
Term *string_append(Thread *thread, Term *left, const Term *right);
Term *string_showing(Thread *thread, const Term *value);

#endif
