#include "base/unicode.h"

#include "base/vector.h"

typedef struct {
    CodePoint first, last;
} Range;

static const Range ZERO_WIDTH[] = {
    {0x0300, 0x036F}, {0x0483, 0x0489}, {0x0591, 0x05BD}, {0x064B, 0x065F}, {0x1AB0, 0x1AFF},
    {0x1DC0, 0x1DFF}, {0x200B, 0x200D}, {0x2060, 0x2060}, {0x20D0, 0x20FF}, {0x3099, 0x309A},
    {0xFE00, 0xFE0F}, {0xFE20, 0xFE2F}, {0xFEFF, 0xFEFF},
};
static const Range WIDE[] = {
    {0x1100, 0x115F}, {0x2705, 0x2705},   {0x274C, 0x274C},   {0x2E80, 0xA4CF},
    {0xAC00, 0xD7A3}, {0xF900, 0xFAFF},   {0xFE30, 0xFE6F},   {0xFF00, 0xFF60},
    {0xFFE0, 0xFFE6}, {0x1F300, 0x1F6FF}, {0x1F900, 0x1FAFF}, {0x20000, 0x3FFFD},
};
static const Range BLANK[] = {
    {'\t', '\t'},     {'\v', '\f'},     {' ', ' '},       {0x00A0, 0x00A0}, {0x2000, 0x200B},
    {0x202F, 0x202F}, {0x205F, 0x2060}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF},
};
static const Range CONTROL[] = {
    {0x00, 0x1F},     {0x7F, 0x9F},     {0x061C, 0x061C},
    {0x200E, 0x200F}, {0x2028, 0x202E}, {0x2066, 0x2069},
};

static bool is_within(CodePoint character, const Range *ranges, size_t count)
{
    for (size_t i = 0; i < count && ranges[i].first <= character; i++)
        if (character <= ranges[i].last)
            return true;
    return false;
}

CodePoint utf8_next(const char **at, const char *end)
{
    static const CodePoint SMALLEST[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*at)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    int following = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || end - *at < following)
        return NOT_UTF8;
    CodePoint character = bytes[0] & (0x3FU >> following);
    for (int i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return NOT_UTF8;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < SMALLEST[following] || character > 0x10FFFF ||
        (character >= 0xD800 && character <= 0xDFFF))
        return NOT_UTF8;
    *at += following;
    return character;
}

void utf8_add(Buffer *buffer, CodePoint character)
{
    static const unsigned LEAD[] = {0, 0xC0, 0xE0, 0xF0};
    int following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    buffer_add_char(buffer, (char)(LEAD[following] | character >> (6 * following)));
    while (following--)
        buffer_add_char(buffer, (char)(0x80 | ((character >> (6 * following)) & 0x3F)));
}

size_t utf8_prefix(const char *text, size_t length, size_t most)
{
    if (length <= most)
        return length;
    while (most > 0 && (text[most] & 0xC0) == 0x80)
        most--;
    return most;
}

unsigned unicode_width(CodePoint character)
{
    if (is_within(character, ZERO_WIDTH, COUNT_OF(ZERO_WIDTH)))
        return 0;
    return is_within(character, WIDE, COUNT_OF(WIDE)) ? 2 : 1;
}

size_t utf8_width(const char *text, size_t length)
{
    size_t width = 0;
    for (const char *end = text + length; text < end;)
        width += unicode_width(utf8_next(&text, end));
    return width;
}

bool unicode_is_blank(CodePoint character)
{
    return is_within(character, BLANK, COUNT_OF(BLANK));
}

bool unicode_is_control(CodePoint character)
{
    return is_within(character, CONTROL, COUNT_OF(CONTROL));
}

const char *skip_blanks(const char *text)
{
    enum { LONGEST_CHARACTER = 4 };
    for (;;) {
        size_t available = 0;
        while (available < LONGEST_CHARACTER && text[available])
            available++;
        const char *next = text;
        CodePoint character = available ? utf8_next(&next, text + available) : 0;
        if (character != '\n' && !unicode_is_blank(character))
            return text;
        text = next;
    }
}
