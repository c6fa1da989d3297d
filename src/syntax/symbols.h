/* Names, and what each stands for. */
#ifndef LIOFS_SYNTAX_SYMBOLS_H
#define LIOFS_SYNTAX_SYMBOLS_H

#include "base/interner.h"
#include "base/source.h"
#include "syntax/builtin.h"
#include "syntax/data.h"

typedef enum {
    ASSOCIATES_LEFT,
    ASSOCIATES_RIGHT,
    ASSOCIATES_NEITHER,
} Associativity;

typedef struct {
    uint8_t level;
    uint8_t associativity;
} Fixity;

enum { NEGATION_LEVEL = 6, TIGHTEST_LEVEL = 9 };

typedef struct {
    const char *text;
    Fixity fixity;    /* of its standard meaning; see binder_fixity */
    Binder *binder;   /* the innermost in scope */
    Binder *standard; /* the built-in or prelude meaning, which `Prelude.name` always has */
    Binder *type, *standard_type; /* the same, as the name of a data type or a synonym */
} Symbol;

typedef enum {
    BINDER_LOCAL,
    BINDER_GLOBAL,
    BINDER_INPUT, /* stands for a value, with no step */
    BINDER_BUILTIN,
    BINDER_CONSTRUCTOR,
    BINDER_TYPE,
} BinderKind;

/* One place where a name is introduced. Each pass leaves here what it knows of the name. */
struct Binder {
    BinderKind kind;
    /* A local's depth in the environment, a global's or an input's slot, or a Builtin. */
    uint32_t index;
    Symbol *name;
    Binder *shadowed, *older; /* of the same name; of any name */
    Syntax *definition, *signature;
    Syntax *scope; /* the block, clause or other node that binds it */
    Fixity fixity;
    bool has_fixity; /* that was declared */
    bool not_yet_defined, being_defined, recursive;
    bool assigned; /* of a variable of .imp */
    Constructor *constructor;
    DataType
        *data; /* that it names, or whose field it selects; a selector's definition is a FIELD */
    /* Of a built-in or a prelude name, which are read when they are first needed. The type ends
     * with its line, and the text at the next signature. */
    const char *type_text, *text;
    unsigned extensions; /* that the text uses */

    struct Type *type;
    /* Nameless, one for each variable of its type that it needs the shape of. */
    Binder **shape_parameters;
    uint32_t shape_count;

    bool unfolds;            /* a local that is bound by rule let, and used by rule unfold */
    const struct Code *code; /* of a global */
};

/* A fixity belongs to a binding, so a name that is shadowed loses it. */
static inline Fixity binder_fixity(const Binder *binder)
{
    return binder == binder->name->standard ? binder->name->fixity : binder->fixity;
}

typedef struct {
    Interner names;
    Binder *newest;
    Symbol *builtins[BUILTIN_COUNT];
    VECTOR(Constructor *) constructors; /* by number */
    Symbol *placeholder;                /* for a parameter that the author never wrote */
} Symbols;

/* Binds the built-ins. Like the functions below, it fails only if memory runs out. */
bool symbols_start(Symbols *symbols, Memory *memory);
void symbols_free(Symbols *symbols);

Symbol *symbol_of(Symbols *symbols, const char *text, size_t length);
Symbol *symbol_named(Symbols *symbols, const char *text);
/* A name that occurs nowhere so far: `stem`, with as many primes as that takes. */
Symbol *symbol_fresh(Symbols *symbols, const char *stem);
/* The same, but only for printing: it lives in `arena`, and stays unused. */
Symbol *symbol_unused(const Symbols *symbols, Arena *arena, const char *stem);

/* A label's text, put inside `@[...]` if the program has a constructor of that name. */
const char *unmistakable_label(const Symbols *symbols, Arena *arena, const char *text);

Binder *symbols_bind(Symbols *symbols, Arena *arena, Symbol *name, BinderKind kind);
/* A type whose constructors have their numbers, and nothing else yet. */
DataType *symbols_add_data(Symbols *symbols, Arena *arena, uint32_t constructor_count);
/* Takes every binder newer than `newest` out of scope. */
void symbols_unwind(Symbols *symbols, const Binder *newest);

#endif
