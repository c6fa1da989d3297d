#include "types/type.h"

#include "base/bounds.h"

const TypeInfo TYPE_INFO[TYPE_KIND_COUNT] = {
    [TYPE_UNIT] = {"()", 0},       [TYPE_BOOL] = {"Bool", 0},       [TYPE_INT] = {"Int", 0},
    [TYPE_STRING] = {"String", 0}, [TYPE_LABEL] = {"Label", 0},     [TYPE_REFS] = {"Refs", 0},
    [TYPE_LIO] = {"LIO", 1},       [TYPE_LABELED] = {"Labeled", 1}, [TYPE_REF_FI] = {"RefFI", 1},
    [TYPE_REF_FS] = {"RefFS", 1},  [TYPE_FUNCTION] = {"->", 2},     [TYPE_PAIR] = {",", 2},
};

static bool fail(Typing *typing, TypeProblem problem)
{
    typing->problem = problem;
    return false;
}

static bool visit(Typing *typing, unsigned depth)
{
    return (++typing->visits <= MAX_TYPE_PARTS && depth <= MAX_TYPE_DEPTH) ||
           fail(typing, TYPE_TOO_LARGE);
}

Type *type_new(Typing *typing, TypeKind kind, Type *first, Type *second)
{
    unsigned arity = TYPE_INFO[kind].arity;
    if ((arity > 0 && !first) || (arity > 1 && !second))
        return NULL;
    if (kind <= TYPE_REFS && typing->simple[kind])
        return typing->simple[kind];
    Type *type = arena_new(typing->arena, Type);
    if (kind <= TYPE_REFS)
        typing->simple[kind] = type;
    if (type)
        *type = (Type){.kind = (uint8_t)kind, .level = typing->level, .arguments = {first, second}};
    else
        fail(typing, TYPE_NO_MEMORY);
    return type;
}

Type *type_variable(Typing *typing)
{
    return type_new(typing, TYPE_VARIABLE, NULL, NULL);
}

Type *type_resolve(Type *type)
{
    Type *end = type;
    while (end->link)
        end = end->link;
    while (type->link) {
        Type *next = type->link;
        type->link = end;
        type = next;
    }
    return end;
}

/* The occurs check. It also keeps what `variable` becomes from being generalised too early. */
static bool can_hold(Typing *typing, const Type *variable, Type *type, unsigned depth)
{
    type = type_resolve(type);
    if (!visit(typing, depth))
        return false;
    if (type == variable)
        return fail(typing, TYPE_INFINITE);
    if (type->kind == TYPE_RIGID && type->level > variable->level)
        return fail(typing, TYPE_ESCAPES);
    if (type->kind == TYPE_VARIABLE && type->level > variable->level)
        type->level = variable->level;
    for (unsigned i = 0; i < TYPE_INFO[type->kind].arity; i++)
        if (!can_hold(typing, variable, type->arguments[i], depth + 1))
            return false;
    return true;
}

static bool fill(Typing *typing, Type *variable, Type *type, unsigned depth)
{
    if (variable->base && type->kind > TYPE_LABEL && type->kind != TYPE_VARIABLE && !type->base) {
        typing->culprit = type;
        return fail(typing, TYPE_NOT_BASE);
    }
    if (!can_hold(typing, variable, type, depth))
        return false;
    type->base |= variable->base && type->kind == TYPE_VARIABLE;
    variable->link = type;
    return true;
}

static bool unify(Typing *typing, Type *one, Type *other, unsigned depth)
{
    one = type_resolve(one);
    other = type_resolve(other);
    if (one == other)
        return true;
    if (one->kind == TYPE_VARIABLE)
        return fill(typing, one, other, depth);
    if (other->kind == TYPE_VARIABLE)
        return fill(typing, other, one, depth);
    if (one->kind != other->kind || one->kind == TYPE_RIGID)
        return fail(typing, TYPES_DIFFER);
    if (!visit(typing, depth))
        return false;
    for (unsigned i = 0; i < TYPE_INFO[one->kind].arity; i++)
        if (!unify(typing, one->arguments[i], other->arguments[i], depth + 1))
            return false;
    return true;
}

bool type_unify(Typing *typing, Type *one, Type *other)
{
    typing->visits = 0;
    return one && other && unify(typing, one, other, 0);
}

static bool generalise(Typing *typing, Type *type, unsigned depth)
{
    type = type_resolve(type);
    if (!visit(typing, depth))
        return false;
    if (type->kind == TYPE_VARIABLE && type->level > typing->level)
        type->level = GENERIC_LEVEL;
    for (unsigned i = 0; i < TYPE_INFO[type->kind].arity; i++)
        if (!generalise(typing, type->arguments[i], depth + 1))
            return false;
    return true;
}

bool type_generalise(Typing *typing, Type *type)
{
    typing->visits = 0;
    return type && generalise(typing, type, 0);
}

/* While a scheme is copied, each generic variable keeps its copy in its unused first argument. */
static Type *copy_variable(Typing *typing, Type *generic, TypeKind kind)
{
    if (generic->arguments[0])
        return generic->arguments[0];
    Type *copy = type_new(typing, kind, NULL, NULL);
    if (!copy || !vector_push(typing->arena->memory, &typing->copied, generic))
        return NULL;
    copy->base = generic->base;
    copy->name = kind == TYPE_RIGID ? generic->name : NULL;
    return generic->arguments[0] = copy;
}

static Type *copy(Typing *typing, Type *type, TypeKind kind, unsigned depth)
{
    type = type_resolve(type);
    if (!visit(typing, depth))
        return NULL;
    if (type->kind == TYPE_VARIABLE && type->level == GENERIC_LEVEL)
        return copy_variable(typing, type, kind);
    Type *arguments[2] = {NULL, NULL};
    bool changed = false;
    for (unsigned i = 0; i < TYPE_INFO[type->kind].arity; i++) {
        arguments[i] = copy(typing, type->arguments[i], kind, depth + 1);
        if (!arguments[i])
            return NULL;
        changed |= arguments[i] != type_resolve(type->arguments[i]);
    }
    return changed ? type_new(typing, type->kind, arguments[0], arguments[1]) : type;
}

Type *type_instantiate(Typing *typing, Type *scheme, TypeKind kind)
{
    typing->visits = 0;
    Type *instance = scheme ? copy(typing, scheme, kind, 0) : NULL;
    while (typing->copied.count)
        vector_pop(&typing->copied)->arguments[0] = NULL;
    return instance;
}
