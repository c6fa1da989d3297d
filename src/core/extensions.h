/* What a program uses beyond the paper's calculus. */
#ifndef LIOFS_CORE_EXTENSIONS_H
#define LIOFS_CORE_EXTENSIONS_H

#include "syntax/builtin.h"

/* Those that change the security rules. */
typedef enum {
    EXTENSION_EXCEPTIONS,
    EXTENSION_CLEARANCE,
    EXTENSION_PRIVILEGES,
    EXTENSION_SYNC,
    EXTENSION_COUNT,
} Extension;

/* A bit for each. */
typedef unsigned Extensions;

/* As `--with` spells them. */
extern const char *const EXTENSION_NAMES[EXTENSION_COUNT];

Extensions extensions_of(Builtin builtin);

#endif
