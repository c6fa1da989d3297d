/* The types of patterns, and of what chooses by them: clauses, `case` and guards. */
#include "types/inference.h"

static bool check_variable(Checker *checker, const Syntax *pattern, Type *expected)
{
    Binder *binder = pattern->binder;
    if (!binder)
        return true;
    if (!binder->type || !binder->definition ||
        binder->definition->kind != SYNTAX_PATTERN_BINDING) {
        binder->type = expected;
        return true;
    }
    /* The variables of a pattern binding are in scope, and so have types, before it is checked. */
    if (!binder->signature)
        return fits(checker, pattern, expected, binder->type, NO_REASON);
    return fits(checker, pattern, expected,
                instantiate_signature(checker, binder->signature, TYPE_RIGID),
                (Reason){BECAUSE_SIGNATURE, binder->signature});
}

/* The types of the fields, if `pattern`, whose constructor is `name`, can have the type expected.
 */
static Type *open_constructor(Checker *checker, const Syntax *pattern, const Syntax *name,
                              Type *expected, Reason reason)
{
    const Constructor *constructor = name->binder->constructor;
    Type *whole = type_made_by(&checker->typing, constructor);
    return fits(checker, pattern, whole, expected, reason)
               ? fields_at(checker, pattern->span, constructor, whole)
               : NULL;
}

static bool check_constructed(Checker *checker, const Syntax *pattern, Type *expected,
                              Reason reason)
{
    const Syntax *name = pattern->count ? pattern->parts[0] : pattern;
    const Type *fields = open_constructor(checker, pattern, name, expected, reason);
    for (size_t i = 1; fields && i < pattern->count; i++) {
        const Syntax *part = pattern->parts[i];
        bool named = part->kind == SYNTAX_FIELD;
        size_t position = named ? field_number(name->binder->constructor, part->binder) : i - 1;
        if (!check_pattern(checker, named ? part->parts[0] : part, fields->arguments[position],
                           named ? (Reason){BECAUSE_FIELD, part}
                                 : (Reason){BECAUSE_PART_OF_PATTERN, name}))
            return false;
    }
    return fields != NULL;
}

/* It groups to the left, so the last operator is the outermost. */
static bool check_infix(Checker *checker, const Syntax *pattern, Type *expected, Reason reason)
{
    Syntax so_far = {.kind = SYNTAX_OPERATION, .span = pattern->span};
    for (size_t end = pattern->count; end > 1; end -= 2) {
        const Syntax *name = pattern->parts[end - 2];
        const Type *fields = open_constructor(checker, &so_far, name, expected, reason);
        reason = (Reason){BECAUSE_PART_OF_PATTERN, name};
        if (!fields ||
            !check_pattern(checker, pattern->parts[end - 1], fields->arguments[1], reason))
            return false;
        expected = fields->arguments[0];
        so_far.span = span_between(pattern->parts[0]->span, pattern->parts[end - 3]->span);
    }
    return check_pattern(checker, pattern->parts[0], expected, reason);
}

static bool check_sequence(Checker *checker, const Syntax *pattern, Type *expected, Reason reason)
{
    bool is_list = pattern->kind == SYNTAX_LIST;
    Type *whole = type_of_unknowns(&checker->typing, is_list ? TYPE_LIST : TYPE_TUPLE,
                                   is_list ? 1 : pattern->count);
    if (!fits(checker, pattern, whole, expected, reason))
        return false;
    for (size_t i = 0; i < pattern->count; i++)
        if (!check_pattern(checker, pattern->parts[i], whole->arguments[is_list ? 0 : i],
                           (Reason){BECAUSE_PATTERN, NULL}))
            return false;
    return true;
}

bool check_pattern(Checker *checker, const Syntax *pattern, Type *expected, Reason reason)
{
    switch (pattern->kind) {
    case SYNTAX_PARAMETER:
        return check_variable(checker, pattern, expected);
    case SYNTAX_LITERAL:
        return fits(checker, pattern,
                    type_new(&checker->typing, (TypeKind)pattern->literal.kind, NULL, NULL),
                    expected, reason);
    case SYNTAX_AS:
        return check_variable(checker, pattern->parts[0], expected) &&
               check_pattern(checker, pattern->parts[1], expected, reason);
    case SYNTAX_LAZY:
        return check_pattern(checker, pattern->parts[0], expected, reason);
    case SYNTAX_ANNOTATED:
        return fits(checker, pattern,
                    instantiate_signature(checker, pattern->parts[1], TYPE_VARIABLE), expected,
                    reason) &&
               check_pattern(checker, pattern->parts[0], expected, reason);
    case SYNTAX_TUPLE:
    case SYNTAX_LIST:
        return check_sequence(checker, pattern, expected, reason);
    case SYNTAX_OPERATION:
        return check_infix(checker, pattern, expected, reason);
    default:
        return check_constructed(checker, pattern, expected, reason);
    }
}

static bool refuse_parameters(Checker *checker, const Syntax *term, size_t count, Type *expected,
                              Reason reason)
{
    Typing *typing = &checker->typing;
    Type *found = type_variable(typing);
    for (size_t i = 0; i < count; i++)
        found = type_new(typing, TYPE_FUNCTION, type_variable(typing), found);
    return found && report_mismatch(checker, term, found, expected, reason);
}

/* `clause` is patterns and a body: `term` itself, or a clause of it. */
static bool check_clause(Checker *checker, const Syntax *term, const Syntax *clause, Type *expected,
                         Reason reason)
{
    Type *rest = expected;
    for (size_t i = 0; i + 1 < clause->count; i++) {
        Type *function = type_as(checker, rest, TYPE_FUNCTION);
        if (!function)
            return refuse_parameters(checker, term, clause->count - 1, expected, reason);
        if (!check_pattern(checker, clause->parts[i], function->arguments[0],
                           (Reason){BECAUSE_PATTERN, NULL}))
            return false;
        rest = function->arguments[1];
    }
    return check_term(checker, syntax_last(clause), rest, reason);
}

/* Where nothing else asks for a type, the first result does. */
static Reason reason_of_later(Type *expected, Reason reason)
{
    return type_resolve(expected)->kind == TYPE_VARIABLE ? (Reason){BECAUSE_OTHER_CLAUSE, NULL}
                                                         : reason;
}

bool check_function(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    const Syntax *clauses = syntax_clauses(term);
    if (!clauses)
        return check_clause(checker, term, term, expected, reason);
    Reason later = reason_of_later(expected, reason);
    for (size_t i = 0; i < clauses->count; i++)
        if (!check_clause(checker, term, clauses->parts[i], expected, i ? later : reason))
            return false;
    return true;
}

bool check_case(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    Type *examined = infer(checker, term->parts[0]);
    Reason later = reason_of_later(expected, reason);
    for (size_t i = 1; examined && i < term->count; i++) {
        const Syntax *clause = term->parts[i];
        if (!check_pattern(checker, clause->parts[0], examined,
                           (Reason){BECAUSE_PATTERN, term->parts[0]}) ||
            !check_term(checker, clause->parts[1], expected, i > 1 ? later : reason))
            return false;
    }
    return examined != NULL;
}

static bool check_generator(Checker *checker, const Syntax *draw)
{
    Type *list = type_of_unknowns(&checker->typing, TYPE_LIST, 1);
    return check_term(checker, draw->parts[1], list, (Reason){BECAUSE_GENERATOR, NULL}) &&
           check_pattern(checker, draw->parts[0], list->arguments[0],
                         (Reason){BECAUSE_PATTERN, NULL});
}

static bool check_qualifier(Checker *checker, const Syntax *qualifier, bool of_list)
{
    if (qualifier->kind == SYNTAX_BLOCK)
        return check_local_block(checker, qualifier);
    if (qualifier->kind != SYNTAX_DRAW)
        return check_term(checker, qualifier, type_new(&checker->typing, TYPE_BOOL, NULL, NULL),
                          (Reason){BECAUSE_CONDITION, NULL});
    if (of_list)
        return check_generator(checker, qualifier);
    Type *type = infer(checker, qualifier->parts[1]);
    return type && check_pattern(checker, qualifier->parts[0], type,
                                 (Reason){BECAUSE_PATTERN, qualifier->parts[1]});
}

bool check_qualifiers(Checker *checker, const Syntax *term)
{
    for (size_t i = 0; i + 1 < term->count; i++)
        if (!check_qualifier(checker, term->parts[i], term->kind == SYNTAX_COMPREHENSION))
            return false;
    return true;
}

bool check_guards(Checker *checker, const Syntax *term, Type *expected, Reason reason)
{
    Reason later = reason_of_later(expected, reason);
    for (size_t i = 0; i < term->count; i++)
        if (!check_qualifiers(checker, term->parts[i]) ||
            !check_term(checker, syntax_last(term->parts[i]), expected, i ? later : reason))
            return false;
    return true;
}
