/* Which inputs are tried, in what order, and for which observers. */
#include "leaks/ni/trial.h"
#include "leaks/ni/vary.h"

typedef struct {
    Trial trial;
    Random random;
    Domains domains;
    Material material;
} Plan;

/* If runs are dear, plans that need many of them must give way in time. */
static bool work_is_half_spent(const Trial *trial)
{
    return trial->work >= trial->most_work / 2;
}

/* Steering comes late, so that a leak is shown with plain values if those find it. */
static void steer_if_it_is_time(Trial *trial)
{
    uint64_t most_runs = trial->search->most_runs;
    if (trial->goals.watching &&
        (trial->runs >= most_runs - most_runs / 4 || work_is_half_spent(trial)))
        steer(trial);
}

static void try_inputs(Trial *trial)
{
    if (trial_goes_on(trial))
        trial_run(trial);
    steer_if_it_is_time(trial);
}

static const Literals *values_for(const Plan *plan, const Literal *secret)
{
    return &plan->material.values[secret->kind];
}

static void choose_at_random(Plan *plan, Literal *secret)
{
    const Literals *values = values_for(plan, secret);
    *secret = values->items[random_below(&plan->random, values->count)];
}

/* The number of combinations, or 0 if there are not the runs for all. */
static uint64_t count_combinations(const Plan *plan)
{
    const Trial *trial = &plan->trial;
    uint64_t count = 1;
    for (size_t i = 0; i < trial->secrets.leaves.count; i++) {
        size_t choices = values_for(plan, trial->secrets.leaves.items[i])->count;
        if (!choices || count > trial->search->most_runs / choices)
            return 0;
        count *= choices;
    }
    return count;
}

/* False if the work does not suffice: the last secrets would then never be varied. */
static bool try_every_combination(Plan *plan, uint64_t count)
{
    Trial *trial = &plan->trial;
    for (uint64_t combination = 0; combination < count; combination++) {
        if (!trial_goes_on(trial) || (work_is_half_spent(trial) && combination < count / 2))
            return false;
        uint64_t digits = combination;
        for (size_t i = 0; i < trial->secrets.leaves.count; i++) {
            const Literals *values = values_for(plan, trial->secrets.leaves.items[i]);
            *trial->secrets.leaves.items[i] = values->items[digits % values->count];
            digits /= values->count;
        }
        try_inputs(trial);
    }
    return true;
}

/* Each value for each secret, with the others as declared. */
static void try_single_changes(Plan *plan, uint64_t most_runs)
{
    Trial *trial = &plan->trial;
    if (trial_goes_on(trial))
        trial_run(trial);
    bool more = true;
    for (size_t choice = 0; more; choice++) {
        more = false;
        for (size_t i = 0; i < trial->secrets.leaves.count; i++) {
            if (!trial_goes_on(trial) || trial->runs >= most_runs || work_is_half_spent(trial))
                return;
            Literal *secret = trial->secrets.leaves.items[i], declared = *secret;
            if (choice >= values_for(plan, secret)->count)
                continue;
            more = true;
            *secret = values_for(plan, secret)->items[choice];
            if (!literals_equal(*secret, declared))
                trial_run(trial);
            *secret = declared;
        }
    }
}

static void try_mixtures(Plan *plan)
{
    Trial *trial = &plan->trial;
    while (trial_goes_on(trial)) {
        for (size_t i = 0; i < trial->secrets.leaves.count; i++)
            choose_at_random(plan, trial->secrets.leaves.items[i]);
        try_inputs(trial);
    }
}

/* Spends the runs that are left on numbers that the program does not mention: small ones in
 * order, then ones of any size. Large numbers make long loops, so it gives up on those. */
static void try_other_numbers(Plan *plan)
{
    enum { FIRST_SMALL = -100, SMALL_COUNT = 600, MOST_RUNS_AT_LIMIT = 20, BITS = 40 };
    Trial *trial = &plan->trial;
    uint64_t patience = trial->search->runs_at_limit + MOST_RUNS_AT_LIMIT;
    for (int64_t round = 0; trial_goes_on(trial) && trial->search->runs_at_limit < patience;
         round++) {
        size_t numbers = 0;
        for (size_t i = 0; i < trial->secrets.leaves.count; i++) {
            Literal *secret = trial->secrets.leaves.items[i];
            if (secret->kind != LITERAL_INT) {
                choose_at_random(plan, secret);
            } else if (numbers++ == 0 && round < SMALL_COUNT) {
                secret->number = FIRST_SMALL + round;
            } else {
                uint64_t range = (uint64_t)4 << random_below(&plan->random, BITS);
                secret->number =
                    (int64_t)(random_next(&plan->random) % range) - (int64_t)(range / 4);
            }
        }
        if (!numbers)
            return;
        try_inputs(trial);
    }
}

/* --- Secrets whose structure can vary --- */

static bool can_change_structure(const Plan *plan)
{
    const Sites *sites = &plan->trial.secrets.sites;
    for (size_t i = 0; i < sites->count; i++) {
        const Domain *domain = sites->items[i].domain;
        if (domain_is_string(domain) && datum_is_string(*sites->items[i].slot)
                ? plan->material.opens_strings
                : domain->kind == DOMAIN_LIST || (domain->data && domain->data->count > 1))
            return true;
    }
    return false;
}

/* The number of values that the secrets have together, or 0 if there are not the runs for all. */
static uint64_t count_settings(const Trial *trial)
{
    uint64_t count = 1;
    for (size_t i = 0; i < trial->secrets.roots.count; i++) {
        uint64_t choices = trial->secrets.roots.items[i].domain->count;
        if (!choices || count > trial->search->most_runs / choices)
            return 0;
        count *= choices;
    }
    return count;
}

static bool try_every_setting(Trial *trial, uint64_t count)
{
    Secrets *secrets = &trial->secrets;
    for (uint64_t number = 0; number < count; number++) {
        if (!trial_goes_on(trial) || (work_is_half_spent(trial) && number < count / 2))
            return false;
        Arena *arena = secrets_arena(secrets);
        Syntax **setting = arena_allocate(arena, secrets->roots.count * sizeof(Syntax *));
        uint64_t digits = number;
        for (size_t i = 0; setting && i < secrets->roots.count; i++) {
            const Domain *domain = secrets->roots.items[i].domain;
            setting[i] = numbered_datum(arena, domain, digits % domain->count);
            digits /= domain->count;
        }
        secrets_set(secrets, setting);
        trial_run(trial);
    }
    return true;
}

/* Short random walks from the declared values, which are likely to be ones that the program
 * accepts. */
static void try_structures(Plan *plan)
{
    enum { LONGEST_WALK = 12 };
    Trial *trial = &plan->trial;
    while (trial_goes_on(trial)) {
        secrets_set(&trial->secrets, trial->secrets.declared);
        size_t longest = random_percent(&plan->random, 50) ? 2 : LONGEST_WALK;
        for (size_t steps = 1 + random_below(&plan->random, longest); steps; steps--) {
            vary_secrets(&trial->secrets, &plan->material, &plan->random);
            try_inputs(trial);
        }
    }
}

/* --- Observers. Each `try_` of secrets is true if it tried every value. --- */

static bool try_structured_secrets(Plan *plan)
{
    Trial *trial = &plan->trial;
    uint64_t count = count_settings(trial);
    if (count && try_every_setting(trial, count))
        return true;
    trial->goals.watching = true;
    try_single_changes(plan, trial->search->most_runs / 5);
    try_structures(plan);
    return false;
}

static bool all_are_bool(const Leaves *secrets)
{
    for (size_t i = 0; i < secrets->count; i++)
        if (secrets->items[i]->kind != LITERAL_BOOL)
            return false;
    return true;
}

static bool try_leaves(Plan *plan)
{
    Trial *trial = &plan->trial;
    bool only_bools = all_are_bool(&trial->secrets.leaves);
    trial->goals.watching = !only_bools;
    uint64_t combinations = count_combinations(plan), most_runs = trial->search->most_runs;
    if (!combinations) {
        try_single_changes(plan, most_runs - most_runs / 4);
        steer_if_it_is_time(trial);
    }
    bool tried_all = combinations && try_every_combination(plan, combinations);
    if (!tried_all)
        try_mixtures(plan);
    try_other_numbers(plan);
    if (trial->goals.watching)
        steer(trial);
    return only_bools && tried_all;
}

static void try_observer(Plan *plan, Search *search, Label observer, uint64_t most_work)
{
    Trial *trial = &plan->trial;
    *trial = trial_new(search, &plan->domains, observer, most_work);
    if (trial->secrets.inputs.count && !search->program->memory->failure) {
        bool exhaustive =
            can_change_structure(plan) ? try_structured_secrets(plan) : try_leaves(plan);
        Attempt attempt = {.observer = observer,
                           .runs = trial->runs,
                           .exhaustive = exhaustive,
                           .cut_short = !exhaustive && trial->runs < search->most_runs &&
                                        trial_is_out_of_work(trial)};
        (void)vector_push(search->program->memory, &search->attempts, attempt);
        if (is_leak(search->difference))
            simplify_pair(trial);
    }
    trial_free(trial);
}

/* The first observer is the lowest, and misses the most secrets, so it may use half of the work.
 * What an observer leaves goes to those after it. */
static void try_observers(Plan *plan, Search *search, const Labels *observers)
{
    uint64_t most_work = search->most_work ? search->most_work : UINT64_MAX;
    search->observer_count = observers->count;
    for (size_t i = 0; i < observers->count && !is_leak(search->difference); i++) {
        size_t left = observers->count - i;
        if (search->work >= most_work || (i && is_interrupted(&search->settings))) {
            search->observers_left_out = left;
            return;
        }
        try_observer(plan, search, observers->items[i],
                     (most_work - search->work) / (i == 0 && left > 1 ? 2 : left));
    }
}

void search_for_leak(Search *search)
{
    Program *program = search->program;
    Memory *memory = program->memory;
    Plan plan = {.random = {search->seed}};
    search->arena.memory = memory;
    search->pair[0] = search->pair[1] = witness_new(memory);
    plan.material = collect_material(program, &plan.random, &search->arena);

    Labels observers = {0};
    labels_include(program->lattice, &observers, search->settings.observer);
    search->all_observers =
        observers.count || collect_observers(program, search->settings.variants.edits, &observers);
    if (domains_start(&plan.domains, program, &search->arena))
        try_observers(&plan, search, &observers);

    vector_free(memory, &observers);
    material_free(&plan.material, memory);
    domains_free(&plan.domains);
}

void search_free(Search *search)
{
    Memory *memory = search->program->memory;
    witness_free(&search->pair[0]);
    witness_free(&search->pair[1]);
    vector_free(memory, &search->attempts);
    vector_free(memory, &search->stops);
    arena_free(&search->arena);
}
