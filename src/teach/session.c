#include "teach/session.h"

#include "base/decode.h"
#include "report/writers.h"
#include "syntax/layout.h"
#include "syntax/parser.h"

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

static bool start_program(Session *session, Program *program, Pragmas pragmas)
{
    return program_start(program, session->diagnostics->memory, session->diagnostics,
                         session->catalog) &&
           program_obey_pragmas(program, pragmas, session->overrides);
}

static bool start_state(Session *session, Pragmas pragmas)
{
    run_free(&session->run);
    program_free(&session->program);
    session->has_results = false;
    if (!start_program(session, &session->program, pragmas))
        return false;
    run_start(&session->run, &session->program, session->settings,
              (Listener){.output = on_output,
                         .explained = on_explained,
                         .context = session,
                         .diagnostics = session->diagnostics});
    return !session->program.memory->failure;
}

bool session_start_over(Session *session)
{
    return start_state(session, (Pragmas){0});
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

typedef struct {
    Syntax *items;
    bool declarations; /* and not statements */
    Pragmas pragmas;
    Progress progress;
} Entry;

static Entry parse_entry(Program *program, const Source *source)
{
    Parser parser = program_parser(program);
    parser_start(&parser, source);
    Entry entry = {.declarations =
                       at_input(&parser) || at_binding(&parser) || peek(&parser) == TOKEN_END};
    OpenNode node = open_node(&parser);
    if (!entry.declarations)
        parse_block(&parser, BLOCK_OF_STATEMENTS, parse_statement);
    entry.items =
        entry.declarations ? parse_program(&parser) : close_node(&parser, node, SYNTAX_DO);
    Token last = parser.token;
    entry.items = parser_finish(&parser, entry.items);
    entry.progress = entry.items              ? ENTRY_WHOLE
                     : token_is(last, "{-")   ? ENTRY_AWAITS_ANY_LINE
                     : last.kind == TOKEN_END ? ENTRY_CUT_SHORT
                                              : ENTRY_MISTAKEN;
    entry.pragmas = parser.pragmas;
    return entry;
}

/* A line that ends in `where` or `let` parses, but its author has more to say. */
static bool ends_in_empty_block(const Syntax *item)
{
    const Syntax *body = item->kind == SYNTAX_DEFINITION ? syntax_last(item) : item;
    const Syntax *block = body->kind == SYNTAX_WHERE ? body->parts[0] : body;
    return block->kind == SYNTAX_BLOCK && block->count == 0;
}

Progress session_progress(Session *session, const Buffer *text)
{
    Program *program = &session->program;
    size_t reported = session->diagnostics->list.count;
    Arena kept = program->arena;
    program->arena = (Arena){.memory = program->memory};
    const Source *source = source_new(&program->arena, "", buffer_text(text), text->length);
    Entry entry = source ? parse_entry(program, source) : (Entry){0};
    const Syntax *last = entry.items && entry.items->count ? syntax_last(entry.items) : NULL;
    Progress progress = entry.progress;
    if (last && last->kind == SYNTAX_SIGNATURE)
        progress = ENTRY_AWAITS_ANY_LINE;
    else if (last && ends_in_empty_block(last))
        progress = ENTRY_CUT_SHORT;
    arena_free(&program->arena);
    program->arena = kept;
    diagnostics_truncate(session->diagnostics, reported);
    return progress;
}

/* What a rejected entry must not change. */
typedef struct {
    const Binder *newest;
    uint32_t slot_count;
    size_t input_count;
    const Syntax *first_use[BUILTIN_COUNT];
} Checkpoint;

static Checkpoint checkpoint_of(const Program *program)
{
    Checkpoint checkpoint = {
        program->symbols.newest, program->slot_count, program->inputs.count, {0}};
    memcpy((void *)checkpoint.first_use, (const void *)program->first_use,
           sizeof checkpoint.first_use);
    return checkpoint;
}

static bool roll_back(Program *program, const Checkpoint *checkpoint)
{
    /* An action can be stored and run later, so a session is one program in this respect too. */
    if (program->first_use[BUILTIN_FORK] && program->first_use[BUILTIN_TO_LABELED])
        report_note(program->diagnostics,
                    "this holds for a whole session; `:reset` starts another");
    symbols_unwind(&program->symbols, checkpoint->newest);
    program->slot_count = checkpoint->slot_count;
    program->inputs.count = checkpoint->input_count;
    memcpy((void *)program->first_use, (const void *)checkpoint->first_use,
           sizeof program->first_use);
    return false;
}

static bool declare(Session *session, Syntax *block)
{
    Checkpoint before = checkpoint_of(&session->program);
    if (!program_declare(&session->program, block))
        return roll_back(&session->program, &before);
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
    if (term_is_reference(result) && !machine->store.items[result->address].name)
        machine->store.items[result->address].name = parameter->name;
    return true;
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
    run->machine.rules = rules_of(session->settings.variants, session->program.auto_upgrade);
    run_resume(run, code, max_steps);
}

static bool run_action(Session *session, const Code *code, bool shows_result, bool traced,
                       uint64_t max_steps)
{
    Run *run = &session->run;
    Label before = run->machine.main->label;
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
    return run->ending == END_DONE;
}

static bool perform_statement(Session *session, Syntax *statement, uint64_t limit)
{
    Program *program = &session->program;
    if (statement->kind == SYNTAX_BLOCK)
        return declare(session, statement);
    Checkpoint before = checkpoint_of(program);
    const Syntax *draw = statement->kind == SYNTAX_DRAW ? statement : NULL;
    Syntax *expression = draw ? draw->parts[1] : statement;
    Type *type = type_of(program, expression, draw);
    if (!type)
        return roll_back(program, &before);
    bool is_action = type->kind == TYPE_LIO;
    const Code *code = program_lower(program, expression);
    if (!is_action)
        code = code_returning(&program->arena, code);
    bool shows_result =
        !draw && (!is_action || type_resolve(type->arguments[0])->kind != TYPE_UNIT);
    bool aloud = !is_replaying(session);
    return code &&
           run_action(session, code, aloud && shows_result, aloud && session->trace && is_action,
                      limit) &&
           (!draw || bind_result(session, draw->parts[0], type->arguments[0]));
}

static bool needs_other_lattice(const Session *session, Span spec, bool is_file)
{
    const char *current = session->program.lattice_spec;
    size_t length = spec.end - spec.start;
    if (session->overrides.lattice || !spec.source)
        return !session->overrides.lattice && is_file && strcmp(current, DEFAULT_LATTICE) != 0;
    return strlen(current) != length ||
           memcmp(current, spec.source->text + spec.start, length) != 0;
}

/* Labels of two lattices cannot meet, so nothing survives. The entry is tried apart first. */
static bool change_lattice(Session *session, const Source *source, Entry *entry)
{
    Program trial;
    bool ok = start_program(session, &trial, entry->pragmas);
    Entry tried = ok ? parse_entry(&trial, source) : (Entry){0};
    ok = tried.items && (!tried.declarations || program_declare(&trial, tried.items));
    program_free(&trial);
    if (!ok || !start_state(session, entry->pragmas))
        return false;
    if (!is_replaying(session) && (session->mode == ENTER_ALL || session->history.count))
        sink_print(session->sink, "The lattice is now %s, with no earlier definitions or store.\n",
                   session->program.lattice_spec);
    *entry = parse_entry(&session->program, source);
    return entry->items != NULL;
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
    past->starts_afresh =
        entry.items && needs_other_lattice(session, entry.pragmas.lattice, past->is_file);
    if (!entry.items || (past->starts_afresh && !change_lattice(session, past->source, &entry)))
        return past->accepted = false;
    if (entry.declarations && !declare(session, entry.items))
        return past->accepted = false;
    bool automatic = entry.pragmas.auto_upgrade.source;
    if ((automatic || past->is_file) && session->overrides.auto_upgrade == LIOFS_AS_DECLARED)
        session->program.auto_upgrade = automatic;
    past->defines = entry.declarations;
    if (!entry.declarations)
        return perform_statements(session, entry.items, past);
    return past->accepted = true;
}

void session_print_type(Session *session, const Source *source)
{
    Program *program = &session->program;
    Checkpoint before = checkpoint_of(program);
    memset((void *)program->first_use, 0, sizeof program->first_use);
    Parser parser = program_parser(program);
    parser_start(&parser, source);
    Syntax *expression = parser_finish(&parser, parse_expression(&parser));
    Type *type = expression ? type_of(program, expression, NULL) : NULL;
    if (type) {
        Buffer text = buffer_new(program->memory);
        type_show_scheme(&text, type);
        sink_print(session->sink, "%s :: %s\n", span_excerpt(expression->span).text,
                   buffer_text(&text));
        buffer_free(&text);
    }
    roll_back(program, &before);
}
