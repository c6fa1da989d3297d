/* Tests that a lattice is one. */
#ifndef LIOFS_LATTICE_LAWS_H
#define LIOFS_LATTICE_LAWS_H

#include "lattice/lattice.h"

/* Tries every law on all triples of the labels. If one fails, says which in `error`. */
bool lattice_obeys_laws(Lattice *lattice, const Label *labels, size_t count, Buffer *error);

#endif
