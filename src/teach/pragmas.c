/* The pragmas of an entry, which may start the session afresh. */
#include "teach/session.h"

#include "core/beyond_paper.h"

bool session_allows(const Session *session, const Program *program)
{
    return !session->paper_only || program_keeps_to_paper(program);
}

bool session_start_program(Session *session, Program *program, Pragmas pragmas)
{
    return program_start(program, session->diagnostics->memory, session->diagnostics,
                         session->catalog) &&
           program_obey_pragmas(program, pragmas, session->overrides) &&
           session_allows(session, program);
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

static bool same_text(Span one, Span other)
{
    if (!one.source || !other.source)
        return one.source == other.source;
    return one.end - one.start == other.end - other.start &&
           memcmp(one.source->text + one.start, other.source->text + other.start,
                  one.end - one.start) == 0;
}

/* A typed pragma leaves the others as they are, unless their labels go with the lattice. */
static Pragmas pragmas_after(const Session *session, const PastEntry *past, Pragmas given)
{
    if (past->starts_afresh)
        return past->pragmas;
    if (past->is_file || needs_other_lattice(session, given.lattice, false))
        return given;
    Pragmas kept = session->pragmas;
    kept.auto_upgrade = session->program.auto_upgrade ? (Span){past->source, 0, 0} : (Span){0};
    kept.start = given.start.source ? given.start : kept.start;
    kept.clearance = given.clearance.source ? given.clearance : kept.clearance;
    return kept;
}

static bool needs_fresh_start(const Session *session, Pragmas wanted, bool is_file)
{
    return needs_other_lattice(session, wanted.lattice, is_file) ||
           (!session->overrides.start && !same_text(wanted.start, session->pragmas.start)) ||
           (!session->overrides.clearance &&
            !same_text(wanted.clearance, session->pragmas.clearance));
}

static void tell_of_fresh_start(Session *session, bool has_other_lattice)
{
    Program *program = &session->program;
    if (has_other_lattice)
        sink_print(session->sink, "The lattice is now %s", program->lattice_spec);
    else
        sink_print(session->sink, "The session starts afresh at %s",
                   label_text(program->lattice, program->start));
    sink_print(session->sink, ", with no earlier definitions or store.\n");
}

/* Labels of two lattices cannot meet, and no run lowers its label or raises its clearance, so
 * nothing survives. The entry is tried apart first. */
static bool start_afresh(Session *session, const PastEntry *past, Entry *entry)
{
    const Source *source = past->source;
    bool has_other_lattice = needs_other_lattice(session, past->pragmas.lattice, past->is_file);
    Program trial;
    bool ok = session_start_program(session, &trial, past->pragmas);
    Entry tried = ok ? parse_entry(&trial, source) : (Entry){0};
    ok = tried.items && (!tried.declarations || program_declare(&trial, tried.items)) &&
         session_allows(session, &trial);
    program_free(&trial);
    if (!ok || !session_start_state(session, past->pragmas))
        return false;
    if (session->mode != ENTER_AGAIN && (session->mode == ENTER_ALL || session->history.count))
        tell_of_fresh_start(session, has_other_lattice);
    *entry = parse_entry(&session->program, source);
    return entry->items != NULL;
}

bool session_obey_pragmas(Session *session, PastEntry *past, Entry *entry)
{
    past->pragmas = pragmas_after(session, past, entry->pragmas);
    past->starts_afresh = needs_fresh_start(session, past->pragmas, past->is_file);
    return !past->starts_afresh || start_afresh(session, past, entry);
}
