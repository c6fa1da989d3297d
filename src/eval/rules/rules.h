/* One function for each rule. Each file of this folder is one figure of the paper.
 *
 * A rule is called with its redex in the thread's focus, or in the focus and the top frame. */
#ifndef LIOFS_EVAL_RULES_RULES_H
#define LIOFS_EVAL_RULES_RULES_H

#include "eval/monitor.h"

/* base.c; the rules that most steps use are inline, in base.h */
Step rule_fix(Thread *thread);
extern const Code FIX_OF_FUNCTION; /* `fix f`, in an environment that binds f */
/* The code of a term; for one that `fix` made, the function. */
const Code *definition_of(const Term *delayed);
Step rule_label_op(Thread *thread);
Step rule_get_label(Thread *thread);

/* labeled.c */
Step rule_label(Thread *thread);
Step rule_unlabel(Thread *thread);
Step rule_label_of(Thread *thread);
Step rule_to_labeled_enter(Thread *thread);
Step rule_to_labeled_exit(Thread *thread);

/* flow_insensitive.c */
Step rule_new_ref_fi(Thread *thread);
Step rule_read_ref_fi(Thread *thread);
Step rule_write_ref_fi(Thread *thread);
Step rule_label_of_fi(Thread *thread);
Step rule_copy_ref(Thread *thread);

/* flow_sensitive.c */
Step rule_new_ref_fs(Thread *thread);
Step rule_read_ref_fs(Thread *thread);
Step rule_write_ref_fs(Thread *thread);
Step rule_write_ref_fs_fail(Thread *thread);
Step rule_label_of_fs(Thread *thread);
Step rule_upgrade_ref(Thread *thread);
Step rule_downgrade_ref(Thread *thread);

/* auto_upgrade.c */
void upgrade_cells_in_scope(Thread *thread, Label target);
Step rule_upgrade_store(Thread *thread);
Step rule_unlabel_au(Thread *thread);

/* with_refs.c */
void rule_with_refs_enter(Thread *thread);
bool require_in_scope(Thread *thread, const Term *reference);
bool rule_with_refs_ctx(Thread *thread);
Step rule_with_refs_done(Thread *thread);
void admit_new_reference(Thread *thread, const Term *reference);
void admit_nested_references(Thread *thread, const Term *content, Label guard);

/* concurrency.c */
Step rule_fork(Thread *thread);

/* standard.c */
RuleSet standard_rules(bool auto_upgrade);

#endif
