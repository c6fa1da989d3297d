#include "teach/session.h"

#include "base/decode.h"
#include "report/writers.h"
#include "syntax/parser.h"
#include "types/unknowns.h"

/* A pipe cannot press Ctrl-C, so an entry is bounded even when no limit was given. */
enum { DEFAULT_WORK = 300 * 1000 * 1000, DEFAULT_TRACED_STEPS = 10 * 1000 };

static bool has_default_bounds(const Session *session)
{
    return session->settings.max_steps == LIOFS_NO_LIMIT && !session->settings.max_work;
}

static bool is_replaying(const Session *session)
{
    return session->mode == ENTER_AGAIN;
}

/* --- Listening to the run --- */

static bool on_record(void *context, const Record *record)
{
    Session *session = context;
    write_record_text(session->sink, &session->run, record, session->trace == LIOFS_TRACE_EFFECTS);
    if (record->number && ++session->steps_traced == DEFAULT_TRACED_STEPS &&
        has_default_bounds(session))
        machine_halt(&session->run.machine, END_WORK_LIMIT);
    return (session->trace == LIOFS_TRACE_EFFECTS ? sink_flush : sink_drain)(session->sink);
}

static bool on_output(void *context, const char *label, const char *value)
{
    Session *session = context;
    if (!is_replaying(session) && !session->trace)
        write_output_text(&session->sink->pending, session->sink->style, label, value);
    return sink_flush(session->sink);
}

static bool on_explained(void *context)
{
    Session *session = context;
    if (session->run.ending == END_INTERRUPTED)
        sink_print(session->sink, "\n"); /* the terminal has shown ^C */
    if (is_replaying(session))
        diagnostics_truncate(session->diagnostics, session->diagnostics->delivered);
    return sink_flush(session->sink) && session->deliver(session->context);
}

/* --- Starting over --- */

bool session_start_state(Session *session, Pragmas pragmas)
{
    run_free(&session->run);
    program_free(&session->program);
    session->has_results = false;
    session->pragmas = pragmas;
    if (!session_start_program(session, &session->program, pragmas)) {
        program_free(&session->program);
        return false;
    }
    run_start(&session->run, &session->program, session->settings,
              (Listener){.output = on_output,
                         .explained = on_explained,
                         .context = session,
                         .diagnostics = session->diagnostics});
    return !session->program.memory->failure;
}

bool session_start_over(Session *session)
{
    return session_start_state(session, (Pragmas){0});
}

bool session_start(Session *session)
{
    session->sources.memory = session->diagnostics->memory;
    session->history.count = 0;
    session->failed_file = NULL;
    return session_start_over(session);
}

void session_free(Session *session)
{
    run_free(&session->run);
    program_free(&session->program);
    vector_free(session->sources.memory, &session->history);
    session->failed_file = NULL;
    arena_free(&session->sources);
}

const Source *session_add_source(Session *session, const char *name, const void *bytes, size_t size,
                                 uint32_t first_line)
{
    Source *source = source_decode(&session->sources, session->diagnostics, name, bytes, size);
    if (source)
        source->lines_before = first_line - 1;
    return source;
}

/* --- Entries --- */

/* What a rejected entry must not change. It ends in `go_on` or `roll_back`. */
typedef struct {
    const Binder *newest;
    uint32_t slot_count;
    size_t input_count, privilege_count;
    Extensions extensions;
    Unknowns unknowns;
    const Syntax *first_use[BUILTIN_COUNT];
} Checkpoint;

static Checkpoint checkpoint_before(const Program *program, const Syntax *entry)
{
    Checkpoint checkpoint = {.newest = program->symbols.newest,
                             .slot_count = program->slot_count,
                             .input_count = program->inputs.count,
                             .privilege_count = program->privileges.count,
                             .extensions = program->extensions,
                             .unknowns = unknowns_save(program->memory, entry)};
    memcpy((void *)checkpoint.first_use, (const void *)program->first_use,
           sizeof checkpoint.first_use);
    return checkpoint;
}

static void go_on(Program *program, Checkpoint *checkpoint)
{
    vector_free(program->memory, &checkpoint->unknowns);
}

static bool roll_back(Program *program, Checkpoint *checkpoint)
{
    /* An action can be stored and run later, so a session is one program in this respect too. */
    if (program_is_concurrent(program) && program->first_use[BUILTIN_TO_LABELED])
        report_note(program->diagnostics,
                    "this holds for a whole session; `:reset` starts another");
    symbols_unwind(&program->symbols, checkpoint->newest);
    program->slot_count = checkpoint->slot_count;
    program->inputs.count = checkpoint->input_count;
    program->privileges.count = checkpoint->privilege_count;
    program->extensions = checkpoint->extensions;
    memcpy((void *)program->first_use, (const void *)checkpoint->first_use,
           sizeof program->first_use);
    unknowns_restore(&checkpoint->unknowns);
    go_on(program, checkpoint);
    return false;
}

static bool has_clauses(const Binder *binder)
{
    const Syntax *definition = binder->definition;
    return definition->kind == SYNTAX_DEFINITION && syntax_clauses(definition);
}

/* Someone who types a function clause by clause must not lose one unawares. */
static void mention_replaced_clauses(Session *session, const Syntax *block)
{
    for (size_t i = 0; i < block->count; i++) {
        const Syntax *item = block->parts[i];
        const Binder *binder = item->kind == SYNTAX_DEFINITION ? item->binder : NULL,
                     *old = binder ? binder->shadowed : NULL;
        if (old && old->kind == BINDER_GLOBAL && old->definition &&
            span_is_users(old->definition->span) && (has_clauses(old) || has_clauses(binder)))
            sink_print(session->sink, "`%s` is defined afresh, without its earlier clauses.\n",
                       binder->name->text);
    }
}

static bool declare(Session *session, Syntax *block)
{
    Checkpoint before = checkpoint_before(&session->program, block);
    if (!program_declare(&session->program, block) || !session_allows(session, &session->program))
        return roll_back(&session->program, &before);
    go_on(&session->program, &before);
    if (session->mentions_replacements)
        mention_replaced_clauses(session, block);
    return machine_add_slots(&session->run.machine, before.input_count);
}

/* Its variables are not generalised: the term may make a reference. */
static Type *type_of(Program *program, Syntax *expression, const Syntax *draw)
{
    Checker checker = program_checker(program);
    Type *type = type_variable(&checker.typing);
    if (draw)
        type = type_new(&checker.typing, TYPE_LIO, type, NULL);
    bool ok = program_resolve(program, expression) && program_keeps_threads_apart(program) &&
              check(&checker, expression, type,
                    (Reason){draw ? BECAUSE_STATEMENT : BECAUSE_OF_CONTEXT, draw});
    vector_free(program->memory, &checker.typing.copied);
    return ok ? type_resolve(type) : NULL;
}

static bool bind_result(Session *session, const Syntax *parameter, Type *type)
{
    Program *program = &session->program;
    Machine *machine = &session->run.machine;
    Binder *binder = parameter->name ? symbols_bind(&program->symbols, &program->arena,
                                                    parameter->name, BINDER_INPUT)
                                     : NULL;
    if (!binder)
        return !parameter->name;
    session->has_results = true;
    binder->type = type;
    binder->index = program->slot_count++;
    if (!machine_add_slots(machine, program->inputs.count))
        return false;
    Term *result = machine->slots.items[binder->index] = machine->main->focus.first;
    if (term_is_reference(result) && !origin_at(machine, result->address).name) {
        Origin named = origin_at(machine, result->address);
        named.name = parameter->name;
        set_origin(machine, &machine->store.items[result->address], named);
    }
    return !machine->memory->failure;
}

static void start_action(Session *session, const Code *code, bool traced, uint64_t max_steps)
{
    Run *run = &session->run;
    run->settings = session->settings;
    if (has_default_bounds(session))
        run->settings.max_work = DEFAULT_WORK;
    if (is_replaying(session))
        run->settings.interrupt = NULL; /* half a replay would lose the session */
    session->steps_traced = 0;
    run->listener.record = traced ? on_record : NULL;
    run->listener.effects_only = session->trace == LIOFS_TRACE_EFFECTS;
    run->machine.rules = rules_of(session->settings.variants, &session->program);
    run_resume(run, code, max_steps);
}

static bool run_action(Session *session, const Code *code, bool shows_result, bool traced,
                       uint64_t max_steps)
{
    Run *run = &session->run;
    Label before = run->machine.main->label, cleared = clearance_of(run->machine.main);
    run->listener.ignores_result = !shows_result;
    start_action(session, code, traced, max_steps);
    run_to_end(run);
    if (run->ending == END_NO_MEMORY)
        return false;
    machine_unwind(&run->machine);
    if (run->ending == END_DONE && shows_result)
        sink_print(session->sink, "%s\n", buffer_text(&run->value));
    if (run->machine.main->label != before && !is_replaying(session))
        sink_print(session->sink, "The current label is now %s.\n",
                   label_text(session->program.lattice, run->machine.main->label));
    if (clearance_of(run->machine.main) != cleared && !is_replaying(session))
        sink_print(session->sink, "The clearance is now %s.\n",
                   label_text(session->program.lattice, clearance_of(run->machine.main)));
    return run->ending == END_DONE;
}

/* A value with no head is shown as `undefined`. `return $! e` stops there, and so says why. */
static void explain_if_undefined(Session *session, Syntax *expression, uint64_t limit)
{
    Program *program = &session->program;
    if (strcmp(buffer_text(&session->run.value), "undefined") != 0 ||
        syntax_is_builtin(expression, BUILTIN_UNDEFINED))
        return;
    Builder builder = program_builder(program);
    builder.span = expression->span;
    Syntax *forced = build_infix(&builder, build_standard(&builder, "return"), "$!", expression);
    for (size_t i = 0; forced && i < 2; i++)
        forced->parts[i]->binder = forced->parts[i]->name->standard;
    const Code *code = forced ? program_lower(program, forced) : NULL;
    if (code)
        run_action(session, code, false, false, limit);
}

static bool perform_statement(Session *session, Syntax *statement, uint64_t limit);

/* `p <- e` is `it <- do { it@p <- e; return it }` and then `let p = it`, where no entry can say
 * `it`. So a pattern that does not match stops the action, and binds nothing. */
static bool draw_pattern(Session *session, Syntax *draw, uint64_t limit)
{
    Program *program = &session->program;
    Builder builder = program_builder(program), *with = &builder;
    builder.span = draw->span;
    Symbol *whole = symbol_unused(&program->symbols, &program->arena, "it");
    Syntax *pattern = draw->parts[0],
           *named = build(with, SYNTAX_AS,
                          PARTS(build_named(with, SYNTAX_PARAMETER, whole, NULL, 0),
                                build_copy(with, pattern))),
           *action = build(with, SYNTAX_DO,
                           PARTS(build(with, SYNTAX_DRAW, PARTS(named, draw->parts[1])),
                                 build_call(with, "return", PARTS(build_name(with, whole))))),
           *first = build_draw(with, whole, action),
           *binding = build(with, SYNTAX_PATTERN_BINDING, PARTS(pattern, build_name(with, whole))),
           *second = build(with, SYNTAX_BLOCK, PARTS(binding));
    vector_free(program->memory, &builder.pending);
    return first && second && perform_statement(session, first, limit) && declare(session, second);
}

static bool perform_statement(Session *session, Syntax *statement, uint64_t limit)
{
    Program *program = &session->program;
    if (statement->kind == SYNTAX_BLOCK)
        return declare(session, statement);
    if (statement->kind == SYNTAX_DRAW && statement->parts[0]->kind != SYNTAX_PARAMETER)
        return draw_pattern(session, statement, limit);
    Checkpoint before = checkpoint_before(program, statement);
    const Syntax *draw = statement->kind == SYNTAX_DRAW ? statement : NULL;
    Syntax *expression = draw ? draw->parts[1] : statement;
    Type *type = type_of(program, expression, draw);
    if (!type)
        return roll_back(program, &before);
    bool is_action = type->kind == TYPE_LIO;
    const Code *code = program_lower(program, expression);
    if (!session_allows(session, program))
        return roll_back(program, &before);
    go_on(program, &before);
    if (!is_action)
        code = code_returning(&program->arena, code);
    bool shows_result =
        !draw && (!is_action || type_resolve(type->arguments[0])->kind != TYPE_UNIT);
    bool aloud = !is_replaying(session);
    session->run.action_type =
        is_action ? type : type_new(&(Typing){.arena = &program->arena}, TYPE_LIO, type, NULL);
    if (!code || !run_action(session, code, aloud && shows_result,
                             aloud && session->trace && is_action, limit))
        return false;
    if (aloud && !is_action)
        explain_if_undefined(session, expression, limit);
    return !draw || bind_result(session, draw->parts[0], type->arguments[0]);
}

static bool perform_statements(Session *session, const Syntax *block, PastEntry *past)
{
    size_t cut_short = past->accepted ? past->finished : SIZE_MAX;
    past->accepted = true;
    for (past->finished = 0; past->finished < block->count; past->finished++) {
        Syntax *statement = block->parts[past->finished];
        bool is_cut = past->finished == cut_short;
        if (past->skips_actions && is_cut)
            break;
        if (past->skips_actions && statement->kind != SYNTAX_BLOCK)
            continue;
        uint64_t limit = is_cut ? past->steps : session->settings.max_steps;
        if (!perform_statement(session, statement, limit) || is_cut) {
            past->steps = session->run.machine.steps;
            return false;
        }
        past->defines |= statement->kind == SYNTAX_BLOCK;
    }
    return true;
}

/* A file means what it means alone, so the pragmas that it leaves out have their defaults. */
bool session_perform(Session *session, PastEntry *past)
{
    Entry entry = parse_entry(&session->program, past->source);
    if (!entry.items || !session_obey_pragmas(session, past, &entry))
        return past->accepted = false;
    if (entry.declarations && !declare(session, entry.items))
        return past->accepted = false;
    bool automatic = entry.pragmas.auto_upgrade.source;
    if ((automatic || past->is_file) && session->overrides.auto_upgrade == LIOFS_AS_DECLARED)
        session->program.auto_upgrade = automatic;
    past->defines = entry.declarations;
    if (entry.declarations)
        return past->accepted = true;
    if (!edits_fit_lattice(session->settings.variants.edits, session->program.lattice,
                           session->program.diagnostics))
        return past->accepted = false;
    return perform_statements(session, entry.items, past);
}

void session_print_type(Session *session, const Source *source)
{
    Program *program = &session->program;
    Parser parser = program_parser(program);
    parser_start(&parser, source);
    Syntax *expression = parser_finish(&parser, parse_expression(&parser));
    if (!expression)
        return;
    Checkpoint before = checkpoint_before(program, expression);
    memset((void *)program->first_use, 0, sizeof program->first_use);
    Type *type = type_of(program, expression, NULL);
    if (type) {
        Buffer text = buffer_new(program->memory);
        type_show_scheme(&text, type);
        sink_print(session->sink, "%s :: %s\n", span_excerpt(expression->span).text,
                   buffer_text(&text));
        buffer_free(&text);
    }
    roll_back(program, &before);
}
