/* The types of building and updating records. */
#include "types/inference.h"

Type *fields_at(Checker *checker, Span span, const Constructor *constructor, Type *whole)
{
    Type *fields = whole ? type_fields(&checker->typing, constructor, whole) : NULL;
    if (!fields)
        report_type_limit(checker, span);
    return fields;
}

static bool check_values(Checker *checker, const Syntax *term, const Constructor *constructor,
                         Type *whole)
{
    const Type *fields = fields_at(checker, term->span, constructor, whole);
    for (size_t i = 1; fields && i < term->count; i++) {
        const Syntax *field = term->parts[i];
        if (!check_term(checker, field->parts[0],
                        fields->arguments[field_number(constructor, field->binder)],
                        (Reason){BECAUSE_FIELD, field}))
            return false;
    }
    return fields != NULL;
}

Type *infer_record(Checker *checker, const Syntax *term)
{
    const Constructor *constructor = term->parts[0]->binder->constructor;
    Type *whole = type_made_by(&checker->typing, constructor);
    return check_values(checker, term, constructor, whole) ? whole : NULL;
}

/* The fields that are not updated keep their types. The others may change the record's. */
static bool keep_other_fields(Checker *checker, const Syntax *update,
                              const Constructor *constructor, Type *before, Type *after)
{
    const Type *old = fields_at(checker, update->span, constructor, before);
    Type *kept = old ? fields_at(checker, update->span, constructor, after) : NULL;
    if (!kept)
        return false;
    for (size_t i = 1; i < update->count; i++)
        kept->arguments[field_number(constructor, update->parts[i]->binder)] = NULL;
    for (uint32_t i = 0; i < kept->count; i++)
        if (kept->arguments[i] &&
            !fits(checker, update, old->arguments[i], kept->arguments[i], NO_REASON))
            return false;
    return true;
}

Type *infer_update(Checker *checker, const Syntax *term)
{
    const DataType *data = term->parts[1]->binder->data;
    Type *before = type_made_by(&checker->typing, data->constructors);
    Type *after = type_made_by(&checker->typing, data->constructors);
    if (!check_term(checker, term->parts[0], before, (Reason){BECAUSE_UPDATED, term->parts[1]}))
        return NULL;
    const Constructor *updated = NULL;
    for (uint32_t i = 0; i < data->count; i++) {
        if (!has_every_field(&data->constructors[i], term))
            continue;
        updated = &data->constructors[i];
        if (!keep_other_fields(checker, term, updated, before, after))
            return NULL;
    }
    if (!updated)
        report_error(checker->diagnostics, term->span, "no constructor has all of these fields");
    return updated && check_values(checker, term, updated, after) ? after : NULL;
}
