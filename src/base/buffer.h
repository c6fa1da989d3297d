/* Growable text. If memory runs out the text is cut short, and its Memory records the failure. */
#ifndef LIOFS_BASE_BUFFER_H
#define LIOFS_BASE_BUFFER_H

#include "base/memory.h"

#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#if defined __MINGW32__ && !defined __clang__ /* There, plain printf means Microsoft's. */
#define PRINTF_LIKE(format_at) __attribute__((format(gnu_printf, format_at, (format_at) + 1)))
#elif defined __GNUC__
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define PRINTF_LIKE(format_at)
#endif

typedef struct {
    Memory *memory;
    char *bytes;
    size_t length, capacity;
} Buffer;

static inline Buffer buffer_new(Memory *memory)
{
    return (Buffer){.memory = memory};
}

bool buffer_grow(Buffer *buffer, size_t extra);

static inline void buffer_add_bytes(Buffer *buffer, const void *bytes, size_t length)
{
    if (length == 0 ||
        (length >= buffer->capacity - buffer->length && !buffer_grow(buffer, length)))
        return;
    memcpy(buffer->bytes + buffer->length, bytes, length);
    buffer->length += length;
}

static inline void buffer_add(Buffer *buffer, const char *text)
{
    buffer_add_bytes(buffer, text, strlen(text));
}

static inline void buffer_add_char(Buffer *buffer, char character)
{
    buffer_add_bytes(buffer, &character, 1);
}

void buffer_repeat(Buffer *buffer, const char *text, size_t times);
void buffer_add_unsigned(Buffer *buffer, uint64_t number);
void buffer_add_integer(Buffer *buffer, int64_t number);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_format_list(Buffer *buffer, const char *format, va_list arguments);

/* The content as a C string, valid until the buffer next changes. */
const char *buffer_text(const Buffer *buffer);
bool buffer_equals(const Buffer *one, const Buffer *other);
/* Returns its argument, emptied. */
Buffer *buffer_clear(Buffer *buffer);
void buffer_free(Buffer *buffer);

#endif
