/* The types of expressions. */
#include "types/inference.h"

static Type *simple(Checker *checker, TypeKind kind)
{
    return type_new(&checker->typing, kind, NULL, NULL);
}

/* `kind` applied to unknown types. */
static Type *any(Checker *checker, TypeKind kind)
{
    return type_of_unknowns(&checker->typing, kind, TYPE_INFO[kind].arity);
}

bool fits(Checker *checker, const Syntax *term, Type *found, Type *expected, Reason reason)
{
    return found && expected &&
           (type_unify(&checker->typing, found, expected) ||
            report_mismatch(checker, term, found, expected, reason));
}

/* The operators of .imp keep to numbers and strings, since its own monitors know no others. */
static bool narrow_operator(Checker *checker, const Syntax *name, Type *type)
{
    bool orders =
        syntax_is_builtin(name, BUILTIN_LESS) || syntax_is_builtin(name, BUILTIN_AT_MOST) ||
        syntax_is_builtin(name, BUILTIN_GREATER) || syntax_is_builtin(name, BUILTIN_AT_LEAST);
    return (!orders && !syntax_is_builtin(name, BUILTIN_APPEND)) ||
           type_unify(&checker->typing, type->arguments[0],
                      simple(checker, orders ? TYPE_INT : TYPE_STRING));
}

static Type *infer_name(Checker *checker, const Syntax *name)
{
    Type *scheme = binder_type(checker, name->binder);
    Type *type = scheme ? instantiate_use(checker, name, scheme) : NULL;
    if (scheme && !type)
        report_type_limit(checker, name->span);
    return type && (!checker->imperative || narrow_operator(checker, name, type)) ? type : NULL;
}

Type *infer(Checker *checker, const Syntax *term)
{
    if (term->kind == SYNTAX_NAME)
        return infer_name(checker, term);
    Type *type = type_variable(&checker->typing);
    return check_term(checker, term, type, NO_REASON) ? type : NULL;
}

Type *type_as(Checker *checker, Type *type, TypeKind kind)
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
        Type *function = type_as(checker, type, TYPE_FUNCTION);
        if (!function) {
            report_not_a_function(checker, term, i - 1, whole);
            return NULL;
        }
        if (!check_term(checker, term->parts[i], function->arguments[0],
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

/* The type of an operator, as a function whose result is one too. `term` is its use. */
static Type *infer_operator(Checker *checker, const Syntax *term, Syntax *name, Syntax *before,
                            Syntax *after)
{
    Type *whole = infer_name(checker, name), *left = type_as(checker, whole, TYPE_FUNCTION);
    if (left && type_as(checker, left->arguments[1], TYPE_FUNCTION))
        return left;
    Syntax *parts[] = {name, before, after};
    Syntax application = {.span = term->span, .parts = parts, .count = 3};
    report_not_a_function(checker, &application, left != NULL, whole);
    return NULL;
}

static Type *infer_section(Checker *checker, const Syntax *term)
{
    bool has_left = term->kind == SYNTAX_LEFT_SECTION;
    Syntax *name = term->parts[has_left], *operand = term->parts[!has_left];
    Type *left = infer_operator(checker, term, name, operand, operand);
    Type *right = left ? type_resolve(left->arguments[1]) : NULL;
    if (!right || !check_term(checker, operand, (has_left ? left : right)->arguments[0],
                              (Reason){BECAUSE_ARGUMENT, name}))
        return NULL;
    return has_left
               ? right
               : type_new(&checker->typing, TYPE_FUNCTION, left->arguments[0], right->arguments[1]);
}

static Type *infer_operation(Checker *checker, const Syntax *term)
{
    Type *type = NULL;
    for (size_t i = 1; i < term->count; i += 2) {
        Syntax *name = term->parts[i];
        Type *left = infer_operator(checker, term, name, term->parts[i - 1], term->parts[i + 1]);
        if (!left)
            return NULL;
        Type *right = type_resolve(left->arguments[1]);
        Syntax so_far = {.kind = SYNTAX_OPERATION,
                         .span = span_between(term->parts[0]->span, term->parts[i - 1]->span)};
        Reason reason = {BECAUSE_ARGUMENT, name};
        if (!(i == 1 ? check_term(checker, term->parts[0], left->arguments[0], reason)
                     : fits(checker, &so_far, type, left->arguments[0], reason)) ||
            !check_term(checker, term->parts[i + 1], right->arguments[0],
                        (Reason){BECAUSE_ARGUMENT, function_of(term, i)}))
            return NULL;
        type = right->arguments[1];
    }
    return type;
}

static bool check_statement(Checker *checker, const Syntax *statement)
{
    if (statement->kind == SYNTAX_BLOCK)
        return check_local_block(checker, statement);
    bool draws = statement->kind == SYNTAX_DRAW;
    Type *action = any(checker, TYPE_LIO);
    return check_term(checker, draws ? statement->parts[1] : statement, action,
                      (Reason){BECAUSE_STATEMENT, statement}) &&
           (!draws || check_pattern(checker, statement->parts[0], action->arguments[0],
                                    (Reason){BECAUSE_PATTERN, NULL}));
}

static bool check_do(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    if (term->count > 1 && !type_as(checker, expected, TYPE_LIO))
        return fits(checker, term, any(checker, TYPE_LIO), expected, reason);
    for (size_t i = 0; i + 1 < term->count; i++)
        if (!check_statement(checker, term->parts[i]))
            return false;
    if (reason.kind == BECAUSE_OF_CONTEXT)
        reason = (Reason){BECAUSE_STATEMENT, syntax_last(term)};
    return check_term(checker, syntax_last(term), expected, reason);
}

static bool check_if(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    bool open = type_resolve(expected)->kind == TYPE_VARIABLE;
    return check_term(checker, term->parts[0], simple(checker, TYPE_BOOL),
                      (Reason){BECAUSE_CONDITION, NULL}) &&
           check_term(checker, term->parts[1], expected, reason) &&
           check_term(checker, term->parts[2], expected,
                      open ? (Reason){BECAUSE_OTHER_BRANCH, NULL} : reason);
}

static bool check_tuple(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    Type *tuple = type_of_unknowns(&checker->typing, TYPE_TUPLE, term->count);
    if (!fits(checker, term, tuple, expected, reason))
        return false;
    for (size_t i = 0; i < term->count; i++)
        if (!check_term(checker, term->parts[i], tuple->arguments[i], reason))
            return false;
    return true;
}

static bool check_elements(Checker *checker, const Syntax *term, Type *element, Reason reason)
{
    if (term->kind == SYNTAX_COMPREHENSION)
        return check_qualifiers(checker, term) &&
               check_term(checker, syntax_last(term), element, reason);
    bool open = type_resolve(element)->kind == TYPE_VARIABLE;
    for (size_t i = 0; i < term->count; i++)
        if (!check_term(checker, term->parts[i], element,
                        i && open ? (Reason){BECAUSE_ELEMENT, NULL} : reason))
            return false;
    return true;
}

static bool check_list(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    Type *list = type_as(checker, expected, TYPE_LIST);
    if (list)
        return check_elements(checker, term, list->arguments[0], reason);
    list = any(checker, TYPE_LIST);
    return list && check_elements(checker, term, list->arguments[0], NO_REASON) &&
           fits(checker, term, list, expected, reason);
}

static Type *infer_range(Checker *checker, const Syntax *term)
{
    Type *element = type_variable(&checker->typing);
    if (!type_require(&checker->typing, element, class_among(HAS_ENUM)->implied))
        return NULL;
    for (size_t i = 0; i < term->count; i++)
        if (!check_term(checker, term->parts[i], element, (Reason){BECAUSE_RANGE, NULL}))
            return NULL;
    return type_new(&checker->typing, TYPE_LIST, element, NULL);
}

static Type *infer_annotated(Checker *checker, const Syntax *term)
{
    Typing *typing = &checker->typing;
    typing->level++;
    Type *type = instantiate_signature(checker, term->parts[1], TYPE_RIGID);
    bool ok =
        check_term(checker, term->parts[0], type, (Reason){BECAUSE_SIGNATURE, term->parts[1]});
    typing->level--;
    return ok && release_signature(checker, term->parts[1], type) ? type : NULL;
}

static bool check_bag(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    for (size_t i = 0; i < term->count; i++) {
        Type *element = infer(checker, term->parts[i]);
        if (!element || (type_resolve(element)->kind != TYPE_MVAR &&
                         !fits(checker, term->parts[i], element, any(checker, TYPE_REF_FS),
                               (Reason){BECAUSE_BAG, NULL})))
            return false;
    }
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
        return check_term(checker, term->parts[0], simple(checker, TYPE_INT), NO_REASON) &&
               fits(checker, term, simple(checker, TYPE_INT), expected, reason);
    case SYNTAX_LAMBDA:
        return check_function(checker, term, expected, reason);
    case SYNTAX_IF:
        return check_if(checker, term, expected, reason);
    case SYNTAX_DO:
        return check_do(checker, term, expected, reason);
    case SYNTAX_TUPLE:
        return check_tuple(checker, term, expected, reason);
    case SYNTAX_LIST:
    case SYNTAX_COMPREHENSION:
        return check_list(checker, term, expected, reason);
    case SYNTAX_RANGE:
        return fits(checker, term, infer_range(checker, term), expected, reason);
    case SYNTAX_LEFT_SECTION:
    case SYNTAX_RIGHT_SECTION:
        return fits(checker, term, infer_section(checker, term), expected, reason);
    case SYNTAX_RECORD:
        return fits(checker, term, infer_record(checker, term), expected, reason);
    case SYNTAX_UPDATE:
        return fits(checker, term, infer_update(checker, term), expected, reason);
    case SYNTAX_ANNOTATED:
        return fits(checker, term, infer_annotated(checker, term), expected, reason);
    case SYNTAX_CASE:
        return check_case(checker, term, expected, reason);
    case SYNTAX_GUARDS:
        return check_guards(checker, term, expected, reason);
    case SYNTAX_BAG:
        return check_bag(checker, term, expected, reason);
    default: /* `let` and `where` */
        return check_local_block(checker, term->parts[0]) &&
               check_term(checker, term->parts[1], expected, reason);
    }
}

bool check_term(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    Enclosing here = {term, checker->enclosing};
    checker->enclosing = &here;
    bool ok = expected && check_by_kind(checker, term, expected, reason);
    checker->enclosing = here.outer;
    return ok;
}

bool check(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    return check_term(checker, term, expected, reason) && settle_shapes(checker);
}
