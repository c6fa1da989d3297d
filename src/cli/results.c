/* Both outputs are boiled down to facts, which must agree one for one. A line is a fact unless it
 * is known to be an explanation. That is told from how it starts, where no user's text can stand.
 */
#include "cli/results.h"

#include <stdlib.h>
#include <string.h>

typedef enum {
    FACT_LINE,
    FACT_ERROR,
    FACT_LEAK,
    FACT_NO_LEAK,
    FACT_NOTHING_TRIED,
    FACT_DECLASSIFICATION
} FactKind;

typedef struct {
    FactKind kind;
    Form form;
    Line text;    /* the line; an error's line number; a leak's observer */
    Line rule;    /* of an error, if the monitor stopped a thread */
    Line inputs;  /* of the two runs that show a leak */
    Line sighted; /* where those runs first differ */
} Fact;

typedef struct {
    Text plain; /* without colours */
    Lines lines;
    Fact *facts;
    size_t count, run_start; /* the facts of the current run start at run_start */
    const Text *names;       /* the program's, as a run prints it without and with --ascii */
    Form form;
    bool in_diagnostic, in_mend, in_error, in_preamble;
    bool awaits_detail; /* the last line started a row of a trace, and the next belongs to it */
} Reader;

static Line unindented(Line line)
{
    const char *start = skip_spaces(line.start);
    return (Line){start < line.end ? start : line.end, line.end};
}

static const char *skip_digits(const char *at)
{
    return at + strspn(at, "0123456789");
}

static Fact *add_fact(Reader *reader, FactKind kind, Line text)
{
    reader->facts[reader->count] = (Fact){.kind = kind, .form = reader->form, .text = text};
    return &reader->facts[reader->count++];
}

/* --- Diagnostics --- */

/* What follows "NAME:LINE:COLUMN: " or "liofs: ", or NULL. */
static const char *after_place(const Reader *reader, Line line, Line *number)
{
    for (int i = 0; i < 2; i++) {
        const char *at = line_after(line, text_string(&reader->names[i]));
        if (!at || *at != ':' || skip_digits(at + 1) == at + 1)
            continue;
        *number = (Line){at + 1, skip_digits(at + 1)};
        if (*number->end == ':')
            return line_after((Line){skip_digits(number->end + 1), line.end}, ": ");
    }
    return line_after(line, "liofs: ");
}

static bool read_heading(Reader *reader, Line line)
{
    Line number = {0}, rest = {after_place(reader, line, &number), line.end};
    if (!rest.start)
        return false;
    reader->in_diagnostic = true;
    if (!line_after(rest, "note:"))
        reader->in_error = line_after(rest, "error:");
    if (line_after(rest, "error:"))
        add_fact(reader, FACT_ERROR, number);
    return true;
}

/* What follows the carets, or NULL. */
static const char *after_carets(Line line)
{
    const char *at = line_after(line, " | ^");
    return at ? at + strspn(at, "^") : NULL;
}

/* With --ascii a row of a trace can look like this too, but no carets follow that. */
static bool is_quoted_source(const Reader *reader, size_t index)
{
    Line line = unindented(reader->lines.items[index]);
    return line_after((Line){skip_digits(line.start), line.end}, " |") &&
           index + 1 < reader->lines.count && after_carets(reader->lines.items[index + 1]);
}

/* A line of the mend that a stop's help shows. */
static bool is_edited_source(const Reader *reader, Line line)
{
    line = unindented(line);
    Line rest = {skip_digits(line.start), line.end};
    return reader->in_mend && rest.start > line.start &&
           (line_after(rest, " +") || line_after(rest, " -"));
}

/* The rule is a result: of a thread that is not the first, nothing else shows it. */
static void read_rule(Reader *reader, Line words)
{
    const char *name = line_after(words, " rule ");
    const char *end = name ? line_find((Line){name, words.end}, ":") : NULL;
    if (end && reader->in_error)
        reader->facts[reader->count - 1].rule = (Line){name, end};
}

static bool read_diagnostic(Reader *reader, size_t index)
{
    Line line = reader->lines.items[index];
    if (is_edited_source(reader, line))
        return true;
    reader->in_mend = line_after(line, " help: this change was tried");
    if (read_heading(reader, line))
        return true;
    /* Anywhere in a trace or a program, a user's name could start a line. */
    bool may_be_note =
        reader->in_diagnostic || (reader->form != FORM_SOURCE && strspn(line.start, " ") == 2);
    if (may_be_note && (line_after(line, " note: ") || line_after(line, " help: ")))
        return true;
    if (!reader->in_diagnostic)
        return false;
    const char *words = line_after(line, " rule ") ? line.start : after_carets(line);
    if (words)
        read_rule(reader, (Line){words, line.end});
    return words || is_quoted_source(reader, index);
}

/* --- What each command prints --- */

static void read_search(Reader *reader, Line line)
{
    size_t last = reader->count - 1;
    bool in_leak = reader->count > reader->run_start && reader->facts[last].kind == FACT_LEAK;
    if (line_after(line, "Leak:")) {
        const char *label = line_after(line, "Leak: an observer at ");
        const char *end = label ? line_find((Line){label, line.end}, " can ") : NULL;
        add_fact(reader, FACT_LEAK, end ? (Line){label, end} : (Line){0});
    } else if (line_after(line, "Declassification:")) {
        add_fact(reader, FACT_DECLASSIFICATION, (Line){0});
    } else if (line_after(line, "No leak")) {
        add_fact(reader, FACT_NO_LEAK, (Line){0});
    } else if (line_after(line, "Nothing was tried")) {
        add_fact(reader, FACT_NOTHING_TRIED, (Line){0});
    } else if (in_leak && !reader->facts[last].inputs.start && line_after(line, " with ")) {
        reader->facts[last].inputs = line;
    } else if (in_leak && line_after(line, "> ")) {
        reader->facts[last].sighted = line;
    }
}

/* A tab or two spaces, either of which may be a non-breaking one of two bytes. */
static bool is_gap(const char *at)
{
    return *at == '\t' || skip_spaces(at) - at > (*at == ' ' ? 1 : 2);
}

/* The first gap between columns that is outside strings, or the end. */
static const char *find_gap(Line row)
{
    const char *at = row.start;
    while (at < row.end && !is_gap(at))
        at = *at == '"' ? skip_string(at, row.end) : at + 1;
    return at;
}

static Line after_word(Line line)
{
    while (line.start < line.end && skip_spaces(line.start) == line.start)
        line.start++;
    return unindented(line);
}

/* A row of `compare` is a policy, a verdict, outputs and, after a gap, "line N: " and prose. */
static Line without_reason(Line row)
{
    const char *gap = find_gap(after_word(after_word(row)));
    const char *number = line_after((Line){gap, row.end}, " line ");
    return (Line){row.start, number ? skip_digits(number) : gap};
}

/* Past the bars of the blocks around a step. */
static Line after_bars(Line line)
{
    line = unindented(line);
    while (line_after(line, "│ ") || line_after(line, "| ") || line_after(line, "+"))
        line = after_word(line);
    return line;
}

static bool is_in_trace(Line line)
{
    return line_after(line, " ") || skip_digits(line.start) > line.start;
}

/* How a term is spelled is explanation: here, the line under a step's heading, and the arrow's. */
static void read_trace(Reader *reader, Line line)
{
    Line words = after_bars(line);
    bool is_term = reader->awaits_detail || line_after(words, "→ ") || line_after(words, "-> ");
    reader->awaits_detail =
        !is_term && (skip_digits(words.start) > words.start || line_after(words, "T-"));
    if (!is_term)
        add_fact(reader, FACT_LINE, line);
}

/* A row is a heading, a term and a summary, which is on the next line if the term is long. */
static void read_effect(Reader *reader, Line line)
{
    if (reader->awaits_detail) {
        reader->awaits_detail = false;
        add_fact(reader, FACT_LINE, after_bars(line));
        return;
    }
    Line rule = unindented(line);
    while (rule.start < rule.end &&
           (line_after(rule, "thread ") || !strchr("Tabcdefghijklmnopqrstuvwxyz", *rule.start)))
        rule = after_word(rule);
    Line term = after_word(rule), summary = unindented((Line){find_gap(term), line.end});
    add_fact(reader, FACT_LINE, (Line){line.start, term.start});
    reader->awaits_detail = summary.start == summary.end;
    if (!reader->awaits_detail)
        add_fact(reader, FACT_LINE, summary);
}

static void read_latex(Reader *reader, Line line)
{
    if (line_after(line, "\\documentclass") || line_after(line, "\\begin{document}"))
        reader->in_preamble = line_after(line, "\\documentclass");
    if (!reader->in_preamble && !reader->awaits_detail && !line_after(line, "%"))
        add_fact(reader, FACT_LINE, line);
    reader->awaits_detail = line_after(line, "\\lioStep{");
}

static void read_line(Reader *reader, Line line)
{
    Form form = reader->form;
    reader->in_diagnostic = reader->in_error = false;
    if (line.start == line.end || (form == FORM_SOURCE && line_after(line, "-- ")))
        return;
    if (form == FORM_SEARCH)
        read_search(reader, line);
    else if (form == FORM_LATEX)
        read_latex(reader, line);
    else if (form == FORM_TRACE && is_in_trace(line))
        read_trace(reader, line);
    else if (form == FORM_EFFECTS && is_in_trace(line))
        read_effect(reader, line);
    else
        add_fact(reader, FACT_LINE, form == FORM_TABLE ? without_reason(line) : line);
}

/* A rejected program is that, however many errors say so; a search may quote errors of its runs. */
static void end_run(Reader *reader)
{
    size_t others = 0, kept = reader->run_start;
    for (size_t i = reader->run_start; i < reader->count; i++)
        others += reader->facts[i].kind != FACT_ERROR;
    bool is_search = reader->form == FORM_SEARCH || reader->form == FORM_SEARCH_JSON;
    for (size_t i = reader->run_start; i < reader->count; i++)
        if (others ? !is_search || reader->facts[i].kind != FACT_ERROR : i == reader->run_start)
            reader->facts[kept++] = reader->facts[i];
    reader->count = kept;
    reader->in_diagnostic = reader->in_error = reader->in_preamble = reader->awaits_detail = false;
}

static bool remove_colors(const char *text, Text *plain)
{
    for (const char *code; (code = strstr(text, "\033[")) != NULL;) {
        text_add(plain, text, (size_t)(code - text));
        text = code + 2 + strspn(code + 2, "0123456789;");
        text += *text == 'm';
    }
    return text_add_string(plain, text);
}

static bool read_facts(Reader *reader, const char *text, const Text *forms)
{
    if (!remove_colors(text, &reader->plain) || !split_lines(reader->plain.bytes, &reader->lines))
        return false;
    reader->facts = calloc(2 * reader->lines.count + 1, sizeof *reader->facts);
    if (!reader->facts)
        return false;
    reader->form = forms->length == 1 ? (Form)forms->bytes[0] : FORM_RUN;
    for (size_t i = 0, run = 0; i < reader->lines.count; i++) {
        Line line = reader->lines.items[i];
        if (line_after(line, "$ liofs ")) {
            end_run(reader);
            reader->form = FORM_RUN;
            add_fact(reader, FACT_LINE, line);
            reader->run_start = reader->count;
            reader->form = run < forms->length ? (Form)forms->bytes[run++] : FORM_RUN;
        } else if (!read_diagnostic(reader, i)) {
            read_line(reader, line);
        }
    }
    end_run(reader);
    return true;
}

/* --- Agreement --- */

static bool agree_if_both(Line expected, Line actual)
{
    return !expected.start || !actual.start || line_agrees(expected, actual);
}

/* The name and the type of a signature, whatever its classes are called. */
static bool same_signature(Line expected, Line actual)
{
    const char *colons[] = {line_find(expected, " :: "), line_find(actual, " :: ")};
    return colons[0] && colons[1] && !line_find(actual, "\"") && line_find(expected, " => ") &&
           line_find(actual, " => ") &&
           line_agrees((Line){expected.start, colons[0]}, (Line){actual.start, colons[1]}) &&
           line_agrees(after_constraints(expected), after_constraints(actual));
}

/* A cell that was stored without its value may have one. */
static bool same_unfinished_cell(Line expected, Line actual)
{
    const char *gap = line_find(expected, "<unfinished>)");
    if (!gap || !(line_after(expected, "fs#") || line_after(expected, "fi#")) ||
        line_find(expected, "\""))
        return false;
    ptrdiff_t known = gap - expected.start;
    return actual.end - actual.start > known &&
           line_agrees((Line){expected.start, gap}, (Line){actual.start, actual.start + known});
}

static bool same_line(Line expected, Line actual, Form form)
{
    if (line_agrees(expected, actual))
        return true;
    if (form >= FORM_JSON)
        return line_after(expected, "{\"") && same_json_results(expected, actual, form);
    if (form == FORM_SOURCE)
        return same_signature(expected, actual);
    return same_unfinished_cell(expected, actual);
}

static bool same_fact(const Fact *expected, const Fact *actual)
{
    if (expected->kind != actual->kind)
        return false;
    switch (actual->kind) {
    case FACT_LINE:
        return same_line(expected->text, actual->text, actual->form);
    case FACT_ERROR:
        return !expected->rule.start ||
               (agree_if_both(expected->text, actual->text) && actual->rule.start &&
                line_agrees(expected->rule, actual->rule));
    case FACT_LEAK:
        /* A search may come upon other runs, but the same two must show the same. */
        return agree_if_both(expected->text, actual->text) &&
               (!agree_if_both(expected->inputs, actual->inputs) ||
                agree_if_both(expected->sighted, actual->sighted));
    default:
        return true;
    }
}

bool same_results(const char *expected, const char *actual, const char *name, const Text *forms)
{
    Text names[2] = {{0}};
    Reader readers[2] = {{.names = names}, {.names = names}};
    bool same = liofs_write_escaped(name, false, text_writer(&names[0])) == LIOFS_OK &&
                liofs_write_escaped(name, true, text_writer(&names[1])) == LIOFS_OK &&
                read_facts(&readers[0], expected, forms) &&
                read_facts(&readers[1], actual, forms) && readers[0].count == readers[1].count;
    for (size_t i = 0; same && i < readers[0].count; i++)
        same = same_fact(&readers[0].facts[i], &readers[1].facts[i]);
    for (int i = 0; i < 2; i++) {
        text_free(&names[i]);
        text_free(&readers[i].plain);
        free(readers[i].lines.items);
        free(readers[i].facts);
    }
    return same;
}
