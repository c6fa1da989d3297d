/* Going quickly to one step of a run, without any thread getting past it. */
#include "run/run.h"

static bool ignore_record(void *context, const Record *record)
{
    (void)context;
    (void)record;
    return true;
}

static void pause_at(Run *run, uint64_t number)
{
    Machine *machine = &run->machine;
    *(view_erases(&run->view) ? &machine->pause_at_witnessed : &machine->pause_at) = number;
}

/* How many steps each thread has taken by then depends on the others, so a silent run finds out.
 * Threads that have left by then need no bound. */
static void scout_horizons(Run *run, uint64_t number)
{
    Machine *machine = &run->machine;
    RunSettings settings = run->settings;
    settings.max_work = 0;
    Run scout;
    run_start(&scout, machine->program, settings,
              (Listener){.record = ignore_record, .ignores_result = true});
    run_set_detail(&scout, DETAIL_NONE);
    if (machine->max_work != UINT64_MAX)
        scout.machine.max_work = machine->max_work;
    pause_at(&scout, number);
    machine_run(&scout.machine);
    while (machine->horizons.count < scout.machine.outcomes.count &&
           vector_push(machine->memory, &machine->horizons, UINT64_MAX))
        ;
    if (machine_is_running(&scout.machine) && !machine->memory->failure)
        for (const Thread *thread = scout.machine.first; thread; thread = thread->next)
            machine->horizons.items[thread->number] = thread_counted_steps(thread);
    run_free(&scout);
}

static void apply_horizons(Machine *machine)
{
    for (Thread *thread = machine->first; thread; thread = thread->next)
        thread->horizon = thread->number < machine->horizons.count
                              ? machine->horizons.items[thread->number]
                              : UINT64_MAX;
}

void run_to_step(Run *run, uint64_t number)
{
    Machine *machine = &run->machine;
    if (machine_seen_steps(machine) >= number)
        return;
    if (program_is_concurrent(machine->program) || view_erases(&run->view))
        scout_horizons(run, number);
    else
        (void)vector_push(machine->memory, &machine->horizons, number);
    apply_horizons(machine);
    pause_at(run, number);
    run_to_end(run);
    machine->horizons.count = 0;
    apply_horizons(machine);
}
