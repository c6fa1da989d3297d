#include "core/prelude.h"

#include "syntax/parser.h"
#include "syntax/resolve.h"

#define START_OF_DEFINITIONS "\n-- * Definitions\n"

bool is_of_core_prelude(const Binder *binder)
{
    static const char *const NAMES[] = {"not", "when", "unless", "id", "const", "delay"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        if (strcmp(binder->name->text, NAMES[i]) == 0)
            return binder == binder->name->standard;
    return false;
}

static Syntax *parse_part(Program *program, Arena *arena, const char *text, const char *end)
{
    Source *source = source_new(arena, "prelude", text, (size_t)(end - text));
    if (!source)
        return NULL;
    source->built_in = true;
    Parser parser = program_parser(program);
    parser.arena = arena;
    parser_start(&parser, source);
    return parser_finish(&parser, parse_program(&parser));
}

/* The " :: " of a line that is a top-level signature, or NULL. */
static const char *mark_of_signature(const char *line)
{
    const char *mark = *line == '-' ? line : line + strcspn(line, " \n");
    return mark != line && strncmp(mark, " :: ", strlen(" :: ")) == 0 ? mark : NULL;
}

static const char *next_line(const char *line)
{
    const char *end = strchr(line, '\n');
    return end ? end + 1 : line + strlen(line);
}

static const char *end_of_definition(const char *line)
{
    while (*line && !mark_of_signature(line))
        line = next_line(line);
    return line;
}

bool prelude_read(Program *program, Binder *binder)
{
    const Syntax *block =
        parse_part(program, &program->lasting, binder->text, end_of_definition(binder->text));
    const Syntax *first_use[BUILTIN_COUNT] = {0};
    Resolver resolver = {.arena = &program->lasting,
                         .symbols = &program->symbols,
                         .diagnostics = program->diagnostics,
                         .lattice = program->lattice,
                         .first_use = first_use};
    if (!block || !resolve_expression(&resolver, block->parts[0]))
        return false;
    binder->definition = block->parts[0];
    binder->definition->binder = binder;
    return true;
}

static Binder *bind_definition(Program *program, const char *line, const char *mark)
{
    bool is_operator = *line == '(';
    Symbol *name = symbol_of(&program->symbols, line + is_operator,
                             (size_t)(mark - line) - (is_operator ? 2 : 0));
    Binder *binder = symbols_bind(&program->symbols, &program->arena, name, BINDER_GLOBAL);
    if (binder) {
        binder->index = NO_SLOT;
        binder->type_text = mark + strlen(" :: ");
        binder->text = next_line(mark);
        name->standard = binder;
    }
    return binder;
}

static bool bind_definitions(Program *program, const char *text)
{
    for (const char *line = text; *line; line = next_line(line)) {
        const char *mark = mark_of_signature(line);
        if (mark && !bind_definition(program, line, mark))
            return false;
    }
    return true;
}

static void make_standard(const Symbols *symbols)
{
    static const Builtin PRIVATE[] = {BUILTIN_ADVANCE, BUILTIN_BOUND, BUILTIN_THEN_COMPARE,
                                      BUILTIN_LOWER, BUILTIN_RELABEL};
    for (Binder *binder = symbols->newest; binder; binder = binder->older)
        *(binder->kind == BINDER_TYPE ? &binder->name->standard_type : &binder->name->standard) =
            binder;
    for (size_t i = 0; i < COUNT_OF(PRIVATE); i++)
        symbols->builtins[PRIVATE[i]]->binder = NULL;
}

bool prelude_start(Program *program)
{
    const char *text = (const char *)PRELUDE_TEXT;
    const char *definitions = strstr(text, START_OF_DEFINITIONS);
    if (!definitions || !bind_definitions(program, definitions))
        return false;
    Syntax *block = parse_part(program, &program->arena, text, definitions);
    if (!block || !program_declare(program, block))
        return false;
    make_standard(&program->symbols);
    return true;
}
