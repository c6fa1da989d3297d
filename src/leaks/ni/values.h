/* The values to try for secret inputs, and the labels to try as observers. */
#ifndef LIOFS_LEAKS_NI_VALUES_H
#define LIOFS_LEAKS_NI_VALUES_H

#include "base/random.h"
#include "eval/edits/edit.h"
#include "lattice/sample.h"
#include "leaks/ni/datum.h"
#include "leaks/ni/secrets.h"

typedef VECTOR(Literal) Literals;

/* What values are made from. */
typedef struct {
    /* By kind. The program's own constants come first, with their neighbours; then edge cases and
     * random ones. */
    Literals values[LITERAL_CHAR + 1];
    VECTOR(const Syntax *) models; /* its terms and patterns that start with a constructor */
    bool opens_strings;            /* it may look at a String's characters */
} Material;

/* New strings go in `arena`. */
Material collect_material(const Program *program, Random *random, Arena *arena);
void material_free(Material *material, Memory *memory);
/* The labels that see the start of a run but not every input. False if there were too many. */
bool collect_observers(const Program *program, const Edits *edits, Labels *observers);

#endif
