/* Figure 8: references whose labels can change. A cell is (o, l, t); o is the label on the label.
 */
#include "eval/rules/rules.h"

/* cur ⊑ l
 * ----------------------------------------------
 * newRefFS l t  →  return r    r ↦ (cur, l, t) */
Step rule_new_ref_fs(Thread *thread)
{
    Label label = first_argument(thread)->label;
    if (!require_flow(thread, PREMISE_NEW_REF_FS, thread->label, label))
        return violation(thread);
    Term *reference = new_cell(thread, TERM_REF_FS, thread->label, label, second_argument(thread));
    if (!reference)
        return stuck(thread, END_NO_MEMORY);
    admit_new_reference(thread, reference);
    return step_to_return(thread, RULE_NEW_REF_FS, reference);
}

/* readRefFS r  →  unlabel (Lb (o ⊔ l) t) */
Step rule_read_ref_fs(Thread *thread)
{
    const Cell *cell = cell_of(thread, first_argument(thread));
    Label label = join(thread, cell->label_on_label, cell->label);
    admit_nested_references(thread, cell->content, after_reading(thread, label));
    return step_to_unlabel(thread, RULE_READ_REF_FS, label, cell->content);
}

/* cur ⊑ o ⊔ l
 * -----------------------------------------------
 * writeRefFS r u  →  return ()    r ↦ (o, l, u) */
Step rule_write_ref_fs(Thread *thread)
{
    Cell *cell = cell_of(thread, first_argument(thread));
    if (!require_flow(thread, PREMISE_WRITE_REF_FS, thread->label,
                      join(thread, cell->label_on_label, cell->label)))
        return rule_write_ref_fs_fail(thread);
    set_content(thread, cell, second_argument(thread));
    return step_to_return(thread, RULE_WRITE_REF_FS, unit_term(thread));
}

/* cur ⋢ o ⊔ l
 * -------------------------------------------
 * writeRefFS r u  →  stop    cur := cur ⊔ o */
Step rule_write_ref_fs_fail(Thread *thread)
{
    const Cell *cell = cell_of(thread, first_argument(thread));
    raise_current_label(thread, cell->label_on_label, first_argument(thread));
    thread->focus.kind = FOCUS_FAILED_WRITE;
    return step(thread, RULE_WRITE_REF_FS_FAIL);
}

/* labelOfFS r  →  unlabel (Lb o l) */
Step rule_label_of_fs(Thread *thread)
{
    const Cell *cell = cell_of(thread, first_argument(thread));
    return step_to_unlabel(thread, RULE_LABEL_OF_FS, cell->label_on_label,
                           label_term(thread, cell->label));
}

/* cur ⊑ o
 * ------------------------------------------------
 * upgrade r m  →  return ()    r ↦ (o, l ⊔ m, t) */
Step rule_upgrade_ref(Thread *thread)
{
    Cell *cell = cell_of(thread, first_argument(thread));
    Label target = second_argument(thread)->label;
    if (!require_flow(thread, PREMISE_UPGRADE_REF, thread->label, cell->label_on_label))
        return violation(thread);
    relabel(thread, cell, join(thread, cell->label, target));
    return step_to_return(thread, RULE_UPGRADE_REF, unit_term(thread));
}

/* cur ⊑ o
 * ----------------------------------------------------------------
 * downgrade r m  →  return ()    r ↦ (o, o ⊔ (l ⊓ m), undefined) */
Step rule_downgrade_ref(Thread *thread)
{
    Cell *cell = cell_of(thread, first_argument(thread));
    Label target = second_argument(thread)->label;
    if (!require_flow(thread, PREMISE_DOWNGRADE_REF, thread->label, cell->label_on_label))
        return violation(thread);
    relabel(thread, cell, join(thread, cell->label_on_label, meet(thread, cell->label, target)));
    set_content(thread, cell, destroyed(thread));
    return step_to_return(thread, RULE_DOWNGRADE_REF, unit_term(thread));
}
