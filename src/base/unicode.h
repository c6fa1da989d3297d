/* UTF-8, and what is known here about characters. Nothing depends on the locale. */
#ifndef LIOFS_BASE_UNICODE_H
#define LIOFS_BASE_UNICODE_H

#include "base/buffer.h"

typedef uint32_t CodePoint;

#define NOT_UTF8 UINT32_MAX

/* Reads one character and moves `*at` past it. A byte that starts none gives NOT_UTF8. */
CodePoint utf8_next(const char **at, const char *end);
void utf8_add(Buffer *buffer, CodePoint character);
/* The largest length up to `most` that does not split a character. */
size_t utf8_prefix(const char *text, size_t length, size_t most);

/* Columns on a terminal: 0, 1 or 2. */
unsigned unicode_width(CodePoint character);
size_t utf8_width(const char *text, size_t length);
bool unicode_is_blank(CodePoint character);
/* Would it move the cursor, or reorder the text around it? */
bool unicode_is_control(CodePoint character);

static inline bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static inline bool is_upper(char character)
{
    return character >= 'A' && character <= 'Z';
}

static inline bool is_name_start(char character)
{
    return is_upper(character) || (character >= 'a' && character <= 'z') || character == '_';
}

static inline bool is_name_part(char character)
{
    return is_name_start(character) || is_digit(character);
}

/* The length of the name, primes included, that `text` starts with. */
static inline size_t name_length(const char *text)
{
    size_t length = 0;
    while (is_name_part(text[length]) || text[length] == '\'')
        length++;
    return length;
}

/* The first character of `text` that is not blank or a line end. */
const char *skip_blanks(const char *text);

#endif
