/* Builds syntax that no one wrote: translations and generated programs.
 * As in tree.h, every function gives NULL for NULL, so calls can be nested. */
#ifndef LIOFS_SYNTAX_BUILDER_H
#define LIOFS_SYNTAX_BUILDER_H

#include "lattice/lattice.h"
#include "syntax/tree.h"

enum { RECENT_NAME_BITS = 9 };

typedef struct {
    const char *text;
    Symbol *symbol;
} RecentName;

typedef struct {
    Arena *arena;
    Symbols *symbols;
    Lattice *lattice;
    Span span; /* given to each new node */
    SyntaxList pending;
    RecentName recent[1 << RECENT_NAME_BITS]; /* by the address of the text */
} Builder;

Syntax *build(Builder *builder, SyntaxKind kind, Syntax *const *parts, size_t count);
Syntax *build_named(Builder *builder, SyntaxKind kind, Symbol *name, Syntax *const *parts,
                    size_t count);
Syntax *build_name(Builder *builder, Symbol *name);
/* The built-in or prelude meaning of a name, whatever shadows it just now. These three know a
 * name again by its address, so its text must stay as it is for as long as the builder is used. */
Syntax *build_standard(Builder *builder, const char *name);
Syntax *build_call(Builder *builder, const char *function, Syntax *const *arguments, size_t count);
Syntax *build_infix(Builder *builder, Syntax *left, const char *name, Syntax *right);
Syntax *build_literal(Builder *builder, LiteralKind kind, int64_t number);
Syntax *build_label(Builder *builder, Label label);
Syntax *build_return_unit(Builder *builder);
Syntax *build_draw(Builder *builder, Symbol *name, Syntax *action);

/* A list of parts is built by noting `builder->pending.count`, adding, and then closing. */
static inline void build_add(Builder *builder, Syntax *part)
{
    (void)vector_push(builder->arena->memory, &builder->pending, part);
}

Syntax *build_close(Builder *builder, SyntaxKind kind, size_t first);
/* A `do` of the statements from `first` on. One statement is itself, and none is `return ()`. */
Syntax *build_close_do(Builder *builder, size_t first);

/* A node like `node`, but with other parts, and nothing resolved. */
Syntax *build_like(Builder *builder, const Syntax *node, size_t first);
Syntax *build_copy(Builder *builder, const Syntax *node);

#endif
