#include "base/source.h"

#include "base/terminal.h"
#include "base/unicode.h"

Source *source_new(Arena *arena, const char *name, const char *text, size_t length)
{
    Source *source = arena_new(arena, Source);
    if (!source)
        return NULL;
    size_t lines = 1;
    for (size_t i = 0; i < length; i++)
        lines += text[i] == '\n';
    source->name = arena_copy(arena, name, strlen(name));
    source->text = arena_copy(arena, text, length);
    source->length = (uint32_t)length;
    source->line_starts = arena_allocate(arena, lines * sizeof(uint32_t));
    if (!source->name || !source->text || !source->line_starts)
        return NULL;
    source->line_count = 1;
    for (uint32_t i = 0; i < length; i++)
        if (text[i] == '\n')
            source->line_starts[source->line_count++] = i + 1;
    return source;
}

Span source_line(const Source *source, uint32_t line)
{
    line -= source->lines_before;
    uint32_t end = line < source->line_count ? source->line_starts[line] - 1 : source->length;
    return (Span){source, source->line_starts[line - 1], end};
}

void span_add_text(Buffer *out, Span span)
{
    const Source *source = span.source;
    for (size_t i = 0; i < source->hidden_count && source->hidden[i].start < span.end; i++) {
        Stretch hidden = source->hidden[i];
        if (hidden.end <= span.start)
            continue;
        buffer_add_bytes(out, source->text + span.start,
                         hidden.start > span.start ? hidden.start - span.start : 0);
        buffer_add(out, ERASED);
        span.start = hidden.end;
    }
    buffer_add_bytes(out, source->text + span.start,
                     span.end > span.start ? span.end - span.start : 0);
}

uint32_t span_line(Span span)
{
    uint32_t low = 0, high = span.source->line_count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (span.source->line_starts[middle] <= span.start)
            low = middle;
        else
            high = middle;
    }
    return span.source->lines_before + low + 1;
}

Position span_position(Span span)
{
    Position position = {span_line(span), 1};
    for (uint32_t i = source_line(span.source, position.line).start; i < span.start; i++)
        position.column = column_after(position.column, span.source->text[i]);
    return position;
}

Excerpt span_excerpt(Span span)
{
    static const char MORE[] = " …";
    Excerpt excerpt = {{0}};
    if (!span.source)
        return excerpt;
    const char *text = span.source->text + span.start;
    size_t whole = span.end - span.start;
    size_t length = utf8_prefix(text, whole, sizeof excerpt.text - sizeof MORE);
    const char *line_end = memchr(text, '\n', length);
    if (line_end)
        length = (size_t)(line_end - text);
    memcpy(excerpt.text, text, length);
    if (length < whole)
        memcpy(excerpt.text + length, MORE, sizeof MORE);
    return excerpt;
}
