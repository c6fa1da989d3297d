/* Replacing the values of inputs. */
#include "base/decode.h"
#include "core/program.h"
#include "syntax/parser.h"
#include "syntax/resolve.h"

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

/* --- Reading a value --- */

static Type *content_type(const Input *input)
{
    Type *type = type_resolve(input->binder->type);
    return type_resolve(type->kind == TYPE_LABELED ? type->arguments[0] : type);
}

static Syntax *parse_value(Program *program, Arena *arena, const char *literal)
{
    const Source *source = source_decode(arena, program->diagnostics, "", literal, strlen(literal));
    if (!source)
        return NULL;
    Parser parser = program_parser(program);
    parser.arena = arena;
    parser.is_transient = true;
    parser_start(&parser, source);
    return parser_finish(&parser, parse_input_value(&parser));
}

static bool fits_input(Program *program, Arena *arena, Syntax *value, const Input *input)
{
    if (program->statements)
        return value->kind == SYNTAX_LITERAL && value->literal.kind == input->value->literal.kind;
    const Syntax *first_use[BUILTIN_COUNT] = {0};
    Resolver resolver = {.arena = arena,
                         .symbols = &program->symbols,
                         .diagnostics = program->diagnostics,
                         .lattice = program->lattice,
                         .first_use = first_use,
                         .prefers_labels =
                             program->prefers_labels || content_type(input)->kind == TYPE_LABEL};
    Checker checker = program_checker(program);
    checker.typing.arena = arena;
    size_t reported = program->diagnostics->list.count;
    /* A warning, as of a field that is left out, refuses it too. */
    bool ok = resolve_expression(&resolver, value) &&
              program->diagnostics->list.count == reported &&
              check(&checker, value, content_type(input), (Reason){BECAUSE_OF_CONTEXT, NULL});
    vector_free(program->memory, &checker.typing.copied);
    return ok;
}

/* The complaint about the value points into a text that is no file, so it becomes a note. */
static void refuse_value(Program *program, const Input *input, const char *literal, size_t reported)
{
    static const char *const FORMS[TYPE_KIND_COUNT] = {
        [TYPE_UNIT] = "its only value is ()",
        [TYPE_BOOL] = "a Bool is True or False",
        [TYPE_INT] = "an Int is a whole number of at most 64 bits",
        [TYPE_STRING] =
            "a String needs its quotes, which a shell removes unless you write '\"text\"'",
        [TYPE_CHAR] = "a Char needs its quotes, which a shell removes unless you write \"'x'\"",
    };
    enum { MOST_QUOTED = 200 };
    Diagnostics *diagnostics = program->diagnostics;
    Buffer type = buffer_new(program->memory), cause = buffer_new(program->memory);
    TypeKind kind =
        program->statements ? (TypeKind)input->value->literal.kind : type_kind(content_type(input));
    if (program->statements)
        buffer_add(&type, TYPE_INFO[kind].name);
    else
        type_show_scheme(&type, content_type(input));
    if (diagnostics->list.count > reported) {
        const Diagnostic *first = &diagnostics->list.items[reported];
        if (first->position.line > 1)
            buffer_format(&cause, "on its line %u, ", (unsigned)first->position.line);
        if (first->position.column)
            buffer_format(&cause, "at column %u: ", (unsigned)first->position.column);
        buffer_add(&cause, buffer_text(&first->message));
    }
    diagnostics_truncate(diagnostics, reported);
    size_t quoted = utf8_prefix(literal, strlen(literal), MOST_QUOTED);
    report_error(diagnostics, (Span){0}, "input `%s` has type %s, so it cannot be set to `%.*s%s`",
                 input->binder->name->text, buffer_text(&type), (int)quoted, literal,
                 literal[quoted] ? " …" : "");
    if (cause.length && !FORMS[kind])
        report_note(diagnostics, "%s", buffer_text(&cause));
    if (FORMS[kind])
        report_help(diagnostics, "%s", FORMS[kind]);
    else if (!strpbrk(literal, "\"'") &&
             (strstr(buffer_text(&type), "String") || strstr(buffer_text(&type), "Char")))
        report_help(diagnostics, "a shell removes the quotes of strings, unless the whole setting "
                                 "is in single quotes");
    buffer_free(&type);
    buffer_free(&cause);
}

/* --- Keeping it --- */

/* Where a value that was set is kept. The next takes its place, and the room at least doubles when
 * it must grow, so setting an input again and again takes bounded memory. */
typedef struct {
    size_t size;
    Syntax nodes[]; /* then the lists of their parts, then their texts */
} Room;

typedef struct {
    size_t nodes, text;
} Measure;

typedef struct {
    Syntax *node, **parts;
    char *text;
    Span span;
} Filling;

static const char *text_of(const Syntax *node)
{
    bool has_text = node->kind == SYNTAX_LITERAL &&
                    (node->literal.kind == LITERAL_STRING || node->literal.kind == LITERAL_LABEL);
    return has_text ? node->literal.text : NULL;
}

static void measure(const Syntax *node, Measure *total)
{
    total->nodes++;
    total->text += text_of(node) ? strlen(text_of(node)) + 1 : 0;
    for (size_t i = 0; i < node->count; i++)
        measure(node->parts[i], total);
}

static Syntax *fill(Filling *next, const Syntax *node)
{
    Syntax *copy = next->node++;
    *copy = *node;
    copy->span = next->span;
    copy->spelling = NULL;
    copy->parts = next->parts;
    next->parts += node->count;
    if (text_of(node)) {
        size_t size = strlen(text_of(node)) + 1;
        copy->literal.text = memcpy(next->text, text_of(node), size);
        next->text += size;
    } else if (node->kind == SYNTAX_LITERAL) {
        copy->literal.text = "";
    }
    for (size_t i = 0; i < node->count; i++)
        copy->parts[i] = fill(next, node->parts[i]);
    return copy;
}

static bool replace_value(Program *program, Input *input, const Syntax *value)
{
    Measure total = {0};
    measure(value, &total);
    size_t size = total.nodes * (sizeof(Syntax) + sizeof(Syntax *)) + total.text;
    /* The new value stands in the declared one's place, and so is hidden if that is. */
    Filling next = {.span = input->value->span};
    Room *room = input->was_set ? (Room *)((char *)input->value - offsetof(Room, nodes)) : NULL;
    if (!room || room->size < size) {
        size = room && size < 2 * room->size ? 2 * room->size : size;
        room = arena_allocate(&program->arena, sizeof *room + size);
        if (!room)
            return false;
        room->size = size;
    }
    next.node = room->nodes;
    next.parts = (Syntax **)(room->nodes + total.nodes);
    next.text = (char *)(next.parts + total.nodes);
    input->value = input->binder->definition->parts[1] = fill(&next, value);
    input->was_set = true;
    return true;
}

bool program_set_input(Program *program, const char *name, const char *literal)
{
    Input *input = find_input(program, name);
    if (!input)
        return false;
    size_t reported = program->diagnostics->list.count;
    Arena scratch = {.memory = program->memory};
    Syntax *value = parse_value(program, &scratch, literal);
    bool replaced = value && fits_input(program, &scratch, value, input) &&
                    replace_value(program, input, value);
    if (!replaced && !program->memory->failure)
        refuse_value(program, input, literal, reported);
    arena_free(&scratch);
    return replaced;
}
