/* Running and stepping, and reading the result. */
#include "api/interpreter.h"

static bool tell_observer(void *context, const Record *record)
{
    liofs_interpreter *lio = context;
    if (!record->number)
        return true;
    Buffer *redex = buffer_clear(&lio->run.recorder.scratch);
    buffer_add_bytes(redex, record->term.bytes + record->redex.start,
                     record->redex.end - record->redex.start);
    Position position = record->span.source ? span_position(record->span) : (Position){0};
    liofs_step_info info = {record->number,
                            record->thread_number,
                            RULES[record->rule].name,
                            position.line,
                            position.column,
                            buffer_text(redex),
                            buffer_text(&record->result),
                            label_text(record->thread->lattice, record->thread->label),
                            clearance_text(record->thread, clearance_of(record->thread)),
                            record->privilege};
    if (!lio->memory.failure)
        lio->observe(lio->observe_context, &info);
    return true;
}

static bool has_started(const liofs_interpreter *lio)
{
    return lio && lio->run.machine.memory != NULL;
}

static bool start_if_need_be(liofs_interpreter *lio)
{
    if (!require_program(lio))
        return false;
    if (!has_started(lio))
        run_start(&lio->run, &lio->program, lio->settings,
                  (Listener){.record = lio->observe ? tell_observer : NULL,
                             .explained = deliver_as_listener,
                             .context = lio,
                             .diagnostics = &lio->diagnostics,
                             .effects_only = lio->observes_effects,
                             .keeps_outputs = true});
    return true;
}

void liofs_restart(liofs_interpreter *lio)
{
    if (!lio)
        return;
    run_free(&lio->run);
    stepper_free(&lio->stepper);
    diagnostics_truncate(&lio->diagnostics, 0);
}

void liofs_observe(liofs_interpreter *lio, void (*step)(void *context, const liofs_step_info *info),
                   void *context)
{
    if (!lio)
        return;
    run_free(&lio->run);
    lio->observe = step;
    lio->observe_context = context;
    lio->observes_effects = false;
}

void liofs_observe_effects(liofs_interpreter *lio,
                           void (*step)(void *context, const liofs_step_info *info), void *context)
{
    liofs_observe(lio, step, context);
    if (lio)
        lio->observes_effects = true;
}

/* How many secret steps come first is a secret, so they are all taken in the same call. */
static void take_visible_step(Run *run)
{
    Machine *machine = &run->machine;
    machine_set_witness(machine, run->view.observer, true);
    machine->pause_at_witnessed = machine->witnessed_steps + 1;
    run_to_end(run);
}

liofs_status liofs_step(liofs_interpreter *lio)
{
    if (!start_if_need_be(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    if (view_erases(&lio->run.view))
        take_visible_step(&lio->run);
    else
        run_step(&lio->run);
    return conclude_call(lio, status_of_run(lio, &lio->run));
}

liofs_status liofs_run(liofs_interpreter *lio)
{
    if (!start_if_need_be(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    run_to_end(&lio->run);
    return conclude_call(lio, status_of_run(lio, &lio->run));
}

liofs_result liofs_get_result(liofs_interpreter *lio)
{
    return has_started(lio) ? run_result(&lio->run)
                            : (liofs_result){.status = ok_or_rejected(lio && lio->program.main)};
}

size_t liofs_output_count(const liofs_interpreter *lio)
{
    return has_started(lio) ? lio->run.outputs.list.count : 0;
}

liofs_output liofs_get_output(const liofs_interpreter *lio, size_t index)
{
    if (index >= liofs_output_count(lio))
        return (liofs_output){0};
    return (liofs_output){
        label_text(lio->program.lattice, lio->run.outputs.list.items[index].label),
        outputs_value(&lio->run.outputs, index)};
}
