/* Help with text, for front ends. It needs no interpreter. */
#include "base/bounds.h"
#include "base/decode.h"
#include "base/json.h"
#include "base/sink.h"
#include "base/spelling.h"
#include "base/unicode.h"
#include "liofs/tools.h"

_Static_assert(LIOFS_MAX_SOURCE_BYTES == (size_t)MAX_SOURCE_MIB * MEBIBYTE, "one limit");

liofs_status liofs_write_decoded(const void *bytes, size_t size, liofs_writer out)
{
    if ((size && !bytes) || !out.write)
        return LIOFS_REJECTED;
    Memory memory = {.limit = SIZE_MAX / 2};
    Sink sink = {.writer = out, .pending = buffer_new(&memory)};
    liofs_status status = decode_text(bytes, size, &sink.pending) ? LIOFS_REJECTED
                          : sink_flush(&sink)                     ? LIOFS_OK
                                                                  : LIOFS_WRITE_FAILED;
    buffer_free(&sink.pending);
    return memory.failure ? LIOFS_LIMIT : status;
}

liofs_status liofs_write_escaped(const char *text, bool ascii, liofs_writer out)
{
    if (!text || !out.write)
        return LIOFS_REJECTED;
    /* This reports a lack of memory too, so it takes none. */
    enum { PIECE = 256, MOST_GROWTH = 8 };
    char piece[PIECE + 1], room[PIECE * MOST_GROWTH];
    Memory none = {0};
    for (size_t left = strlen(text), length; left; left -= length, text += length) {
        length = utf8_prefix(text, left, PIECE);
        length += length == 0;
        memcpy(piece, text, length);
        piece[length] = '\0';
        Buffer escaped = {&none, room, 0, sizeof room};
        terminal_add(&escaped, (Style){.ascii = ascii}, piece);
        if (!out.write(out.context, escaped.bytes, escaped.length))
            return LIOFS_WRITE_FAILED;
    }
    return LIOFS_OK;
}

liofs_status liofs_write_json_string(const char *text, liofs_writer out)
{
    if (!text || !out.write)
        return LIOFS_REJECTED;
    Memory memory = {.limit = SIZE_MAX / 2};
    Sink sink = {.writer = out, .pending = buffer_new(&memory)};
    json_string(&sink.pending, NULL, text);
    bool written = sink_flush(&sink);
    buffer_free(&sink.pending);
    return memory.failure ? LIOFS_LIMIT : written ? LIOFS_OK : LIOFS_WRITE_FAILED;
}

const char *liofs_suggest(const char *written, const char *const *candidates, size_t count)
{
    if (!written || !candidates)
        return NULL;
    Suggestion suggestion = suggestion_for(written);
    for (size_t i = 0; i < count; i++)
        if (candidates[i])
            suggestion_consider(&suggestion, candidates[i]);
    return suggestion.best;
}
