/* Which rule applies to a call of each built-in. */
#include "eval/extensions/extensions.h"
#include "eval/lio/lio.h"
#include "eval/rules/rules.h"

RuleSet standard_rules(bool auto_upgrade)
{
    RuleSet rules = {.call = {
                         [BUILTIN_FIX] = rule_fix,
                         [BUILTIN_LUB] = rule_label_op,
                         [BUILTIN_GLB] = rule_label_op,
                         [BUILTIN_CAN_FLOW_TO] = rule_label_op,
                         [BUILTIN_GET_LABEL] = rule_get_label,
                         [BUILTIN_LABEL] = rule_label,
                         [BUILTIN_UNLABEL] = auto_upgrade ? rule_unlabel_au : rule_unlabel,
                         [BUILTIN_LABEL_OF] = rule_label_of,
                         [BUILTIN_TO_LABELED] = rule_to_labeled_enter,
                         [BUILTIN_NEW_REF_FI] = rule_new_ref_fi,
                         [BUILTIN_READ_REF_FI] = rule_read_ref_fi,
                         [BUILTIN_WRITE_REF_FI] = rule_write_ref_fi,
                         [BUILTIN_LABEL_OF_FI] = rule_label_of_fi,
                         [BUILTIN_COPY_REF] = rule_copy_ref,
                         [BUILTIN_NEW_REF_FS] = rule_new_ref_fs,
                         [BUILTIN_READ_REF_FS] = rule_read_ref_fs,
                         [BUILTIN_WRITE_REF_FS] = rule_write_ref_fs,
                         [BUILTIN_LABEL_OF_FS] = rule_label_of_fs,
                         [BUILTIN_UPGRADE] = rule_upgrade_ref,
                         [BUILTIN_DOWNGRADE] = rule_downgrade_ref,
                         [BUILTIN_UPGRADE_STORE] = rule_upgrade_store,
                         [BUILTIN_FORK] = rule_fork,
                         [AT_TO_LABELED_EXIT] = rule_to_labeled_exit,
                     }};
    rules.upgrade_store = upgrade_cells_in_scope;
    rules.auto_upgrade = auto_upgrade;
    add_extensions(&rules);
    add_rest_of_lio(&rules);
    return rules;
}
