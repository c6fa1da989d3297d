#include "base/characters.h"

enum { SHIFT_OUT = 0x0E, DELETE = 0x7F };

const char *const CONTROL_NAMES[NAMED_CONTROLS] = {
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
    "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
    "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US"};

size_t character_read(const char *bytes, CodePoint *character)
{
    unsigned char lead = (unsigned char)bytes[0];
    size_t size = lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    *character = size == 1 ? lead : lead & (0x7FU >> size);
    for (size_t i = 1; i < size; i++)
        *character = *character << 6 | ((unsigned char)bytes[i] & 0x3FU);
    return size;
}

size_t character_write(char *bytes, CodePoint character)
{
    static const unsigned LEAD[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t size = character && character < 0x80 ? 1
                  : character < 0x800           ? 2
                  : character < 0x10000         ? 3
                                                : 4;
    for (size_t i = size; --i > 0; character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3F));
    bytes[0] = (char)(LEAD[size] | character);
    return size;
}

void character_add(Buffer *out, CodePoint character)
{
    char bytes[MOST_CHARACTER_BYTES];
    buffer_add_bytes(out, bytes, character_write(bytes, character));
}

static bool is_surrogate(CodePoint character)
{
    return character >= 0xD800 && character <= 0xDFFF;
}

static void add_escaped(Buffer *out, CodePoint character, char quote)
{
    if (character == '\\' || character == (CodePoint)quote)
        buffer_format(out, "\\%c", (char)character);
    else if (character >= '\a' && character <= '\r')
        buffer_format(out, "\\%c", "abtnvfr"[character - '\a']);
    else if (character < NAMED_CONTROLS || character == DELETE)
        buffer_format(out, "\\%s", character == DELETE ? "DEL" : CONTROL_NAMES[character]);
    else if (is_surrogate(character))
        buffer_format(out, "\\%u", (unsigned)character);
    else
        character_add(out, character);
}

void add_as_plain_text(Buffer *out, const char *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        CodePoint character;
        at += character_read(text + at, &character);
        if (character == 0 || is_surrogate(character))
            add_escaped(out, character, '"');
        else
            character_add(out, character);
    }
}

void show_character(Buffer *out, CodePoint character)
{
    buffer_add_char(out, '\'');
    add_escaped(out, character, '\'');
    buffer_add_char(out, '\'');
}

void show_in_string(Buffer *out, CodePoint character, CodePoint previous)
{
    if ((previous == SHIFT_OUT && character == 'H') ||
        (is_surrogate(previous) && character >= '0' && character <= '9'))
        buffer_add(out, "\\&");
    add_escaped(out, character, '"');
}

void show_string(Buffer *out, const char *text, size_t length)
{
    CodePoint character, previous = ' ';
    buffer_add_char(out, '"');
    for (size_t at = 0; at < length; previous = character) {
        at += character_read(text + at, &character);
        show_in_string(out, character, previous);
    }
    buffer_add_char(out, '"');
}
