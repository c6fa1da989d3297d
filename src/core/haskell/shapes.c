/* The shapes of types, which a polymorphic definition is given so that it can show an empty String.
 * They are passed like arguments, but take no step. */
#include "core/haskell/haskell.h"

static Code *lower_shape(Lowering *lowering, Span span, const TypeShape *shape)
{
    if (!shape || (shape->kind == SHAPE_VARIABLE && !shape->variable->being_defined))
        return literal(lowering, span, (Literal){.kind = LITERAL_UNIT});
    if (shape->kind == SHAPE_VARIABLE || shape->kind == SHAPE_PARAMETER)
        return variable(lowering, span,
                        shape->kind == SHAPE_VARIABLE ? shape->variable->index : shape->count);
    uint32_t count = shape->kind == SHAPE_APPLIED ? shape->count : 0;
    Code *code = with_room(lowering, new_code(lowering, CODE_SHAPE, span), count);
    if (code)
        code->index = shape->kind == SHAPE_CHAR;
    for (uint32_t i = 0; code && i < count; i++)
        code = with_element(code, lower_shape(lowering, span, shape->arguments[i]));
    return code;
}

void open_shape_parameters(Lowering *lowering, const Binder *binder)
{
    for (uint32_t i = 0; binder && i < binder->shape_count; i++) {
        binder->shape_parameters[i]->index = lowering->depth++;
        binder->shape_parameters[i]->being_defined = true;
    }
}

Code *close_shape_parameters(Lowering *lowering, const Syntax *definition, Code *body)
{
    const Binder *binder = definition->binder;
    for (uint32_t i = 0; binder && i < binder->shape_count; i++) {
        binder->shape_parameters[i]->being_defined = false;
        body = with_notation(silent_lambdas(lowering, definition, 1, body), NOTATION_SHAPE);
    }
    return body;
}

Code *applied_to_shapes(Lowering *lowering, Code *function, const Syntax *name)
{
    for (uint32_t i = 0; i < name->binder->shape_count; i++) {
        const Code *shape =
            lower_shape(lowering, name->span, name->shapes ? name->shapes[i] : NULL);
        function = with_notation(apply(lowering, name->span, function, shape), NOTATION_SHAPE);
    }
    return function;
}

Code *with_shape(Lowering *lowering, Code *call, const Syntax *name)
{
    if (!call || !name->shapes || !name->shapes[0] || name->shapes[0]->kind == SHAPE_OF_CELL)
        return call;
    call->shape = lower_shape(lowering, name->span, name->shapes[0]);
    return needing(call, call->shape, 0);
}

bool lower_field_shapes(Lowering *lowering, Constructor *constructor)
{
    if (!constructor->shapes)
        return true;
    const Code **codes = arena_allocate(lowering->arena, constructor->arity * sizeof(const Code *));
    lowering->depth = constructor->data->parameter_count;
    for (uint32_t i = 0; codes && i < constructor->arity; i++)
        codes[i] = lower_shape(lowering, (Span){0}, constructor->shapes[i]);
    lowering->depth = 0;
    constructor->shape_codes = codes;
    return !lowering->arena->memory->failure;
}
