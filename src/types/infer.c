#include "types/checker.h"

static const Reason NO_REASON = {BECAUSE_OF_CONTEXT, NULL};

static Type *simple(Checker *checker, TypeKind kind)
{
    return type_new(&checker->typing, kind, NULL, NULL);
}

/* `kind` applied to unknown types. */
static Type *any(Checker *checker, TypeKind kind)
{
    Typing *typing = &checker->typing;
    Type *first = type_variable(typing);
    return type_new(typing, kind, first, TYPE_INFO[kind].arity == 2 ? type_variable(typing) : NULL);
}

static bool fits(Checker *checker, const Syntax *term, Type *found, Type *expected, Reason reason)
{
    return found && expected &&
           (type_unify(&checker->typing, found, expected) ||
            report_mismatch(checker, term, found, expected, reason));
}

static Type *infer_name(Checker *checker, const Syntax *name)
{
    Binder *binder = name->binder;
    Type *scheme = binder->kind == BINDER_BUILTIN ? builtin_type(checker, binder) : binder->type;
    Type *type = type_instantiate(&checker->typing, scheme, TYPE_VARIABLE);
    if (!type)
        report_type_limit(checker, name->span);
    return type;
}

static Type *infer(Checker *checker, const Syntax *term)
{
    if (term->kind == SYNTAX_NAME)
        return infer_name(checker, term);
    Type *type = type_variable(&checker->typing);
    return check(checker, term, type, NO_REASON) ? type : NULL;
}

/* `type` as a `kind`, or NULL if it cannot be one. */
static Type *as(Checker *checker, Type *type, TypeKind kind)
{
    if (!type || type_resolve(type)->kind == kind)
        return type ? type_resolve(type) : NULL;
    Type *wanted = any(checker, kind);
    return type_unify(&checker->typing, type, wanted) ? wanted : NULL;
}

static Type *infer_application(Checker *checker, const Syntax *term)
{
    Type *whole = infer(checker, term->parts[0]), *type = whole;
    for (size_t i = 1; type && i < term->count; i++) {
        Type *function = as(checker, type, TYPE_FUNCTION);
        if (!function) {
            report_not_a_function(checker, term, i - 1, whole);
            return NULL;
        }
        if (!check(checker, term->parts[i], function->arguments[0],
                   (Reason){BECAUSE_ARGUMENT, term->parts[0]}))
            return NULL;
        type = function->arguments[1];
    }
    return type;
}

/* In `f $ x`, a message should speak of `f`. */
static const Syntax *function_of(const Syntax *operation, size_t at)
{
    const Syntax *left = operation->parts[0];
    if (!syntax_is_builtin(operation->parts[at], BUILTIN_DOLLAR))
        return operation->parts[at];
    return left->kind == SYNTAX_APPLY ? left->parts[0] : left;
}

static Type *infer_operation(Checker *checker, const Syntax *term)
{
    Type *type = NULL;
    for (size_t i = 1; i < term->count; i += 2) {
        const Syntax *name = term->parts[i];
        Type *whole = infer_name(checker, name), *left = as(checker, whole, TYPE_FUNCTION);
        Type *right = left ? as(checker, left->arguments[1], TYPE_FUNCTION) : NULL;
        if (!right) {
            Syntax *parts[] = {term->parts[i], term->parts[i - 1], term->parts[i + 1]};
            Syntax application = {.span = term->span, .parts = parts, .count = 3};
            report_not_a_function(checker, &application, left != NULL, whole);
            return NULL;
        }
        Syntax so_far = {.kind = SYNTAX_OPERATION,
                         .span = span_between(term->parts[0]->span, term->parts[i - 1]->span)};
        Reason reason = {BECAUSE_ARGUMENT, name};
        if (!(i == 1 ? check(checker, term->parts[0], left->arguments[0], reason)
                     : fits(checker, &so_far, type, left->arguments[0], reason)) ||
            !check(checker, term->parts[i + 1], right->arguments[0],
                   (Reason){BECAUSE_ARGUMENT, function_of(term, i)}))
            return NULL;
        type = right->arguments[1];
    }
    return type;
}

/* A lambda or a definition: parameters, then a body. */
static bool check_function(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    Type *rest = expected;
    for (size_t i = 0; i + 1 < term->count; i++) {
        Type *function = as(checker, rest, TYPE_FUNCTION);
        if (!function) {
            Type *found = type_variable(&checker->typing);
            for (size_t j = 0; j + 1 < term->count; j++)
                found = type_new(&checker->typing, TYPE_FUNCTION, type_variable(&checker->typing),
                                 found);
            return found && report_mismatch(checker, term, found, expected, reason);
        }
        if (term->parts[i]->binder)
            term->parts[i]->binder->type = function->arguments[0];
        rest = function->arguments[1];
    }
    return check(checker, syntax_last(term), rest, reason);
}

static bool check_against_signature(Checker *checker, const Syntax *definition)
{
    const Binder *binder = definition->binder;
    Type *rigid = type_instantiate(&checker->typing, binder->type, TYPE_RIGID);
    if (!rigid)
        return report_type_limit(checker, binder->signature->span);
    return check_function(checker, definition, rigid,
                          (Reason){BECAUSE_SIGNATURE, binder->signature});
}

bool check_group(Checker *checker, Syntax *const *definitions, size_t count)
{
    Typing *typing = &checker->typing;
    bool ok = true;
    typing->level++;
    for (size_t i = 0; ok && i < count; i++) {
        Binder *binder = definitions[i]->binder;
        if (binder && !binder->type)
            binder->type = binder->signature ? signature_type(checker, binder->signature)
                                             : type_variable(typing);
        ok = !binder || binder->type;
    }
    for (size_t i = 0; ok && i < count; i++) {
        const Binder *binder = definitions[i]->binder;
        ok = binder && binder->signature
                 ? check_against_signature(checker, definitions[i])
                 : check_function(checker, definitions[i],
                                  binder ? binder->type : type_variable(typing), NO_REASON);
    }
    typing->level--;
    for (size_t i = 0; ok && i < count; i++)
        if (definitions[i]->binder && !type_generalise(typing, definitions[i]->binder->type))
            return report_type_limit(checker, syntax_name_span(definitions[i]));
    return ok;
}

static bool check_local_block(Checker *checker, const Syntax *block)
{
    for (size_t i = 0; i < block->count; i++)
        if (block->parts[i]->kind == SYNTAX_DEFINITION &&
            !check_group(checker, &block->parts[i], 1))
            return false;
    return true;
}

static bool check_statement(Checker *checker, const Syntax *statement)
{
    if (statement->kind == SYNTAX_BLOCK)
        return check_local_block(checker, statement);
    bool draws = statement->kind == SYNTAX_DRAW;
    Type *action = any(checker, TYPE_LIO);
    if (action && draws && statement->parts[0]->binder)
        statement->parts[0]->binder->type = action->arguments[0];
    return check(checker, draws ? statement->parts[1] : statement, action,
                 (Reason){BECAUSE_STATEMENT, statement});
}

static bool check_do(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    if (term->count > 1 && !as(checker, expected, TYPE_LIO))
        return fits(checker, term, any(checker, TYPE_LIO), expected, reason);
    for (size_t i = 0; i + 1 < term->count; i++)
        if (!check_statement(checker, term->parts[i]))
            return false;
    if (reason.kind == BECAUSE_OF_CONTEXT)
        reason = (Reason){BECAUSE_STATEMENT, syntax_last(term)};
    return check(checker, syntax_last(term), expected, reason);
}

static bool check_if(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    bool open = type_resolve(expected)->kind == TYPE_VARIABLE;
    return check(checker, term->parts[0], simple(checker, TYPE_BOOL),
                 (Reason){BECAUSE_CONDITION, NULL}) &&
           check(checker, term->parts[1], expected, reason) &&
           check(checker, term->parts[2], expected,
                 open ? (Reason){BECAUSE_OTHER_BRANCH, NULL} : reason);
}

static bool check_pair(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    Type *pair = as(checker, expected, TYPE_PAIR);
    if (!pair)
        return fits(checker, term, any(checker, TYPE_PAIR), expected, reason);
    return check(checker, term->parts[0], pair->arguments[0], reason) &&
           check(checker, term->parts[1], pair->arguments[1], reason);
}

static bool check_bag(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    for (size_t i = 0; i < term->count; i++)
        if (!check(checker, term->parts[i], any(checker, TYPE_REF_FS), (Reason){BECAUSE_BAG, NULL}))
            return false;
    return fits(checker, term, simple(checker, TYPE_REFS), expected, reason);
}

static bool check_by_kind(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    switch (term->kind) {
    case SYNTAX_NAME:
        return fits(checker, term, infer_name(checker, term), expected, reason);
    case SYNTAX_LITERAL:
        return fits(checker, term, simple(checker, (TypeKind)term->literal.kind), expected, reason);
    case SYNTAX_APPLY:
        return fits(checker, term, infer_application(checker, term), expected, reason);
    case SYNTAX_OPERATION:
        return fits(checker, term, infer_operation(checker, term), expected, reason);
    case SYNTAX_NEGATE:
        return check(checker, term->parts[0], simple(checker, TYPE_INT), NO_REASON) &&
               fits(checker, term, simple(checker, TYPE_INT), expected, reason);
    case SYNTAX_LAMBDA:
        return check_function(checker, term, expected, reason);
    case SYNTAX_IF:
        return check_if(checker, term, expected, reason);
    case SYNTAX_DO:
        return check_do(checker, term, expected, reason);
    case SYNTAX_TUPLE:
        return check_pair(checker, term, expected, reason);
    case SYNTAX_BAG:
        return check_bag(checker, term, expected, reason);
    default: /* `let` and `where` */
        return check_local_block(checker, term->parts[0]) &&
               check(checker, term->parts[1], expected, reason);
    }
}

bool check(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    Enclosing here = {term, checker->enclosing};
    checker->enclosing = &here;
    bool ok = expected && check_by_kind(checker, term, expected, reason);
    checker->enclosing = here.outer;
    return ok;
}
