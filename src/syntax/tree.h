/* The syntax tree: a program as its author wrote it.
 *
 * Sequences that can be long (statements, bindings, chains of left-associative operators) are
 * flat, so the depth of a tree is bounded and passes over it may recurse. */
#ifndef LIOFS_SYNTAX_TREE_H
#define LIOFS_SYNTAX_TREE_H

#include "base/buffer.h"
#include "syntax/symbols.h"

/* Each comment lists the node's parts. */
typedef enum {
    SYNTAX_NAME,
    SYNTAX_LITERAL,
    SYNTAX_APPLY,     /* function, arguments... */
    SYNTAX_OPERATION, /* operand, operator, operand, ...; groups to the left */
    SYNTAX_NEGATE,    /* operand */
    SYNTAX_LAMBDA,    /* parameters..., body */
    SYNTAX_IF,        /* condition, then, else */
    SYNTAX_LET,       /* block, body */
    SYNTAX_WHERE,     /* block, body */
    SYNTAX_DO,        /* statements...: each a draw, a block or an expression */
    SYNTAX_PAIR,      /* first, second */
    SYNTAX_BAG,       /* elements... */
    SYNTAX_PARAMETER, /* its name is NULL for `_` */
    SYNTAX_DRAW,      /* parameter, action: `x <- action` */

    SYNTAX_BLOCK,      /* definitions, signatures and inputs */
    SYNTAX_DEFINITION, /* parameters..., body */
    SYNTAX_SIGNATURE,  /* the type variables that are Base..., type */
    SYNTAX_INPUT,      /* label, value */

    SYNTAX_TYPE_NAME, /* arguments... */
    SYNTAX_TYPE_VARIABLE,
    SYNTAX_TYPE_FUNCTION, /* from, to */
    SYNTAX_TYPE_PAIR,     /* first, second */

    /* Only in terms that are read back from a run. */
    SYNTAX_VERBATIM, /* an atom, printed as its spelling */
    SYNTAX_REDEX,    /* term */

    /* Only in .imp programs, whose bodies are blocks of these and of inputs. */
    SYNTAX_ASSIGN,    /* variables..., value */
    SYNTAX_BRANCH,    /* condition, block, optional block */
    SYNTAX_WHILE,     /* condition, block */
    SYNTAX_OUTPUT,    /* value */
    SYNTAX_UPGRADE,   /* variable, label */
    SYNTAX_DOWNGRADE, /* variable, label */
    SYNTAX_CONFINE,   /* variables..., block */
    SYNTAX_SKIP,
} SyntaxKind;

typedef enum {
    LITERAL_UNIT,
    LITERAL_BOOL,
    LITERAL_INT,
    LITERAL_STRING,
    LITERAL_LABEL,
} LiteralKind;

typedef struct {
    LiteralKind kind;
    int64_t number;   /* a Bool, an Int, or the handle of a Label once it is resolved */
    const char *text; /* a String's content, or a Label as written */
} Literal;

struct Syntax {
    SyntaxKind kind;
    uint16_t height;
    bool qualified; /* written `Prelude.name` */
    Span span;
    Syntax **parts;
    size_t count;
    const char *spelling; /* the paper's symbol, where the author used it */
    union {
        struct {
            Symbol *name;
            Binder *binder;
        };
        Literal literal;
    };
};

typedef VECTOR(Syntax *) SyntaxList;

/* All of these return NULL if memory runs out or a part is NULL, so calls can be nested. */
Syntax *syntax_new(Arena *arena, SyntaxKind kind, Span span, Syntax *const *parts, size_t count);
Syntax *syntax_named(Arena *arena, SyntaxKind kind, Span span, Symbol *name);
Syntax *syntax_literal(Arena *arena, Span span, Literal literal);

/* The `parts, count` of a fixed list of nodes. */
#define PARTS(...) (Syntax *[]){__VA_ARGS__}, sizeof((Syntax *[]){__VA_ARGS__}) / sizeof(Syntax *)

static inline Syntax *syntax_spelt(Syntax *node, const char *spelling)
{
    if (node)
        node->spelling = spelling;
    return node;
}

static inline Syntax *syntax_last(const Syntax *node)
{
    return node->parts[node->count - 1];
}

static inline bool syntax_is_builtin(const Syntax *node, Builtin builtin)
{
    return node->kind == SYNTAX_NAME && node->binder && node->binder->kind == BINDER_BUILTIN &&
           node->binder->index == builtin;
}

/* Where a definition, a signature or an input has its name. */
Span syntax_name_span(const Syntax *node);

void show_string(Buffer *out, const char *text, size_t length);
void show_literal(Buffer *out, Literal literal);

#endif
