#include "base/sink.h"

enum { WORTH_A_WRITE = 32 * 1024 };

bool sink_flush(Sink *sink)
{
    Buffer *pending = &sink->pending;
    if (pending->length && !sink->failed && !pending->memory->failure) {
        sink->failed =
            !sink->writer.write(sink->writer.context, buffer_text(pending), pending->length);
        sink->mid_line = pending->bytes[pending->length - 1] != '\n';
    }
    buffer_clear(pending);
    return !sink->failed;
}

bool sink_drain(Sink *sink)
{
    return sink->pending.length < WORTH_A_WRITE ? !sink->failed : sink_flush(sink);
}

void sink_print(Sink *sink, const char *format, ...)
{
    Buffer raw = buffer_new(sink->pending.memory);
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&raw, format, arguments);
    va_end(arguments);
    terminal_add(&sink->pending, sink->style, buffer_text(&raw));
    buffer_free(&raw);
}
