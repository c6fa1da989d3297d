/* What was entered in a session, and entering it again: after memory ran out, and for :reload. */
#include "teach/session.h"

static bool has_memory(const Session *session)
{
    return !session->diagnostics->memory->failure && session->run.ending != END_NO_MEMORY;
}

static void remember(Session *session, PastEntry entry)
{
    if (!entry.accepted)
        return;
    if (entry.starts_afresh)
        session->history.count = 0;
    (void)vector_push(session->sources.memory, &session->history, entry);
}

static void replay(Session *session)
{
    Memory *memory = session->sources.memory;
    session->mode = ENTER_AGAIN;
    bool ok = session_start_over(session);
    for (size_t i = 0; ok && i < session->history.count; i++) {
        PastEntry entry = session->history.items[i];
        session_perform(session, &entry);
        diagnostics_truncate(session->diagnostics, session->diagnostics->delivered);
        ok = has_memory(session);
    }
    if (!ok && !memory->failure)
        memory->failure = MEMORY_OVER_LIMIT;
    session->mode = ENTER_ALL;
}

bool session_enter(Session *session, const Source *source, bool is_file)
{
    PastEntry entry = {.source = source, .is_file = is_file};
    bool ok = session_perform(session, &entry);
    if (is_file)
        session->failed_file = entry.accepted ? NULL : source;
    if (session->run.ending == END_NO_MEMORY)
        replay(session);
    else
        remember(session, entry);
    return ok;
}

/* --- Reloading --- */

static const Source *file_named(const History *plan, const char *name)
{
    for (size_t i = 0; i < plan->count; i++)
        if (plan->items[i].is_file && strcmp(plan->items[i].source->name, name) == 0)
            return plan->items[i].source;
    return NULL;
}

static bool plan_file(Session *session, History *plan, const char *name, FileReader reader)
{
    const Source *source = file_named(plan, name);
    size_t size = 0;
    const void *bytes = source ? NULL : reader.read(reader.context, name, &size);
    if (bytes)
        source = session_add_source(session, name, bytes, size, 1);
    PastEntry entry = {.source = source, .is_file = true, .skips_actions = true};
    return source && vector_push(session->sources.memory, plan, entry);
}

/* The files as they are now and the typed definitions, in the order in which they came. */
static bool make_plan(Session *session, History *plan, FileReader reader)
{
    bool ok = true;
    for (size_t i = 0; ok && i < session->history.count; i++) {
        PastEntry past = session->history.items[i];
        past.skips_actions = true;
        if (past.is_file)
            ok = plan_file(session, plan, past.source->name, reader);
        else if (past.defines)
            ok = vector_push(session->sources.memory, plan, past);
    }
    return ok &&
           (!session->failed_file || plan_file(session, plan, session->failed_file->name, reader));
}

/* Tries the plan in a session of its own. Only the mistakes of files are reported. */
static bool files_load(const Session *session, const History *plan)
{
    Diagnostics *diagnostics = session->diagnostics;
    Session trial = {.diagnostics = diagnostics,
                     .catalog = session->catalog,
                     .overrides = session->overrides,
                     .paper_only = session->paper_only,
                     .settings = session->settings,
                     .sink = session->sink,
                     .mode = ENTER_RELOADED};
    bool ok = session_start(&trial);
    for (size_t i = 0; ok && i < plan->count; i++) {
        size_t reported = diagnostics->list.count;
        PastEntry entry = plan->items[i];
        ok = (session_perform(&trial, &entry) || !entry.is_file) && has_memory(&trial);
        if (ok)
            diagnostics_truncate(diagnostics, reported);
    }
    session_free(&trial);
    return ok;
}

static void carry_out(Session *session, const History *plan)
{
    session->mode = ENTER_RELOADED;
    bool started = session_start(session);
    for (size_t i = 0; started && i < plan->count && has_memory(session); i++) {
        PastEntry entry = plan->items[i];
        bool ok = session_perform(session, &entry);
        remember(session, entry);
        sink_flush(session->sink);
        session->deliver(session->context);
        if (!ok)
            sink_print(session->sink, "That definition, from line %u, is dropped.\n",
                       (unsigned)entry.source->lines_before + 1);
        else if (entry.is_file)
            sink_print(session->sink, "Reloaded %s.\n", entry.source->name);
    }
    session->mode = ENTER_ALL;
}

static bool has_files(const Session *session)
{
    for (size_t i = 0; i < session->history.count; i++)
        if (session->history.items[i].is_file)
            return true;
    return session->failed_file != NULL;
}

static bool has_state(const Session *session)
{
    const Machine *machine = &session->run.machine;
    return machine->store.count || session->has_results ||
           machine->main->label != session->program.start ||
           clearance_of(machine->main) != session->program.clearance;
}

void session_reload(Session *session, FileReader reader)
{
    if (!has_files(session)) {
        sink_print(session->sink, "No file is loaded; `:load FILE` loads one.\n");
        return;
    }
    History plan = {0};
    bool had_state = has_state(session);
    if (make_plan(session, &plan, reader) && files_load(session, &plan)) {
        carry_out(session, &plan);
        if (had_state)
            sink_print(session->sink,
                       "The label and the store start afresh, without the names bound by `<-`.\n");
    } else {
        session->deliver(session->context);
        sink_print(session->sink, "Nothing is reloaded; the session is as it was.\n");
    }
    vector_free(session->sources.memory, &plan);
}
