#include "leaks/verify/stage.h"

#include "eval/lio/lio.h"
#include "eval/scope.h"

/* With this, the collector moves no term. */
static void ignore_step(void *context, Thread *thread)
{
    (void)context;
    (void)thread;
}

static void hear_output(void *context, Label label, const Term *value)
{
    Stage *stage = context;
    (void)value;
    stage->spoke |= is_visible(stage->game, level_of(stage->game, label));
}

bool stage_start(Stage *stage, const Game *game)
{
    const Code *unused = game->program->main;
    *stage = (Stage){.game = game,
                     .undefined = {.kind = TERM_DESTROYED, .flags = NODE_MARKED, .code = unused}};
    for (int builtin = 0; builtin < BUILTIN_COUNT; builtin++)
        for (int privileged = 0; privileged < 2; privileged++)
            stage->calls[builtin][privileged] = (Code){.kind = CODE_CALL,
                                                       .builtin = (Builtin)builtin,
                                                       .privileged = privileged,
                                                       .parts = {unused, unused, unused}};
    RuleSet rules = rules_of(game->variants, game->program);
    Observer observer = {.step = ignore_step, .output = hear_output, .context = stage};
    Machine *machine = &stage->machine;
    if (!machine_start(machine, game->program, &rules, observer, UINT64_MAX))
        return false;
    machine_set_detail(machine, DETAIL_NONE);
    while (machine->store.count <= MOST_SLOTS)
        if (!vector_push(machine->memory, &machine->store, (Cell){0}) ||
            !vector_push(machine->memory, &machine->outcomes, (Outcome){0}) ||
            !stack_push(machine->memory, &machine->main->frames, (Frame){0}) ||
            !stack_push(machine->memory, &machine->main->frames, (Frame){0}))
            return false;
    machine->store.count = 0;
    stack_cut(&machine->main->frames, 0);
    return true;
}

void stage_free(Stage *stage)
{
    machine_free(&stage->machine);
}

/* --- From a world to the machine --- */

void set_number(Term *term, unsigned number, bool is_own)
{
    *term = (Term){.kind = TERM_INT, .flags = NODE_MARKED, .integer = 2 * number + is_own};
}

Term *stage_term(Stage *stage, unsigned value, Term *number)
{
    return value >= VALUE_SLOT        ? &stage->slots[value - VALUE_SLOT]
           : value == VALUE_UNDEFINED ? &stage->undefined
           : value == VALUE_EMPTY     ? &stage->machine.empty
                                      : number;
}

/* A slot's index is its address. That of a labeled value has a cell that nothing refers to. */
static void set_slot(Stage *stage, const Slot *slot, Address address)
{
    const Label *labels = stage->game->labels;
    Term *term = &stage->slots[address];
    Term *content = stage_term(stage, slot->content, &stage->numbers[address]);
    set_number(&stage->numbers[address], slot->number, slot->content == VALUE_OWN);
    *term = (Term){.kind = is_scoped(slot) ? TERM_REF_FS : TERM_REF_FI,
                   .flags = NODE_MARKED,
                   .address = address};
    if (kind_of(slot) == SLOT_LABELED) {
        term->kind = TERM_LABELED;
        term->label = labels[slot->label];
        term->first = content;
    }
    stage->machine.store.items[address] = (Cell){.content = content,
                                                 .label = labels[slot->label],
                                                 .label_on_label = labels[slot->label_on_label],
                                                 .flow_sensitive = is_scoped(slot),
                                                 .is_mvar = kind_of(slot) == SLOT_MVAR};
}

static Node *members_of_scope(Stage *stage, const World *world, unsigned player, unsigned scope)
{
    const Game *game = stage->game;
    Node *members = NULL;
    for (Address address = 0; address < world->slot_count; address++) {
        Levels left = world->slots[address].member[player][scope];
        for (unsigned level = 0; left; level++) {
            if (!(left >> level & 1))
                continue;
            members = members_with(stage->machine.main, members, address,
                                   level ? game->labels[level] : NO_LABEL);
            left &= ~game->above[level];
        }
    }
    return members;
}

static Node *raise_to(Stage *stage, unsigned index, Level level)
{
    stage->raises[index] =
        (Node){.kind = NODE_RAISE, .flags = NODE_MARKED, .label = stage->game->labels[level]};
    return &stage->raises[index];
}

static Frame *push(Stage *stage, FrameKind kind, Builtin builtin, Term *term)
{
    return push_frame(stage->machine.main, kind, &stage->calls[builtin][0],
                      &stage->machine.empty_env, term);
}

void stage_enter_catch(Stage *stage)
{
    push(stage, FRAME_CATCH, BUILTIN_CATCH, NULL)->label = stage->machine.main->label;
}

static bool restores_clearance(const Stage *stage, BlockKind kind)
{
    return stage->machine.rules.has_clearance &&
           (kind == BLOCK_TO_LABELED || kind == BLOCK_CLEARANCE);
}

static void set_blocks(Stage *stage, const World *world, unsigned player)
{
    Thread *thread = stage->machine.main;
    const Label *labels = stage->game->labels;
    const Player *mover = &world->players[player];
    for (unsigned i = 0; i < mover->depth; i++) {
        const Block *block = &mover->blocks[i];
        if (restores_clearance(stage, block->kind)) {
            set_clearance(thread, labels[block->outer_clearance]);
            remember_clearance(thread);
        }
        if (block->kind == BLOCK_TO_LABELED) {
            push(stage, FRAME_TO_LABELED, BUILTIN_TO_LABELED,
                 raise_to(stage, i + 1, block->outer_label))
                ->label = labels[block->label];
            thread->block_depth++;
        } else if (block->kind == BLOCK_WITH_REFS) {
            push(stage, FRAME_WITH_REFS, BUILTIN_WITH_REFS, NULL)->outer_scope = thread->scope;
            scope_enter(thread, members_of_scope(stage, world, player, thread->scope_depth + 1),
                        false);
        } else if (block->kind == BLOCK_CATCH) {
            push(stage, FRAME_CATCH, BUILTIN_CATCH, NULL)->label = labels[block->label];
        } else {
            push(stage, FRAME_CLEARANCE, BUILTIN_WITH_CLEARANCE, NULL)->label =
                labels[block->label];
        }
        if (!heap_reserve(&stage->machine.heap, 0))
            return;
    }
    if (stage->machine.rules.has_clearance)
        set_clearance(thread, labels[mover->clearance]);
}

static void clear_machine(Machine *machine)
{
    Thread *thread = machine->main;
    machine->origins.count = machine->root_cells.count = machine->cell_notes.count = 0;
    machine->last_lowered = NO_ADDRESS;
    machine->outcomes.count = 1 + MOST_PLAYERS;
    stack_cut(&thread->frames, 0);
    thread->scope_depth = thread->block_depth = 0;
    thread->scope = thread->clearance = NULL;
    thread->ending = END_NOT_YET;
    thread->focus = (Focus){.code = machine->program->main, .env = &machine->empty_env};
}

bool stage_set(Stage *stage, const World *world, unsigned player)
{
    Machine *machine = &stage->machine;
    Thread *thread = machine->main;
    const Player *mover = &world->players[player];
    clear_machine(machine);
    stage->spoke = false;
    stage->operand_count = 0;
    machine->store.count = world->slot_count;
    for (Address address = 0; address < world->slot_count; address++)
        set_slot(stage, &world->slots[address], address);
    thread->raises = raise_to(stage, 0, mover->label);
    thread->label = thread->raises->label;
    thread->confined_for_life = mover->is_confined;
    thread->awaited.kind = mover->status == PLAYER_WAITING ? AWAITS_FULL : AWAITS_NOTHING;
    scope_add(thread, members_of_scope(stage, world, player, 0));
    if (heap_reserve(&machine->heap, 0))
        set_blocks(stage, world, player);
    return !machine->memory->failure;
}

/* --- And back --- */

uint8_t stage_value(const Stage *stage, const Term *term)
{
    switch (term->kind) {
    case TERM_INT:
        return term->integer % 2 ? VALUE_OWN : VALUE_COMMON;
    case TERM_EMPTY:
        return VALUE_EMPTY;
    case TERM_LABELED:
        return (uint8_t)(VALUE_SLOT + (term - stage->slots));
    default:
        return term_is_reference(term) ? (uint8_t)(VALUE_SLOT + term->address) : VALUE_UNDEFINED;
    }
}

void stage_read_slots(Stage *stage, World *world, bool is_apart)
{
    const Game *game = stage->game;
    for (Address address = 0; address < stage->machine.store.count; address++) {
        const Cell *cell = &stage->machine.store.items[address];
        Slot *slot = &world->slots[address];
        if (kind_of(slot) == SLOT_LABELED)
            continue;
        slot->label = level_of(game, cell->label);
        slot->label_on_label = level_of(game, cell->label_on_label);
        /* Of an FI cell, that tells only whether the observer sees it. */
        if (kind_of(slot) == SLOT_FI)
            slot->label_on_label =
                is_visible(game, slot->label_on_label) ? 0 : (Level)(game->label_count - 1);
        slot->content = stage_value(stage, cell->content);
        if (cell->content->kind != TERM_INT || cell->content == &stage->numbers[address])
            continue;
        slot->number = (uint16_t)(cell->content->integer / 2);
        if (is_apart) /* even a copy of a common number */
            slot->content = VALUE_OWN;
    }
}

static void read_scope(const Game *game, Thread *thread, World *world, unsigned player)
{
    for (Address address = 0; address < world->slot_count; address++) {
        Levels member = 0;
        for (unsigned level = 0; is_scoped(&world->slots[address]) && level < game->label_count;
             level++) {
            thread->label = game->labels[level];
            if (!(member >> level & 1) && in_scope(thread, address))
                member |= game->above[level];
        }
        world->slots[address].member[player][thread->scope_depth] = member;
    }
}

static bool read_block(const Game *game, const Frame *frame, Block *block)
{
    switch (frame->kind) {
    case FRAME_TO_LABELED:
        *block = (Block){BLOCK_TO_LABELED, level_of(game, frame->label),
                         level_of(game, frame->term->label), 0};
        return true;
    case FRAME_WITH_REFS:
        *block = (Block){.kind = BLOCK_WITH_REFS};
        return true;
    case FRAME_CATCH:
    case FRAME_CLEARANCE:
        *block = (Block){.kind = frame->kind == FRAME_CATCH ? BLOCK_CATCH : BLOCK_CLEARANCE,
                         .label = level_of(game, frame->label)};
        return true;
    default:
        return false;
    }
}

void stage_read_thread(Stage *stage, Thread *thread, World *world, unsigned player,
                       bool reads_scopes)
{
    const Game *game = stage->game;
    Player *mover = &world->players[player];
    const Frame *frames[MOST_BLOCKS];
    mover->label = level_of(game, thread->label);
    mover->clearance = level_of(game, clearance_of(thread));
    mover->is_confined = thread->confined_for_life;
    mover->depth = 0;
    for (size_t i = 0; i < frame_count(thread) && mover->depth < MOST_BLOCKS; i++)
        if (read_block(game, &thread->frames.items[i], &mover->blocks[mover->depth]))
            frames[mover->depth++] = &thread->frames.items[i];
    if (reads_scopes)
        read_scope(game, thread, world, player);
    for (unsigned i = mover->depth; i-- > 0;) {
        Block *block = &mover->blocks[i];
        if (restores_clearance(stage, block->kind)) {
            restore_clearance(thread);
            block->outer_clearance = level_of(game, clearance_of(thread));
        } else if (block->kind == BLOCK_WITH_REFS && reads_scopes) {
            scope_leave(thread, frames[i]->outer_scope);
            read_scope(game, thread, world, player);
        }
    }
}
