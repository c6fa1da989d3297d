#include "support/json_reader.h"

#include "base/unicode.h"
#include "support/harness.h"

#include <stdlib.h>

static Json end_of(Json value)
{
    if (*value == '"') {
        for (value++; *value != '"'; value++)
            value += *value == '\\';
        return value + 1;
    }
    if (*value != '{' && *value != '[')
        return value + strcspn(value, ",]}\n");
    for (value++; *value != '}' && *value != ']';)
        value = strchr(" ,:", *value) ? value + 1 : end_of(value);
    return value + 1;
}

Json json_first(Json array)
{
    Json first = array + 1 + strspn(array + 1, " ");
    return *first == ']' || *first == '}' ? NULL : first;
}

Json json_next(Json element)
{
    Json end = end_of(element);
    return *end == ',' || *end == ':' ? json_first(end) : NULL;
}

Json json_member(Json object, const char *key)
{
    size_t length = strlen(key);
    for (Json name = json_first(object); name; name = json_next(json_next(name)))
        if (strncmp(name + 1, key, length) == 0 && name[length + 1] == '"')
            return json_next(name);
    return NULL;
}

static CodePoint read_code_unit(Json *at)
{
    char digits[5] = {(*at)[2], (*at)[3], (*at)[4], (*at)[5], '\0'};
    *at += strlen("\\u0000");
    return (CodePoint)strtoul(digits, NULL, 16);
}

const char *json_text(Json value)
{
    if (!value || *value != '"')
        return value ? formatted("%.*s", (int)(end_of(value) - value), value) : "(missing)";
    Memory memory = {.limit = SIZE_MAX / 2};
    Buffer text = buffer_new(&memory);
    for (value++; *value != '"';) {
        if (*value != '\\') {
            buffer_add_char(&text, *value++);
        } else if (value[1] != 'u') {
            buffer_add_char(&text, (char)(value[1] == 'n'   ? '\n'
                                          : value[1] == 't' ? '\t'
                                                            : value[1]));
            value += 2;
        } else {
            CodePoint unit = read_code_unit(&value);
            bool paired = unit >= 0xD800 && unit < 0xDC00;
            utf8_add(&text,
                     paired ? 0x10000 + ((unit - 0xD800) << 10) + (read_code_unit(&value) - 0xDC00)
                            : unit);
        }
    }
    const char *result = formatted("%s", buffer_text(&text));
    buffer_free(&text);
    return result;
}

bool json_covers(Json got, Json wanted)
{
    if (!got || *got != *wanted)
        return false;
    if (*wanted == '{') {
        for (Json name = json_first(wanted); name; name = json_next(json_next(name)))
            if (!json_covers(json_member(got, json_text(name)), json_next(name)))
                return false;
        return true;
    }
    if (*wanted != '[')
        return strcmp(json_text(got), json_text(wanted)) == 0;
    for (got = json_first(got), wanted = json_first(wanted); wanted;
         got = json_next(got), wanted = json_next(wanted))
        if (!json_covers(got, wanted))
            return false;
    return !got;
}

Json last_line(const char *text)
{
    const char *start = text + strlen(text) - (*text != '\0');
    while (start > text && start[-1] != '\n')
        start--;
    return start;
}
