#include "leaks/ni/trial.h"

#include <stdio.h>

Witness witness_new(Memory *memory)
{
    return (Witness){.sight = sight_new(memory)};
}

void witness_free(Witness *witness, Memory *memory)
{
    sight_free(&witness->sight);
    vector_free(memory, &witness->inputs);
}

static void witness_copy(Witness *copy, const Witness *original, Memory *memory)
{
    sight_copy(&copy->sight, &original->sight);
    copy->inputs.count = 0;
    for (size_t i = 0; i < original->inputs.count; i++)
        (void)vector_push(memory, &copy->inputs, original->inputs.items[i]);
}

Trial trial_new(Search *search, Label observer, uint64_t most_work)
{
    Program *program = search->program;
    Trial trial = {.search = search,
                   .observer = observer,
                   .most_work = most_work,
                   .goals = goals_new(program->memory),
                   .latest = witness_new(program->memory)};
    for (int role = 0; role < REFERENCE_COUNT; role++)
        trial.references[role] = witness_new(program->memory);
    collect_secrets(program, observer, &trial.secrets);
    return trial;
}

void trial_free(Trial *trial)
{
    Memory *memory = trial->search->program->memory;
    vector_free(memory, &trial->secrets);
    goals_free(&trial->goals);
    witness_free(&trial->latest, memory);
    for (int role = 0; role < REFERENCE_COUNT; role++)
        witness_free(&trial->references[role], memory);
}

static bool replaces_reference(const Sight *sight, const Witness *reference, int role)
{
    if (role == MOST_OUTPUT)
        return !reference->inputs.count || sight->outputs.length > reference->sight.outputs.length;
    /* An unfinished value agrees with any other, so the fewer a reference has the better. */
    return (role == BEST_COMPLETE ? sight->complete : sight->result.length > 0) &&
           (!reference->inputs.count || sight->unfinished < reference->sight.unfinished);
}

static void compare_with_references(Trial *trial)
{
    Search *search = trial->search;
    Program *program = search->program;
    for (int role = 0; role < REFERENCE_COUNT && !program->memory->failure; role++) {
        Witness *reference = &trial->references[role];
        Difference difference = reference->inputs.count
                                    ? sights_compare(&reference->sight, &trial->latest.sight,
                                                     program_is_concurrent(program))
                                    : SIGHTS_AGREE;
        if (difference > search->difference && !is_leak(search->difference)) {
            search->difference = difference;
            search->observer = trial->observer;
            witness_copy(&search->pair[0], reference, program->memory);
            witness_copy(&search->pair[1], &trial->latest, program->memory);
        }
        if (replaces_reference(&trial->latest.sight, reference, role))
            witness_copy(reference, &trial->latest, program->memory);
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
    const Sight *sight = &trial->latest.sight;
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

void trial_run(Trial *trial)
{
    Search *search = trial->search;
    Program *program = search->program;
    RunSettings settings = search->settings;
    settings.observer = trial->observer;
    sight_take(&trial->latest.sight, program, settings, goals_watch_run(&trial->goals));
    goals_conclude_run(&trial->goals, &trial->secrets);
    trial->latest.inputs.count = 0;
    for (size_t i = 0; i < program->inputs.count; i++)
        (void)vector_push(program->memory, &trial->latest.inputs,
                          program->inputs.items[i].value->literal);
    count_run(trial);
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
