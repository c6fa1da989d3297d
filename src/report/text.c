/* Traces and results for a terminal. */
#include "base/unicode.h"
#include "report/writers.h"
#include "view/show.h"

enum {
    NUMBER_WIDTH = 5,
    RULE_WIDTH = 18,
    REDEX_WIDTH = 26,
    LINE_WIDTH = 100,
    MOST_BARS = 8,
    MOST_CHANGES = 8
};

typedef struct {
    Sink *sink;
    Run *run;
    const Record *record;
    Buffer *line; /* not yet made safe for the terminal */
} Writing;

static void put(const Writing *writing, const char *text)
{
    buffer_add(&writing->sink->pending, text);
}

static void put_line(const Writing *writing, Color color)
{
    Sink *sink = writing->sink;
    if (color)
        terminal_add_colored(&sink->pending, sink->style, color, buffer_text(writing->line));
    else
        terminal_add_marked(&sink->pending, sink->style, buffer_text(writing->line));
    buffer_clear(writing->line);
}

/* The margin has the step's number, and a bar for each toLabeled or withRefs around it. */
static void put_margin(const Writing *writing, bool first_line)
{
    const Record *record = writing->record;
    Buffer *line = writing->line;
    if (first_line && record->number)
        buffer_add_unsigned(line, record->number);
    buffer_repeat(&writing->sink->pending, " ",
                  line->length < NUMBER_WIDTH ? NUMBER_WIDTH - line->length : 0);
    buffer_add(line, " ");
    buffer_repeat(line, "│ ", record->nesting < MOST_BARS ? record->nesting : MOST_BARS);
    if (record->nesting > MOST_BARS)
        buffer_format(line, "+%u ", (unsigned)record->nesting - MOST_BARS);
    if (record->opens)
        buffer_add(line, !first_line         ? record->opens > 0 ? "│ " : "  "
                         : record->opens > 0 ? "┌ "
                                             : "└ ");
    put_line(writing, COLOR_NONE);
}

static void put_title(const Writing *writing, size_t used)
{
    const char *title = record_title(writing->run, writing->record);
    bool stops =
        writing->record->rule == RULE_T_STUCK || writing->record->rule == RULE_WRITE_REF_FS_FAIL;
    terminal_add_colored(&writing->sink->pending, writing->sink->style,
                         stops ? COLOR_ERROR : COLOR_STRONG, title);
    used += strlen(title);
    buffer_repeat(&writing->sink->pending, " ", used < RULE_WIDTH ? RULE_WIDTH - used : 1);
}

static void add_circumstances(const Writing *writing)
{
    const Record *record = writing->record;
    Buffer *line = writing->line;
    buffer_add(line, "cur ");
    buffer_add(line, label_text(record->thread->lattice, record->label_before));
    if (record->privilege)
        buffer_format(line, ", ↓cur %s with %s",
                      label_text(record->thread->lattice, record->lowered), record->privilege);
    if (record->clearance_before)
        buffer_format(line, ", clr %s", record->clearance_before);
    if (record->span.source) {
        buffer_add(line, ", line ");
        buffer_add_unsigned(line, span_line(record->span));
    }
    if (record->whole_steps > 1)
        buffer_format(line, ", %llu steps as one", (unsigned long long)record->whole_steps);
    for (size_t i = 0; i < record->via_count; i++) {
        buffer_add(line, i ? " and " : ", by ");
        buffer_add(line, RULES[record->via[i]].name);
    }
    if (program_is_concurrent(writing->run->machine.program)) {
        buffer_add(line, ", thread ");
        buffer_add_unsigned(line, record->thread_number);
        buffer_add(line, ", then queue [");
        describe_queue(&writing->run->view, line, ", ", " waits");
        buffer_add(line, "]");
    }
}

static void add_change(Buffer *line, const Record *record, size_t index)
{
    if (index == MOST_CHANGES && record->changes.count > MOST_CHANGES + 1) {
        buffer_format(line, "and %zu more cells", record->changes.count - MOST_CHANGES - 1);
        return;
    }
    buffer_add(line, record->changes.items[index].kind);
    buffer_add(line, ": ");
    buffer_add(line, record->changes.items[index].text);
}

/* Of a long list of changes, the last is kept: it is that of the current label. */
static size_t next_change(const Record *record, size_t index)
{
    return index == MOST_CHANGES && record->changes.count > MOST_CHANGES + 1
               ? record->changes.count - 1
               : index + 1;
}

static void start_detail(const Writing *writing, const char *lead)
{
    put(writing, "\n");
    put_margin(writing, false);
    buffer_add(writing->line, lead);
}

static void write_in_full(const Writing *writing)
{
    const Record *record = writing->record;
    put_title(writing, 0);
    add_circumstances(writing);
    put_line(writing, COLOR_FAINT);
    start_detail(writing, "    ");
    buffer_add_bytes(writing->line, record->term.bytes, record->term.length);
    put_line(writing, COLOR_NONE);
    if (record->number) {
        start_detail(writing, "  → ");
        buffer_add_bytes(writing->line, record->result.bytes, record->result.length);
        put_line(writing, COLOR_NONE);
    }
    if (record->rule == RULE_T_WAIT) {
        start_detail(writing, "    ");
        buffer_add_bytes(writing->line, record->result.bytes, record->result.length);
        put_line(writing, COLOR_NOTE);
    }
    if (record->clause) {
        start_detail(writing, "    ");
        buffer_format(writing->line, "clause %u of %u matches: %s", (unsigned)record->clause,
                      (unsigned)record->clause_count, record->clause_text);
        put_line(writing, COLOR_GOOD);
    }
    if (record->edit) {
        start_detail(writing, "    edited: ");
        buffer_add(writing->line, record->edit);
        put_line(writing, COLOR_NOTE);
    }
    for (size_t i = 0; i < record->checks.count; i++) {
        const RecordedCheck *check = &record->checks.items[i];
        start_detail(writing, "    premise ");
        buffer_add(writing->line, check->premise);
        buffer_add(writing->line, check->holds ? " holds: " : " fails: ");
        buffer_add(writing->line, check->instance);
        put_line(writing, check->holds ? COLOR_GOOD : COLOR_ERROR);
    }
    for (size_t i = 0; i < record->changes.count; i = next_change(record, i)) {
        start_detail(writing, "    ");
        add_change(writing->line, record, i);
        put_line(writing, COLOR_NOTE);
    }
}

static void add_summary(Buffer *line, const Record *record)
{
    if (record->rule == RULE_T_WAIT) {
        buffer_add(line, buffer_text(&record->result));
        return;
    }
    if (record->privilege && record->checks.count)
        buffer_format(line, "↓cur %s", label_text(record->thread->lattice, record->lowered));
    for (size_t i = 0; i < record->checks.count; i++) {
        buffer_add(line, line->length ? "; " : "");
        buffer_add(line, record->checks.items[i].instance);
    }
    for (size_t i = 0; i < record->changes.count; i = next_change(record, i)) {
        buffer_add(line, line->length ? "; " : "");
        add_change(line, record, i);
    }
    if (!line->length)
        buffer_add(line, buffer_text(&record->result));
    if (record->edit)
        buffer_format(line, " (edited: %s)", record->edit);
}

static void write_in_brief(const Writing *writing)
{
    const Record *record = writing->record;
    size_t margin = (size_t)2 * (record->nesting + (record->opens != 0));
    size_t width = NUMBER_WIDTH + 1 + (margin < RULE_WIDTH ? RULE_WIDTH : margin);
    if (program_is_concurrent(writing->run->machine.program)) {
        buffer_format(writing->line, "thread %u  ", (unsigned)record->thread_number);
        width += writing->line->length;
        put_line(writing, COLOR_FAINT);
    }
    put_title(writing, margin);
    buffer_add_bytes(writing->line, record->term.bytes + record->redex.start,
                     record->redex.end - record->redex.start);
    size_t redex_width = utf8_width(writing->line->bytes, writing->line->length);
    size_t gap = redex_width + 2 < REDEX_WIDTH ? REDEX_WIDTH - redex_width : 2;
    put_line(writing, COLOR_NONE);
    Buffer *summary = buffer_clear(&writing->run->recorder.scratch);
    add_summary(summary, record);
    if (width + redex_width + gap + utf8_width(summary->bytes, summary->length) > LINE_WIDTH)
        start_detail(writing, "    ");
    else
        buffer_repeat(writing->line, " ", gap);
    buffer_add(writing->line, buffer_text(summary));
    put_line(writing, COLOR_NOTE);
}

void write_record_text(Sink *sink, Run *run, const Record *record, bool brief)
{
    if (!record_is_worth_showing(run, record))
        return;
    Writing writing = {sink, run, record, buffer_clear(&run->recorder.line)};
    put_margin(&writing, true);
    if (brief)
        write_in_brief(&writing);
    else
        write_in_full(&writing);
    put(&writing, "\n");
}

void write_output_text(Buffer *out, Style style, const char *label, const char *value)
{
    buffer_add(out, "output at ");
    terminal_add_inline(out, style, label);
    buffer_add(out, ": ");
    terminal_add_inline(out, style, value);
    buffer_add(out, "\n");
}

void write_result_text(Sink *sink, Run *run)
{
    liofs_result result = run_result(run);
    if (result.status == LIOFS_DONE)
        sink_print(sink, "result: %s\n", result.value ? result.value : ERASED);
    else if (result.rule)
        sink_print(sink, "stopped: violation of %s\n", result.rule);
    else
        sink_print(sink, "stopped: %s\n",
                   result.label || result.status == LIOFS_LIMIT ? status_name(result.status)
                                                                : ERASED);
    sink_print(sink, "label: %s\n", result.label ? result.label : ERASED);
    if (view_erases(&run->view)) {
        show_final_state(&run->view, buffer_clear(&run->recorder.line));
        terminal_add(&sink->pending, sink->style, buffer_text(&run->recorder.line));
    }
}
