/* MVars: cells that are full or empty. A fixed one is (l, t), and a flow-sensitive one (o, l, t).
 */
#include "eval/lio/lio.h"
#include "eval/rules/rules.h"
#include "eval/scope.h"

static Cell *mvar_of(const Thread *thread)
{
    return cell_of(thread, first_argument(thread));
}

static bool is_empty(const Cell *mvar)
{
    return mvar->content->kind == TERM_EMPTY;
}

Label guard_of(const Thread *thread, const Cell *mvar)
{
    return mvar->flow_sensitive ? join(thread, mvar->label_on_label, mvar->label) : mvar->label;
}

/* As withRefs-Ctx asks of a flow-sensitive reference. */
bool is_mvar_usable(Thread *thread)
{
    return !is_confined(thread) || !mvar_of(thread)->flow_sensitive ||
           require_in_scope(thread, first_argument(thread));
}

/* cur ⊑ l    l ⊑ clr
 * ----------------------------------------------------------------------------
 * newLMVar l t  →  return m    m ↦ (l, t), or (cur, l, t) if it is flow-sensitive */
Step rule_new_mvar(Thread *thread)
{
    Builtin builtin = thread->focus.builtin;
    bool is_fixed = builtin == BUILTIN_NEW_MVAR || builtin == BUILTIN_NEW_EMPTY_MVAR;
    Label label = first_argument(thread)->label;
    if (!require_flow(thread, PREMISE_NEW_MVAR, thread->label, label) ||
        !require_cleared(thread, PREMISE_NEW_MVAR_CLEARED, label))
        return violation(thread);
    Term *mvar =
        new_cell(thread, is_fixed ? TERM_REF_FI : TERM_REF_FS, thread->label, label,
                 BUILTINS[builtin].arity == 2 ? second_argument(thread) : &thread->machine->empty);
    if (!mvar)
        return stuck(thread, END_NO_MEMORY);
    if (!thread->machine->probing)
        cell_of(thread, mvar)->is_mvar = true;
    if (!is_fixed)
        admit_new_reference(thread, mvar);
    return step_to_return(thread, RULE_NEW_MVAR, mvar);
}

/* --- Taking and putting --- */

/* Of the MVar or the result that the redex waits for. */
Label awaited_label(const Thread *thread)
{
    const Term *subject = first_argument(thread);
    return subject->kind == TERM_RESULT ? subject->label : guard_of(thread, mvar_of(thread));
}

Label raised_to_wait(Thread *thread)
{
    return after_reading(thread, awaited_label(thread));
}

bool must_raise_to_wait(Thread *thread)
{
    return thread->machine->rules.raised_to_wait(thread) != thread->label;
}

/* cur ⊔ g ≠ cur    cur ⊔ g ⊑ clr
 * ---------------------------------------------------------------------------------
 * the term stays    with auto-upgrade, upgradeStore (cur ⊔ g);  cur := cur ⊔ g */
Step rule_wait_raise(Thread *thread)
{
    Label raised = thread->machine->rules.raised_to_wait(thread);
    if (!require_cleared(thread, PREMISE_WAIT_RAISE_CLEARED, raised))
        return violation(thread);
    if (thread->machine->rules.auto_upgrade)
        upgrade_store(thread, raised);
    set_current_label(thread, raised,
                      term_is_reference(first_argument(thread)) ? first_argument(thread) : NULL);
    return step(thread, RULE_WAIT_RAISE);
}

bool may_use_mvar(Thread *thread, Premise above_current, Premise cleared)
{
    Label guard = guard_of(thread, mvar_of(thread));
    return is_mvar_usable(thread) && require_flow(thread, above_current, thread->label, guard) &&
           require_cleared(thread, cleared, guard);
}

/* At each of its turns, a thread checks, then raises, and only then looks whether it can go on. */
static Step use_mvar(Thread *thread, Premise above_current, Premise cleared, RuleFunction go_on)
{
    if (!may_use_mvar(thread, above_current, cleared))
        return violation(thread);
    return (must_raise_to_wait(thread) ? thread->machine->rules.call[AT_WAIT_RAISE]
                                       : go_on)(thread);
}

static Term *content_of(Thread *thread, Cell *mvar, bool empties)
{
    Term *content = mvar->content;
    if (mvar->flow_sensitive)
        admit_nested_references(thread, content, thread->label);
    if (empties)
        set_content(thread, mvar, &thread->machine->empty);
    return content;
}

Step take_or_wait(Thread *thread)
{
    if (is_empty(mvar_of(thread)))
        return stuck(thread, END_BLOCKED);
    return step_to_return(thread, RULE_TAKE, content_of(thread, mvar_of(thread), true));
}

/* cur ⊑ g    g ⊑ clr    m holds t
 * -------------------------------------------
 * takeLMVar m  →  return t    m becomes empty */
Step rule_take(Thread *thread)
{
    return use_mvar(thread, PREMISE_TAKE, PREMISE_TAKE_CLEARED, take_or_wait);
}

Step read_or_wait(Thread *thread)
{
    if (is_empty(mvar_of(thread)))
        return stuck(thread, END_BLOCKED);
    return step_to_return(thread, RULE_READ_MVAR, content_of(thread, mvar_of(thread), false));
}

/* cur ⊑ g    g ⊑ clr    m holds t
 * -------------------------------
 * readLMVar m  →  return t        */
Step rule_read_mvar(Thread *thread)
{
    return use_mvar(thread, PREMISE_READ_MVAR, PREMISE_READ_MVAR_CLEARED, read_or_wait);
}

Step put_or_wait(Thread *thread)
{
    if (!is_empty(mvar_of(thread)))
        return stuck(thread, END_BLOCKED);
    set_content(thread, mvar_of(thread), second_argument(thread));
    return step_to_return(thread, RULE_PUT, unit_term(thread));
}

/* cur ⊑ g    g ⊑ clr    m is empty
 * ---------------------------------------
 * putLMVar m t  →  return ()    m holds t */
Step rule_put(Thread *thread)
{
    return use_mvar(thread, PREMISE_PUT, PREMISE_PUT_CLEARED, put_or_wait);
}

static Step take_or_answer(Thread *thread)
{
    Cell *mvar = mvar_of(thread);
    return step_to_return(
        thread, RULE_TRY_TAKE,
        is_empty(mvar) ? data_term(thread, CONSTRUCTOR_NOTHING, NULL, NULL)
                       : data_term(thread, CONSTRUCTOR_JUST, content_of(thread, mvar, true), NULL));
}

/* As takeLMVar, but it answers Nothing where that would wait. */
Step rule_try_take(Thread *thread)
{
    return use_mvar(thread, PREMISE_TRY_TAKE, PREMISE_TRY_TAKE_CLEARED, take_or_answer);
}

static Step put_or_answer(Thread *thread)
{
    bool puts = is_empty(mvar_of(thread));
    if (puts)
        set_content(thread, mvar_of(thread), second_argument(thread));
    return step_to_return(thread, RULE_TRY_PUT, bool_term(thread, puts));
}

/* As putLMVar, but it answers False where that would wait. */
Step rule_try_put(Thread *thread)
{
    return use_mvar(thread, PREMISE_TRY_PUT, PREMISE_TRY_PUT_CLEARED, put_or_answer);
}

/* --- Asking, and changing the label --- */

/* isEmptyLMVar m  →  unlabel (Lb g answer) */
Step rule_is_empty(Thread *thread)
{
    const Cell *mvar = mvar_of(thread);
    if (!is_mvar_usable(thread))
        return violation(thread);
    return step_to_unlabel(thread, RULE_IS_EMPTY, guard_of(thread, mvar),
                           bool_term(thread, is_empty(mvar)));
}

/* labelOfLMVar m  →  return l, if it is fixed; otherwise unlabel (Lb o l) */
Step rule_label_of_mvar(Thread *thread)
{
    const Cell *mvar = mvar_of(thread);
    if (!is_mvar_usable(thread))
        return violation(thread);
    Term *label = label_term(thread, mvar->label);
    return mvar->flow_sensitive
               ? step_to_unlabel(thread, RULE_LABEL_OF_MVAR, mvar->label_on_label, label)
               : step_to_return(thread, RULE_LABEL_OF_MVAR, label);
}

static bool require_not_fixed(Thread *thread, Premise premise)
{
    return require(thread, (Check){.premise = premise, .holds = mvar_of(thread)->flow_sensitive});
}

/* m is not fixed    cur ⊑ o    l' ⊑ clr
 * ------------------------------------------------------
 * upgradeLMVar m l'  →  return ()    m ↦ (o, l ⊔ l', t) */
Step rule_upgrade_mvar(Thread *thread)
{
    Cell *mvar = mvar_of(thread);
    Label target = second_argument(thread)->label;
    if (!is_mvar_usable(thread) || !require_not_fixed(thread, PREMISE_UPGRADE_NOT_FIXED) ||
        !require_flow(thread, PREMISE_UPGRADE_MVAR, thread->label, mvar->label_on_label) ||
        !require_cleared(thread, PREMISE_UPGRADE_MVAR_CLEARED, target))
        return violation(thread);
    relabel(thread, mvar, join(thread, mvar->label, target));
    return step_to_return(thread, RULE_UPGRADE_MVAR, unit_term(thread));
}

/* m is not fixed    cur ⊑ o    g ⊑ clr
 * -----------------------------------------------------------------
 * downgradeLMVar m l'  →  return ()    m ↦ (o, o ⊔ (l ⊓ l'), empty) */
Step rule_downgrade_mvar(Thread *thread)
{
    Cell *mvar = mvar_of(thread);
    Label target = second_argument(thread)->label;
    if (!is_mvar_usable(thread) || !require_not_fixed(thread, PREMISE_DOWNGRADE_NOT_FIXED) ||
        !require_flow(thread, PREMISE_DOWNGRADE_MVAR, thread->label, mvar->label_on_label) ||
        !require_cleared(thread, PREMISE_DOWNGRADE_MVAR_CLEARED, guard_of(thread, mvar)))
        return violation(thread);
    relabel(thread, mvar, join(thread, mvar->label_on_label, meet(thread, mvar->label, target)));
    set_content(thread, mvar, &thread->machine->empty);
    return step_to_return(thread, RULE_DOWNGRADE_MVAR, unit_term(thread));
}
