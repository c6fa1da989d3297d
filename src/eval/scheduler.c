/* The round-robin scheduler of Figure 12. A sequential program is a queue of one.
 *
 * A thread that shares work takes its pure steps ahead, and then lets one turn pass for each. Its
 * effects therefore happen at exactly the turns at which they would without sharing. */
#include "eval/evaluator.h"
#include "eval/lio/lio.h"
#include "eval/queue.h"
#include "eval/rules/rules.h"

enum { WORK_PER_PULSE = 256 * 1024 };

void record_outcome(const Thread *thread)
{
    Outcome *outcome = &thread->machine->outcomes.items[thread->number];
    outcome->ending = thread->ending;
    outcome->rule = rule_of_check(thread->refused);
    outcome->refused = thread->refused;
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
    /* A failed lWait raises the label and is caught in one turn, at a time that is secret. */
    if (thread->tree.witnessed && !(thread->last_rule == RULE_CATCH && is_hidden(thread)))
        machine->witnessed_steps = add_steps(machine->witnessed_steps, 1);
    queue_pass(machine);
    if (machine->queued > 1)
        cover(machine, RULE_T_STEP);
    if (machine->child) {
        queue_add(machine, machine->child);
        cover(machine, RULE_T_FORK);
    }
    machine->child = NULL;
}

/* T-done, T-stuck:  k1, k2, …  →  k2, … */
static void rule_t_done_or_stuck(Machine *machine)
{
    Thread *thread = machine->first;
    if (thread->ending >= END_STEP_LIMIT) {
        machine_halt(machine, thread->ending);
        return;
    }
    record_outcome(thread);
    if (thread->promise)
        keep_promise(thread);
    if (thread->awaited.kind)
        stop_waiting(thread);
    tree_remove(&machine->stepping, thread);
    queue_remove_first(machine);
    if (machine->detail == DETAIL_EFFECTS) {
        thread_drop_updates(thread);
        machine->journal.context_depth = frame_count(thread) - machine->journal.has_frame;
    }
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
        /* That step is then an effect, which is reported as it is by name. */
        if (thread->machine->detail)
            thread->sharing = SHARING_NONE;
        rule_with_refs_enter(thread);
        redex = thread->machine->memory->failure ? REDEX_NO_MEMORY : find_redex(thread);
    }
    return redex;
}

void note_redex(Journal *journal, Thread *thread, Redex redex)
{
    journal->redex = thread->focus;
    journal->has_frame = redex_includes_frame(redex);
    if (journal->has_frame)
        journal->frame = *top_frame(thread);
    journal->context_depth = frame_count(thread) - journal->has_frame;
    journal->label_before = thread->label;
    journal->clearance_before = clearance_of(thread);
    journal->caught = END_NOT_YET;
}

/* At the step limit a thread may still end, as that takes no step. Only its rule can tell. */
static bool would_step(Thread *thread, Redex redex)
{
    Probe probe = start_probe(thread);
    bool steps = reduce(thread, redex) == STEP_TAKEN;
    finish_probe(thread, &probe, steps);
    return steps || handler_of(thread);
}

static bool is_healthy(Machine *machine)
{
    if (machine->memory->failure || machine->program->lattice->failed)
        machine_halt(machine, END_LABEL_LIMIT);
    return !machine->halt;
}

static bool is_paused(const Machine *machine)
{
    return machine->steps >= machine->pause_at ||
           machine->witnessed_steps >= machine->pause_at_witnessed;
}

/* There is no use in a thread's running ahead of this. */
static uint64_t farthest_clock(const Machine *machine, const Thread *thread)
{
    if (at_most(machine->max_steps, machine->pause_at) == UINT64_MAX)
        return thread->horizon;
    return at_most(thread->horizon, thread->counted + steps_left(machine));
}

static void conclude_step(Machine *machine, Thread *thread)
{
    rule_t_step(machine);
    if (thread->awaited.kind)
        stop_waiting(thread);
    if (is_healthy(machine) && machine->detail)
        machine->observer.step(machine->observer.context, thread);
    if (machine->detail == DETAIL_EFFECTS)
        thread->sharing = machine_sharing(machine);
    if (machine->detail != DETAIL_STEPS && !machine->halt && !is_paused(machine))
        run_ahead(thread, farthest_clock(machine, thread));
    queue_schedule(thread);
}

static void take_turn(Machine *machine)
{
    Thread *thread = machine->first;
    machine->work++;
    machine->journal.checks.count = machine->journal.changes.count = 0;
    Redex redex = redex_of_turn(thread);
    if (lead_of(thread)) {
        queue_schedule(thread);
        return;
    }
    if (machine->detail)
        note_redex(&machine->journal, thread, redex);
    if (machine->steps >= machine->max_steps && would_step(thread, redex))
        machine_halt(machine, END_STEP_LIMIT);
    else if ((!thread->ending && reduce(thread, redex) == STEP_TAKEN) ||
             machine->rules.call[AT_CATCH](thread) == STEP_TAKEN)
        conclude_step(machine, thread);
    else if (is_healthy(machine))
        (thread->ending == END_BLOCKED ? rule_t_wait : rule_t_done_or_stuck)(machine);
}

/* While no other thread takes steps, its effects cannot come at the wrong turn, until one wakes
 * another. False if it could take no step so. */
static bool run_lone_thread(Machine *machine)
{
    Thread *thread = machine->first;
    if (machine->detail || thread->awaited.kind || counts_witnessed_steps(machine) ||
        tree_size(machine->stepping).of[ALL_THREADS] > 1)
        return false;
    run_alone(thread, farthest_clock(machine, thread));
    if (!lead_of(thread))
        return !is_healthy(machine);
    queue_count_lead(machine, thread);
    queue_schedule(thread);
    return true;
}

static void take_turns(Machine *machine)
{
    may_hold_young(machine->first);
    if (!run_lone_thread(machine))
        take_turn(machine);
}

void machine_pulse(Machine *machine)
{
    if (machine->work < machine->next_pulse || !machine->observer.pulse)
        return;
    /* A reported step takes a hundred times as long as another. */
    machine->next_pulse = machine->work + (machine->detail ? WORK_PER_PULSE / 64 : WORK_PER_PULSE);
    machine->observer.pulse(machine->observer.context);
}

static bool may_go_on(Machine *machine)
{
    if (!machine_is_running(machine) || !is_healthy(machine) || is_paused(machine))
        return false;
    machine_pulse(machine);
    /* With other threads or a step limit, a circular value is one more endless loop. */
    if (machine->first->circle.code && machine->queued == 1 && machine->max_steps >= MOST_STEPS)
        machine_halt(machine, END_CIRCULAR);
    else if (machine->work >= machine->max_work)
        machine_halt(machine, END_WORK_LIMIT);
    return !machine->halt && !is_paused(machine);
}

void machine_run(Machine *machine)
{
    while (may_go_on(machine)) {
        if (!machine->stepping)
            end_as_blocked(machine);
        else if (queue_advance(machine))
            take_turns(machine);
        else if (!is_paused(machine))
            machine_halt(machine, END_STEP_LIMIT);
        if (machine->stirred.count)
            wake_waiters(machine);
    }
    /* Showing the result is quicker with no young nodes to keep track of. */
    if (!machine->first)
        empty_nursery(machine);
}

bool machine_step(Machine *machine)
{
    machine->pause_at = machine->steps + 1;
    machine_run(machine);
    machine->pause_at = UINT64_MAX;
    return machine_is_running(machine);
}
