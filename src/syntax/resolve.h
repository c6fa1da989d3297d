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
    /* Where any name is a principal: take `Left` and the prelude's other constructors as labels. */
    bool prefers_labels;
    const Syntax *ambiguous; /* the first name that this applies to, whichever way it was taken */
    bool saw_pattern;
    bool saw_ungrouped; /* until then, as in all built syntax, no node changes its shape */
    uint32_t looked_up, declared; /* a bit for each prelude constructor: is a label called so? */
} Resolver;

/* The block's names stay in scope afterwards. */
bool resolve_top_level(Resolver *resolver, Syntax *block);
bool resolve_expression(Resolver *resolver, Syntax *expression);
/* Is it one of the labels of a lattice that lists them all? */
bool is_declared_label(Lattice *lattice, const char *name);

#endif
