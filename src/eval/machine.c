#include "eval/machine.h"

#include "eval/queue.h"
#include "eval/scope.h"

Sharing machine_sharing(const Machine *machine)
{
    /* Sharing in place also calculates early, which would hide comparisons. */
    if (machine->observer.step || machine->observer.compared)
        return SHARING_BESIDE;
    return machine->witness == NO_LABEL ? SHARING_IN_PLACE : SHARING_IN_PLACE_IF_SEEN;
}

static Sharing sharing_at_detail(const Machine *machine)
{
    return machine->detail == DETAIL_STEPS ? SHARING_NONE : machine_sharing(machine);
}

void thread_drop_updates(Thread *thread)
{
    size_t kept = 0;
    for (size_t i = 0; i < frame_count(thread); i++)
        if (thread->frames.items[i].kind != FRAME_UPDATE)
            thread->frames.items[kept++] = thread->frames.items[i];
    stack_cut(&thread->frames, kept);
}

void machine_set_detail(Machine *machine, Detail detail)
{
    if (detail == machine->detail)
        return;
    machine->detail = detail;
    for (Thread *thread = machine->first; thread; thread = thread->next) {
        thread->sharing = sharing_at_detail(machine);
        if (detail == DETAIL_STEPS)
            thread_drop_updates(thread);
    }
}

void machine_set_witness(Machine *machine, Label witness, bool counted)
{
    counted |= machine->counts_witnessed || machine->observer.step;
    if (witness == machine->witness && counted == machine->counts_witnessed)
        return;
    machine->witness = witness;
    machine->counts_witnessed = counted;
    for (Thread *thread = machine->first; thread; thread = thread->next) {
        thread->sharing = sharing_at_detail(machine);
        thread->tree.witnessed = counts_witnessed_steps(machine) && !is_hidden(thread);
        tree_update(thread);
    }
}

Thread *thread_new(Machine *machine, Label label)
{
    Outcome outcome = {.label = label, .parents_label = label};
    Node *start = heap_take_extra(&machine->heap, NODE_RAISE);
    Thread *thread = start ? memory_allocate_zeroed(machine->memory, 1, sizeof *thread) : NULL;
    if (!thread || !vector_push(machine->memory, &machine->outcomes, outcome)) {
        memory_free(machine->memory, thread);
        return NULL;
    }
    thread->frames = stack_new(FRAME_FLOOR);
    thread->machine = machine;
    thread->lattice = machine->program->lattice;
    thread->sharing = sharing_at_detail(machine);
    thread->label = start->label = label;
    thread->raises = start;
    thread->number = (uint32_t)machine->outcomes.count - 1;
    thread->horizon = thread->number < machine->horizons.count
                          ? machine->horizons.items[thread->number]
                          : UINT64_MAX;
    return thread;
}

void thread_free(Thread *thread)
{
    Memory *memory = thread->machine->memory;
    if (thread->young_number)
        forget_young_thread(thread);
    stack_free(memory, &thread->frames);
    memory_free(memory, thread);
}

bool machine_add_slots(Machine *machine, size_t first_input)
{
    const Program *program = machine->program;
    while (machine->slots.count < program->slot_count)
        if (!vector_push(machine->memory, &machine->slots, NULL))
            return false;
    for (size_t i = first_input; i < program->inputs.count; i++) {
        const Input *input = &program->inputs.items[i];
        machine->slots.items[input->binder->index] = input_term(machine, input);
    }
    for (size_t i = 0; i < program->privileges.count; i++) {
        Term **slot = &machine->slots.items[program->privileges.items[i].binder->index];
        if (!*slot && (*slot = heap_take_extra(&machine->heap, TERM_PRIVILEGE)) != NULL)
            (*slot)->label = program->privileges.items[i].label;
    }
    return !machine->memory->failure;
}

void machine_empty_queue(Machine *machine)
{
    for (Thread *next; machine->first; machine->first = next) {
        next = machine->first->next;
        if (machine->first != machine->main)
            thread_free(machine->first);
    }
    machine->last = machine->stepping = NULL;
    machine->waiters.count = machine->stirred.count = 0;
    machine->queued = 0;
}

void machine_unwind(Machine *machine)
{
    Thread *thread = machine->main;
    machine_empty_queue(machine);
    while (frame_count(thread)) {
        const Frame *frame = thread->frames.top--;
        if (frame->kind == FRAME_TO_LABELED)
            thread->raises = frame->term;
        else if (frame->kind == FRAME_WITH_REFS)
            scope_leave(thread, frame->outer_scope);
    }
    while (thread->clearance && thread->clearance->earlier)
        thread->clearance = thread->clearance->earlier;
    thread->awaited.kind = AWAITS_NOTHING;
    thread->label = thread->raises->label;
    thread->block_depth = 0;
}

bool machine_resume(Machine *machine, const Code *code)
{
    Thread *thread = machine->main;
    thread->focus = (Focus){.kind = FOCUS_CODE, .code = code, .env = &machine->empty_env};
    thread->clock = thread->counted = machine->steps = machine->witnessed_steps = 0;
    machine->work = machine->next_pulse = 0;
    thread->circle = (Circle){0};
    thread->ending = machine->halt = machine->outcomes.items[0].ending = END_NOT_YET;
    thread->sharing = sharing_at_detail(machine);
    machine->round = 1;
    queue_add(machine, thread);
    return !machine->memory->failure;
}

uint64_t machine_step_limit(const Machine *machine, uint64_t wanted)
{
    if (wanted < MOST_STEPS)
        return wanted;
    /* A saturated count would lose the interleaving. */
    return program_is_concurrent(machine->program) ? MOST_STEPS : UINT64_MAX;
}

bool machine_start(Machine *machine, Program *program, const RuleSet *rules, Observer observer,
                   uint64_t max_steps)
{
    *machine = (Machine){
        .heap = heap_new(program->memory),
        .program = program,
        .memory = program->memory,
        .rules = *rules,
        .scratch = buffer_new(program->memory),
        .observer = observer,
        .detail = observer.step ? DETAIL_STEPS : DETAIL_NONE,
        .max_work = UINT64_MAX,
        .witness = NO_LABEL,
        .pause_at = UINT64_MAX,
        .pause_at_witnessed = UINT64_MAX,
        .last_lowered = NO_ADDRESS,
        .keeps_root_scopes = program->auto_upgrade || program->first_use[BUILTIN_UPGRADE_STORE] ||
                             observer.step || !program->main,
        .empty_env = {.kind = NODE_CALL, .flags = NODE_MARKED, .jump = &machine->empty_env},
        .empty = {.kind = TERM_EMPTY, .flags = NODE_MARKED},
        .unit = {.kind = TERM_UNIT, .flags = NODE_MARKED},
        .booleans = {{.kind = TERM_BOOL, .flags = NODE_MARKED},
                     {.kind = TERM_BOOL, .flags = NODE_MARKED, .integer = true}},
    };
    machine->max_steps = machine_step_limit(machine, max_steps);
    Label start = program->start;
    machine->main = thread_new(machine, start);
    return machine->main && machine_add_slots(machine, 0) &&
           (!program->main || machine_resume(machine, program->main));
}

void machine_drop_terms(Machine *machine)
{
    machine_empty_queue(machine);
    if (machine->main)
        stack_free(machine->memory, &machine->main->frames);
    heap_free(&machine->heap);
    for (size_t i = 0; i < machine->store.count; i++)
        machine->store.items[i].content = NULL;
}

void machine_free(Machine *machine)
{
    Memory *memory = machine->memory;
    if (!memory)
        return;
    vector_free(memory, &machine->store);
    machine_drop_terms(machine);
    if (machine->main)
        thread_free(machine->main);
    vector_free(memory, &machine->origins);
    vector_free(memory, &machine->root_cells);
    vector_free(memory, &machine->young_cells);
    vector_free(memory, &machine->young_threads);
    vector_free(memory, &machine->cell_notes);
    vector_free(memory, &machine->outcomes);
    buffer_free(&machine->scratch);
    vector_free(memory, &machine->slots);
    vector_free(memory, &machine->horizons);
    vector_free(memory, &machine->waiters);
    vector_free(memory, &machine->stirred);
    vector_free(memory, &machine->journal.checks);
    vector_free(memory, &machine->journal.changes);
    machine->memory = NULL;
}
