/* Which steps `effect` and `continue` stop at. */
#include "teach/stepper.h"

static bool changed_label(const Thread *thread)
{
    return thread->label != thread->machine->journal.label_before;
}

static bool may_be_effect(void *context, const Thread *thread)
{
    (void)context;
    return turn_may_be_effect(thread);
}

static bool is_effect(void *context, const Record *record)
{
    (void)context;
    return record_is_effect(record);
}

const Goal NEXT_EFFECT = {.may_be = may_be_effect, .is = is_effect, .shows_waits = true};

/* --- Breakpoints --- */

/* Steps by these rules are never shared. One that is missing here is found too, only slowly. */
static const Rule UNSHARED_RULES[] = {
    RULE_GET_LABEL,
    RULE_LABEL,
    RULE_UNLABEL,
    RULE_TO_LABELED_ENTER,
    RULE_TO_LABELED_EXIT,
    RULE_NEW_REF_FI,
    RULE_READ_REF_FI,
    RULE_WRITE_REF_FI,
    RULE_COPY_REF,
    RULE_NEW_REF_FS,
    RULE_READ_REF_FS,
    RULE_WRITE_REF_FS,
    RULE_WRITE_REF_FS_FAIL,
    RULE_LABEL_OF_FS,
    RULE_UPGRADE_REF,
    RULE_DOWNGRADE_REF,
    RULE_UPGRADE_STORE,
    RULE_UNLABEL_AU,
    RULE_WITH_REFS_DONE,
    RULE_WITH_REFS_OPT,
    RULE_FORK,
    RULE_T_FORK,
    RULE_OUTPUT,
    RULE_CATCH,
    RULE_SET_CLEARANCE,
    RULE_CLEARANCE_ENTER,
    RULE_CLEARANCE_EXIT,
    RULE_SET_LABEL,
    RULE_RELABEL,
    RULE_NEW_MVAR,
    RULE_TAKE,
    RULE_READ_MVAR,
    RULE_PUT,
    RULE_TRY_TAKE,
    RULE_TRY_PUT,
    RULE_IS_EMPTY,
    RULE_UPGRADE_MVAR,
    RULE_DOWNGRADE_MVAR,
    RULE_L_FORK,
    RULE_L_WAIT,
    RULE_WAIT_RAISE,
};

static bool needs_pure_steps(Breakpoint breakpoint)
{
    if (breakpoint.kind != BREAK_ON_RULE)
        return breakpoint.kind == BREAK_ON_LINE;
    for (size_t i = 0; i < COUNT_OF(UNSHARED_RULES); i++)
        if (UNSHARED_RULES[i] == breakpoint.which)
            return false;
    return true;
}

static bool may_break(Breakpoint breakpoint, const Thread *thread)
{
    if (breakpoint.kind != BREAK_ON_RULE)
        return breakpoint.kind == BREAK_ON_LINE || changed_label(thread);
    if (RULES[breakpoint.which].kind != RULE_KIND_ENCLOSING)
        return breakpoint.which == thread->last_rule;
    return thread->machine->journal.changes.count || needs_pure_steps(breakpoint);
}

static bool breaks(Breakpoint breakpoint, const Record *record)
{
    if (breakpoint.kind == BREAK_ON_LINE)
        return record->span.source && span_line(record->span) == breakpoint.which;
    if (breakpoint.kind == BREAK_ON_LABEL)
        return record->thread->label != record->label_before;
    bool matches = record->rule == breakpoint.which;
    for (size_t i = 0; i < record->via_count; i++)
        matches |= record->via[i] == breakpoint.which;
    return matches;
}

static bool may_hit_breakpoint(void *context, const Thread *thread)
{
    const Stepper *stepper = context;
    if (step_is_in_library(&stepper->place.run.view, thread))
        return false;
    for (size_t i = 0; i < stepper->breakpoints.count; i++)
        if (may_break(stepper->breakpoints.items[i], thread))
            return true;
    return false;
}

/* A line breaks when the run comes to it, not at each of the steps that it takes there. */
static bool hits_breakpoint(void *context, const Record *record)
{
    Stepper *stepper = context;
    for (stepper->hit = 0; stepper->hit < stepper->breakpoints.count; stepper->hit++) {
        Breakpoint breakpoint = stepper->breakpoints.items[stepper->hit];
        if (breaks(breakpoint, record) &&
            (breakpoint.kind != BREAK_ON_LINE || breakpoint.which != stepper->place.line))
            return true;
    }
    return false;
}

Goal goal_of_breakpoints(Stepper *stepper)
{
    Goal goal = {.may_be = may_hit_breakpoint, .is = hits_breakpoint, .context = stepper};
    for (size_t i = 0; i < stepper->breakpoints.count; i++)
        goal.needs_pure_steps |= needs_pure_steps(stepper->breakpoints.items[i]);
    return goal;
}
