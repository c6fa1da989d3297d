/* The premise that each of the paper's rules gains in a program that has a clearance. It is checked
 * after the rule's own. Other programs run the paper's rules as they stand. */
#include "eval/lio/lio.h"

typedef struct {
    Premise premise;
    Label label; /* which must flow to the clearance */
} Bound;

static Bound bound_of(Thread *thread)
{
    const Term *first = first_argument(thread), *second = second_argument(thread);
    switch (thread->focus.builtin) {
    case BUILTIN_LABEL:
        return (Bound){PREMISE_LABEL_CLEARED, first->label};
    case BUILTIN_TO_LABELED:
        return (Bound){PREMISE_TO_LABELED_CLEARED, first->label};
    case BUILTIN_NEW_REF_FI:
        return (Bound){PREMISE_NEW_REF_FI_CLEARED, first->label};
    case BUILTIN_NEW_REF_FS:
        return (Bound){PREMISE_NEW_REF_FS_CLEARED, first->label};
    case BUILTIN_WRITE_REF_FI:
        return (Bound){PREMISE_WRITE_REF_FI_CLEARED, cell_of(thread, first)->label};
    case BUILTIN_COPY_REF:
        return (Bound){PREMISE_COPY_CLEARED, cell_of(thread, second)->label};
    case BUILTIN_OUTPUT_AT:
        return (Bound){PREMISE_OUTPUT_CLEARED, first->label};
    case BUILTIN_WRITE_REF_FS:
        return (Bound){PREMISE_WRITE_REF_FS_CLEARED, guard_of(thread, cell_of(thread, first))};
    case BUILTIN_DOWNGRADE:
        return (Bound){PREMISE_DOWNGRADE_REF_CLEARED, guard_of(thread, cell_of(thread, first))};
    case BUILTIN_UPGRADE:
        return (Bound){PREMISE_UPGRADE_REF_CLEARED, second->label};
    case BUILTIN_UPGRADE_STORE:
        return (Bound){PREMISE_UPGRADE_STORE_CLEARED, first->label};
    case BUILTIN_UNLABEL:
        return (Bound){thread->machine->rules.auto_upgrade ? PREMISE_UNLABEL_AU_CLEARED
                                                           : PREMISE_UNLABEL_CLEARED,
                       after_reading(thread, first->label)};
    default:
        return (Bound){PREMISE_OUTPUT_CLEARED, thread->lattice->public_label};
    }
}

static bool has_stepped(const Thread *thread, Step outcome)
{
    return outcome == STEP_TAKEN && thread->last_rule != RULE_WRITE_REF_FS_FAIL;
}

static bool own_premises_hold(Thread *thread, RuleFunction rule)
{
    Probe probe = start_probe(thread);
    bool hold = has_stepped(thread, rule(thread));
    finish_probe(thread, &probe, true);
    return hold;
}

static Step within_clearance(Thread *thread)
{
    RuleFunction rule = thread->machine->rules.unbounded[thread->focus.builtin];
    Bound bound = bound_of(thread);
    Label clearance = clearance_of(thread);
    size_t checks = thread->machine->journal.checks.count;
    bool is_above = clearance != NO_LABEL && !label_flows(thread->lattice, bound.label, clearance);
    if (is_above && own_premises_hold(thread, rule) &&
        !require_cleared(thread, bound.premise, bound.label))
        return violation(thread);
    thread->machine->journal.checks.count = checks;
    Step outcome = rule(thread);
    if (has_stepped(thread, outcome))
        require_cleared(thread, bound.premise, bound.label);
    return outcome;
}

static Step enter_block(Thread *thread)
{
    if (within_clearance(thread) == STEP_STUCK)
        return STEP_STUCK;
    remember_clearance(thread);
    return STEP_TAKEN;
}

/* A clearance that was lowered in secret must not last. */
static Step leave_block(Thread *thread)
{
    if (thread->machine->rules.unbounded[AT_TO_LABELED_EXIT](thread) == STEP_STUCK)
        return STEP_STUCK;
    restore_clearance(thread);
    return STEP_TAKEN;
}

void add_clearance_premises(RuleSet *rules)
{
    static const Builtin BOUNDED[] = {
        BUILTIN_LABEL,        BUILTIN_NEW_REF_FI, BUILTIN_NEW_REF_FS, BUILTIN_WRITE_REF_FI,
        BUILTIN_COPY_REF,     BUILTIN_OUTPUT,     BUILTIN_OUTPUT_AT,  BUILTIN_PUT_STR_LN,
        BUILTIN_WRITE_REF_FS, BUILTIN_DOWNGRADE,  BUILTIN_UPGRADE,    BUILTIN_UPGRADE_STORE,
        BUILTIN_UNLABEL};
    memcpy((void *)rules->unbounded, (void *)rules->call, sizeof rules->call);
    for (size_t i = 0; i < COUNT_OF(BOUNDED); i++)
        rules->call[BOUNDED[i]] = within_clearance;
    rules->call[BUILTIN_TO_LABELED] = enter_block;
    rules->call[AT_TO_LABELED_EXIT] = leave_block;
    rules->has_clearance = true;
}
