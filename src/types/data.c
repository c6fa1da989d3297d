/* Declared types: their constructors, their selectors and the classes that they derive.
 *
 * The binder of a data type has the type applied to its parameters, which are generic. The types of
 * its constructors and selectors share those variables. */
#include "types/inference.h"
#include "types/slips.h"

static Type *head_of(const DataType *data)
{
    return data->declaration->binder->type;
}

const DataType *type_data(const Symbols *symbols, Type *type)
{
    type = type_resolve(type);
    if (type->kind == TYPE_LIST)
        return symbols->constructors.items[CONSTRUCTOR_NIL]->data;
    if (type->kind == TYPE_TUPLE)
        return symbols->constructors.items[tuple_constructor(type->count)]->data;
    return type->kind == TYPE_DATA ? type->declared->binder->data : NULL;
}

Type *type_made_by(Typing *typing, const Constructor *constructor)
{
    if (!constructor->data->declaration)
        return type_of_unknowns(typing,
                                is_tuple_constructor(constructor->number) ? TYPE_TUPLE : TYPE_LIST,
                                constructor->data->parameter_count);
    return type_instantiate(typing, head_of(constructor->data), TYPE_VARIABLE);
}

Type *type_fields(Typing *typing, const Constructor *constructor, Type *whole)
{
    whole = type_resolve(whole);
    Type *fields = type_blank(typing, TYPE_TUPLE, constructor->arity);
    if (!fields)
        return NULL;
    if (whole->kind != TYPE_DATA) {
        for (uint32_t i = 0; i < fields->count; i++)
            fields->arguments[i] = i < whole->count ? whole->arguments[i] : whole;
        return fields;
    }
    const Type *rest =
        type_substitute(typing, constructor->binder->type, head_of(constructor->data), whole);
    for (uint32_t i = 0; rest && i < fields->count; i++, rest = rest->arguments[1])
        fields->arguments[i] = rest->arguments[0];
    return rest ? fields : NULL;
}

static bool refuse_class(Checker *checker, const Syntax *written)
{
    const char *name = written->name->text;
    report_error(checker->diagnostics, written->span,
                 "`%s` cannot be derived: only Eq, Ord and Show can", name);
    Suggestion suggestion = suggestion_for(name);
    for (size_t i = 0; i < CLASS_COUNT; i++)
        if (CLASS_INFO[i].itself & DERIVABLE)
            suggestion_consider(&suggestion, CLASS_INFO[i].name);
    if (strcmp(name, "Enum") == 0 || strcmp(name, "Bounded") == 0)
        report_help(
            checker->diagnostics,
            "for a range of constructors, write their list, as in `colours = [Red, Green, Blue]`");
    else
        report_suggestion(checker->diagnostics, &suggestion);
    return false;
}

static Classes derivable_named(const Symbol *name)
{
    for (size_t i = 0; i < CLASS_COUNT; i++)
        if (strcmp(CLASS_INFO[i].name, name->text) == 0)
            return CLASS_INFO[i].itself & DERIVABLE;
    return 0;
}

static bool read_deriving(Checker *checker, const Syntax *deriving, Declared *declared)
{
    for (size_t i = 0; deriving->kind == SYNTAX_DERIVING && i < deriving->count; i++) {
        const Syntax *written = deriving->parts[i];
        Classes named = derivable_named(written->name);
        if (!named)
            return refuse_class(checker, written);
        if (declared->derived & named)
            return report_error(checker->diagnostics, written->span, "`%s` is derived twice",
                                written->name->text);
        declared->derived |= named;
    }
    if ((declared->derived & (HAS_ORD | HAS_EQ)) != HAS_ORD)
        return true;
    report_error(checker->diagnostics, deriving->span, "`%s` derives `Ord`, and so needs `Eq` too",
                 declared->binder->name->text);
    report_help(checker->diagnostics, "write `deriving (Eq, Ord%s)`",
                declared->derived & HAS_SHOW ? ", Show" : "");
    return false;
}

static bool declare_head(Checker *checker, const Syntax *item)
{
    Arena *arena = checker->typing.arena;
    Type *head = read_head(checker, item->parts[0], TYPE_DATA);
    Declared *declared = head ? arena_new(arena, Declared) : NULL;
    if (!declared)
        return false;
    declared->binder = item->binder;
    declared->holds = arena_allocate(arena, (head->count + 1) * sizeof(bool));
    head->declared = declared;
    item->binder->type = head;
    return declared->holds && read_deriving(checker, syntax_last(item), declared);
}

static const Syntax *written_type(const Constructor *constructor, uint32_t position)
{
    const Syntax *part = constructor->declaration->parts[position];
    return part->kind == SYNTAX_FIELD ? part->parts[0] : part;
}

static bool declare_selector(Checker *checker, const Syntax *field, Type *head, Type *type)
{
    Typing *typing = &checker->typing;
    Binder *selector = field->binder;
    if (!selector->type) {
        selector->type = type_new(typing, TYPE_FUNCTION, head, type);
        return selector->type != NULL;
    }
    Type *both = type_instantiate(
        typing, type_new(typing, TYPE_TUPLE, type, selector->type->arguments[1]), TYPE_RIGID);
    if (!both)
        return report_type_limit(checker, field->span);
    if (type_unify(typing, both->arguments[0], both->arguments[1]))
        return true;
    report_error(checker->diagnostics, field->span,
                 "the field `%s` must have one type in all constructors", field->name->text);
    report_note_at(checker->diagnostics, selector->definition->span, "it has another here");
    return false;
}

static bool declare_constructor(Checker *checker, Constructor *constructor)
{
    Typing *typing = &checker->typing;
    Type *head = head_of(constructor->data), *type = head;
    Type *fields = type_blank(typing, TYPE_TUPLE, constructor->arity);
    if (!fields)
        return false;
    for (uint32_t i = 0; i < fields->count; i++) {
        const Syntax *part = constructor->declaration->parts[i];
        fields->arguments[i] = read_declared_type(checker, written_type(constructor, i), head);
        if (!fields->arguments[i] || (part->kind == SYNTAX_FIELD &&
                                      !declare_selector(checker, part, head, fields->arguments[i])))
            return false;
    }
    for (uint32_t i = fields->count; i-- > 0;)
        type = type_new(typing, TYPE_FUNCTION, fields->arguments[i], type);
    constructor->binder->type = type;
    /* Later walks over this type rely on its being within the limits. */
    return (type_generalise(typing, type) ||
            report_type_limit(checker, constructor->declaration->span)) &&
           set_field_shapes(checker, constructor, head, fields);
}

static bool declare_constructors(Checker *checker, const Syntax *item)
{
    const DataType *data = item->binder->data;
    for (uint32_t i = 0; i < data->count; i++)
        if (!declare_constructor(checker, &data->constructors[i]))
            return false;
    return true;
}

/* True if it found a parameter of `head` that was not known to be held. */
static bool mark_held(const Type *head, const Type *type)
{
    bool found = false;
    for (uint32_t i = 0; type->kind == TYPE_VARIABLE && i < head->count; i++)
        if (head->arguments[i] == type && !head->declared->holds[i])
            found = head->declared->holds[i] = true;
    for (uint32_t i = 0; i < type->count; i++)
        if (type->kind != TYPE_DATA || type->declared->holds[i])
            found |= mark_held(head, type_resolve(type->arguments[i]));
    return found;
}

/* An instance constrains only the parameters that are held, which types that use each other must
 * find together. The passes go to and fro, so that a chain of types takes few in either order. */
static void find_held_parameters(const Syntax *block)
{
    for (bool found = true, backwards = false; found; backwards = !backwards) {
        found = false;
        for (size_t i = 0; i < block->count; i++) {
            const Syntax *item = block->parts[backwards ? block->count - 1 - i : i];
            const DataType *data = item->kind == SYNTAX_DATA ? item->binder->data : NULL;
            for (uint32_t j = 0; data && head_of(data)->count && j < data->count; j++)
                found |= mark_held(head_of(data), data->constructors[j].binder->type);
        }
    }
}

static bool refuse_deriving(Checker *checker, const Constructor *constructor, uint32_t position)
{
    const Typing *typing = &checker->typing;
    Span span = written_type(constructor, position)->span;
    if (typing->problem != TYPE_LACKS_CLASS)
        return report_type_limit(checker, span);
    Buffer culprit = buffer_new(typing->arena->memory);
    type_show(&culprit, typing->culprit, &(TypeNames){0});
    const char *name = typing->lacking->name;
    report_error(
        checker->diagnostics, span, "`%s` cannot derive `%s`: it holds %s, which has no `%s`",
        constructor->data->declaration->binder->name->text, name, buffer_text(&culprit), name);
    buffer_free(&culprit);
    explain_lacking_class(checker);
    if (typing->culprit->kind != TYPE_DATA || !help_with_lacking_class(checker))
        report_help(
            checker->diagnostics,
            "leave `%s` out of `deriving`, and write a function of your own for the other fields",
            name);
    return false;
}

static bool check_deriving(Checker *checker, const Syntax *item)
{
    Typing *typing = &checker->typing;
    const DataType *data = item->binder->data;
    Classes derived = head_of(data)->declared->derived;
    for (uint32_t i = 0; derived && i < data->count; i++) {
        const Constructor *constructor = &data->constructors[i];
        const Type *fields =
            fields_at(checker, item->span, constructor, type_made_by(typing, constructor));
        if (!fields)
            return false;
        for (uint32_t j = 0; j < fields->count; j++)
            if (!type_require(typing, fields->arguments[j], derived))
                return refuse_deriving(checker, constructor, j);
    }
    return true;
}

static bool declare_synonym(Checker *checker, const Syntax *item)
{
    return read_synonym(checker, item->parts[0]->name->type);
}

static bool each(Checker *checker, const Syntax *block, SyntaxKind kind,
                 bool (*visit)(Checker *, const Syntax *))
{
    for (size_t i = 0; i < block->count; i++)
        if (block->parts[i]->kind == kind && !visit(checker, block->parts[i]))
            return false;
    return true;
}

bool declare_types(Checker *checker, const Syntax *block)
{
    if (!each(checker, block, SYNTAX_DATA, declare_head) ||
        !each(checker, block, SYNTAX_SYNONYM, declare_synonym) ||
        !each(checker, block, SYNTAX_DATA, declare_constructors))
        return false;
    find_held_parameters(block);
    return each(checker, block, SYNTAX_DATA, check_deriving);
}
