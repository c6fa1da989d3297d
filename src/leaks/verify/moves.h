/* What the opponent may do. Whether a move is allowed, and what it does, is for the rules. */
#ifndef LIOFS_LEAKS_VERIFY_MOVES_H
#define LIOFS_LEAKS_VERIFY_MOVES_H

#include "leaks/verify/world.h"

typedef enum {
    OPERAND_NONE,
    /* A slot of that SlotKind, by index. */
    OPERAND_FS = SLOT_FS,
    OPERAND_FI = SLOT_FI,
    OPERAND_LABELED = SLOT_LABELED,
    OPERAND_MVAR = SLOT_MVAR,
    OPERAND_LABEL,
    OPERAND_SECRET,
    OPERAND_INPUT,   /* an input with that label, which is the same in both runs */
    OPERAND_NUMBER,  /* a new one */
    OPERAND_MESSAGE, /* likewise */
    OPERAND_FIRST,   /* a Value, for a new slot to hold */
    OPERAND_CONTENT, /* a Value, for the slot that is the first operand */
    OPERAND_KEPT,    /* a Value to end a block with; VALUE_EMPTY if its result is thrown away */
    OPERAND_BAG,     /* a bit for each slot */
    OPERAND_CHILD,
    OPERAND_BODY, /* of a block or a thread: the moves that follow */
} Operand;

/* Those that the search treats specially. The others follow them in ACTIONS. */
enum {
    ACTION_LEARN, /* unlabel secret */
    ACTION_LEAVE, /* the innermost block */
    ACTION_END,
    ACTION_RETRY, /* what the thread waits at */
    ACTION_L_WAIT,
};

typedef struct {
    Builtin builtin;
    Operand operands[2];
    SlotKind makes;
    const char *privileged; /* the name of its form that takes a privilege, or NULL */
} Action;

extern const Action ACTIONS[];
extern const size_t ACTION_COUNT;

typedef VECTOR(Move) Moves;

/* Those of all threads, in the order of their keys. False if memory ran out. */
bool list_moves(const Game *game, const World *world, Moves *moves);

static inline uint32_t move_key(Move move)
{
    return (uint32_t)move.player << 24 | (uint32_t)move.action << 17 |
           (uint32_t)move.privileged << 16 | (uint32_t)move.operands[0] << 8 | move.operands[1];
}

static inline bool is_fork(Builtin builtin)
{
    return builtin == BUILTIN_FORK || builtin == BUILTIN_L_FORK;
}

static inline SlotType type_of_value(const World *world, unsigned value)
{
    return value < VALUE_SLOT ? 0 : world->slots[value - VALUE_SLOT].type;
}

#endif
