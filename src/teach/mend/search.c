/* Drafts are tried in the order of how many lines they change, so the first that holds is the
 * smallest. Many drafts get to the same stop, and only the first few of those are edited further:
 * that keeps a program with many stops from having exponentially many. */
#include "teach/mend/editor.h"

enum { MOST_CHANGED_LINES = 400, BYTES_PER_STEP = 2 };

/* A draft that waits its turn, as an edit of another. */
typedef struct Candidate {
    const Draft *base;
    const Splice *splices;
    size_t count;
    struct Candidate *next;
} Candidate;

typedef struct {
    size_t width; /* the drafts that are kept for each stop */
    bool widely;
    bool greedy; /* it forgets all other drafts once one gets further */
} Breadth;

typedef struct {
    Bench *bench;
    Mend *mend;
    Breadth breadth;
    size_t most_lines; /* more would be no better than the mend that is known */
    Arena arena, scratch;
    Interner texts, stops; /* the hashes of drafts; each stop, with each count of its visits */
    struct {
        Candidate *first, *last;
    } queues[MOST_CHANGED_LINES + 1];
    size_t lines; /* the queue that is being served */
    const Draft *base;
    bool was_narrow; /* a wider search would try more */
    size_t changed;  /* one more than a scenario whose outputs a draft changed, or 0 */
    size_t furthest_scenario;
    uint64_t furthest_step;
} Pass;

static bool is_new(Interner *interner, const void *key, size_t size)
{
    size_t known = interner->entries.count;
    return interner_add(interner, key, size) == known;
}

static uint64_t hash_of(const Draft *draft)
{
    uint64_t hash = 0xCBF29CE484222325;
    for (size_t i = 0; i < draft->length; i++)
        hash = (hash ^ (unsigned char)draft->text[i]) * 0x100000001B3;
    return hash;
}

static void enqueue(Pass *pass, size_t lines, const Splice *splices, size_t count)
{
    Candidate *candidate = arena_new(&pass->arena, Candidate);
    Splice *kept = arena_allocate(&pass->arena, (count + 1) * sizeof(Splice));
    for (size_t i = 0; kept && i < count; i++) {
        kept[i] = splices[i];
        kept[i].text = arena_copy(&pass->arena, splices[i].text, strlen(splices[i].text));
    }
    if (pass->bench->memory.failure)
        return;
    *candidate = (Candidate){pass->base, kept, count, NULL};
    *(pass->queues[lines].first ? &pass->queues[lines].last->next : &pass->queues[lines].first) =
        candidate;
    pass->queues[lines].last = candidate;
}

static bool take_offer(void *context, const Splice *splices, size_t count)
{
    Pass *pass = context;
    arena_reset(&pass->scratch);
    Draft draft = draft_spliced(&pass->scratch, pass->base, splices, count);
    if (!draft.text)
        return false;
    pass->bench->work += draft.length / BYTES_PER_STEP;
    uint64_t hash = hash_of(&draft);
    size_t lines = draft_cost(pass->bench->request.program->source, &draft);
    if (lines <= pass->most_lines && is_new(&pass->texts, &hash, sizeof hash))
        enqueue(pass, lines < pass->lines ? pass->lines : lines, splices, count);
    return !bench_is_spent(pass->bench);
}

/* --- Stops --- */

static uint32_t origin_of(const Draft *draft, Span place)
{
    return span_is_users(place) ? draft->origins[span_line(place) - 1] : 0;
}

/* Says where a run stopped, in terms that edits elsewhere do not change. */
static void describe_stop(Buffer *out, Bench *bench, const Draft *draft, size_t scenario)
{
    const Fault *fault = &bench->latest.fault;
    Lattice *lattice = bench->program.lattice;
    buffer_format(out, "%u %u %u %u %u %s %s %s", (unsigned)scenario,
                  (unsigned)origin_of(draft, fault->place), (unsigned)fault->premise,
                  (unsigned)fault->address, (unsigned)bench->latest.outputs.length,
                  span_excerpt(fault->place).text, label_text(lattice, fault->from),
                  label_text(lattice, fault->to));
    for (size_t i = 0; i < fault->rise_count; i++)
        buffer_format(out, " r%u", (unsigned)origin_of(draft, fault->rises[i].place));
    for (size_t i = 0; i < fault->scope_count; i++)
        buffer_format(out, " s%u", (unsigned)origin_of(draft, fault->scopes[i]));
}

static bool deserves_edits(Pass *pass, const Draft *draft, size_t scenario)
{
    Bench *bench = pass->bench;
    const Fault *fault = &bench->latest.fault;
    if (origin_of(draft, fault->place) == ADDED_LINE && fault->builtin != BUILTIN_UNLABEL)
        return false; /* the edit itself was refused */
    Buffer key = buffer_new(&bench->memory);
    describe_stop(&key, bench, draft, scenario);
    bool has_room = false;
    for (size_t visit = 0; visit < pass->breadth.width && !has_room; visit++) {
        buffer_add_char(&key, '+');
        has_room = is_new(&pass->stops, buffer_text(&key), key.length);
    }
    buffer_free(&key);
    pass->was_narrow |= !has_room;
    return has_room;
}

static void commit_if_further(Pass *pass, size_t scenario)
{
    uint64_t step = pass->bench->latest.steps;
    if (scenario == pass->furthest_scenario ? step <= pass->furthest_step
                                            : scenario < pass->furthest_scenario)
        return;
    pass->furthest_scenario = scenario;
    pass->furthest_step = step;
    pass->was_narrow |= pass->lines > 0;
    memset(pass->queues, 0, sizeof pass->queues);
}

static void edit_further(Pass *pass, const Candidate *candidate, size_t scenario)
{
    if (pass->breadth.greedy)
        commit_if_further(pass, scenario);
    Draft *kept = arena_new(&pass->arena, Draft);
    if (!kept)
        return;
    *kept = draft_spliced(&pass->arena, candidate->base, candidate->splices, candidate->count);
    pass->base = kept;
    Bench *bench = pass->bench;
    uint64_t work = kept->text ? propose_edits(&bench->program, &bench->latest.fault,
                                               pass->breadth.widely, take_offer, pass)
                               : 0;
    bench->work += work;
}

static void keep_as_mend(Pass *pass, const Draft *draft)
{
    Bench *bench = pass->bench;
    Mend *mend = pass->mend;
    bool spares_only_main = bench->spares_only_main;
    bench->spares_only_main = false;
    bench_run(bench, bench->scenarios.items, true);
    bench->spares_only_main = spares_only_main;
    mend->draft = draft_spliced(&mend->arena, draft, NULL, 0);
    mend->verdict = pass->lines ? MEND_FOUND : MEND_NOT_NEEDED;
    mend->status = bench->latest.status;
    mend->leaves_child = spares_only_main;
}

/* True if it holds. */
static bool try_candidate(Pass *pass, const Candidate *candidate)
{
    arena_reset(&pass->scratch);
    Draft draft =
        draft_spliced(&pass->scratch, candidate->base, candidate->splices, candidate->count);
    size_t scenario = 0;
    Judgement judgement =
        bench_load(pass->bench, &draft) ? judge_draft(pass->bench, &scenario) : DRAFT_FAILS;
    if (judgement == DRAFT_HOLDS)
        keep_as_mend(pass, &draft);
    else if (judgement == DRAFT_STOPS && deserves_edits(pass, &draft, scenario))
        edit_further(pass, candidate, scenario);
    else if (judgement == DRAFT_CHANGES_OUTPUT && !pass->changed)
        pass->changed = scenario + 1;
    return judgement == DRAFT_HOLDS;
}

static bool make_pass(Pass *pass, const Draft *original)
{
    Memory *memory = &pass->bench->memory;
    pass->arena.memory = pass->scratch.memory = memory;
    pass->texts = pass->stops = interner_new(memory);
    pass->base = original;
    take_offer(pass, NULL, 0);
    bool found = false;
    while (!found && pass->lines <= pass->most_lines && !bench_is_spent(pass->bench)) {
        Candidate *candidate = pass->queues[pass->lines].first;
        if (candidate) {
            pass->queues[pass->lines].first = candidate->next;
            found = try_candidate(pass, candidate);
        } else {
            pass->lines++;
        }
    }
    interner_free(&pass->texts);
    interner_free(&pass->stops);
    arena_free(&pass->arena);
    arena_free(&pass->scratch);
    return found;
}

/* The greedy pass soon has some mend, and the others look for a smaller one, with little work.
 * Blunt edits are only for when there is no other. Returns the `changed` of a pass. */
static size_t search_drafts(Bench *bench, Mend *mend, const Draft *original)
{
    enum { SHARE_TO_IMPROVE = 4 };
    static const Breadth BREADTHS[] = {{.width = 1, .greedy = true},
                                       {.width = 1},
                                       {.width = 4},
                                       {.width = 2, .widely = true},
                                       {.width = 16, .widely = true}};
    size_t most_lines = MOST_CHANGED_LINES, changed = 0;
    for (size_t i = 0; i < COUNT_OF(BREADTHS) && most_lines; i++) {
        if (BREADTHS[i].widely && mend->verdict <= MEND_FOUND)
            break;
        Pass pass = {
            .bench = bench, .mend = mend, .breadth = BREADTHS[i], .most_lines = most_lines};
        if (make_pass(&pass, original)) {
            /* Of two mends of one size, the greedy one is likely to be the clumsier. */
            most_lines = pass.lines && pass.was_narrow ? pass.lines - !pass.breadth.greedy : 0;
            uint64_t enough = bench->work + bench->most_work / SHARE_TO_IMPROVE;
            bench->most_work = enough < bench->most_work ? enough : bench->most_work;
        }
        changed = changed ? changed : pass.changed;
    }
    return changed;
}

/* --- The whole search --- */

static const Scenario *first_stopped(const Bench *bench)
{
    for (size_t i = 0; i < bench->scenarios.count; i++)
        if (bench->scenarios.items[i].before.stopped)
            return &bench->scenarios.items[i];
    return NULL;
}

static void explain_failure(Bench *bench, Mend *mend, Premise premise, size_t changed)
{
    Buffer *out = buffer_clear(&mend->reason);
    buffer_add(out, "the monitor stops the run");
    describe_scenario(out, bench, first_stopped(bench));
    if (mend->gave_up) {
        buffer_add(out, ", and the search met its limit of work");
    } else if (changed) {
        buffer_add(out, ", and each edit that gets past that would change the output");
        describe_scenario(out, bench, &bench->scenarios.items[changed - 1]);
    } else if (premise_is_about_clearance(premise)) {
        buffer_add(out, " at the clearance, which a mend never raises");
    } else {
        buffer_add(out, ", and no upgrade, block, scope or label that was tried lets it finish");
    }
}

/* Returns the premise that is refused there. */
static Premise note_place(Bench *bench, Mend *mend)
{
    bench_run(bench, first_stopped(bench), true);
    const Fault *fault = &bench->latest.fault;
    if (fault->happened && span_is_users(fault->place))
        mend->place = (Stretch){fault->place.start, fault->place.end};
    return fault->premise;
}

static void give_up(Mend *mend, const char *reason)
{
    mend->verdict = MEND_NOT_FOUND;
    mend->gave_up = true;
    buffer_add(buffer_clear(&mend->reason), reason);
}

/* A run that is too long to repeat gets all of the work, to learn whether it needs a mend. */
static void finish_long_run(Bench *bench, Mend *mend)
{
    bench->work_per_run = bench->most_work;
    bench_run(bench, bench->scenarios.items, true);
    mend->status = bench->latest.status;
    if (bench->latest.fault.happened && mend->status != LIOFS_DONE)
        give_up(mend, "the monitor stops the run, but too late for the search to repeat it");
}

static void mend_on_bench(Bench *bench, Mend *mend, Draft original)
{
    const Program *program = bench->request.program;
    learn_scenario(bench, bench->scenarios.items);
    Precedent requested = bench->scenarios.items[0].before;
    mend->status = requested.status;
    if (!requested.stopped && requested.status != LIOFS_DONE) {
        mend->verdict = MEND_NOT_NEEDED;
        if (requested.status == LIOFS_LIMIT && !bench->request.brief)
            finish_long_run(bench, mend);
        return;
    }
    bool leaks = bench_set_inputs(bench, bench->scenarios.items) && gather_scenarios(bench, mend);
    if (bench->memory.failure)
        return;
    if (!first_stopped(bench)) {
        mend->verdict = MEND_NOT_NEEDED;
        return;
    }
    Premise premise = note_place(bench, mend);
    /* What such a program outputs unchecked, it might not output once it is mended. */
    size_t changed = !leaks || is_self_aware(program) ? search_drafts(bench, mend, &original) : 0;
    if (mend->verdict <= MEND_FOUND)
        return;
    mend->gave_up = bench_is_spent(bench);
    if (leaks)
        mend->verdict = MEND_LEAKS;
    else
        explain_failure(bench, mend, premise, changed);
    if (program_is_concurrent(program) && !bench->request.is_for_child) {
        bench->spares_only_main = true;
        bench->most_work = bench->work + bench->most_work / 2;
        search_drafts(bench, mend, &original);
    }
}

Mend find_mend(MendRequest request)
{
    Memory *memory = request.program->memory;
    Mend mend = {.verdict = MEND_NOT_FOUND,
                 .arena = {.memory = memory},
                 .reason = buffer_new(memory),
                 .witnesses = {buffer_new(memory), buffer_new(memory)}};
    Draft original = mend.draft = draft_of_source(&mend.arena, request.program->source);
    Bench bench;
    if (bench_start(&bench, request) && bench_load(&bench, &original))
        mend_on_bench(&bench, &mend, original);
    else
        give_up(&mend, "the program is too long for the search");
    if (bench.memory.failure == MEMORY_REFUSED)
        memory->failure = MEMORY_REFUSED;
    if (bench.memory.failure)
        give_up(&mend, "the search met the limit of memory");
    bench_free(&bench);
    return mend;
}

void mend_free(Mend *mend)
{
    arena_free(&mend->arena);
    buffer_free(&mend->reason);
    buffer_free(&mend->witnesses[0]);
    buffer_free(&mend->witnesses[1]);
}
