/* Gives each name its binder and each label its handle. */
#ifndef LIOFS_SYNTAX_RESOLVE_H
#define LIOFS_SYNTAX_RESOLVE_H

#include "base/diagnostic.h"
#include "lattice/lattice.h"
#include "syntax/tree.h"

typedef struct {
    Arena *arena;
    Symbols *symbols;
    Diagnostics *diagnostics;
    Lattice *lattice;
    const Syntax **first_use; /* for each Builtin */
} Resolver;

/* The block's names stay in scope afterwards. */
bool resolve_top_level(Resolver *resolver, Syntax *block);
bool resolve_expression(Resolver *resolver, Syntax *expression);

#endif
