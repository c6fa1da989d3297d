/* Figure 10: automatic upgrades. */
#include "eval/rules/rules.h"
#include "eval/scope.h"

/* The paper is stuck on a cell with cur ⋢ o. Upgrading it would leak, so it is skipped. */
static void upgrade_if_allowed(Thread *thread, Cell *cell, Label target)
{
    if (allows_flow(thread, PREMISE_UPGRADE_STORE, thread->label, cell->label_on_label))
        relabel(thread, cell, join(thread, cell->label, target));
}

void upgrade_cells_in_scope(Thread *thread, Label target)
{
    scope_sweep(thread, target, upgrade_if_allowed);
}

/* upgradeStore m  →  return ()    l := l ⊔ m in each cell in scope with cur ⊑ o */
Step rule_upgrade_store(Thread *thread)
{
    upgrade_store(thread, first_argument(thread)->label);
    return step_to_return(thread, RULE_UPGRADE_STORE, unit_term(thread));
}

/* unlabel (Lb l t)  →  return t    upgradeStore (cur ⊔ l), then cur := cur ⊔ l */
Step rule_unlabel_au(Thread *thread)
{
    const Term *labeled = first_argument(thread);
    upgrade_store(thread, after_reading(thread, labeled->label));
    raise_current_label(thread, labeled->label, second_argument(thread));
    return step_to_return(thread, RULE_UNLABEL_AU, labeled->first);
}
