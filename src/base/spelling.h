/* Finds the name that a misspelt one most likely stands for. */
#ifndef LIOFS_BASE_SPELLING_H
#define LIOFS_BASE_SPELLING_H

#include <stddef.h>

typedef struct {
    const char *written;
    const char *best; /* NULL while no candidate is close */
    size_t distance;
} Suggestion;

static inline Suggestion suggestion_for(const char *written)
{
    return (Suggestion){.written = written};
}

void suggestion_consider(Suggestion *suggestion, const char *candidate);

#endif
