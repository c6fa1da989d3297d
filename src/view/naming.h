/* Names for terms that are read back. Substitution can put a top-level name under a binder that is
 * spelt the same; that binder then gets a prime, so nothing prints as if it were captured. */
#ifndef LIOFS_VIEW_NAMING_H
#define LIOFS_VIEW_NAMING_H

#include "syntax/tree.h"

typedef struct ShownBinder {
    Symbol symbol; /* its own copy, which every use points to, so that it can be renamed late */
    const Symbol *original;
    const Binder *binder; /* if it is read from syntax */
    struct ShownBinder *outer, *renamed_earlier;
} ShownBinder;

typedef struct {
    Arena *arena;
    const Symbols *symbols;
    ShownBinder *open; /* the binders around the place being read; restore it to close them */
    ShownBinder *renamed;
} Naming;

/* NULL for `_`, or if memory ran out. */
Symbol *naming_open(Naming *naming, const Symbol *name);
/* The name that a local binder has here. */
Symbol *naming_shown(const Naming *naming, const Binder *binder);
/* A use of a built-in, an input or a top-level name. */
Syntax *naming_use(Naming *naming, const Binder *binder, const char *spelling);

#endif
