#include "leaks/fuzz/fuzz.h"

#include "base/json.h"
#include "leaks/fuzz/generator.h"
#include "leaks/fuzz/header.h"
#include "leaks/fuzz/shrink.h"
#include "leaks/ni/search.h"

#include <stdio.h>

enum {
    WORK_PER_RUN = 5000,
    /* Such a test has a second program. Odd, so that each lattice has its turn. */
    TESTS_PER_DATA_PROGRAM = 9,
    TESTS_PER_ROUND = DEFAULT_TESTS,
    /* Most leaks of synchronisation need threads, and should not have to wait that long. */
    TESTS_PER_ROUND_WITH_SYNC = 20 * 1000,
    TESTS_BETWEEN_REPORTS = 25 * 1000,
    MOST_TESTS_BETWEEN_REPORTS = 250 * 1000
};

static const char *const LATTICES[] = {"L < H", "L < M < H", "L < A < H, L < B < H", "powerset",
                                       "dc"};
enum { ORDER_COUNT = 3 }; /* the declared orders, which come first */
/* The small ones more often: what leaks there is the easiest to read. */
static const size_t LATTICE_TURNS[] = {0, 1, 2, 0, 1, 3, 0, 4};

typedef struct {
    Program program;
    Generator generator;
} Workshop;

typedef struct {
    const FuzzPlan *plan;
    Workshop *workshops; /* one for each lattice */
    size_t workshop_count;
    Sight sights[2];
    bool concurrent; /* the kind of program that is being tested */
    uint64_t tests;  /* of that kind */
    uint64_t runs, finished_runs;
    Coverage coverage;
    bool leak;
    Buffer source; /* of the leak */
} Fuzzer;

static bool has_labels_of_edits(const FuzzPlan *plan, Memory *memory, const char *spec)
{
    Buffer error = buffer_new(memory);
    Lattice *lattice = lattice_open(memory, plan->catalog, spec, &error);
    bool has = lattice && edits_fit_lattice(plan->settings.variants.edits, lattice, NULL);
    lattice_free(lattice);
    buffer_free(&error);
    return has;
}

static bool open_workshops(Fuzzer *fuzzer, Memory *memory)
{
    const FuzzPlan *plan = fuzzer->plan;
    size_t count = plan->overrides.lattice ? 1 : COUNT_OF(LATTICES);
    fuzzer->workshops = memory_allocate_zeroed(memory, count, sizeof(Workshop));
    for (size_t i = 0; fuzzer->workshops && i < count; i++) {
        Overrides overrides = plan->overrides;
        overrides.lattice = overrides.lattice ? overrides.lattice : LATTICES[i];
        /* Any name is a principal, but an edit that says H means the H of an order, if one has it.
         */
        if (i == ORDER_COUNT && fuzzer->workshop_count &&
            edits_name_a_label(plan->settings.variants.edits))
            break;
        if (!plan->overrides.lattice && !has_labels_of_edits(plan, memory, LATTICES[i]))
            continue;
        Workshop *workshop = &fuzzer->workshops[fuzzer->workshop_count++];
        if (!program_start(&workshop->program, memory, plan->diagnostics, plan->catalog) ||
            !program_obey_pragmas(&workshop->program, (Pragmas){0}, overrides) ||
            !edits_fit_lattice(plan->settings.variants.edits, workshop->program.lattice,
                               plan->diagnostics) ||
            !generator_start(&workshop->generator, &workshop->program))
            return false;
        Lattice *lattice = workshop->program.lattice;
        if (label_flows(lattice, vector_last(&workshop->generator.labels), workshop->program.start))
            return report_error(
                plan->diagnostics, (Span){0},
                "no label of this lattice is known to be secret, so there is nothing to leak");
    }
    return fuzzer->workshops &&
           (fuzzer->workshop_count ||
            report_error(plan->diagnostics, (Span){0},
                         "none of the lattices that fuzz tries has all the labels that the edits "
                         "name; give one with --lattice"));
}

static void close_workshops(Fuzzer *fuzzer, Memory *memory)
{
    for (size_t i = 0; i < fuzzer->workshop_count; i++) {
        generator_free(&fuzzer->workshops[i].generator);
        program_free(&fuzzer->workshops[i].program);
    }
    memory_free(memory, fuzzer->workshops);
}

/* One from which the first input is hidden. */
static Label choose_observer(Workshop *workshop)
{
    Lattice *lattice = workshop->program.lattice;
    const Program *program = &workshop->program;
    Label observer = label_join(lattice, some_label(&workshop->generator), program->start);
    return input_is_secret(program, program->inputs.items, observer) ? observer : program->start;
}

static void take_sight(Fuzzer *fuzzer, int run, Program *program, RunSettings settings)
{
    Sight *sight = &fuzzer->sights[run];
    sight_take(sight, program, settings, (Watcher){0});
    fuzzer->runs++;
    fuzzer->finished_runs += sight->status == LIOFS_DONE;
    coverage_add(&fuzzer->coverage, &sight->coverage);
}

static void keep_leak(Fuzzer *fuzzer, Program *program, Label observer)
{
    const FuzzPlan *plan = fuzzer->plan;
    Buffer body = buffer_new(program->memory), *source = &fuzzer->source;
    print_header(&body, header_of(program));
    print_declarations(&body, program->declarations);
    Shrinking how = {.catalog = plan->catalog,
                     .variants = plan->settings.variants,
                     .observer = label_text(program->lattice, observer)};
    if (!shrink_to_file(source, &body, how))
        buffer_add(source, buffer_text(&body));
    buffer_free(&body);
    fuzzer->leak = true;
}

static bool test_program(Fuzzer *fuzzer, Workshop *workshop, Dialect dialect, Random *random)
{
    const FuzzPlan *plan = fuzzer->plan;
    Program *program = &workshop->program;
    if (!generate_program(&workshop->generator, program, dialect, random_next(random)))
        return false;
    RunSettings settings = with_default_work(plan->settings, WORK_PER_RUN);
    settings.observer = choose_observer(workshop);
    take_sight(fuzzer, 0, program, settings);
    for (size_t i = 0; i < program->inputs.count; i++)
        if (input_is_secret(program, &program->inputs.items[i], settings.observer) &&
            (i == 0 || random_percent(random, 50)))
            program->inputs.items[i].value->literal.number ^= 1;
    take_sight(fuzzer, 1, program, settings);
    if (!program->memory->failure && is_leak(sights_compare(&fuzzer->sights[0], &fuzzer->sights[1],
                                                            program_is_concurrent(program))))
        keep_leak(fuzzer, program, settings.observer);
    return !program->memory->failure;
}

static Extensions extensions_allowed(const FuzzPlan *plan)
{
    return LIOFS_WITH_ALL & ~plan->search.without;
}

/* A program with few extensions uses each of them more. */
static Extensions some_extensions(const FuzzPlan *plan, Random *random)
{
    Extensions with = 0;
    while (!with)
        with = extensions_allowed(plan) & (Extensions)random_below(random, LIOFS_WITH_ALL + 1);
    return with;
}

/* Each test has a seed of its own, so it does not depend on those before it. */
static bool test_once(Fuzzer *fuzzer)
{
    const FuzzPlan *plan = fuzzer->plan;
    Random random = {plan->search.seed};
    random = (Random){random_next(&random) ^ fuzzer->tests};
    Workshop *workshop =
        &fuzzer->workshops[LATTICE_TURNS[fuzzer->tests++ % COUNT_OF(LATTICE_TURNS)] %
                           fuzzer->workshop_count];
    liofs_switch automatic = plan->overrides.auto_upgrade;
    Dialect dialect = {.concurrent = fuzzer->concurrent,
                       .may_loop = true,
                       .auto_upgrade = automatic == LIOFS_AS_DECLARED ? random_percent(&random, 50)
                                                                      : automatic == LIOFS_ON};
    if (!test_program(fuzzer, workshop, dialect, &random))
        return false;
    dialect.data = true;
    if (!fuzzer->leak && fuzzer->tests % TESTS_PER_DATA_PROGRAM == 0 &&
        !test_program(fuzzer, workshop, dialect, &random))
        return false;
    if (fuzzer->leak || !extensions_allowed(plan))
        return true;
    dialect.with = some_extensions(plan, &random);
    dialect.data = random_below(&random, TESTS_PER_DATA_PROGRAM) == 0;
    return test_program(fuzzer, workshop, dialect, &random);
}

static unsigned percent_finished(const Fuzzer *fuzzer)
{
    return fuzzer->runs ? (unsigned)(fuzzer->finished_runs * 100 / fuzzer->runs) : 0;
}

static bool tries_both_kinds(const FuzzPlan *plan)
{
    return plan->search.concurrent == plan->search.sequential;
}

static void report_progress(const Fuzzer *fuzzer, uint64_t planned)
{
    liofs_writer progress = fuzzer->plan->progress;
    uint64_t interval = planned / 20 > TESTS_BETWEEN_REPORTS ? planned / 20 : TESTS_BETWEEN_REPORTS;
    interval = interval < MOST_TESTS_BETWEEN_REPORTS ? interval : MOST_TESTS_BETWEEN_REPORTS;
    if (!progress.write || fuzzer->tests % interval)
        return;
    char line[128];
    int length =
        snprintf(line, sizeof line, "%llu of %llu tests%s, no leak yet (seed %llu)\n",
                 (unsigned long long)fuzzer->tests, (unsigned long long)planned,
                 fuzzer->concurrent && tries_both_kinds(fuzzer->plan) ? " with threads" : "",
                 (unsigned long long)fuzzer->plan->search.seed);
    progress.write(progress.context, line, (size_t)length);
}

static bool goes_on(const Fuzzer *fuzzer)
{
    return !fuzzer->leak && !is_interrupted(&fuzzer->plan->settings);
}

/* The tests of one kind from number `first` on, up to a round's worth. */
static bool test_round(Fuzzer *fuzzer, bool concurrent, uint64_t first, uint64_t planned)
{
    if (!goes_on(fuzzer))
        return true;
    uint64_t round = extensions_allowed(fuzzer->plan) & LIOFS_WITH_SYNC ? TESTS_PER_ROUND_WITH_SYNC
                                                                        : TESTS_PER_ROUND;
    fuzzer->concurrent = concurrent;
    fuzzer->tests = first;
    do {
        if (!test_once(fuzzer))
            return false;
        if (!fuzzer->leak && fuzzer->tests < planned)
            report_progress(fuzzer, planned);
    } while (goes_on(fuzzer) && fuzzer->tests < planned && fuzzer->tests % round);
    return true;
}

/* Programs without threads go first, since a leak that needs none is easier to read. */
static bool test_all(Fuzzer *fuzzer)
{
    const FuzzPlan *plan = fuzzer->plan;
    uint64_t planned = plan->search.tests ? plan->search.tests : DEFAULT_TESTS;
    bool both = tries_both_kinds(plan), ok = true;
    while (ok && goes_on(fuzzer) && fuzzer->tests < planned) {
        uint64_t first = fuzzer->tests;
        ok = test_round(fuzzer, !both && plan->search.concurrent, first, planned) &&
             (!both || test_round(fuzzer, true, first, planned));
    }
    return ok;
}

static void write_as_json(const Fuzzer *fuzzer, Buffer *out)
{
    buffer_add(out, "{");
    json_boolean(out, "leak", fuzzer->leak);
    json_number(out, "tests", fuzzer->tests);
    json_number(out, "seed", fuzzer->plan->search.seed);
    json_number(out, "percentFinished", percent_finished(fuzzer));
    json_open(out, "rules", '[');
    for (int rule = 0; rule < RULE_COUNT; rule++)
        if (coverage_has(&fuzzer->coverage, rule))
            json_string(out, NULL, RULES[rule].name);
    json_close(out, ']');
    if (fuzzer->leak)
        json_string(out, "program", buffer_text(&fuzzer->source));
    buffer_add(out, "}\n");
}

/* Those of the extensions that --with leaves out are not missed. */
static bool is_counted(const Fuzzer *fuzzer, int rule)
{
    Extension extension = rule >= RULE_NEW_MVAR        ? EXTENSION_SYNC
                          : rule >= RULE_RELABEL       ? EXTENSION_PRIVILEGES
                          : rule >= RULE_GET_CLEARANCE ? EXTENSION_CLEARANCE
                                                       : EXTENSION_EXCEPTIONS;
    return rule < RULE_CATCH_DONE || extensions_allowed(fuzzer->plan) >> extension & 1 ||
           coverage_has(&fuzzer->coverage, rule);
}

/* With a leak, all of it is a .lio file, so it can be redirected to one. */
static void write_as_text(const Fuzzer *fuzzer, Sink *sink)
{
    unsigned long long tests = fuzzer->tests, seed = fuzzer->plan->search.seed;
    const char *lead = fuzzer->leak ? "-- " : "";
    int reached = 0, counted = 0;
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        reached += (int)(coverage_has(&fuzzer->coverage, rule));
        counted += (int)is_counted(fuzzer, rule);
    }
    sink_print(sink,
               fuzzer->leak ? "-- Leak found by test %llu with seed %llu, and shrunk.\n"
                            : "No leak found in %llu tests with seed %llu.\n",
               tests, seed);
    if (!fuzzer->leak && is_interrupted(&fuzzer->plan->settings))
        sink_print(sink, "The search was interrupted.\n");
    else if (!fuzzer->leak && tries_both_kinds(fuzzer->plan))
        sink_print(sink, "Each test tried a program without threads, and one with.\n");
    sink_print(sink, "%s%u%% of the runs finished, and they reached %d of %d rules", lead,
               percent_finished(fuzzer), reached, counted);
    for (int rule = 0, missed = 0; !fuzzer->leak && rule < RULE_COUNT; rule++)
        if (is_counted(fuzzer, rule) && !coverage_has(&fuzzer->coverage, rule))
            sink_print(sink, "%s%s", missed++ ? ", " : ": all but ", RULES[rule].name);
    sink_print(sink, ".\n%s", buffer_text(&fuzzer->source));
}

liofs_status fuzz_rules(const FuzzPlan *plan, Sink *sink)
{
    Memory *memory = sink->pending.memory;
    Fuzzer fuzzer = {.plan = plan,
                     .sights = {sight_new(memory), sight_new(memory)},
                     .source = buffer_new(memory)};
    bool ok = open_workshops(&fuzzer, memory) && test_all(&fuzzer);
    if (ok && plan->search.format == LIOFS_JSON)
        write_as_json(&fuzzer, &sink->pending);
    else if (ok)
        write_as_text(&fuzzer, sink);
    close_workshops(&fuzzer, memory);
    sight_free(&fuzzer.sights[0]);
    sight_free(&fuzzer.sights[1]);
    buffer_free(&fuzzer.source);
    return !ok ? LIOFS_REJECTED : fuzzer.leak ? LIOFS_LEAK : LIOFS_OK;
}
