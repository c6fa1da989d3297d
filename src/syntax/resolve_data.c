/* Declares data types, and finds the fields of records. */
#include "syntax/resolving.h"

static bool refuse_repeated_field(Resolver *resolver, const Syntax *field)
{
    return report_error(resolver->diagnostics, syntax_name_span(field),
                        "the field `%s` is given twice", field->name->text);
}

/* Among the parts of a constructor, a record or an update. */
static const Syntax *find_field(const Syntax *node, const Symbol *name)
{
    for (size_t i = 0; i < node->count; i++)
        if (node->parts[i]->kind == SYNTAX_FIELD && node->parts[i]->name == name)
            return node->parts[i];
    return NULL;
}

/* The constructors of one type may share a field. */
static bool declare_selectors(Resolver *resolver, Constructor *constructor, Syntax *block)
{
    const Syntax *declaration = constructor->declaration;
    constructor->selectors = arena_allocate(resolver->arena, constructor->arity * sizeof(Binder *));
    for (size_t i = 0; constructor->selectors && i < declaration->count; i++) {
        Syntax *field = declaration->parts[i];
        field->binder = field->name->binder;
        if (field->binder && field->binder->data == constructor->data) {
            if (find_field(declaration, field->name) != field)
                return refuse_repeated_field(resolver, field);
        } else if (!declare_name(resolver, field, BINDER_GLOBAL, block)) {
            return false;
        }
        field->binder->data = constructor->data;
        constructor->selectors[i] = field->binder;
    }
    return constructor->selectors != NULL;
}

static bool declare_constructor(Resolver *resolver, Constructor *constructor, Syntax *node,
                                Syntax *block)
{
    if (!declare_name(resolver, node, BINDER_CONSTRUCTOR, block))
        return false;
    node->binder->constructor = constructor;
    constructor->binder = node->binder;
    constructor->declaration = node;
    constructor->arity = (uint32_t)node->count;
    return node->count == 0 || node->parts[0]->kind != SYNTAX_FIELD ||
           declare_selectors(resolver, constructor, block);
}

bool declare_data(Resolver *resolver, Syntax *declaration, Syntax *block)
{
    size_t known = resolver->symbols->constructors.count;
    uint32_t count = (uint32_t)declaration->count - 2;
    DataType *data = declare_name(resolver, declaration, BINDER_TYPE, block)
                         ? symbols_add_data(resolver->symbols, resolver->arena, count)
                         : NULL;
    bool ok = data != NULL;
    if (ok) {
        declaration->binder->data = data;
        data->declaration = declaration;
        data->parameter_count = (uint32_t)declaration->parts[0]->count;
        data->is_newtype = declaration->spelling && strcmp(declaration->spelling, "newtype") == 0;
    }
    for (uint32_t i = 0; ok && i < count; i++)
        ok =
            declare_constructor(resolver, &data->constructors[i], declaration->parts[i + 1], block);
    if (!ok)
        resolver->symbols->constructors.count = known;
    return ok;
}

static bool resolve_field_of(Resolver *resolver, Syntax *field, const Constructor *constructor)
{
    const Syntax *declared =
        constructor->selectors ? find_field(constructor->declaration, field->name) : NULL;
    if (declared) {
        field->binder = declared->binder;
        return true;
    }
    Suggestion suggestion = suggestion_for(field->name->text);
    for (uint32_t i = 0; constructor->selectors && i < constructor->arity; i++)
        suggestion_consider(&suggestion, constructor->selectors[i]->name->text);
    report_error(resolver->diagnostics, syntax_name_span(field), "`%s` has no field `%s`",
                 constructor->binder->name->text, field->name->text);
    report_suggestion(resolver->diagnostics, &suggestion);
    return false;
}

/* A variable does not hide a field: `r {name = name}` is common. */
static bool resolve_updated_field(Resolver *resolver, Syntax *field)
{
    for (field->binder = field->name->binder; field->binder;
         field->binder = field->binder->shadowed)
        if (field->binder->data)
            return true;
    Suggestion suggestion = suggestion_for(field->name->text);
    for (const Binder *binder = resolver->symbols->newest; binder; binder = binder->older)
        if (binder->kind == BINDER_GLOBAL && binder->data)
            suggestion_consider(&suggestion, binder->name->text);
    report_error(resolver->diagnostics, syntax_name_span(field), "no record has a field `%s`",
                 field->name->text);
    report_suggestion(resolver->diagnostics, &suggestion);
    return false;
}

static bool has_fields_of(const Constructor *constructor, const Syntax *update)
{
    for (size_t i = 1; i < update->count; i++) {
        const Syntax *declared = find_field(constructor->declaration, update->parts[i]->name);
        if (!declared || declared->binder != update->parts[i]->binder)
            return false;
    }
    return true;
}

static bool check_update(Resolver *resolver, const Syntax *update)
{
    const DataType *data = update->parts[1]->binder->data;
    for (uint32_t i = 0; i < data->count; i++)
        if (has_fields_of(&data->constructors[i], update))
            return true;
    return report_error(resolver->diagnostics,
                        span_between(update->parts[1]->span, syntax_last(update)->span),
                        "no constructor has all of these fields");
}

bool resolve_fields(Resolver *resolver, Syntax *node)
{
    bool updates = node->kind == SYNTAX_UPDATE;
    if (!updates && !resolve_bound_name(resolver, node->parts[0]))
        return false;
    for (size_t i = 1; i < node->count; i++) {
        Syntax *field = node->parts[i];
        if (updates ? !resolve_updated_field(resolver, field)
                    : !resolve_field_of(resolver, field, node->parts[0]->binder->constructor))
            return false;
        if (find_field(node, field->name) != field)
            return refuse_repeated_field(resolver, field);
    }
    return !updates || check_update(resolver, node);
}

bool report_missing_fields(Resolver *resolver, const Syntax *record)
{
    const Constructor *constructor = record->parts[0]->binder->constructor;
    if (!constructor->selectors || record->count > constructor->arity ||
        !(record->constant || span_is_users(record->span)))
        return true;
    Buffer names = buffer_new(resolver->arena->memory);
    for (uint32_t i = 0; i < constructor->arity; i++)
        if (!find_field(record, constructor->selectors[i]->name))
            buffer_format(&names, "%s`%s`", names.length ? ", " : "",
                          constructor->selectors[i]->name->text);
    const char *name = constructor->binder->name->text;
    if (record->constant) {
        report_error(resolver->diagnostics, record->parts[0]->span,
                     "an input gives every field, but this `%s` has no value for %s", name,
                     buffer_text(&names));
    } else {
        report_warning(resolver->diagnostics, record->parts[0]->span,
                       "this `%s` has no value for %s", name, buffer_text(&names));
        report_note(resolver->diagnostics, "using a missing field stops the run as `undefined`");
    }
    buffer_free(&names);
    return !record->constant;
}

/* Braces after a constructor are a bag, unless it is a record that could not take one first. */
static bool takes_empty_braces(const Syntax *name, bool is_whole)
{
    const Constructor *constructor = name->kind == SYNTAX_NAME ? name->binder->constructor : NULL;
    if (!constructor || !constructor->selectors)
        return constructor && constructor->arity == 0 && is_whole;
    const Syntax *type = constructor->declaration->parts[0]->parts[0];
    return type->kind != SYNTAX_TYPE_NAME || strcmp(type->name->text, "Refs") != 0;
}

bool settle_empty_braces(Resolver *resolver, Syntax *application)
{
    size_t kept = 1;
    for (size_t i = 1; i < application->count; i++) {
        Syntax *part = application->parts[i], *before = application->parts[kept - 1];
        if (part->kind != SYNTAX_BAG || !part->ungrouped ||
            !takes_empty_braces(before, application->count == 2)) {
            application->parts[kept++] = part;
            continue;
        }
        Syntax *record = syntax_new(resolver->arena, SYNTAX_RECORD,
                                    span_between(before->span, part->span), &before, 1);
        if (!record || !report_missing_fields(resolver, record))
            return false;
        application->parts[kept - 1] = record;
    }
    application->count = kept;
    if (kept == 1 && application->parts[0]->kind == SYNTAX_RECORD)
        *application = *application->parts[0];
    return true;
}
