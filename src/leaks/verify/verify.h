/* `liofs verify`: whether any program within a bound leaks under the rules. */
#ifndef LIOFS_LEAKS_VERIFY_VERIFY_H
#define LIOFS_LEAKS_VERIFY_VERIFY_H

#include "leaks/fuzz/fuzz.h"

/* Of the plan, `search` is not used. */
liofs_status verify_rules(const FuzzPlan *plan, liofs_bound bound, Sink *sink);

#endif
