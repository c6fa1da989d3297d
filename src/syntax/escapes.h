/* Haskell's escapes, in strings and characters. */
#ifndef LIOFS_SYNTAX_ESCAPES_H
#define LIOFS_SYNTAX_ESCAPES_H

#include "base/characters.h"

/* What `\&` and a gap stand for. */
#define NO_CHARACTER UINT32_MAX

/* Reads one character or escape between quotes. Returns its size, or 0 if it is a bad escape. */
size_t read_quoted(const char *text, CodePoint *character);
/* 16 if it is no digit of any base. */
unsigned digit_value(char digit);
/* The base that the `x` of `0x` or `\x` gives, and likewise `o`. Otherwise 10. */
unsigned base_of(char letter);

#endif
