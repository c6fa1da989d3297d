/* Rules that are wrong on purpose: the named variants, and a mutant for each premise and raise. */
#ifndef LIOFS_EVAL_VARIANTS_H
#define LIOFS_EVAL_VARIANTS_H

#include "eval/machine.h"

typedef struct {
    const char *name, *change, *effect;
    void (*apply)(RuleSet *rules);
} NamedVariant;

extern const NamedVariant NAMED_VARIANTS[];
extern const size_t NAMED_VARIANT_COUNT;

/* Variants are numbered: the named ones, then dropped premises, then omitted raises. */
typedef size_t Variant;

#define NO_VARIANT SIZE_MAX

typedef struct {
    char text[48];
} VariantName;

size_t variant_count(void);
VariantName variant_name(Variant variant);
void variant_describe(Buffer *out, Variant variant);
/* NO_VARIANT if there is none of that name. */
Variant variant_find(const char *name);

RuleSet rules_of(Variant variant, bool auto_upgrade);

#endif
