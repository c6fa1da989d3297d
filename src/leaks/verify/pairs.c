/* The search for a shortest leak: breadth first, over the pairs of worlds that the two runs can be
 * in. The moves of each world are played once, and looked up after that. */
#include "leaks/verify/explore.h"

/* After so many differences that no program shows, the next is not likely to be better. */
enum { MOST_DOUBTS = 100 };

typedef struct {
    Move move;
    uint32_t seen, next;
    uint32_t parted; /* `next`, if the runs part at this move; NO_KEY until it is needed */
} Edge;

typedef struct {
    size_t first, end; /* in `edges` */
    bool is_known;
} Edges;

typedef struct {
    uint32_t from;
    Ply ply;
} Arrival;

typedef struct {
    Explorer *explorer;
    const Game *game;
    Table pairs;
    VECTOR(Arrival) arrivals; /* by pair */
    VECTOR(Edges) edges_of;   /* by world */
    VECTOR(Edge) edges;
    unsigned doubts;
    bool has_leak;

    /* The pair whose moves are being tried. */
    uint32_t current, numbers[2];
    World worlds[2];
} Pairs;

static Edges edges_of(Pairs *pairs, int run)
{
    Explorer *explorer = pairs->explorer;
    while (pairs->edges_of.count <= pairs->numbers[run])
        if (!vector_push(explorer->memory, &pairs->edges_of, (Edges){0}))
            return (Edges){0};
    Edges *edges = &pairs->edges_of.items[pairs->numbers[run]];
    if (edges->is_known)
        return *edges;
    edges->first = pairs->edges.count;
    list_moves(pairs->game, &pairs->worlds[run], &explorer->moves);
    for (size_t i = 0; i < explorer->moves.count; i++) {
        World next;
        Move move = explorer->moves.items[i];
        Played played = try_move(explorer, &pairs->worlds[run], move, false, &next);
        if (played.kind != PLAYED_STUCK)
            (void)vector_push(explorer->memory, &pairs->edges,
                              ((Edge){move, played.seen, number_world(explorer, &next), NO_KEY}));
    }
    edges->end = pairs->edges.count;
    edges->is_known = true;
    return *edges;
}

static void arrive(Pairs *pairs, uint32_t first, uint32_t second, Move move, Lane lane)
{
    uint64_t key = (uint64_t)first << 32 | second;
    Memory *memory = pairs->explorer->memory;
    if (!memory->failure && table_add(&pairs->pairs, &key) == pairs->arrivals.count &&
        vector_push(memory, &pairs->arrivals, ((Arrival){pairs->current, {move, (uint8_t)lane}})))
        pairs->explorer->progress->states++;
}

static uint32_t parted(Pairs *pairs, int run, Edge *edge)
{
    World next;
    if (edge->parted == NO_KEY &&
        try_move(pairs->explorer, &pairs->worlds[run], edge->move, true, &next).kind !=
            PLAYED_STUCK)
        edge->parted = number_world(pairs->explorer, &next);
    return edge->parted;
}

/* If the secret can be read for nothing, then being apart allows all that being together does. */
static bool learns_for_nothing(const Pairs *pairs, const Edge *left, const Edge *right)
{
    return left->move.action == ACTION_LEARN && left->next == pairs->numbers[0] &&
           right->next == pairs->numbers[1];
}

static void move_together(Pairs *pairs, Edges first, Edges second)
{
    unsigned done = MOST_PLAYERS;
    while (first.first < first.end && second.first < second.end) {
        Edge *left = &pairs->edges.items[first.first], *right = &pairs->edges.items[second.first];
        uint32_t left_key = move_key(left->move), right_key = move_key(right->move);
        unsigned player = left->move.player;
        first.first += left_key <= right_key;
        second.first += right_key <= left_key;
        if (left_key != right_key || player == done || pairs->worlds[0].players[player].apart)
            continue;
        if (left->seen == right->seen && left->seen != SEEN_DIFFERS) {
            arrive(pairs, left->next, right->next, left->move, IN_BOTH_RUNS);
            continue;
        }
        uint32_t one = parted(pairs, 0, left);
        arrive(pairs, one, parted(pairs, 1, right), left->move, IN_BOTH_AND_PARTING);
        done = learns_for_nothing(pairs, left, right) ? player : done;
    }
}

static void move_alone(Pairs *pairs, int run)
{
    Edges edges = edges_of(pairs, run);
    for (size_t i = edges.first; i < edges.end; i++) {
        const Edge *edge = &pairs->edges.items[i];
        if (pairs->worlds[run].players[edge->move.player].apart)
            arrive(pairs, run ? pairs->numbers[0] : edge->next,
                   run ? edge->next : pairs->numbers[1], edge->move, (Lane)run);
    }
}

static void try_to_confirm(Pairs *pairs)
{
    size_t count = 0;
    for (uint32_t pair = pairs->current; pair; pair = pairs->arrivals.items[pair].from)
        count++;
    Ply *plies = memory_allocate_zeroed(pairs->explorer->memory, count, sizeof *plies);
    if (!plies)
        return;
    size_t at = count;
    for (uint32_t pair = pairs->current; pair; pair = pairs->arrivals.items[pair].from)
        plies[--at] = pairs->arrivals.items[pair].ply;
    pairs->has_leak = confirm_leak(pairs->explorer, plies, count);
    pairs->doubts += !pairs->has_leak;
    memory_free(pairs->explorer->memory, plies);
}

static bool is_in_stretch(const World *world)
{
    return world->players[0].apart && !world->is_exposed;
}

/* Without threads, the first run plays its secret stretch to the end, and then the second does. */
static void visit(Pairs *pairs)
{
    const World *first = &pairs->worlds[0], *second = &pairs->worlds[1];
    bool concurrent = pairs->game->concurrent;
    if (!concurrent && (is_in_stretch(first) || is_in_stretch(second))) {
        move_alone(pairs, !is_in_stretch(first));
    } else if (!first->is_exposed && !second->is_exposed && !worlds_match(first, second)) {
        return; /* the branches of one block cannot have results of different types */
    } else if (!worlds_look_alike(pairs->game, first, second)) {
        try_to_confirm(pairs);
    } else {
        Edges edges = edges_of(pairs, 0);
        move_together(pairs, edges, edges_of(pairs, 1));
        for (int run = 0; concurrent && run < 2; run++)
            move_alone(pairs, run);
    }
}

Finding search_pairs(Explorer *explorer)
{
    Pairs pairs = {.explorer = explorer,
                   .game = explorer->game,
                   .pairs = {.memory = explorer->memory, .words = 1}};
    world_start(pairs.game, &pairs.worlds[0]);
    uint32_t start = number_world(explorer, &pairs.worlds[0]);
    arrive(&pairs, start, start, (Move){0}, IN_BOTH_RUNS);
    for (; pairs.current < pairs.pairs.count && !pairs.has_leak && pairs.doubts < MOST_DOUBTS &&
           may_go_on(explorer);
         pairs.current++) {
        uint64_t key = *table_key(&pairs.pairs, pairs.current);
        pairs.numbers[0] = (uint32_t)(key >> 32);
        pairs.numbers[1] = (uint32_t)key;
        for (int run = 0; run < 2; run++)
            recall_world(explorer, pairs.numbers[run], &pairs.worlds[run]);
        visit(&pairs);
    }
    table_free(&pairs.pairs);
    vector_free(explorer->memory, &pairs.arrivals);
    vector_free(explorer->memory, &pairs.edges_of);
    vector_free(explorer->memory, &pairs.edges);
    return pairs.has_leak         ? FOUND_LEAK
           : !may_go_on(explorer) ? FOUND_LIMIT
           : pairs.doubts         ? FOUND_DOUBT
                                  : FOUND_NOTHING;
}
