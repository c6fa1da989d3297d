/* From written types to types. */
#include "base/bounds.h"
#include "types/inference.h"

/* Other names of built-in types. A synonym for more than a name is a `type` of the prelude. */
static const struct {
    const char *name;
    TypeKind kind;
} OTHER_NAMES[] = {{"Ref", TYPE_REF_FS}, {"LIORef", TYPE_REF_FI}, {"Integer", TYPE_INT}};

/* Words of Haskell's types that are left out, each between spaces, and what to write instead. */
static const struct {
    const char *names, *help;
} LEFT_OUT[] = {
    {" IO ", "every action runs under the monitor; did you mean `LIO`?"},
    {" Double Float Rational Fractional Floating RealFrac ",
     "there are no fractional numbers; use `Int`, in a smaller unit, with `div` and `mod`"},
    {" Monad Applicative Functor MonadIO MonadFail ",
     "`do`, `>>=` and `fmap` work only in LIO; write `LIO` for the variable, and no constraint"},
    {" Foldable Traversable ", "write a list, as in `[a]`, and no constraint"},
    {" Semigroup Monoid ", "write a list, as in `[a]`, and join with `++`"},
    {" IORef ", "a reference has a label; use `Ref`"},
    {" MVar ", "an MVar has a label; use `LMVar`"},
    {" IOException IOError ErrorCall AnyLabelError LabelError Exception ",
     "every exception is a String, which `SomeException` is another name for"},
    {" Map Set ", "use a list, with `lookup` or `elem`"},
    {" Text ", "use `String`"},
    {" Word Natural Int32 Int64 ", "use `Int`, which has 64 bits"},
};

typedef struct {
    Checker *checker;
    const Type *head;   /* of a declaration, which binds all variables; NULL in a signature */
    TypeList variables; /* of a signature, as they are met */
    unsigned depth;     /* which goes on through the synonyms that are read on the way */
    size_t parts;
} Reading;

bool help_if_left_out(Diagnostics *diagnostics, const char *name)
{
    size_t length = strlen(name);
    for (size_t i = 0; i < COUNT_OF(LEFT_OUT); i++) {
        for (const char *at = strstr(LEFT_OUT[i].names, name); at; at = strstr(at + 1, name)) {
            if (at[-1] == ' ' && at[length] == ' ') {
                report_help(diagnostics, "%s", LEFT_OUT[i].help);
                return true;
            }
        }
    }
    return false;
}

Type *find_variable(Type *const *variables, size_t count, const Symbol *name)
{
    for (size_t i = 0; i < count; i++)
        if (variables[i]->name == name->text)
            return variables[i];
    return NULL;
}

static Type *generic_named(Typing *typing, const Symbol *name)
{
    Type *variable = type_variable(typing);
    if (variable) {
        variable->level = GENERIC_LEVEL;
        variable->name = name->text;
    }
    return variable;
}

static void refuse_free_variable(Diagnostics *diagnostics, const Syntax *node)
{
    report_error(diagnostics, node->span, "the type variable `%s` is not a parameter of this type",
                 node->name->text);
    Suggestion suggestion = suggestion_for(node->name->text);
    for (int kind = TYPE_BOOL; kind < TYPE_FUNCTION; kind++)
        suggestion_consider(&suggestion, TYPE_INFO[kind].name);
    if (suggestion.best)
        report_suggestion(diagnostics, &suggestion);
    else
        report_help(diagnostics, "name it before the `=`, as in `data Box %s = Box %s`",
                    node->name->text, node->name->text);
}

static Type *read_variable(Reading *reading, const Syntax *node)
{
    Checker *checker = reading->checker;
    if (node->count) {
        report_error(checker->diagnostics, node->span,
                     "the type variable `%s` cannot take arguments", node->name->text);
        report_help(checker->diagnostics, "name the type, as in `LIO a` or `[a]`");
        return NULL;
    }
    if (reading->head) {
        Type *parameter = find_variable(reading->head->arguments, reading->head->count, node->name);
        if (!parameter)
            refuse_free_variable(checker->diagnostics, node);
        return parameter;
    }
    Type *variable = find_variable(reading->variables.items, reading->variables.count, node->name);
    if (variable)
        return variable;
    variable = generic_named(&checker->typing, node->name);
    return variable && vector_push(checker->typing.arena->memory, &reading->variables, variable)
               ? variable
               : NULL;
}

/* TYPE_KIND_COUNT if there is none. */
static TypeKind built_in_named(const char *name)
{
    for (int kind = 0; kind < TYPE_FUNCTION; kind++)
        if (strcmp(TYPE_INFO[kind].name, name) == 0)
            return (TypeKind)kind;
    for (size_t i = 0; i < COUNT_OF(OTHER_NAMES); i++)
        if (strcmp(OTHER_NAMES[i].name, name) == 0)
            return OTHER_NAMES[i].kind;
    return TYPE_KIND_COUNT;
}

static void refuse_type_name(Checker *checker, const Syntax *node)
{
    const char *name = node->name->text;
    report_error(checker->diagnostics, syntax_name_span(node), "there is no type `%s`", name);
    const Constructor *constructor = node->name->binder ? node->name->binder->constructor : NULL;
    if (constructor && constructor->data->declaration) {
        report_help(checker->diagnostics, "`%s` is a constructor; its type is `%s`", name,
                    constructor->data->declaration->binder->name->text);
        return;
    }
    if (strcmp(name, "List") == 0) {
        report_help(checker->diagnostics,
                    "the type of a list is written in brackets, as in `[Int]`");
        return;
    }
    Suggestion suggestion = suggestion_for(name);
    for (int kind = 0; kind < TYPE_FUNCTION; kind++)
        suggestion_consider(&suggestion, TYPE_INFO[kind].name);
    for (const Binder *binder = checker->symbols->newest; binder; binder = binder->older)
        if (binder->kind == BINDER_TYPE)
            suggestion_consider(&suggestion, binder->name->text);
    if (!help_if_left_out(checker->diagnostics, name))
        report_suggestion(checker->diagnostics, &suggestion);
}

static bool has_arity(Checker *checker, const Syntax *node, size_t arity)
{
    if (node->count == arity)
        return true;
    if (arity > 1)
        report_error(checker->diagnostics, node->span,
                     "`%s` takes %zu type arguments, but has %zu here", node->name->text, arity,
                     node->count);
    else
        report_error(checker->diagnostics, node->span,
                     "`%s` takes %s type argument, but has %zu here", node->name->text,
                     arity ? "one" : "no", node->count);
    if (arity && node->count > arity)
        report_help(checker->diagnostics,
                    "an argument of several words needs parentheses, as in `LIO (Maybe Int)`");
    return false;
}

static Type *read_type(Reading *reading, const Syntax *node);

static Type *read_arguments(Reading *reading, const Syntax *node, TypeKind kind)
{
    Type *type = type_blank(&reading->checker->typing, kind, node->count);
    for (size_t i = 0; type && i < node->count; i++) {
        type->arguments[i] = read_type(reading, node->parts[i]);
        if (!type->arguments[i])
            return NULL;
    }
    return type;
}

/* A synonym's binder has a function from its head, which holds its parameters, to its meaning. */
static bool read_synonym_at(Checker *checker, Binder *synonym, unsigned depth)
{
    const Syntax *item = synonym->definition;
    if (synonym->type)
        return true;
    if (synonym->being_defined) {
        report_error(checker->diagnostics, item->parts[0]->span,
                     "the synonym `%s` is defined by itself", synonym->name->text);
        report_help(checker->diagnostics,
                    "a recursive type needs `data` or `newtype`, and a constructor");
        return false;
    }
    Type *head = read_head(checker, item->parts[0], TYPE_TUPLE);
    synonym->being_defined = true;
    Type *meaning = head ? read_type(&(Reading){.checker = checker, .head = head, .depth = depth},
                                     item->parts[1])
                         : NULL;
    synonym->being_defined = false;
    synonym->type = type_new(&checker->typing, TYPE_FUNCTION, head, meaning);
    return synonym->type != NULL;
}

bool read_synonym(Checker *checker, Binder *synonym)
{
    return read_synonym_at(checker, synonym, 0);
}

static Type *read_declared(Reading *reading, const Syntax *node, Binder *binder)
{
    Checker *checker = reading->checker;
    if (!binder->data && !read_synonym_at(checker, binder, reading->depth))
        return NULL;
    const Type *head = binder->data ? binder->type : binder->type->arguments[0];
    Type *actual =
        has_arity(checker, node, head->count) ? read_arguments(reading, node, head->kind) : NULL;
    if (!actual)
        return NULL;
    actual->declared = head->declared;
    Type *type = binder->data
                     ? actual
                     : type_substitute(&checker->typing, binder->type->arguments[1], head, actual);
    if (!type)
        report_type_limit(checker, node->span);
    return type;
}

static Type *read_named(Reading *reading, const Syntax *node)
{
    Checker *checker = reading->checker;
    TypeKind kind = built_in_named(node->name->text);
    Binder *binder = node->name->type;
    /* What a program declares does not change the types of built-ins and of the prelude. */
    bool is_standard = node->qualified || (node->span.source && node->span.source->built_in);
    if (is_standard && (node->name->standard_type || kind != TYPE_KIND_COUNT))
        binder = node->name->standard_type;
    if (binder)
        return read_declared(reading, node, binder);
    if (kind == TYPE_KIND_COUNT) {
        refuse_type_name(checker, node);
        return NULL;
    }
    if (!has_arity(checker, node, TYPE_INFO[kind].arity))
        return NULL;
    return node->count ? read_arguments(reading, node, kind)
                       : type_new(&checker->typing, kind, NULL, NULL);
}

static Type *read_type(Reading *reading, const Syntax *node)
{
    if (++reading->parts > MAX_TYPE_PARTS || reading->depth > MAX_TYPE_DEPTH) {
        report_type_limit(reading->checker, node->span);
        return NULL;
    }
    if (node->kind == SYNTAX_TYPE_VARIABLE)
        return read_variable(reading, node);
    reading->depth++;
    TypeKind kind = node->kind == SYNTAX_TYPE_TUPLE  ? TYPE_TUPLE
                    : node->kind == SYNTAX_TYPE_LIST ? TYPE_LIST
                                                     : TYPE_FUNCTION;
    Type *type = node->kind == SYNTAX_TYPE_NAME ? read_named(reading, node)
                                                : read_arguments(reading, node, kind);
    reading->depth--;
    return type;
}

Type *read_declared_type(Checker *checker, const Syntax *written, const Type *head)
{
    return read_type(&(Reading){.checker = checker, .head = head}, written);
}

Type *read_head(Checker *checker, const Syntax *head, TypeKind kind)
{
    if (head->count > MAX_NESTING) {
        report_type_limit(checker, head->span);
        return NULL;
    }
    Type *type = type_blank(&checker->typing, kind, head->count);
    for (size_t i = 0; type && i < head->count; i++) {
        const Syntax *parameter = head->parts[i];
        if (find_variable(type->arguments, i, parameter->name))
            report_error(checker->diagnostics, parameter->span,
                         "this type has two parameters called `%s`", parameter->name->text);
        else
            type->arguments[i] = generic_named(&checker->typing, parameter->name);
        if (!type->arguments[i])
            return NULL;
    }
    return type;
}

Type *read_open_type(Checker *checker, const Syntax *written, TypeList *variables)
{
    Reading reading = {.checker = checker};
    Type *type = read_type(&reading, written);
    *variables = reading.variables;
    return type;
}
