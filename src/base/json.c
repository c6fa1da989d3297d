#include "base/json.h"

#include "base/unicode.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

static void start_value(Buffer *out, const char *key)
{
    char last = (char)(out->length ? out->bytes[out->length - 1] : '\n');
    if (last != '{' && last != '[' && last != '\n')
        buffer_add(out, ", ");
    if (key) {
        buffer_add_char(out, '"');
        buffer_add(out, key);
        buffer_add(out, "\": ");
    }
}

static void add_code_unit(Buffer *out, CodePoint unit)
{
    buffer_add(out, "\\u");
    for (int shift = 12; shift >= 0; shift -= 4)
        buffer_add_char(out, "0123456789abcdef"[(unit >> shift) & 0xF]);
}

static void add_escape(Buffer *out, CodePoint character)
{
    if (character == '"' || character == '\\' || character == '\n') {
        buffer_add_char(out, '\\');
        buffer_add_char(out, (char)(character == '\n' ? 'n' : character));
    } else if (character > 0xFFFF && character != NOT_UTF8) {
        add_code_unit(out, 0xD800 + ((character - 0x10000) >> 10));
        add_code_unit(out, 0xDC00 + (character & 0x3FF));
    } else {
        add_code_unit(out, character == NOT_UTF8 ? REPLACEMENT_CHARACTER : character);
    }
}

/* Only "</" and "<!" mean something to HTML inside a script. */
static bool needs_escape(const char *at)
{
    return *at < ' ' || *at > '~' || *at == '"' || *at == '\\' ||
           (*at == '<' && (at[1] == '/' || at[1] == '!'));
}

void json_string(Buffer *out, const char *key, const char *text)
{
    start_value(out, key);
    if (!text) {
        buffer_add(out, "null");
        return;
    }
    buffer_add_char(out, '"');
    for (const char *end = text + strlen(text); text < end;) {
        const char *start = text;
        while (!needs_escape(text))
            text++;
        buffer_add_bytes(out, start, (size_t)(text - start));
        if (text < end)
            add_escape(out, utf8_next(&text, end));
    }
    buffer_add_char(out, '"');
}

void json_open(Buffer *out, const char *key, char bracket)
{
    start_value(out, key);
    buffer_add_char(out, bracket);
}

void json_close(Buffer *out, char bracket)
{
    buffer_add_char(out, bracket);
}

void json_number(Buffer *out, const char *key, uint64_t number)
{
    start_value(out, key);
    buffer_add_unsigned(out, number);
}

void json_boolean(Buffer *out, const char *key, bool value)
{
    start_value(out, key);
    buffer_add(out, value ? "true" : "false");
}
