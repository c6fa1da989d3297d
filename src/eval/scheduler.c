/* The round-robin scheduler of Figure 12. A sequential program is a queue of one.
 *
 * A thread that shares work takes its pure steps ahead, and then waits out one turn for each. Its
 * effects therefore happen at exactly the turns at which they would without sharing. */
#include "eval/evaluator.h"
#include "eval/rules/rules.h"

enum { WORK_PER_PULSE = 256 * 1024 };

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

static bool counts_witnessed_steps(const Machine *machine)
{
    return machine->witness != NO_LABEL &&
           (machine->observer.step || machine->pause_at_witnessed != UINT64_MAX);
}

static bool is_witnessed(const Machine *machine, Label label)
{
    return counts_witnessed_steps(machine) &&
           label_flows(machine->program->lattice, label, machine->witness);
}

/* T-step:  k1, k2, …  →  k2, …, k1'
 * T-fork:  k1, k2, …  →  k2, …, k1', child */
static void rule_t_step(Machine *machine, Label label_before)
{
    Thread *thread = machine->first;
    thread->counted = add_steps(thread->counted, 1);
    machine->steps = add_steps(machine->steps, 1);
    machine->witnessed_steps =
        add_steps(machine->witnessed_steps, is_witnessed(machine, label_before));
    machine->work++;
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
    if (machine->detail == DETAIL_EFFECTS) {
        thread_drop_updates(thread);
        machine->journal.context_depth = thread->frames.count - machine->journal.has_frame;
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

static bool is_paused(const Machine *machine)
{
    return machine->steps >= machine->pause_at ||
           machine->witnessed_steps >= machine->pause_at_witnessed;
}

static uint64_t at_most(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

static uint64_t steps_left(const Machine *machine)
{
    return at_most(machine->max_steps, machine->pause_at) - machine->steps;
}

/* There is no use in a thread's running ahead of this. */
static uint64_t farthest_clock(const Machine *machine, const Thread *thread)
{
    if (at_most(machine->max_steps, machine->pause_at) == UINT64_MAX)
        return thread->horizon;
    return at_most(thread->horizon, thread->counted + steps_left(machine));
}

static void take_step(Machine *machine, Thread *thread, Redex redex)
{
    Label label_before = thread->label;
    if (machine->detail)
        note_redex(&machine->journal, thread, redex);
    if (machine->steps >= machine->max_steps && would_step(thread, redex)) {
        machine_halt(machine, END_STEP_LIMIT);
    } else if (thread->ending || reduce(thread, redex) == STEP_STUCK) {
        if (is_healthy(machine))
            rule_t_done_or_stuck(machine);
    } else {
        rule_t_step(machine, label_before);
        if (!is_healthy(machine))
            return;
        if (machine->detail)
            machine->observer.step(machine->observer.context, thread);
        if (machine->detail == DETAIL_EFFECTS)
            thread->sharing = machine_sharing(machine);
        if (machine->detail != DETAIL_STEPS && !is_paused(machine))
            run_ahead(thread, farthest_clock(machine, thread));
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
        rule_t_step(machine, thread->label);
    else
        machine_halt(machine, END_STEP_LIMIT);
}

static void skip_rounds_of_waiting(Machine *machine)
{
    uint64_t rounds = steps_left(machine) / machine->queued, witnessed = 0;
    for (const Thread *thread = machine->first; thread && rounds; thread = thread->next) {
        rounds = at_most(rounds, lead_of(thread));
        witnessed += is_witnessed(machine, thread->label);
    }
    /* The step that reaches a pause is left for a turn, as unwitnessed ones may follow it. */
    if (witnessed)
        rounds = at_most(rounds,
                         (machine->pause_at_witnessed - machine->witnessed_steps - 1) / witnessed);
    for (Thread *thread = machine->first; thread && rounds; thread = thread->next)
        thread->counted += rounds;
    machine->steps = add_steps(machine->steps, at_most(rounds * machine->queued, MOST_STEPS));
    machine->witnessed_steps =
        add_steps(machine->witnessed_steps, at_most(rounds * witnessed, MOST_STEPS));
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
    if (!machine_is_running(machine))
        return false;
    machine_pulse(machine);
    /* With other threads or a step limit, a circular value is one more endless loop. */
    if (machine->first->circular && machine->queued == 1 && machine->max_steps >= MOST_STEPS)
        machine_halt(machine, END_CIRCULAR);
    else if (machine->work >= machine->max_work)
        machine_halt(machine, END_WORK_LIMIT);
    return !machine->halt;
}

bool machine_step(Machine *machine)
{
    /* A turn either counts a step, or removes a thread. */
    size_t queued;
    do {
        queued = machine->queued;
        if (may_go_on(machine))
            take_turn(machine);
    } while (machine_is_running(machine) && machine->queued < queued);
    return machine_is_running(machine);
}

void machine_run(Machine *machine)
{
    while (!is_paused(machine) && may_go_on(machine)) {
        Thread *thread = machine->first;
        if (machine->queued == 1 && !machine->detail && !counts_witnessed_steps(machine))
            run_alone(thread, farthest_clock(machine, thread));
        skip_rounds_of_waiting(machine);
        for (size_t turns = machine->queued;
             turns && is_healthy(machine) && machine->first && !is_paused(machine); turns--)
            take_turn(machine);
    }
}
