#include "teach/mend/bench.h"

#include "imp/imp.h"
#include "leaks/ni/datum.h"
#include "leaks/sight.h"

/* In steps, or what takes about as long. Nothing is timed, so a mend is the same everywhere. */
enum {
    BRIEF_WORK = 20 * 1000 * 1000,
    THOROUGH_WORK = 200 * 1000 * 1000,
    RUNS_IN_BUDGET = 8, /* no run may take more than this share */
    WORK_PER_LOAD = 8000,
    WORK_PER_BYTE = 12,
    WORK_PER_RUN = 300,
    LABEL_BYTES_PER_STEP = 4,
};

static const char *text_of_datum(Arena *arena, const Syntax *datum)
{
    Buffer text = buffer_new(arena->memory);
    show_datum(&text, datum);
    const char *kept = arena_copy(arena, buffer_text(&text), text.length);
    buffer_free(&text);
    return kept;
}

bool bench_start(Bench *bench, MendRequest request)
{
    const Program *program = request.program;
    const Memory *outer = program->memory;
    uint64_t most_work = request.brief ? BRIEF_WORK : THOROUGH_WORK;
    *bench = (Bench){.request = request,
                     .memory.limit = outer->used < outer->limit ? outer->limit - outer->used : 0,
                     .most_work = most_work,
                     .work_per_run = most_work / RUNS_IN_BUDGET};
    bench->arena.memory = bench->ignored.memory = bench->latest.outputs.memory = &bench->memory;
    size_t size = (program->inputs.count + 1) * sizeof(const char *);
    bench->requested = arena_allocate(&bench->arena, size);
    bench->current = arena_allocate(&bench->arena, size);
    Scenario first = {.values = arena_allocate(&bench->arena, size)};
    for (size_t i = 0; !bench->memory.failure && i < program->inputs.count; i++)
        bench->requested[i] = text_of_datum(&bench->arena, program->inputs.items[i].value);
    bench->hard_count = 1;
    return !bench->memory.failure && vector_push(&bench->memory, &bench->scenarios, first);
}

void bench_free(Bench *bench)
{
    program_free(&bench->program);
    diagnostics_free(&bench->ignored);
    vector_free(&bench->memory, &bench->scenarios);
    buffer_free(&bench->latest.outputs);
    arena_free(&bench->arena);
}

bool bench_is_spent(const Bench *bench)
{
    return bench->work >= bench->most_work || bench->memory.failure ||
           is_interrupted(&bench->request.settings);
}

bool bench_load(Bench *bench, const Draft *draft)
{
    const Program *original = bench->request.program;
    Program *program = &bench->program;
    bench->work += WORK_PER_LOAD + WORK_PER_BYTE * (uint64_t)draft->length;
    memset((void *)bench->current, 0, original->inputs.count * sizeof(const char *));
    program_free(program);
    diagnostics_truncate(&bench->ignored, 0);
    if (!draft->text || bench_is_spent(bench) ||
        !program_start(program, &bench->memory, &bench->ignored, original->catalog))
        return false;
    Source *source = source_new(&program->arena, "", draft->text, draft->length);
    return source &&
           (original->statements ? imp_load : program_load)(program, source,
                                                            bench->request.overrides) &&
           !bench->memory.failure && program->inputs.count == original->inputs.count;
}

bool bench_set_inputs(Bench *bench, const Scenario *scenario)
{
    for (size_t i = 0; i < bench->program.inputs.count; i++) {
        const Input *input = &bench->request.program->inputs.items[i];
        const char *value = scenario->values[i] ? scenario->values[i] : bench->requested[i];
        if (bench->current[i] ? bench->current[i] == value
                              : !scenario->values[i] && !input->was_set)
            continue;
        bench->work += WORK_PER_RUN + WORK_PER_BYTE * (uint64_t)strlen(value);
        if (!program_set_input(&bench->program, input->binder->name->text, value))
            return false;
        bench->current[i] = value;
    }
    return true;
}

/* Those that stop a thread because of a label or a scope. */
static uint64_t stopping_premises(void)
{
    static const Premise OTHERS[] = {PREMISE_UPGRADE_STORE, PREMISE_REACH, PREMISE_GUARD,
                                     PREMISE_NARROW};
    uint64_t premises = UINT64_MAX;
    for (size_t i = 0; i < COUNT_OF(OTHERS); i++)
        premises &= ~((uint64_t)1 << OTHERS[i]);
    return premises;
}

RunSettings bench_settings(const Bench *bench, bool checked)
{
    const RunSettings *asked = &bench->request.settings;
    Variants standard = {.edits = NULL};
    return (RunSettings){.variants = checked ? asked->variants : standard,
                         .observer = NO_LABEL,
                         .max_steps = asked->max_steps,
                         .max_work = bench->work_per_run,
                         .interrupt = asked->interrupt,
                         .waived = checked ? 0 : stopping_premises()};
}

static bool note_output(void *context, const char *label, const char *value)
{
    Buffer *outputs = &((Bench *)context)->latest.outputs;
    buffer_add(outputs, label);
    buffer_add_char(outputs, '\t');
    buffer_add(outputs, value);
    buffer_add_char(outputs, '\n');
    return true;
}

/* In place of the run's own, which has nothing to do without records or explanations. */
static void note_end(void *context, Thread *thread)
{
    Bench *bench = ((Run *)context)->listener.context;
    Fault *fault = &bench->latest.fault;
    bool takes_over = bench->spares_only_main && thread == thread->machine->main;
    if (takes_over && thread->ending == END_DONE)
        fault->happened = false;
    if (thread->ending != END_VIOLATION || (fault->happened && !takes_over))
        return;
    if (takes_over || !bench->spares_only_main || thread->machine->main->ending != END_DONE)
        *fault = fault_of(thread);
}

void bench_run(Bench *bench, const Scenario *scenario, bool checked)
{
    Behaviour *latest = &bench->latest;
    buffer_clear(&latest->outputs);
    latest->fault.happened = false;
    latest->status = LIOFS_REJECTED;
    if (!bench_set_inputs(bench, scenario))
        return;
    Run run;
    Lattice *lattice = bench->program.lattice;
    uint64_t label_bytes = lattice->bytes_asked;
    run_start(&run, &bench->program, bench_settings(bench, checked),
              (Listener){.output = note_output, .context = bench});
    run.machine.observer.end = note_end;
    run_to_end(&run);
    latest->status = status_of_ending(run.ending);
    latest->steps = run.machine.steps;
    latest->work = run.machine.work;
    latest->fault.happened &= !bench->memory.failure;
    bench->work += WORK_PER_RUN + latest->outputs.length +
                   (latest->status == LIOFS_LIMIT ? bench->work_per_run : run.machine.work) +
                   (lattice->bytes_asked - label_bytes) / LABEL_BYTES_PER_STEP;
    run_free(&run);
}
