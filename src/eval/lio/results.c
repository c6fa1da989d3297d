/* Threads whose results can be waited for. */
#include "eval/lio/lio.h"

/* cur ⊑ l    l ⊑ clr
 * ------------------------------------------------------------
 * lFork l t  →  return a result labeled l    a new thread for t */
Step rule_l_fork(Thread *thread)
{
    Label label = first_argument(thread)->label;
    if (!require_flow(thread, PREMISE_L_FORK, thread->label, label) ||
        !require_cleared(thread, PREMISE_L_FORK_CLEARED, label))
        return violation(thread);
    if (!fork_thread(thread, second_argument(thread)))
        return stuck(thread, END_NO_MEMORY);
    Thread *child = thread->machine->child;
    Term *result =
        two_terms(thread, TERM_RESULT, two_terms(thread, NODE_PROMISE, NULL, NULL), NULL);
    result->label = label;
    if (child) {
        child->promise = result->first;
        child->promise->address = child->number;
    }
    return step_to_return(thread, RULE_L_FORK, result);
}

void keep_promise(Thread *thread)
{
    thread->promise->first =
        thread->ending == END_DONE ? thread->focus.first : failure_message(thread);
    heap_note_change(&thread->machine->heap, thread->promise);
    stir(thread->machine,
         (Stir){.number = thread->number, .is_thread = true, .concerns_all = true});
}

/* The child has left the queue at the label e    e ⊑ l
 * -----------------------------------------------------------------------------
 * lWait r  →  return t, if it was done; otherwise the waiter fails as it did
 *
 * If e ⋢ l, then cur := cur ⊔ e, with no auto-upgrade: when that happens is a secret above l. */
Step rule_l_wait(Thread *thread)
{
    const Term *result = first_argument(thread);
    const Outcome *child = &thread->machine->outcomes.items[result->first->address];
    if (must_raise_to_wait(thread))
        return thread->machine->rules.call[AT_WAIT_RAISE](thread);
    if (!result->first->first)
        return stuck(thread, END_BLOCKED);
    if (!require_plain_flow(thread, PREMISE_L_WAIT, child->label, result->label)) {
        raise_current_label(thread, child->label, NULL);
        return violation(thread);
    }
    if (child->ending == END_DONE)
        return step_to_return(thread, RULE_L_WAIT, result->first->first);
    thread->refused = child->refused;
    return stuck(thread, child->ending);
}
