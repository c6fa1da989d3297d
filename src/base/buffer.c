#include "base/buffer.h"

#include <stdio.h>

enum { FIRST_CAPACITY = 128, MAX_DIGITS = 20 };

bool buffer_grow(Buffer *buffer, size_t extra)
{
    size_t capacity = buffer->capacity ? buffer->capacity : FIRST_CAPACITY;
    while (capacity <= buffer->length + extra)
        capacity *= 2;
    char *bytes = memory_resize(buffer->memory, buffer->bytes, capacity);
    if (!bytes)
        return false;
    buffer->bytes = bytes;
    buffer->capacity = capacity;
    return true;
}

void buffer_repeat(Buffer *buffer, const char *text, size_t times)
{
    size_t length = strlen(text);
    for (size_t i = 0; i < times; i++)
        buffer_add_bytes(buffer, text, length);
}

void buffer_add_unsigned(Buffer *buffer, uint64_t number)
{
    char digits[MAX_DIGITS];
    size_t first = MAX_DIGITS;
    do {
        digits[--first] = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    buffer_add_bytes(buffer, digits + first, MAX_DIGITS - first);
}

void buffer_add_integer(Buffer *buffer, int64_t number)
{
    if (number < 0)
        buffer_add_char(buffer, '-');
    buffer_add_unsigned(buffer, number < 0 ? 0 - (uint64_t)number : (uint64_t)number);
}

void buffer_format_list(Buffer *buffer, const char *format, va_list arguments)
{
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length <= 0 || ((size_t)length >= buffer->capacity - buffer->length &&
                        !buffer_grow(buffer, (size_t)length)))
        return;
    vsnprintf(buffer->bytes + buffer->length, (size_t)length + 1, format, arguments);
    buffer->length += (size_t)length;
}

void buffer_format(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(buffer, format, arguments);
    va_end(arguments);
}

const char *buffer_text(const Buffer *buffer)
{
    if (!buffer->bytes)
        return "";
    buffer->bytes[buffer->length] = '\0';
    return buffer->bytes;
}

bool buffer_equals(const Buffer *one, const Buffer *other)
{
    return one->length == other->length &&
           memcmp(buffer_text(one), buffer_text(other), one->length) == 0;
}

Buffer *buffer_clear(Buffer *buffer)
{
    buffer->length = 0;
    return buffer;
}

void buffer_free(Buffer *buffer)
{
    memory_free(buffer->memory, buffer->bytes);
    *buffer = buffer_new(buffer->memory);
}
