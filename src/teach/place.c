#include "teach/place.h"

#include "eval/evaluator.h"
#include "report/writers.h"

/* A pipe cannot press Ctrl-C, so a move gives up after a few seconds. */
enum { PATIENT_WORK = 300 * 1000 * 1000, PATIENT_RECORDS = 1000 * 1000 };

static const Goal NEXT_STEP = {.needs_pure_steps = true, .shows_waits = true};
static const Goal NEXT_CALL_OR_STEP = {
    .needs_pure_steps = true, .passes_recorded_calls = true, .shows_waits = true};

/* --- Listening to the run --- */

void place_release_output(Place *place)
{
    if (!place->held_output.length)
        return;
    buffer_add(&place->sink->pending, buffer_text(&place->held_output));
    buffer_clear(&place->held_output);
    sink_drain(place->sink);
}

static bool on_thread_end(void *context, const Record *record)
{
    Place *place = context;
    if (!record->thread->ending && !(place->goal && place->goal->shows_waits))
        return true;
    record = place->silent ? NULL : record_whole_call(&place->run.recorder);
    if (record)
        write_record_text(place->sink, &place->run, record, false);
    return true;
}

static bool on_output(void *context, const char *label, const char *value)
{
    Place *place = context;
    if (!place->silent)
        write_output_text(&place->held_output, place->sink->style, label, value);
    return true;
}

static bool on_explained(void *context)
{
    Place *place = context;
    const Diagnostics *explanations = &place->explanations;
    bool is_news = !place->silent || place->run.ending == END_NO_MEMORY;
    for (size_t i = 0; is_news && i < explanations->list.count; i++)
        buffer_add(&place->sink->pending, buffer_text(&explanations->list.items[i].text));
    diagnostics_truncate(&place->explanations, 0);
    return true;
}

static void consider_step(Place *place, Thread *thread)
{
    const Goal *goal = place->goal;
    if (!goal || !view_sees_step(&place->run.view, thread))
        return;
    if (goal->passes_recorded_calls && step_is_of_recorded_call(&place->run.recorder, thread))
        return;
    if (goal->may_be && !goal->may_be(goal->context, thread))
        return;
    const Record *record = record_step(&place->run.recorder, thread);
    if (!record)
        return;
    if (!goal->is || goal->is(goal->context, record))
        place->found = record;
    place->line = record->span.source ? span_line(record->span) : 0;
    if (place->found || !--place->records_left)
        run_pause(&place->run);
}

/* Steps that the observer may not see are not shown even when all others are. */
static void share_hidden_work(Run *run, Thread *thread)
{
    bool is_hidden = !view_sees(&run->view, thread->label);
    thread->sharing = is_hidden ? machine_sharing(&run->machine) : SHARING_NONE;
    if (is_hidden)
        run_ahead(thread, run->machine.max_steps);
}

static void on_step(void *context, Thread *thread)
{
    Run *run = context;
    Place *place = run->listener.context;
    consider_step(place, thread);
    if (place->found)
        return;
    place_release_output(place);
    if (run->machine.detail == DETAIL_STEPS && view_erases(&run->view))
        share_hidden_work(run, thread);
}

/* A pause, unlike a halt, leaves a run that can go on. Showing its result cannot be paused. */
static void on_pulse(void *context)
{
    Run *run = context;
    Place *place = run->listener.context;
    bool must_stop = !sink_flush(place->sink) || place_is_interrupted(place);
    if (!machine_is_running(&run->machine) && must_stop)
        machine_halt(&run->machine, END_INTERRUPTED);
    else if (!run->machine.showing && (must_stop || run->machine.work >= place->work_deadline))
        run_pause(run);
}

/* --- Moving the run --- */

static void restart(Place *place)
{
    Run *run = &place->run;
    run_free(run);
    run_start(run, place->program, place->settings,
              (Listener){.record = on_thread_end,
                         .output = on_output,
                         .explained = on_explained,
                         .context = place,
                         .diagnostics = &place->explanations,
                         .impatient = true});
    run->machine.observer.step = on_step;
    run->machine.observer.pulse = on_pulse;
    place->current = run->machine.main;
}

static uint64_t steps_of_run(const Place *place)
{
    return machine_seen_steps(&place->run.machine);
}

/* Whether every term that the observer may see is as call-by-name has it at this step. */
static bool looks_exact(const Run *run)
{
    for (const Thread *thread = run->machine.first; thread; thread = thread->next)
        if (thread->clock != thread_counted_steps(thread) && view_sees(&run->view, thread->label))
            return false;
    return true;
}

static const Record *search(Place *place, const Goal *goal)
{
    place->goal = goal;
    place->found = NULL;
    place->records_left = PATIENT_RECORDS;
    run_set_detail(&place->run, goal->needs_pure_steps ? DETAIL_STEPS : DETAIL_EFFECTS);
    run_to_end(&place->run);
    const Record *record = place->found;
    place->goal = NULL;
    place->found = NULL;
    place->current = record ? record->thread : place->run.machine.main;
    return record;
}

static const Record *seek(Place *place, uint64_t step)
{
    Run *run = &place->run;
    uint64_t max_work = run->machine.max_work;
    /* This bounds the run that scouts ahead. The pause of this one comes long before. */
    if (place->work_deadline < max_work / 2)
        run->machine.max_work = place->work_deadline + PATIENT_WORK / 100;
    run_set_detail(run, place->silent ? DETAIL_NONE : DETAIL_EFFECTS);
    run_to_step(run, step - 1);
    run->machine.max_work = max_work;
    place->current = run->machine.main;
    bool is_near = steps_of_run(place) == step - 1 && looks_exact(run);
    return is_near ? search(place, &NEXT_STEP) : NULL;
}

/* A lone thread that is ahead is exact again once its steps have been counted. */
static void count_lead(Run *run)
{
    if (machine_is_running(&run->machine) && !program_is_concurrent(run->machine.program) &&
        !view_erases(&run->view))
        run_to_step(run, run->machine.main->clock);
}

/* Makes the place that of the run. */
static const Record *arrive(Place *place, const Record *record)
{
    Run *run = &place->run;
    if (!record) {
        count_lead(run);
        place->line = 0;
    }
    run_set_detail(run, DETAIL_STEPS);
    place->step = steps_of_run(place);
    place->is_over = run->ending != END_NOT_YET;
    place->is_settled = run->ending == END_NO_MEMORY || looks_exact(run);
    place->is_lost = false;
    return record;
}

/* If this is interrupted, the place stays what it was. */
static const Record *replay(Place *place, uint64_t step, bool past_the_end)
{
    place->silent = true;
    place->work_deadline = UINT64_MAX;
    restart(place);
    const Record *record = step ? seek(place, step) : NULL;
    if (past_the_end && (record || !step))
        record = search(place, &NEXT_STEP);
    place->silent = false;
    if (record || place->run.ending || (!step && !past_the_end))
        return arrive(place, record);
    place->is_lost = true;
    place->is_settled = false;
    return NULL;
}

bool place_settle(Place *place)
{
    if (!place->is_settled)
        replay(place, place->step, place->is_over);
    return place->is_settled;
}

static bool set_out(Place *place, bool must_be_exact)
{
    if ((place->is_lost || (must_be_exact && !place->is_over)) && !place_settle(place))
        return false;
    place->work_deadline = place->run.machine.work + PATIENT_WORK;
    return !place->is_over;
}

const Record *place_find(Place *place, const Goal *goal)
{
    goal = goal ? goal : &NEXT_CALL_OR_STEP;
    return set_out(place, goal->needs_pure_steps) ? arrive(place, search(place, goal)) : NULL;
}

const Record *place_go_to(Place *place, uint64_t step)
{
    if (step <= place->step)
        return replay(place, step, false);
    return set_out(place, true) ? arrive(place, seek(place, step)) : NULL;
}

void place_start(Place *place)
{
    Memory *memory = place->program->memory;
    place->explanations = (Diagnostics){.memory = memory, .style = place->sink->style};
    place->held_output = buffer_new(memory);
    place->settings.reports_slow_run = false;
    place_go_to(place, 0);
}

void place_free(Place *place)
{
    run_free(&place->run);
    diagnostics_free(&place->explanations);
    buffer_free(&place->held_output);
}
