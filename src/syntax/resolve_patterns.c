#include "syntax/resolving.h"

static bool check_arity(Resolver *resolver, const Syntax *name, size_t given)
{
    uint32_t arity = name->binder->constructor->arity;
    if (given == arity)
        return true;
    report_error(resolver->diagnostics, name->span,
                 "`%s` has %u field%s, but this pattern gives it %zu", name->name->text,
                 (unsigned)arity, arity == 1 ? "" : "s", given);
    if (given == 0)
        report_help(resolver->diagnostics,
                    "a constructor goes in parentheses with its fields, as in `f (Just x) = ...`");
    else if (given < arity)
        report_help(resolver->diagnostics, "write `_` for each field that you do not need");
    return false;
}

static bool resolve_constructor(Resolver *resolver, Syntax *name, size_t given)
{
    return resolve_bound_name(resolver, name) && check_arity(resolver, name, given);
}

static bool resolve_constant(Resolver *resolver, Syntax *node)
{
    bool is_name = node->kind == SYNTAX_NAME;
    if (resolve_expression(resolver, node))
        return node->kind != SYNTAX_NAME || check_arity(resolver, node, 0);
    if (is_name && !resolver->arena->memory->failure)
        report_note(resolver->diagnostics, "a variable starts with a lower-case letter");
    return false;
}

static bool resolve_head(Resolver *resolver, Syntax *pattern)
{
    switch (pattern->kind) {
    case SYNTAX_APPLY:
        if (resolve_constructor(resolver, pattern->parts[0], pattern->count - 1))
            return true;
        if (!pattern->parts[0]->binder && !resolver->arena->memory->failure)
            report_note(resolver->diagnostics,
                        "the name of a function or a variable starts with a lower-case letter");
        return false;
    case SYNTAX_RECORD:
        return resolve_fields(resolver, pattern);
    case SYNTAX_OPERATION:
        if (!resolve_operators(resolver, pattern))
            return false;
        for (size_t i = 1; i < pattern->count; i += 2)
            if (!check_arity(resolver, pattern->parts[i], 2))
                return false;
        return true;
    default:
        return true;
    }
}

bool resolve_pattern(Resolver *resolver, Syntax *pattern)
{
    SyntaxKind kind = pattern->kind;
    if (kind == SYNTAX_PARAMETER || kind == SYNTAX_SIGNATURE)
        return true;
    resolver->saw_pattern = true;
    if (kind == SYNTAX_NAME || kind == SYNTAX_LITERAL)
        return resolve_constant(resolver, pattern);
    if (!resolve_head(resolver, pattern))
        return false;
    for (size_t i = kind == SYNTAX_APPLY || kind == SYNTAX_RECORD; i < pattern->count;
         i += kind == SYNTAX_OPERATION ? 2 : 1)
        if (!resolve_pattern(resolver, pattern->parts[i]))
            return false;
    return finish_node(resolver, pattern);
}

static bool has_only_variables(const Syntax *owner)
{
    for (size_t i = 0; i + 1 < owner->count; i++)
        if (owner->parts[i]->kind != SYNTAX_PARAMETER)
            return false;
    return owner->kind != SYNTAX_CLAUSE;
}

/* `f x x` is `\x -> \x -> ...`, so it has a meaning. Anywhere else it would read as a test. */
static bool allows_twin(Resolver *resolver, const Syntax *variable, const Syntax *owner)
{
    const char *name = variable->name->text;
    if (!has_only_variables(owner)) {
        report_error(resolver->diagnostics, variable->span, "`%s` is bound twice in these patterns",
                     name);
        report_help(resolver->diagnostics,
                    "to ask for equal values, use two names and a guard, as in `f x y | x == y`");
        return false;
    }
    if (span_is_users(variable->span))
        report_warning(resolver->diagnostics, variable->span,
                       "`%s` names two parameters, and this one hides the first", name);
    return true;
}

static bool bind_variables(Resolver *resolver, Syntax *pattern, Syntax *owner)
{
    for (size_t i = 0; i < pattern->count; i++)
        if (!bind_variables(resolver, pattern->parts[i], owner))
            return false;
    if (pattern->kind != SYNTAX_PARAMETER || !pattern->name)
        return true;
    const Binder *twin = pattern->name->binder;
    if (twin && twin->scope == owner && !allows_twin(resolver, pattern, owner))
        return false;
    pattern->binder = symbols_bind(resolver->symbols, resolver->arena, pattern->name, BINDER_LOCAL);
    if (!pattern->binder)
        return false;
    pattern->binder->definition = pattern;
    pattern->binder->scope = owner;
    return true;
}

bool bind_patterns(Resolver *resolver, Syntax *owner)
{
    for (size_t i = 0; i + 1 < owner->count; i++)
        if (!resolve_pattern(resolver, owner->parts[i]) ||
            !bind_variables(resolver, owner->parts[i], owner))
            return false;
    return true;
}
