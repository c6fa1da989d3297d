/* Figure 5 and Section 2.2: labeled values and toLabeled. */
#include "eval/rules/rules.h"

/* cur ⊑ l
 * ------------------------------
 * label l t  →  return (Lb l t) */
Step rule_label(Thread *thread)
{
    Label label = first_argument(thread)->label;
    if (!require_flow(thread, PREMISE_LABEL, thread->label, label))
        return violation(thread);
    return step_to_return(thread, RULE_LABEL, labeled_term(thread, label, second_argument(thread)));
}

/* unlabel (Lb l t)  →  return t    cur := cur ⊔ l */
Step rule_unlabel(Thread *thread)
{
    const Term *labeled = first_argument(thread);
    raise_current_label(thread, labeled->label, second_argument(thread));
    return step_to_return(thread, RULE_UNLABEL, labeled->first);
}

/* labelOf (Lb l t)  →  l */
Step rule_label_of(Thread *thread)
{
    return step_to_value(thread, RULE_LABEL_OF, label_term(thread, first_argument(thread)->label));
}

/* cur ⊑ l
 * --------------------------------------
 * toLabeled l t  →  run t    remember cur */
Step rule_to_labeled_enter(Thread *thread)
{
    Label label = first_argument(thread)->label;
    if (!require_flow(thread, PREMISE_TO_LABELED_ENTER, thread->label, label))
        return violation(thread);
    push_frame(thread, FRAME_TO_LABELED, thread->focus.code, thread->focus.env, thread->raises)
        ->label = label;
    thread->block_depth++;
    return step_to_term(thread, RULE_TO_LABELED_ENTER, second_argument(thread));
}

/* cur ⊑ l
 * ------------------------------------------------
 * toLabeled l (LIO t)  →  label l t    restore cur */
Step rule_to_labeled_exit(Thread *thread)
{
    if (!require_flow(thread, PREMISE_TO_LABELED_EXIT, thread->label, top_frame(thread)->label))
        return violation(thread);
    const Frame *block = pop_frame(thread);
    thread->block_depth--;
    thread->raises = block->term;
    thread->label = block->term->label;
    thread->focus.code = block->code;
    thread->focus.env = block->env;
    focus_on_call(thread, BUILTIN_LABEL, label_term(thread, block->label), thread->focus.first);
    return step(thread, RULE_TO_LABELED_EXIT);
}
