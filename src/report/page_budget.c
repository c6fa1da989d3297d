#include "report/page_budget.h"

/* Each is a second or so. Only steps that an observer does not see can use up the first. */
enum { UNSHARED_WORK = 10 * 1000 * 1000, SHARED_WORK = 30 * 1000 * 1000 };

bool run_within_page_budget(Run *run)
{
    bool has_own_limit = run->settings.max_work != 0;
    if (!has_own_limit)
        run->machine.max_work = run->listener.effects_only ? SHARED_WORK : UNSHARED_WORK;
    run_to_end(run);
    if (has_own_limit || run->ending != END_WORK_LIMIT)
        return true;
    Diagnostics *stops = run->listener.diagnostics;
    if (stops && stops->list.count)
        diagnostics_truncate(stops, stops->list.count - 1);
    return false;
}

typedef struct {
    Run run;
    bool found_late_effect;
} Survey;

static bool look_for_late_effect(void *context, const Record *record)
{
    (void)record;
    Survey *survey = context;
    const Machine *machine = &survey->run.machine;
    survey->found_late_effect =
        machine_seen_steps(machine) > MOST_PAGE_STEPS || machine->steps >= UNSHARED_WORK;
    return !survey->found_late_effect;
}

bool needs_page_of_effects(Program *program, RunSettings settings)
{
    Survey survey = {0};
    run_start(&survey.run, program, settings,
              (Listener){.record = look_for_late_effect,
                         .context = &survey,
                         .effects_only = true,
                         .ignores_result = true});
    run_within_page_budget(&survey.run);
    /* An end above the observer leaves no record. */
    if (survey.run.ending < END_STEP_LIMIT)
        look_for_late_effect(&survey, NULL);
    /* A run that fills memory still has first steps to show. */
    if (program->memory->failure == MEMORY_OVER_LIMIT)
        memory_forgive(program->memory);
    run_free(&survey.run);
    return survey.found_late_effect;
}
