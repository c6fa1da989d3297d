/* Hindley-Milner inference. Expected types are pushed inwards, so a mismatch is reported at the
 * smallest term that has the wrong type. */
#ifndef LIOFS_TYPES_CHECKER_H
#define LIOFS_TYPES_CHECKER_H

#include "base/diagnostic.h"
#include "types/type.h"

/* The terms that are being checked, innermost first. Only errors read them. */
typedef struct Enclosing {
    const Syntax *term;
    const struct Enclosing *outer;
} Enclosing;

typedef struct {
    Typing typing;
    Symbols *symbols;
    Diagnostics *diagnostics;
    const Enclosing *enclosing;
} Checker;

/* Why a type is expected, for the error if it is not met. */
typedef struct {
    enum {
        BECAUSE_OF_CONTEXT,
        BECAUSE_ARGUMENT, /* of the function `node` */
        BECAUSE_CONDITION,
        BECAUSE_OTHER_BRANCH,
        BECAUSE_STATEMENT,
        BECAUSE_BAG,
        BECAUSE_ASSIGNED,  /* to the variable `node` */
        BECAUSE_SIGNATURE, /* `node` */
    } kind;
    const Syntax *node;
} Reason;

/* top_level.c: leaves each name's type in its binder */
bool check_top_level(Checker *checker, const Syntax *block);

/* infer.c */
bool check(Checker *checker, const Syntax *term, Type *expected, Reason reason);
/* Checks definitions that use each other, and generalises their types. */
bool check_group(Checker *checker, Syntax *const *definitions, size_t count);

/* signature.c: the type that a signature or a built-in has, with its variables generic */
Type *signature_type(Checker *checker, const Syntax *signature);
Type *builtin_type(Checker *checker, Binder *builtin);

/* mismatch.c: these report the checker's last problem, and return false */
bool report_mismatch(Checker *checker, const Syntax *term, Type *found, Type *expected,
                     Reason reason);
bool report_not_a_function(Checker *checker, const Syntax *application, size_t accepted,
                           Type *function);
bool report_type_limit(Checker *checker, Span span);

#endif
