/* Shrinks the pair of runs that shows a leak: one secret of one run at a time, greedily. */
#include "leaks/ni/trial.h"

enum { MOST_RUNS = 5000, MOST_WORK = DEFAULT_WORK_PER_SEARCH / 3 };

typedef struct {
    Trial *trial;
    int run; /* of the pair */
    uint64_t runs, work;
    Arena candidates;
} Simplifier;

static bool can_go_on(const Simplifier *simplifier)
{
    const Search *search = simplifier->trial->search;
    return simplifier->runs < MOST_RUNS && simplifier->work < MOST_WORK &&
           !search->program->memory->failure && !is_interrupted(&search->settings);
}

/* Keeps `candidate` at the site if the runs still show a leak. */
static bool try_datum(Simplifier *simplifier, Site site, Syntax *candidate)
{
    Trial *trial = simplifier->trial;
    Search *search = trial->search;
    Syntax *before = *site.slot;
    bool leaks = false;
    if (candidate && can_go_on(simplifier) && !data_equal(candidate, before) &&
        secrets_replace(&trial->secrets, site, candidate)) {
        trial_look(trial, (Watcher){0});
        simplifier->runs++;
        simplifier->work += trial->latest.work;
        Difference difference =
            sights_compare(&search->pair[!simplifier->run].sight, &trial->latest,
                           program_is_concurrent(search->program));
        leaks = is_leak(difference) && !search->program->memory->failure;
        if (leaks) {
            search->difference = difference;
            witness_take(&search->pair[simplifier->run], &trial->latest, search->program);
        }
    }
    if (leaks)
        secrets_set(&trial->secrets, secrets_save(&trial->secrets, &simplifier->candidates));
    else
        *site.slot = before;
    if (!leaks && candidate)
        secrets_refresh(&trial->secrets);
    arena_reset(&simplifier->candidates);
    return leaks;
}

/* Halves first, and single elements last. */
static bool try_shorter(Simplifier *simplifier, Site site)
{
    size_t length = datum_length(*site.slot);
    for (size_t removed = (length + 1) / 2; removed; removed /= 2)
        for (size_t start = 0; start < length && can_go_on(simplifier); start += removed)
            if (try_datum(simplifier, site,
                          datum_splice(&simplifier->candidates, *site.slot, start, removed, NULL)))
                return true;
    return false;
}

static bool try_nearer_zero(Simplifier *simplifier, Site site)
{
    Literal literal = (*site.slot)->literal;
    for (int64_t number = literal.number, step = number / 2; step; step /= 2) {
        literal.number = number - step;
        if (try_datum(simplifier, site,
                      syntax_literal(&simplifier->candidates, (Span){0}, literal)))
            return true;
    }
    return false;
}

/* A value of a recursive type may give way to one of its own fields. */
static bool try_fields(Simplifier *simplifier, Site site)
{
    const Constructor *constructor =
        datum_constructor(simplifier->trial->secrets.domains->symbols, *site.slot);
    for (size_t i = 0; constructor && i < constructor->arity; i++) {
        Syntax **field = datum_field(*site.slot, constructor, i);
        if (field && alternative_of(site.domain, constructor)->fields[i] == site.domain &&
            try_datum(simplifier, site, *field))
            return true;
    }
    return false;
}

static bool is_a_root(const Secrets *secrets, Site site)
{
    for (size_t i = 0; i < secrets->roots.count; i++)
        if (secrets->roots.items[i].slot == site.slot)
            return true;
    return false;
}

/* An input that is a lone Int or Bool is short already, and stays as the search found it. */
static bool simplify_site(Simplifier *simplifier, Site site)
{
    const Domain *domain = site.domain;
    const Syntax *datum = *site.slot;
    if (domain->kind == DOMAIN_LEAF && is_a_root(&simplifier->trial->secrets, site))
        return false;
    if (domain->least_size &&
        try_datum(simplifier, site, least_datum(&simplifier->candidates, domain)))
        return true;
    if (datum->kind == SYNTAX_LIST || datum_is_string(datum))
        return try_shorter(simplifier, site);
    if (datum->kind == SYNTAX_LITERAL)
        return datum->literal.kind == LITERAL_INT && try_nearer_zero(simplifier, site);
    return domain->data && try_fields(simplifier, site);
}

static bool simplify_run(Simplifier *simplifier)
{
    Secrets *secrets = &simplifier->trial->secrets;
    const Search *search = simplifier->trial->search;
    Syntax **setting =
        arena_allocate(&simplifier->candidates, secrets->inputs.count * sizeof(Syntax *));
    for (size_t i = 0; setting && i < secrets->inputs.count; i++)
        setting[i] = search->pair[simplifier->run]
                         .inputs[secrets->inputs.items[i] - search->program->inputs.items];
    secrets_set(secrets, setting);
    bool progress = false;
    for (size_t i = 0; i < secrets->sites.count && can_go_on(simplifier); i++)
        while (can_go_on(simplifier) && simplify_site(simplifier, secrets->sites.items[i]))
            progress = true;
    return progress;
}

void simplify_pair(Trial *trial)
{
    Simplifier simplifier = {.trial = trial,
                             .candidates = {.memory = trial->search->program->memory}};
    for (int settled = 0; settled < 2 && can_go_on(&simplifier); simplifier.run = !simplifier.run)
        settled = simplify_run(&simplifier) ? 0 : settled + 1;
    arena_free(&simplifier.candidates);
}
