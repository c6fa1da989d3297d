/* The constructors of core terms. */
#include "core/lowering.h"

Code *with_room(Lowering *lowering, Code *code, size_t count)
{
    if (code)
        code->elements = arena_allocate(lowering->arena, count * sizeof(const Code *));
    return code && code->elements ? code : NULL;
}

Code *with_element(Code *code, const Code *element)
{
    if (!needing(code, element, 0))
        return NULL;
    code->elements[code->count++] = element;
    return code;
}

Code *read_back_as(Code *code, const Syntax *written)
{
    if (!code || !written)
        return NULL;
    code->written = written;
    return code;
}

Code *binary(Lowering *lowering, CodeKind kind, Span span, const Code *left, const Code *right)
{
    return with_part(with_part(new_code(lowering, kind, span), left), right);
}

Code *conditional(Lowering *lowering, Span span, const Code *test, const Code *yes, const Code *no)
{
    return with_part(binary(lowering, CODE_IF, span, test, yes), no);
}

/* The term must be zeroed. */
static void set_to_literal(Term *term, const Literal *literal)
{
    term->kind = (uint16_t)literal->kind;
    term->flags = NODE_MARKED;
    if (literal->kind == LITERAL_STRING) {
        term->bytes = literal->text;
        term->length = (uint32_t)strlen(literal->text);
    } else if (literal->kind == LITERAL_LABEL) {
        term->label = (Label)literal->number;
    } else {
        term->integer = literal->number;
    }
}

Term term_of_literal(Literal literal)
{
    Term term = {0};
    set_to_literal(&term, &literal);
    return term;
}

static Code *new_constant(Lowering *lowering, Span span)
{
    Code *code = new_code(lowering, CODE_CONSTANT, span);
    if (code)
        code->constant = arena_new(lowering->arena, Term);
    return code && code->constant ? code : NULL;
}

Code *constant(Lowering *lowering, Span span, Term value)
{
    Code *code = new_constant(lowering, span);
    value.flags = NODE_MARKED;
    if (code)
        *code->constant = value;
    return code;
}

Code *literal(Lowering *lowering, Span span, Literal value)
{
    Code *code = new_constant(lowering, span);
    if (code)
        set_to_literal(code->constant, &value);
    return code;
}

Code *variable(Lowering *lowering, Span span, uint32_t depth)
{
    Code *code = new_code(lowering, CODE_VARIABLE, span);
    if (code) {
        code->index = lowering->depth - 1 - depth;
        code->needs = code->index + 1;
    }
    return code;
}

Code *call(Lowering *lowering, Span span, Builtin builtin)
{
    Code *code = new_code(lowering, CODE_CALL, span);
    if (!code || (builtin == BUILTIN_APPEND &&
                  !vector_push(lowering->arena->memory, &lowering->appends, code)))
        return NULL;
    code->privileged = BUILTINS[builtin].category == CLASS_PRIVILEGED;
    code->builtin = builtin = BUILTINS[builtin].plain;
    code->strict = BUILTINS[builtin].strict;
    code->gathers = builtin_takes_text(builtin) || builtin_shows_output(builtin);
    return code;
}

static Code *application(Lowering *lowering, Span span, const Code *function, const Code *argument)
{
    Code *code = binary(lowering, CODE_APPLY, span, function, argument);
    if (code && function->to_enter) {
        code->to_enter = function->to_enter - 1;
        code->inner = function->inner;
    }
    return code;
}

Code *apply(Lowering *lowering, Span span, Code *function, const Code *argument)
{
    if (!function || !argument)
        return NULL;
    if (function->privileged && !function->parts[PRIVILEGE_PART]) {
        function->parts[PRIVILEGE_PART] = argument;
        return needing(function, argument, 0);
    }
    if (function->kind != CODE_CALL || function->count == BUILTINS[function->builtin].arity)
        return application(lowering, span, function, argument);
    BuiltinClass category = BUILTINS[function->builtin].category;
    function->span = span;
    function->notation = NOTATION_PLAIN;
    function->on_atoms = (category == CLASS_ARITHMETIC || category == CLASS_COMPARISON) &&
                         function->count == 1 && function->parts[0]->kind <= CODE_CONSTANT &&
                         argument->kind <= CODE_CONSTANT;
    return with_part(function, argument);
}

void open_lambda(Lowering *lowering, const Syntax *named)
{
    if (named->binder)
        named->binder->index = lowering->depth++;
}

Code *lambda_around(Lowering *lowering, Span span, bool binds, const Code *body)
{
    lowering->depth -= binds;
    Code *code = with_part(new_code(lowering, CODE_LAMBDA, span), body);
    if (code) {
        code->binds = binds;
        code->needs -= binds && code->needs;
    }
    return code;
}

Code *close_lambda(Lowering *lowering, Span span, const Syntax *named, const Code *body)
{
    Code *code = lambda_around(lowering, span, named && named->binder, body);
    if (code)
        code->origin = named;
    return code;
}

Code *silent_lambdas(Lowering *lowering, const Syntax *origin, uint32_t count, Code *body)
{
    while (body && count-- > 0) {
        body = lambda_around(lowering, origin->span, true, body);
        if (body) {
            body->kind = CODE_SILENT_LAMBDA;
            body->origin = origin;
            body->index = count;
        }
    }
    return body;
}

const Code *code_returning(Arena *arena, const Code *result)
{
    return result
               ? with_part(call(&(Lowering){.arena = arena}, result->span, BUILTIN_RETURN), result)
               : NULL;
}
