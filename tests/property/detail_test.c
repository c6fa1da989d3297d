/* A run tells the same at every level of detail, and when it has jumped to a step. */
#include "run/run.h"
#include "support/samples.h"

typedef struct {
    Buffer text;
    uint64_t after; /* steps up to this one are left out */
    bool effects_only;
} Log;

static bool log_record(void *context, const Record *record)
{
    Log *log = context;
    if ((log->effects_only && !record_is_effect(record)) ||
        (log->after && record->number <= log->after))
        return true;
    buffer_format(&log->text, "%llu %u %s %u %s → %s", (unsigned long long)record->number,
                  (unsigned)record->thread_number, RULES[record->rule].name,
                  (unsigned)record->span.start, buffer_text(&record->term),
                  buffer_text(&record->result));
    for (size_t i = 0; i < record->changes.count; i++)
        buffer_format(&log->text, "; %s", record->changes.items[i].text);
    buffer_add(&log->text, "\n");
    return true;
}

/* What is recorded at `detail`, after a jump to step `start` if that is not 0. */
static const char *logged(Program *program, Label observer, Log log, Detail detail, uint64_t start)
{
    Run run;
    log.text = buffer_new(program->memory);
    run_start(&run, program, (RunSettings){.observer = observer, .max_steps = LIOFS_NO_LIMIT},
              (Listener){.record = log_record, .context = &log});
    run_set_detail(&run, DETAIL_NONE);
    run_to_step(&run, start);
    cr_assert(run_is_exact(&run));
    run_set_detail(&run, detail);
    run_to_end(&run);
    const char *text = formatted("%s", buffer_text(&log.text));
    buffer_free(&log.text);
    run_free(&run);
    return text;
}

static void expect_alike(Program *program, Label observer, uint64_t start, const char *source)
{
    Log effects = {.effects_only = true}, rest = {.after = start};
    cr_assert_str_eq(logged(program, observer, effects, DETAIL_EFFECTS, 0),
                     logged(program, observer, effects, DETAIL_STEPS, 0), "%s", source);
    cr_assert_str_eq(logged(program, observer, rest, DETAIL_STEPS, start),
                     logged(program, observer, rest, DETAIL_STEPS, 0), "from %u:\n%s",
                     (unsigned)start, source);
}

static void tells_the_same(Sample sample)
{
    uint64_t start = 1 + strlen(sample.source) % 60;
    expect_alike(sample.program, NO_LABEL, start, sample.source);
    expect_alike(sample.program, sample.program->lattice->public_label, start, sample.source);
}

Test(detail, generated_programs)
{
    for_each_program(100, false, tells_the_same);
}

Test(detail, every_step_inside_shared_work)
{
    static const char *const PROGRAMS[] = {
        "go n a b = if n == 0 then a else go (n - 1) b (a + b)\nbig = go 5 0 1\n"
        "main = do { r <- newRef L (big + big); x <- readRef r; withRefs {r} (output x); output (x "
        "`div` 0) }",
        "input h at H = 1\ngo n a b = if n == 0 then a else go (n - 1) b (a + b)\n"
        "main = let x = go 4 0 1 in forkLIO (unlabel h >> outputAt H x >> outputAt H x) >> "
        "forkLIO (output x) >> output (x * x)",
    };
    Memory memory = {.limit = SIZE_MAX / 2};
    Diagnostics diagnostics = {.memory = &memory};
    Catalog none = {0};
    for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++) {
        Program program;
        cr_assert(program_start(&program, &memory, &diagnostics, &none));
        Source *source = program_add_source(&program, "t.lio", PROGRAMS[i], strlen(PROGRAMS[i]));
        cr_assert(program_load(&program, source, (Overrides){0}));
        for (uint64_t start = 1; start < SCALED(330); start++)
            expect_alike(&program, start % 2 ? NO_LABEL : program.lattice->public_label, start,
                         PROGRAMS[i]);
        program_free(&program);
    }
}
