#include "leaks/sight.h"

#include "view/show.h"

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

static bool see_output(void *context, const char *label, const char *value)
{
    Buffer *outputs = context;
    buffer_add(outputs, "output at ");
    buffer_add(outputs, label);
    buffer_add(outputs, ": ");
    buffer_add(outputs, value);
    buffer_add(outputs, "\n");
    return true;
}

static void see_first_thread(Buffer *out, Run *run)
{
    Outcome outcome = run->machine.outcomes.items[0];
    bool visible = view_sees(&run->view, outcome.label);
    if (visible && outcome.ending >= END_STEP_LIMIT)
        return;
    buffer_add(out, "main: ");
    show_outcome(&run->view, out, outcome);
    if (!visible || outcome.ending != END_DONE)
        return;
    buffer_add(out, "result: ");
    if (run->ending == END_DONE)
        buffer_add_bytes(out, run->value.bytes, run->value.length);
    else if (!run->machine.halt ||
             show_value(&run->view, out, run->machine.main->focus.first,
                        (Budget){run->machine.max_steps, UINT64_MAX}) != END_DONE)
        buffer_add(out, UNFINISHED);
    buffer_add(out, "\n");
}

/* Without toLabeled labels only rise, so a thread above the observer stays there. */
static bool only_secret_threads_remain(const Run *run)
{
    for (const Thread *thread = run->machine.first; thread; thread = thread->next)
        if (view_sees(&run->view, thread->label))
            return false;
    return true;
}

void sight_take(Sight *sight, Program *program, RunSettings settings)
{
    Run run;
    buffer_clear(&sight->result);
    buffer_clear(&sight->state);
    run_start(&run, program, settings,
              (Listener){.output = see_output, .context = buffer_clear(&sight->outputs)});
    run_to_end(&run);
    bool concurrent = program_is_concurrent(program), intact = !program->memory->failure;
    sight->status = status_of_ending(run.ending);
    sight->coverage = run.machine.coverage;
    sight->complete = intact && (concurrent ? only_secret_threads_remain(&run)
                                            : machine_ending(&run.machine) == END_DONE);
    if (sight->complete || (intact && concurrent))
        see_first_thread(&sight->result, &run);
    if (sight->complete)
        show_final_state(&run.view, &sight->state);
    run_free(&run);
}

/* A run that was cut short may have got less far, but cannot have got anywhere else. */
static bool outputs_agree(const Sight *one, const Sight *other)
{
    const Sight *shorter = one->outputs.length < other->outputs.length ? one : other;
    return memcmp(buffer_text(&one->outputs), buffer_text(&other->outputs),
                  shorter->outputs.length) == 0 &&
           (one->outputs.length == other->outputs.length || !shorter->complete);
}

Difference sights_compare(const Sight *one, const Sight *other, bool concurrent)
{
    if (!outputs_agree(one, other))
        return SIGHTS_DIFFER_IN_OUTPUT;
    if (one->result.length && other->result.length && !buffer_equals(&one->result, &other->result))
        return SIGHTS_DIFFER_IN_RESULT;
    if (one->complete && other->complete)
        return buffer_equals(&one->state, &other->state) ? SIGHTS_AGREE : SIGHTS_DIFFER_IN_STATE;
    bool alike = one->complete == other->complete && one->outputs.length == other->outputs.length;
    return concurrent || alike ? SIGHTS_AGREE : SIGHTS_DIFFER_IN_TERMINATION;
}
