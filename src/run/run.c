#include "run/run.h"

#include "base/bounds.h"
#include "base/unicode.h"
#include "eval/base_values.h"
#include "eval/lio/lio.h"
#include "explain/explain.h"
#include "view/show.h"

static void obey(Run *run, bool goes_on)
{
    if (!goes_on)
        machine_halt(&run->machine, END_ABANDONED);
}

static void pass_on(Run *run, const Record *record)
{
    if (record)
        obey(run, run->listener.record(run->listener.context, record));
}

static void on_step(void *context, Thread *thread)
{
    Run *run = context;
    pass_on(run, record_step(&run->recorder, thread));
}

static void on_wait(void *context, Thread *thread)
{
    Run *run = context;
    pass_on(run, record_end(&run->recorder, thread));
}

static void on_output(void *context, Label label, const Term *value)
{
    Run *run = context;
    Lattice *lattice = run->machine.program->lattice;
    if (!view_sees(&run->view, label))
        return;
    if (run->silent_since != UINT64_MAX)
        run->silent_since = run->machine.work;
    Outputs *outputs = &run->outputs;
    size_t start = outputs->text.length;
    const char *label_shown = label_text(lattice, label);
    show_base_value(&outputs->text, lattice, value);
    if (!outputs_keep(outputs, label, start))
        return;
    if (run->listener.output)
        obey(run, run->listener.output(run->listener.context, label_shown,
                                       outputs_value(outputs, outputs->list.count - 1)));
    if (!run->listener.keeps_outputs)
        outputs->list.count = outputs->text.length = 0;
}

static void announce_explanation(Run *run)
{
    if (run->listener.explained)
        obey(run, run->listener.explained(run->listener.context));
}

static void ask_for_advice(Run *run, const Thread *thread)
{
    Adviser adviser = run->settings.adviser;
    bool of_child = thread != run->machine.main;
    if (!adviser.advise || thread->ending != END_VIOLATION || run->settings.observer != NO_LABEL ||
        (of_child && run->has_advised) || run->machine.memory->failure)
        return;
    run->has_advised = true;
    adviser.advise(adviser.context, run->listener.diagnostics, of_child);
}

static void on_end(void *context, Thread *thread)
{
    Run *run = context;
    if (thread->ending == END_BLOCKED && thread == run->machine.first)
        view_note_waiters(&run->view);
    if (thread->ending == END_THROWN && thread == run->machine.main) {
        const Term *message = failure_message(thread);
        add_as_plain_text(buffer_clear(&run->value), message->bytes, message->length);
    }
    if (thread == run->machine.main)
        run->last_clearance = clearance_of(thread);
    if (run->machine.detail)
        pass_on(run, record_end(&run->recorder, thread));
    if (thread->ending != END_DONE && run->listener.diagnostics) {
        explain_stop(&run->view, thread, run->listener.diagnostics);
        ask_for_advice(run, thread);
        announce_explanation(run);
    }
}

static void on_pulse(void *context)
{
    Run *run = context;
    const RunSettings *settings = &run->settings;
    if (settings->interrupt && *settings->interrupt) {
        machine_halt(&run->machine, END_INTERRUPTED);
    } else if (settings->reports_slow_run && run->listener.diagnostics &&
               run->silent_since != UINT64_MAX &&
               run->machine.work - run->silent_since >= SLOW_RUN_WORK) {
        run->silent_since = UINT64_MAX;
        explain_slow_run(&run->view, run->listener.diagnostics);
        announce_explanation(run);
    }
}

static void on_comparison(void *context, const Code *site, const Term *left, const Term *right)
{
    Run *run = context;
    run->listener.compared(run->listener.context, site, left, right);
}

static void follow_listener(Run *run)
{
    const Listener *listener = &run->listener;
    run->machine.max_work = run->settings.max_work ? run->settings.max_work : UINT64_MAX;
    machine_set_witness(&run->machine, run->settings.observer, false);
    run->recorder.effects_only = listener->effects_only;
    machine_set_detail(&run->machine, !listener->record        ? DETAIL_NONE
                                      : listener->effects_only ? DETAIL_EFFECTS
                                                               : DETAIL_STEPS);
}

void run_start(Run *run, Program *program, RunSettings settings, Listener listener)
{
    RuleSet rules = rules_of(settings.variants, program);
    rules.dropped_premises |= settings.waived;
    Observer observer = {listener.record ? on_step : NULL,         on_output, on_end, run, on_pulse,
                         listener.compared ? on_comparison : NULL, on_wait};
    bool started = machine_start(&run->machine, program, &rules, observer, settings.max_steps);
    run->view = (View){.machine = &run->machine, .observer = settings.observer};
    run->recorder = recorder_new(&run->view, listener.effects_only);
    run->settings = settings;
    run->listener = listener;
    run->silent_since = 0;
    run->outputs = outputs_new(program->memory);
    run->value = buffer_new(program->memory);
    run->ending = END_NOT_YET;
    run->has_advised = false;
    run->action_type = program->main_type;
    follow_listener(run);
    if (!started)
        machine_halt(&run->machine, END_NO_MEMORY);
}

void run_resume(Run *run, const Code *code, uint64_t max_steps)
{
    run->machine.observer.step = run->listener.record ? on_step : NULL;
    run->machine.max_steps = machine_step_limit(&run->machine, max_steps);
    run->recorder.steps = run->value.length = run->silent_since = 0;
    run->ending = END_NOT_YET;
    follow_listener(run);
    machine_resume(&run->machine, code);
}

void run_set_detail(Run *run, Detail detail)
{
    machine_set_detail(&run->machine, detail);
}

void run_pause(Run *run)
{
    run->machine.pause_at = run->machine.steps;
}

bool run_is_exact(const Run *run)
{
    for (const Thread *thread = run->machine.first; thread; thread = thread->next)
        if (thread->clock != thread_counted_steps(thread))
            return false;
    return true;
}

void run_free(Run *run)
{
    if (!run->machine.memory)
        return;
    outputs_free(&run->outputs);
    buffer_free(&run->value);
    recorder_free(&run->recorder);
    view_free(&run->view);
    machine_free(&run->machine);
}

bool run_recover_memory(Run *run)
{
    Memory *memory = run->machine.memory;
    MemoryFailure failure = memory->failure;
    if (!failure)
        return false;
    machine_halt(&run->machine, END_NO_MEMORY);
    machine_drop_terms(&run->machine);
    buffer_free(&run->value);
    run->ending = END_NO_MEMORY;
    run->machine.program->lattice->failed = false;
    /* Whoever asked for no explanations sees to the failure instead. */
    if (run->listener.diagnostics) {
        memory_forgive(memory);
        diagnostics_truncate(run->listener.diagnostics, run->listener.diagnostics->delivered);
        if (view_erases(&run->view))
            explain_limit(&run->view, END_NO_MEMORY, false, run->listener.diagnostics);
        else
            explain_memory(memory, failure, true, run->listener.diagnostics);
        announce_explanation(run);
    }
    return true;
}

static void show_result(Run *run)
{
    enum { IMPATIENT_BUDGET = 100 * 1000 * 1000 };
    Machine *machine = &run->machine;
    bool gives_up = run->listener.impatient && machine->max_steps >= MOST_STEPS;
    Budget budget = {machine->max_steps >= MOST_STEPS ? UINT64_MAX : machine->max_steps,
                     run->settings.max_work ? run->settings.max_work
                     : gives_up             ? IMPATIENT_BUDGET
                                            : UINT64_MAX};
    run->ending = show_result_value(&run->view, &run->value, machine->main->focus.first,
                                    run->action_type, budget);
    if (gives_up && (run->ending == END_WORK_LIMIT || run->ending == END_CIRCULAR)) {
        buffer_add(&run->value, UNFINISHED);
        run->ending = END_DONE;
    }
}

/* Whether hidden threads end, wait or go on until a limit makes no difference to the observer. */
static Ending ending_as_seen(Run *run)
{
    Machine *machine = &run->machine;
    Ending ending = machine_ending(machine);
    view_note_waiters(&run->view);
    if (ending < END_STEP_LIMIT || ending >= END_NO_MEMORY || !view_is_final(&run->view))
        return ending;
    machine->program->lattice->failed = false;
    return machine->main->ending;
}

static bool is_unfinished(const Run *run)
{
    return run->ending >= END_STEP_LIMIT || (run->ending == END_BLOCKED && view_erases(&run->view));
}

static void conclude(Run *run)
{
    Machine *machine = &run->machine;
    if (run->ending || run_recover_memory(run))
        return;
    run->ending = ending_as_seen(run);
    bool showing = run->ending == END_DONE && !run->listener.ignores_result &&
                   view_sees(&run->view, machine->main->label);
    if (showing) {
        announce_explanation(run); /* showing may take long, so what is pending goes out first */
        show_result(run);
    }
    if (is_unfinished(run) && run->ending != END_ABANDONED && run->listener.diagnostics &&
        !machine->memory->failure) {
        explain_limit(&run->view, run->ending, showing, run->listener.diagnostics);
        announce_explanation(run);
    }
    machine->program->lattice->failed = false;
    run_recover_memory(run);
}

bool run_step(Run *run)
{
    if (!run->ending && machine_step(&run->machine))
        return true;
    conclude(run);
    return false;
}

bool run_to_end(Run *run)
{
    Machine *machine = &run->machine;
    machine_run(machine);
    machine->pause_at = machine->pause_at_witnessed = UINT64_MAX;
    run->recorder.steps = machine_seen_steps(machine);
    if (machine_is_running(machine))
        return false;
    conclude(run);
    return true;
}

liofs_status status_of_ending(Ending ending)
{
    switch (ending) {
    case END_NOT_YET:
        return LIOFS_OK;
    case END_DONE:
        return LIOFS_DONE;
    case END_VIOLATION:
        return LIOFS_VIOLATION;
    case END_THROWN:
        return LIOFS_THROWN;
    case END_BLOCKED:
        return LIOFS_BLOCKED;
    case END_ABANDONED:
        return LIOFS_WRITE_FAILED;
    case END_IMPOSSIBLE:
        return LIOFS_IMPOSSIBLE;
    default:
        return ending < END_STEP_LIMIT ? LIOFS_UNDEFINED : LIOFS_LIMIT;
    }
}

const char *status_name(liofs_status status)
{
    switch (status) {
    case LIOFS_OK:
        return "running";
    case LIOFS_DONE:
        return "done";
    case LIOFS_VIOLATION:
        return "violation";
    case LIOFS_UNDEFINED:
        return "undefined";
    case LIOFS_THROWN:
        return "thrown";
    case LIOFS_BLOCKED:
        return "blocked";
    case LIOFS_IMPOSSIBLE:
        return "impossible";
    default:
        return "limit";
    }
}

static bool sees_first_thread(const Run *run)
{
    const Machine *machine = &run->machine;
    return machine->main && view_sees(&run->view, machine->main->label) &&
           (run->ending ? view_sees(&run->view, view_outcome(&run->view, 0).label)
                        : view_sees_queued(&run->view, machine->main));
}

static const char *last_clearance(const Run *run)
{
    if (run->ending == END_NO_MEMORY)
        return NULL;
    const Thread *first = run->machine.main;
    bool has_left = first->ending && first->ending < END_STEP_LIMIT;
    return clearance_text(first, has_left ? run->last_clearance : clearance_of(first));
}

liofs_result run_result(Run *run)
{
    const Machine *machine = &run->machine;
    if (!run->ending && machine->main)
        view_note_waiters(&run->view);
    liofs_result result = {.status = status_of_ending(run->ending),
                           .steps = view_erases(&run->view) ? 0 : machine->steps};
    if (!machine->main)
        return result;
    if (run->ending == END_BLOCKED && view_erases(&run->view))
        result.status = LIOFS_LIMIT;
    if (!sees_first_thread(run)) {
        /* That the run stopped is the termination channel. Why it did is a secret of its own. */
        result.status = is_failure(run->ending) ? LIOFS_VIOLATION : result.status;
        return result;
    }
    result.label = label_text(machine->program->lattice, machine->main->label);
    result.rule =
        result.status == LIOFS_VIOLATION ? RULES[machine->outcomes.items[0].rule].name : NULL;
    result.value = result.status == LIOFS_DONE ? buffer_text(&run->value) : NULL;
    result.message = run->ending == END_THROWN ? buffer_text(&run->value) : NULL;
    result.clearance = last_clearance(run);
    return result;
}
