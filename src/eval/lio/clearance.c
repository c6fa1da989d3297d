/* The clearance, clr: a bound on what a thread may read, make and write. */
#include "eval/lio/lio.h"
#include "eval/rules/rules.h"

/* The premise `label ⊑ clr`. A program that sets no clearance has none to check. */
bool require_cleared(Thread *thread, Premise premise, Label label)
{
    return !thread->machine->rules.has_clearance || clearance_of(thread) == NO_LABEL ||
           require_plain_flow(thread, premise, label, clearance_of(thread));
}

/* `outer` is what the innermost block will restore. */
static void change_clearance(Thread *thread, Label label, const Code *site, Node *outer)
{
    thread->clearance = new_term(thread, NODE_RAISE);
    thread->clearance->label = label;
    thread->clearance->site = site;
    thread->clearance->earlier = outer;
    thread->clearance->source = NULL;
}

void remember_clearance(Thread *thread)
{
    if (!thread->clearance)
        change_clearance(thread, clearance_of(thread), NULL, NULL);
    change_clearance(thread, thread->clearance->label, thread->clearance->site, thread->clearance);
}

void restore_clearance(Thread *thread)
{
    thread->clearance = thread->clearance->earlier;
}

void set_clearance(Thread *thread, Label label)
{
    change_clearance(thread, label, thread->focus.code,
                     thread->clearance ? thread->clearance->earlier : NULL);
}

/* getClearance  →  return clr */
Step rule_get_clearance(Thread *thread)
{
    if (clearance_of(thread) == NO_LABEL)
        return stuck(thread, END_UNDEFINED);
    return step_to_return(thread, RULE_GET_CLEARANCE, label_term(thread, clearance_of(thread)));
}

/* cur ⊑ c    c ⊑ clr
 * ---------------------------------------
 * setClearance c  →  return ()    clr := c */
Step rule_set_clearance(Thread *thread)
{
    Label clearance = first_argument(thread)->label;
    if (!require_plain_flow(thread, PREMISE_SET_CLEARANCE, thread->label, clearance) ||
        !require_cleared(thread, PREMISE_SET_CLEARANCE_CLEARED, lowered(thread, clearance)))
        return violation(thread);
    set_clearance(thread, clearance);
    return step_to_return(thread, RULE_SET_CLEARANCE, unit_term(thread));
}

/* cur ⊑ c    c ⊑ clr
 * ------------------------------------------------------
 * withClearance c t  →  run t    remember clr;  clr := c */
Step rule_with_clearance_enter(Thread *thread)
{
    Label clearance = first_argument(thread)->label;
    if (!require_plain_flow(thread, PREMISE_CLEARANCE_ENTER, thread->label, clearance) ||
        !require_cleared(thread, PREMISE_ENTER_CLEARED, lowered(thread, clearance)))
        return violation(thread);
    remember_clearance(thread);
    set_clearance(thread, clearance);
    push_frame(thread, FRAME_CLEARANCE, thread->focus.code, thread->focus.env, NULL)->label =
        clearance;
    return step_to_term(thread, RULE_CLEARANCE_ENTER, second_argument(thread));
}

/* cur ⊑ clr, once clr is restored
 * ----------------------------------------------
 * withClearance c (LIO t)  →  LIO t    restore clr */
Step rule_with_clearance_exit(Thread *thread)
{
    Label restored = thread->clearance->earlier->label;
    if (restored != NO_LABEL &&
        !require_plain_flow(thread, PREMISE_EXIT_CLEARED, thread->label, restored))
        return violation(thread);
    pop_frame(thread);
    restore_clearance(thread);
    return step(thread, RULE_CLEARANCE_EXIT);
}

/* cur ⊑ l    l ⊑ clr
 * --------------------------------------------------------------------------
 * setLabel l  →  return ()    with auto-upgrade, upgradeStore l;  cur := l */
Step rule_set_label(Thread *thread)
{
    Label label = first_argument(thread)->label;
    if (!require_flow(thread, PREMISE_SET_LABEL, thread->label, label) ||
        !require_cleared(thread, PREMISE_SET_LABEL_CLEARED, label))
        return violation(thread);
    if (thread->machine->rules.auto_upgrade)
        upgrade_store(thread, label);
    set_current_label(thread, label, NULL);
    return step_to_return(thread, RULE_SET_LABEL, unit_term(thread));
}

static const Code FUNCTION = {.kind = CODE_VARIABLE, .index = 1, .needs = 2};
static const Code CONTENT = {.kind = CODE_VARIABLE, .needs = 1};
static const Code MODIFIED = {
    .kind = CODE_APPLY, .count = 2, .needs = 2, .parts = {&FUNCTION, &CONTENT}};

/* modifyLIORef r f is writeRefFI r (f t), where t is the content, which is not read into cur. */
Step rule_modify_ref(Thread *thread)
{
    Term *function = second_argument(thread);
    Env *env = extended(thread, &thread->machine->empty_env, function);
    env = extended(thread, env, cell_of(thread, first_argument(thread))->content);
    thread->focus.second = closure(thread, TERM_DELAYED, &MODIFIED, env);
    thread->focus.builtin = BUILTIN_WRITE_REF_FI;
    if (thread->machine->rules.call[BUILTIN_WRITE_REF_FI](thread) == STEP_TAKEN)
        return STEP_TAKEN;
    focus_on_call(thread, BUILTIN_MODIFY_LIO_REF, first_argument(thread), function);
    return STEP_STUCK;
}
