#include "base/diagnostic.h"

#include "base/unicode.h"

/* A very long line is shown only around the caret. */
enum { BYTES_BEFORE_CARET = 100, BYTES_FROM_CARET = 140, GUTTER_WIDTH = 5 };

static void add_piece(Buffer *out, Style style, const char *text, size_t length)
{
    Buffer piece = buffer_new(out->memory);
    for (uint32_t i = 0, column = 1; i < length; i++) {
        uint32_t next = column_after(column, text[i]);
        if (text[i] == '\t')
            buffer_repeat(&piece, " ", next - column);
        else
            buffer_add_char(&piece, text[i]);
        column = next;
    }
    terminal_add_inline(out, style, buffer_text(&piece));
    buffer_free(&piece);
}

/* Escapes and wide characters move the caret, so it is placed by measuring what is printed. */
static size_t printed_width(Memory *memory, Style style, const char *text, size_t length)
{
    Buffer printed = buffer_new(memory);
    add_piece(&printed, style, text, length);
    size_t width = utf8_width(buffer_text(&printed), printed.length);
    buffer_free(&printed);
    return width;
}

static void add_line_and_caret(Buffer *out, Style style, uint32_t number, const Buffer *line,
                               Stretch marked, Color color)
{
    const char *text = buffer_text(line);
    size_t start = marked.start > BYTES_BEFORE_CARET
                       ? utf8_prefix(text, line->length, marked.start - BYTES_BEFORE_CARET)
                       : 0;
    size_t end = utf8_prefix(text, line->length, marked.start + BYTES_FROM_CARET);
    size_t gutter_start = out->length;
    buffer_format(out, "%*u", GUTTER_WIDTH, (unsigned)number);
    size_t gutter = out->length - gutter_start;
    const char *cut = start ? "..." : "";
    buffer_format(out, " | %s", cut);
    add_piece(out, style, text + start, end - start);
    buffer_add(out, end < line->length ? "...\n" : "\n");

    end = marked.end < end ? marked.end : end;
    size_t before = printed_width(out->memory, style, text + start, marked.start - start);
    size_t through = printed_width(out->memory, style, text + start, end - start);
    buffer_repeat(out, " ", gutter);
    buffer_add(out, " | ");
    buffer_repeat(out, " ", before + strlen(cut));
    terminal_set_color(out, style, color);
    buffer_repeat(out, "^", through > before ? through - before : 1);
    terminal_set_color(out, style, COLOR_NONE);
}

/* The line is erased before it is cut to size, so that the cut tells nothing of what is hidden. */
void add_source_line(Buffer *out, Style style, Span span, Color color)
{
    span = span_from_mark(span);
    uint32_t number = span_line(span);
    Span line = source_line(span.source, number);
    Buffer text = buffer_new(out->memory);
    span_add_text(&text, line);
    size_t start = span_shown_length((Span){span.source, line.start, span.start});
    Stretch marked = {(uint32_t)start, (uint32_t)(start + span_shown_length(span))};
    if (start <= text.length)
        add_line_and_caret(out, style, number, &text, marked, color);
    buffer_free(&text);
}

static void add_formatted(Buffer *out, Buffer *words, Style style, const char *format,
                          va_list arguments)
{
    Buffer raw = buffer_new(out->memory);
    buffer_format_list(&raw, format, arguments);
    buffer_add_bytes(words, buffer_text(&raw), raw.length + 1);
    terminal_add_inline(out, style, buffer_text(&raw));
    buffer_add_char(out, '\n');
    buffer_free(&raw);
}

static void add_heading(Buffer *out, Style style, Span span, Color color, const char *word)
{
    terminal_add_inline(out, style, span_is_users(span) ? span.source->name : "liofs");
    if (span_is_users(span)) {
        Position position = span_position(span);
        buffer_format(out, ":%u:%u", (unsigned)position.line, (unsigned)position.column);
    }
    buffer_add(out, ": ");
    terminal_add_colored(out, style, color, word);
    buffer_add_char(out, ' ');
}

static void add_place(Buffer *out, Style style, Span span, Color color)
{
    if (!span_is_users(span))
        return;
    add_source_line(out, style, span, color);
    buffer_add_char(out, '\n');
}

static void start(Diagnostics *diagnostics, Severity severity, Span span, const char *format,
                  va_list arguments)
{
    Diagnostic blank = {.severity = severity,
                        .message = buffer_new(diagnostics->memory),
                        .text = buffer_new(diagnostics->memory),
                        .span = span,
                        .notes = buffer_new(diagnostics->memory),
                        .help = buffer_new(diagnostics->memory)};
    diagnostics->open = vector_push(diagnostics->memory, &diagnostics->list, blank);
    if (!diagnostics->open)
        return;
    Diagnostic *diagnostic = &vector_last(&diagnostics->list);
    Color color = severity == SEVERITY_ERROR ? COLOR_ERROR : COLOR_WARNING;
    diagnostics->span = span;
    if (span_is_users(span))
        diagnostic->position = span_position(span);
    buffer_format_list(&diagnostic->message, format, arguments);
    add_heading(&diagnostic->text, diagnostics->style, span, color,
                severity == SEVERITY_ERROR ? "error:" : "warning:");
    terminal_add_inline(&diagnostic->text, diagnostics->style, buffer_text(&diagnostic->message));
    buffer_add_char(&diagnostic->text, '\n');
    add_place(&diagnostic->text, diagnostics->style, span, color);
}

bool report_error_list(Diagnostics *diagnostics, Span span, const char *format, va_list arguments)
{
    start(diagnostics, SEVERITY_ERROR, span, format, arguments);
    return false;
}

bool report_error(Diagnostics *diagnostics, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    start(diagnostics, SEVERITY_ERROR, span, format, arguments);
    va_end(arguments);
    return false;
}

void report_warning(Diagnostics *diagnostics, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    start(diagnostics, SEVERITY_WARNING, span, format, arguments);
    va_end(arguments);
}

void report_caret(Diagnostics *diagnostics, const char *format, ...)
{
    if (!diagnostics->open)
        return;
    Buffer *out = &vector_last(&diagnostics->list).text;
    if (span_is_users(diagnostics->span) && out->length)
        out->bytes[out->length - 1] = ' ';
    else
        buffer_add(out, "  ");
    va_list arguments;
    va_start(arguments, format);
    add_formatted(out, &vector_last(&diagnostics->list).notes, diagnostics->style, format,
                  arguments);
    va_end(arguments);
}

static void add_remark(Diagnostics *diagnostics, Color color, const char *word, const char *format,
                       va_list arguments)
{
    if (!diagnostics->open)
        return;
    Diagnostic *newest = &vector_last(&diagnostics->list);
    Buffer *out = &newest->text;
    buffer_add(out, "  ");
    terminal_add_colored(out, diagnostics->style, color, word);
    buffer_add_char(out, ' ');
    add_formatted(out, color == COLOR_GOOD ? &newest->help : &newest->notes, diagnostics->style,
                  format, arguments);
}

void report_note(Diagnostics *diagnostics, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_remark(diagnostics, COLOR_NOTE, "note:", format, arguments);
    va_end(arguments);
}

void report_help(Diagnostics *diagnostics, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_remark(diagnostics, COLOR_GOOD, "help:", format, arguments);
    va_end(arguments);
}

void report_note_at(Diagnostics *diagnostics, Span span, const char *format, ...)
{
    if (!diagnostics->open)
        return;
    Buffer *out = &vector_last(&diagnostics->list).text;
    add_heading(out, diagnostics->style, span, COLOR_NOTE, "note:");
    if (span_is_users(span))
        buffer_format(&vector_last(&diagnostics->list).notes,
                      "line %u: ", (unsigned)span_line(span));
    va_list arguments;
    va_start(arguments, format);
    add_formatted(out, &vector_last(&diagnostics->list).notes, diagnostics->style, format,
                  arguments);
    va_end(arguments);
    add_place(out, diagnostics->style, span, COLOR_NOTE);
}

void report_edited_line(Diagnostics *diagnostics, uint32_t number, char sign, const char *format,
                        ...)
{
    if (!diagnostics->open)
        return;
    Buffer *out = &vector_last(&diagnostics->list).text, line = buffer_new(diagnostics->memory);
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&line, format, arguments);
    va_end(arguments);
    terminal_set_color(out, diagnostics->style, sign == '+' ? COLOR_GOOD : COLOR_FAINT);
    buffer_format(out, "%*u %c ", GUTTER_WIDTH, (unsigned)number, sign);
    add_piece(out, diagnostics->style, buffer_text(&line), line.length);
    terminal_set_color(out, diagnostics->style, COLOR_NONE);
    buffer_add_char(out, '\n');
    buffer_free(&line);
}

void report_suggestion(Diagnostics *diagnostics, const Suggestion *suggestion)
{
    if (suggestion->best)
        report_help(diagnostics, "did you mean `%s`?", suggestion->best);
}

void diagnostics_truncate(Diagnostics *diagnostics, size_t count)
{
    while (diagnostics->list.count > count) {
        Diagnostic diagnostic = vector_pop(&diagnostics->list);
        buffer_free(&diagnostic.message);
        buffer_free(&diagnostic.text);
        buffer_free(&diagnostic.notes);
        buffer_free(&diagnostic.help);
    }
    diagnostics->open = false;
    if (diagnostics->delivered > count)
        diagnostics->delivered = count;
}

void diagnostics_free(Diagnostics *diagnostics)
{
    diagnostics_truncate(diagnostics, 0);
    vector_free(diagnostics->memory, &diagnostics->list);
}
