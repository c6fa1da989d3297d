#include "base/decode.h"

#include "base/bounds.h"
#include "base/unicode.h"

enum { BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A, SNIFFED_BYTES = 512 };

typedef struct {
    const unsigned char *at, *end;
    int unit; /* bytes in a code unit */
    bool big_endian;
} Reader;

/* Windows-1252 differs from Latin-1 in these 32 bytes only. */
static const uint16_t WINDOWS_1252[] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

static bool starts_with(const Reader *reader, const char *mark, size_t size)
{
    return (size_t)(reader->end - reader->at) >= size && memcmp(reader->at, mark, size) == 0;
}

/* Programs are mostly ASCII, so unmarked UTF-16 shows as zeros in every other byte. */
static bool is_mostly_zero_at(const Reader *reader, size_t parity)
{
    size_t size = (size_t)(reader->end - reader->at), zeros = 0, units = 0;
    for (size_t i = parity; i < size && i < SNIFFED_BYTES; i += 2, units++)
        zeros += reader->at[i] == 0;
    return size % 2 == 0 && zeros * 2 > units;
}

static void detect_encoding(Reader *reader)
{
    if (starts_with(reader, "\xFF\xFE\0\0", 4) || starts_with(reader, "\0\0\xFE\xFF", 4)) {
        reader->unit = 4;
        reader->big_endian = reader->at[0] == 0;
    } else if (starts_with(reader, "\xFF\xFE", 2) || is_mostly_zero_at(reader, 1)) {
        reader->unit = 2;
    } else if (starts_with(reader, "\xFE\xFF", 2) || is_mostly_zero_at(reader, 0)) {
        reader->unit = 2;
        reader->big_endian = true;
    }
}

Encoding encoding_of(const void *bytes, size_t size)
{
    Reader reader = {.at = bytes, .end = (const unsigned char *)bytes + size, .unit = 1};
    detect_encoding(&reader);
    return (Encoding){reader.unit, reader.big_endian};
}

uint8_t windows_1252_byte(uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(WINDOWS_1252); i++)
        if (WINDOWS_1252[i] == character)
            return (uint8_t)(0x80 + i);
    return character <= UINT8_MAX ? (uint8_t)character : 0;
}

static CodePoint next_unit(Reader *reader)
{
    if (reader->end - reader->at < reader->unit)
        return NOT_UTF8;
    CodePoint unit = 0;
    for (int i = 0; i < reader->unit; i++)
        unit = unit << 8 | reader->at[reader->big_endian ? i : reader->unit - 1 - i];
    reader->at += reader->unit;
    return unit;
}

static CodePoint next_wide_character(Reader *reader)
{
    CodePoint first = next_unit(reader);
    if (first < 0xD800 || first > 0xDFFF)
        return first > 0x10FFFF ? NOT_UTF8 : first;
    CodePoint second = next_unit(reader);
    if (first > 0xDBFF || second < 0xDC00 || second > 0xDFFF)
        return NOT_UTF8;
    return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
}

static CodePoint next_character(Reader *reader)
{
    if (reader->unit > 1)
        return next_wide_character(reader);
    unsigned byte = *reader->at;
    const char *at = (const char *)reader->at;
    CodePoint character = utf8_next(&at, (const char *)reader->end);
    reader->at = (const unsigned char *)at;
    if (character != NOT_UTF8)
        return character;
    return byte - 0x80 < COUNT_OF(WINDOWS_1252) ? WINDOWS_1252[byte - 0x80] : byte;
}

const char *decode_text(const void *bytes, size_t size, Buffer *text)
{
    if (size == 0)
        return NULL;
    Reader reader = {.at = bytes, .end = (const unsigned char *)bytes + size, .unit = 1};
    detect_encoding(&reader);
    size_t returns = 0; /* carriage returns just read; "\r\r\n" is one line end, converted twice */
    while (reader.at < reader.end) {
        CodePoint character = next_character(&reader);
        if (character != '\r') {
            buffer_repeat(text, "\n", character == '\n' ? 0 : returns);
            returns = 0;
        }
        if (character == 0)
            return "this is a binary file, not text: it holds a zero byte";
        if (character == NOT_UTF8)
            return "this file starts as UTF-16 or UTF-32, but is damaged or cut short here";
        if (character == '\r')
            returns++;
        else if (!(character == BYTE_ORDER_MARK && text->length == 0) &&
                 !(character == DOS_END_OF_FILE && reader.at == reader.end))
            utf8_add(text, character);
    }
    buffer_repeat(text, "\n", returns);
    return NULL;
}

Source *source_decode(Arena *arena, Diagnostics *diagnostics, const char *name, const void *bytes,
                      size_t size)
{
    if (size > (size_t)MAX_SOURCE_MIB * MEBIBYTE) {
        const Source *empty = source_new(arena, name, "", 0);
        report_error(diagnostics, (Span){empty, 0, 0},
                     "this file is over the source size limit of %d MiB", MAX_SOURCE_MIB);
        return NULL;
    }
    Buffer text = buffer_new(arena->memory);
    const char *problem = decode_text(bytes, size, &text);
    Source *source = source_new(arena, name, buffer_text(&text), text.length);
    buffer_free(&text);
    if (source && problem)
        report_error(diagnostics, (Span){source, source->length, source->length}, "%s", problem);
    return problem || arena->memory->failure ? NULL : source;
}
