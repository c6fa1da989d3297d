/* Edits, on generated programs. */
#include "support/random_edits.h"
#include "support/samples.h"

/* Each rule again, as an edit. */
static const char *const RESTATED[] = {
    "getLabel: require True; cur := cur; clr := clr",
    "label: require cur ⊑ l; l := l; cur := cur",
    "unlabel: require True; cur := cur ⊔ l",
    "toLabeled-enter: require cur ⊑ l; l := l; cur := cur; clr := clr",
    "toLabeled-exit: require cur ⊑ l; l := l; cur := outer",
    "newRef-fi: require cur ⊑ l; l := l",
    "readRef-fi: cur := cur ⊔ l; l := l",
    "writeRef-fi: require cur ⊑ l; l := l",
    "copyRef: require cur ⊑ l2; l2 := l2",
    "newRef-fs: require cur ⊑ l; l := l; o := cur",
    "readRef-fs: cur := cur ⊔ o ⊔ l; l := l; o := o",
    "writeRef-fs: require cur ⊑ o ⊔ l; l := l; o := o; cur := cur",
    "writeRef-fs-fail: cur := cur ⊔ o",
    "labelOf-fs: cur := cur ⊔ o",
    "upgradeRef: require cur ⊑ o; l := l ⊔ m",
    "downgradeRef: require cur ⊑ o; l := o ⊔ (l ⊓ m)",
    "upgradeStore: require cur ⊑ o; l := l ⊔ m; o := o; cur := cur",
    "forkLIO: child := cur",
    "output: require cur ⊑ l",
    "catch: require cur ⊑ clr; cur := cur",
    "getClearance: cur := cur",
    "setClearance: require cur ⊑ c; clr := c",
    "withClearance-enter: require cur ⊑ c; clr := c",
    "withClearance-exit: require cur ⊑ clr; clr := outer; cur := cur",
    "setLabel: require cur ⊑ l; cur := l",
    "relabelLabeled: l := m",
    "newLMVar: require cur ⊑ l; l := l; o := cur",
    "takeLMVar: require cur ⊑ g; cur := cur; l := l",
    "readLMVar: require cur ⊑ g",
    "putLMVar: require cur ⊑ g; o := o",
    "tryTakeLMVar: require cur ⊑ g",
    "tryPutLMVar: require cur ⊑ g",
    "isEmptyLMVar: cur := cur ⊔ g",
    "labelOfLMVar: l := l",
    "upgradeLMVar: require cur ⊑ o; l := l ⊔ l'",
    "downgradeLMVar: require cur ⊑ o; l := o ⊔ (l ⊓ l')",
    "lFork: require cur ⊑ l; l := l; child := cur",
    "lWait: require True; cur := cur ⊔ e",
    "wait-raise: require True; cur := cur ⊔ g",
};

enum { STEPS_PER_RUN = 3000 };

static Printed run_edited(const char *source, const char *edits, liofs_trace trace, uint64_t steps)
{
    Printed printed = run_with(
        source, (Setup){.edits = edits, .format = LIOFS_JSON, .trace = trace, .max_steps = steps});
    cr_assert(printed.status != LIOFS_REJECTED && printed.status != LIOFS_IMPOSSIBLE, "%s\n%s\n%s",
              edits, source, printed.errors);
    return printed;
}

static const char *all_restated(void)
{
    static const char *text;
    for (size_t i = text ? COUNT_OF(RESTATED) : 0; i < COUNT_OF(RESTATED); i++)
        text = formatted("%s%s\n", text ? text : "", RESTATED[i]);
    return text;
}

static void is_unchanged_by_restating(Sample sample)
{
    uint64_t steps = strlen(sample.source) % 4 ? STEPS_PER_RUN : 1 + strlen(sample.source) % 97;
    const char *standard = run_edited(sample.source, "", LIOFS_NO_TRACE, steps).out;
    const char *edited = run_edited(sample.source, all_restated(), LIOFS_NO_TRACE, steps).out;
    cr_assert(strcmp(standard, edited) == 0, "%s\n%s%s", sample.source, standard, edited);
}

Test(edits, restating_every_rule_changes_nothing)
{
    for_each_program(300, false, is_unchanged_by_restating);
}

static void runs_alike_however_watched(Sample sample)
{
    static Random random = {1};
    const char *edits = "";
    for (int rule = 0; rule < RULE_COUNT; rule++)
        if (editable((Rule)rule).clauses && rule != RULE_UPGRADE_STORE &&
            random_percent(&random, 20))
            edits = formatted("%s%s\n", edits, random_edit(&random, (Rule)rule, true));
    /* Restated, upgradeStore visits every cell; the standard one trusts what it has noted. */
    const char *sweep =
        random_percent(&random, 20) ? random_edit(&random, RULE_UPGRADE_STORE, true) : NULL;
    const char *other = formatted("%s%s", edits, sweep ? sweep : "upgradeStore: l := l ⊔ m");
    edits = sweep ? other : edits;
    uint64_t steps =
        random_percent(&random, 25) ? 1 + random_below(&random, 100) : STEPS_PER_RUN / 10;
    const char *plain = run_edited(sample.source, edits, LIOFS_NO_TRACE, steps).out;
    const char *traced =
        run_edited(sample.source, other,
                   random_percent(&random, 20) ? LIOFS_TRACE_ALL : LIOFS_TRACE_EFFECTS, steps)
            .out;
    const char *result = strstr(traced, "{\"status\"");
    cr_assert(result && strcmp(result, plain) == 0, "%s\n%s\n%s%s", edits, sample.source, plain,
              result);
}

Test(edits, random_ones_run_alike_however_they_are_watched)
{
    for_each_program(250, false, runs_alike_however_watched);
}

static void is_naive(Sample sample)
{
    Setup setup = {
        .format = LIOFS_JSON, .trace = LIOFS_TRACE_EFFECTS, .max_steps = STEPS_PER_RUN / 10};
    const char *edit = "writeRef-fs: require True; l := l ⊔ cur";
    setup.variant = "naive";
    cr_assert_str_eq(run_with(sample.source, setup).out,
                     run_edited(sample.source, edit, setup.trace, setup.max_steps).out);
}

Test(edits, naive_is_its_edit)
{
    for_each_program(30, false, is_naive);
}
