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

/* data_slips.c: mistakes with lists, characters, Maybe and records. True if it added help. */
bool help_with_data(const Mismatch *mismatch);
bool help_with_dotted_field(const Mismatch *mismatch);
/* True if the cause is `do` or the like at another type than LIO, which it then reports. */
bool report_other_monad(const Mismatch *mismatch, const char *found, const char *expected);

/* class_errors.c: the checker's last problem is a class that some type lacks */
void report_lacking_class(const Mismatch *mismatch, Span span);
void explain_lacking_class(Checker *checker);
/* False if the type lacks its class for good, and the mistake is elsewhere. */
bool help_with_lacking_class(Checker *checker);

/* call_slips.c: mistakes in the shape of a call */
/* True if it added help. */
bool help_with_call(const Mismatch *mismatch);
bool has_later_argument(const Mismatch *mismatch);
void help_with_extra_argument(Checker *checker, const Syntax *call, size_t accepted);
/* Is the argument after those accepted really the next statement of a block with no `do`? */
bool call_lacks_do(Checker *checker, const Syntax *call, size_t accepted);

#endif
