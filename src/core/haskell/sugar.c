/* Sections, ranges and comprehensions. */
#include "core/haskell/haskell.h"

Syntax *new_parameter(Lowering *lowering, Span span, Symbol *name)
{
    Syntax *parameter = syntax_named(lowering->arena, SYNTAX_PARAMETER, span, name);
    Binder *binder = arena_new(lowering->arena, Binder);
    if (!parameter || !binder)
        return NULL;
    *binder = (Binder){.kind = BINDER_LOCAL, .name = name, .definition = parameter};
    parameter->binder = binder;
    return parameter;
}

Syntax *new_use(Lowering *lowering, Span span, Binder *binder)
{
    Syntax *use = binder ? syntax_named(lowering->arena, SYNTAX_NAME, span, binder->name) : NULL;
    if (use)
        use->binder = binder;
    return use;
}

const Syntax *slice_of(Lowering *lowering, const Syntax *node, size_t first, size_t count)
{
    Syntax *slice = arena_new(lowering->arena, Syntax);
    if (slice) {
        *slice = *node;
        slice->parts += first;
        slice->count = count;
    }
    return slice;
}

Code *silent_let(Lowering *lowering, const Syntax *parameter, const Code *value, Code *body)
{
    return binary(lowering, CODE_APPLY, parameter->span,
                  silent_lambdas(lowering, parameter, 1, body), value);
}

static Code *lower_standard(Lowering *lowering, Span span, const Symbol *name)
{
    const Syntax *use = name ? new_use(lowering, span, name->standard) : NULL;
    return use ? lower(lowering, use) : NULL;
}

/* `\parameters -> left operator right` */
static Code *lower_operator_lambda(Lowering *lowering, Span span, Syntax *name, Syntax *left,
                                   Syntax *right, Syntax *const *parameters, size_t count)
{
    Syntax *parts[3] = {parameters[0], parameters[count - 1]};
    parts[count] = syntax_new(lowering->arena, SYNTAX_OPERATION, span, PARTS(left, name, right));
    const Syntax *lambda = syntax_new(lowering->arena, SYNTAX_LAMBDA, span, parts, count + 1);
    return lambda ? lower(lowering, lambda) : NULL;
}

Code *lower_sugar_by_itself(Lowering *lowering, const Syntax *name)
{
    Span span = name->span;
    if (name->binder->index == BUILTIN_OTHERWISE)
        return read_back_as(literal(lowering, span, (Literal){LITERAL_BOOL, true, NULL}), name);
    Syntax *left = new_parameter(lowering, span, lowering->symbols->placeholder),
           *right = new_parameter(lowering, span, symbol_named(lowering->symbols, "y"));
    if (!left || !right)
        return NULL;
    return read_back_as(lower_operator_lambda(lowering, span, new_use(lowering, span, name->binder),
                                              new_use(lowering, span, left->binder),
                                              new_use(lowering, span, right->binder),
                                              PARTS(left, right)),
                        name);
}

/* The operand is bound outside the lambda, so that its work is shared among the calls. */
static Code *lower_section(Lowering *lowering, const Syntax *section)
{
    bool is_left = section->kind == SYNTAX_LEFT_SECTION;
    Span span = section->span;
    Syntax *name = section->parts[is_left],
           *given = new_parameter(lowering, span, lowering->symbols->placeholder),
           *missing = new_parameter(lowering, span, lowering->symbols->placeholder);
    const Code *operand = lower(lowering, section->parts[!is_left]);
    if (!given || !missing)
        return NULL;
    open_lambda(lowering, given);
    Syntax *known = new_use(lowering, span, given->binder),
           *unknown = new_use(lowering, span, missing->binder);
    const Syntax *inner =
        is_left ? syntax_new(lowering->arena, section->kind, span, PARTS(known, name))
                : syntax_new(lowering->arena, section->kind, span, PARTS(name, known));
    Code *function = lower_operator_lambda(lowering, span, name, is_left ? known : unknown,
                                           is_left ? unknown : known, PARTS(missing));
    return read_back_as(silent_let(lowering, given, operand, read_back_as(function, inner)),
                        section);
}

static Code *lower_range(Lowering *lowering, const Syntax *range)
{
    Code *code = lower_standard(lowering, range->span, range->name);
    for (size_t i = 0; i < range->count; i++)
        code = apply(lowering, range->span, code, lower(lowering, range->parts[i]));
    return read_back_as(code, range);
}

/* Then `[e | x <- l]` is `map (\x -> e) l`. */
static bool ends_in_plain_generator(const Syntax *comprehension)
{
    const Syntax *last = comprehension->parts[comprehension->count - 2];
    return last->kind == SYNTAX_DRAW && last->parts[0]->kind == SYNTAX_PARAMETER;
}

static Code *lower_singleton(Lowering *lowering, const Syntax *element)
{
    Code *code = cons(lowering, element->span, lower(lowering, element),
                      empty_list(lowering, element->span));
    return read_back_as(
        code, syntax_new(lowering->arena, SYNTAX_LIST, element->span, PARTS((Syntax *)element)));
}

/* [e | x <- l, Q] = concatMap (\x -> [e | Q]) l        [e | b, Q] = if b then [e | Q] else [] */
Code *close_in_comprehension(Lowering *lowering, const Syntax *whole, Pending pending,
                             const Code *rest)
{
    Span span = pending.syntax->span;
    const Syntax *written = slice_of(lowering, whole, pending.part, whole->count - pending.part);
    if (pending.syntax->kind != SYNTAX_DRAW)
        return read_back_as(
            conditional(lowering, span, pending.value, rest, empty_list(lowering, span)), written);
    if (rest && rest->kind == CODE_LAMBDA)
        with_notation((Code *)rest, NOTATION_COMPREHENSION);
    bool maps = pending.part + 2 == whole->count && ends_in_plain_generator(whole);
    Code *function =
        lower_standard(lowering, span, symbol_named(lowering->symbols, maps ? "map" : "concatMap"));
    return read_back_as(apply(lowering, span, apply(lowering, span, function, rest), pending.value),
                        written);
}

Code *lower_haskell(Lowering *lowering, const Syntax *term)
{
    switch (term->kind) {
    case SYNTAX_LIST:
        return lower_list(lowering, term);
    case SYNTAX_RANGE:
        return lower_range(lowering, term);
    case SYNTAX_COMPREHENSION:
        return read_back_as(lower_sequence(lowering, term, NOTATION_COMPREHENSION,
                                           ends_in_plain_generator(term) ? lower : lower_singleton),
                            term);
    case SYNTAX_LEFT_SECTION:
    case SYNTAX_RIGHT_SECTION:
        return lower_section(lowering, term);
    case SYNTAX_RECORD:
        return lower_record(lowering, term);
    case SYNTAX_UPDATE:
        return lower_update(lowering, term);
    case SYNTAX_CASE:
        return lower_case(lowering, term);
    case SYNTAX_CLAUSES:
        return lower_clauses(lowering, term);
    case SYNTAX_GUARDS:
        return lower_guards(lowering, term);
    default: /* an annotation */
        return lower(lowering, term->parts[0]);
    }
}
