/* From written types to types. */
#include "base/bounds.h"
#include "syntax/parser.h"
#include "types/checker.h"

typedef struct {
    Checker *checker;
    VECTOR(Type *) variables;
} Reading;

static Type *variable_named(Reading *reading, const Symbol *name)
{
    for (size_t i = 0; i < reading->variables.count; i++)
        if (reading->variables.items[i]->name == name->text)
            return reading->variables.items[i];
    Typing *typing = &reading->checker->typing;
    Type *variable = type_variable(typing);
    if (!variable || !vector_push(typing->arena->memory, &reading->variables, variable))
        return NULL;
    variable->level = GENERIC_LEVEL;
    variable->name = name->text;
    return variable;
}

static bool find_type_name(Checker *checker, const Syntax *node, TypeKind *found)
{
    const char *name = strcmp(node->name->text, "Ref") == 0 ? "RefFS" : node->name->text;
    Suggestion suggestion = suggestion_for(strcmp(name, "IO") == 0 ? "LIO" : name);
    for (int kind = 0; kind < TYPE_FUNCTION; kind++) {
        if (strcmp(TYPE_INFO[kind].name, name) != 0) {
            suggestion_consider(&suggestion, TYPE_INFO[kind].name);
            continue;
        }
        *found = (TypeKind)kind;
        return node->count == TYPE_INFO[kind].arity ||
               report_error(checker->diagnostics, node->span, "`%s` takes %s, but has %zu here",
                            node->name->text,
                            TYPE_INFO[kind].arity ? "one type argument" : "no type argument",
                            node->count);
    }
    report_error(checker->diagnostics, syntax_name_span(node), "there is no type `%s`", name);
    report_suggestion(checker->diagnostics, &suggestion);
    return false;
}

static Type *read_type(Reading *reading, const Syntax *node)
{
    if (node->kind == SYNTAX_TYPE_VARIABLE)
        return variable_named(reading, node->name);
    TypeKind kind = node->kind == SYNTAX_TYPE_TUPLE ? TYPE_PAIR : TYPE_FUNCTION;
    if (node->kind == SYNTAX_TYPE_NAME && !find_type_name(reading->checker, node, &kind))
        return NULL;
    if (++reading->checker->typing.visits > MAX_TYPE_PARTS) {
        reading->checker->typing.problem = TYPE_TOO_LARGE;
        report_type_limit(reading->checker, node->span);
        return NULL;
    }
    Type *first = node->count > 0 ? read_type(reading, node->parts[0]) : NULL;
    Type *second = node->count > 1 && first ? read_type(reading, node->parts[1]) : NULL;
    return type_new(&reading->checker->typing, kind, first, second);
}

Type *signature_type(Checker *checker, const Syntax *signature)
{
    Reading reading = {.checker = checker};
    checker->typing.visits = 0;
    Type *type = read_type(&reading, syntax_last(signature));
    size_t used = reading.variables.count;
    for (size_t i = 0; type && i + 1 < signature->count; i++) {
        const Syntax *constrained = signature->parts[i];
        Type *variable = variable_named(&reading, constrained->name);
        if (variable && reading.variables.count > used)
            report_error(checker->diagnostics, constrained->span,
                         "`%s` does not occur in this type", constrained->name->text);
        if (variable && reading.variables.count == used)
            variable->base = true;
        else
            type = NULL;
    }
    vector_free(checker->typing.arena->memory, &reading.variables);
    return type;
}

/* Read on first use, into the arena of the symbols, which lasts as long as the binder. */
Type *builtin_type(Checker *checker, Binder *builtin)
{
    if (builtin->type)
        return builtin->type;
    Checker lasting = {.typing = {.arena = &checker->symbols->names.arena},
                       .symbols = checker->symbols,
                       .diagnostics = checker->diagnostics};
    const char *text = BUILTINS[builtin->index].type;
    Source source = {.name = "", .text = text, .length = (uint32_t)strlen(text), .built_in = true};
    Parser parser = {.arena = checker->typing.arena,
                     .symbols = checker->symbols,
                     .diagnostics = checker->diagnostics};
    parser_start(&parser, &source);
    const Syntax *signature = parser_finish(&parser, parse_scheme(&parser));
    return builtin->type = signature ? signature_type(&lasting, signature) : NULL;
}
