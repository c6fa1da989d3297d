/* The content of Strings and Chars, and how Haskell shows them.
 *
 * Content is UTF-8, except that NUL is spelt C0 80, so that it stays a C string, and that a
 * surrogate is spelt like any other character. */
#ifndef LIOFS_BASE_CHARACTERS_H
#define LIOFS_BASE_CHARACTERS_H

#include "base/unicode.h"

enum { LAST_CHARACTER = 0x10FFFF, MOST_CHARACTER_BYTES = 4, NAMED_CONTROLS = 32 };

/* NUL, SOH and so on. */
extern const char *const CONTROL_NAMES[NAMED_CONTROLS];

/* Both return the number of bytes. `bytes` must hold a whole character. */
size_t character_read(const char *bytes, CodePoint *character);
size_t character_write(char *bytes, CodePoint character);
void character_add(Buffer *out, CodePoint character);
/* Content as plain UTF-8 cannot hold NUL or a surrogate, so those become escapes. */
void add_as_plain_text(Buffer *out, const char *text, size_t length);

void show_character(Buffer *out, CodePoint character);
void show_string(Buffer *out, const char *text, size_t length);
/* A character inside a string. `previous` is the one before it, or a space. */
void show_in_string(Buffer *out, CodePoint character, CodePoint previous);

#endif
