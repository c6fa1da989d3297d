/* Data types and their constructors. Each pass leaves here what it knows of them. */
#ifndef LIOFS_SYNTAX_DATA_H
#define LIOFS_SYNTAX_DATA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Binder Binder;
typedef struct Syntax Syntax;
typedef struct DataType DataType;

enum { MOST_TUPLE_PARTS = 15 }; /* as many as Haskell's classes cover */

/* The constructors that the evaluator knows. Those from LT on are the prelude's first. */
enum {
    CONSTRUCTOR_NIL,
    CONSTRUCTOR_CONS,
    CONSTRUCTOR_PAIR, /* the longer tuples follow */
    CONSTRUCTOR_LT = CONSTRUCTOR_PAIR + MOST_TUPLE_PARTS - 1,
    CONSTRUCTOR_EQ,
    CONSTRUCTOR_GT,
    CONSTRUCTOR_NOTHING,
    CONSTRUCTOR_JUST,
};

/* What `show` must know of a type at run time, to tell an empty String from another empty list.
 * NULL is a type with nothing of the kind in it. */
typedef struct TypeShape {
    enum {
        SHAPE_CHAR,
        SHAPE_APPLIED,   /* a list, a tuple or a data type, with `count` arguments */
        SHAPE_VARIABLE,  /* `variable` is a shape parameter of a definition around it */
        SHAPE_PARAMETER, /* in a constructor's field: parameter number `count` of its type */
        SHAPE_OF_CELL,   /* of a built-in that makes a cell; only views of the store read it */
    } kind;
    uint32_t count;
    const struct TypeShape **arguments;
    Binder *variable;
    struct Type *content; /* of SHAPE_OF_CELL */
} TypeShape;

typedef struct {
    Binder *binder; /* its name, fixity and type */
    DataType *data;
    const Syntax *declaration; /* NULL for those of lists and tuples */
    uint32_t number;           /* in the symbols' table, where those of a type are in order */
    uint32_t arity;
    Binder **selectors; /* one for each field of a record; otherwise NULL */

    const TypeShape **shapes;        /* of its fields */
    const struct Code **shape_codes; /* the same, under a binding for each parameter of its type */
} Constructor;

struct DataType {
    const Syntax *declaration; /* NULL for lists and tuples */
    Constructor *constructors;
    uint32_t count, parameter_count;
    bool is_newtype;
};

static inline bool is_tuple_constructor(uint32_t number)
{
    return number >= CONSTRUCTOR_PAIR && number < CONSTRUCTOR_LT;
}

static inline uint32_t tuple_constructor(size_t parts)
{
    return CONSTRUCTOR_PAIR + (uint32_t)parts - 2;
}

/* The arity, if the constructor has no such field. */
static inline uint32_t field_number(const Constructor *constructor, const Binder *selector)
{
    uint32_t field = constructor->selectors ? 0 : constructor->arity;
    while (field < constructor->arity && constructor->selectors[field] != selector)
        field++;
    return field;
}

#endif
