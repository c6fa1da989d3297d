#include "teach/repl.h"

#include "imp/imp.h"
#include "teach/words.h"
#include "view/show.h"

#define SOURCE_NAME "<repl>"

static const char HELP[] =
    "  f x = ...            define something; `data`, `input` and the rest work too\n"
    "  x <- action          run an action, and name its result; x may be a pattern\n"
    "  action               run it; the label and the store last\n"
    "  expression           show its value\n"
    "  :type EXPRESSION     show its type\n"
    "  :info NAME...        tell about a type, a class, a constructor or a function\n"
    "  :load FILE           add the definitions of a .lio file\n"
    "  :reload              read the files again, with a new label and store\n"
    "  :store               show each cell: (l, t), or (o, l, t) if it is flow-sensitive\n"
    "  :trace [all|effects|off]\n"
    "                       show the steps of actions from now on\n"
    "  :reset               forget everything\n"
    "  :help, :quit\n"
    "The clauses of a function may be typed one after another; `let` starts afresh.\n"
    "An unfinished line goes on over the indented lines after it, up to a blank one.\n"
    "Lines between :{ and :} are one entry. Ctrl-C cancels an entry.\n";

/* If `*later` goes on with `earlier`, it becomes the two entries, each on the lines that it had. */
static Addition join(Repl *repl, const Source *earlier, const Source **later)
{
    if (!earlier || !*later)
        return (Addition){.kind = ADDS_NOTHING};
    Buffer joined = buffer_new(repl->pending.memory);
    uint32_t last_line = earlier->lines_before + earlier->line_count,
             first_line = (*later)->lines_before + 1;
    buffer_add(&joined, earlier->text);
    buffer_repeat(&joined, "\n", first_line > last_line ? first_line - last_line : 1);
    size_t seam = joined.length;
    buffer_add(&joined, (*later)->text);
    Addition addition = entry_addition(&repl->session.program, &joined, seam);
    if (addition.kind)
        *later = session_add_source(&repl->session, SOURCE_NAME, joined.bytes, joined.length,
                                    earlier->lines_before + 1);
    buffer_free(&joined);
    return addition;
}

/* Whether it is, or starts with, the latest definition. */
static bool holds_latest_definition(const Repl *repl, const Source *source)
{
    return source && repl->latest_definition &&
           source->lines_before == repl->latest_definition->lines_before;
}

static void tell_of_clause(Session *session, Addition addition, bool accepted)
{
    const char *name = addition.name.text;
    if (accepted)
        sink_print(session->sink, "`%s` has %zu clauses.\n", name, addition.clauses);
    else
        report_note(session->diagnostics,
                    "this was taken as one more clause of `%s`; after `let`, it would define `%s` "
                    "afresh",
                    name, name);
}

/* An entry that goes on with an earlier one is entered together with it. */
static void enter(Repl *repl, const Source *source, bool bracketed)
{
    Session *session = &repl->session;
    bool is_fragment = !bracketed && entry_is_fragment(source);
    bool completes = is_fragment && join(repl, repl->latest, &source).kind;
    /* What a fragment has completed may in turn be a clause of the definition before. */
    Addition addition = {.kind = ADDS_NOTHING};
    if (!bracketed && is_fragment == completes && !holds_latest_definition(repl, source))
        addition = join(repl, repl->latest_definition, &source);
    if (!source)
        return;
    const Binder *newest = session->program.symbols.newest;
    session->mentions_replacements = !holds_latest_definition(repl, source);
    bool accepted = session_enter(session, source, false);
    session->mentions_replacements = false;
    if (addition.kind == ADDS_CLAUSE)
        tell_of_clause(session, addition, accepted);
    if (accepted || !(completes || addition.kind == ADDS_LINES))
        repl->latest = source;
    if (session->program.symbols.newest != newest)
        repl->latest_definition = bracketed ? NULL : source;
}

void repl_flush(Repl *repl)
{
    Buffer *text = &repl->pending;
    bool bracketed = repl->bracketed;
    const Source *source = text->length
                               ? session_add_source(&repl->session, SOURCE_NAME, text->bytes,
                                                    text->length, repl->first_pending_line)
                               : NULL;
    repl_cancel(repl);
    if (source)
        enter(repl, source, bracketed);
}

void repl_forget_latest(Repl *repl)
{
    repl->latest = repl->latest_definition = NULL;
}

void repl_load(Repl *repl, const char *name, const void *bytes, size_t size)
{
    Session *session = &repl->session;
    repl_flush(repl);
    repl_forget_latest(repl);
    if (is_imp_file_name(name)) {
        report_error(session->diagnostics, (Span){0},
                     "the REPL loads only .lio; `liofs --core` translates an .imp program to that");
        return;
    }
    const Source *source =
        session->sources.memory->failure ? NULL : session_add_source(session, name, bytes, size, 1);
    if (source && session_enter(session, source, true))
        sink_print(session->sink, "Loaded %s.\n", name);
}

void repl_cancel(Repl *repl)
{
    buffer_clear(&repl->pending);
    repl->bracketed = false;
}

static void show_type(Repl *repl, const char *line, const char *expression)
{
    /* Blanks take the command's place, so that columns are those of the line. */
    Buffer text = buffer_new(repl->pending.memory);
    buffer_repeat(&text, " ", utf8_width(line, (size_t)(expression - line)));
    buffer_add(&text, expression);
    const Source *source =
        session_add_source(&repl->session, SOURCE_NAME, text.bytes, text.length, repl->lines);
    buffer_free(&text);
    if (source)
        session_print_type(&repl->session, source);
}

static void show_info(Session *session, const char *names)
{
    if (!*names)
        sink_print(session->sink, "Usage: :info NAME...\n");
    while (*names) {
        size_t length = 0;
        while (names[length] && skip_blanks(names + length) == names + length)
            length++;
        session_print_info(session, names, length);
        names = skip_blanks(names + length);
    }
}

static void reset(Repl *repl)
{
    repl_forget_latest(repl);
    if (session_start(&repl->session))
        sink_print(repl->session.sink, "Everything is forgotten.\n");
}

static void show_cells(Session *session)
{
    Buffer *text = buffer_clear(&session->run.recorder.line);
    show_store(&session->run.view, text, view_add_named_reference);
    sink_print(session->sink, "%s", text->length ? buffer_text(text) : "The store is empty.\n");
}

static void set_trace(Session *session, const char *rest)
{
    static const char *const STATES[] = {"off", "on, for effects", "on"};
    Word mode = take_word(&rest);
    if (!*mode.text)
        session->trace = session->trace ? LIOFS_NO_TRACE : LIOFS_TRACE_ALL;
    else if (strcmp(mode.text, "off") == 0)
        session->trace = LIOFS_NO_TRACE;
    else if (strcmp(mode.text, "effects") == 0)
        session->trace = LIOFS_TRACE_EFFECTS;
    else if (strcmp(mode.text, "all") == 0 || strcmp(mode.text, "on") == 0)
        session->trace = LIOFS_TRACE_ALL;
    else
        sink_print(session->sink, "Usage: :trace [all|effects|off]\n");
    sink_print(session->sink, "Tracing is %s.\n", STATES[session->trace]);
}

static bool obey(Repl *repl, const char *line)
{
    Session *session = &repl->session;
    const char *rest = skip_blanks(line) + 1;
    Word name = take_word(&rest);
    if (abbreviates(name, "type"))
        show_type(repl, line, rest);
    else if (abbreviates(name, "store"))
        show_cells(session);
    else if (abbreviates(name, "trace"))
        set_trace(session, rest);
    else if (abbreviates(name, "reload"))
        sink_print(session->sink, *rest ? "Usage: :reload\n" : "Files cannot be read from here.\n");
    else if (abbreviates(name, "reset"))
        reset(repl);
    else if (abbreviates(name, "info"))
        show_info(session, rest);
    else if (abbreviates(name, "help") || abbreviates(name, "?"))
        sink_print(session->sink, "%s", HELP);
    else if (abbreviates(name, "load"))
        sink_print(session->sink, "Usage: :load FILE\n");
    else if (abbreviates(name, "{"))
        repl->bracketed = true;
    else if (!abbreviates(name, "quit"))
        sink_print(session->sink, "There is no command `:%s`; try `:help`.\n", name.text);
    return !abbreviates(name, "quit");
}

static void add_line(Repl *repl, const char *line)
{
    if (repl->pending.length)
        buffer_add(&repl->pending, "\n");
    else
        repl->first_pending_line = repl->lines;
    buffer_add(&repl->pending, line);
}

/* A line at the margin is usually a new entry, so that one mistake does not swallow the next line.
 * It is taken as part of the pending one only if it closes that one's brackets. */
static bool closes_pending_entry(Repl *repl, const char *line)
{
    size_t length = repl->pending.length;
    buffer_format(&repl->pending, "\n %s", line);
    bool closes = strpbrk(line, ")]}") &&
                  entry_progress(&repl->session.program, &repl->pending) == ENTRY_WHOLE;
    if (!closes)
        repl->pending.length = length;
    return closes;
}

static bool is_unbalanced(const Buffer *text)
{
    size_t open = 0;
    for (const char *at = buffer_text(text); *at; at++)
        open = open + (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
    return open != 0;
}

/* A fixity usually waits for its operator, but not if that was just defined. */
static bool is_finished(Repl *repl)
{
    Progress progress = entry_progress(&repl->session.program, &repl->pending);
    if (progress < ENTRY_CUT_SHORT)
        return !entry_awaits_body(&repl->session.program, &repl->pending);
    if (progress == ENTRY_CUT_SHORT || !repl->latest_definition)
        return false;
    Buffer joined = buffer_new(repl->pending.memory);
    buffer_format(&joined, "%s\n", repl->latest_definition->text);
    size_t seam = joined.length;
    buffer_add(&joined, buffer_text(&repl->pending));
    bool finished = entry_addition(&repl->session.program, &joined, seam).kind == ADDS_FIXITY;
    buffer_free(&joined);
    return finished;
}

bool repl_read_line(Repl *repl, const char *line)
{
    const char *start = skip_blanks(line);
    bool indented = *start && start != line;
    if (refuses_editing_keys(repl->session.sink, line, "repl"))
        return true;
    repl->lines++;
    if (repl->bracketed ? strncmp(start, ":}", 2) != 0 : repl->pending.length && indented) {
        add_line(repl, line);
        return true;
    }
    if (repl->bracketed || !*start) {
        repl_flush(repl);
        return true;
    }
    bool closed = is_unbalanced(&repl->pending) && closes_pending_entry(repl, line);
    if (repl->pending.length &&
        (*start == ':' ||
         entry_progress(&repl->session.program, &repl->pending) != ENTRY_AWAITS_ANY_LINE))
        repl_flush(repl);
    if (closed || repl->pending.memory->failure)
        return true;
    if (*start == ':')
        return obey(repl, line);
    add_line(repl, line);
    if (is_finished(repl))
        repl_flush(repl);
    return true;
}
