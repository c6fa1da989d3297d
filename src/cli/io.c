#include "cli/io.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_SIZE = 4 * 1024, MOST_TEMPORARY_NAMES = 100 };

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
    if (text->failed) {
        errno = ENOMEM;
        return false;
    }
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
    return true;
}

bool text_add_string(Text *text, const char *string)
{
    return text_add(text, string, strlen(string));
}

void text_add_count(Text *text, const char *before, size_t count, const char *after)
{
    char digits[32];
    snprintf(digits, sizeof digits, "%zu", count);
    text_add_string(text, before);
    text_add_string(text, digits);
    text_add_string(text, after);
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

static bool write_without_breaks(void *context, const char *bytes, size_t length)
{
    const liofs_writer *writer = context;
    size_t start = 0;
    for (size_t at = 0; at < length; at++) {
        if (bytes[at] != '\n' && bytes[at] != '\t')
            continue;
        if (!writer->write(writer->context, bytes + start, at - start) ||
            !write_string(*writer, bytes[at] == '\n' ? "\\n" : "\\t"))
            return false;
        start = at + 1;
    }
    return writer->write(writer->context, bytes + start, length - start);
}

bool write_inline(liofs_writer writer, const char *text, bool ascii)
{
    return liofs_write_escaped(text, ascii, (liofs_writer){write_without_breaks, &writer}) ==
           LIOFS_OK;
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

/* "x" refuses a file that exists, but Windows' oldest C library does not know it. */
static FILE *create_new(const char *path)
{
    FILE *existing = ON_WINDOWS ? fopen(path, "rb") : NULL;
    if (!existing)
        return fopen(path, ON_WINDOWS ? "wb" : "wbx");
    fclose(existing);
    errno = EEXIST;
    return NULL;
}

FILE *create_beside(const char *path, Text *name)
{
    FILE *stream = NULL;
    for (int attempt = 0; !stream && attempt < MOST_TEMPORARY_NAMES; attempt++) {
        char suffix[sizeof ".new" + 3 * sizeof attempt];
        snprintf(suffix, sizeof suffix, ".new%d", attempt);
        name->length = 0;
        if (!text_add(name, path, strlen(path)) || !text_add(name, suffix, strlen(suffix)))
            return NULL;
        stream = create_new(name->bytes);
    }
    return stream;
}

void discard_file(const char *path)
{
    int cause = errno;
    remove(path);
    errno = cause;
}

const char *last_error(void)
{
    return errno == ENOMEM ? "out of memory" : errno ? strerror(errno) : "unknown cause";
}

bool is_separator(char character)
{
    return character == '/' || (ON_WINDOWS && character == '\\');
}

const char *base_name(const char *path)
{
    const char *name = path;
    for (const char *at = path; *at; at++)
        if (is_separator(*at) || (ON_WINDOWS && *at == ':' && at == path + 1))
            name = at + 1;
    return name;
}

bool has_ending(const char *path, const char *ending)
{
    const char *dot = strrchr(path, '.');
    return dot && strcmp(dot, ending) == 0;
}

bool is_program_name(const char *path)
{
    return has_ending(path, ".lio") || has_ending(path, ".imp");
}
