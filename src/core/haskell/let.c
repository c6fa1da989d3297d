/* Bindings that use each other, and bindings of patterns. */
#include "core/haskell/haskell.h"

uint32_t bindings_of(const Syntax *item)
{
    if (item->kind == SYNTAX_PATTERN_BINDING)
        return 1 + (uint32_t)variables_in(item->parts[0]);
    return item->kind == SYNTAX_DEFINITION && item->binder;
}

static Code *select_from(Lowering *lowering, const Syntax *binding, Selector selector,
                         const Code *whole)
{
    lowering->depth++;
    const Code *function =
        with_notation(silent_lambdas(lowering, binding->parts[0], 1, selector.code), NOTATION_CASE);
    return with_notation(binary(lowering, CODE_APPLY, binding->span, function, whole),
                         NOTATION_CASE);
}

/* The value of the whole comes first, and is lowered later; each variable selects from it. */
static bool declare_pattern(Lowering *lowering, Code *let, const Syntax *binding, uint32_t first)
{
    size_t count;
    const Selector *selectors = lower_selectors(lowering, binding, binding->parts[0], &count);
    for (uint32_t i = 0; selectors && i < count; i++) {
        selectors[i].binder->index = first + 1 + i;
        selectors[i].binder->unfolds = true;
        let->elements[first + 1 + i - let->depth] =
            select_from(lowering, binding, selectors[i], variable(lowering, binding->span, first));
    }
    return selectors != NULL;
}

static bool declare_item(Lowering *lowering, Code *let, const Syntax *item, uint32_t first)
{
    if (item->kind == SYNTAX_PATTERN_BINDING)
        return declare_pattern(lowering, let, item, first);
    item->binder->index = first;
    item->binder->unfolds = !is_function_of_clauses(item->binder);
    return true;
}

Code *open_let(Lowering *lowering, const Syntax *origin, Syntax *const *items, size_t count)
{
    uint32_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += bindings_of(items[i]);
    Code *let = with_room(lowering, new_code(lowering, CODE_LET, origin->span), total);
    if (!let)
        return NULL;
    let->origin = origin;
    lowering->depth += total;
    for (size_t i = 0; i < count; let->count += bindings_of(items[i++]))
        if (bindings_of(items[i]) &&
            !declare_item(lowering, let, items[i], let->depth + let->count))
            return NULL;
    for (size_t i = 0, at = 0; i < count; at += bindings_of(items[i++]))
        if (bindings_of(items[i]))
            let->elements[at] =
                (items[i]->kind == SYNTAX_DEFINITION ? lower_definition
                                                     : lower_bound_value)(lowering, items[i]);
    return lowering->arena->memory->failure ? NULL : let;
}

Code *close_let(Lowering *lowering, Code *let, const Code *body)
{
    lowering->depth -= let->count;
    let->body = body;
    for (uint32_t i = 0; i < let->count; i++)
        needing(let, let->elements[i], let->count);
    return needing(let, body, let->count);
}

/* The whole is a definition of its own, which traces call by its pattern. */
bool lower_global_pattern(Lowering *lowering, const Syntax *binding, uint32_t slot)
{
    Binder *whole = arena_new(lowering->arena, Binder);
    Symbol *name = symbol_named(lowering->symbols, span_excerpt(binding->parts[0]->span).text);
    if (!whole || !name)
        return false;
    *whole = (Binder){.kind = BINDER_GLOBAL,
                      .index = slot,
                      .name = name,
                      .code = lower_bound_value(lowering, binding)};
    size_t count;
    const Selector *selectors = lower_selectors(lowering, binding, binding->parts[0], &count);
    const Syntax *use = new_use(lowering, binding->span, whole);
    for (uint32_t i = 0; selectors && use && i < count; i++) {
        selectors[i].binder->index = slot + 1 + i;
        selectors[i].binder->code =
            select_from(lowering, binding, selectors[i], lower(lowering, use));
    }
    return !lowering->arena->memory->failure;
}
