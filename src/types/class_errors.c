/* The words for a type that lacks a class. */
#include "types/slips.h"

void report_lacking_class(const Mismatch *mismatch, Span span)
{
    const Typing *typing = &mismatch->checker->typing;
    Diagnostics *diagnostics = mismatch->checker->diagnostics;
    TypeNames names = {0};
    Buffer found = buffer_new(typing->arena->memory), culprit = found;
    type_show(&culprit, typing->culprit, &names);
    type_show(&found, mismatch->found, &names);
    bool whole =
        buffer_equals(&found, &culprit) || (mismatch->expected->kind == TYPE_VARIABLE &&
                                            mismatch->found->kind == typing->culprit->kind &&
                                            TYPE_INFO[mismatch->found->kind].why_not);
    /* The culprit is then not shown, and must not use up the first names of variables. */
    if (whole)
        type_show(buffer_clear(&found), mismatch->found, &(TypeNames){0});
    if (typing->lacking->itself == HAS_BASE)
        report_error(diagnostics, span,
                     "expected a Base type (Bool, Int, String, () or Label), but `%s` has type %s",
                     span_excerpt(span).text, buffer_text(&found));
    else
        report_error(diagnostics, span, "`%s` has type %s, %s%s has no `%s`",
                     span_excerpt(span).text, buffer_text(&found), whole ? "which" : "and ",
                     whole ? "" : buffer_text(&culprit), typing->lacking->name);
    buffer_free(&found);
    buffer_free(&culprit);
}

void explain_lacking_class(Checker *checker)
{
    const Typing *typing = &checker->typing;
    const char *why_not = TYPE_INFO[typing->culprit->kind].why_not;
    if (typing->lacking->itself == HAS_ENUM && typing->culprit->kind != TYPE_RIGID)
        report_note(checker->diagnostics, "ranges, `succ` and `pred` are for Int and Char");
    else if (why_not)
        report_note(checker->diagnostics, "%s", why_not);
    else if (typing->culprit->kind == TYPE_LABEL)
        report_note(checker->diagnostics,
                    "labels form a lattice, where neither of two need be below the other");
}

/* A built-in type with no class that a field of the type has, or holds in a list or the like. */
static const Type *find_opaque(Typing *typing, Type *type, unsigned depth)
{
    type = type_resolve(type);
    if (TYPE_INFO[type->kind].why_not)
        return type;
    const Type *found = NULL;
    for (uint32_t i = 0; !found && i < type->count && type_visit(typing, depth); i++)
        if (type->kind != TYPE_DATA || type->declared->holds[i])
            found = find_opaque(typing, type->arguments[i], depth + 1);
    return found;
}

/* Advice to derive a class would only lead to the next error if this finds something. */
static const Type *opaque_field(const DataType *data, Type *whole)
{
    Typing walk = {0};
    const Type *found = NULL;
    for (uint32_t i = 0; !found && i < data->count; i++)
        for (Type *rest = data->constructors[i].binder->type; !found && rest->kind == TYPE_FUNCTION;
             rest = rest->arguments[1])
            found = find_opaque(&walk, rest->arguments[0], 0);
    return found ? found : find_opaque(&walk, whole, 0);
}

static void help_with_deriving(Diagnostics *diagnostics, Type *type, const ClassInfo *lacking)
{
    const Binder *binder = type->declared->binder;
    const Type *opaque = opaque_field(binder->data, type);
    if (opaque) {
        report_note(diagnostics, "`%s` cannot derive it either, for what it holds: %s",
                    binder->name->text, TYPE_INFO[opaque->kind].why_not);
        return;
    }
    Classes all = type->declared->derived | lacking->implied;
    report_help(diagnostics, "end the declaration of `%s` with `deriving (%s%s%s)`",
                binder->name->text, all & HAS_EQ ? "Eq" : "", all & HAS_ORD ? ", Ord" : "",
                !(all & HAS_SHOW) ? ""
                : all & HAS_EQ    ? ", Show"
                                  : "Show");
    report_note_at(diagnostics, binder->data->declaration->parts[0]->span, "it is declared here");
}

bool help_with_lacking_class(Checker *checker)
{
    Type *culprit = checker->typing.culprit;
    const ClassInfo *lacking = checker->typing.lacking;
    if (culprit->kind == TYPE_RIGID)
        report_help(checker->diagnostics, "start the signature with `%s %s =>`", lacking->name,
                    culprit->name);
    else if (lacking->itself == HAS_BASE && !TYPE_INFO[culprit->kind].why_not)
        report_help(checker->diagnostics,
                    "for other types, write `Show` or `Eq` in the place of `Base`");
    else if (lacking->itself == HAS_ENUM && !TYPE_INFO[culprit->kind].why_not)
        report_help(checker->diagnostics, "write out the list of values");
    else if (culprit->kind == TYPE_LABEL)
        report_help(checker->diagnostics,
                    "labels are compared with `canFlowTo`, and combined with `lub` and `glb`");
    else if (culprit->kind == TYPE_DATA)
        help_with_deriving(checker->diagnostics, culprit, lacking);
    else
        return false;
    return true;
}
