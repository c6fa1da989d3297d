/* Turns a file, however an editor saved it, into UTF-8 with "\n" line ends. */
#ifndef LIOFS_BASE_DECODE_H
#define LIOFS_BASE_DECODE_H

#include "base/diagnostic.h"

typedef struct {
    int unit; /* bytes in a code unit */
    bool big_endian;
} Encoding;

Encoding encoding_of(const void *bytes, size_t size);
/* 0 if it has none. */
uint8_t windows_1252_byte(uint32_t character);
/* Reads UTF-8, UTF-16 and UTF-32, and takes bytes that are not UTF-8 as Windows-1252.
 * Returns NULL, or why the bytes are not text; `text` then holds what came before the fault. */
const char *decode_text(const void *bytes, size_t size, Buffer *text);
/* NULL, after reporting why, if the bytes are too many or not text. */
Source *source_decode(Arena *arena, Diagnostics *diagnostics, const char *name, const void *bytes,
                      size_t size);

#endif
