#include "syntax/escapes.h"

unsigned digit_value(char digit)
{
    if (is_digit(digit))
        return (unsigned)(digit - '0');
    int letter = digit - (is_upper(digit) ? 'A' : 'a');
    return letter >= 0 && letter < 6 ? (unsigned)letter + 10 : 16;
}

unsigned base_of(char letter)
{
    return letter == 'x' || letter == 'X' ? 16 : letter == 'o' || letter == 'O' ? 8 : 10;
}

static size_t read_numbered(const char *text, CodePoint *character)
{
    unsigned base = base_of(*text);
    size_t first = base != 10, size = first;
    for (*character = 0; digit_value(text[size]) < base; size++) {
        *character = *character * base + digit_value(text[size]);
        if (*character > LAST_CHARACTER)
            return 0;
    }
    return size > first ? size : 0;
}

/* SOH comes before SO in the table, so the first name that fits is the longest. */
static size_t read_named(const char *text, CodePoint *character)
{
    enum { DELETE = 0x7F };
    for (CodePoint i = 0; i <= NAMED_CONTROLS + 1; i++) {
        const char *name = i < NAMED_CONTROLS ? CONTROL_NAMES[i] : i == ' ' ? "SP" : "DEL";
        *character = i <= ' ' ? i : DELETE;
        if (strncmp(text, name, strlen(name)) == 0)
            return strlen(name);
    }
    return 0;
}

/* `text` follows the backslash. */
static size_t read_escape(const char *text, CodePoint *character)
{
    static const char LETTERS[] = "abtnvfr\\\"'", MEANINGS[] = "\a\b\t\n\v\f\r\\\"'";
    const char *letter = *text ? strchr(LETTERS, *text) : NULL;
    *character = letter ? (CodePoint)MEANINGS[letter - LETTERS] : NO_CHARACTER;
    if (letter || *text == '&')
        return 1;
    size_t gap = strspn(text, " \t\n");
    if (gap)
        return text[gap] == '\\' ? gap + 1 : 0;
    if (*text == '^' && text[1] >= '@' && text[1] <= '_') {
        *character = (CodePoint)(text[1] - '@');
        return 2;
    }
    return is_upper(*text) ? read_named(text, character) : read_numbered(text, character);
}

size_t read_quoted(const char *text, CodePoint *character)
{
    if (*text != '\\')
        return character_read(text, character);
    size_t size = read_escape(text + 1, character);
    return size ? size + 1 : 0;
}
