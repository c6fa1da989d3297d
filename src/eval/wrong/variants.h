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

/* A set of variants. A zeroed one is the standard rules. */
typedef struct {
    uint64_t bits[4];
} Variants;

static inline bool variants_have(Variants variants, Variant variant)
{
    return variants.bits[variant / 64] >> variant % 64 & 1;
}

static inline Variants variants_with(Variants variants, Variant variant)
{
    variants.bits[variant / 64] |= (uint64_t)1 << variant % 64;
    return variants;
}

/* One of `variants` that replaces the same rule as `variant`, or NO_VARIANT. */
Variant variant_rival(Variants variants, Variant variant);
RuleSet rules_of(Variants variants, const Program *program);

#endif
