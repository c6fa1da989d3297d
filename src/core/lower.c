/* Desugaring. Step counts follow from it, so docs/language.md states it exactly. */
#include "core/code.h"

/* A statement or a binding whose continuation is not lowered yet. */
typedef struct {
    const Syntax *syntax;
    const Code *value;
    Notation notation;
} Pending;

typedef struct {
    Arena *arena;
    const Binder *defined;
    uint32_t depth; /* bindings in the environment; a local binder's index is its depth */
    VECTOR(Pending) pending;
} Lowering;

/* The argument that `f . g` gives to `f` (`g x`) or to `g` (just `x`). */
typedef struct {
    const Syntax *function;
    uint32_t variable;
    Span span;
} Composed;

static Code *lower_applied(Lowering *lowering, const Syntax *term, const Composed *extra);

static Code *lower(Lowering *lowering, const Syntax *term)
{
    return lower_applied(lowering, term, NULL);
}

static Code *new_code(Lowering *lowering, CodeKind kind, Span span)
{
    Code *code = arena_new(lowering->arena, Code);
    if (code) {
        code->kind = kind;
        code->span = span;
    }
    return code;
}

/* Like the other constructors here, it gives NULL for NULL. */
static Code *with_part(Code *code, const Code *part)
{
    if (!code || !part)
        return NULL;
    code->parts[code->count++] = part;
    if (part->needs > code->needs)
        code->needs = part->needs;
    return code;
}

static Code *written_as(Code *code, Notation notation)
{
    if (code)
        code->notation = notation;
    return code;
}

static Code *binary(Lowering *lowering, CodeKind kind, Span span, const Code *left,
                    const Code *right)
{
    return with_part(with_part(new_code(lowering, kind, span), left), right);
}

Term term_of_literal(Literal literal)
{
    Term term = {.kind = (uint16_t)literal.kind, .marked = true};
    if (literal.kind == LITERAL_STRING) {
        term.bytes = literal.text;
        term.length = (uint32_t)strlen(literal.text);
    } else if (literal.kind == LITERAL_LABEL) {
        term.label = (Label)literal.number;
    } else {
        term.integer = literal.number;
    }
    return term;
}

static Code *constant(Lowering *lowering, Span span, Literal literal)
{
    Code *code = new_code(lowering, CODE_CONSTANT, span);
    Term *term = arena_new(lowering->arena, Term);
    if (!code || !term)
        return NULL;
    *term = term_of_literal(literal);
    code->constant = term;
    return code;
}

static Code *variable(Lowering *lowering, Span span, uint32_t depth)
{
    Code *code = new_code(lowering, CODE_VARIABLE, span);
    if (code) {
        code->index = lowering->depth - 1 - depth;
        code->needs = code->index + 1;
    }
    return code;
}

/* A call that has no arguments yet. */
static Code *call(Lowering *lowering, Span span, Builtin builtin)
{
    Code *code = new_code(lowering, CODE_CALL, span);
    if (code)
        code->builtin = builtin;
    return code;
}

static Code *apply(Lowering *lowering, Span span, Code *function, const Code *argument)
{
    if (!function || !argument)
        return NULL;
    if (function->kind != CODE_CALL || function->count == BUILTINS[function->builtin].arity)
        return binary(lowering, CODE_APPLY, span, function, argument);
    BuiltinClass category = BUILTINS[function->builtin].category;
    function->span = span;
    function->notation = NOTATION_PLAIN;
    function->on_atoms = (category == CLASS_ARITHMETIC || category == CLASS_COMPARISON) &&
                         function->count == 1 && function->parts[0]->kind <= CODE_CONSTANT &&
                         argument->kind <= CODE_CONSTANT;
    return with_part(function, argument);
}

/* `named` is a parameter or a definition. */
static void open_lambda(Lowering *lowering, const Syntax *named)
{
    if (named->binder)
        named->binder->index = lowering->depth++;
}

static Code *lambda_around(Lowering *lowering, Span span, bool binds, const Code *body)
{
    Code *code = with_part(new_code(lowering, CODE_LAMBDA, span), body);
    lowering->depth -= binds;
    if (code) {
        code->binds = binds;
        code->needs -= binds && code->needs;
    }
    return code;
}

static Code *close_lambda(Lowering *lowering, Span span, const Syntax *named, const Code *body)
{
    Code *code = lambda_around(lowering, span, named && named->binder, body);
    if (code)
        code->origin = named;
    return code;
}

/* A lambda or a definition: parameters, then a body. */
static Code *lower_function(Lowering *lowering, const Syntax *term)
{
    for (size_t i = 0; i + 1 < term->count; i++)
        open_lambda(lowering, term->parts[i]);
    Code *code = lower(lowering, syntax_last(term));
    for (size_t i = term->count - 1; code && i-- > 0;) {
        code = close_lambda(lowering, term->span, term->parts[i], code);
        if (code)
            code->spelling = term->spelling;
        written_as(code, i > 0 || term->kind == SYNTAX_DEFINITION ? NOTATION_NEXT_PARAMETER
                                                                  : NOTATION_PLAIN);
    }
    return code;
}

static const Code *lower_binding(Lowering *lowering, const Syntax *definition)
{
    if (!definition->binder || !definition->binder->recursive)
        return lower_function(lowering, definition);
    Span span = definition->span;
    open_lambda(lowering, definition);
    const Code *function =
        close_lambda(lowering, span, definition, lower_function(lowering, definition));
    return written_as(with_part(call(lowering, span, BUILTIN_FIX), function), NOTATION_LET);
}

static bool postpone(Lowering *lowering, Pending pending)
{
    return pending.value && vector_push(lowering->arena->memory, &lowering->pending, pending);
}

static bool open_statement(Lowering *lowering, const Syntax *statement, Notation notation)
{
    if (statement->kind == SYNTAX_BLOCK) {
        for (size_t i = 0; i < statement->count; i++) {
            const Syntax *item = statement->parts[i];
            if (item->kind != SYNTAX_DEFINITION)
                continue;
            if (!postpone(lowering, (Pending){item, lower_binding(lowering, item), notation}))
                return false;
            open_lambda(lowering, item);
        }
        return true;
    }
    bool draws = statement->kind == SYNTAX_DRAW;
    const Code *action = lower(lowering, draws ? statement->parts[1] : statement);
    if (draws)
        open_lambda(lowering, statement->parts[0]);
    return postpone(lowering, (Pending){statement, action, notation});
}

static Code *close_statement(Lowering *lowering, Pending pending, const Code *rest)
{
    const Syntax *statement = pending.syntax;
    Span span = statement->span;
    if (statement->kind == SYNTAX_DEFINITION)
        return binary(lowering, CODE_APPLY, span, close_lambda(lowering, span, statement, rest),
                      pending.value);
    const Syntax *parameter = statement->kind == SYNTAX_DRAW ? statement->parts[0] : NULL;
    Code *code = binary(lowering, CODE_BIND, span, pending.value,
                        close_lambda(lowering, span, parameter, rest));
    if (code && parameter)
        code->spelling = statement->spelling;
    return code;
}

/* `do`, `let` and `where`. There may be very many statements, so this loops. */
static Code *lower_sequence(Lowering *lowering, const Syntax *term)
{
    size_t first = lowering->pending.count;
    for (size_t i = 0; i + 1 < term->count; i++)
        if (!open_statement(lowering, term->parts[i],
                            term->kind == SYNTAX_DO ? NOTATION_DO : NOTATION_LET))
            return NULL;
    Code *code = lower(lowering, syntax_last(term));
    while (code && lowering->pending.count > first) {
        Pending pending = vector_pop(&lowering->pending);
        code = written_as(close_statement(lowering, pending, code), pending.notation);
    }
    return code;
}

static Code *lower_name(Lowering *lowering, const Syntax *name)
{
    const Binder *binder = name->binder;
    if (binder->kind == BINDER_LOCAL)
        return variable(lowering, name->span, binder->index);
    Code *code = binder->kind == BINDER_BUILTIN
                     ? call(lowering, name->span, (Builtin)binder->index)
                     : new_code(lowering, binder->kind == BINDER_INPUT ? CODE_INPUT : CODE_GLOBAL,
                                name->span);
    if (code && code->kind != CODE_CALL) {
        code->binder = binder;
        code->inner = binder == lowering->defined || !span_is_users(name->span);
    }
    if (code)
        code->origin = name;
    return code;
}

static Code *conditional(Lowering *lowering, Span span, const Code *test, const Code *yes,
                         const Code *no)
{
    return with_part(binary(lowering, CODE_IF, span, test, yes), no);
}

static Code *operate(Lowering *lowering, Span span, const Syntax *name, const Code *left,
                     const Code *right)
{
    switch (name->binder->kind == BINDER_BUILTIN ? name->binder->index : BUILTIN_COUNT) {
    case BUILTIN_AND: {
        const Code *no = constant(lowering, span, (Literal){LITERAL_BOOL, false, NULL});
        return written_as(conditional(lowering, span, left, right, no), NOTATION_AND);
    }
    case BUILTIN_OR: {
        const Code *yes = constant(lowering, span, (Literal){LITERAL_BOOL, true, NULL});
        return written_as(conditional(lowering, span, left, yes, right), NOTATION_OR);
    }
    case BUILTIN_THEN:
        right = close_lambda(lowering, span, NULL, right);
        return written_as(binary(lowering, CODE_BIND, span, left, right), NOTATION_THEN);
    case BUILTIN_BIND:
        return binary(lowering, CODE_BIND, span, left, right);
    case BUILTIN_STRICT_APPLY:
        return binary(lowering, CODE_STRICT_APPLY, span, left, right);
    default: {
        Code *partial = apply(lowering, span, lower_name(lowering, name), left);
        Code *code = written_as(apply(lowering, span, partial, right), NOTATION_INFIX);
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
        return written_as(lambda_around(lowering, term->span, true, body), NOTATION_COMPOSE);
    }
    Code *code = lower(lowering, term->parts[0]);
    for (size_t i = 1; code && i < term->count; i += 2)
        code = operate(lowering, span_between(term->parts[0]->span, term->parts[i + 1]->span),
                       term->parts[i], code, lower(lowering, term->parts[i + 1]));
    return code;
}

static Code *lower_bag(Lowering *lowering, const Syntax *term)
{
    Code *code = new_code(lowering, CODE_BAG, term->span);
    const Code **elements = arena_allocate(lowering->arena, term->count * sizeof(const Code *));
    if (!code || !elements)
        return NULL;
    code->elements = elements;
    for (; code->count < term->count; code->count++) {
        const Code *element = elements[code->count] = lower(lowering, term->parts[code->count]);
        if (!element)
            return NULL;
        if (element->needs > code->needs)
            code->needs = element->needs;
    }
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
                           constant(lowering, term->span, (Literal){LITERAL_INT, 0, NULL}));
    return written_as(apply(lowering, term->span, code, lower(lowering, term->parts[0])),
                      NOTATION_NEGATE);
}

static bool is_dollar(const Syntax *term)
{
    return term->kind == SYNTAX_OPERATION && syntax_is_builtin(term->parts[1], BUILTIN_DOLLAR);
}

/* The result may be a call that is still short of arguments. */
static Code *lower_open(Lowering *lowering, const Syntax *term)
{
    if (is_dollar(term) || term->kind == SYNTAX_APPLY) {
        Code *code = lower_open(lowering, term->parts[0]);
        for (size_t i = is_dollar(term) ? 2 : 1; code && i < term->count; i++)
            code = apply(lowering, span_between(term->parts[0]->span, term->parts[i]->span), code,
                         lower(lowering, term->parts[i]));
        return written_as(code, is_dollar(term) ? NOTATION_DOLLAR : NOTATION_PLAIN);
    }
    switch (term->kind) {
    case SYNTAX_NAME:
        return lower_name(lowering, term);
    case SYNTAX_LITERAL:
        return constant(lowering, term->span, term->literal);
    case SYNTAX_OPERATION:
        return lower_operation(lowering, term);
    case SYNTAX_NEGATE:
        return lower_negation(lowering, term);
    case SYNTAX_LAMBDA:
        return lower_function(lowering, term);
    case SYNTAX_IF:
        return lower_parts(lowering, CODE_IF, term);
    case SYNTAX_TUPLE:
        return lower_parts(lowering, CODE_PAIR, term);
    case SYNTAX_BAG:
        return lower_bag(lowering, term);
    default:
        return lower_sequence(lowering, term);
    }
}

static uint32_t missing_arguments(const Syntax *term, size_t given)
{
    for (; is_dollar(term) || term->kind == SYNTAX_APPLY; term = term->parts[0])
        given += is_dollar(term) ? 1 : term->count - 1;
    if (term->kind != SYNTAX_NAME || term->binder->kind != BINDER_BUILTIN)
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
        code = written_as(lambda_around(lowering, term->span, true, code), NOTATION_MISSING);
    return code;
}

static const Code *run_lowering(Arena *arena, const Syntax *term,
                                Code *(*start)(Lowering *, const Syntax *))
{
    Lowering lowering = {.arena = arena,
                         .defined = term->kind == SYNTAX_DEFINITION ? term->binder : NULL};
    const Code *code = start(&lowering, term);
    vector_free(arena->memory, &lowering.pending);
    return code;
}

const Code *lower_definition(Arena *arena, const Syntax *definition)
{
    return run_lowering(arena, definition, lower_function);
}

const Code *lower_expression(Arena *arena, const Syntax *expression)
{
    return run_lowering(arena, expression, lower);
}

const Code *code_returning(Arena *arena, const Code *result)
{
    return result
               ? with_part(call(&(Lowering){.arena = arena}, result->span, BUILTIN_RETURN), result)
               : NULL;
}
