/* Rules that are wrong on purpose: the named variants, and a mutant for each premise and raise. */
#ifndef LIOFS_EVAL_WRONG_VARIANTS_H
#define LIOFS_EVAL_WRONG_VARIANTS_H

#include "eval/edits/edit.h"

typedef struct {
    const char *name, *change, *effect;
    void (*apply)(RuleSet *rules); /* what no edit can say, or NULL */
    const char *edit;              /* or NULL */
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
bool variant_is_of_extension(Variant variant);
/* False if no edit can say it. */
bool variant_as_edit(Buffer *out, Variant variant);
/* NO_VARIANT if there is none of that name. */
Variant variant_find(const char *name);

/* How the rules differ from the standard ones. Zeroed, they do not. */
typedef struct {
    uint64_t bits[4];
    const Edits
        *edits; /* the user's, and those of the variants; never NULL if there is a variant */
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

/* False, after reporting it, if an edit that is there changes the same thing. */
bool edits_add_variant(Edits *edits, Arena *arena, Variant variant, Diagnostics *diagnostics);
/* One of `variants` that replaces the same rule as `variant`, or NO_VARIANT. */
Variant variant_rival(Variants variants, Variant variant);
RuleSet rules_of(Variants variants, const Program *program);

#endif
