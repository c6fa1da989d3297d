/* The built-in names and operators, from builtins.def. */
#ifndef LIOFS_SYNTAX_BUILTIN_H
#define LIOFS_SYNTAX_BUILTIN_H

#include <stdbool.h>

typedef enum {
#define BUILTIN(id, ...) BUILTIN_##id,
#define PRIVILEGED(id, ...) BUILTIN_##id##_P,
#include "syntax/builtins.def"
#undef BUILTIN
#undef PRIVILEGED
    BUILTIN_COUNT
} Builtin;

typedef enum {
    CLASS_SUGAR, /* becomes a core form of its own */
    CLASS_PURE,
    CLASS_ARITHMETIC,
    CLASS_COMPARISON,
    CLASS_ACTION,
    CLASS_PRIVILEGED, /* a call of `plain`, with a privilege */
} BuiltinClass;

typedef struct {
    const char *name;
    BuiltinClass category;
    unsigned char arity, strict;
    const char *type;
    Builtin plain;
} BuiltinInfo;

extern const BuiltinInfo BUILTINS[BUILTIN_COUNT];

/* Those whose last argument is a String, which they need the whole of. */
static inline bool builtin_takes_text(Builtin builtin)
{
    return builtin == BUILTIN_ERROR || builtin == BUILTIN_PUT_STR_LN || builtin == BUILTIN_THROW;
}

/* Those that need the whole `show` of their last argument. */
static inline bool builtin_shows_output(Builtin builtin)
{
    return builtin == BUILTIN_OUTPUT || builtin == BUILTIN_OUTPUT_AT;
}

#endif
