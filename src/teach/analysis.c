#include "teach/analysis.h"

#include "base/json.h"
#include "base/unicode.h"
#include "teach/highlight.h"

/* A place in a text, as a byte offset and as JavaScript indexes its lines. */
typedef struct {
    const Source *source;
    uint32_t offset, line, index;
} Walker;

typedef struct {
    Sink *sink;
    Walker walker;
} TokenWriter;

static CodePoint walk(Walker *walker)
{
    const char *text = walker->source->text, *next = text + walker->offset;
    CodePoint character = utf8_next(&next, text + walker->source->length);
    walker->offset = (uint32_t)(next - text);
    walker->line += character == '\n';
    walker->index = character == '\n' ? 0 : walker->index + 1 + (character > 0xFFFF);
    return character;
}

static Walker walker_at(const Source *source, uint32_t offset)
{
    uint32_t line = span_line((Span){source, offset, offset});
    Walker walker = {source, source_line(source, line).start, line, 0};
    while (walker.offset < offset && walker.offset < source->length)
        walk(&walker);
    return walker;
}

/* Walks past the end of a line, or to `end`, and writes what is there but for blanks around it. */
static void write_line_of_token(TokenWriter *writer, const char *kind, uint32_t end)
{
    Walker *walker = &writer->walker;
    uint32_t line = walker->line, from = 0, to = 0;
    while (walker->offset < end && walker->line == line) {
        uint32_t index = walker->index;
        CodePoint character = walk(walker);
        if (character == '\n' || unicode_is_blank(character))
            continue;
        from = to ? from : index;
        to = walker->index;
    }
    if (!to)
        return;
    Buffer *out = &writer->sink->pending;
    json_open(out, NULL, '[');
    sink_drain(writer->sink);
    json_string(out, NULL, kind);
    json_number(out, NULL, line);
    json_number(out, NULL, from);
    json_number(out, NULL, to);
    json_close(out, ']');
}

static void write_token(void *context, const char *kind, Stretch stretch)
{
    TokenWriter *writer = context;
    while (writer->walker.offset < stretch.end)
        write_line_of_token(writer, kind, stretch.end);
}

static void write_span(Buffer *out, Span span)
{
    Walker start = walker_at(span.source, span.start), end = walker_at(span.source, span.end);
    json_open(out, "span", '{');
    json_number(out, "line", start.line);
    json_number(out, "from", start.index);
    json_number(out, "end_line", end.line);
    json_number(out, "to", end.index);
    json_close(out, '}');
}

static void write_remarks(Buffer *out, const char *key, const Buffer *remarks)
{
    const char *text = buffer_text(remarks);
    json_open(out, key, '[');
    for (size_t at = 0; at < remarks->length; at += strlen(text + at) + 1)
        json_string(out, NULL, text + at);
    json_close(out, ']');
}

static void write_diagnostic(Buffer *out, const Diagnostic *diagnostic, const Source *source)
{
    json_open(out, NULL, '{');
    json_string(out, "severity", diagnostic->severity == SEVERITY_ERROR ? "error" : "warning");
    json_string(out, "message", buffer_text(&diagnostic->message));
    write_remarks(out, "notes", &diagnostic->notes);
    write_remarks(out, "help", &diagnostic->help);
    if (diagnostic->span.source && (!source || diagnostic->span.source == source))
        write_span(out, diagnostic->span);
    else
        json_string(out, "span", NULL);
    json_close(out, '}');
}

void write_analysis(Sink *sink, Program *program, const Source *source, bool imperative)
{
    Buffer *out = &sink->pending;
    TokenWriter writer = {sink, {.source = source, .line = 1}};
    buffer_add(out, "{");
    json_string(out, "language", imperative ? "imp" : "lio");
    json_open(out, "tokens", '[');
    if (source)
        highlight(source, imperative, &program->symbols, write_token, &writer);
    json_close(out, ']');
    json_open(out, "diagnostics", '[');
    for (size_t i = 0; i < program->diagnostics->list.count; i++)
        write_diagnostic(out, &program->diagnostics->list.items[i], source);
    buffer_add(out, "]}\n");
}
