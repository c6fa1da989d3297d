/* The two searches of one game, and what they share. */
#ifndef LIOFS_LEAKS_VERIFY_EXPLORE_H
#define LIOFS_LEAKS_VERIFY_EXPLORE_H

#include "leaks/fuzz/fuzz.h"
#include "leaks/verify/stage.h"
#include "leaks/verify/table.h"

/* It lasts from game to game. */
typedef struct {
    const FuzzPlan *plan;
    uint64_t states, moves;
    Buffer leak; /* a whole .lio file, once one is confirmed */
} Progress;

typedef struct {
    const Game *game;
    Memory *memory;
    Progress *progress;
    Stage stage;
    Table worlds;
    Moves moves;
} Explorer;

typedef enum {
    FOUND_NOTHING,
    FOUND_LEAK,
    FOUND_DOUBT, /* a difference, but no program that shows it */
    FOUND_LIMIT,
} Finding;

Finding explore(const Game *game, Progress *progress);

/* NO_KEY if memory ran out. */
uint32_t number_world(Explorer *explorer, World *world);
void recall_world(const Explorer *explorer, uint32_t number, World *world);
/* Plays on a copy, which is apart from the other run if `parts`. */
Played try_move(Explorer *explorer, const World *world, Move move, bool parts, World *next);
/* False if the search must stop. */
bool may_go_on(Explorer *explorer);

/* classes.c: quick, but it only ever finds nothing, a doubt or a limit. */
Finding search_classes(Explorer *explorer);
/* pairs.c */
Finding search_pairs(Explorer *explorer);

typedef enum { IN_FIRST_RUN, IN_SECOND_RUN, IN_BOTH_RUNS, IN_BOTH_AND_PARTING } Lane;

typedef struct {
    Move move;
    uint8_t lane;
} Ply;

/* witness.c: writes the plies as a program. If that leaks, it is shrunk and kept in `leak`. */
bool confirm_leak(Explorer *explorer, const Ply *plies, size_t count);

#endif
