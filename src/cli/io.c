#include "cli/io.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_SIZE = 16 * 1024, MOST_TEMPORARY_NAMES = 100 };

bool text_add(Text *text, const char *bytes, size_t length)
{
    if (!text->failed && length >= text->capacity - text->length) {
        size_t capacity = 2 * (text->length + length) + 1;
        char *grown = realloc(text->bytes, capacity);
        text->failed = !grown;
        if (grown) {
            text->bytes = grown;
            text->capacity = capacity;
        }
    }
    if (text->failed)
        return false;
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
    return true;
}

const char *text_string(const Text *text)
{
    return text->bytes ? text->bytes : "";
}

void text_free(Text *text)
{
    free(text->bytes);
    *text = (Text){0};
}

static bool write_to_text(void *text, const char *bytes, size_t length)
{
    return text_add(text, bytes, length);
}

static bool write_to_stream(void *stream, const char *bytes, size_t length)
{
    return fwrite(bytes, 1, length, stream) == length && fflush(stream) == 0;
}

liofs_writer text_writer(Text *text)
{
    return (liofs_writer){write_to_text, text};
}

liofs_writer stream_writer(FILE *stream)
{
    return (liofs_writer){write_to_stream, stream};
}

bool write_string(liofs_writer writer, const char *text)
{
    return writer.write(writer.context, text, strlen(text));
}

bool read_stream(FILE *stream, size_t most, Text *text)
{
    char block[BLOCK_SIZE];
    size_t length = sizeof block;
    while (length == sizeof block && text->length <= most) {
        length = fread(block, 1, sizeof block, stream);
        if (ferror(stream) || !text_add(text, block, length))
            return false;
    }
    return true;
}

bool read_file(const char *path, size_t most, Text *text)
{
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return false;
    bool ok = read_stream(stream, most, text);
    int cause = errno;
    fclose(stream);
    errno = cause;
    return ok;
}

static bool write_and_close(FILE *stream, const Text *content)
{
    bool written = write_to_stream(stream, text_string(content), content->length);
    return fclose(stream) == 0 && written;
}

bool write_file(const char *path, const Text *content)
{
    FILE *stream = fopen(path, "wb");
    return stream && write_and_close(stream, content);
}

/* "x" refuses a file that exists, so nothing else is ever overwritten. */
static FILE *create_beside(const char *path, Text *name)
{
    FILE *stream = NULL;
    for (int attempt = 0; !stream && attempt < MOST_TEMPORARY_NAMES; attempt++) {
        char suffix[sizeof ".new" + 3 * sizeof attempt];
        snprintf(suffix, sizeof suffix, ".new%d", attempt);
        name->length = 0;
        if (!text_add(name, path, strlen(path)) || !text_add(name, suffix, strlen(suffix)))
            return NULL;
        stream = fopen(name->bytes, "wbx");
    }
    return stream;
}

bool replace_file(const char *path, const Text *content)
{
    Text name = {0};
    FILE *stream = create_beside(path, &name);
    bool ok = stream && write_and_close(stream, content) && rename(name.bytes, path) == 0;
    if (stream && !ok) {
        int cause = errno;
        remove(name.bytes);
        errno = cause;
    }
    text_free(&name);
    return ok;
}

const char *last_error(void)
{
    return errno ? strerror(errno) : "unknown cause";
}
