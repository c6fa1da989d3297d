/* One walk over the fields of a world both packs and unpacks it. */
#include "eval/terms.h"
#include "leaks/verify/world.h"

typedef struct {
    const Game *game;
    bool unpacks;
    const uint64_t *from;
    uint64_t *to;
    size_t at; /* in bits */
    unsigned level_bits;
} Coder;

enum { SMALL = 3, TYPE = 14, VALUE = 4, ACTION = 6 }; /* in bits */

HOT uint32_t code_bits(Coder *coder, uint32_t value, unsigned bits)
{
    size_t word = coder->at / 64;
    unsigned shift = coder->at % 64;
    bool straddles = shift + bits > 64;
    coder->at += bits;
    if (coder->unpacks) {
        uint64_t read = coder->from[word] >> shift;
        if (straddles)
            read |= coder->from[word + 1] << (64 - shift);
        return (uint32_t)(read & (((uint64_t)1 << bits) - 1));
    }
    coder->to[word] |= (uint64_t)value << shift;
    if (straddles)
        coder->to[word + 1] |= (uint64_t)value >> (64 - shift);
    return value;
}

#define CODE(field, bits)                               \
    do {                                                \
        uint32_t coded = code_bits(coder, field, bits); \
        if (coder->unpacks)                             \
            (field) = coded;                            \
    } while (0)

HOT void code_waiting(Coder *coder, Player *player)
{
    if (player->status == PLAYER_WAITING) {
        CODE(player->awaited.action, ACTION);
        CODE(player->awaited.privileged, 1);
        CODE(player->awaited.operands[0], SMALL);
        CODE(player->awaited.operands[1], VALUE);
    }
    CODE(player->has_result, 1);
    if (!player->has_result)
        return;
    CODE(player->result_label, coder->level_bits);
    CODE(player->ending, SMALL);
    for (unsigned i = 0; i < coder->game->threads; i++)
        CODE(player->names[i].depth, SMALL);
}

HOT void code_player(Coder *coder, Player *player)
{
    CODE(player->status, 2);
    CODE(player->apart, SMALL);
    CODE(player->label, coder->level_bits);
    CODE(player->clearance, coder->level_bits);
    CODE(player->is_confined, 1);
    CODE(player->depth, SMALL);
    for (unsigned i = 0; i < player->depth; i++) {
        Block *block = &player->blocks[i];
        CODE(block->kind, 2);
        CODE(block->label, coder->level_bits);
        CODE(block->outer_label, coder->level_bits);
        CODE(block->outer_clearance, coder->level_bits);
    }
    if (coder->game->concurrent && game_has(coder->game, EXTENSION_SYNC))
        code_waiting(coder, player);
}

HOT void code_slot(Coder *coder, Slot *slot, const unsigned *scopes)
{
    CODE(slot->type, TYPE);
    CODE(slot->is_fixed, 1);
    CODE(slot->is_private, 1);
    CODE(slot->label, coder->level_bits);
    CODE(slot->label_on_label, coder->level_bits);
    CODE(slot->content, VALUE);
    bool scoped = is_scoped(slot);
    for (unsigned player = 0; player < coder->game->threads; player++) {
        CODE(slot->names[player].depth, SMALL);
        for (unsigned i = 0; scoped && i < scopes[player]; i++)
            CODE(slot->member[player][i], coder->game->label_count);
    }
}

HOT void code_world(Coder *coder, World *world)
{
    unsigned scopes[MOST_PLAYERS] = {0};
    CODE(world->is_exposed, 1);
    CODE(world->is_over, 1);
    CODE(world->slot_count, SMALL);
    for (unsigned player = 0; player < coder->game->threads; player++) {
        code_player(coder, &world->players[player]);
        scopes[player] = 1 + count_blocks(&world->players[player], BLOCK_WITH_REFS);
    }
    for (unsigned i = 0; i < world->slot_count; i++)
        code_slot(coder, &world->slots[i], scopes);
}

static unsigned level_bits(const Game *game)
{
    unsigned bits = 1;
    while (1U << bits < game->label_count)
        bits++;
    return bits;
}

/* As many as the largest world takes. */
size_t packed_words(const Game *game)
{
    World world = {.slot_count = (uint8_t)game->cells};
    for (unsigned i = 0; i < game->cells; i++)
        world.slots[i].type = SLOT_FS;
    for (unsigned i = 0; i < game->threads; i++) {
        world.players[i] =
            (Player){.status = PLAYER_WAITING, .depth = (uint8_t)game->depth, .has_result = true};
        for (unsigned block = 0; block < game->depth; block++)
            world.players[i].blocks[block].kind = BLOCK_WITH_REFS;
    }
    uint64_t words[MOST_PACKED_WORDS] = {0};
    Coder coder = {.game = game, .to = words, .level_bits = level_bits(game)};
    code_world(&coder, &world);
    return (coder.at + 63) / 64;
}

void world_pack(const Game *game, World *world, uint64_t *words, size_t count)
{
    memset(words, 0, count * sizeof *words);
    code_world(&(Coder){.game = game, .to = words, .level_bits = level_bits(game)}, world);
}

void world_unpack(const Game *game, World *world, const uint64_t *words)
{
    *world = (World){0};
    code_world(
        &(Coder){.game = game, .unpacks = true, .from = words, .level_bits = level_bits(game)},
        world);
}
