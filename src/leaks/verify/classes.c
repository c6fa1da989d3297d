/* The proof. Rather than list the pairs of worlds that the two runs can be in, it merges them into
 * classes, as in Hopcroft and Karp's test of automata, and so plays each move of each world once.
 * If the worlds of a class look alike, and answer each move alike, then so do those of each pair.
 *
 * It gives the opponent more than is due, for the sake of fewer worlds: a thread is apart as soon
 * as it is hidden, and see `widen`. So when it fails, there may still be no leak. */
#include "leaks/verify/explore.h"

/* What a move does in all the worlds of a class where it is not stuck. */
typedef struct {
    uint32_t key, seen, next;
} Answer;

typedef VECTOR(Answer) Answers; /* by key */

typedef struct {
    uint32_t parent;
    uint32_t answers; /* of a root: an index plus one, or 0 */
} Member;

typedef struct {
    uint32_t one, other;
} Merger;

typedef struct {
    Explorer *explorer;
    VECTOR(Member) members; /* by world */
    VECTOR(Answers) answers;
    VECTOR(Merger) pending;
    bool has_failed;
} Partition;

enum { SEEN_HIDDEN = 1 << 30, KEY_OF_REJOINING = 1 << 30 };

static uint32_t root_of(Partition *classes, uint32_t world)
{
    Member *members = classes->members.items;
    while (members[world].parent != world)
        world = members[world].parent = members[members[world].parent].parent;
    return world;
}

static void must_merge(Partition *classes, uint32_t one, uint32_t other)
{
    if (root_of(classes, one) != root_of(classes, other))
        (void)vector_push(classes->explorer->memory, &classes->pending, ((Merger){one, other}));
}

static size_t place_of(const Answers *answers, uint32_t key)
{
    size_t low = 0;
    for (size_t high = answers->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (answers->items[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void add_answer(Partition *classes, uint32_t root, Answer answer)
{
    Memory *memory = classes->explorer->memory;
    Member *member = &classes->members.items[root];
    if (!member->answers) {
        if (!vector_push(memory, &classes->answers, (Answers){0}))
            return;
        member->answers = (uint32_t)classes->answers.count;
    }
    Answers *answers = &classes->answers.items[member->answers - 1];
    size_t place = place_of(answers, answer.key);
    if (place < answers->count && answers->items[place].key == answer.key) {
        classes->has_failed |= answers->items[place].seen != answer.seen;
        must_merge(classes, answers->items[place].next, answer.next);
    } else if (vector_make_room(memory, answers)) {
        memmove(&answers->items[place + 1], &answers->items[place],
                (answers->count++ - place) * sizeof answer);
        answers->items[place] = answer;
    }
}

static void merge(Partition *classes, uint32_t one, uint32_t other)
{
    if (one == other)
        return;
    World left, right;
    recall_world(classes->explorer, one, &left);
    recall_world(classes->explorer, other, &right);
    classes->has_failed |= !worlds_look_alike(classes->explorer->game, &left, &right);
    uint32_t root = one < other ? one : other;
    Member *joined = &classes->members.items[one < other ? other : one];
    joined->parent = root;
    if (!joined->answers)
        return;
    Answers answers = classes->answers.items[joined->answers - 1];
    classes->answers.items[joined->answers - 1] = (Answers){0};
    for (size_t i = 0; i < answers.count; i++)
        add_answer(classes, root, answers.items[i]);
    vector_free(classes->explorer->memory, &answers);
}

/* Every thread can name every common slot, and all hidden numbers differ. No rule can tell a number
 * from `undefined`. */
static void widen(const Game *game, World *world)
{
    for (unsigned i = 0; i < world->slot_count; i++) {
        Slot *slot = &world->slots[i];
        for (unsigned player = 0; !slot->is_private && player < game->threads; player++)
            slot->names[player].depth = 1;
        if (slot->content < VALUE_EMPTY &&
            (!is_visible(game, slot->label) || !is_visible(game, slot->label_on_label)))
            slot->content = VALUE_OWN;
    }
}

static uint32_t admit(Partition *classes, World *world)
{
    Explorer *explorer = classes->explorer;
    widen(explorer->game, world);
    uint32_t number = number_world(explorer, world);
    if (number != classes->members.count)
        return number;
    classes->has_failed |= !worlds_look_alike(explorer->game, world, world);
    return vector_push(explorer->memory, &classes->members, ((Member){number, 0})) ? number
                                                                                   : NO_KEY;
}

static bool is_hidden_player(const Game *game, const World *world, const Player *player)
{
    return !is_visible(game, player->label) ||
           (player->status == PLAYER_WAITING && player->awaited.action == ACTION_L_WAIT &&
            world->players[player->awaited.operands[0]].apart);
}

static void follow(Partition *classes, uint32_t from, const World *world, Move move)
{
    Explorer *explorer = classes->explorer;
    World next;
    bool is_apart = world->players[move.player].apart;
    Played played = try_move(explorer, world, move, false, &next);
    if (played.kind == PLAYED_STUCK)
        return;
    if (!is_apart && is_hidden_player(explorer->game, &next, &next.players[move.player])) {
        try_move(explorer, world, move, true, &next);
        played.seen = SEEN_HIDDEN;
    }
    uint32_t to = explorer->memory->failure ? NO_KEY : admit(classes, &next);
    if (to == NO_KEY)
        return;
    classes->has_failed |= !is_apart && played.seen == SEEN_DIFFERS;
    if (!is_apart)
        add_answer(classes, root_of(classes, from), (Answer){move_key(move), played.seen, to});
    else if (played.rejoins)
        add_answer(classes, root_of(classes, from),
                   (Answer){KEY_OF_REJOINING | played.kept, 0, to});
    else
        must_merge(classes, from, to);
    while (classes->pending.count && !classes->has_failed) {
        Merger merger = vector_pop(&classes->pending);
        merge(classes, root_of(classes, merger.one), root_of(classes, merger.other));
    }
}

Finding search_classes(Explorer *explorer)
{
    Partition classes = {.explorer = explorer};
    World world;
    world_start(explorer->game, &world);
    admit(&classes, &world);
    for (uint32_t from = 0;
         from < explorer->worlds.count && !classes.has_failed && may_go_on(explorer); from++) {
        recall_world(explorer, from, &world);
        list_moves(explorer->game, &world, &explorer->moves);
        for (size_t i = 0; i < explorer->moves.count && !classes.has_failed; i++)
            follow(&classes, from, &world, explorer->moves.items[i]);
    }
    for (size_t i = 0; i < classes.answers.count; i++)
        vector_free(explorer->memory, &classes.answers.items[i]);
    vector_free(explorer->memory, &classes.answers);
    vector_free(explorer->memory, &classes.members);
    vector_free(explorer->memory, &classes.pending);
    return !may_go_on(explorer) ? FOUND_LIMIT : classes.has_failed ? FOUND_DOUBT : FOUND_NOTHING;
}
