/* The plies are played again, to learn the variables, numbers and blocks that states leave out. */
#include "leaks/verify/script.h"

typedef struct {
    Script *script;
    const Game *game;
    Memory *memory;
    Stage *stage;
    World worlds[2];
    size_t blocks[2][MOST_PLAYERS]; /* the innermost of each thread, in each run */
    size_t times[2][MOST_PLAYERS], now;
    size_t last_lines[2][MOST_PLAYERS];
} Writer;

static size_t add_line(Writer *writer, size_t block, Lane lane)
{
    Buffer empty = buffer_new(writer->memory);
    writer->script->lines[writer->script->count] = (Line){
        .block = block, .lane = lane, .text = empty, .letter = 'x', .results = {empty, empty}};
    return writer->script->count++;
}

static bool is_inside(const Line *lines, size_t block, size_t outer)
{
    while (block && block != outer)
        block = lines[block].block;
    return block == outer;
}

static void use_variable(Writer *writer, size_t variable, size_t block)
{
    Line *lines = writer->script->lines;
    lines[variable].is_used = true;
    for (size_t left = lines[variable].block; !is_inside(lines, block, left);
         left = lines[left].block) {
        size_t i = 0;
        while (i < lines[left].exports.count && lines[left].exports.items[i] != variable)
            i++;
        if (i == lines[left].exports.count)
            (void)vector_push(writer->memory, &lines[left].exports, variable);
    }
}

static void add_variable(Writer *writer, Buffer *out, size_t variable, size_t block)
{
    use_variable(writer, variable, block);
    buffer_format(out, "%c%zu", writer->script->lines[variable].letter, variable);
}

static void add_operand(Writer *writer, Buffer *out, int run, Move move, unsigned position)
{
    const World *world = &writer->worlds[run];
    size_t block = writer->blocks[run][move.player];
    unsigned choice = move.operands[position];
    switch (ACTIONS[move.action].operands[position]) {
    case OPERAND_NONE:
    case OPERAND_BODY:
        return;
    case OPERAND_LABEL:
        buffer_add(out, level_text(writer->game, (Level)choice));
        return;
    case OPERAND_SECRET:
        buffer_add(out, "secret");
        return;
    case OPERAND_INPUT:
        writer->script->inputs |= 1U << choice;
        buffer_format(out, "unit%u", choice);
        return;
    case OPERAND_MESSAGE:
        buffer_format(out, "\"%d\"", run);
        return;
    case OPERAND_CHILD:
        add_variable(writer, out, world->players[choice].names[move.player].variable, block);
        return;
    case OPERAND_BAG:
        buffer_add(out, "{");
        for (unsigned i = 0; choice; i++, choice >>= 1) {
            if (choice & 1)
                add_variable(writer, out, world->slots[i].names[move.player].variable, block);
            buffer_add(out, choice & 1 && choice > 1 ? ", " : "");
        }
        buffer_add(out, "}");
        return;
    case OPERAND_NUMBER:
    case OPERAND_FIRST:
    case OPERAND_CONTENT:
    case OPERAND_KEPT:
        if (choice >= VALUE_SLOT)
            add_variable(writer, out, world->slots[choice - VALUE_SLOT].names[move.player].variable,
                         block);
        else if (choice == VALUE_COMMON)
            buffer_add_unsigned(out, writer->stage->fresh);
        else
            buffer_add(out, choice == VALUE_EMPTY ? "()" : "undefined");
        return;
    default:
        add_variable(writer, out, world->slots[choice].names[move.player].variable, block);
    }
}

static void write_call(Writer *writer, Line *line, int run, Move move)
{
    const Action *action = &ACTIONS[move.action];
    bool is_pure = action->builtin < BUILTIN_RETURN;
    buffer_format(&line->text, "%s%s%s", is_pure ? "return (" : "",
                  move.privileged ? action->privileged : BUILTINS[action->builtin].name,
                  move.privileged ? " priv" : "");
    for (unsigned position = 0; position < 2; position++) {
        buffer_add(&line->text, " ");
        add_operand(writer, &line->text, run, move, position);
    }
    buffer_add(&line->text, is_pure ? ")" : "");
    if (action->makes)
        line->letter = action->makes == SLOT_LABELED ? 'v' : 'r';
    if (action->operands[0] == OPERAND_BODY || action->operands[1] == OPERAND_BODY)
        line->opens = action->builtin;
    writer->script->forks |= is_fork(action->builtin);
}

/* Plays the move in one run, and follows its thread into and out of blocks. */
static Played follow(Writer *writer, size_t number, int run, Ply ply)
{
    Line *lines = writer->script->lines;
    World *world = &writer->worlds[run];
    Player *player = &world->players[ply.move.player];
    size_t *block = &writer->blocks[run][ply.move.player];
    unsigned depth = player->depth;
    if (ply.lane == IN_BOTH_AND_PARTING)
        world_part(world, ply.move.player);
    bool shows_result = writer->game->concurrent || is_visible(writer->game, player->label);
    if (ply.move.action == ACTION_LEAVE || (ply.move.action == ACTION_END && shows_result))
        add_operand(writer, &lines[*block].results[run], run, ply.move, 0);
    lines[*block].has_ended[run] |= ply.move.action == ACTION_END;
    Played played = play(writer->stage, world, ply.move);
    /* The result of a block is bound by the line that opens it. */
    for (unsigned i = 0; ply.move.action == ACTION_LEAVE && i < world->slot_count; i++)
        if (world->slots[i].names[ply.move.player].variable == number)
            world->slots[i].names[ply.move.player].variable = (uint16_t)*block;
    if (played.child) {
        writer->blocks[run][played.child] = number;
        writer->times[run][played.child] = writer->now;
    }
    if (player->depth > depth)
        *block = number;
    for (; depth > player->depth && played.kind != PLAYED_ENDED; depth--) {
        lines[*block].is_caught[run] = played.kind == PLAYED_CAUGHT;
        if (ACTIONS[ply.move.action].builtin == BUILTIN_THROW)
            lines[*block].handler_test = run ? "e /= \"1\"" : "e == \"0\"";
        *block = lines[*block].block;
    }
    writer->times[run][ply.move.player] = writer->now;
    return played;
}

/* An action whose result is True in the first run only. */
static void write_test(Writer *writer, Line *test, unsigned player, const Played *played)
{
    size_t variable = writer->last_lines[0][player];
    Buffer *out = &test->text;
    bool returns[2] = {played[0].kind == PLAYED_RETURNED, played[1].kind == PLAYED_RETURNED};
    NodeKind kind = played[0].result;
    bool is_comparable = kind == played[1].result && played[0].detail != played[1].detail;
    if (!returns[0] || !returns[1]) {
        bool both_go_on = played[0].kind == PLAYED_WAITS || played[1].kind == PLAYED_WAITS;
        if (both_go_on &&
            !is_visible(writer->game, writer->worlds[returns[1]].players[player].label))
            buffer_add(out, "unlabel secret");
        else
            buffer_format(out, "return %s", returns[0] ? "True" : "False");
    } else if (played[0].is_just != played[1].is_just) {
        buffer_format(out, "return (maybe %s (const %s) ", played[0].is_just ? "False" : "True",
                      played[0].is_just ? "True" : "False");
        add_variable(writer, out, variable, test->block);
        buffer_add(out, ")");
    } else if (kind == TERM_INT && played[0].detail == SECRET_NUMBER) {
        buffer_add(out, "return ");
        add_variable(writer, out, variable, test->block);
    } else if (is_comparable) {
        buffer_add(out, "return (");
        add_variable(writer, out, variable, test->block);
        if (kind == TERM_INT)
            buffer_format(out, " == %u)", (unsigned)played[0].detail);
        else
            buffer_format(out, " == %s)",
                          kind == TERM_LABEL ? level_text(writer->game, (Level)played[0].detail)
                          : played[0].detail ? "True"
                                             : "False");
    } else if ((kind == TERM_DESTROYED) != (played[1].result == TERM_DESTROYED) &&
               game_has(writer->game, EXTENSION_EXCEPTIONS)) {
        bool fails = kind == TERM_DESTROYED;
        buffer_format(out, "catch (const (return %s) $! ", fails ? "False" : "True");
        add_variable(writer, out, variable, test->block);
        buffer_format(out, ") (\\_ -> return %s)", fails ? "True" : "False");
    } else {
        buffer_add(out, "unlabel secret");
    }
}

/* The blocks around it, as far as a toLabeled, go on differently in each run. */
static void part(Writer *writer, size_t number, Move move, const Played *played)
{
    Line *lines = writer->script->lines;
    size_t block = lines[number].block, test = number;
    if (move.action != ACTION_LEARN || played[0].kind != PLAYED_RETURNED ||
        played[1].kind != PLAYED_RETURNED) {
        test = add_line(writer, block, IN_BOTH_RUNS);
        write_test(writer, &lines[test], move.player, played);
    }
    lines[test].letter = 's';
    for (;; block = lines[block].block) {
        lines[block].test = test;
        if (lines[block].opens == BUILTIN_TO_LABELED || is_thread_line(&lines[block]))
            break;
    }
    use_variable(writer, test, block);
}

static void write_ply(Writer *writer, Ply ply)
{
    Move move = ply.move;
    int first = ply.lane == IN_SECOND_RUN, last = ply.lane != IN_FIRST_RUN;
    size_t number = add_line(writer, writer->blocks[first][move.player],
                             first == last ? (Lane)first : IN_BOTH_RUNS);
    Line *line = &writer->script->lines[number];
    if (move.action != ACTION_RETRY) {
        line->wait = writer->now - writer->times[first][move.player];
        for (int run = first; run <= last; run++)
            writer->last_lines[run][move.player] = number;
    }
    writer->stage->fresh = (uint16_t)writer->last_lines[first][move.player];
    if (ACTIONS[move.action].builtin != BUILTIN_RETURN)
        write_call(writer, line, first, move);
    Played played[2] = {0};
    for (int run = first; run <= last; run++)
        played[run] = follow(writer, number, run, ply);
    if (played[first].is_just && played[last].is_just)
        buffer_add(&line->text, " >>= maybe undefined return");
    if (ply.lane == IN_BOTH_AND_PARTING)
        part(writer, number, move, played);
}

bool script_write(Script *script, Stage *stage, const Ply *plies, size_t count)
{
    const Game *game = stage->game;
    Writer writer = {
        .script = script, .game = game, .memory = game->program->memory, .stage = stage};
    *script = (Script){.game = game,
                       .lines = memory_allocate_zeroed(writer.memory, 2 * count + 1, sizeof(Line))};
    if (!script->lines)
        return false;
    script->lines[add_line(&writer, 0, IN_BOTH_RUNS)].opens = BUILTIN_RETURN;
    for (int run = 0; run < 2; run++)
        world_start(game, &writer.worlds[run]);
    for (; writer.now < count && !writer.memory->failure; writer.now++)
        write_ply(&writer, plies[writer.now]);
    stage->fresh = 0;
    return !writer.memory->failure;
}

void script_free(Script *script)
{
    Memory *memory = script->game->program->memory;
    for (size_t i = 0; i < script->count; i++) {
        buffer_free(&script->lines[i].text);
        buffer_free(&script->lines[i].results[0]);
        buffer_free(&script->lines[i].results[1]);
        vector_free(memory, &script->lines[i].exports);
    }
    memory_free(memory, script->lines);
}
