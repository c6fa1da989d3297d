#include "leaks/verify/moves.h"

#define ACTION(builtin, first, second, makes, privileged)                         \
    {                                                                             \
        BUILTIN_##builtin, {OPERAND_##first, OPERAND_##second}, makes, privileged \
    }

const Action ACTIONS[] = {
    /* clang-format off */
    [ACTION_LEARN]  = ACTION(UNLABEL, SECRET, NONE, 0, "unlabelP"),
    [ACTION_LEAVE]  = ACTION(RETURN,  KEPT,   NONE, 0, NULL),
    [ACTION_END]    = ACTION(RETURN,  NUMBER, NONE, 0, NULL),
    [ACTION_RETRY]  = ACTION(RETURN,  NONE,   NONE, 0, NULL),
    [ACTION_L_WAIT] = ACTION(L_WAIT,  CHILD,  NONE, 0, "lWaitP"),

    ACTION(OUTPUT_AT,         LABEL,   NUMBER,  0,            "outputAtP"),
    ACTION(NEW_REF_FS,        LABEL,   FIRST,   SLOT_FS,      NULL),
    ACTION(READ_REF_FS,       FS,      NONE,    0,            "readRefP"),
    ACTION(WRITE_REF_FS,      FS,      CONTENT, 0,            "writeRefP"),
    ACTION(LABEL_OF_FS,       FS,      NONE,    0,            NULL),
    ACTION(UPGRADE,           FS,      LABEL,   0,            NULL),
    ACTION(DOWNGRADE,         FS,      LABEL,   0,            NULL),
    ACTION(UPGRADE_STORE,     LABEL,   NONE,    0,            NULL),
    ACTION(NEW_REF_FI,        LABEL,   FIRST,   SLOT_FI,      "newLIORefP"),
    ACTION(READ_REF_FI,       FI,      NONE,    0,            "readLIORefP"),
    ACTION(WRITE_REF_FI,      FI,      CONTENT, 0,            "writeLIORefP"),
    ACTION(LABEL_OF_FI,       FI,      NONE,    0,            NULL),
    ACTION(COPY_REF,          FI,      FI,      0,            NULL),
    ACTION(GET_LABEL,         NONE,    NONE,    0,            NULL),
    ACTION(LABEL,             LABEL,   FIRST,   SLOT_LABELED, "labelP"),
    ACTION(UNLABEL,           LABELED, NONE,    0,            "unlabelP"),
    ACTION(UNLABEL,           INPUT,   NONE,    0,            "unlabelP"),
    ACTION(LABEL_OF,          LABELED, NONE,    0,            NULL),
    ACTION(TO_LABELED,        LABEL,   BODY,    0,            NULL),
    ACTION(WITH_REFS,         BAG,     BODY,    0,            NULL),
    ACTION(FORK,              BODY,    NONE,    0,            NULL),

    ACTION(CATCH,             BODY,    NONE,    0,            NULL),
    ACTION(THROW,             MESSAGE, NONE,    0,            NULL),
    ACTION(GET_CLEARANCE,     NONE,    NONE,    0,            NULL),
    ACTION(SET_CLEARANCE,     LABEL,   NONE,    0,            "setClearanceP"),
    ACTION(WITH_CLEARANCE,    LABEL,   BODY,    0,            "withClearanceP"),
    ACTION(SET_LABEL,         LABEL,   NONE,    0,            "setLabelP"),
    ACTION(RELABEL,           LABEL,   LABELED, SLOT_LABELED, "relabelLabeledP"),
    ACTION(RELABEL,           LABEL,   SECRET,  SLOT_LABELED, "relabelLabeledP"),
    ACTION(NEW_MVAR,          LABEL,   FIRST,   SLOT_MVAR,    "newLMVarP"),
    ACTION(NEW_EMPTY_MVAR,    LABEL,   NONE,    SLOT_MVAR,    "newEmptyLMVarP"),
    ACTION(NEW_MVAR_FS,       LABEL,   FIRST,   SLOT_MVAR,    NULL),
    ACTION(NEW_EMPTY_MVAR_FS, LABEL,   NONE,    SLOT_MVAR,    NULL),
    ACTION(TAKE,              MVAR,    NONE,    0,            "takeLMVarP"),
    ACTION(READ_MVAR,         MVAR,    NONE,    0,            "readLMVarP"),
    ACTION(PUT,               MVAR,    CONTENT, 0,            "putLMVarP"),
    ACTION(TRY_TAKE,          MVAR,    NONE,    0,            NULL),
    ACTION(TRY_PUT,           MVAR,    CONTENT, 0,            NULL),
    ACTION(IS_EMPTY,          MVAR,    NONE,    0,            NULL),
    ACTION(LABEL_OF_MVAR,     MVAR,    NONE,    0,            NULL),
    ACTION(UPGRADE_MVAR,      MVAR,    LABEL,   0,            NULL),
    ACTION(DOWNGRADE_MVAR,    MVAR,    LABEL,   0,            NULL),
    ACTION(L_FORK,            LABEL,   BODY,    0,            "lForkP"),
    /* clang-format on */
};

const size_t ACTION_COUNT = COUNT_OF(ACTIONS);

typedef struct {
    const Game *game;
    const World *world;
    const Player *player;
    Move move;
    uint64_t named[SLOT_KINDS]; /* a bit for each slot that the thread can name; [0] has all */
    uint64_t scoped;
    Moves *moves;
} Lister;

/* A new slot's type nests no deeper than there are cells, or else types could grow for ever. */
static uint64_t first_values(const Lister *lister)
{
    uint64_t values = 1U << VALUE_COMMON;
    unsigned too_deep = 1;
    for (unsigned i = 1; i < lister->game->cells; i++)
        too_deep *= SLOT_KINDS;
    for (unsigned i = 0; i < lister->world->slot_count; i++)
        if (lister->named[0] >> i & 1 && lister->world->slots[i].type < too_deep)
            values |= 1U << (VALUE_SLOT + i);
    return values;
}

static uint64_t slots_of_type(const Lister *lister, SlotType type)
{
    uint64_t slots = 0;
    for (unsigned i = 0; i < lister->world->slot_count; i++)
        slots |= (uint64_t)(lister->world->slots[i].type == type) << i;
    return slots & lister->named[0];
}

/* `undefined` stands for every term that is not a reference as it is. */
static uint64_t contents(const Lister *lister)
{
    SlotType type = lister->world->slots[lister->move.operands[0]].type / SLOT_KINDS;
    return type ? 1U << VALUE_UNDEFINED | slots_of_type(lister, type) << VALUE_SLOT
                : 1U << VALUE_COMMON;
}

static uint64_t kept_values(const Lister *lister)
{
    bool may_keep = lister->player->blocks[lister->player->depth - 1].kind == BLOCK_TO_LABELED &&
                    lister->world->slot_count < lister->game->cells;
    return 1U << VALUE_EMPTY | (may_keep ? first_values(lister) : 0);
}

static uint64_t bags(const Lister *lister)
{
    uint64_t choices = 1;
    for (uint64_t bag = lister->scoped; bag; bag = (bag - 1) & lister->scoped)
        choices |= (uint64_t)1 << bag;
    return choices;
}

static uint64_t children(const Lister *lister)
{
    uint64_t choices = 0;
    for (unsigned i = 0; i < lister->game->threads; i++)
        choices |= (uint64_t)(lister->world->players[i].names[lister->move.player].depth != 0) << i;
    return choices;
}

/* A bit for each thing that the operand may be. */
static uint64_t choices_of(const Lister *lister, const Action *action, unsigned position)
{
    if (position && action->builtin == BUILTIN_COPY_REF)
        return slots_of_type(lister, lister->world->slots[lister->move.operands[0]].type);
    switch (action->operands[position]) {
    case OPERAND_FS:
    case OPERAND_FI:
    case OPERAND_LABELED:
    case OPERAND_MVAR:
        return lister->named[action->operands[position]];
    case OPERAND_LABEL:
    case OPERAND_INPUT:
        return lister->game->above[0];
    case OPERAND_FIRST:
        return first_values(lister);
    case OPERAND_CONTENT:
        return contents(lister);
    case OPERAND_KEPT:
        return kept_values(lister);
    case OPERAND_BAG:
        return bags(lister);
    case OPERAND_CHILD:
        return children(lister);
    default:
        return 1;
    }
}

static bool has_room_for_thread(const Lister *lister)
{
    for (unsigned i = 0; i < lister->game->threads; i++)
        if (lister->world->players[i].status == PLAYER_ABSENT)
            return true;
    return false;
}

static bool is_within_bound(const Lister *lister, const Action *action)
{
    const Game *game = lister->game;
    const Player *player = lister->player;
    if ((player->status == PLAYER_WAITING) != (lister->move.action == ACTION_RETRY))
        return false;
    if (lister->move.action == ACTION_LEAVE)
        return player->depth;
    if (lister->move.action == ACTION_END)
        return !player->depth && (game->concurrent ? player->has_result : player->apart);
    if (action->builtin >= BUILTIN_THROW && extensions_of(action->builtin) & ~game->with)
        return false;
    if (is_fork(action->builtin))
        return has_room_for_thread(lister);
    if (action->operands[0] == OPERAND_BODY || action->operands[1] == OPERAND_BODY)
        return player->depth < game->depth &&
               !(game->concurrent && action->builtin == BUILTIN_TO_LABELED);
    return !action->makes || lister->world->slot_count < game->cells;
}

static void add_choices(Lister *lister, const Action *action, unsigned position)
{
    uint64_t choices = choices_of(lister, action, position);
    for (uint8_t choice = 0; choices; choice++, choices >>= 1) {
        if (!(choices & 1))
            continue;
        lister->move.operands[position] = choice;
        if (position == 0)
            add_choices(lister, action, 1);
        else
            (void)vector_push(lister->game->program->memory, lister->moves, lister->move);
    }
}

/* The privilege for the bottom changes nothing, but relabeling needs one. */
static void add_action(Lister *lister, const Action *action)
{
    bool needs_privilege = action->builtin == BUILTIN_RELABEL;
    lister->move.privileged = false;
    if (!needs_privilege)
        add_choices(lister, action, 0);
    lister->move.privileged = true;
    if (action->privileged && game_has(lister->game, EXTENSION_PRIVILEGES) &&
        (lister->game->privilege || needs_privilege))
        add_choices(lister, action, 0);
}

static void add_moves_of(const Game *game, const World *world, uint8_t player, Moves *moves)
{
    Lister lister = {.game = game,
                     .world = world,
                     .player = &world->players[player],
                     .move.player = player,
                     .moves = moves};
    for (unsigned i = 0; i < world->slot_count; i++) {
        uint64_t bit = (uint64_t)(world->slots[i].names[player].depth != 0) << i;
        lister.named[0] |= bit;
        lister.named[kind_of(&world->slots[i])] |= bit;
        lister.scoped |= is_scoped(&world->slots[i]) ? bit : 0;
    }
    for (; lister.move.action < ACTION_COUNT; lister.move.action++)
        if (is_within_bound(&lister, &ACTIONS[lister.move.action]))
            add_action(&lister, &ACTIONS[lister.move.action]);
}

bool list_moves(const Game *game, const World *world, Moves *moves)
{
    moves->count = 0;
    for (unsigned i = 0; i < game->threads && !world->is_over && !world->is_exposed; i++)
        if (world->players[i].status == PLAYER_READY || world->players[i].status == PLAYER_WAITING)
            add_moves_of(game, world, (uint8_t)i, moves);
    return !game->program->memory->failure;
}
