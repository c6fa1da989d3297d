#include "leaks/verify/moves.h"

Level level_of(const Game *game, Label label)
{
    if (label < game->label_count && game->labels[label] == label)
        return (Level)label;
    Level level = 0;
    while (level + 1U < game->label_count && game->labels[level] != label)
        level++;
    return level;
}

void world_start(const Game *game, World *world)
{
    *world = (World){.players[0] = {.status = PLAYER_READY,
                                    .label = level_of(game, game->program->start),
                                    .clearance = level_of(game, game->program->clearance)}};
}

void world_part(World *world, unsigned player)
{
    Player *parting = &world->players[player];
    parting->apart = (uint8_t)(1 + count_blocks(parting, BLOCK_TO_LABELED));
}

/* --- One form for each state --- */

static bool is_named(const Game *game, const Slot *slot)
{
    for (unsigned player = 0; player < game->threads; player++)
        if (slot->names[player].depth)
            return true;
    return false;
}

static unsigned slots_in_reach(const Game *game, const World *world)
{
    unsigned reached = 0;
    for (unsigned root = 0; root < world->slot_count; root++) {
        const Slot *slot = &world->slots[root];
        if (slot->is_private && !is_named(game, slot) && !(game->keeps_garbage && is_scoped(slot)))
            continue;
        reached |= 1U << root;
        for (; slot->content >= VALUE_SLOT; slot = &world->slots[slot->content - VALUE_SLOT])
            reached |= 1U << (slot->content - VALUE_SLOT);
    }
    return reached;
}

/* It depends only on what the runs agree on, so both keep their common slots in one order. */
static unsigned rank_of(const Slot *slot)
{
    return (unsigned)slot->is_private << 17 | (unsigned)slot->type << 1 | slot->is_fixed;
}

static uint8_t moved_value(uint8_t value, const uint8_t *places)
{
    return value < VALUE_SLOT ? value : (uint8_t)(VALUE_SLOT + places[value - VALUE_SLOT]);
}

static void rearrange(const Game *game, World *world, const uint8_t *order, unsigned count)
{
    Slot old[MOST_SLOTS];
    uint8_t places[MOST_SLOTS] = {0};
    memcpy(old, world->slots, world->slot_count * sizeof(Slot));
    world->slot_count = (uint8_t)count;
    for (unsigned i = 0; i < count; i++)
        places[order[i]] = (uint8_t)i;
    for (unsigned i = 0; i < count; i++) {
        world->slots[i] = old[order[i]];
        world->slots[i].content = moved_value(old[order[i]].content, places);
    }
    for (unsigned player = 0; player < game->threads; player++) {
        Move *awaited = &world->players[player].awaited;
        if (world->players[player].status != PLAYER_WAITING || awaited->action == ACTION_L_WAIT)
            continue;
        awaited->operands[0] = places[awaited->operands[0]];
        awaited->operands[1] = moved_value(awaited->operands[1], places);
    }
}

void world_tidy(const Game *game, World *world)
{
    unsigned reached = slots_in_reach(game, world), count = 0;
    uint8_t order[MOST_SLOTS];
    bool moves = false;
    for (unsigned i = 0; i < world->slot_count; i++) {
        if (!(reached >> i & 1))
            continue;
        unsigned at = count++;
        for (; at && rank_of(&world->slots[order[at - 1]]) > rank_of(&world->slots[i]); at--)
            order[at] = order[at - 1];
        order[at] = (uint8_t)i;
        moves |= at != i;
    }
    if (moves || count != world->slot_count)
        rearrange(game, world, order, count);
}

/* --- What the observer sees at the end --- */

static unsigned count_common(const World *world)
{
    unsigned count = 0;
    while (count < world->slot_count && !world->slots[count].is_private)
        count++;
    return count;
}

bool worlds_match(const World *one, const World *other)
{
    unsigned count = count_common(one);
    if (count != count_common(other))
        return false;
    for (unsigned i = 0; i < count; i++)
        if (rank_of(&one->slots[i]) != rank_of(&other->slots[i]))
            return false;
    return true;
}

static bool is_seen_cell(const Game *game, const Slot *slot)
{
    return kind_of(slot) != SLOT_LABELED && is_visible(game, slot->label_on_label);
}

static bool contents_look_alike(const Game *game, const World *one, const Slot *left,
                                const World *other, const Slot *right)
{
    if (left->label != right->label)
        return false;
    if (!is_visible(game, left->label))
        return true;
    if (left->content < VALUE_SLOT || right->content < VALUE_SLOT)
        return left->content == right->content && left->content != VALUE_OWN;
    bool is_same = left->content == right->content;
    left = &one->slots[left->content - VALUE_SLOT];
    right = &other->slots[right->content - VALUE_SLOT];
    if (kind_of(left) == SLOT_LABELED)
        return contents_look_alike(game, one, left, other, right);
    return is_same || (!is_seen_cell(game, left) && !is_seen_cell(game, right));
}

static bool players_look_alike(const Game *game, const Player *one, const Player *other)
{
    if (one->apart || other->apart || !one->status || !other->status ||
        (!is_visible(game, one->label) && !is_visible(game, other->label)))
        return true;
    return one->label == other->label && one->clearance == other->clearance;
}

bool worlds_look_alike(const Game *game, const World *one, const World *other)
{
    if (one->is_exposed || other->is_exposed || !worlds_match(one, other))
        return false;
    for (unsigned i = 0, count = count_common(one); i < count; i++) {
        const Slot *left = &one->slots[i], *right = &other->slots[i];
        if ((is_seen_cell(game, left) || is_seen_cell(game, right)) &&
            (left->label_on_label != right->label_on_label ||
             !contents_look_alike(game, one, left, other, right)))
            return false;
    }
    for (unsigned player = 0; player < game->threads; player++)
        if (!players_look_alike(game, &one->players[player], &other->players[player]))
            return false;
    return true;
}
