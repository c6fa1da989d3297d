#include "core/program.h"

#include "base/decode.h"
#include "syntax/parser.h"
#include "syntax/resolve.h"

static const char PRELUDE[] =
    "not b = if b then False else True\n"
    "when b m = if b then m else return ()\n"
    "unless b m = if b then return () else m\n"
    "id x = x\n"
    "const x y = x\n"
    "delay n = if n <= 0 then return () else return () >> (delay $! n - 1)\n";

Parser program_parser(Program *program)
{
    return (Parser){.arena = &program->arena,
                    .symbols = &program->symbols,
                    .diagnostics = program->diagnostics,
                    .operand = parse_operand};
}

Checker program_checker(Program *program)
{
    return (Checker){.typing = {.arena = &program->arena},
                     .symbols = &program->symbols,
                     .diagnostics = program->diagnostics};
}

Builder program_builder(Program *program)
{
    return (Builder){
        .arena = &program->arena, .symbols = &program->symbols, .lattice = program->lattice};
}

static Resolver program_resolver(Program *program)
{
    return (Resolver){.arena = &program->arena,
                      .symbols = &program->symbols,
                      .diagnostics = program->diagnostics,
                      .lattice = program->lattice,
                      .first_use = program->first_use};
}

bool program_resolve(Program *program, Syntax *expression)
{
    Resolver resolver = program_resolver(program);
    return resolve_expression(&resolver, expression);
}

static bool resolve_block(Program *program, Syntax *block)
{
    Resolver resolver = program_resolver(program);
    if (!resolve_top_level(&resolver, block))
        return false;
    for (size_t i = 0, slot = program->slot_count; i < block->count; i++)
        if (block->parts[i]->binder)
            block->parts[i]->binder->index = (uint32_t)slot++;
    return true;
}

static bool check_block(Program *program, const Syntax *block)
{
    Checker checker = program_checker(program);
    bool ok = check_top_level(&checker, block);
    vector_free(program->memory, &checker.typing.copied);
    return ok;
}

bool program_keeps_threads_apart(Program *program)
{
    const Syntax *block = program->first_use[BUILTIN_TO_LABELED],
                 *fork = program->first_use[BUILTIN_FORK];
    if (!block || !fork)
        return true;
    report_error(program->diagnostics, block->span,
                 "a program with threads cannot use `toLabeled`");
    report_note(program->diagnostics,
                "whether and when its body terminates may depend on a secret, and "
                "other threads could see that: a termination leak");
    report_help(
        program->diagnostics,
        "do the secret work in a thread of its own, which writes its result to a reference");
    report_note_at(program->diagnostics, fork->span, "`forkLIO` makes this program concurrent");
    return false;
}

bool program_declare(Program *program, Syntax *block)
{
    return resolve_block(program, block) && program_keeps_threads_apart(program) &&
           check_block(program, block) && program_lower_block(program, block);
}

static const Binder *find_main(Program *program, const Syntax *block)
{
    Suggestion suggestion = suggestion_for("main");
    for (size_t i = block->count; i-- > 0;) {
        const Binder *binder = block->parts[i]->binder;
        if (binder && binder->kind == BINDER_GLOBAL && strcmp(binder->name->text, "main") == 0)
            return binder;
        if (binder && binder->kind == BINDER_GLOBAL)
            suggestion_consider(&suggestion, binder->name->text);
    }
    Span start = {block->span.source, 0, 0};
    report_error(program->diagnostics, start,
                 block->count ? "this program has no `main`"
                              : "this file is empty: it holds no definition of `main`");
    if (suggestion.best)
        report_help(program->diagnostics, "is `%s` meant to be `main`?", suggestion.best);
    else
        report_help(program->diagnostics, "a run starts at `main`, as in `main = return ()`");
    return NULL;
}

static bool main_is_action(Program *program, const Binder *main)
{
    Checker checker = program_checker(program);
    Typing *typing = &checker.typing;
    Type *found = type_instantiate(typing, main->type, TYPE_VARIABLE);
    Type *action = type_new(typing, TYPE_LIO, type_variable(typing), NULL);
    bool ok = found && action &&
              (type_unify(typing, found, action) ||
               report_mismatch(&checker, main->definition, found, action,
                               (Reason){BECAUSE_OF_CONTEXT, NULL}));
    vector_free(program->memory, &typing->copied);
    return ok;
}

bool program_complete(Program *program, Syntax *block)
{
    const Binder *main = program_declare(program, block) ? find_main(program, block) : NULL;
    if (!main || !main_is_action(program, main))
        return false;
    program->declarations = block;
    program->main = program_lower_main(program, main);
    program->main_type = main->type;
    return program->main != NULL;
}

bool program_complete_unchecked(Program *program, Syntax *block)
{
    const Binder *main = resolve_block(program, block) && program_lower_block(program, block)
                             ? find_main(program, block)
                             : NULL;
    program->declarations = block;
    program->main = main ? main->code : NULL;
    return main != NULL;
}

static Syntax *parse_source(Program *program, const Source *source, Pragmas *pragmas)
{
    Parser parser = program_parser(program);
    parser_start(&parser, source);
    Syntax *block = parser_finish(&parser, parse_program(&parser));
    *pragmas = parser.pragmas;
    return block;
}

bool program_load(Program *program, Source *source, Overrides overrides)
{
    Pragmas pragmas;
    program->source = source;
    Syntax *block = parse_source(program, source, &pragmas);
    return block && program_obey_pragmas(program, pragmas, overrides) &&
           program_complete(program, block);
}

static bool load_prelude(Program *program)
{
    Source *source = source_new(&program->arena, "prelude", PRELUDE, sizeof PRELUDE - 1);
    if (!source)
        return false;
    source->built_in = true;
    Pragmas none;
    Syntax *block = parse_source(program, source, &none);
    if (!block || !program_declare(program, block))
        return false;
    for (size_t i = 0; i < block->count; i++)
        block->parts[i]->name->standard = block->parts[i]->binder;
    program->last_of_prelude = program->symbols.newest;
    program->prelude_slots = program->slot_count;
    program->lasting = program->arena;
    program->arena = (Arena){.memory = program->memory};
    program_forget_declarations(program);
    return true;
}

bool program_start(Program *program, Memory *memory, Diagnostics *diagnostics,
                   const Catalog *catalog)
{
    *program = (Program){.memory = memory,
                         .diagnostics = diagnostics,
                         .catalog = catalog,
                         .lasting = {.memory = memory},
                         .arena = {.memory = memory}};
    return symbols_start(&program->symbols, memory) && load_prelude(program);
}

void program_forget_declarations(Program *program)
{
    symbols_unwind(&program->symbols, program->last_of_prelude);
    arena_reset(&program->arena);
    memset((void *)program->first_use, 0, sizeof program->first_use);
    program->slot_count = program->prelude_slots;
    program->inputs.count = 0;
    program->source = NULL;
    program->declarations = NULL;
    program->statements = program->variables = NULL;
    program->main = NULL;
    program->main_type = NULL;
    program->has_lists = false;
}

void program_free(Program *program)
{
    if (!program->memory)
        return;
    vector_free(program->memory, &program->inputs);
    lattice_free(program->lattice);
    symbols_free(&program->symbols);
    arena_free(&program->arena);
    arena_free(&program->lasting);
    *program = (Program){0};
}

Source *program_add_source(Program *program, const char *name, const void *bytes, size_t size)
{
    return source_decode(&program->arena, program->diagnostics, name, bytes, size);
}

bool program_open_lattice(Program *program, const char *spec, Span place)
{
    Buffer error = buffer_new(program->memory);
    lattice_free(program->lattice);
    program->lattice_spec = arena_copy(&program->lasting, spec, strlen(spec));
    program->lattice = lattice_open(program->memory, program->catalog, spec, &error);
    if (!program->lattice && !program->memory->failure)
        report_error(program->diagnostics, place, "%s", buffer_text(&error));
    buffer_free(&error);
    return program->lattice && program->lattice_spec;
}

bool program_obey_pragmas(Program *program, Pragmas pragmas, Overrides overrides)
{
    program->auto_upgrade = overrides.auto_upgrade == LIOFS_AS_DECLARED
                                ? pragmas.auto_upgrade.source != NULL
                                : overrides.auto_upgrade == LIOFS_ON;
    program->auto_upgrade_pragma = pragmas.auto_upgrade;
    Span place = pragmas.lattice;
    if (overrides.lattice || !place.source)
        return program_open_lattice(
            program, overrides.lattice ? overrides.lattice : DEFAULT_LATTICE, (Span){0});
    const char *spec =
        arena_copy(&program->arena, place.source->text + place.start, place.end - place.start);
    return spec && program_open_lattice(program, spec, place);
}
