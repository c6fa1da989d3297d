/* The causes behind type errors. These read the failed term, the terms around it and their types;
 * they unify nothing, and take no part in inference. */
#ifndef LIOFS_TYPES_SLIPS_H
#define LIOFS_TYPES_SLIPS_H

#include "types/checker.h"

typedef struct {
    Checker *checker;
    const Syntax *term;
    Type *found, *expected; /* resolved */
    Reason reason;
} Mismatch;

/* slips.c: adds help to the error just reported, if a cause can be seen */
void help_with_mismatch(const Mismatch *mismatch);

/* call_slips.c: mistakes in the shape of a call */
/* True if it added help. */
bool help_with_call(const Mismatch *mismatch);
void help_with_extra_argument(Checker *checker, const Syntax *call, size_t accepted);
/* Is the argument after those accepted really the next statement of a block with no `do`? */
bool call_lacks_do(Checker *checker, const Syntax *call, size_t accepted);

#endif
