#include "eval/rule_table.h"

_Static_assert(PREMISE_COUNT <= 64 && RAISE_COUNT <= 64, "sets of these are bit masks");

const RuleInfo RULES[RULE_COUNT] = {
#define RULE(id, name, kind, ...) {name, RULE_KIND_##kind, __VA_ARGS__},
#include "eval/rules.def"
#undef RULE
};

const PremiseInfo PREMISES[PREMISE_COUNT] = {
#define PREMISE(id, rule, ...) {RULE_##rule, __VA_ARGS__},
#define RAISE(...)
#include "eval/premises.def"
#undef PREMISE
#undef RAISE
};

const RaiseInfo RAISES[RAISE_COUNT] = {
#define PREMISE(...)
#define RAISE(id, ...) {__VA_ARGS__},
#include "eval/premises.def"
#undef PREMISE
#undef RAISE
};
