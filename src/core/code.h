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

    /* Everyday Haskell. Of these, only the first three lead to a step. */
    CODE_MATCH,     /* match; body, if it takes the place of the clause's */
    CODE_LET,       /* elements, which are bound in order around all of them and the body */
    CODE_RECURSIVE, /* index, binder: a variable of CODE_LET that is used by rule unfold */
    CODE_FUNCTION,  /* binder: a top-level function of clauses */
    /* Parts: body. Its origin is what it is an argument of: CLAUSES, a LAMBDA, a constructor's NAME
     * or a pattern; `index` arguments of that are bound already. */
    CODE_SILENT_LAMBDA,
    CODE_CONSTRUCT, /* index is the constructor's number; elements */
    CODE_TRY,       /* parts: a guard of several qualifiers, the guards after it */
    CODE_COMMIT,    /* parts: the expression of a guard that has held */
    CODE_FAIL,      /* goes on with the next guard, or the next clause */
    CODE_SHAPE,     /* index is 1 for Char; elements: the shapes of its arguments */
    CODE_SHOW,      /* the rest of a `show`, whose tasks are the environment's one binding */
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
    NOTATION_GUARD,          /* if; apply, for a qualifier that binds */
    NOTATION_COMPREHENSION,  /* if; apply */
    NOTATION_CASE,           /* apply, and its silent lambda */
    NOTATION_SHAPE,          /* apply, silent lambda: no part of what the author wrote */
} Notation;

enum { PRIVILEGE_PART = 2, MOST_ARGUMENTS_AT_ONCE = 5 };

typedef struct Match Match;

struct Code {
    CodeKind kind;
    Builtin builtin;
    uint32_t count; /* of parts or elements */
    uint32_t index;
    uint32_t needs; /* bindings of the environment; 0 if the term is closed */
    uint32_t depth; /* bindings around it, as the indices of local binders count them */
    uint8_t
        strict; /* the arguments of a call, or of a newtype's constructor, that are reduced first */
    bool gathers;    /* a call whose last argument must become one piece of text */
    bool privileged; /* a call that has a privilege too, which `count` leaves out */
    bool binds;      /* false for a lambda of `_` */
    bool on_atoms;   /* arithmetic or a comparison of variables and constants */
    bool inner;      /* a global or its call, in its own definition or in the prelude */
    /* Of a CODE_FUNCTION, and of each application of it up to its last argument: 1, and how many
     * it still lacks. Otherwise 0. */
    uint8_t to_enter;
    union {
        const Code *parts[3];
        struct {
            union {
                const Code **elements;
                const Match *match;
            };
            const Code *body;
        };
        Term *constant;
        const Binder *binder;
    };
    const Code *shape; /* of the argument that a call shows, or NULL */
    Notation notation;
    const Syntax *written; /* if it is read back from the syntax that it stands for */
    const Syntax *origin;  /* has the name: of a call, a global or a lambda's parameter */
    const char *spelling;  /* of a lambda's λ or a bind's ← */
    Span span;
};

/* A constant term, outside the heap. */
Term term_of_literal(Literal literal);

/* The value or pattern that a RECORD or an UPDATE gives a field, or NULL. */
static inline Syntax *given_field(const Syntax *record, const Binder *selector)
{
    for (size_t i = 1; i < record->count; i++)
        if (record->parts[i]->binder == selector)
            return record->parts[i]->parts[0];
    return NULL;
}

/* It applies a function of clauses to exactly its arguments, which are few. */
static inline bool code_enters_clauses(const Code *code)
{
    return code->to_enter == 1;
}

static inline bool code_is_lambda(const Code *code)
{
    return code->kind == CODE_LAMBDA || code->kind == CODE_SILENT_LAMBDA;
}

const Code *code_returning(Arena *arena, const Code *result);

#endif
