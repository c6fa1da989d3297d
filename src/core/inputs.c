/* Replacing the values of inputs. */
#include "base/decode.h"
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
static const Syntax *parse_value(Program *program, Arena *arena, const char *literal)
{
    size_t reported = program->diagnostics->list.count;
    const Source *source = source_decode(arena, program->diagnostics, "", literal, strlen(literal));
    const Syntax *value = NULL;
    if (source) {
        Parser parser = program_parser(program);
        parser.arena = arena;
        parser_start(&parser, source);
        value = parser_finish(&parser, parse_input_value(&parser));
    }
    diagnostics_truncate(program->diagnostics, reported);
    return value;
}

/* Where a String that was set is kept. The next takes its place, and the room at least doubles
 * when it must grow, so setting an input again and again takes bounded memory. */
typedef struct {
    size_t room;
    char text[];
} KeptString;

static const char *keep_string(Program *program, const Input *input, const char *text)
{
    size_t size = strlen(text) + 1;
    KeptString *kept = input->was_set
                           ? (KeptString *)(input->value->literal.text - offsetof(KeptString, text))
                           : NULL;
    if (!kept || kept->room < size) {
        size_t room = kept && size < 2 * kept->room ? 2 * kept->room : size;
        kept = arena_allocate(&program->arena, sizeof *kept + room);
        if (!kept)
            return NULL;
        kept->room = room;
    }
    return memcpy(kept->text, text, size);
}

static bool replace_value(Program *program, Input *input, Literal value)
{
    if (value.kind == LITERAL_STRING) {
        value.text = keep_string(program, input, value.text);
        if (!value.text)
            return false;
    }
    input->value->literal = value;
    input->was_set = true;
    return true;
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
    Arena scratch = {.memory = program->memory};
    const Syntax *value = parse_value(program, &scratch, literal);
    bool replaced = value && value->literal.kind == input->value->literal.kind &&
                    replace_value(program, input, value->literal);
    arena_free(&scratch);
    if (replaced || program->memory->failure)
        return replaced;
    report_error(program->diagnostics, (Span){0},
                 "input `%s` has type %s, so it cannot be set to `%s`", name,
                 TYPE_INFO[input->value->literal.kind].name, literal);
    report_help(program->diagnostics, "%s", FORMS[input->value->literal.kind]);
    return false;
}
