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

static void restore_label(Thread *thread, const Frame *caught)
{
    focus_on_code(thread, caught->code, caught->env);
    set_current_label(thread, caught->label, NULL);
}

void use_catch_restores_label(RuleSet *rules)
{
    rules->before_handler = restore_label;
}

/* It makes the clearance that is about to be restored the one that the block ends with. */
static Step exit_with_lasting_clearance(Thread *thread)
{
    if (rule_to_labeled_exit(thread) == STEP_STUCK)
        return STEP_STUCK;
    if (thread->machine->rules.has_clearance) {
        Node *inner = thread->clearance, *outer = inner->earlier;
        change_clearance(thread, inner->label, inner->site, outer->earlier);
        remember_clearance(thread);
    }
    return STEP_TAKEN;
}

void use_lasting_clearance(RuleSet *rules)
{
    rules->call[AT_TO_LABELED_EXIT] = exit_with_lasting_clearance;
}

void use_take_only_reads(RuleSet *rules)
{
    rules->dropped_premises |= (uint64_t)1 << PREMISE_TAKE | (uint64_t)1 << PREMISE_TAKE_CLEARED;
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
        !must_raise_to_wait(thread, result->label) &&
        !label_flows(thread->lattice, ended_at, result->label))
        upgrade_store(thread, after_reading(thread, ended_at));
    return rule_l_wait(thread);
}

void use_wait_auto_upgrades(RuleSet *rules)
{
    rules->call[BUILTIN_L_WAIT] = wait_and_auto_upgrade;
}
