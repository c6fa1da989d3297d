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

/* The index of the first hidden stretch that ends after `offset`. */
static size_t first_hidden_after(const Source *source, uint32_t offset)
{
    size_t low = 0, high = source->hidden_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (source->hidden[middle].end <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

typedef struct {
    const char *text;
    size_t length;
} Piece;

/* Takes from the front of `rest` a run of visible text, or a hidden stretch as its mark. */
static Piece take_piece(Span *rest)
{
    const Source *source = rest->source;
    size_t next = first_hidden_after(source, rest->start);
    Stretch hidden =
        next < source->hidden_count ? source->hidden[next] : (Stretch){rest->end, rest->end};
    uint32_t start = rest->start;
    if (hidden.start <= start) {
        rest->start = hidden.end;
        return (Piece){ERASED, strlen(ERASED)};
    }
    rest->start = hidden.start < rest->end ? hidden.start : rest->end;
    return (Piece){source->text + start, rest->start - start};
}

void span_add_text(Buffer *out, Span span)
{
    while (span.start < span.end) {
        Piece piece = take_piece(&span);
        buffer_add_bytes(out, piece.text, piece.length);
    }
}

size_t span_shown_length(Span span)
{
    size_t length = 0;
    while (span.start < span.end)
        length += take_piece(&span).length;
    return length;
}

bool span_is_hidden(Span span)
{
    if (!span.source)
        return false;
    size_t next = first_hidden_after(span.source, span.start);
    return next < span.source->hidden_count && span.source->hidden[next].start <= span.start;
}

Span span_from_mark(Span span)
{
    if (span_is_hidden(span))
        span.start = span.source->hidden[first_hidden_after(span.source, span.start)].start;
    return span;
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
    span = span_from_mark(span);
    Position position = {span_line(span), 1};
    Span before = {span.source, source_line(span.source, position.line).start, span.start};
    while (before.start < before.end) {
        Piece piece = take_piece(&before);
        for (size_t i = 0; i < piece.length; i++)
            position.column = column_after(position.column, piece.text[i]);
    }
    return position;
}

Excerpt span_excerpt(Span span)
{
    static const char MORE[] = " …";
    Excerpt excerpt = {{0}};
    for (size_t used = 0; span.source && span.start < span.end;) {
        Piece piece = take_piece(&span);
        size_t length =
            utf8_prefix(piece.text, piece.length, sizeof excerpt.text - sizeof MORE - used);
        const char *line_end = memchr(piece.text, '\n', length);
        if (line_end)
            length = (size_t)(line_end - piece.text);
        memcpy(excerpt.text + used, piece.text, length);
        used += length;
        if (length < piece.length) {
            memcpy(excerpt.text + used, MORE, sizeof MORE);
            break;
        }
    }
    return excerpt;
}
