/* A play of the game, as the statements of a program. */
#ifndef LIOFS_LEAKS_VERIFY_SCRIPT_H
#define LIOFS_LEAKS_VERIFY_SCRIPT_H

#include "leaks/verify/explore.h"

/* Lines are numbered from 1, and line 0 is `main`. The variable that a line binds has its number.
 */
typedef struct {
    size_t block; /* the line that opens the block or thread that it is in */
    Lane lane;
    size_t wait; /* the plies since its thread's last */
    Buffer text; /* empty if it only waits */
    char letter; /* of its variable */
    bool is_used;

    /* Of a line that has a body. */
    Builtin opens; /* BUILTIN_RETURN for main; otherwise 0 if there is no body */
    size_t test;   /* the line that tells the runs apart, if they are by the end of the body */
    Buffer results[2];
    bool is_caught[2], has_ended[2];
    const char *handler_test; /* if both runs are caught here */
    VECTOR(size_t) exports;   /* the variables that are bound inside it and used after it */
} Line;

typedef struct {
    const Game *game;
    Line *lines;
    size_t count;
    Levels inputs;
    bool forks;
} Script;

static inline bool is_thread_line(const Line *line)
{
    return line->opens == BUILTIN_RETURN || is_fork(line->opens);
}

static inline const char *level_text(const Game *game, Level level)
{
    return label_text(game->program->lattice, game->labels[level]);
}

/* script.c. It must be freed even if memory ran out. */
bool script_write(Script *script, Stage *stage, const Ply *plies, size_t count);
void script_free(Script *script);

#endif
