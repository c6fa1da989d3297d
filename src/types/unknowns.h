/* Taking back what checking learnt of older names. A name that is not generalised, as after
 * `r <- newRef L []`, has unknown types in its own, and a later use fills them in for good. */
#ifndef LIOFS_TYPES_UNKNOWNS_H
#define LIOFS_TYPES_UNKNOWNS_H

#include "types/type.h"

/* A type variable, as it was. */
typedef struct {
    Type *variable, *link;
    uint32_t level;
    Classes classes;
} Unknown;

typedef VECTOR(Unknown) Unknowns;

/* Those of the names in scope that `term`, which is not yet resolved, may mean. The caller frees
 * them. If memory runs out, some are missing. */
Unknowns unknowns_save(Memory *memory, const Syntax *term);
void unknowns_restore(const Unknowns *unknowns);

#endif
