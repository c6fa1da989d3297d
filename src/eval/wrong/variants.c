/* docs/leaks.md tells how to add one. */
#include "eval/wrong/variants.h"

#include "eval/lio/lio.h"
#include "eval/rules/rules.h"
#include "eval/scope.h"
#include "eval/wrong/lio_variants.h"

#include <stdio.h>

/* writeRefFS r u  →  return ()    r ↦ (o, l ⊔ cur, u) */
static Step naive_write(Thread *thread)
{
    Cell *cell = cell_of(thread, first_argument(thread));
    relabel(thread, cell, join(thread, cell->label, thread->label));
    set_content(thread, cell, second_argument(thread));
    return step_to_return(thread, RULE_WRITE_REF_FS, unit_term(thread));
}

/* cur ⋢ o ⊔ l
 * ------------------------------------------
 * writeRefFS r u  →  unlabel (Lb o undefined) */
static Step printed_write(Thread *thread)
{
    const Cell *cell = cell_of(thread, first_argument(thread));
    Label limit = join(thread, cell->label_on_label, cell->label);
    if (label_flows(thread->lattice, thread->label, limit) ||
        require_flow(thread, PREMISE_WRITE_REF_FS, thread->label, limit))
        return rule_write_ref_fs(thread);
    return step_to_unlabel(thread, RULE_WRITE_REF_FS_FAIL, cell->label_on_label, destroyed(thread));
}

static bool can_be_upgraded(void *context, Address address)
{
    Thread *thread = context;
    Label limit = cell_at(thread, address)->label_on_label;
    return label_flows(thread->lattice, thread->label, limit) ||
           require_flow(thread, PREMISE_UPGRADE_REF, thread->label, limit);
}

/* As printed, upgradeStore is an `upgrade` of every cell, each with its premise cur ⊑ o. */
static Step printed_upgrade_store(Thread *thread)
{
    if (!scope_each(thread, thread->scope, can_be_upgraded, thread))
        return violation(thread);
    return thread->focus.builtin == BUILTIN_UNLABEL ? rule_unlabel_au(thread)
                                                    : rule_upgrade_store(thread);
}

static void use_naive(RuleSet *rules)
{
    rules->call[BUILTIN_WRITE_REF_FS] = naive_write;
}

static void use_upgrade_all(RuleSet *rules)
{
    rules->dropped_premises |= 1U << PREMISE_UPGRADE_STORE;
}

static void use_unguarded_closure(RuleSet *rules)
{
    rules->dropped_premises |= 1U << PREMISE_REACH;
}

static void use_unguarded_admit(RuleSet *rules)
{
    rules->dropped_premises |= 1U << PREMISE_GUARD;
}

static void use_printed_upgrade_store(RuleSet *rules)
{
    rules->call[BUILTIN_UPGRADE_STORE] = printed_upgrade_store;
    if (rules->call[BUILTIN_UNLABEL] == rule_unlabel_au)
        rules->call[BUILTIN_UNLABEL] = printed_upgrade_store;
}

static void use_printed_write_fail(RuleSet *rules)
{
    rules->call[BUILTIN_WRITE_REF_FS] = printed_write;
}

const NamedVariant NAMED_VARIANTS[] = {
    {"naive", "writeRefFS never fails, and sets l := l ⊔ cur",
     "It leaks: whether a label changed depends on a secret. These are the paper's attacks.",
     use_naive},
    {"upgrade-all", "upgradeStore and unlabel-au skip no cell in scope",
     "It leaks: a secret branch can upgrade a cell whose label is public.", use_upgrade_all},
    {"unguarded-closure", "the scope of withRefs follows every cell, readable or not",
     "It leaks: a secret chooses what is in scope, and so what is upgraded.",
     use_unguarded_closure},
    {"unguarded-admit", "references that readRefFS finds come into scope with no guard",
     "It leaks: they stay in scope after toLabeled has lowered the current label.",
     use_unguarded_admit},
    {"printed-upgrade-store", "a cell in scope with cur ⋢ o is a violation of upgradeRef",
     "It stops good programs: no second read of a secret succeeds.", use_printed_upgrade_store},
    {"printed-write-fail", "writeRef-fs-fail yields unlabel (Lb o undefined)",
     "It drops writes silently: a lazy bind never looks at the undefined.", use_printed_write_fail},
    {"escaping-exception", "the search for a handler goes on past toLabeled, with cur as it is",
     "It leaks: a secret decides whether the code after the inner block runs.",
     use_escaping_exception},
    {"catch-restores-label", "catch restores the cur at which it was entered",
     "It leaks: the message, and that there was a failure, come from above that label.",
     use_catch_restores_label},
    {"lasting-clearance", "toLabeled-exit does not restore clr",
     "It leaks: a secret branch lowers the clearance, and getClearance tells.",
     use_lasting_clearance},
    {"take-only-reads", "takeLMVar has no premise",
     "It leaks: a secret thread empties a public MVar.", use_take_only_reads},
    {"put-only-writes", "putLMVar takes no wait-raise",
     "It leaks: getting past a put tells that a secret thread has taken.", use_put_only_writes},
    {"check-once", "a thread that has begun to wait at an MVar checks and raises no more",
     "It leaks: the MVar is upgraded meanwhile, and then given a secret.", use_check_once},
    {"downgrade-stays-full", "downgradeLMVar leaves undefined in a full MVar",
     "It leaks: whether the MVar was full is a secret too.", use_downgrade_stays_full},
    {"wait-auto-upgrades", "the raise to e in a failed lWait auto-upgrades",
     "It leaks: when the child ends is a secret, and public labels change just then.",
     use_wait_auto_upgrades},
};

const size_t NAMED_VARIANT_COUNT = COUNT_OF(NAMED_VARIANTS);

enum {
    FIRST_DROPPED_PREMISE = COUNT_OF(NAMED_VARIANTS),
    FIRST_OMITTED_RAISE = FIRST_DROPPED_PREMISE + PREMISE_COUNT,
};

_Static_assert(FIRST_OMITTED_RAISE + RAISE_COUNT <= 8 * sizeof(Variants), "each has a bit");

size_t variant_count(void)
{
    return FIRST_OMITTED_RAISE + RAISE_COUNT;
}

VariantName variant_name(Variant variant)
{
    VariantName name;
    if (variant < FIRST_DROPPED_PREMISE)
        snprintf(name.text, sizeof name.text, "%s", NAMED_VARIANTS[variant].name);
    else if (variant < FIRST_OMITTED_RAISE)
        snprintf(name.text, sizeof name.text, "no-check-%s",
                 PREMISES[variant - FIRST_DROPPED_PREMISE].name);
    else
        snprintf(name.text, sizeof name.text, "no-raise-%s",
                 RAISES[variant - FIRST_OMITTED_RAISE].name);
    return name;
}

void variant_describe(Buffer *out, Variant variant)
{
    if (variant < FIRST_DROPPED_PREMISE) {
        buffer_add(out, NAMED_VARIANTS[variant].change);
    } else if (variant < FIRST_OMITTED_RAISE) {
        Premise premise = (Premise)(variant - FIRST_DROPPED_PREMISE);
        const PremiseInfo *info = &PREMISES[premise];
        buffer_format(out, "%s %s %s is taken to hold in %s", info->left,
                      premise_is_about_scope(premise) || premise_is_about_kind(premise) ? "∈" : "⊑",
                      info->right,
                      RULES[premise == PREMISE_WRITE_REF_FS ? RULE_WRITE_REF_FS : info->rule].name);
    } else {
        buffer_add(out, RAISES[variant - FIRST_OMITTED_RAISE].omission);
    }
}

Variant variant_find(const char *name)
{
    for (Variant variant = 0; variant < variant_count(); variant++)
        if (strcmp(variant_name(variant).text, name) == 0)
            return variant;
    return NO_VARIANT;
}

static void apply_variant(RuleSet *rules, Variant variant)
{
    if (variant < FIRST_DROPPED_PREMISE)
        NAMED_VARIANTS[variant].apply(rules);
    else if (variant < FIRST_OMITTED_RAISE)
        rules->dropped_premises |= (uint64_t)1 << (variant - FIRST_DROPPED_PREMISE);
    else
        rules->omitted_raises |= (uint64_t)1 << (variant - FIRST_OMITTED_RAISE);
}

static bool replace_the_same_rule(Variant one, Variant other)
{
    RuleSet standard = standard_rules(true), first = standard, second = standard;
    apply_variant(&first, one);
    apply_variant(&second, other);
    for (size_t i = 0; i < AT_COUNT; i++)
        if (first.call[i] != standard.call[i] && second.call[i] != standard.call[i])
            return true;
    return false;
}

Variant variant_rival(Variants variants, Variant variant)
{
    for (Variant other = 0; other < variant_count(); other++)
        if (other != variant && variants_have(variants, other) &&
            replace_the_same_rule(variant, other))
            return other;
    return NO_VARIANT;
}

RuleSet rules_of(Variants variants, const Program *program)
{
    RuleSet rules = standard_rules(program->auto_upgrade);
    for (Variant variant = 0; variant < variant_count(); variant++)
        if (variants_have(variants, variant))
            apply_variant(&rules, variant);
    if (program_uses(program, EXTENSION_CLEARANCE))
        add_clearance_premises(&rules);
    return rules;
}
