#include "eval/rule_table.h"

_Static_assert(PREMISE_COUNT <= 64, "sets of these are bit masks");

const RuleInfo RULES[RULE_COUNT] = {
#define RULE(id, name, kind, ...) {name, RULE_KIND_##kind, __VA_ARGS__},
#include "eval/rules.def"
#undef RULE
};

const PremiseInfo PREMISES[PREMISE_COUNT + 1] = {
#define PREMISE(id, rule, ...) {RULE_##rule, __VA_ARGS__},
#include "eval/premises.def"
#undef PREMISE
    {RULE_COUNT, "edited", "", ""},
};
