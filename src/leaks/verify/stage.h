/* Where moves are played: a world becomes a real machine, the evaluator steps it by the real rules,
 * and the world is read back. */
#ifndef LIOFS_LEAKS_VERIFY_STAGE_H
#define LIOFS_LEAKS_VERIFY_STAGE_H

#include "leaks/verify/moves.h"

typedef struct {
    const Game *game;
    Machine machine;              /* its first thread stands for whichever thread moves */
    Code calls[BUILTIN_COUNT][2]; /* plain, and with a privilege */
    /* The number that the next move writes, and the variable that it binds. */
    uint16_t fresh;

    /* Terms outside the heap. */
    Term slots[MOST_SLOTS], numbers[MOST_SLOTS], undefined;
    Node raises[MOST_BLOCKS + 1];
    Term operands[MOST_SLOTS + 4];
    size_t operand_count;
    bool spoke; /* to the observer */
} Stage;

typedef enum {
    PLAYED_STUCK, /* the run goes no further, which without threads is no evidence */
    PLAYED_RETURNED,
    PLAYED_CAUGHT,
    PLAYED_WAITS,
    PLAYED_ENDED,
} PlayedKind;

/* The number that stands for the secret Bool. */
enum { SECRET_NUMBER = UINT16_MAX };

/* No two runs agree on this. */
#define SEEN_DIFFERS UINT32_MAX

typedef struct {
    PlayedKind kind;
    uint32_t seen; /* all that the thread learnt by the move */
    bool rejoins;  /* it ended a stretch in which the runs were apart */
    SlotType kept; /* the labeled value that it then made; 0 if none */

    /* For writing a program. */
    NodeKind result;
    uint32_t detail; /* the number, Bool or Level that was returned */
    bool is_just;    /* it was inside a Just */
    uint8_t child;   /* the thread that it forked, or 0 */
} Played;

/* A stage must not be moved once it is started, and must be freed even if that fails. */
bool stage_start(Stage *stage, const Game *game);
void stage_free(Stage *stage);
/* Makes the machine the world, as `player` has it. False if memory ran out. */
bool stage_set(Stage *stage, const World *world, unsigned player);
void stage_enter_catch(Stage *stage);
/* A Value, where `number` is the term for a number. */
Term *stage_term(Stage *stage, unsigned value, Term *number);
void set_number(Term *term, unsigned number, bool is_own);
/* Of a term that a slot may hold. */
uint8_t stage_value(const Stage *stage, const Term *term);
void stage_read_slots(Stage *stage, World *world, bool is_apart);
/* This takes the thread apart. */
void stage_read_thread(Stage *stage, Thread *thread, World *world, unsigned player,
                       bool reads_scopes);

/* play.c. If the run is stuck, or memory ran out, `world` is of no more use. */
Played play(Stage *stage, World *world, Move move);

#endif
