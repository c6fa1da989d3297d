/* The values that an input's type has. Each type has one Domain, so a recursive type is a cycle. */
#ifndef LIOFS_LEAKS_NI_DOMAIN_H
#define LIOFS_LEAKS_NI_DOMAIN_H

#include "core/program.h"

typedef struct Domain Domain;

/* The values that one constructor makes. */
typedef struct {
    const Constructor *constructor;
    const Domain **fields;
    size_t least_size; /* in nodes; 0 if it makes no value of a size that can be tried */
    uint64_t count;    /* 0 if there are too many to try all */
} Alternative;

struct Domain {
    enum {
        DOMAIN_LEAF,
        DOMAIN_LIST, /* of its one argument */
        DOMAIN_DATA,
        DOMAIN_UNKNOWN, /* of a type that nests without end: its values are left alone */
    } kind;
    Literal least_leaf;
    Type *type;
    const DataType *data;
    const Domain **arguments;
    size_t argument_count;
    Alternative *alternatives; /* one for each constructor of `data` */
    size_t least_size;
    uint64_t count;
};

typedef struct {
    Arena *arena;
    const Symbols *symbols;
    Lattice *lattice;
    Typing typing;
    VECTOR(Domain *) all;
    const Domain **of_input; /* by the input's number */
} Domains;

/* False if memory ran out; it must be freed either way. */
bool domains_start(Domains *domains, const Program *program, Arena *arena);
void domains_free(Domains *domains);

static inline bool domain_is_string(const Domain *domain)
{
    return domain->kind == DOMAIN_LIST && domain->arguments[0]->kind == DOMAIN_LEAF &&
           domain->arguments[0]->least_leaf.kind == LITERAL_CHAR;
}

static inline const Alternative *alternative_of(const Domain *domain,
                                                const Constructor *constructor)
{
    return &domain->alternatives[constructor - domain->data->constructors];
}

/* The domain must have a `least_size`. */
Syntax *least_datum(Arena *arena, const Domain *domain);
Syntax *least_made_by(Arena *arena, const Alternative *alternative);
/* Value number `index` of a domain that has a `count`. */
Syntax *numbered_datum(Arena *arena, const Domain *domain, uint64_t index);

/* A place in a value. */
typedef struct {
    Syntax **slot;
    const Domain *domain;
} Site;

typedef VECTOR(Site) Sites;

/* Adds `site` and all that lie inside it, the outer before the inner. */
void collect_sites(const Domains *domains, Site site, Sites *sites);

#endif
