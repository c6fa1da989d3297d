/* The built-in names and operators, from builtins.def. */
#ifndef LIOFS_SYNTAX_BUILTIN_H
#define LIOFS_SYNTAX_BUILTIN_H

typedef enum {
#define BUILTIN(id, ...) BUILTIN_##id,
#include "syntax/builtins.def"
#undef BUILTIN
    BUILTIN_COUNT
} Builtin;

typedef enum {
    CLASS_SUGAR, /* becomes a core form of its own */
    CLASS_PURE,
    CLASS_ARITHMETIC,
    CLASS_COMPARISON,
    CLASS_ACTION,
} BuiltinClass;

typedef struct {
    const char *name;
    BuiltinClass category;
    unsigned char arity, strict;
    const char *type;
} BuiltinInfo;

extern const BuiltinInfo BUILTINS[BUILTIN_COUNT];

#endif
