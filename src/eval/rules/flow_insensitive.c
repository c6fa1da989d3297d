/* Figure 6: references whose labels never change. A cell is (l, t). */
#include "eval/rules/rules.h"

/* cur ⊑ l
 * -----------------------------------------
 * newRefFI l t  →  return r    r ↦ (l, t) */
Step rule_new_ref_fi(Thread *thread)
{
    Label label = first_argument(thread)->label;
    if (!require_flow(thread, PREMISE_NEW_REF_FI, thread->label, label))
        return violation(thread);
    Term *reference = new_cell(thread, TERM_REF_FI, thread->label, label, second_argument(thread));
    if (!reference)
        return stuck(thread, END_NO_MEMORY);
    return step_to_return(thread, RULE_NEW_REF_FI, reference);
}

/* readRefFI r  →  unlabel (Lb l t) */
Step rule_read_ref_fi(Thread *thread)
{
    const Cell *cell = cell_of(thread, first_argument(thread));
    return step_to_unlabel(thread, RULE_READ_REF_FI, cell->label, cell->content);
}

/* cur ⊑ l
 * --------------------------------------------
 * writeRefFI r u  →  return ()    r ↦ (l, u) */
Step rule_write_ref_fi(Thread *thread)
{
    Cell *cell = cell_of(thread, first_argument(thread));
    if (!require_flow(thread, PREMISE_WRITE_REF_FI, thread->label, cell->label))
        return violation(thread);
    set_content(thread, cell, second_argument(thread));
    return step_to_return(thread, RULE_WRITE_REF_FI, unit_term(thread));
}

/* labelOfFI r  →  l */
Step rule_label_of_fi(Thread *thread)
{
    const Cell *cell = cell_of(thread, first_argument(thread));
    return step_to_value(thread, RULE_LABEL_OF_FI, label_term(thread, cell->label));
}

/* l1 ⊑ l2    cur ⊑ l2
 * ----------------------------------------------
 * copyRef r1 r2  →  return ()    r2 ↦ (l2, t1) */
Step rule_copy_ref(Thread *thread)
{
    const Cell *source = cell_of(thread, first_argument(thread));
    Cell *target = cell_of(thread, second_argument(thread));
    if (!require_flow(thread, PREMISE_COPY_SOURCE, source->label, target->label) ||
        !require_flow(thread, PREMISE_COPY_CURRENT, thread->label, target->label))
        return violation(thread);
    set_content(thread, target, source->content);
    return step_to_return(thread, RULE_COPY_REF, unit_term(thread));
}
