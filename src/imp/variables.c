/* Finds the variables of an .imp program, and infers their types. */
#include "imp/imp.h"

typedef struct {
    Program *program;
    Checker checker;
    SyntaxList variables; /* the first mention of each, or the declaration of an input */
} Survey;

static bool declare(Survey *survey, Syntax *node, BinderKind kind, Type *type)
{
    Program *program = survey->program;
    Binder *binder =
        type ? symbols_bind(&program->symbols, &program->arena, node->name, kind) : NULL;
    if (!binder)
        return false;
    binder->index = (uint32_t)survey->variables.count;
    binder->type = type;
    binder->definition = node;
    node->binder = binder;
    return vector_push(program->memory, &survey->variables, node);
}

static bool is_declared(const Symbol *name)
{
    return name->binder && name->binder != name->standard;
}

static bool declare_input(Survey *survey, Syntax *input)
{
    if (is_declared(input->name))
        return report_error(survey->program->diagnostics, syntax_name_span(input),
                            "input `%s` is declared twice", input->name->text);
    const Syntax *value = input->parts[1];
    if (value->kind != SYNTAX_LITERAL || value->literal.kind > LITERAL_STRING)
        return report_error(survey->program->diagnostics, value->span,
                            "an input of an .imp program is a Bool, an Int, a String or ()");
    return declare(
        survey, input, BINDER_INPUT,
        type_new(&survey->checker.typing, (TypeKind)input->parts[1]->literal.kind, NULL, NULL));
}

static bool mark_operator(Survey *survey, Syntax *name)
{
    const Binder *meaning = name->name->standard;
    Builtin builtin =
        meaning && meaning->kind == BINDER_BUILTIN ? (Builtin)meaning->index : BUILTIN_RETURN;
    name->qualified = true;
    return builtin == BUILTIN_AND || builtin == BUILTIN_OR || builtin == BUILTIN_LUB ||
           builtin == BUILTIN_GLB || builtin == BUILTIN_CAN_FLOW_TO || builtin == BUILTIN_APPEND ||
           (builtin >= BUILTIN_ADD && builtin <= BUILTIN_UNEQUAL) ||
           report_error(survey->program->diagnostics, name->span,
                        "`%s` is not an operator of .imp programs", name->name->text);
}

static bool declare_variables(Survey *survey, Syntax *node)
{
    if (node->kind == SYNTAX_LITERAL && node->literal.kind == LITERAL_CHAR)
        return report_error(survey->program->diagnostics, node->span,
                            "an .imp program has no characters; write a String, in double quotes");
    if (imp_is_variable(node))
        return is_declared(node->name) ||
               declare(survey, node, BINDER_LOCAL, type_variable(&survey->checker.typing));
    if (node->kind == SYNTAX_APPLY)
        node->parts[0]->qualified = true;
    for (size_t i = 0; i < node->count; i++)
        if (!(node->kind == SYNTAX_OPERATION && i % 2 ? mark_operator
                                                      : declare_variables)(survey, node->parts[i]))
            return false;
    return true;
}

static bool check_expression(Survey *survey, Syntax *expression, Type *type, Reason reason)
{
    return program_resolve(survey->program, expression) &&
           check(&survey->checker, expression, type, reason);
}

static bool check_target(Survey *survey, Syntax *variable)
{
    if (!program_resolve(survey->program, variable))
        return false;
    return variable->binder->kind != BINDER_INPUT ||
           report_error(survey->program->diagnostics, variable->span,
                        "`%s` is an input, and inputs are read-only", variable->name->text);
}

static bool check_assignment(Survey *survey, const Syntax *assignment)
{
    for (size_t i = 0; i + 1 < assignment->count; i++) {
        Syntax *target = assignment->parts[i];
        if (!check_target(survey, target) ||
            !check_expression(survey, syntax_last(assignment), target->binder->type,
                              (Reason){BECAUSE_ASSIGNED, target}))
            return false;
        target->binder->assigned = true;
    }
    return true;
}

static bool check_statement(Survey *survey, Syntax *statement)
{
    Typing *typing = &survey->checker.typing;
    switch (statement->kind) {
    case SYNTAX_NAME:
        return check_target(survey, statement);
    case SYNTAX_LITERAL:
        return program_resolve(survey->program, statement);
    case SYNTAX_ASSIGN:
        return check_assignment(survey, statement);
    case SYNTAX_OUTPUT:
        return check_expression(survey, statement->parts[0], type_variable(typing),
                                (Reason){BECAUSE_OF_CONTEXT, NULL});
    default:
        break;
    }
    size_t first = statement->kind == SYNTAX_BRANCH || statement->kind == SYNTAX_WHILE;
    if (first &&
        !check_expression(survey, statement->parts[0], type_new(typing, TYPE_BOOL, NULL, NULL),
                          (Reason){BECAUSE_CONDITION, NULL}))
        return false;
    for (size_t i = first; i < statement->count; i++)
        if (!check_statement(survey, statement->parts[i]))
            return false;
    return true;
}

static bool have_start_values(const Survey *survey)
{
    for (size_t i = 0; i < survey->variables.count; i++) {
        const Syntax *variable = survey->variables.items[i];
        LiteralKind kind = imp_type_of(variable->binder);
        if (variable->kind == SYNTAX_NAME && (kind == LITERAL_LABEL || kind == LITERAL_UNIT))
            return report_error(
                survey->program->diagnostics, variable->span,
                "`%s` would have type %s, but a variable holds a Bool, an Int or a String",
                variable->name->text, TYPE_INFO[kind].name);
    }
    return true;
}

/* Every name is a variable, so a misspelt one would be read as False, 0 or "" without a word. */
static void warn_of_slips(const Survey *survey)
{
    enum { MOST_SUSPECTS = 20 };
    for (size_t i = 0, suspects = 0; i < survey->variables.count && suspects < MOST_SUSPECTS; i++) {
        const Syntax *suspect = survey->variables.items[i];
        if (suspect->kind != SYNTAX_NAME || suspect->binder->assigned)
            continue;
        suspects++;
        Suggestion suggestion = suggestion_for(suspect->name->text);
        suggestion_consider(&suggestion, "True");
        suggestion_consider(&suggestion, "False");
        for (size_t j = 0; j < survey->variables.count; j++)
            if (survey->variables.items[j]->kind == SYNTAX_INPUT ||
                survey->variables.items[j]->binder->assigned)
                suggestion_consider(&suggestion, survey->variables.items[j]->name->text);
        if (!suggestion.best)
            continue;
        report_warning(survey->program->diagnostics, suspect->span,
                       "`%s` is a variable that is never assigned", suspect->name->text);
        report_suggestion(survey->program->diagnostics, &suggestion);
    }
}

bool imp_check(Program *program, Syntax *statements)
{
    Survey survey = {.program = program, .checker = program_checker(program)};
    survey.checker.imperative = true;
    bool ok = true;
    for (size_t i = 0; ok && i < statements->count; i++)
        ok = statements->parts[i]->kind != SYNTAX_INPUT ||
             declare_input(&survey, statements->parts[i]);
    ok = ok && declare_variables(&survey, statements) && check_statement(&survey, statements) &&
         have_start_values(&survey);
    if (ok)
        warn_of_slips(&survey);
    if (ok)
        program->variables = syntax_new(&program->arena, SYNTAX_BLOCK, statements->span,
                                        survey.variables.items, survey.variables.count);
    vector_free(program->memory, &survey.variables);
    vector_free(program->memory, &survey.checker.typing.copied);
    return ok && program->variables;
}
