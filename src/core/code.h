/* Core terms: what is left of a program once its sugar is gone. */
#ifndef LIOFS_CORE_CODE_H
#define LIOFS_CORE_CODE_H

#include "core/node.h"
#include "syntax/tree.h"

typedef enum {
    /* The first three stand for terms that exist already, and the first two are atoms. */
    CODE_VARIABLE,     /* index */
    CODE_CONSTANT,     /* constant */
    CODE_INPUT,        /* binder */
    CODE_GLOBAL,       /* binder */
    CODE_LAMBDA,       /* parts: body */
    CODE_APPLY,        /* parts: function, argument */
    CODE_STRICT_APPLY, /* parts: function, argument */
    CODE_IF,           /* parts: condition, then, else */
    CODE_BIND,         /* parts: action, continuation */
    CODE_CALL,         /* builtin; parts: all of its arguments */
    CODE_PAIR,         /* parts: first, second */
    CODE_BAG,          /* elements */
} CodeKind;

/* The sugar that a node came from. Only traces look at it. */
typedef enum {
    NOTATION_PLAIN,
    NOTATION_INFIX,          /* apply, call */
    NOTATION_DOLLAR,         /* apply, call */
    NOTATION_NEGATE,         /* call */
    NOTATION_LET,            /* apply; also the `fix` of a recursive binding */
    NOTATION_DO,             /* bind; apply, for a `let` statement */
    NOTATION_THEN,           /* bind */
    NOTATION_AND,            /* if */
    NOTATION_OR,             /* if */
    NOTATION_COMPOSE,        /* lambda */
    NOTATION_MISSING,        /* lambda, for an argument that a built-in was not given */
    NOTATION_NEXT_PARAMETER, /* lambda, written together with the one around it */
} Notation;

struct Code {
    CodeKind kind;
    Builtin builtin;
    uint32_t count; /* of parts or elements */
    uint32_t index;
    uint32_t needs; /* bindings of the environment; 0 if the term is closed */
    bool binds;     /* false for a lambda of `_` */
    bool on_atoms;  /* arithmetic or a comparison of variables and constants */
    bool inner;     /* a global that is used in its own definition, or in the prelude */
    union {
        const Code *parts[3];
        const Code **elements;
        Term *constant;
        const Binder *binder;
    };
    Notation notation;
    const Syntax *origin; /* has the name: of a call, a global or a lambda's parameter */
    const char *spelling; /* of a lambda's λ or a bind's ← */
    Span span;
};

/* A constant term, outside the heap. */
Term term_of_literal(Literal literal);

/* These return NULL if memory runs out. The syntax must be resolved. */
const Code *lower_definition(Arena *arena, const Syntax *definition);
const Code *lower_expression(Arena *arena, const Syntax *expression);
const Code *code_returning(Arena *arena, const Code *result);

#endif
