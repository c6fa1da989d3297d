/* The syntax tree: a program as its author wrote it.
 *
 * Sequences that can be long (statements, bindings, chains of left-associative operators) are
 * flat, so the depth of a tree is bounded and passes over it may recurse. */
#ifndef LIOFS_SYNTAX_TREE_H
#define LIOFS_SYNTAX_TREE_H

#include "base/characters.h"
#include "syntax/symbols.h"

/* Each comment lists the node's parts.
 *
 * A pattern is a PARAMETER, a LITERAL, an AS or a LAZY; a constructor's NAME, or an APPLY or an
 * OPERATION of one; or a TUPLE, LIST, RECORD or ANNOTATED of patterns. A qualifier is a DRAW, a
 * BLOCK or an expression. A body is an expression, GUARDS, or a WHERE around either. */
typedef enum {
    SYNTAX_NAME, /* of a variable, an operator or a constructor, such as `:` and `(,)` */
    SYNTAX_LITERAL,
    SYNTAX_APPLY,     /* function, arguments... */
    SYNTAX_OPERATION, /* operand, operator, operand, ...; once resolved, it groups to the left */
    SYNTAX_NEGATE,    /* operand */
    SYNTAX_LAMBDA,    /* patterns..., expression */
    SYNTAX_IF,        /* condition, then, else */
    SYNTAX_LET,       /* block, expression */
    SYNTAX_WHERE,     /* block, expression or guards */
    SYNTAX_DO,        /* qualifiers..., expression */
    SYNTAX_TUPLE,     /* two to MOST_TUPLE_PARTS parts */
    SYNTAX_BAG,       /* elements... */
    SYNTAX_PARAMETER, /* its name is NULL for `_` */
    SYNTAX_DRAW,      /* pattern, expression: `p <- e` */

    SYNTAX_LIST,          /* elements... */
    SYNTAX_RANGE,         /* `name` is the prelude function, such as enumFromTo; its arguments... */
    SYNTAX_COMPREHENSION, /* qualifiers..., element */
    SYNTAX_LEFT_SECTION,  /* operand, operator: `(x +)` */
    SYNTAX_RIGHT_SECTION, /* operator, operand: `(+ x)` */
    SYNTAX_RECORD,        /* constructor, fields... */
    SYNTAX_UPDATE,        /* expression, fields... */
    SYNTAX_FIELD,         /* `name` and `binder` are the selector's; value, pattern or type */
    SYNTAX_ANNOTATED,     /* expression or pattern, a signature with no name */
    SYNTAX_AS,            /* parameter, pattern: `x@p` */
    SYNTAX_LAZY,          /* pattern: `~p` */
    SYNTAX_CASE,          /* expression, clauses of one pattern each... */
    SYNTAX_CLAUSES,       /* clauses...: the function `name`, as the only part of its definition */
    SYNTAX_CLAUSE,        /* patterns..., body; `name` is its function's, or NULL in a `case` */
    SYNTAX_GUARDS,        /* guards... */
    SYNTAX_GUARD,         /* qualifiers..., expression */

    SYNTAX_BLOCK,           /* declarations: the rest of this group */
    SYNTAX_DEFINITION,      /* parameters..., a body with no guards; or else CLAUSES alone */
    SYNTAX_PATTERN_BINDING, /* pattern, body */
    SYNTAX_SIGNATURE,       /* constraints, each a TYPE_NAME of a class..., type; for one name */
    SYNTAX_INPUT,           /* label, a constant expression */
    SYNTAX_PRIVILEGE,       /* label */
    SYNTAX_FIXITY,          /* operators...; `spelling` is the keyword and level, as `infixl 6` */
    SYNTAX_DATA,            /* head, constructors..., deriving; `spelling` is the keyword */
    SYNTAX_SYNONYM,         /* head, type; a head is a TYPE_NAME of TYPE_VARIABLEs */

    SYNTAX_CONSTRUCTOR, /* types..., or fields... */
    SYNTAX_DERIVING,    /* classes, each a TYPE_NAME... */

    SYNTAX_TYPE_NAME, /* arguments... */
    SYNTAX_TYPE_VARIABLE,
    SYNTAX_TYPE_FUNCTION, /* from, to */
    SYNTAX_TYPE_TUPLE,    /* parts... */
    SYNTAX_TYPE_LIST,     /* element */

    /* Only in terms that are read back from a run. */
    SYNTAX_VERBATIM, /* an atom, printed as its spelling */
    SYNTAX_REDEX,    /* term */
    SYNTAX_PHRASE,   /* parts, printed side by side; `infix` if it has brackets of its own */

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
    LITERAL_CHAR,
} LiteralKind;

typedef struct {
    LiteralKind kind;
    int64_t number;   /* a Bool, an Int, a Char, or the handle of a Label once it is resolved */
    const char *text; /* a String's content (see base/characters.h), or a Label as written */
} Literal;

struct Syntax {
    SyntaxKind kind;
    uint16_t height;
    bool qualified;  /* written `Prelude.name` */
    bool infix;      /* a definition, clause or constructor that was written so */
    bool tangled;    /* a block in which some binding uses a later one */
    bool ungrouped;  /* as the parser left it, until fixity.h or the resolver has settled it */
    bool constant;   /* part of an input's value */
    bool has_handle; /* a label that was built from its handle, and need not be parsed */
    bool has_fixity;
    Fixity fixity; /* of an operator that was resolved; a copy keeps it */
    Span span;
    Syntax **parts;
    size_t count;
    const char *spelling; /* the paper's symbol, where the author used it */
    union {
        struct {
            Symbol *name;
            Binder *binder;
            const TypeShape **shapes; /* of a name: one for each of its binder's shape parameters */
        };
        Literal literal;
    };
};

typedef VECTOR(Syntax *) SyntaxList;

/* All of these return NULL if memory runs out or a part is NULL, so calls can be nested. */
static inline Syntax *syntax_new(Arena *arena, SyntaxKind kind, Span span, Syntax *const *parts,
                                 size_t count)
{
    Syntax *node = arena_allocate(arena, sizeof *node + count * sizeof(Syntax *));
    if (!node)
        return NULL;
    node->kind = kind;
    node->span = span;
    node->parts = (Syntax **)(node + 1);
    node->count = count;
    unsigned height = 0;
    for (size_t i = 0; i < count; i++) {
        if (!parts[i])
            return NULL;
        node->parts[i] = parts[i];
        height = parts[i]->height < height ? height : parts[i]->height + 1U;
    }
    node->height = (uint16_t)height;
    return node;
}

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

/* Is it the name `text`, with its meaning as a built-in or in the prelude? */
static inline bool syntax_is_standard(const Syntax *node, const char *text)
{
    return node->kind == SYNTAX_NAME && node->binder && node->binder == node->name->standard &&
           strcmp(node->name->text, text) == 0;
}

/* The body of a definition if that is CLAUSES, or NULL. */
static inline const Syntax *syntax_clauses(const Syntax *definition)
{
    return syntax_last(definition)->kind == SYNTAX_CLAUSES ? syntax_last(definition) : NULL;
}

/* Has the constructor each field that an UPDATE gives a value? */
static inline bool has_every_field(const Constructor *constructor, const Syntax *update)
{
    for (size_t i = 1; i < update->count; i++)
        if (field_number(constructor, update->parts[i]->binder) == constructor->arity)
            return false;
    return true;
}

/* Of an operator. One that was never resolved has that of what its name means just now. */
Fixity syntax_fixity(const Syntax *name);

static inline bool is_constructor_name(const char *text)
{
    return is_upper(*text) || *text == ':' || *text == '(' || *text == '[';
}

/* Is it made of symbols, so that it needs parentheses to stand alone? */
static inline bool is_operator_name(const char *text)
{
    return !is_name_start(*text) && *text != '(' && *text != '[';
}

/* Visits the PARAMETERs of a pattern that have names, left to right, while `visit` returns true. */
bool pattern_each_variable(const Syntax *pattern, bool (*visit)(void *context, const Syntax *),
                           void *context);

/* Where a definition, a signature or an input has its name. */
Span syntax_name_span(const Syntax *node);

void show_literal(Buffer *out, Literal literal);

#endif
