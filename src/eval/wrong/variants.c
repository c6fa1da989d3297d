/* docs/edits.md tells how to add one. */
#include "eval/wrong/variants.h"

#include "eval/lio/lio.h"
#include "eval/rules/rules.h"
#include "eval/scope.h"
#include "eval/wrong/lio_variants.h"

#include <stdio.h>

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
     "It leaks: whether a label changed depends on a secret. These are the paper's attacks.", NULL,
     "writeRef-fs: require True; l := l ⊔ cur"},
    {"upgrade-all", "upgradeStore and unlabel-au skip no cell in scope",
     "It leaks: a secret branch can upgrade a cell whose label is public.", NULL,
     "upgradeStore: require True"},
    {"unguarded-closure", "the scope of withRefs follows every cell, readable or not",
     "It leaks: a secret chooses what is in scope, and so what is upgraded.", use_unguarded_closure,
     NULL},
    {"unguarded-admit", "references that readRefFS finds come into scope with no guard",
     "It leaks: they stay in scope after toLabeled has lowered the current label.",
     use_unguarded_admit, NULL},
    {"printed-upgrade-store", "a cell in scope with cur ⋢ o is a violation of upgradeRef",
     "It stops good programs: no second read of a secret succeeds.", use_printed_upgrade_store,
     NULL},
    {"printed-write-fail", "writeRef-fs-fail yields unlabel (Lb o undefined)",
     "It drops writes silently: a lazy bind never looks at the undefined.", use_printed_write_fail,
     NULL},
    {"escaping-exception", "the search for a handler goes on past toLabeled, with cur as it is",
     "It leaks: a secret decides whether the code after the inner block runs.",
     use_escaping_exception, NULL},
    {"catch-restores-label", "catch restores the cur at which it was entered",
     "It leaks: the message, and that there was a failure, come from above that label.", NULL,
     "catch: cur := outer"},
    {"lasting-clearance", "toLabeled-exit does not restore clr",
     "It leaks: a secret branch lowers the clearance, and getClearance tells.", NULL,
     "toLabeled-exit: clr := clr"},
    {"take-only-reads", "takeLMVar has no premise",
     "It leaks: a secret thread empties a public MVar.", use_take_without_clearance,
     "takeLMVar: require True"},
    {"put-only-writes", "putLMVar takes no wait-raise",
     "It leaks: getting past a put tells that a secret thread has taken.", use_put_only_writes,
     NULL},
    {"check-once", "a thread that has begun to wait at an MVar checks and raises no more",
     "It leaks: the MVar is upgraded meanwhile, and then given a secret.", use_check_once, NULL},
    {"downgrade-stays-full", "downgradeLMVar leaves undefined in a full MVar",
     "It leaks: whether the MVar was full is a secret too.", use_downgrade_stays_full, NULL},
    {"wait-auto-upgrades", "the raise to e in a failed lWait auto-upgrades",
     "It leaks: when the child ends is a secret, and public labels change just then.",
     use_wait_auto_upgrades, NULL},
};

const size_t NAMED_VARIANT_COUNT = COUNT_OF(NAMED_VARIANTS);

/* Each leaves out one thing that a rule joins into a label. */
static const NamedVariant OMITTED_RAISES[] = {
    {"unlabel", "unlabel does not raise cur to l", NULL, NULL, "unlabel: cur := cur"},
    {"toLabeled-exit", "the result of toLabeled is not raised to l", NULL, NULL,
     "toLabeled-exit: l := public"},
    {"readRef-fi", "readRefFI does not raise cur to l", NULL, NULL, "readRef-fi: cur := cur"},
    {"newRef-fs", "the label on a new label is not raised to cur", NULL, NULL,
     "newRef-fs: o := public"},
    {"readRef-fs-o", "readRefFS does not raise cur to o", NULL, NULL, "readRef-fs: cur := cur ⊔ l"},
    {"readRef-fs-l", "readRefFS does not raise cur to l", NULL, NULL, "readRef-fs: cur := cur ⊔ o"},
    {"writeRef-fs-fail", "a failed write does not raise cur to o", NULL, NULL,
     "writeRef-fs-fail: cur := cur"},
    {"labelOf-fs", "labelOfFS does not raise cur to o", NULL, NULL, "labelOf-fs: cur := cur"},
    {"upgradeRef-l", "upgrade sets the label to m, not to l ⊔ m", NULL, NULL,
     "upgradeRef: l := public ⊔ m"},
    {"upgradeRef-m", "upgrade does not raise the label to m", NULL, NULL, "upgradeRef: l := l"},
    {"downgradeRef", "downgrade does not keep the label at or above o", NULL, NULL,
     "downgradeRef: l := public ⊔ (l ⊓ m)"},
    {"upgradeStore", "upgradeStore and auto-upgrade raise no cell", NULL, NULL,
     "upgradeStore: l := l"},
    {"forkLIO", "a child does not start at its parent's label", NULL, NULL,
     "forkLIO: child := public"},
    {"newLMVar", "the label on a new MVar's label is not raised to cur", NULL, NULL,
     "newLMVar: o := public"},
    {"wait-raise", "take, read, put and lWait do not raise cur to g", NULL, NULL,
     "wait-raise: cur := cur"},
    {"isEmptyLMVar", "isEmptyLMVar does not raise cur to g", NULL, NULL,
     "isEmptyLMVar: cur := cur"},
    {"labelOfLMVar", "labelOfLMVar does not raise cur to o", NULL, NULL,
     "labelOfLMVar: cur := cur"},
    {"upgradeLMVar-l", "upgradeLMVar sets the label to l', not to l ⊔ l'", NULL, NULL,
     "upgradeLMVar: l := public ⊔ l'"},
    {"upgradeLMVar-m", "upgradeLMVar does not raise the label to l'", NULL, NULL,
     "upgradeLMVar: l := l"},
    {"downgradeLMVar", "downgradeLMVar does not keep the label at or above o", NULL, NULL,
     "downgradeLMVar: l := public ⊔ (l ⊓ l')"},
    {"lFork", "the child of lFork does not start at its parent's label", NULL, NULL,
     "lFork: child := public"},
    {"lWait", "a failed lWait does not raise cur to e", NULL, NULL, "lWait: cur := cur"},
    {"setLabel", "setLabel does not auto-upgrade", NULL, use_set_label_alone, NULL},
};

enum {
    FIRST_DROPPED_PREMISE = COUNT_OF(NAMED_VARIANTS),
    FIRST_OMITTED_RAISE = FIRST_DROPPED_PREMISE + PREMISE_COUNT,
    VARIANT_COUNT = FIRST_OMITTED_RAISE + COUNT_OF(OMITTED_RAISES),
};

_Static_assert(VARIANT_COUNT <= 8 * sizeof((Variants){0}).bits, "each has a bit");

size_t variant_count(void)
{
    return VARIANT_COUNT;
}

/* NULL for a dropped premise. */
static const NamedVariant *entry_of(Variant variant)
{
    return variant < FIRST_DROPPED_PREMISE ? &NAMED_VARIANTS[variant]
           : variant < FIRST_OMITTED_RAISE ? NULL
                                           : &OMITTED_RAISES[variant - FIRST_OMITTED_RAISE];
}

bool variant_is_of_extension(Variant variant)
{
    if (variant < FIRST_DROPPED_PREMISE)
        return variant >= variant_find("escaping-exception");
    return variant >= (variant < FIRST_OMITTED_RAISE ? FIRST_DROPPED_PREMISE + PREMISE_SET_CLEARANCE
                                                     : variant_find("no-raise-newLMVar"));
}

static Rule rule_of_premise(Premise premise)
{
    return premise == PREMISE_WRITE_REF_FS ? RULE_WRITE_REF_FS : PREMISES[premise].rule;
}

bool variant_as_edit(Buffer *out, Variant variant)
{
    const NamedVariant *entry = entry_of(variant);
    Premise premise = (Premise)(variant - FIRST_DROPPED_PREMISE);
    if (entry ? !entry->edit : strcmp(PREMISES[premise].left, "cur") != 0)
        return false;
    if (entry)
        buffer_add(out, entry->edit);
    else
        buffer_format(out, "%s: require True", RULES[rule_of_premise(premise)].name);
    return true;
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
        snprintf(name.text, sizeof name.text, "no-raise-%s", entry_of(variant)->name);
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
                      info->right, RULES[rule_of_premise(premise)].name);
    } else {
        buffer_add(out, entry_of(variant)->change);
    }
}

Variant variant_find(const char *name)
{
    for (Variant variant = 0; variant < variant_count(); variant++)
        if (strcmp(variant_name(variant).text, name) == 0)
            return variant;
    return NO_VARIANT;
}

bool edits_add_variant(Edits *edits, Arena *arena, Variant variant, Diagnostics *diagnostics)
{
    Buffer text = buffer_new(arena->memory);
    VariantName name = variant_name(variant);
    const char *kept = arena_copy(arena, name.text, strlen(name.text));
    bool is_edit = variant_as_edit(&text, variant);
    Source *source = is_edit ? source_new(arena, name.text, buffer_text(&text), text.length) : NULL;
    buffer_free(&text);
    if (!source || !kept)
        return !arena->memory->failure;
    source->built_in = true;
    if (!edits_read(edits, arena, source, kept, diagnostics))
        return false;
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        EditClause *clauses = edits->of[rule].clauses;
        clauses[CLAUSE_REQUIRE].waives |=
            clauses[CLAUSE_REQUIRE].variant == kept && clauses[CLAUSE_L].variant != kept;
    }
    return true;
}

/* What is not an edit. */
static void apply_variant(RuleSet *rules, Variant variant)
{
    if (!entry_of(variant))
        rules->dropped_premises |= (uint64_t)1 << (variant - FIRST_DROPPED_PREMISE);
    else if (entry_of(variant)->apply)
        entry_of(variant)->apply(rules);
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
    for (Variant variant = 0; variants.edits && variant < variant_count(); variant++)
        if (variants_have(variants, variant))
            apply_variant(&rules, variant);
    if (program_uses(program, EXTENSION_CLEARANCE) || edits_set_clearance(variants.edits))
        add_clearance_premises(&rules);
    if (variants.edits)
        apply_edits(&rules, variants.edits);
    return rules;
}
