/* Extension: what `show` is told of types at run time, so that an empty String shows as "".
 *
 * A definition that shows values of a type that it is polymorphic in takes that type's shape as a
 * hidden parameter. Uses are noted as they are met, and get their shapes when the types are final.
 */
#include "types/inference.h"

typedef struct ShapeUse {
    Syntax *name;
    Type **types; /* NULL for a use inside the name's own group, which passes its parameters on */
    uint32_t count;
    const ShapeScope *scope;
    struct ShapeUse *older;
} ShapeUse;

typedef struct {
    Typing *typing;
    const ShapeScope *scope;
    const Type *head; /* of the declaration whose field this is */
    bool failed;
} Shaping;

static const TypeShape *kept(Shaping *shaping, TypeShape shape)
{
    TypeShape *copy = arena_new(shaping->typing->arena, TypeShape);
    if (copy)
        *copy = shape;
    shaping->failed |= !copy;
    return copy;
}

/* Nothing is known of a variable that no definition around it binds, and no value has that type. */
static const TypeShape *shape_of_variable(Shaping *shaping, const Type *variable)
{
    for (uint32_t i = 0; shaping->head && i < shaping->head->count; i++)
        if (shaping->head->arguments[i] == variable)
            return kept(shaping, (TypeShape){.kind = SHAPE_PARAMETER, .count = i});
    for (const ShapeScope *scope = shaping->scope; scope; scope = scope->outer) {
        for (uint32_t i = 0; i < scope->binder->shape_count; i++) {
            Binder *parameter = scope->binder->shape_parameters[i];
            if ((scope->rigid ? scope->rigid[i] : parameter->type) == variable)
                return kept(shaping, (TypeShape){.kind = SHAPE_VARIABLE, .variable = parameter});
        }
    }
    return NULL;
}

static const TypeShape **new_shapes(Shaping *shaping, size_t count)
{
    const TypeShape **shapes =
        (const TypeShape **)arena_allocate(shaping->typing->arena, count * sizeof(TypeShape *));
    shaping->failed |= !shapes;
    return shapes;
}

static const TypeShape *shape_of(Shaping *shaping, Type *type, unsigned depth)
{
    static const TypeShape CHARACTER = {.kind = SHAPE_CHAR};
    type = type_resolve(type);
    shaping->failed |= !type_visit(shaping->typing, depth);
    if (type->kind == TYPE_CHAR)
        return &CHARACTER;
    if (type->kind == TYPE_VARIABLE || type->kind == TYPE_RIGID)
        return shape_of_variable(shaping, type);
    if (TYPE_INFO[type->kind].why_not)
        return NULL;
    const TypeShape **arguments = NULL;
    for (uint32_t i = 0; !shaping->failed && i < type->count; i++) {
        const TypeShape *argument = shape_of(shaping, type->arguments[i], depth + 1);
        if (argument && !arguments)
            arguments = new_shapes(shaping, type->count);
        if (arguments)
            arguments[i] = argument;
    }
    return arguments ? kept(shaping, (TypeShape){.kind = SHAPE_APPLIED,
                                                 .count = type->count,
                                                 .arguments = arguments})
                     : NULL;
}

static const TypeShape **shapes_of(Shaping *shaping, Type *const *types, size_t count)
{
    const TypeShape **shapes = new_shapes(shaping, count);
    for (size_t i = 0; shapes && !shaping->failed && i < count; i++) {
        shaping->typing->visits = 0;
        shapes[i] = shape_of(shaping, types[i], 0);
    }
    return shaping->failed ? NULL : shapes;
}

bool set_field_shapes(Checker *checker, Constructor *constructor, const Type *head,
                      const Type *fields)
{
    if (!fields->count)
        return true;
    Shaping shaping = {.typing = &checker->typing, .head = head};
    constructor->shapes = shapes_of(&shaping, fields->arguments, fields->count);
    return constructor->shapes || report_type_limit(checker, constructor->declaration->span);
}

/* Each is collected once: its `copy` marks it. */
static bool collect_if_shown(Typing *typing, Type *variable, void *unused)
{
    (void)unused;
    if (variable->level != GENERIC_LEVEL || !(variable->classes & HAS_SHOW) || variable->copy)
        return true;
    if (!vector_push(typing->arena->memory, &typing->copied, variable))
        return false;
    variable->copy = variable;
    return true;
}

static bool make_parameters(Arena *arena, Binder *binder, Type *const *variables, size_t count)
{
    Binder *parameters = arena_allocate(arena, count * sizeof(Binder));
    binder->shape_parameters = (Binder **)arena_allocate(arena, count * sizeof(Binder *));
    if (!parameters || !binder->shape_parameters)
        return false;
    for (size_t i = 0; i < count; i++) {
        parameters[i] = (Binder){.kind = BINDER_LOCAL, .type = variables[i]};
        binder->shape_parameters[i] = &parameters[i];
    }
    binder->shape_count = (uint32_t)count;
    return true;
}

bool add_shape_parameters(Checker *checker, Binder *binder)
{
    Typing *typing = &checker->typing;
    /* A run starts at `main` with no arguments. */
    if (binder->kind == BINDER_GLOBAL && strcmp(binder->name->text, "main") == 0)
        return true;
    bool ok = type_each_variable(typing, binder->type, collect_if_shown, NULL) &&
              (!typing->copied.count ||
               make_parameters(typing->arena, binder, typing->copied.items, typing->copied.count));
    while (typing->copied.count)
        vector_pop(&typing->copied)->copy = NULL;
    return ok || report_type_limit(checker, syntax_name_span(binder->definition));
}

static Type **shape_variables(Typing *typing, const Binder *binder)
{
    Type **variables =
        (Type **)arena_allocate(typing->arena, (binder->shape_count + 1) * sizeof(Type *));
    for (uint32_t i = 0; variables && i < binder->shape_count; i++)
        variables[i] = binder->shape_parameters[i]->type;
    return variables;
}

Type *enter_definition(Checker *checker, const Binder *binder)
{
    Typing *typing = &checker->typing;
    ShapeScope *scope = arena_new(typing->arena, ShapeScope);
    if (!scope)
        return NULL;
    *scope = (ShapeScope){binder, NULL, checker->scope};
    checker->scope = scope;
    if (!binder->signature)
        return binder->type;
    scope->rigid = shape_variables(typing, binder);
    Type *type = scope->rigid ? type_instantiate_watching(typing, binder->type, TYPE_RIGID,
                                                          scope->rigid, binder->shape_count)
                              : NULL;
    if (!type)
        report_type_limit(checker, binder->signature->span);
    return type;
}

static bool note_use(Checker *checker, const Syntax *name, Type **types, uint32_t count)
{
    ShapeUse *use = arena_new(checker->typing.arena, ShapeUse);
    if (!use)
        return false;
    /* The shapes are all that the checker writes into a tree. */
    *use = (ShapeUse){(Syntax *)name, types, count, checker->scope, checker->uses};
    checker->uses = use;
    return true;
}

/* If the built-in `name`, whose type is `type` here, makes a cell, it keeps the content's type. */
static bool note_cell(Typing *typing, const Syntax *name, const Type *type)
{
    while (type->kind == TYPE_FUNCTION)
        type = type->arguments[1];
    const Type *made = type->kind == TYPE_LIO ? type->arguments[0] : type;
    if (made->kind != TYPE_REF_FI && made->kind != TYPE_REF_FS && made->kind != TYPE_MVAR)
        return true;
    Shaping shaping = {.typing = typing};
    const TypeShape **shapes = ((Syntax *)name)->shapes = new_shapes(&shaping, 1);
    if (shapes)
        *shapes = kept(&shaping, (TypeShape){.kind = SHAPE_OF_CELL, .content = made->arguments[0]});
    return !shaping.failed;
}

Type *instantiate_use(Checker *checker, const Syntax *name, Type *scheme)
{
    Typing *typing = &checker->typing;
    uint32_t count = name->binder->shape_count;
    if (count) {
        Type **types = shape_variables(typing, name->binder);
        Type *type =
            types ? type_instantiate_watching(typing, scheme, TYPE_VARIABLE, types, count) : NULL;
        return type && note_use(checker, name, types, count) ? type : NULL;
    }
    Type *type = type_instantiate(typing, scheme, TYPE_VARIABLE);
    bool ok = type != NULL;
    if (ok && (syntax_is_builtin(name, BUILTIN_SHOW) || syntax_is_builtin(name, BUILTIN_OUTPUT)))
        ok = note_use(checker, name, type->arguments, 1);
    else if (ok && syntax_is_builtin(name, BUILTIN_OUTPUT_AT))
        ok = note_use(checker, name, type->arguments[1]->arguments, 1);
    else if (ok && name->binder->kind == BINDER_BUILTIN)
        ok = note_cell(typing, name, type);
    else if (ok && name->binder->definition &&
             name->binder->definition->kind == SYNTAX_DEFINITION && scheme->inferring)
        ok = note_use(checker, name, NULL, 0);
    return ok ? type : NULL;
}

bool settle_shapes(Checker *checker)
{
    for (; checker->uses; checker->uses = checker->uses->older) {
        const ShapeUse *use = checker->uses;
        uint32_t count = use->types ? use->count : use->name->binder->shape_count;
        if (!count)
            continue;
        Type **types =
            use->types ? use->types : shape_variables(&checker->typing, use->name->binder);
        Shaping shaping = {.typing = &checker->typing, .scope = use->scope};
        use->name->shapes = types ? shapes_of(&shaping, types, count) : NULL;
        if (!use->name->shapes)
            return report_type_limit(checker, use->name->span);
    }
    return true;
}
