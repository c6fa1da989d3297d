/* The game that `liofs verify` plays, and the state of one run in it. docs/verify.md explains both.
 */
#ifndef LIOFS_LEAKS_VERIFY_WORLD_H
#define LIOFS_LEAKS_VERIFY_WORLD_H

#include "eval/wrong/variants.h"

enum { MOST_SLOTS = 6, MOST_BLOCKS = 6, MOST_PLAYERS = 4, MOST_LABELS = 32 };

/* Labels are numbered from the bottom up. */
typedef uint8_t Level;
typedef uint32_t Levels; /* a bit for each */

typedef struct {
    Program *program; /* its lattice, first label and clearance, and whether it auto-upgrades */
    Variants variants;
    Label labels[MOST_LABELS];
    Levels above[MOST_LABELS];
    unsigned label_count;

    unsigned cells, depth, threads;
    bool concurrent;
    Extensions with;
    Level secret, observer, privilege;
    bool keeps_garbage; /* a cell that no one can name may still make a step fail */
} Game;

typedef enum { SLOT_FS = 1, SLOT_FI, SLOT_LABELED, SLOT_MVAR, SLOT_KINDS } SlotKind;

/* 0 is Int. Any other type is a SlotKind, plus SLOT_KINDS times the type of what it holds. */
typedef uint16_t SlotType;

typedef enum {
    VALUE_COMMON, /* a number that both runs wrote by the same move */
    VALUE_OWN,    /* a number that the other run does not have */
    VALUE_UNDEFINED,
    VALUE_EMPTY,
    VALUE_SLOT, /* plus the slot's index */
} Value;

/* How a thread knows something. */
typedef struct {
    uint8_t depth;     /* 0 if it does not; or 1, plus the toLabeled and catch around the binding */
    uint16_t variable; /* no part of the state: it is for writing a program */
} Handle;

/* A cell, or a labeled value. */
typedef struct {
    SlotType type;
    bool is_fixed;   /* an MVar that is not flow-sensitive */
    bool is_private; /* made while apart, so the other run has no such thing */
    Level label, label_on_label;
    uint8_t content; /* a Value */
    uint16_t number; /* no part of the state: which number it is */
    Handle names[MOST_PLAYERS];
    /* For each thread and each of its scopes, root first, the labels at which it is a member. */
    Levels member[MOST_PLAYERS][MOST_BLOCKS + 1];
} Slot;

typedef enum { BLOCK_TO_LABELED, BLOCK_WITH_REFS, BLOCK_CATCH, BLOCK_CLEARANCE } BlockKind;

typedef struct {
    uint8_t kind;
    Level label, outer_label, outer_clearance;
} Block;

/* An action of moves.h, with its operands. */
typedef struct {
    uint8_t action, player, operands[2];
    bool privileged;
} Move;

typedef enum { PLAYER_ABSENT, PLAYER_READY, PLAYER_WAITING, PLAYER_ENDED } PlayerStatus;

/* A thread. */
typedef struct {
    uint8_t status;
    /* 0 while both runs get the same moves; or 1, plus the toLabeled around where they parted. */
    uint8_t apart;
    Level label, clearance;
    bool is_confined; /* for life */
    uint8_t depth;
    Block blocks[MOST_BLOCKS];
    Move awaited;

    /* Of a child of lFork. */
    bool has_result;
    Level result_label;
    uint8_t ending;
    Handle names[MOST_PLAYERS];
} Player;

typedef struct {
    bool is_exposed; /* while apart, it did something that the observer sees */
    bool is_over;
    uint8_t slot_count;
    Player players[MOST_PLAYERS];
    Slot slots[MOST_SLOTS]; /* those that both runs have come first, in the same order */
} World;

static inline bool level_flows(const Game *game, Level from, Level to)
{
    return game->above[from] >> to & 1;
}

static inline bool is_visible(const Game *game, Level level)
{
    return level_flows(game, level, game->observer);
}

static inline bool game_has(const Game *game, Extension extension)
{
    return game->with >> extension & 1;
}

static inline SlotKind kind_of(const Slot *slot)
{
    return (SlotKind)(slot->type % SLOT_KINDS);
}

static inline bool is_scoped(const Slot *slot)
{
    return kind_of(slot) == SLOT_FS || (kind_of(slot) == SLOT_MVAR && !slot->is_fixed);
}

static inline unsigned count_blocks(const Player *player, BlockKind kind)
{
    unsigned count = 0;
    for (unsigned i = 0; i < player->depth; i++)
        count += player->blocks[i].kind == kind;
    return count;
}

static inline void world_copy(World *to, const World *from)
{
    memcpy(to, from, offsetof(World, slots) + from->slot_count * sizeof(Slot));
}

Level level_of(const Game *game, Label label);
void world_start(const Game *game, World *world);
/* From here on, the thread gets moves of its own in each run. */
void world_part(World *world, unsigned player);
/* Drops the private slots that are out of reach, and puts the rest in order. */
void world_tidy(const Game *game, World *world);
/* Whether the runs have the same slots in common. */
bool worlds_match(const World *one, const World *other);
/* False if the observer could tell them apart, were both runs to end here. A world need not look
 * like itself, since it may hold a number of its own. */
bool worlds_look_alike(const Game *game, const World *one, const World *other);

/* packing.c: a world as a few words, which are equal when the states are. */
enum { MOST_PACKED_WORDS = 128 };
size_t packed_words(const Game *game);
void world_pack(const Game *game, World *world, uint64_t *words, size_t count);
void world_unpack(const Game *game, World *world, const uint64_t *words);

#endif
