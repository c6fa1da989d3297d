/* The stepper and the REPL. */
#include "api/interpreter.h"

liofs_status liofs_stepper_line(liofs_interpreter *lio, const char *line, liofs_writer out)
{
    if (!require_writer(lio, out) || (line && !hold_text(lio, &line, "line")) ||
        !require_program(lio))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    if (!line || !lio->stepper.program) {
        stepper_free(&lio->stepper);
        stepper_start(&lio->stepper, &lio->program, settings_with_advice(lio), &sink);
    }
    bool goes_on = !line || lio->memory.failure || stepper_obey(&lio->stepper, line, &sink);
    return close_sink(lio, &sink, goes_on ? LIOFS_OK : LIOFS_DONE);
}

static void decline_to_advise(void *context, Diagnostics *diagnostics, bool of_child)
{
    (void)context;
    (void)of_child;
    report_note(diagnostics, "mends are tried only on whole programs, as by `liofs fix FILE`");
}

static bool open_repl(liofs_interpreter *lio, Sink *sink)
{
    Session *session = &lio->repl.session;
    session->sink = sink;
    diagnostics_truncate(&lio->diagnostics, 0);
    if (session->program.lattice)
        return true;
    if (!choose_variant(lio))
        return false;
    repl_forget_latest(&lio->repl);
    lio->repl.pending.memory = &lio->memory;
    session->diagnostics = &lio->diagnostics;
    session->catalog = &lio->catalog;
    session->overrides = overrides_of(lio);
    session->paper_only = lio->options.paper;
    session->settings = lio->settings;
    session->settings.observer = NO_LABEL;
    session->settings.adviser = (Adviser){decline_to_advise, NULL};
    session->deliver = deliver_as_listener;
    session->context = lio;
    return session_start(session);
}

liofs_status liofs_repl_line(liofs_interpreter *lio, const char *line, liofs_writer out)
{
    if (!require_writer(lio, out) || (line && !hold_text(lio, &line, "line")))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    if (!open_repl(lio, &sink))
        return close_sink(lio, &sink, LIOFS_REJECTED);
    if (lio->options.interrupt && *lio->options.interrupt)
        repl_cancel(&lio->repl);
    if (!line)
        repl_flush(&lio->repl);
    return close_sink(lio, &sink,
                      !line || repl_read_line(&lio->repl, line) ? LIOFS_OK : LIOFS_DONE);
}

liofs_status liofs_repl_load(liofs_interpreter *lio, const char *name, const void *bytes,
                             size_t size, liofs_writer out)
{
    if (!require_writer(lio, out) || !hold_text(lio, &name, "name") ||
        !hold_bytes(lio, &bytes, size))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    bool ok = open_repl(lio, &sink);
    if (ok)
        repl_load(&lio->repl, name, bytes, size);
    return close_sink(lio, &sink, ok_or_rejected(ok));
}

liofs_status liofs_repl_reload(liofs_interpreter *lio,
                               const void *(*read)(void *context, const char *name, size_t *size),
                               void *context, liofs_writer out)
{
    FileReader reader = {read, context};
    if (!require_writer(lio, out) || !require_argument(lio, read ? &reader : NULL, "read"))
        return conclude_call(lio, LIOFS_REJECTED);
    Sink sink = open_sink(lio, out);
    bool ok = open_repl(lio, &sink);
    if (ok)
        repl_flush(&lio->repl);
    repl_forget_latest(&lio->repl);
    if (ok && !lio->memory.failure)
        session_reload(&lio->repl.session, reader);
    return close_sink(lio, &sink, ok_or_rejected(ok));
}

const char *liofs_repl_label(liofs_interpreter *lio)
{
    const Repl *repl = lio ? &lio->repl : NULL;
    if (!repl || !repl->session.program.lattice || repl->pending.length || repl->bracketed)
        return NULL;
    return label_text(repl->session.program.lattice, repl->session.run.machine.main->label);
}

const char *liofs_repl_clearance(liofs_interpreter *lio)
{
    if (!liofs_repl_label(lio))
        return NULL;
    Lattice *lattice = lio->repl.session.program.lattice;
    Label clearance = clearance_of(lio->repl.session.run.machine.main);
    return clearance == lattice->top ? NULL : label_text(lattice, clearance);
}
