/* One move: its call is put in focus, and stepped until it returns. */
#include "eval/evaluator.h"
#include "eval/lio/lio.h"
#include "eval/rules/rules.h"
#include "leaks/verify/stage.h"

typedef struct {
    Stage *stage;
    const Game *game;
    Thread *thread;
    World *world;
    Player *mover;
    Move move;
    const Action *action;
    Played played;
} Turn;

/* --- The call --- */

static Term *operand(Turn *turn, NodeKind kind, Label label, Term *first)
{
    Term *term = &turn->stage->operands[turn->stage->operand_count++];
    *term = (Term){.kind = kind, .flags = NODE_MARKED, .label = label, .first = first};
    return term;
}

static Term *number(Turn *turn, bool is_own)
{
    Term *term = operand(turn, TERM_INT, 0, NULL);
    set_number(term, turn->stage->fresh, is_own);
    return term;
}

static Term *secret_input(Turn *turn)
{
    Term *content = operand(turn, TERM_INT, 0, NULL);
    set_number(content, SECRET_NUMBER, true);
    return operand(turn, TERM_LABELED, turn->game->labels[turn->game->secret], content);
}

static Term *bag_of(Turn *turn, unsigned slots)
{
    Term *bag = operand(turn, TERM_BAG, 0, NULL);
    for (unsigned i = 0; i < turn->world->slot_count; i++) {
        if (!(slots >> i & 1))
            continue;
        Term *rest = bag;
        bag = operand(turn, TERM_BAG, 0, &turn->stage->slots[i]);
        bag->second = rest;
    }
    return bag;
}

static Term *result_of(Turn *turn, unsigned player)
{
    const Player *child = &turn->world->players[player];
    const Label *labels = turn->game->labels;
    Term *promise = operand(turn, NODE_PROMISE, 1 + player,
                            child->status == PLAYER_ENDED ? number(turn, child->apart) : NULL);
    turn->stage->machine.outcomes.items[1 + player] =
        (Outcome){.ending = (Ending)child->ending, .label = labels[child->label]};
    return operand(turn, TERM_RESULT, labels[child->result_label], promise);
}

static Term *argument(Turn *turn, unsigned position)
{
    const Game *game = turn->game;
    unsigned choice = turn->move.operands[position];
    switch (turn->action->operands[position]) {
    case OPERAND_NONE:
        return NULL;
    case OPERAND_LABEL:
        return operand(turn, TERM_LABEL, game->labels[choice], NULL);
    case OPERAND_SECRET:
        return secret_input(turn);
    case OPERAND_INPUT:
        return operand(turn, TERM_LABELED, game->labels[choice], unit_term(turn->thread));
    case OPERAND_NUMBER:
    case OPERAND_FIRST:
    case OPERAND_CONTENT:
    case OPERAND_KEPT:
        return stage_term(turn->stage, choice, number(turn, turn->mover->apart));
    case OPERAND_BAG:
        return bag_of(turn, choice);
    case OPERAND_CHILD:
        return result_of(turn, choice);
    case OPERAND_MESSAGE: /* neither is looked at */
    case OPERAND_BODY:
        return unit_term(turn->thread);
    default:
        return &turn->stage->slots[choice];
    }
}

static void focus_on_move(Turn *turn)
{
    Thread *thread = turn->thread;
    Builtin builtin = turn->action->builtin;
    Term *first = argument(turn, 0);
    focus_on_call(thread, builtin, first, argument(turn, 1));
    thread->focus.code = &turn->stage->calls[builtin][turn->move.privileged];
    thread->focus.privilege = turn->game->labels[turn->game->privilege];
    if (builtin == BUILTIN_RETURN)
        thread->focus.kind = FOCUS_RESULT;
    /* More moves follow the block, so it does not take the place of the one around it. */
    if (builtin == BUILTIN_WITH_REFS)
        push_frame(thread, FRAME_BIND, thread->focus.code, thread->focus.env, NULL);
}

/* --- The steps --- */

static PlayedKind fail(Turn *turn)
{
    Thread *thread = turn->thread;
    Ending ending = thread->ending;
    turn->played.seen = (uint32_t)ending;
    if (ending == END_VIOLATION)
        turn->played.seen |= (uint32_t)rule_of_check(thread->refused) << 8;
    if (thread->machine->rules.call[AT_CATCH](thread) == STEP_TAKEN) {
        turn->played.seen |= (uint32_t)frame_count(thread) << 16;
        return PLAYED_CAUGHT;
    }
    if (!turn->game->concurrent)
        return ending == END_THROWN && turn->mover->apart ? PLAYED_ENDED : PLAYED_STUCK;
    return ending == END_BLOCKED ? PLAYED_WAITS : PLAYED_ENDED;
}

/* It stops before the body of a block, and after the end of one. */
static PlayedKind take_steps(Turn *turn)
{
    Thread *thread = turn->thread;
    if (turn->action->builtin == BUILTIN_CATCH) {
        stage_enter_catch(turn->stage);
        return PLAYED_RETURNED;
    }
    /* An edited wait-raise may go round the lattice for ever. */
    for (unsigned steps = 0; steps < MOST_LABELS + 4; steps++) {
        Redex redex = find_redex(thread);
        if (redex == REDEX_RETURN)
            return PLAYED_RETURNED;
        if (redex == REDEX_WITH_REFS_ENTER)
            rule_with_refs_enter(thread);
        else if (reduce(thread, redex) == STEP_STUCK)
            return thread->machine->memory->failure ? PLAYED_STUCK : fail(turn);
        if (thread->focus.kind != FOCUS_CALL && thread->focus.kind != FOCUS_FAILED_WRITE)
            return PLAYED_RETURNED;
    }
    return turn->game->concurrent ? PLAYED_ENDED : PLAYED_STUCK;
}

/* --- What came of it --- */

static uint8_t binding_depth(const Player *player)
{
    return (uint8_t)(1 + count_blocks(player, BLOCK_TO_LABELED) +
                     count_blocks(player, BLOCK_CATCH));
}

static void name(Turn *turn, Handle *handle)
{
    if (!handle->depth)
        *handle = (Handle){binding_depth(turn->mover), turn->stage->fresh};
}

/* A block that returns can hand out all of its names, unless it is a toLabeled. */
static void leave_names(Turn *turn, uint8_t depth, bool hands_out)
{
    World *world = turn->world;
    for (unsigned i = 0; i < world->slot_count + turn->game->threads; i++) {
        Handle *names = i < world->slot_count ? world->slots[i].names
                                              : world->players[i - world->slot_count].names;
        if (names[turn->move.player].depth > depth)
            names[turn->move.player].depth = hands_out ? depth : 0;
    }
}

static Slot *add_slot(Turn *turn, SlotKind kind, const Term *content)
{
    World *world = turn->world;
    uint8_t value = stage_value(turn->stage, content);
    Slot *slot = &world->slots[world->slot_count++];
    *slot = (Slot){.type = (SlotType)(kind + SLOT_KINDS * type_of_value(world, value)),
                   .is_private = turn->mover->apart,
                   .content = value,
                   .number = value <= VALUE_OWN ? (uint16_t)(content->integer / 2) : 0};
    return slot;
}

static void add_cell(Turn *turn)
{
    const Cell *cell = &vector_last(&turn->stage->machine.store);
    Slot *slot = add_slot(turn, turn->action->makes, cell->content);
    slot->is_fixed = cell->is_mvar && !cell->flow_sensitive;
}

static void keep_labeled(Turn *turn, const Term *labeled)
{
    Slot *slot = add_slot(turn, SLOT_LABELED, labeled->first);
    slot->label = level_of(turn->game, labeled->label);
    name(turn, &slot->names[turn->move.player]);
    turn->played.kept = slot->type;
}

static void see_result(Turn *turn, const Term *result)
{
    Played *played = &turn->played;
    if (result->kind == TERM_DATA && result->first) {
        played->is_just = true;
        result = result->first;
    }
    played->result = (NodeKind)result->kind;
    bool differs = false;
    if (result->kind == TERM_INT) {
        played->detail = (uint32_t)result->integer / 2;
        differs = stage_value(turn->stage, result) == VALUE_OWN;
    } else if (result->kind == TERM_BOOL || result->kind == TERM_LABEL) {
        played->seen = played->detail = result->kind == TERM_BOOL
                                            ? (uint32_t)result->integer
                                            : level_of(turn->game, result->label);
    } else if (result->kind == TERM_LABELED || term_is_reference(result)) {
        played->seen = stage_value(turn->stage, result);
        Slot *slot = &turn->world->slots[played->seen - VALUE_SLOT];
        name(turn, &slot->names[turn->move.player]);
        differs = slot->is_private;
        if (turn->action->makes) /* its index counts the private slots */
            played->seen = 0;
    }
    played->seen = differs ? SEEN_DIFFERS : played->seen | (uint32_t)result->kind << 8;
}

static void take_result(Turn *turn, const Term *result)
{
    if (turn->move.action == ACTION_LEAVE) {
        if (turn->move.operands[0] != VALUE_EMPTY)
            keep_labeled(turn, result);
    } else if (turn->action->makes == SLOT_LABELED) {
        keep_labeled(turn, result);
    } else if (turn->action->operands[0] != OPERAND_BODY &&
               turn->action->operands[1] != OPERAND_BODY) {
        see_result(turn, result);
    }
}

/* Private threads are numbered from the other end, so that the common ones have the same numbers.
 */
static void adopt_child(Turn *turn, Thread *thread, const Term *result)
{
    World *world = turn->world;
    unsigned parent = turn->move.player, number = turn->mover->apart ? turn->game->threads - 1 : 0;
    while (world->players[number].status != PLAYER_ABSENT)
        number += turn->mover->apart ? -1U : 1U;
    Player *child = &world->players[number];
    *child = (Player){.status = PLAYER_READY, .apart = turn->mover->apart};
    stage_read_thread(turn->stage, thread, world, number, true);
    for (unsigned i = 0; i < world->slot_count + turn->game->threads; i++) {
        Handle *names = i < world->slot_count ? world->slots[i].names
                                              : world->players[i - world->slot_count].names;
        names[number] = (Handle){names[parent].depth != 0, names[parent].variable};
    }
    if (result->kind == TERM_RESULT) {
        child->has_result = true;
        child->result_label = level_of(turn->game, result->label);
        name(turn, &child->names[parent]);
    }
    turn->played.child = (uint8_t)number;
}

/* Only how it ended is of any more use. */
static void end_thread(Turn *turn)
{
    Player *mover = turn->mover;
    leave_names(turn, 0, false);
    for (unsigned i = 0; i < turn->world->slot_count; i++)
        turn->world->slots[i].member[turn->move.player][0] = 0;
    mover->status = PLAYER_ENDED;
    mover->ending = (uint8_t)turn->thread->ending;
    mover->depth = 0;
    mover->is_confined = false;
}

static void leave_blocks(Turn *turn, bool left_catch)
{
    Player *mover = turn->mover;
    bool returned = turn->played.kind == PLAYED_RETURNED;
    leave_names(turn, binding_depth(mover), left_catch && returned);
    if (mover->apart <= 1 + count_blocks(mover, BLOCK_TO_LABELED))
        return;
    turn->world->is_exposed = !returned; /* a failure has got out of the block */
    turn->played.rejoins = returned;
    mover->apart = returned ? 0 : mover->apart;
}

static void read_back(Turn *turn, const Node *scope_before)
{
    Machine *machine = &turn->stage->machine;
    Player *mover = turn->mover;
    const Term *result = turn->thread->focus.first;
    unsigned depth = mover->depth;
    bool in_catch = depth && mover->blocks[depth - 1].kind == BLOCK_CATCH;
    if (machine->store.count > turn->world->slot_count)
        add_cell(turn);
    stage_read_slots(turn->stage, turn->world, mover->apart);
    stage_read_thread(turn->stage, turn->thread, turn->world, turn->move.player,
                      turn->thread->scope != scope_before || turn->move.action == ACTION_LEAVE ||
                          turn->played.kind == PLAYED_CAUGHT);
    mover->status = turn->played.kind == PLAYED_WAITS ? PLAYER_WAITING : PLAYER_READY;
    mover->awaited = turn->move;
    if (mover->depth < depth)
        leave_blocks(turn, in_catch);
    if (machine->child)
        adopt_child(turn, machine->child, result);
    if (turn->played.kind == PLAYED_RETURNED)
        take_result(turn, result);
    else if (turn->played.kind == PLAYED_ENDED)
        end_thread(turn);
}

/* The observer sees how a visible thread ends, unless it waits for a hidden one. */
static bool is_in_the_open(const Game *game, const Player *player)
{
    return player->apart && is_visible(game, player->label) &&
           (player->status == PLAYER_ENDED ||
            (game->concurrent &&
             (player->status != PLAYER_WAITING || player->awaited.action != ACTION_L_WAIT)));
}

static void note_exposure(Turn *turn)
{
    World *world = turn->world;
    world->is_exposed |= turn->mover->apart && turn->stage->spoke;
    for (unsigned i = 0; i < turn->game->threads; i++)
        world->is_exposed |= is_in_the_open(turn->game, &world->players[i]);
    for (unsigned i = 0; i < world->slot_count; i++)
        world->is_exposed |= world->slots[i].is_private &&
                             kind_of(&world->slots[i]) != SLOT_LABELED &&
                             is_visible(turn->game, world->slots[i].label_on_label);
}

static void end_run(Turn *turn)
{
    turn->world->is_exposed = is_visible(turn->game, turn->mover->label);
    turn->world->is_over = turn->played.rejoins = true;
    turn->mover->apart = 0;
    turn->played.kind = PLAYED_ENDED;
}

static void step_and_read(Turn *turn)
{
    Machine *machine = &turn->stage->machine;
    const Node *scope_before = turn->thread->scope;
    focus_on_move(turn);
    turn->played.kind = take_steps(turn);
    if (machine->memory->failure)
        turn->played.kind = PLAYED_STUCK;
    if (turn->played.kind != PLAYED_STUCK)
        read_back(turn, scope_before);
    if (machine->child)
        thread_free(machine->child);
    machine->child = NULL;
}

Played play(Stage *stage, World *world, Move move)
{
    Player *mover = &world->players[move.player];
    if (move.action == ACTION_RETRY) {
        mover->awaited.player = move.player;
        move = mover->awaited;
    }
    Turn turn = {stage, stage->game, stage->machine.main,   world,
                 mover, move,        &ACTIONS[move.action], {0}};
    if (move.action == ACTION_END && !stage->game->concurrent) {
        end_run(&turn);
        return turn.played;
    }
    if (stage_set(stage, world, move.player))
        step_and_read(&turn);
    if (turn.played.kind == PLAYED_STUCK)
        return turn.played;
    note_exposure(&turn);
    if (turn.played.kind == PLAYED_ENDED && !stage->game->concurrent && !world->is_exposed)
        turn.played.kind = PLAYED_STUCK;
    world_tidy(stage->game, world);
    turn.played.seen |= (uint32_t)turn.played.kind << 24;
    return turn.played;
}
