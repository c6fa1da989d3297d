/* Which rule applies to a call of each built-in of the rest of LIO. */
#include "eval/lio/lio.h"

void add_rest_of_lio(RuleSet *rules)
{
    rules->call[BUILTIN_THROW] = rule_throw;
    rules->call[BUILTIN_GET_CLEARANCE] = rule_get_clearance;
    rules->call[BUILTIN_SET_CLEARANCE] = rule_set_clearance;
    rules->call[BUILTIN_WITH_CLEARANCE] = rule_with_clearance_enter;
    rules->call[AT_CLEARANCE_EXIT] = rule_with_clearance_exit;
    rules->call[BUILTIN_SET_LABEL] = rule_set_label;
    rules->call[BUILTIN_MODIFY_LIO_REF] = rule_modify_ref;
    rules->call[BUILTIN_LOWER] = rule_lower;
    rules->call[BUILTIN_RELABEL] = rule_relabel;
    rules->call[BUILTIN_NEW_MVAR] = rule_new_mvar;
    rules->call[BUILTIN_NEW_EMPTY_MVAR] = rule_new_mvar;
    rules->call[BUILTIN_NEW_MVAR_FS] = rule_new_mvar;
    rules->call[BUILTIN_NEW_EMPTY_MVAR_FS] = rule_new_mvar;
    rules->call[BUILTIN_TAKE] = rule_take;
    rules->call[BUILTIN_READ_MVAR] = rule_read_mvar;
    rules->call[BUILTIN_PUT] = rule_put;
    rules->call[BUILTIN_TRY_TAKE] = rule_try_take;
    rules->call[BUILTIN_TRY_PUT] = rule_try_put;
    rules->call[BUILTIN_IS_EMPTY] = rule_is_empty;
    rules->call[BUILTIN_LABEL_OF_MVAR] = rule_label_of_mvar;
    rules->call[BUILTIN_UPGRADE_MVAR] = rule_upgrade_mvar;
    rules->call[BUILTIN_DOWNGRADE_MVAR] = rule_downgrade_mvar;
    rules->call[BUILTIN_L_FORK] = rule_l_fork;
    rules->call[BUILTIN_L_WAIT] = rule_l_wait;
    rules->call[AT_WAIT_RAISE] = rule_wait_raise;
    rules->call[AT_CATCH] = rule_catch;
    rules->raised_to_wait = raised_to_wait;
    rules->ends_search = is_block;
}
