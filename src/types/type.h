/* Types, their classes, unification and let-polymorphism.
 *
 * Inferred types can be exponentially large, so every walk over one is bounded. */
#ifndef LIOFS_TYPES_TYPE_H
#define LIOFS_TYPES_TYPE_H

#include "base/arena.h"
#include "base/buffer.h"
#include "base/vector.h"
#include "syntax/tree.h"

/* A new built-in type needs a kind before TYPE_FUNCTION, and a row in TYPE_INFO. */
typedef enum {
    TYPE_UNIT,
    TYPE_BOOL,
    TYPE_INT,
    TYPE_STRING, /* no Type has this kind: it asks for, or tells of, a list of Char */
    TYPE_LABEL,
    TYPE_CHAR, /* up to here, as LiteralKind */
    TYPE_PRIVILEGE,
    TYPE_REFS,
    TYPE_LIO,
    TYPE_LABELED,
    TYPE_REF_FI,
    TYPE_REF_FS,
    TYPE_MVAR,
    TYPE_RESULT,
    TYPE_FUNCTION,
    TYPE_LIST,
    TYPE_TUPLE,
    TYPE_DATA,
    TYPE_VARIABLE,
    TYPE_RIGID, /* a signature's variable, while its definition is checked */
    TYPE_KIND_COUNT,
} TypeKind;

/* A set of classes. It always holds the superclasses of its members. */
typedef uint8_t Classes;

enum {
    HAS_EQ = 1,
    HAS_ORD = 2,
    HAS_SHOW = 4,
    HAS_ENUM = 8,
    HAS_BASE = 16,
    DERIVABLE = HAS_EQ | HAS_ORD | HAS_SHOW,
    CLASS_COUNT = 5,
};

typedef struct {
    const char *name;
    Classes itself, implied;
} ClassInfo;

/* Each comes before its superclasses. */
extern const ClassInfo CLASS_INFO[CLASS_COUNT];

/* A type that `data` or `newtype` declares. */
typedef struct {
    const Binder *binder;
    Classes derived;
    bool *holds; /* for each parameter: can a value hold one of that type? */
} Declared;

typedef struct Type {
    uint8_t kind;      /* a TypeKind */
    Classes classes;   /* that a variable demands, or that a rigid one is promised */
    bool inferring;    /* the type of a binder whose group is being checked */
    uint32_t level;    /* a variable's depth of `let`, or GENERIC_LEVEL */
    uint32_t count;    /* of arguments */
    uint32_t waits;    /* the type of a binder whose group is still to come: its item, from 1 */
    struct Type *link; /* what a variable has been found to be */
    const char *name;  /* of a signature's variable */
    union {
        Declared *declared; /* of TYPE_DATA */
        struct Type *copy;  /* of a generic variable, while its scheme is copied */
    };
    struct Type *arguments[];
} Type;

#define GENERIC_LEVEL UINT32_MAX

typedef struct {
    const char *name;
    unsigned arity;
    Classes classes;     /* of a list or a tuple, as far as its parts have them */
    const char *why_not; /* of a type that has no class */
} TypeInfo;

extern const TypeInfo TYPE_INFO[TYPE_KIND_COUNT];

typedef enum {
    TYPES_FIT,
    TYPES_DIFFER,
    TYPE_LACKS_CLASS,
    TYPE_INFINITE,
    TYPE_ESCAPES,
    TYPE_TOO_LARGE,
    TYPE_NO_MEMORY,
} TypeProblem;

typedef struct {
    Arena *arena;
    uint32_t level;
    TypeProblem problem;      /* of the last operation that failed */
    Type *culprit, *rival;    /* the type that lacks a class, or the two that differ */
    const ClassInfo *lacking; /* that class */
    size_t visits;
    VECTOR(Type *) copied;       /* its owner frees this */
    Type *simple[TYPE_REFS + 1]; /* one of each is enough */
} Typing;

/* Functions that return a type return NULL on failure, and accept NULL as a failure before. */
Type *type_new(Typing *typing, TypeKind kind, Type *first, Type *second);
/* The caller fills in its arguments. */
Type *type_blank(Typing *typing, TypeKind kind, size_t count);
Type *type_variable(Typing *typing);
/* `kind` applied to `count` unknown types. */
Type *type_of_unknowns(Typing *typing, TypeKind kind, size_t count);
Type *type_resolve(Type *type);
/* Its kind, but TYPE_STRING for a list of Char. */
TypeKind type_kind(const Type *type);

/* Counts a step of a walk, which starts with `visits` at 0. False if the type is too large. */
bool type_visit(Typing *typing, unsigned depth);
/* Calls `visit` at each occurrence of a variable, rigid or not, while it returns true. */
bool type_each_variable(Typing *typing, Type *type, bool (*visit)(Typing *, Type *, void *),
                        void *context);

bool type_unify(Typing *typing, Type *one, Type *other);
/* Demands `classes` of the type, and so of the variables in it. */
bool type_require(Typing *typing, Type *type, Classes classes);
/* The same, as a part of a walk. */
bool type_require_at(Typing *typing, Type *type, Classes classes, unsigned depth);
/* The classes that a type has, if the types that it is applied to have them. */
Classes type_classes(const Type *type);
/* The first of `classes` in CLASS_INFO. */
const ClassInfo *class_among(Classes classes);

/* Makes generic the variables that belong to a deeper `let` than the current one. */
bool type_generalise(Typing *typing, Type *type);
/* A copy with a new variable of `kind` for each generic one. */
Type *type_instantiate(Typing *typing, Type *scheme, TypeKind kind);
/* The same. It also replaces each of `variables`, which are generic, by its copy. */
Type *type_instantiate_watching(Typing *typing, Type *scheme, TypeKind kind, Type **variables,
                                size_t count);
/* A copy of `scheme` with the arguments of `actual` for those of `formal`, which are generic. */
Type *type_substitute(Typing *typing, Type *scheme, const Type *formal, const Type *actual);

/* data.c: the constructors of a list, a tuple or a declared type; otherwise NULL */
const DataType *type_data(const Symbols *symbols, Type *type);
/* The constructor's type, applied to unknown types. */
Type *type_made_by(Typing *typing, const Constructor *constructor);
/* A type whose arguments are those of the constructor's fields in a value of type `whole`. */
Type *type_fields(Typing *typing, const Constructor *constructor, Type *whole);

/* Types that are shown together share the names of their variables. */
typedef struct {
    const Type *seen[52];
    size_t count;
} TypeNames;

void type_show(Buffer *out, Type *type, TypeNames *names);
/* With its constraints. */
void type_show_scheme(Buffer *out, Type *type);

#endif
