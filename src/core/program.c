#include "core/program.h"

#include "base/decode.h"
#include "core/prelude.h"
#include "syntax/parser.h"
#include "syntax/resolve.h"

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
                      .first_use = program->first_use,
                      .prefers_labels = program->prefers_labels};
}

bool program_resolve(Program *program, Syntax *expression)
{
    Resolver resolver = program_resolver(program);
    return resolve_expression(&resolver, expression);
}

static bool resolve_block(Program *program, Syntax *block)
{
    Resolver resolver = program_resolver(program);
    bool ok = resolve_top_level(&resolver, block);
    program->ambiguous = resolver.saw_pattern ? NULL : resolver.ambiguous;
    return ok;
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
                 *fork = program_first_fork(program);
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
    report_note_at(program->diagnostics, fork->span, "`%s` makes this program concurrent",
                   fork->name->text);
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
    program->main = main->code;
    program->main_type = main->type;
    return true;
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

static void forget_names(Program *program)
{
    symbols_unwind(&program->symbols, program->last_of_prelude);
    memset((void *)program->first_use, 0, sizeof program->first_use);
    program->slot_count = program->prelude_slots;
    program->inputs.count = program->privileges.count = 0;
    program->extensions = 0;
    if (program->sets_start_or_clearance)
        program_note_use(program, 1U << EXTENSION_CLEARANCE, program->start_or_clearance_pragma);
    program->declarations = NULL;
    program->statements = program->variables = program->ambiguous = NULL;
    program->main = NULL;
    program->main_type = NULL;
    program->has_lists = program->prefers_labels = false;
}

static bool complete_again(Program *program, size_t reported, bool prefers_labels)
{
    diagnostics_truncate(program->diagnostics, reported);
    forget_names(program);
    program->prefers_labels = prefers_labels;
    Pragmas pragmas;
    Syntax *block = program_parse(program, parse_source, &pragmas);
    return block && program_complete(program, block);
}

/* Where any name is a principal, a program may mean `Left` as one. */
static bool settle_ambiguous_names(Program *program, size_t reported)
{
    if (!complete_again(program, reported, true))
        return !program->memory->failure && complete_again(program, reported, false);
    Excerpt name = span_excerpt(program->ambiguous->span);
    report_warning(program->diagnostics, program->ambiguous->span,
                   "`%s` is taken as a principal here, and not as the prelude's constructor",
                   name.text);
    report_help(program->diagnostics,
                "write the label as `@[%s]`; for the constructor, say what type it has", name.text);
    return true;
}

bool program_load(Program *program, Source *source, Overrides overrides)
{
    Pragmas pragmas;
    size_t reported = program->diagnostics->list.count;
    program->source = source;
    Syntax *block = program_parse(program, parse_source, &pragmas);
    if (!block || !program_obey_pragmas(program, pragmas, overrides))
        return false;
    bool ok = program_complete(program, block);
    return program->ambiguous && !program->memory->failure
               ? settle_ambiguous_names(program, reported)
               : ok;
}

static bool load_prelude(Program *program)
{
    if (!prelude_start(program))
        return false;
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
    forget_names(program);
    arena_reset(&program->arena);
    program->source = program->task = NULL;
}

void program_free(Program *program)
{
    if (!program->memory)
        return;
    vector_free(program->memory, &program->inputs);
    vector_free(program->memory, &program->privileges);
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
