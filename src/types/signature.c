/* Signatures and their constraints, also those of built-ins and of the prelude. */
#include "syntax/parser.h"
#include "types/inference.h"

static const char *const CLASSES_OF_INT[] = {"Num", "Integral", "Real"};

static const ClassInfo *class_named(const char *name)
{
    for (size_t i = 0; i < CLASS_COUNT; i++)
        if (strcmp(CLASS_INFO[i].name, name) == 0)
            return &CLASS_INFO[i];
    return NULL;
}

static bool names_class(Checker *checker, const Syntax *constraint)
{
    const char *name = constraint->name->text;
    bool known = class_named(name) != NULL;
    for (size_t i = 0; i < COUNT_OF(CLASSES_OF_INT); i++)
        known |= strcmp(CLASSES_OF_INT[i], name) == 0;
    if (known)
        return (constraint->count == 1 && constraint->parts[0]->kind == SYNTAX_TYPE_VARIABLE) ||
               report_error(checker->diagnostics, constraint->span,
                            "a constraint is a class and a type variable, as in `%s a`", name);
    report_error(checker->diagnostics, syntax_name_span(constraint), "there is no class `%s`",
                 name);
    if (!help_if_left_out(checker->diagnostics, name))
        report_help(checker->diagnostics,
                    "the classes are Eq, Ord, Show, Base, Enum, Num and Integral");
    return false;
}

static bool constrain(Checker *checker, const TypeList *variables, const Syntax *constraint)
{
    const Syntax *written = constraint->parts[0];
    Type *variable = find_variable(variables->items, variables->count, written->name);
    if (!variable)
        return report_error(checker->diagnostics, written->span, "`%s` does not occur in this type",
                            written->name->text);
    const ClassInfo *info = class_named(constraint->name->text);
    if (info)
        variable->classes |= info->implied;
    else
        variable->link = type_new(&checker->typing, TYPE_INT, NULL, NULL);
    return info || variable->link;
}

Type *signature_type(Checker *checker, const Syntax *signature)
{
    for (size_t i = 0; i + 1 < signature->count; i++)
        if (!names_class(checker, signature->parts[i]))
            return NULL;
    TypeList variables = {0};
    Type *type = read_open_type(checker, syntax_last(signature), &variables);
    for (size_t i = 0; type && i + 1 < signature->count; i++)
        if (!constrain(checker, &variables, signature->parts[i]))
            type = NULL;
    vector_free(checker->typing.arena->memory, &variables);
    return type;
}

Type *instantiate_signature(Checker *checker, const Syntax *signature, TypeKind kind)
{
    Type *scheme = signature_type(checker, signature);
    Type *type = type_instantiate(&checker->typing, scheme, kind);
    if (scheme && !type)
        report_type_limit(checker, signature->span);
    return type;
}

static bool release(Typing *typing, Type *variable, void *unused)
{
    (void)unused;
    variable->kind = TYPE_VARIABLE;
    variable->level = typing->level;
    variable->name = NULL;
    return true;
}

bool release_signature(Checker *checker, const Syntax *signature, Type *type)
{
    return type_each_variable(&checker->typing, type, release, NULL) ||
           report_type_limit(checker, signature->span);
}

/* The type is the first line of `text`. */
static Type *read_text(Checker *lasting, Arena *scratch, const char *text)
{
    uint32_t length = (uint32_t)strcspn(text, "\n");
    Source source = {
        .name = "", .text = arena_copy(scratch, text, length), .length = length, .built_in = true};
    if (!source.text)
        return NULL;
    Parser parser = {
        .arena = scratch, .symbols = lasting->symbols, .diagnostics = lasting->diagnostics};
    parser_start(&parser, &source);
    const Syntax *signature = parser_finish(&parser, parse_scheme(&parser));
    return signature ? signature_type(lasting, signature) : NULL;
}

/* Of a list or a tuple. */
static Type *constructor_type(Typing *typing, const Constructor *constructor)
{
    typing->level = GENERIC_LEVEL;
    Type *type = type_made_by(typing, constructor);
    const Type *fields = type ? type_fields(typing, constructor, type) : NULL;
    for (uint32_t i = constructor->arity; fields && i-- > 0;)
        type = type_new(typing, TYPE_FUNCTION, fields->arguments[i], type);
    return fields ? type : NULL;
}

/* What is built in gets its type on first use, in the arena of the symbols, which lasts as long. */
Type *binder_type(Checker *checker, Binder *binder)
{
    if (binder->type)
        return binder->type;
    Checker lasting = {.typing = {.arena = &checker->symbols->names.arena},
                       .symbols = checker->symbols,
                       .diagnostics = checker->diagnostics};
    if (binder->type_text)
        binder->type = read_text(&lasting, checker->typing.arena, binder->type_text);
    else if (binder->constructor && !binder->constructor->declaration)
        binder->type = constructor_type(&lasting.typing, binder->constructor);
    vector_free(checker->typing.arena->memory, &lasting.typing.copied);
    return binder->type;
}
