/* Whether a draft is a mend: the monitor lets it run, and it still does what the original did. */
#include "teach/mend/bench.h"

bool is_self_aware(const Program *program)
{
    static const Builtin OBSERVERS[] = {BUILTIN_GET_LABEL,     BUILTIN_LABEL_OF,
                                        BUILTIN_LABEL_OF_FI,   BUILTIN_LABEL_OF_FS,
                                        BUILTIN_LABEL_OF_MVAR, BUILTIN_GET_CLEARANCE};
    if (program->statements)
        return false;
    for (size_t i = 0; i < COUNT_OF(OBSERVERS); i++)
        if (program->first_use[OBSERVERS[i]])
            return true;
    return program_is_concurrent(program) || program_uses(program, EXTENSION_EXCEPTIONS);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static uint64_t hash_of_line(const char **at)
{
    uint64_t hash = 0xCBF29CE484222325;
    while (**at && *(*at)++ != '\n')
        hash = (hash ^ (unsigned char)(*at)[-1]) * 0x100000001B3;
    return hash;
}

/* A thread that is no longer stopped puts its outputs among those of the others, and a step that
 * is added may reorder those. So for each kind of line, there must only be no fewer. */
static bool has_all_lines(const char *text, const char *wanted)
{
    enum { KINDS = 1021 };
    int64_t surplus[KINDS] = {0};
    while (*text)
        surplus[hash_of_line(&text) % KINDS]++;
    while (*wanted)
        if (--surplus[hash_of_line(&wanted) % KINDS] < 0)
            return false;
    return true;
}

static bool keeps_outputs(const Bench *bench, const Scenario *scenario)
{
    const Program *original = bench->request.program;
    const char *outputs = buffer_text(&bench->latest.outputs), *before = scenario->before.outputs;
    bool is_cut = bench->latest.status == LIOFS_LIMIT;
    if (is_cut && (starts_with(outputs, before) || starts_with(before, outputs)))
        return true;
    if (!scenario->before.stopped && scenario->before.status != LIOFS_LIMIT)
        return strcmp(outputs, before) == 0;
    if (program_is_concurrent(original))
        return is_cut || has_all_lines(outputs, before);
    if (is_self_aware(original) || scenario->intended.status == LIOFS_LIMIT)
        return starts_with(outputs, before);
    return strcmp(outputs, scenario->intended.outputs) == 0;
}

static bool has_same_type(Bench *bench)
{
    Type *types[2] = {bench->request.program->main_type, bench->program.main_type};
    if (!types[0] || !types[1])
        return true;
    Buffer texts[2] = {buffer_new(&bench->memory), buffer_new(&bench->memory)};
    for (int i = 0; i < 2; i++)
        type_show_scheme(&texts[i], types[i]);
    bool same = buffer_equals(&texts[0], &texts[1]);
    buffer_free(&texts[0]);
    buffer_free(&texts[1]);
    return same;
}

static Judgement judge_run(Bench *bench, const Scenario *scenario)
{
    bench_run(bench, scenario, true);
    const Behaviour *latest = &bench->latest;
    if (bench->memory.failure)
        return DRAFT_FAILS;
    if (latest->fault.happened)
        return DRAFT_STOPS;
    /* A failure that is not the monitor's is the author's to mend. */
    if (latest->status != LIOFS_DONE &&
        (latest->status != scenario->intended.status || scenario->before.status == LIOFS_DONE))
        return DRAFT_FAILS;
    return keeps_outputs(bench, scenario) ? DRAFT_HOLDS : DRAFT_CHANGES_OUTPUT;
}

/* Later drafts are likely to fail on it too, so they meet it early. */
static size_t count_as_hard(Bench *bench, size_t index)
{
    if (index < bench->hard_count)
        return index;
    Scenario *scenarios = bench->scenarios.items, hard = scenarios[index];
    scenarios[index] = scenarios[bench->hard_count];
    scenarios[bench->hard_count] = hard;
    return bench->hard_count++;
}

Judgement judge_draft(Bench *bench, size_t *failed_on)
{
    *failed_on = 0;
    if (!has_same_type(bench))
        return DRAFT_FAILS;
    for (size_t i = 0; i < bench->scenarios.count; i++) {
        Judgement judgement =
            bench_is_spent(bench) ? DRAFT_FAILS : judge_run(bench, &bench->scenarios.items[i]);
        if (judgement != DRAFT_HOLDS) {
            *failed_on = count_as_hard(bench, i);
            return judgement;
        }
    }
    return DRAFT_HOLDS;
}
