/* The names of the rules and their premises, from the .def files. */
#ifndef LIOFS_EVAL_RULE_TABLE_H
#define LIOFS_EVAL_RULE_TABLE_H

#include <stdbool.h>

typedef enum {
#define RULE(id, ...) RULE_##id,
#include "eval/rules.def"
#undef RULE
    RULE_COUNT
} Rule;

typedef enum {
#define PREMISE(id, ...) PREMISE_##id,
#include "eval/premises.def"
#undef PREMISE
    PREMISE_COUNT,
    PREMISE_EDITED = PREMISE_COUNT /* the `require` of an edit */
} Premise;

/* The labels that a rule speaks of, and so an edit of it. */
typedef enum {
    NAME_CUR,
    NAME_CLR,
    NAME_PUBLIC,
    NAME_O,
    NAME_L,
    NAME_M,
    NAME_L1,
    NAME_L2,
    NAME_G,
    NAME_C,
    NAME_E,
    NAME_OUTER,
    NAME_COUNT,
} LabelName;

typedef enum {
    RULE_KIND_STEP,
    RULE_KIND_ENCLOSING,
    RULE_KIND_EVENT,
} RuleKind;

typedef struct {
    const char *name;
    RuleKind kind;
    const char *source, *premises, *conclusion, *purpose;
} RuleInfo;

typedef struct {
    Rule rule;
    const char *name, *left, *right;
} PremiseInfo;

extern const RuleInfo RULES[RULE_COUNT];
extern const PremiseInfo PREMISES[PREMISE_COUNT + 1];

static inline bool premise_is_about_scope(Premise premise)
{
    return premise == PREMISE_IN_SCOPE || premise == PREMISE_NARROW;
}

static inline bool premise_is_about_clearance(Premise premise)
{
    return premise >= PREMISE_LABEL_CLEARED && premise <= PREMISE_WAIT_RAISE_CLEARED;
}

/* "m is not fixed", which compares no labels. */
static inline bool premise_is_about_kind(Premise premise)
{
    return premise == PREMISE_UPGRADE_NOT_FIXED || premise == PREMISE_DOWNGRADE_NOT_FIXED;
}

#endif
