/* Desugaring. Step counts follow from it, so docs/language.md states it exactly. */
#include "core/haskell/haskell.h"

/* The argument that `f . g` gives to `f` (`g x`) or to `g` (just `x`). */
typedef struct {
    const Syntax *function;
    uint32_t variable;
    Span span;
} Composed;

static Code *lower_applied(Lowering *lowering, const Syntax *term, const Composed *extra);
static Code *lower_name(Lowering *lowering, const Syntax *name);

/* Most terms are leaves, and of those only a built-in can lack arguments. */
Code *lower(Lowering *lowering, const Syntax *term)
{
    if (term->kind == SYNTAX_LITERAL)
        return literal(lowering, term->span, term->literal);
    if (term->kind == SYNTAX_NAME && term->binder->kind != BINDER_BUILTIN)
        return lower_name(lowering, term);
    return lower_applied(lowering, term, NULL);
}

/* A lambda or a definition: parameters, then a body. */
static Code *lower_function(Lowering *lowering, const Syntax *term)
{
    for (size_t i = 0; i + 1 < term->count; i++)
        if (term->parts[i]->kind != SYNTAX_PARAMETER)
            return lower_lambda_with_patterns(lowering, term);
    for (size_t i = 0; i + 1 < term->count; i++)
        open_lambda(lowering, term->parts[i]);
    Code *code = lower(lowering, syntax_last(term));
    for (size_t i = term->count - 1; code && i-- > 0;) {
        code = close_lambda(lowering, term->span, term->parts[i], code);
        if (code)
            code->spelling = term->spelling;
        with_notation(code, i > 0 || term->kind == SYNTAX_DEFINITION ? NOTATION_NEXT_PARAMETER
                                                                     : NOTATION_PLAIN);
    }
    return code;
}

Code *lower_definition(Lowering *lowering, const Syntax *definition)
{
    open_shape_parameters(lowering, definition->binder);
    return close_shape_parameters(lowering, definition, lower_function(lowering, definition));
}

static Code *lower_builtin(Lowering *lowering, const Syntax *name)
{
    Builtin builtin = (Builtin)name->binder->index;
    if (extensions_of(builtin) && !use_of_standard(lowering, name))
        return NULL;
    if (BUILTINS[builtin].category == CLASS_SUGAR)
        return lower_sugar_by_itself(lowering, name);
    Code *code = call(lowering, name->span, builtin);
    if (code)
        code->origin = name;
    return name->shapes ? with_shape(lowering, code, name) : code;
}

static Code *lower_variable(Lowering *lowering, const Syntax *name)
{
    Binder *binder = name->binder;
    Code *code = binder->kind == BINDER_LOCAL   ? variable(lowering, name->span, binder->index)
                 : binder->kind == BINDER_INPUT ? new_code(lowering, CODE_INPUT, name->span)
                                                : new_code(lowering, CODE_GLOBAL, name->span);
    if (!code || (binder->kind == BINDER_LOCAL && !binder->unfolds))
        return code;
    if (binder->kind == BINDER_LOCAL)
        code->kind = CODE_RECURSIVE;
    else if (binder->kind == BINDER_GLOBAL && is_function_of_clauses(binder))
        name_function_of_clauses(code, binder);
    code->binder = binder;
    code->origin = name;
    code->inner = binder == lowering->defined || !span_is_users(name->span);
    return code;
}

static Code *lower_name(Lowering *lowering, const Syntax *name)
{
    if (name->binder->kind == BINDER_BUILTIN)
        return lower_builtin(lowering, name);
    if (name->binder->text && !use_of_standard(lowering, name))
        return NULL;
    if (name->binder->kind == BINDER_CONSTRUCTOR)
        return lower_constructor(lowering, name);
    Code *code = lower_variable(lowering, name);
    return name->binder->shape_count ? applied_to_shapes(lowering, code, name) : code;
}

static uint32_t missing_arguments(const Syntax *term, size_t given);

static Code *operate(Lowering *lowering, Span span, const Syntax *name, const Code *left,
                     const Code *right)
{
    switch (name->binder->kind == BINDER_BUILTIN ? name->binder->index : BUILTIN_COUNT) {
    case BUILTIN_AND: {
        const Code *no = literal(lowering, span, (Literal){LITERAL_BOOL, false, NULL});
        return with_notation(conditional(lowering, span, left, right, no), NOTATION_AND);
    }
    case BUILTIN_OR: {
        const Code *yes = literal(lowering, span, (Literal){LITERAL_BOOL, true, NULL});
        return with_notation(conditional(lowering, span, left, yes, right), NOTATION_OR);
    }
    case BUILTIN_THEN:
        right = close_lambda(lowering, span, NULL, right);
        return with_notation(binary(lowering, CODE_BIND, span, left, right), NOTATION_THEN);
    case BUILTIN_BIND:
        return binary(lowering, CODE_BIND, span, left, right);
    case BUILTIN_STRICT_APPLY:
        return binary(lowering, CODE_STRICT_APPLY, span, left, right);
    default: {
        Code *partial =
            apply(lowering, span, (missing_arguments(name, 2) ? lower : lower_name)(lowering, name),
                  left);
        Code *code = with_notation(apply(lowering, span, partial, right), NOTATION_INFIX);
        if (code)
            code->origin = name;
        return code;
    }
    }
}

static Code *lower_operation(Lowering *lowering, const Syntax *term)
{
    if (syntax_is_builtin(term->parts[1], BUILTIN_COMPOSE)) {
        Composed argument = {term->parts[2], lowering->depth++, term->span};
        const Code *body = lower_applied(lowering, term->parts[0], &argument);
        return with_notation(lambda_around(lowering, term->span, true, body), NOTATION_COMPOSE);
    }
    Code *code = lower(lowering, term->parts[0]);
    for (size_t i = 1; code && i < term->count; i += 2)
        code = constructs_from(term->parts[i], 2)
                   ? construct_infix(lowering, term, i, code)
                   : operate(lowering, span_between(term->parts[0]->span, term->parts[i + 1]->span),
                             term->parts[i], code, lower(lowering, term->parts[i + 1]));
    return code;
}

static Code *lower_bag(Lowering *lowering, const Syntax *term)
{
    Code *code = with_room(lowering, new_code(lowering, CODE_BAG, term->span), term->count);
    for (size_t i = 0; code && i < term->count; i++)
        code = with_element(code, lower(lowering, term->parts[i]));
    return code;
}

static Code *lower_parts(Lowering *lowering, CodeKind kind, const Syntax *term)
{
    Code *code = new_code(lowering, kind, term->span);
    for (size_t i = 0; code && i < term->count; i++)
        code = with_part(code, lower(lowering, term->parts[i]));
    return code;
}

static Code *lower_negation(Lowering *lowering, const Syntax *term)
{
    Code *code = with_part(call(lowering, term->span, BUILTIN_SUBTRACT),
                           literal(lowering, term->span, (Literal){LITERAL_INT, 0, NULL}));
    return with_notation(apply(lowering, term->span, code, lower(lowering, term->parts[0])),
                         NOTATION_NEGATE);
}

static bool is_dollar(const Syntax *term)
{
    return term->kind == SYNTAX_OPERATION && syntax_is_builtin(term->parts[1], BUILTIN_DOLLAR);
}

/* The result may be a call that is still short of arguments. */
static Code *lower_open(Lowering *lowering, const Syntax *term)
{
    if (term->kind == SYNTAX_APPLY && constructs_from(term->parts[0], term->count - 1))
        return lower_construction(lowering, term);
    if (is_dollar(term) || term->kind == SYNTAX_APPLY) {
        const Syntax *head = term->parts[0];
        Code *code = (head->kind == SYNTAX_NAME ? lower_name : lower_open)(lowering, head);
        for (size_t i = is_dollar(term) ? 2 : 1; code && i < term->count; i++)
            code = apply(lowering, span_between(head->span, term->parts[i]->span), code,
                         lower(lowering, term->parts[i]));
        return with_notation(code, is_dollar(term) ? NOTATION_DOLLAR : NOTATION_PLAIN);
    }
    switch (term->kind) {
    case SYNTAX_NAME:
        return lower_name(lowering, term);
    case SYNTAX_LITERAL:
        return literal(lowering, term->span, term->literal);
    case SYNTAX_OPERATION:
        return lower_operation(lowering, term);
    case SYNTAX_NEGATE:
        return lower_negation(lowering, term);
    case SYNTAX_LAMBDA:
        return lower_function(lowering, term);
    case SYNTAX_IF:
        return lower_parts(lowering, CODE_IF, term);
    case SYNTAX_TUPLE:
        return term->count == 2 ? lower_parts(lowering, CODE_PAIR, term)
                                : lower_construction(lowering, term);
    case SYNTAX_BAG:
        return lower_bag(lowering, term);
    case SYNTAX_DO:
        return lower_sequence(lowering, term, NOTATION_DO, lower);
    case SYNTAX_LET:
    case SYNTAX_WHERE:
        return lower_sequence(lowering, term, NOTATION_LET, lower);
    default:
        return lower_haskell(lowering, term);
    }
}

static uint32_t missing_arguments(const Syntax *term, size_t given)
{
    for (; is_dollar(term) || term->kind == SYNTAX_APPLY; term = term->parts[0])
        given += is_dollar(term) ? 1 : term->count - 1;
    if (term->kind != SYNTAX_NAME || term->binder->kind != BINDER_BUILTIN ||
        BUILTINS[term->binder->index].category == CLASS_SUGAR)
        return 0;
    uint32_t arity = BUILTINS[term->binder->index].arity;
    return given < arity ? arity - (uint32_t)given : 0;
}

static Code *lower_composed(Lowering *lowering, const Composed *composed)
{
    if (!composed->function)
        return variable(lowering, composed->span, composed->variable);
    return lower_applied(lowering, composed->function,
                         &(Composed){NULL, composed->variable, composed->span});
}

/* `term`, applied to `extra` if there is one, with lambdas for what a built-in still lacks. */
static Code *lower_applied(Lowering *lowering, const Syntax *term, const Composed *extra)
{
    uint32_t missing = missing_arguments(term, extra != NULL), first = lowering->depth;
    lowering->depth += missing;
    Code *code = lower_open(lowering, term);
    if (code && extra)
        code = apply(lowering, term->span, code, lower_composed(lowering, extra));
    for (uint32_t i = 0; i < missing; i++)
        code = apply(lowering, term->span, code, variable(lowering, term->span, first + i));
    for (uint32_t i = 0; i < missing; i++)
        code = with_notation(lambda_around(lowering, term->span, true, code), NOTATION_MISSING);
    return code;
}
