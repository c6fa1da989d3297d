#include "leaks/sight.h"

#include "leaks/fates.h"
#include "view/show.h"

typedef struct {
    Sight *sight;
    Watcher watcher;
    Fates fates;
} Onlooker;

Sight sight_new(Memory *memory)
{
    return (Sight){
        .outputs = buffer_new(memory), .result = buffer_new(memory), .state = buffer_new(memory)};
}

void sight_free(Sight *sight)
{
    buffer_free(&sight->outputs);
    buffer_free(&sight->result);
    buffer_free(&sight->state);
}

static Buffer refilled(Buffer buffer, const Buffer *text)
{
    buffer_add_bytes(buffer_clear(&buffer), text->bytes, text->length);
    return buffer;
}

void sight_copy(Sight *copy, const Sight *original)
{
    Sight old = *copy;
    *copy = *original;
    copy->outputs = refilled(old.outputs, &original->outputs);
    copy->result = refilled(old.result, &original->result);
    copy->state = refilled(old.state, &original->state);
}

/* --- Unknown values --- */

/* How much of a line is known: all of it, or what comes before an unfinished result or content.
 * A String that spells the mark has a quote after it. */
static size_t known_length(const char *line, size_t length)
{
    size_t mark = strlen(UNFINISHED), end = length - (length && line[length - 1] == ')');
    return end >= mark && memcmp(line + end - mark, UNFINISHED, mark) == 0 ? end - mark : length;
}

static const char *next_line(const char *line, size_t length)
{
    return line + length + (line[length] != '\0');
}

static size_t count_unfinished(const Buffer *text)
{
    size_t count = 0;
    for (const char *line = strstr(buffer_text(text), UNFINISHED); line && *line;) {
        size_t length = strcspn(line, "\n");
        count += known_length(line, length) < length;
        line = next_line(line, length);
    }
    return count;
}

static bool lines_agree(const char *one, size_t one_length, const char *other, size_t other_length)
{
    size_t one_known = known_length(one, one_length),
           other_known = known_length(other, other_length);
    if (one_known == one_length && other_known == other_length)
        return one_length == other_length && memcmp(one, other, one_length) == 0;
    return strncmp(one, other, one_known < one_length ? one_known : other_known) == 0;
}

size_t first_differing_line(const Buffer *one, const Buffer *other)
{
    const char *left = buffer_text(one), *right = buffer_text(other);
    for (size_t line = 0; *left || *right; line++) {
        size_t left_length = strcspn(left, "\n"), right_length = strcspn(right, "\n");
        if (!lines_agree(left, left_length, right, right_length))
            return line;
        left = next_line(left, left_length);
        right = next_line(right, right_length);
    }
    return SIZE_MAX;
}

/* --- Watching a run --- */

static bool see_output(void *context, const char *label, const char *value)
{
    Sight *sight = ((Onlooker *)context)->sight;
    Buffer *outputs = &sight->outputs;
    sight->output_count++;
    buffer_add(outputs, "output at ");
    buffer_add(outputs, label);
    buffer_add(outputs, ": ");
    buffer_add(outputs, value);
    buffer_add(outputs, "\n");
    return true;
}

static void see_comparison(void *context, const Code *site, const Term *left, const Term *right)
{
    Watcher watcher = ((Onlooker *)context)->watcher;
    watcher.compared(watcher.context, site, left, right);
}

/* In place of the run's own, which has nothing to do without records or explanations. */
static void see_end(void *context, Thread *thread)
{
    Onlooker *onlooker = ((Run *)context)->listener.context;
    fates_note(&onlooker->fates, thread);
}

static void see_final_state(Buffer *out, Fates *fates)
{
    View *view = fates->view;
    show_store(view, out, view_add_reference);
    for (uint32_t number = 1; number < view->machine->outcomes.count; number++)
        if (show_thread_heading(view, out, number))
            show_fate(fates, out, number);
}

/* Without threads, a stop is only termination; but a message that is seen is more. */
static bool first_thread_counts(const Run *run, bool complete)
{
    Outcome outcome = run->machine.outcomes.items[0];
    if (complete)
        return true;
    if (!program_is_concurrent(run->machine.program))
        return outcome.ending == END_THROWN && view_sees(&run->view, outcome.label);
    return outcome.ending < END_STEP_LIMIT || !may_come_to_light(&run->view, outcome.label);
}

static void see_first_thread(Buffer *out, Run *run, Fates *fates)
{
    Outcome outcome = run->machine.outcomes.items[0];
    buffer_add(out, "main: ");
    show_fate(fates, out, 0);
    if (!view_sees(&run->view, outcome.label) || outcome.ending != END_DONE)
        return;
    buffer_add(out, "result: ");
    Budget budget = {run->settings.max_steps,
                     run->settings.max_work ? run->settings.max_work : UINT64_MAX};
    if (run->ending == END_DONE)
        buffer_add_bytes(out, run->value.bytes, run->value.length);
    else if (!run->machine.halt ||
             show_result_value(&run->view, out, run->machine.main->focus.first, run->action_type,
                               budget) != END_DONE)
        buffer_add(out, UNFINISHED);
    buffer_add(out, "\n");
}

/* The innermost part of the term that the user wrote. */
static Span place_of_stop(const Thread *thread)
{
    const Code *code = thread->focus.kind == FOCUS_VALUE ? NULL : thread->focus.code;
    for (size_t depth = frame_count(thread); !code || !span_is_users(code->span); depth--) {
        if (!depth)
            return (Span){0};
        code = thread->frames.items[depth - 1].code;
    }
    return code->span;
}

static Stop stop_of(const Machine *machine)
{
    Outcome outcome = machine->outcomes.items[0];
    if (outcome.ending <= END_DONE || outcome.ending >= END_STEP_LIMIT)
        return (Stop){0};
    Stop stop = {.ending = outcome.ending, .place = place_of_stop(machine->main)};
    if (outcome.ending == END_VIOLATION)
        stop.rule = outcome.rule;
    return stop;
}

/* What the machine does not count, at about the time of as many steps: starting it, operations
 * on large labels, and text. */
static uint64_t overhead(const Sight *sight, const Program *program, uint64_t label_bytes)
{
    enum { PER_RUN = 200, PER_INPUT = 4, LABEL_BYTES_PER_STEP = 4, TEXT_BYTES_PER_STEP = 2 };
    uint64_t text = (uint64_t)sight->outputs.length + sight->result.length + sight->state.length;
    return PER_RUN + PER_INPUT * (uint64_t)program->inputs.count +
           label_bytes / LABEL_BYTES_PER_STEP + text / TEXT_BYTES_PER_STEP;
}

void sight_take(Sight *sight, Program *program, RunSettings settings, Watcher watcher)
{
    Run run;
    Onlooker onlooker = {sight, watcher, fates_new(&run.view, program->memory)};
    uint64_t label_bytes = program->lattice->bytes_asked;
    buffer_clear(&sight->outputs);
    buffer_clear(&sight->result);
    buffer_clear(&sight->state);
    sight->output_count = 0;
    run_start(&run, program, settings,
              (Listener){.output = see_output,
                         .compared = watcher.compared ? see_comparison : NULL,
                         .context = &onlooker});
    run.machine.observer.end = see_end;
    run_to_end(&run);
    for (Thread *thread = run.machine.first; thread && !program->memory->failure;
         thread = thread->next)
        fates_note(&onlooker.fates, thread);
    bool concurrent = program_is_concurrent(program), intact = !program->memory->failure;
    sight->status = status_of_ending(run.ending);
    sight->out_of_work = run.ending == END_WORK_LIMIT || run.ending == END_INTERRUPTED;
    sight->stop = intact ? stop_of(&run.machine) : (Stop){0};
    sight->steps = run.machine.steps;
    sight->coverage = run.machine.coverage;
    sight->complete = intact && (concurrent ? has_gone_quiet(&run.view)
                                            : machine_ending(&run.machine) == END_DONE);
    if (intact && first_thread_counts(&run, sight->complete))
        see_first_thread(&sight->result, &run, &onlooker.fates);
    if (sight->complete)
        see_final_state(&sight->state, &onlooker.fates);
    sight->unfinished = count_unfinished(&sight->result) + count_unfinished(&sight->state);
    sight->work =
        run.machine.work + overhead(sight, program, program->lattice->bytes_asked - label_bytes);
    fates_free(&onlooker.fates);
    run_free(&run);
}

/* --- Comparing --- */

/* A run that was cut short may have got less far, but cannot have got anywhere else. */
static bool outputs_agree(const Sight *one, const Sight *other)
{
    const Sight *shorter = one->outputs.length < other->outputs.length ? one : other;
    return memcmp(buffer_text(&one->outputs), buffer_text(&other->outputs),
                  shorter->outputs.length) == 0 &&
           (one->outputs.length == other->outputs.length || !shorter->complete);
}

static bool texts_agree(const Buffer *one, const Buffer *other)
{
    return buffer_equals(one, other) || first_differing_line(one, other) == SIZE_MAX;
}

/* How far a run gets on a budget of work depends on what it could share, which no observer sees. */
static bool end_alike(const Sight *one, const Sight *other)
{
    return one->complete == other->complete &&
           (one->output_count == other->output_count || (one->out_of_work && other->out_of_work));
}

Difference sights_compare(const Sight *one, const Sight *other, bool concurrent)
{
    if (!outputs_agree(one, other))
        return SIGHTS_DIFFER_IN_OUTPUT;
    if (one->result.length && other->result.length &&
        (concurrent || one->complete == other->complete) &&
        !texts_agree(&one->result, &other->result))
        return SIGHTS_DIFFER_IN_RESULT;
    if (one->complete && other->complete)
        return texts_agree(&one->state, &other->state) ? SIGHTS_AGREE : SIGHTS_DIFFER_IN_STATE;
    return concurrent || end_alike(one, other) ? SIGHTS_AGREE : SIGHTS_DIFFER_IN_TERMINATION;
}
