/* The round-robin scheduler of Figure 12. A sequential program is a queue of one.
 *
 * A thread that shares work takes its pure steps ahead, and then waits out one turn for each. Its
 * effects therefore happen at exactly the turns at which they would without sharing. */
#include "eval/evaluator.h"
#include "eval/rules/rules.h"

/* Running ahead is bounded, so that an endless pure loop starves no one. */
enum { SLICE = 4096 };

void machine_enqueue(Machine *machine, Thread *thread)
{
    thread->next = NULL;
    *(machine->first ? &machine->last->next : &machine->first) = thread;
    machine->last = thread;
    machine->queued++;
}

static Thread *dequeue(Machine *machine)
{
    Thread *thread = machine->first;
    machine->first = thread->next;
    machine->queued--;
    return thread;
}

static void record_outcome(const Thread *thread)
{
    Outcome *outcome = &thread->machine->outcomes.items[thread->number];
    outcome->ending = thread->ending;
    outcome->rule = PREMISES[thread->refused.premise].rule;
    outcome->label = thread->label;
}

void machine_halt(Machine *machine, Ending why)
{
    if (machine->halt)
        return;
    machine->halt = machine->memory->failure ? END_NO_MEMORY : why;
    for (Thread *thread = machine->first; thread; thread = thread->next) {
        thread->ending = machine->halt;
        record_outcome(thread);
    }
}

static uint64_t lead_of(const Thread *thread)
{
    return thread->clock - thread->counted;
}

/* T-step:  k1, k2, …  →  k2, …, k1'
 * T-fork:  k1, k2, …  →  k2, …, k1', child */
static void rule_t_step(Machine *machine)
{
    Thread *thread = machine->first;
    thread->counted = add_steps(thread->counted, 1);
    machine->steps = add_steps(machine->steps, 1);
    if (machine->queued > 1) {
        machine_enqueue(machine, dequeue(machine));
        cover(machine, RULE_T_STEP);
    }
    if (machine->child) {
        machine_enqueue(machine, machine->child);
        cover(machine, RULE_T_FORK);
    }
    machine->child = NULL;
}

/* T-done, T-stuck:  k1, k2, …  →  k2, … */
static void rule_t_done_or_stuck(Machine *machine)
{
    if (machine->first->ending >= END_STEP_LIMIT) {
        machine_halt(machine, machine->first->ending);
        return;
    }
    Thread *thread = dequeue(machine);
    record_outcome(thread);
    if (program_is_concurrent(machine->program))
        cover(machine, thread->ending == END_DONE ? RULE_T_DONE : RULE_T_STUCK);
    if (machine->observer.end)
        machine->observer.end(machine->observer.context, thread);
    if (thread != machine->main)
        thread_free(thread);
}

/* Entering a scope reads the store, so it waits for the turn of the first step inside. */
static Redex redex_of_turn(Thread *thread)
{
    Redex redex = find_redex(thread);
    while (redex == REDEX_WITH_REFS_ENTER && !lead_of(thread)) {
        rule_with_refs_enter(thread);
        redex = thread->machine->memory->failure ? REDEX_NO_MEMORY : find_redex(thread);
    }
    return redex;
}

static void note_redex(Journal *journal, Thread *thread, Redex redex)
{
    journal->redex = thread->focus;
    journal->has_frame = redex_includes_frame(redex);
    if (journal->has_frame)
        journal->frame = *top_frame(thread);
    journal->context_depth = thread->frames.count - journal->has_frame;
    journal->label_before = thread->label;
}

/* At the step limit a thread may still end, as that takes no step. Only its rule can tell. */
static bool would_step(Thread *thread, Redex redex)
{
    Thread before = *thread;
    Frame top = thread->frames.count ? *top_frame(thread) : (Frame){0};
    thread->machine->probing = true;
    bool steps = reduce(thread, redex) == STEP_TAKEN;
    thread->machine->probing = false;
    if (steps) {
        *thread = before;
        if (thread->frames.count)
            *top_frame(thread) = top;
    }
    return steps;
}

static bool is_healthy(Machine *machine)
{
    if (machine->memory->failure || machine->program->lattice->failed)
        machine_halt(machine, END_LABEL_LIMIT);
    return !machine->halt;
}

static void take_step(Machine *machine, Thread *thread, Redex redex)
{
    if (machine->observer.step)
        note_redex(&machine->journal, thread, redex);
    if (machine->steps >= machine->max_steps && would_step(thread, redex)) {
        machine_halt(machine, END_STEP_LIMIT);
    } else if (thread->ending || reduce(thread, redex) == STEP_STUCK) {
        if (is_healthy(machine))
            rule_t_done_or_stuck(machine);
    } else {
        rule_t_step(machine);
        if (!is_healthy(machine))
            return;
        if (machine->observer.step)
            machine->observer.step(machine->observer.context, thread);
        else
            run_ahead(thread, thread->clock + SLICE);
    }
}

static void take_turn(Machine *machine)
{
    Thread *thread = machine->first;
    machine->journal.checks.count = machine->journal.changes.count = 0;
    Redex redex = lead_of(thread) ? REDEX_NONE : redex_of_turn(thread);
    if (!lead_of(thread))
        take_step(machine, thread, redex);
    else if (machine->steps < machine->max_steps)
        rule_t_step(machine);
    else
        machine_halt(machine, END_STEP_LIMIT);
}

static void skip_rounds_of_waiting(Machine *machine)
{
    uint64_t rounds = machine->max_steps - machine->steps;
    if (machine->queued > 1)
        rounds /= machine->queued;
    for (const Thread *thread = machine->first; thread && rounds; thread = thread->next)
        rounds = lead_of(thread) < rounds ? lead_of(thread) : rounds;
    for (Thread *thread = machine->first; thread && rounds; thread = thread->next)
        thread->counted += rounds;
    machine->steps = add_steps(machine->steps, rounds * machine->queued);
}

bool machine_step(Machine *machine)
{
    /* A turn either counts a step, or removes a thread. */
    size_t queued;
    do {
        queued = machine->queued;
        if (machine_is_running(machine))
            take_turn(machine);
    } while (machine_is_running(machine) && machine->queued < queued);
    return machine_is_running(machine);
}

void machine_run(Machine *machine)
{
    while (machine_is_running(machine)) {
        Thread *thread = machine->first;
        if (machine->queued == 1 && thread->shares)
            run_alone(thread, machine->max_steps == UINT64_MAX
                                  ? UINT64_MAX
                                  : thread->counted + (machine->max_steps - machine->steps));
        skip_rounds_of_waiting(machine);
        for (size_t turns = machine->queued; turns && is_healthy(machine) && machine->first;
             turns--)
            take_turn(machine);
    }
}
