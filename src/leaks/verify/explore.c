#include "leaks/verify/explore.h"

#include "leaks/sight.h"

#include <stdio.h>

enum { MOVES_BETWEEN_REPORTS = 20 * 1000 * 1000 };

uint32_t number_world(Explorer *explorer, World *world)
{
    uint64_t words[MOST_PACKED_WORDS];
    uint32_t count = explorer->worlds.count;
    world_pack(explorer->game, world, words, explorer->worlds.words);
    uint32_t number = table_add(&explorer->worlds, words);
    explorer->progress->states += explorer->worlds.count - count;
    return number;
}

void recall_world(const Explorer *explorer, uint32_t number, World *world)
{
    world_unpack(explorer->game, world, table_key(&explorer->worlds, number));
}

static void report_progress(const Explorer *explorer)
{
    liofs_writer out = explorer->progress->plan->progress;
    char line[128];
    int length =
        snprintf(line, sizeof line, "%llu states, no leak yet (at --cells %u --depth %u%s)\n",
                 (unsigned long long)explorer->progress->states, explorer->game->cells,
                 explorer->game->depth, explorer->game->concurrent ? ", with threads" : "");
    if (out.write)
        out.write(out.context, line, (size_t)length);
}

Played try_move(Explorer *explorer, const World *world, Move move, bool parts, World *next)
{
    if (++explorer->progress->moves % MOVES_BETWEEN_REPORTS == 0)
        report_progress(explorer);
    world_copy(next, world);
    if (parts)
        world_part(next, move.player);
    return play(&explorer->stage, next, move);
}

bool may_go_on(Explorer *explorer)
{
    return !explorer->memory->failure && !explorer->game->program->lattice->failed &&
           !is_interrupted(&explorer->progress->plan->settings);
}

Finding explore(const Game *game, Progress *progress)
{
    Memory *memory = game->program->memory;
    Explorer *explorer = memory_allocate_zeroed(memory, 1, sizeof *explorer);
    if (!explorer)
        return FOUND_LIMIT;
    explorer->game = game;
    explorer->memory = memory;
    explorer->progress = progress;
    explorer->worlds = (Table){.memory = memory, .words = packed_words(game)};
    Finding finding = stage_start(&explorer->stage, game) ? search_classes(explorer) : FOUND_LIMIT;
    table_free(&explorer->worlds);
    if (finding == FOUND_DOUBT)
        finding = search_pairs(explorer);
    table_free(&explorer->worlds);
    vector_free(memory, &explorer->moves);
    stage_free(&explorer->stage);
    memory_free(memory, explorer);
    return memory->failure ? FOUND_LIMIT : finding;
}
