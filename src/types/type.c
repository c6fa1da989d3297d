#include "types/type.h"

#include "base/bounds.h"

static bool fail(Typing *typing, TypeProblem problem)
{
    typing->problem = problem;
    return false;
}

bool type_visit(Typing *typing, unsigned depth)
{
    return (++typing->visits <= MAX_TYPE_PARTS && depth <= MAX_TYPE_DEPTH) ||
           fail(typing, TYPE_TOO_LARGE);
}

Type *type_blank(Typing *typing, TypeKind kind, size_t count)
{
    Type *type = arena_allocate(typing->arena, sizeof *type + count * sizeof(Type *));
    if (!type) {
        fail(typing, TYPE_NO_MEMORY);
        return NULL;
    }
    type->kind = (uint8_t)kind;
    type->level = typing->level;
    type->count = (uint32_t)count;
    return type;
}

static Type *simple(Typing *typing, TypeKind kind)
{
    if (typing->simple[kind])
        return typing->simple[kind];
    Type *element = kind == TYPE_STRING ? simple(typing, TYPE_CHAR) : NULL;
    if (kind == TYPE_STRING && !element)
        return NULL;
    Type *type = element ? type_blank(typing, TYPE_LIST, 1) : type_blank(typing, kind, 0);
    if (type && element)
        type->arguments[0] = element;
    return typing->simple[kind] = type;
}

Type *type_new(Typing *typing, TypeKind kind, Type *first, Type *second)
{
    if (kind <= TYPE_REFS)
        return simple(typing, kind);
    unsigned arity = TYPE_INFO[kind].arity;
    if ((arity > 0 && !first) || (arity > 1 && !second))
        return NULL;
    Type *type = type_blank(typing, kind, arity);
    for (unsigned i = 0; type && i < arity; i++)
        type->arguments[i] = i ? second : first;
    return type;
}

Type *type_variable(Typing *typing)
{
    return type_blank(typing, TYPE_VARIABLE, 0);
}

Type *type_of_unknowns(Typing *typing, TypeKind kind, size_t count)
{
    Type *type = type_blank(typing, kind, count);
    for (size_t i = 0; type && i < count; i++) {
        type->arguments[i] = type_variable(typing);
        if (!type->arguments[i])
            return NULL;
    }
    return type;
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

TypeKind type_kind(const Type *type)
{
    while (type->link)
        type = type->link;
    bool is_string = type->kind == TYPE_LIST && type_resolve(type->arguments[0])->kind == TYPE_CHAR;
    return is_string ? TYPE_STRING : (TypeKind)type->kind;
}

static bool each_variable(Typing *typing, Type *type, bool (*visit)(Typing *, Type *, void *),
                          void *context, unsigned depth)
{
    type = type_resolve(type);
    if (!type_visit(typing, depth))
        return false;
    if (type->kind == TYPE_VARIABLE || type->kind == TYPE_RIGID)
        return visit(typing, type, context);
    for (uint32_t i = 0; i < type->count; i++)
        if (!each_variable(typing, type->arguments[i], visit, context, depth + 1))
            return false;
    return true;
}

bool type_each_variable(Typing *typing, Type *type, bool (*visit)(Typing *, Type *, void *),
                        void *context)
{
    typing->visits = 0;
    return type && each_variable(typing, type, visit, context, 0);
}

/* The occurs check. It also keeps what `holder` becomes from being generalised too early. */
static bool can_be_held(Typing *typing, Type *variable, void *holder)
{
    uint32_t level = ((const Type *)holder)->level;
    if (variable == holder)
        return fail(typing, TYPE_INFINITE);
    if (variable->level <= level)
        return true;
    if (variable->kind == TYPE_RIGID)
        return fail(typing, TYPE_ESCAPES);
    variable->level = level;
    return true;
}

static bool fill(Typing *typing, Type *variable, Type *type, unsigned depth)
{
    size_t visits = typing->visits;
    if (variable->classes && !type_require_at(typing, type, variable->classes, depth))
        return false;
    typing->visits = visits; /* the next walk counts the same parts */
    if (!each_variable(typing, type, can_be_held, variable, depth))
        return false;
    variable->link = type;
    return true;
}

static bool have_one_head(const Type *one, const Type *other)
{
    return one->kind == other->kind && one->kind != TYPE_RIGID && one->count == other->count &&
           (one->kind != TYPE_DATA || one->declared == other->declared);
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
    if (!have_one_head(one, other)) {
        typing->culprit = one;
        typing->rival = other;
        return fail(typing, TYPES_DIFFER);
    }
    if (!type_visit(typing, depth))
        return false;
    for (uint32_t i = 0; i < one->count; i++)
        if (!unify(typing, one->arguments[i], other->arguments[i], depth + 1))
            return false;
    return true;
}

bool type_unify(Typing *typing, Type *one, Type *other)
{
    typing->visits = 0;
    return one && other && unify(typing, one, other, 0);
}

static bool generalise(Typing *typing, Type *variable, void *unused)
{
    (void)unused;
    if (variable->kind == TYPE_VARIABLE && variable->level > typing->level)
        variable->level = GENERIC_LEVEL;
    return true;
}

bool type_generalise(Typing *typing, Type *type)
{
    return type_each_variable(typing, type, generalise, NULL);
}

static Type *copy_variable(Typing *typing, Type *generic, TypeKind kind)
{
    if (generic->copy)
        return generic->copy;
    Type *copy = type_blank(typing, kind, 0);
    if (!copy || !vector_push(typing->arena->memory, &typing->copied, generic))
        return NULL;
    copy->classes = generic->classes;
    copy->name = kind == TYPE_RIGID ? generic->name : NULL;
    return generic->copy = copy;
}

/* What has no generic variable in it is shared. */
static Type *copy(Typing *typing, Type *type, TypeKind kind, unsigned depth)
{
    type = type_resolve(type);
    if (!type_visit(typing, depth))
        return NULL;
    if (type->kind == TYPE_VARIABLE && type->level == GENERIC_LEVEL)
        return copy_variable(typing, type, kind);
    Type *result = type;
    for (uint32_t i = 0; i < type->count; i++) {
        Type *argument = copy(typing, type->arguments[i], kind, depth + 1);
        if (!argument)
            return NULL;
        if (argument == type_resolve(type->arguments[i]))
            continue;
        if (result == type) {
            result = type_blank(typing, type->kind, type->count);
            if (!result)
                return NULL;
            result->declared = type->declared;
            memcpy((void *)result->arguments, (const void *)type->arguments,
                   type->count * sizeof(Type *));
        }
        result->arguments[i] = argument;
    }
    return result;
}

Type *type_instantiate_watching(Typing *typing, Type *scheme, TypeKind kind, Type **variables,
                                size_t count)
{
    typing->visits = 0;
    Type *instance = scheme ? copy(typing, scheme, kind, 0) : NULL;
    for (size_t i = 0; i < count; i++)
        variables[i] = variables[i]->copy;
    while (typing->copied.count)
        vector_pop(&typing->copied)->copy = NULL;
    return instance;
}

Type *type_instantiate(Typing *typing, Type *scheme, TypeKind kind)
{
    return type_instantiate_watching(typing, scheme, kind, NULL, 0);
}

Type *type_substitute(Typing *typing, Type *scheme, const Type *formal, const Type *actual)
{
    for (uint32_t i = 0; i < formal->count; i++)
        formal->arguments[i]->copy = actual->arguments[i];
    Type *instance = type_instantiate(typing, scheme, TYPE_VARIABLE);
    for (uint32_t i = 0; i < formal->count; i++)
        formal->arguments[i]->copy = NULL;
    return instance;
}
