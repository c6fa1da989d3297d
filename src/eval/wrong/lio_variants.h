#ifndef LIOFS_EVAL_WRONG_LIO_VARIANTS_H
#define LIOFS_EVAL_WRONG_LIO_VARIANTS_H

#include "eval/machine.h"

void use_escaping_exception(RuleSet *rules);
void use_take_without_clearance(RuleSet *rules);
void use_put_only_writes(RuleSet *rules);
void use_check_once(RuleSet *rules);
void use_downgrade_stays_full(RuleSet *rules);
void use_wait_auto_upgrades(RuleSet *rules);
void use_set_label_alone(RuleSet *rules);

#endif
