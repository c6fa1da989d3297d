/* What the parts of desugaring share. Like syntax, code is built by functions that give NULL for
 * NULL, which is what running out of memory gives. The syntax must be resolved. */
#ifndef LIOFS_CORE_LOWERING_H
#define LIOFS_CORE_LOWERING_H

#include "core/match.h"
#include "core/program.h"

/* A qualifier or a binding whose continuation is not lowered yet. */
typedef struct {
    const Syntax *syntax;
    Code *value;
    Match *match; /* of a draw with a pattern */
    size_t part;  /* which qualifier it belongs to */
} Pending;

typedef struct {
    Program *program;
    Arena *arena;
    Symbols *symbols;
    const Binder *defined;
    uint32_t depth; /* bindings in the environment; a local binder's index is its depth */
    VECTOR(Pending) pending;
    VECTOR(Binder *) unloaded; /* names of the prelude that have been used, and have no code yet */
    VECTOR(Code *) appends;    /* each `++`, to be made lazy if there are lists */
    bool has_lists;
} Lowering;

/* --- Small steps that nearly every node takes --- */

static inline Code *new_code(Lowering *lowering, CodeKind kind, Span span)
{
    Code *code = arena_new(lowering->arena, Code);
    if (code) {
        code->kind = kind;
        code->span = span;
        code->depth = lowering->depth;
    }
    return code;
}

/* Makes `code` need what `part`, which is under `bound` more bindings, needs. */
static inline Code *needing(Code *code, const Code *part, uint32_t bound)
{
    if (!code || !part)
        return NULL;
    code->needs = part->needs > code->needs + bound ? part->needs - bound : code->needs;
    return code;
}

static inline Code *with_part(Code *code, const Code *part)
{
    if (!needing(code, part, 0))
        return NULL;
    code->parts[code->count++] = part;
    return code;
}

static inline Code *with_notation(Code *code, Notation notation)
{
    if (code)
        code->notation = notation;
    return code;
}

/* --- make_code.c --- */

/* Room for `count` elements, to be added one by one. */
Code *with_room(Lowering *lowering, Code *code, size_t count);
Code *with_element(Code *code, const Code *element);
Code *read_back_as(Code *code, const Syntax *written);
Code *binary(Lowering *lowering, CodeKind kind, Span span, const Code *left, const Code *right);
Code *conditional(Lowering *lowering, Span span, const Code *test, const Code *yes, const Code *no);
Code *constant(Lowering *lowering, Span span, Term value);
Code *literal(Lowering *lowering, Span span, Literal value);
Code *variable(Lowering *lowering, Span span, uint32_t depth);
/* A call that has no arguments yet. */
Code *call(Lowering *lowering, Span span, Builtin builtin);
/* An argument that a call still lacks becomes part of it. */
Code *apply(Lowering *lowering, Span span, Code *function, const Code *argument);
/* `named` is a parameter or a definition. */
void open_lambda(Lowering *lowering, const Syntax *named);
Code *close_lambda(Lowering *lowering, Span span, const Syntax *named, const Code *body);
Code *lambda_around(Lowering *lowering, Span span, bool binds, const Code *body);
/* Closes `count` bindings. */
Code *silent_lambdas(Lowering *lowering, const Syntax *origin, uint32_t count, Code *body);

/* --- lower.c: the paper's language --- */

Code *lower(Lowering *lowering, const Syntax *term);
/* What a definition's name stands for. */
Code *lower_definition(Lowering *lowering, const Syntax *definition);

/* --- lower_blocks.c --- */

/* Qualifiers, and then what `last` makes of the last part. */
Code *lower_sequence(Lowering *lowering, const Syntax *term, Notation notation,
                     Code *(*last)(Lowering *, const Syntax *));

#endif
