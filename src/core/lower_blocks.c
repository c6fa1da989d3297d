/* Sequences of qualifiers: `do`, `let` and `where`, and also guards and comprehensions. There may
 * be very many, so this loops. */
#include "core/haskell/haskell.h"

static bool postpone(Lowering *lowering, Pending pending)
{
    return pending.value && vector_push(lowering->arena->memory, &lowering->pending, pending);
}

static Code *lower_binding(Lowering *lowering, const Syntax *definition)
{
    if (!definition->binder || !definition->binder->recursive)
        return lower_definition(lowering, definition);
    Span span = definition->span;
    open_lambda(lowering, definition);
    const Code *function =
        close_lambda(lowering, span, definition, lower_definition(lowering, definition));
    return with_notation(with_part(call(lowering, span, BUILTIN_FIX), function), NOTATION_LET);
}

static bool needs_rule_let(const Syntax *item)
{
    return item->kind == SYNTAX_PATTERN_BINDING ||
           (item->kind == SYNTAX_DEFINITION && item->binder && item->binder->recursive &&
            syntax_clauses(item));
}

static bool open_block(Lowering *lowering, const Syntax *block, size_t part)
{
    if (block->tangled)
        return postpone(
            lowering,
            (Pending){block, open_let(lowering, block, block->parts, block->count), NULL, part});
    for (size_t i = 0; i < block->count; i++) {
        const Syntax *item = block->parts[i];
        if (needs_rule_let(item)) {
            if (!postpone(lowering, (Pending){block, open_let(lowering, item, &block->parts[i], 1),
                                              NULL, part}))
                return false;
        } else if (item->kind == SYNTAX_DEFINITION) {
            if (!postpone(lowering, (Pending){item, lower_binding(lowering, item), NULL, part}))
                return false;
            open_lambda(lowering, item);
        }
    }
    return true;
}

static bool open_qualifier(Lowering *lowering, const Syntax *qualifier, size_t part,
                           Notation notation)
{
    if (qualifier->kind == SYNTAX_BLOCK)
        return open_block(lowering, qualifier, part);
    bool draws = qualifier->kind == SYNTAX_DRAW;
    Pending pending = {qualifier, lower(lowering, draws ? qualifier->parts[1] : qualifier), NULL,
                       part};
    if (draws && qualifier->parts[0]->kind == SYNTAX_PARAMETER && notation != NOTATION_GUARD)
        open_lambda(lowering, qualifier->parts[0]);
    else if (draws && !(pending.match = open_draw(lowering, qualifier, notation)))
        return false;
    return postpone(lowering, pending);
}

/* The function that a statement or a generator hands its value to. */
static Code *close_continuation(Lowering *lowering, Pending pending, const Code *rest)
{
    const Syntax *statement = pending.syntax;
    if (pending.match)
        return close_draw(lowering, pending.match, rest);
    return close_lambda(lowering, statement->span,
                        statement->kind == SYNTAX_DRAW ? statement->parts[0] : NULL, rest);
}

static Code *close_qualifier(Lowering *lowering, const Syntax *whole, Pending pending,
                             Notation notation, const Code *rest)
{
    const Syntax *qualifier = pending.syntax;
    Span span = qualifier->span;
    if (qualifier->kind == SYNTAX_BLOCK)
        return close_let(lowering, pending.value, rest);
    if (qualifier->kind == SYNTAX_DEFINITION)
        return binary(lowering, CODE_APPLY, span, close_lambda(lowering, span, qualifier, rest),
                      pending.value);
    bool draws = qualifier->kind == SYNTAX_DRAW;
    if (draws || notation == NOTATION_DO)
        rest = close_continuation(lowering, pending, rest);
    if (notation == NOTATION_COMPREHENSION)
        return close_in_comprehension(lowering, whole, pending, rest);
    if (notation == NOTATION_GUARD)
        return draws ? binary(lowering, CODE_APPLY, span, rest, pending.value)
                     : conditional(lowering, span, pending.value, rest,
                                   new_code(lowering, CODE_FAIL, span));
    Code *code = binary(lowering, CODE_BIND, span, pending.value, rest);
    if (code && draws)
        code->spelling = qualifier->spelling;
    return code;
}

Code *lower_sequence(Lowering *lowering, const Syntax *term, Notation notation,
                     Code *(*last)(Lowering *, const Syntax *))
{
    size_t first = lowering->pending.count;
    for (size_t i = 0; i + 1 < term->count; i++)
        if (!open_qualifier(lowering, term->parts[i], i, notation))
            return NULL;
    Code *code = last(lowering, syntax_last(term));
    while (code && lowering->pending.count > first) {
        Pending pending = vector_pop(&lowering->pending);
        code = with_notation(close_qualifier(lowering, term, pending, notation, code), notation);
    }
    return code;
}
