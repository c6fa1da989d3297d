/* Natural ways to get the rest of LIO wrong. Each leaks. */
#include "eval/wrong/lio_variants.h"
#include "eval/lio/lio.h"
#include "eval/rules/rules.h"

static bool never(const Frame *frame)
{
    (void)frame;
    return false;
}

void use_escaping_exception(RuleSet *rules)
{
    rules->ends_search = never;
}

void use_take_without_clearance(RuleSet *rules)
{
    rules->dropped_premises |= (uint64_t)1 << PREMISE_TAKE_CLEARED;
}

static Step put_without_raising(Thread *thread)
{
    return may_use_mvar(thread, PREMISE_PUT, PREMISE_PUT_CLEARED) ? put_or_wait(thread)
                                                                  : violation(thread);
}

void use_put_only_writes(RuleSet *rules)
{
    rules->call[BUILTIN_PUT] = put_without_raising;
}

static Step check_once(Thread *thread)
{
    bool has_waited = thread->awaited.kind != AWAITS_NOTHING;
    if (thread->focus.builtin == BUILTIN_TAKE)
        return (has_waited ? take_or_wait : rule_take)(thread);
    if (thread->focus.builtin == BUILTIN_PUT)
        return (has_waited ? put_or_wait : rule_put)(thread);
    return (has_waited ? read_or_wait : rule_read_mvar)(thread);
}

void use_check_once(RuleSet *rules)
{
    rules->call[BUILTIN_TAKE] = rules->call[BUILTIN_PUT] = rules->call[BUILTIN_READ_MVAR] =
        check_once;
}

static Step downgrade_and_stay_full(Thread *thread)
{
    Cell *mvar = cell_of(thread, first_argument(thread));
    Term *content = mvar->content->kind == TERM_EMPTY ? NULL : destroyed(thread);
    if (rule_downgrade_mvar(thread) == STEP_STUCK)
        return STEP_STUCK;
    if (content)
        set_content(thread, mvar, content);
    return STEP_TAKEN;
}

void use_downgrade_stays_full(RuleSet *rules)
{
    rules->call[BUILTIN_DOWNGRADE_MVAR] = downgrade_and_stay_full;
}

static Step wait_and_auto_upgrade(Thread *thread)
{
    const Term *result = first_argument(thread);
    Label ended_at = thread->machine->outcomes.items[result->first->address].label;
    if (thread->machine->rules.auto_upgrade && result->first->first &&
        !must_raise_to_wait(thread) && !label_flows(thread->lattice, ended_at, result->label))
        upgrade_store(thread, after_reading(thread, ended_at));
    return rule_l_wait(thread);
}

void use_wait_auto_upgrades(RuleSet *rules)
{
    rules->call[BUILTIN_L_WAIT] = wait_and_auto_upgrade;
}

static Step set_label_alone(Thread *thread)
{
    RuleSet *rules = &thread->machine->rules;
    bool auto_upgrade = rules->auto_upgrade;
    rules->auto_upgrade = false;
    Step outcome = rule_set_label(thread);
    rules->auto_upgrade = auto_upgrade;
    return outcome;
}

void use_set_label_alone(RuleSet *rules)
{
    rules->call[BUILTIN_SET_LABEL] = set_label_alone;
}
