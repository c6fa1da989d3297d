/* Plays a game for each choice of secret, observer, privilege and auto-upgrade. Small bounds go
 * first, since they cost next to nothing and their leaks are the easiest to read. */
#include "leaks/verify/verify.h"

#include "lattice/sample.h"
#include "leaks/sight.h"
#include "leaks/verify/verdict.h"

enum { DEFAULT_BOUND = 2 };

typedef struct {
    const FuzzPlan *plan;
    Program program;
    Game game;
    Progress progress;
    Verdict verdict;
} Verifier;

static bool goes_on(const Verifier *verifier)
{
    return verifier->verdict.finding == FOUND_NOTHING || verifier->verdict.finding == FOUND_DOUBT;
}

/* With no privilege, that for the bottom stands in. */
static bool is_kept_from(const Game *game, Level observer)
{
    Label secret = game->labels[game->secret];
    if (game->privilege)
        secret = label_downgrade(game->program->lattice, game->labels[game->privilege], secret);
    return !level_flows(game, level_of(game, secret), observer);
}

/* A lower observer sees only a part of what this one does. */
static bool is_highest_observer(const Game *game, Level observer)
{
    for (unsigned other = observer + 1U; other < game->label_count; other++)
        if (level_flows(game, observer, (Level)other) && is_kept_from(game, (Level)other))
            return false;
    return is_kept_from(game, observer);
}

static void try_secrets(Verifier *verifier)
{
    Game *game = &verifier->game;
    for (game->secret = 1; game->secret < game->label_count; game->secret++) {
        for (game->observer = 0; game->observer < game->label_count; game->observer++) {
            if (!goes_on(verifier) || !is_highest_observer(game, game->observer) ||
                !is_visible(game, level_of(game, game->program->start)))
                continue;
            Finding finding = explore(game, &verifier->progress);
            if (finding != FOUND_NOTHING)
                verifier->verdict.finding = finding;
        }
    }
}

static void try_settings(Verifier *verifier, bool concurrent, Extensions with)
{
    Game *game = &verifier->game;
    game->with = with;
    game->program->extensions =
        with | (game->program->sets_start_or_clearance ? LIOFS_WITH_CLEARANCE : 0);
    unsigned threads = verifier->verdict.bound.threads;
    liofs_switch automatic = verifier->plan->overrides.auto_upgrade;
    unsigned privileges = game_has(game, EXTENSION_PRIVILEGES) ? game->label_count : 1;
    game->concurrent = concurrent;
    game->threads = !concurrent ? 1 : threads < MOST_PLAYERS ? threads : MOST_PLAYERS;
    game->keeps_garbage = (concurrent || game_has(game, EXTENSION_EXCEPTIONS)) &&
                          variants_have(game->variants, variant_find("printed-upgrade-store"));
    for (game->privilege = 0; game->privilege < privileges; game->privilege++) {
        if (game->privilege &&
            !lattice_allows_privilege(game->program->lattice, game->labels[game->privilege]))
            continue;
        for (int upgrades = automatic == LIOFS_ON; upgrades <= (automatic != LIOFS_OFF);
             upgrades++) {
            game->program->auto_upgrade = upgrades;
            try_secrets(verifier);
        }
    }
}

/* Threads with several extensions have so many states that a leak of one is looked for first. */
static void try_each_extension(Verifier *verifier)
{
    Game *game = &verifier->game;
    Verdict *verdict = &verifier->verdict;
    verdict->cells = verdict->depth = game->cells = game->depth = 1;
    for (Extensions one = LIOFS_WITH_SYNC; one; one >>= 1)
        if (verdict->with & one && verdict->with != one)
            try_settings(verifier, true, one);
}

static void try_bounds(Verifier *verifier)
{
    Game *game = &verifier->game;
    Verdict *verdict = &verifier->verdict;
    liofs_bound bound = verdict->bound;
    if (bound.concurrent)
        try_each_extension(verifier);
    if (!goes_on(verifier))
        return;
    for (game->cells = 0; game->cells <= bound.cells && game->cells <= MOST_SLOTS; game->cells++) {
        for (game->depth = 1; game->depth <= bound.depth && game->depth <= MOST_BLOCKS;
             game->depth++) {
            verdict->cells = game->cells;
            verdict->depth = game->depth;
            try_settings(verifier, bound.concurrent, verdict->with);
            if (has_side_threads(verdict) && game->depth == 1)
                try_settings(verifier, true, LIOFS_WITH_SYNC);
            if (!goes_on(verifier))
                return;
        }
        if (verdict->finding == FOUND_NOTHING && bound.depth <= MOST_BLOCKS &&
            (!has_threads(verdict) || bound.threads <= MOST_PLAYERS))
            verdict->cells_done = game->cells + 1;
    }
    if (verdict->finding == FOUND_NOTHING && verdict->cells_done <= bound.cells) {
        verdict->finding = FOUND_LIMIT;
        verdict->limit = "a state holds at most 6 cells, 6 nested blocks and 4 threads";
    }
}

static bool list_labels(Verifier *verifier)
{
    Game *game = &verifier->game;
    Lattice *lattice = verifier->program.lattice;
    Labels labels = {0};
    bool is_whole =
        lattice->size <= MOST_LABELS && labels_sample(lattice, &labels, MOST_LABELS + 1);
    labels_sort(lattice, &labels);
    game->label_count = is_whole && labels.count <= MOST_LABELS ? (unsigned)labels.count : 0;
    for (unsigned low = 0; low < game->label_count; low++) {
        game->labels[low] = labels.items[low];
        for (unsigned high = 0; high < game->label_count; high++)
            game->above[low] |= (Levels)label_flows(lattice, labels.items[low], labels.items[high])
                                << high;
    }
    vector_free(lattice->memory, &labels);
    if (lattice->memory->failure)
        return false;
    if (lattice->size > MOST_LABELS) {
        verifier->verdict.finding = FOUND_LIMIT;
        verifier->verdict.limit = "the lattice has more than 32 labels";
        return true;
    }
    if (!game->label_count) {
        report_error(verifier->plan->diagnostics, (Span){0},
                     "verify tries every label, so it needs a finite lattice, and `%s` is not "
                     "known to be one",
                     verifier->program.lattice_spec);
        report_help(verifier->plan->diagnostics,
                    "declare one, as in --lattice 'L < A < H, L < B < H', or use `liofs fuzz`");
        return false;
    }
    return !label_flows(lattice, lattice->top, verifier->program.start) ||
           report_error(verifier->plan->diagnostics, (Span){0},
                        "no label of this lattice is secret, so there is nothing to leak");
}

/* The machine needs a program, though none of it is run. */
static bool open_program(Verifier *verifier, Memory *memory)
{
    static const char TEXT[] = "main = return ()\n";
    const FuzzPlan *plan = verifier->plan;
    Program *program = &verifier->program;
    if (!program_start(program, memory, plan->diagnostics, plan->catalog))
        return false;
    Source *source = program_add_source(program, "verify", TEXT, sizeof TEXT - 1);
    if (!source || !program_load(program, source, plan->overrides) ||
        !edits_fit_lattice(plan->settings.variants.edits, program->lattice, plan->diagnostics))
        return false;
    return list_labels(verifier);
}

static const char *limit_met(const Verifier *verifier, MemoryFailure failure)
{
    if (failure)
        return "memory ran out";
    if (is_interrupted(&verifier->plan->settings))
        return "the search was interrupted";
    return verifier->verdict.finding == FOUND_DOUBT
               ? "the two runs can come to differ, but no program was found in which `liofs ni` "
                 "sees that"
               : "the lattice could not make a label";
}

static unsigned or_default(unsigned count)
{
    return count ? count : DEFAULT_BOUND;
}

liofs_status verify_rules(const FuzzPlan *plan, liofs_bound bound, Sink *sink)
{
    Memory *memory = sink->pending.memory;
    bound.cells = or_default(bound.cells);
    bound.depth = or_default(bound.depth);
    bound.threads = or_default(bound.threads);
    Verifier verifier = {
        .plan = plan,
        .game = {.program = &verifier.program, .variants = plan->settings.variants},
        .progress = {.plan = plan, .leak = buffer_new(memory)},
        .verdict = {.bound = bound, .with = LIOFS_WITH_ALL & ~bound.without}};
    Verdict *verdict = &verifier.verdict;
    bool is_open = open_program(&verifier, memory);
    if (is_open && goes_on(&verifier))
        try_bounds(&verifier);
    MemoryFailure failure = memory->failure;
    if (is_open) {
        if (failure)
            memory_forgive(memory);
        if (verdict->finding > FOUND_LEAK && !verdict->limit)
            verdict->limit = limit_met(&verifier, failure);
        write_verdict(sink, verdict, &verifier.game, &verifier.progress);
        sink_flush(sink);
    }
    memory->failure = failure ? failure : memory->failure;
    buffer_free(&verifier.progress.leak);
    program_free(&verifier.program);
    return !is_open                            ? LIOFS_REJECTED
           : verdict->finding == FOUND_NOTHING ? LIOFS_OK
           : verdict->finding == FOUND_LEAK    ? LIOFS_LEAK
                                               : LIOFS_LIMIT;
}
