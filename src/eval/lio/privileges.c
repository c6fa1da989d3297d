/* The two operations that exist only with a privilege. ↓l is the lowest label that it brings l to.
 */
#include "eval/lio/lio.h"

/* downgradeP p l  →  ↓l */
Step rule_lower(Thread *thread)
{
    Label label = lowered(thread, first_argument(thread)->label);
    if (thread->lattice->failed) {
        thread->lattice->failed = false; /* it concerns other threads only at this one's turn */
        return stuck(thread, END_LABEL_LIMIT);
    }
    return step_to_value(thread, RULE_LABEL_OP, label_term(thread, label));
}

/* ↓l ⊑ m    ↓m ⊑ l    m ⊑ clr
 * ------------------------------------------------
 * relabelLabeledP p m (Lb l t)  →  return (Lb m t) */
Step rule_relabel(Thread *thread)
{
    Label target = first_argument(thread)->label;
    const Term *labeled = second_argument(thread);
    if (!require_flow(thread, PREMISE_RELABEL_UP, labeled->label, target) ||
        !require_flow(thread, PREMISE_RELABEL_DOWN, target, labeled->label) ||
        !require_cleared(thread, PREMISE_RELABEL_CLEARED, target))
        return violation(thread);
    return step_to_return(thread, RULE_RELABEL, labeled_term(thread, target, labeled->first));
}
