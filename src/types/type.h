/* Types, unification and let-polymorphism.
 *
 * Inferred types can be exponentially large, so every walk over one is bounded. */
#ifndef LIOFS_TYPES_TYPE_H
#define LIOFS_TYPES_TYPE_H

#include "base/arena.h"
#include "base/buffer.h"
#include "base/vector.h"
#include "syntax/tree.h"

typedef enum {
    TYPE_UNIT,
    TYPE_BOOL,
    TYPE_INT,
    TYPE_STRING,
    TYPE_LABEL, /* the Base types, as LiteralKind */
    TYPE_REFS,
    TYPE_LIO,
    TYPE_LABELED,
    TYPE_REF_FI,
    TYPE_REF_FS,
    TYPE_FUNCTION,
    TYPE_PAIR,
    TYPE_VARIABLE,
    TYPE_RIGID, /* a signature's variable, while its definition is checked */
    TYPE_KIND_COUNT,
} TypeKind;

typedef struct Type {
    uint8_t kind;   /* a TypeKind */
    bool base;      /* a variable that only Base types may fill */
    uint32_t level; /* a variable's depth of `let`, or GENERIC_LEVEL */
    struct Type *arguments[2];
    struct Type *link; /* what a variable has been found to be */
    const char *name;  /* of a signature's variable */
} Type;

#define GENERIC_LEVEL UINT32_MAX

typedef struct {
    const char *name;
    unsigned arity;
} TypeInfo;

extern const TypeInfo TYPE_INFO[TYPE_KIND_COUNT];

typedef enum {
    TYPES_FIT,
    TYPES_DIFFER,
    TYPE_NOT_BASE,
    TYPE_INFINITE,
    TYPE_ESCAPES,
    TYPE_TOO_LARGE,
    TYPE_NO_MEMORY,
} TypeProblem;

typedef struct {
    Arena *arena;
    uint32_t level;
    TypeProblem problem; /* of the last operation that failed */
    const Type *culprit; /* the type that is not Base */
    size_t visits;
    VECTOR(Type *) copied;
    Type *simple[TYPE_REFS + 1]; /* one of each is enough */
} Typing;

/* Functions that return a type return NULL on failure, and accept NULL as a failure before. */
Type *type_new(Typing *typing, TypeKind kind, Type *first, Type *second);
Type *type_variable(Typing *typing);
Type *type_resolve(Type *type);

bool type_unify(Typing *typing, Type *one, Type *other);
/* Makes generic the variables that belong to a deeper `let` than the current one. */
bool type_generalise(Typing *typing, Type *type);
/* A copy with a new variable of `kind` for each generic one. */
Type *type_instantiate(Typing *typing, Type *scheme, TypeKind kind);

/* Types that are shown together share the names of their variables. */
typedef struct {
    const Type *seen[52];
    size_t count;
} TypeNames;

void type_show(Buffer *out, Type *type, TypeNames *names);
/* With its `Base a =>`. */
void type_show_scheme(Buffer *out, Type *type);

#endif
