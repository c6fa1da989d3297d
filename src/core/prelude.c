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

static Syntax *parse_part(Program *program, Arena *arena, const char *text)
{
    Source *source = source_new(arena, "prelude", text, strlen(text));
    if (!source)
        return NULL;
    source->built_in = true;
    Parser parser = program_parser(program);
    parser.arena = arena;
    parser_start(&parser, source);
    return parser_finish(&parser, parse_program(&parser));
}

bool prelude_read(Program *program, Binder *binder)
{
    const Syntax *block = parse_part(program, &program->lasting, binder->text);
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

/* The " :: " of a line that is a top-level signature, or NULL. */
static char *mark_of_signature(char *line)
{
    char *mark = line + strcspn(line, " \n");
    return mark != line && *line != '-' && strncmp(mark, " :: ", strlen(" :: ")) == 0 ? mark : NULL;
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
        name->standard = binder;
    }
    return binder;
}

/* Cuts `text` into the C strings of each signature's type and of the lines that follow it. */
static bool bind_definitions(Program *program, char *text)
{
    for (char *line = text, *end; (end = strchr(line, '\n')) != NULL; line = end + 1) {
        const char *mark = mark_of_signature(line);
        if (!mark)
            continue;
        Binder *binder = bind_definition(program, line, mark);
        if (!binder)
            return false;
        binder->text = end + 1;
        line[-1] = *end = '\0';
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
    char *text = arena_copy(&program->arena, PRELUDE_TEXT, strlen((const char *)PRELUDE_TEXT));
    char *definitions = text ? strstr(text, START_OF_DEFINITIONS) : NULL;
    if (!definitions || !bind_definitions(program, definitions + 1))
        return false;
    *definitions = '\0';
    Syntax *block = parse_part(program, &program->arena, text);
    if (!block || !program_declare(program, block))
        return false;
    make_standard(&program->symbols);
    return true;
}
