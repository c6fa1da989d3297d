/* The inputs that an observer may not see, while a search has put values of its own in them. */
#ifndef LIOFS_LEAKS_NI_SECRETS_H
#define LIOFS_LEAKS_NI_SECRETS_H

#include "leaks/ni/domain.h"

typedef VECTOR(Literal *) Leaves;
/* A value for each secret. */
typedef Syntax *const *Setting;

typedef struct {
    const Domains *domains;
    VECTOR(Input *) inputs;
    Sites roots; /* the value of each */
    Setting declared;
    Sites sites;   /* every place in them */
    Leaves leaves; /* every literal but () among those; these can be changed in place */
    Arena fixed, arenas[2];
    int turn; /* the arena that holds the values */
} Secrets;

static inline bool input_is_hidden(const Program *program, const Input *input, Label observer)
{
    return (input->value->kind != SYNTAX_LITERAL || input->value->literal.kind != LITERAL_UNIT) &&
           !label_flows(program->lattice, input->label, observer);
}

/* The program's privileges together do not bring it down to the observer. */
static inline bool input_is_secret(const Program *program, const Input *input, Label observer)
{
    return input_is_hidden(program, input, observer) &&
           !label_flows(program->lattice, program_lowest(program, input->label), observer);
}

/* Which hidden inputs a search varies. */
typedef enum { VARY_SECRET, VARY_RELEASABLE } Varied;

static inline bool input_is_varied(const Program *program, const Input *input, Label observer,
                                   Varied varied)
{
    return input_is_hidden(program, input, observer) &&
           input_is_secret(program, input, observer) == (varied == VARY_SECRET);
}

/* They start as copies of the declared values, and freeing them puts those back. */
Secrets secrets_new(Program *program, const Domains *domains, Label observer, Varied varied);
void secrets_free(Secrets *secrets);

/* For new parts of the values. They last until the secrets are next set. */
static inline Arena *secrets_arena(Secrets *secrets)
{
    return &secrets->arenas[secrets->turn];
}

/* NULL if memory ran out, and setting that does nothing. */
Setting secrets_save(const Secrets *secrets, Arena *arena);
void secrets_set(Secrets *secrets, Setting setting);
/* Brings the inputs, the sites and the leaves up to date after a change at a site. */
void secrets_refresh(Secrets *secrets);
/* Makes such a change. False if `datum` is NULL, or memory ran out. */
bool secrets_replace(Secrets *secrets, Site site, Syntax *datum);

#endif
