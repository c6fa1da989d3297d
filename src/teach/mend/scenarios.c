/* The inputs that a mend must hold on. `ni` chooses them while no premise is checked, so that it
 * steers into the code after a stop too. Those runs show what the author meant to output. */
#include "leaks/ni/trial.h"
#include "teach/mend/bench.h"

enum { BRIEF_RUNS = 48, SHARE_OF_WORK = 32, MOST_QUOTED = 60 };

typedef struct {
    Bench *bench;
    Mend *mend;
    Syntax **requested;
    Interner seen;     /* values, and the lists of them that scenarios have */
    Witness reference; /* for the present observer, the run with the most output */
    Label observer;
    uint64_t work_per_run;
    bool leaks;
} Gathering;

static const char *interned_value(Gathering *gathering, const Syntax *datum)
{
    Bench *bench = gathering->bench;
    Buffer text = buffer_new(&bench->memory);
    show_datum(&text, datum);
    bench->work += text.length;
    uint32_t index = interner_add(&gathering->seen, buffer_text(&text), text.length);
    Interned *entry = index == NOT_INTERNED ? NULL : &gathering->seen.entries.items[index];
    if (entry && !entry->attached)
        entry->attached = arena_copy(&bench->arena, buffer_text(&text), text.length);
    buffer_free(&text);
    return entry ? entry->attached : NULL;
}

static void add_scenario(Gathering *gathering)
{
    Bench *bench = gathering->bench;
    size_t count = bench->program.inputs.count, size = count * sizeof(const char *);
    Scenario scenario = {.values = arena_allocate(&bench->arena, size)};
    bool differs = false;
    for (size_t i = 0; scenario.values && i < count; i++) {
        const Syntax *value = bench->program.inputs.items[i].value;
        if (!data_equal(value, gathering->requested[i]))
            scenario.values[i] = interned_value(gathering, value);
        differs |= scenario.values[i] != NULL;
    }
    size_t known = gathering->seen.entries.count;
    if (differs && interner_add(&gathering->seen, (const void *)scenario.values, size) == known)
        (void)vector_push(&bench->memory, &bench->scenarios, scenario);
}

/* --- Leaks --- */

static void add_clipped(Buffer *out, const char *text, size_t length)
{
    size_t kept = utf8_prefix(text, length, MOST_QUOTED);
    buffer_format(out, "%.*s%s", (int)kept, text, kept < length ? ELIDED : "");
}

static void add_output(Buffer *out, const Buffer *outputs, size_t index)
{
    const char *line = buffer_text(outputs);
    for (; index && *line; index--)
        line += strcspn(line, "\n") + 1;
    const char *value = strstr(line, ": ");
    if (value)
        add_clipped(out, value + 2, strcspn(value + 2, "\n"));
    else
        buffer_add(out, "nothing");
}

static void describe_leak(Gathering *gathering, const Sight *sight)
{
    const Program *program = &gathering->bench->program;
    Mend *mend = gathering->mend;
    Buffer *out = &mend->reason;
    buffer_add(out, "the output depends on the secret ");
    for (size_t i = 0, count = 0; i < program->inputs.count; i++) {
        const Syntax *values[2] = {gathering->reference.inputs[i], program->inputs.items[i].value};
        const char *name = program->inputs.items[i].binder->name->text;
        if (data_equal(values[0], values[1]))
            continue;
        buffer_format(out, "%s`%s`", count ? " or " : "", name);
        for (int run = 0; run < 2; run++) {
            buffer_format(&mend->witnesses[run], "%s%s=", count ? ", " : "", name);
            show_datum(&mend->witnesses[run], values[run]);
        }
        count++;
    }
    const Buffer *outputs[2] = {&gathering->reference.sight.outputs, &sight->outputs};
    size_t line = first_differing_line(outputs[0], outputs[1]);
    buffer_format(out, ": unchecked, %s would see ",
                  label_text(program->lattice, gathering->observer));
    for (int run = 0; run < 2; run++) {
        buffer_add(out, run ? ", and " : "");
        add_output(out, outputs[run], line);
        buffer_add(out, " with ");
        add_clipped(out, buffer_text(&mend->witnesses[run]), mend->witnesses[run].length);
    }
    if (line)
        buffer_format(out, ", after %u equal output%s", (unsigned)line, line == 1 ? "" : "s");
}

static void look_for_leak(Gathering *gathering, const Sight *sight)
{
    Bench *bench = gathering->bench;
    Witness *reference = &gathering->reference;
    if (sights_compare(&reference->sight, sight, false) == SIGHTS_DIFFER_IN_OUTPUT) {
        describe_leak(gathering, sight);
        gathering->leaks = true;
    } else if (sight->output_count > reference->sight.output_count ||
               (sight->complete && !reference->sight.complete)) {
        witness_take(reference, sight, &bench->program);
    }
}

/* The requested run is the first to compare with, since it is the one that the user knows. */
static void start_observer(Gathering *gathering, RunSettings settings)
{
    Program *program = &gathering->bench->program;
    Sight sight = sight_new(program->memory);
    for (int turn = 0; turn < 2; turn++) {
        for (size_t i = 0; i < program->inputs.count; i++) {
            Syntax *other = program->inputs.items[i].value;
            program->inputs.items[i].value = gathering->requested[i];
            gathering->requested[i] = other;
        }
        if (turn == 0) {
            sight_take(&sight, program, settings, (Watcher){0});
            witness_take(&gathering->reference, &sight, program);
        }
    }
    gathering->observer = settings.observer;
    gathering->bench->work += sight.work;
    sight_free(&sight);
}

static void note_run(void *context, const Search *search, Label observer, const Sight *sight)
{
    Gathering *gathering = context;
    if (!sight->out_of_work)
        add_scenario(gathering);
    if (gathering->leaks || search->varied != VARY_SECRET)
        return;
    RunSettings settings = search->settings;
    settings.observer = observer;
    if (observer != gathering->observer)
        start_observer(gathering, settings);
    if (!gathering->bench->memory.failure)
        look_for_leak(gathering, sight);
}

/* --- Gathering --- */

static void vary_inputs(Gathering *gathering, Varied varied)
{
    Bench *bench = gathering->bench;
    Search search = {.program = &bench->program,
                     .settings = bench_settings(bench, false),
                     .seed = 1,
                     .most_runs = bench->request.brief ? BRIEF_RUNS : DEFAULT_RUNS_PER_OBSERVER,
                     .most_work = bench->most_work / SHARE_OF_WORK,
                     .varied = varied,
                     .visitor = {note_run, gathering}};
    search.settings.max_work = gathering->work_per_run;
    search_for_leak(&search);
    bench->work += search.work;
    search_free(&search);
}

static Precedent precedent_of(Bench *bench, const Scenario *scenario, bool checked)
{
    bench_run(bench, scenario, checked);
    const Behaviour *latest = &bench->latest;
    return (Precedent){
        latest->status, latest->fault.happened,
        arena_copy(&bench->arena, buffer_text(&latest->outputs), latest->outputs.length)};
}

void learn_scenario(Bench *bench, Scenario *scenario)
{
    if (scenario->is_known)
        return;
    scenario->is_known = true;
    scenario->before = precedent_of(bench, scenario, true);
    scenario->intended =
        scenario->before.stopped ? precedent_of(bench, scenario, false) : scenario->before;
}

/* Large numbers make long loops. Inputs that take far longer than the requested ones are left out,
 * since every good draft would pay for them again. */
static uint64_t work_for_other_inputs(const Bench *bench)
{
    enum { TIMES_AS_LONG = 4, SHARE_FOR_ANY_RUN = 100 };
    const Behaviour *requested = &bench->latest;
    uint64_t work = bench->work_per_run / SHARE_FOR_ANY_RUN +
                    (requested->status == LIOFS_LIMIT ? 0 : TIMES_AS_LONG * requested->work);
    return work < bench->work_per_run ? work : bench->work_per_run;
}

bool gather_scenarios(Bench *bench, Mend *mend)
{
    Program *program = &bench->program;
    Gathering gathering = {
        .bench = bench,
        .mend = mend,
        .requested = arena_allocate(&bench->arena, (program->inputs.count + 1) * sizeof(Syntax *)),
        .seen = interner_new(&bench->memory),
        .reference = witness_new(&bench->memory),
        .observer = NO_LABEL,
        .work_per_run = work_for_other_inputs(bench)};
    for (size_t i = 0; gathering.requested && i < program->inputs.count; i++)
        gathering.requested[i] = datum_copy(&bench->arena, program->inputs.items[i].value);
    if (!bench->memory.failure)
        vary_inputs(&gathering, VARY_SECRET);
    if (!bench->memory.failure && program->privileges.count)
        vary_inputs(&gathering, VARY_RELEASABLE);
    interner_free(&gathering.seen);
    witness_free(&gathering.reference);

    /* Half of the work is kept for the drafts. */
    size_t known = 1;
    for (; known < bench->scenarios.count && bench->work < bench->most_work / 2 &&
           !bench_is_spent(bench);
         known++)
        learn_scenario(bench, &bench->scenarios.items[known]);
    bench->scenarios.count = known;
    return gathering.leaks;
}

void describe_scenario(Buffer *out, const Bench *bench, const Scenario *scenario)
{
    const Program *program = bench->request.program;
    const char *before = " with ";
    for (size_t i = 0; i < program->inputs.count; i++) {
        if (!scenario->values[i])
            continue;
        buffer_format(out, "%s%s=", before, program->inputs.items[i].binder->name->text);
        add_clipped(out, scenario->values[i], strlen(scenario->values[i]));
        before = ", ";
    }
}
