/* Sets of principals, for `powerset` and for the clauses of `dc`.
 * A set is its names in byte order, each followed by a zero byte. */
#ifndef LIOFS_LATTICE_PRINCIPALS_H
#define LIOFS_LATTICE_PRINCIPALS_H

#include "base/buffer.h"
#include "lattice/lattice.h"

typedef struct {
    const char *start, *end;
} Principals;

static inline const char *next_principal(const char *name)
{
    return name + strlen(name) + 1;
}

static inline Principals principals_in(const Buffer *buffer)
{
    return (Principals){buffer_text(buffer), buffer_text(buffer) + buffer->length};
}

/* Reads a plain or quoted name at `*at`, and adds it and its zero byte to `names`.
 * On a mistake, refuses `answer` and returns false. */
bool principal_read(const char **at, Buffer *names, liofs_answer *answer);
/* Refuses `answer` because `what` should stand at `at`. Returns false. */
bool refuse_expecting(const char *what, const char *at, liofs_answer *answer);
/* Makes a set of names that are in any order, and may repeat. */
void principals_sort(Principals names, Buffer *set);

/* `in_formula` says that True and False have another meaning, and so need quotes. */
void principals_show(Principals set, const char *separator, bool in_formula, Buffer *out);
size_t principals_count(Principals set);
bool principals_within(Principals small, Principals large);

typedef enum {
    KEEP_ONLY_FIRST = 1,
    KEEP_COMMON = 2,
    KEEP_ONLY_SECOND = 4,
    KEEP_ALL = KEEP_ONLY_FIRST | KEEP_COMMON | KEEP_ONLY_SECOND,
} Keep;

void principals_merge(Principals first, Principals second, Keep keep, Buffer *set);

#endif
