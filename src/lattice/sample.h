/* Finite parts of a lattice, for the tools that try many labels. */
#ifndef LIOFS_LATTICE_SAMPLE_H
#define LIOFS_LATTICE_SAMPLE_H

#include "lattice/lattice.h"

typedef VECTOR(Label) Labels;

/* Adds `label` unless it is there already. */
void labels_include(Lattice *lattice, Labels *labels, Label label);
/* Adds joins, and meets if asked, until there are no more or `most` labels. True if it got all. */
bool labels_close(Lattice *lattice, Labels *labels, bool with_meets, size_t most);
/* The public label, the top, the lattice's own samples, and what they generate. True if that is
 * the whole lattice. */
bool labels_sample(Lattice *lattice, Labels *labels, size_t most);
/* Puts each label after all that are below it. */
void labels_sort(Lattice *lattice, Labels *labels);

#endif
