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
    const struct ShapeScope *scope; /* the innermost definition */
    struct ShapeUse *uses;          /* the names whose shapes wait for the types to be final */
    bool imperative;                /* of an .imp program */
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
        BECAUSE_OTHER_CLAUSE,
        BECAUSE_ELEMENT,
        BECAUSE_RANGE,
        BECAUSE_GENERATOR,
        BECAUSE_FIELD,           /* `node` */
        BECAUSE_UPDATED,         /* in the field `node` */
        BECAUSE_PATTERN,         /* for the expression `node`, if there is one */
        BECAUSE_PART_OF_PATTERN, /* of the constructor `node` */
        BECAUSE_INPUT,
    } kind;
    const Syntax *node;
} Reason;

/* top_level.c: leaves each name's type in its binder */
bool check_top_level(Checker *checker, const Syntax *block);

/* infer.c: a whole expression, whose names then have their shapes */
bool check(Checker *checker, const Syntax *term, Type *expected, Reason reason);
/* patterns.c: leaves each variable's type in its binder */
bool check_pattern(Checker *checker, const Syntax *pattern, Type *expected, Reason reason);

/* signature.c: the type that a signature states, with its variables generic */
Type *signature_type(Checker *checker, const Syntax *signature);
/* The same of any name in scope: also a built-in, a prelude name, a constructor or a selector. */
Type *binder_type(Checker *checker, Binder *binder);

/* coverage.c: warns of each match under `node`, which is checked, that misses a constructor */
void warn_of_missed_cases(Memory *memory, Diagnostics *diagnostics, const Symbols *symbols,
                          const Syntax *node);

/* mismatch.c: these report the checker's last problem, and return false */
bool report_mismatch(Checker *checker, const Syntax *term, Type *found, Type *expected,
                     Reason reason);
bool report_not_a_function(Checker *checker, const Syntax *application, size_t accepted,
                           Type *function);
bool report_type_limit(Checker *checker, Span span);

#endif
