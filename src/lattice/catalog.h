/* From the text of a LATTICE pragma to a lattice. */
#ifndef LIOFS_LATTICE_CATALOG_H
#define LIOFS_LATTICE_CATALOG_H

#include "lattice/lattice.h"

#define DEFAULT_LATTICE "L < H"

/* The lattices that users have registered. */
typedef VECTOR(liofs_lattice) Catalog;

/* These return NULL on failure, with the reason in `error` unless memory ran out. */
Lattice *lattice_open(Memory *memory, const Catalog *catalog, const char *spec, Buffer *error);
Lattice *declared_lattice(Memory *memory, const char *spec, Buffer *error);
Lattice *powerset_lattice(Memory *memory, Buffer *error);
Lattice *dc_lattice(Memory *memory, Buffer *error);

#endif
