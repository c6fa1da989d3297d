/* Replacing the values of inputs. */
#include "core/program.h"
#include "syntax/parser.h"

static Input *find_input(Program *program, const char *name)
{
    Suggestion suggestion = suggestion_for(name);
    for (size_t i = 0; i < program->inputs.count; i++) {
        Input *input = &program->inputs.items[i];
        if (strcmp(input->binder->name->text, name) == 0)
            return input;
        suggestion_consider(&suggestion, input->binder->name->text);
    }
    report_error(program->diagnostics, (Span){0}, "the program has no input `%s`", name);
    report_suggestion(program->diagnostics, &suggestion);
    if (!suggestion.best)
        report_help(program->diagnostics, "an input is declared as in `input %s at H = 0`", name);
    return NULL;
}

/* The parser's own complaints would point into a text that is no file, so they are dropped. */
static const Syntax *parse_value(Program *program, const char *literal)
{
    size_t reported = program->diagnostics->list.count;
    const Source *source = program_add_source(program, "", literal, strlen(literal));
    const Syntax *value = NULL;
    if (source) {
        Parser parser = program_parser(program);
        parser_start(&parser, source);
        value = parser_finish(&parser, parse_input_value(&parser));
    }
    diagnostics_truncate(program->diagnostics, reported);
    return value;
}

bool program_set_input(Program *program, const char *name, const char *literal)
{
    static const char *const FORMS[] = {
        [LITERAL_UNIT] = "its only value is ()",
        [LITERAL_BOOL] = "a Bool is True or False",
        [LITERAL_INT] = "an Int is a decimal number of at most 64 bits",
        [LITERAL_STRING] =
            "a String needs its quotes, which a shell removes unless you write '\"text\"'",
    };
    Input *input = find_input(program, name);
    if (!input)
        return false;
    const Syntax *value = parse_value(program, literal);
    if (value && value->literal.kind == input->value.kind) {
        input->value = input->binder->definition->parts[1]->literal = value->literal;
        input->was_set = true;
        return true;
    }
    if (program->memory->failure)
        return false;
    report_error(program->diagnostics, (Span){0},
                 "input `%s` has type %s, so it cannot be set to `%s`", name,
                 TYPE_INFO[input->value.kind].name, literal);
    report_help(program->diagnostics, "%s", FORMS[input->value.kind]);
    return false;
}
