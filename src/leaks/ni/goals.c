#include "leaks/ni/goals.h"

#include "eval/arithmetic.h"

enum { MOST_GOALS = 4096, MOST_PARTS_SAVED = 500 * 1000 };

Goals goals_new(Memory *memory)
{
    return (Goals){.sites = interner_new(memory), .arena = {.memory = memory}};
}

void goals_free(Goals *goals)
{
    interner_free(&goals->sites);
    arena_free(&goals->arena);
}

/* NULL if there is no room for another. */
static Goal *goal_at(Goals *goals, const Code *site)
{
    uintptr_t key = (uintptr_t)site;
    uint32_t number = goals->sites.entries.count < MOST_GOALS
                          ? interner_add(&goals->sites, &key, sizeof key)
                          : interner_find(&goals->sites, &key, sizeof key);
    if (number == NOT_INTERNED)
        return NULL;
    Interned *entry = &goals->sites.entries.items[number];
    if (!entry->attached)
        entry->attached = arena_new(&goals->arena, Goal);
    return entry->attached;
}

static Gap gap_of_numbers(int64_t left, int64_t right)
{
    return left < right ? (Gap){-1, (uint64_t)right - (uint64_t)left}
                        : (Gap){left > right, (uint64_t)left - (uint64_t)right};
}

static Gap gap_of_strings(const Term *left, const Term *right)
{
    Gap gap = gap_of_numbers(left->length, right->length);
    size_t common = gap.order < 0 ? left->length : right->length;
    int order = common ? memcmp(left->bytes, right->bytes, common) : 0;
    if (order)
        gap.order = order < 0 ? -1 : 1;
    for (size_t i = 0; i < common && i < LONGEST_OPERAND; i++)
        gap.size += left->bytes[i] != right->bytes[i];
    return gap;
}

static void keep_strings(Approach *approach, const Term *left, const Term *right)
{
    memset(approach->operands, 0, sizeof approach->operands);
    if (left->length > LONGEST_OPERAND || right->length > LONGEST_OPERAND)
        return;
    if (left->length)
        memcpy(approach->operands[0], left->bytes, left->length);
    if (right->length)
        memcpy(approach->operands[1], right->bytes, right->length);
}

static void on_comparison(void *context, const Code *site, const Term *left, const Term *right)
{
    Goals *goals = context;
    if (left->kind != TERM_INT && left->kind != TERM_CHAR && left->kind != TERM_STRING)
        return;
    if (site != goals->last_site) {
        goals->last_site = site;
        goals->last_goal = goal_at(goals, site);
    }
    Goal *goal = goals->last_goal;
    if (!goal || goal_is_met(goal))
        return;
    bool of_strings = left->kind == TERM_STRING;
    Gap gap =
        of_strings ? gap_of_strings(left, right) : gap_of_numbers(left->integer, right->integer);
    int64_t outcome = gap.order > 0;
    if (site->builtin != BUILTIN_COMPARE)
        (void)calculate(site->builtin, gap.order, 0, &outcome);
    goal->went[outcome != 0] = true;
    if (goal->last_run == goals->run && gap.size >= goal->latest.gap.size)
        return;
    goal->last_run = goals->run;
    goal->of_strings = of_strings;
    goal->latest.gap = gap;
    if (of_strings)
        keep_strings(&goal->latest, left, right);
}

Watcher goals_watch_run(Goals *goals)
{
    goals->run++;
    return (Watcher){goals->watching ? on_comparison : NULL, goals};
}

void goals_conclude_run(Goals *goals, const Secrets *secrets)
{
    Start start = {.leaves = secrets->leaves.count};
    for (size_t i = 0; goals->watching && start.leaves && i < goals->sites.entries.count; i++) {
        Goal *goal = goals->sites.entries.items[i].attached;
        if (!goal || goal->last_run != goals->run || goal_is_met(goal))
            continue;
        uint64_t gap = goal->latest.gap.size, least_gap = goal->nearest.approach.gap.size;
        bool is_new = !goal->nearest.secrets, is_nearer = is_new || gap < least_gap,
             is_smaller = is_new || start.leaves < goal->smallest.leaves;
        goal->promising |= is_new ? goals->steering : gap != least_gap;
        if ((is_nearer || is_smaller) && !start.secrets && goals->parts_saved < MOST_PARTS_SAVED) {
            start.secrets = secrets_save(secrets, &goals->arena);
            goals->parts_saved += secrets->sites.count;
        }
        start.approach = goal->latest;
        if (start.secrets && is_nearer)
            goal->nearest = start;
        if (start.secrets && is_smaller)
            goal->smallest = start;
    }
}

/* The latest first, since it lies deepest in the program. */
Goal *goals_next(Goals *goals)
{
    Goal *chosen = NULL;
    for (size_t i = goals->sites.entries.count; i-- > 0;) {
        Goal *goal = goals->sites.entries.items[i].attached;
        if (goal && goal->nearest.secrets && !goal->attempted && !goal_is_met(goal) &&
            (!chosen || (goal->promising && !chosen->promising)))
            chosen = goal;
    }
    if (chosen)
        chosen->attempted = true;
    return chosen;
}
