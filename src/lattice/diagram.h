/* What `liofs lattice` prints, and the Hasse diagram behind it. */
#ifndef LIOFS_LATTICE_DIAGRAM_H
#define LIOFS_LATTICE_DIAGRAM_H

#include "base/sink.h"
#include "lattice/sample.h"

/* Positions in a sorted list of labels: `upper` is directly above `lower`. */
typedef struct {
    size_t lower, upper;
} Cover;

typedef struct {
    Labels labels;
    VECTOR(Cover) covers; /* in order of `lower` */
} Diagram;

/* Sorts the diagram's labels, and finds its covers. */
void diagram_connect(Lattice *lattice, Diagram *diagram);
void diagram_free(Lattice *lattice, Diagram *diagram);

void write_lattice_text(Sink *sink, Lattice *lattice);
/* False, with nothing written, unless the lattice is finite. */
bool write_lattice_dot(Sink *sink, Lattice *lattice);

#endif
