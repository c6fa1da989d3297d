#include "leaks/ni/trial.h"

#include <stdio.h>

Witness witness_new(Memory *memory)
{
    return (Witness){.sight = sight_new(memory), .arena = {.memory = memory}};
}

void witness_free(Witness *witness)
{
    sight_free(&witness->sight);
    arena_free(&witness->arena);
}

/* Its inputs are to be filled in. False if memory ran out. */
static bool witness_restart(Witness *witness, const Sight *sight, const Program *program)
{
    sight_copy(&witness->sight, sight);
    arena_reset(&witness->arena);
    witness->inputs = arena_allocate(&witness->arena, program->inputs.count * sizeof(Syntax *));
    return witness->inputs != NULL;
}

void witness_take(Witness *witness, const Sight *sight, const Program *program)
{
    if (witness_restart(witness, sight, program))
        for (size_t i = 0; i < program->inputs.count; i++)
            witness->inputs[i] = datum_copy(&witness->arena, program->inputs.items[i].value);
}

static void witness_copy(Witness *copy, const Witness *original, const Program *program)
{
    if (witness_restart(copy, &original->sight, program))
        for (size_t i = 0; i < program->inputs.count; i++)
            copy->inputs[i] = datum_copy(&copy->arena, original->inputs[i]);
}

Trial trial_new(Search *search, const Domains *domains, Label observer, uint64_t most_work)
{
    Program *program = search->program;
    Trial trial = {.search = search,
                   .observer = observer,
                   .most_work = most_work,
                   .secrets = secrets_new(program, domains, observer, search->varied),
                   .goals = goals_new(program->memory),
                   .latest = sight_new(program->memory)};
    for (int role = 0; role < REFERENCE_COUNT; role++)
        trial.references[role] = witness_new(program->memory);
    return trial;
}

void trial_free(Trial *trial)
{
    secrets_free(&trial->secrets);
    goals_free(&trial->goals);
    sight_free(&trial->latest);
    for (int role = 0; role < REFERENCE_COUNT; role++)
        witness_free(&trial->references[role]);
}

static bool replaces_reference(const Sight *sight, const Witness *reference, int role,
                               bool concurrent)
{
    if (role == MOST_OUTPUT)
        return !reference->inputs || sight->outputs.length > reference->sight.outputs.length;
    /* Finished runs have BEST_COMPLETE; without threads, a message is compared only with others. */
    if (role == BEST_WITH_RESULT && reference->inputs && sight->result.length && !concurrent &&
        sight->complete != reference->sight.complete)
        return !sight->complete;
    /* An unfinished value agrees with any other, so the fewer a reference has the better. */
    return (role == BEST_COMPLETE ? sight->complete : sight->result.length > 0) &&
           (!reference->inputs || sight->unfinished < reference->sight.unfinished);
}

static void compare_with_references(Trial *trial)
{
    Search *search = trial->search;
    Program *program = search->program;
    for (int role = 0; role < REFERENCE_COUNT && !program->memory->failure; role++) {
        Witness *reference = &trial->references[role];
        Difference difference =
            reference->inputs
                ? sights_compare(&reference->sight, &trial->latest, program_is_concurrent(program))
                : SIGHTS_AGREE;
        if (difference > search->difference && !is_leak(search->difference)) {
            search->difference = difference;
            search->observer = trial->observer;
            witness_copy(&search->pair[0], reference, program);
            witness_take(&search->pair[1], &trial->latest, program);
        }
        if (replaces_reference(&trial->latest, reference, role, program_is_concurrent(program)))
            witness_take(reference, &trial->latest, program);
    }
}

static void count_stop(Search *search, Stop stop)
{
    for (size_t i = 0; i < search->stops.count; i++) {
        Stop known = search->stops.items[i].stop;
        if (known.ending == stop.ending && known.rule == stop.rule &&
            known.place.start == stop.place.start) {
            search->stops.items[i].runs++;
            return;
        }
    }
    (void)vector_push(search->program->memory, &search->stops, ((StopCount){stop, 1}));
}

static void count_run(Trial *trial)
{
    Search *search = trial->search;
    const Sight *sight = &trial->latest;
    trial->runs++;
    trial->work += sight->work;
    search->runs++;
    search->work += sight->work;
    search->runs_finished += sight->complete;
    search->runs_at_limit += sight->status == LIOFS_LIMIT;
    search->runs_with_unfinished += sight->unfinished > 0;
    if (sight->stop.ending)
        count_stop(search, sight->stop);
}

/* Paced by work and not by the clock, so that the lines are the same on every machine. */
static void report_progress(Search *search)
{
    enum { FIRST_INTERVAL = DEFAULT_WORK_PER_SEARCH / 5, LONGEST_INTERVAL = 5 * FIRST_INTERVAL };
    uint64_t interval =
        search->work < (uint64_t)2 * DEFAULT_WORK_PER_SEARCH ? FIRST_INTERVAL : LONGEST_INTERVAL;
    if (!search->progress.write || search->work - search->work_reported < interval)
        return;
    search->work_reported = search->work;
    char line[128];
    int length = snprintf(line, sizeof line, "%llu run%s, no leak yet (observer %u of %u)\n",
                          (unsigned long long)search->runs, search->runs == 1 ? "" : "s",
                          (unsigned)search->attempts.count + 1, (unsigned)search->observer_count);
    search->progress.write(search->progress.context, line, (size_t)length);
}

void trial_look(Trial *trial, Watcher watcher)
{
    enum { WORK_PER_PART = 4 }; /* of a structured secret, which is copied for each run */
    const Secrets *secrets = &trial->secrets;
    RunSettings settings = trial->search->settings;
    settings.observer = trial->observer;
    sight_take(&trial->latest, trial->search->program, settings, watcher);
    if (secrets->sites.count > secrets->roots.count)
        trial->latest.work +=
            WORK_PER_PART * (uint64_t)(secrets->sites.count - secrets->roots.count);
}

void trial_run(Trial *trial)
{
    Search *search = trial->search;
    trial_look(trial, goals_watch_run(&trial->goals));
    goals_conclude_run(&trial->goals, &trial->secrets);
    count_run(trial);
    if (search->visitor.visit)
        search->visitor.visit(search->visitor.context, search, trial->observer, &trial->latest);
    else
        compare_with_references(trial);
    if (!is_leak(search->difference))
        report_progress(search);
}

bool trial_is_out_of_work(const Trial *trial)
{
    return trial->runs >= 2 && trial->work >= trial->most_work;
}

bool trial_goes_on(const Trial *trial)
{
    const Search *search = trial->search;
    return !is_leak(search->difference) && !search->program->memory->failure &&
           !is_interrupted(&search->settings) && trial->runs < search->most_runs &&
           !trial_is_out_of_work(trial);
}
