#include "lattice/principals.h"

#include "base/characters.h"
#include "base/unicode.h"

#include <stdlib.h>

static const char ESCAPE_LETTERS[] = "abtnvfr"; /* for the bytes from '\a' on */
enum { DELETE = 0x7F, LARGEST_BYTE = 0xFF };

bool refuse_expecting(const char *what, const char *at, liofs_answer *answer)
{
    if (*at)
        buffer_format(answer_refusal(answer), "in this label, expected %s at `%.*s`", what,
                      (int)utf8_prefix(at, strlen(at), 20), at);
    else
        buffer_format(answer_refusal(answer), "this label ends where %s was expected", what);
    return false;
}

static bool skip_word(const char **at, const char *word)
{
    size_t length = strlen(word);
    bool found = strncmp(*at, word, length) == 0;
    *at += found ? length : 0;
    return found;
}

/* The byte that the escape after a backslash stands for, or 0 if it is none. The escapes are
 * Haskell's, since LIO shows principals with `show`. */
static unsigned read_escape(const char **at)
{
    if (**at == '"' || **at == '\\')
        return (unsigned char)*(*at)++;
    const char *letter = **at ? strchr(ESCAPE_LETTERS, **at) : NULL;
    if (letter) {
        (*at)++;
        return '\a' + (unsigned)(letter - ESCAPE_LETTERS);
    }
    for (unsigned byte = 1; byte < NAMED_CONTROLS; byte++)
        if (skip_word(at, CONTROL_NAMES[byte]))
            return byte;
    if (skip_word(at, "DEL"))
        return DELETE;
    unsigned byte = 0;
    while (is_digit(**at) && byte <= LARGEST_BYTE)
        byte = byte * 10 + (unsigned)(*(*at)++ - '0');
    return byte <= LARGEST_BYTE ? byte : 0;
}

static bool read_quoted(const char **at, Buffer *names, liofs_answer *answer)
{
    for ((*at)++; !skip_word(at, "\"");) {
        const char *start = *at;
        if (!**at)
            return refuse_expecting("a closing quote", *at, answer);
        if (skip_word(at, "\\&"))
            continue;
        unsigned byte = skip_word(at, "\\") ? read_escape(at) : (unsigned char)*(*at)++;
        if (!byte)
            return refuse_expecting("an escape for a byte from 1 to 255", start, answer);
        buffer_add_char(names, (char)byte);
    }
    return true;
}

bool principal_read(const char **at, Buffer *names, liofs_answer *answer)
{
    if (is_name_start(**at)) {
        while (is_name_part(**at))
            buffer_add_char(names, *(*at)++);
    } else if (**at != '"') {
        return refuse_expecting("a principal", *at, answer);
    } else if (!read_quoted(at, names, answer)) {
        return false;
    }
    buffer_add_char(names, '\0');
    return !names->memory->failure;
}

static int compare_names(const void *one, const void *other)
{
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

static void add_principal(Buffer *set, const char *name)
{
    buffer_add_bytes(set, name, strlen(name) + 1);
}

void principals_sort(Principals names, Buffer *set)
{
    VECTOR(const char *) sorted = {0};
    for (const char *name = names.start; name < names.end; name = next_principal(name))
        if (!vector_push(set->memory, &sorted, name))
            break;
    if (sorted.count)
        qsort((void *)sorted.items, sorted.count, sizeof *sorted.items, compare_names);
    for (size_t i = 0; i < sorted.count; i++)
        if (i == 0 || strcmp(sorted.items[i - 1], sorted.items[i]) != 0)
            add_principal(set, sorted.items[i]);
    vector_free(set->memory, &sorted);
}

static bool is_plain(const char *name, bool in_formula)
{
    if (!is_name_start(*name) ||
        (in_formula && (strcmp(name, "True") == 0 || strcmp(name, "False") == 0)))
        return false;
    while (is_name_part(*name))
        name++;
    return !*name;
}

static void show_quoted(const char *name, Buffer *out)
{
    buffer_add_char(out, '"');
    for (const char *end = name + strlen(name); name < end;) {
        const char *start = name;
        CodePoint character = utf8_next(&name, end);
        if (character == '\n' || character == '\t')
            buffer_add(out, character == '\n' ? "\\n" : "\\t");
        else if (character == '"' || character == '\\')
            buffer_format(out, "\\%c", *start);
        else if (character == NOT_UTF8 || character < ' ')
            buffer_format(out, "\\%u%s", (unsigned char)*start, is_digit(*name) ? "\\&" : "");
        else
            utf8_add(out, character);
    }
    buffer_add_char(out, '"');
}

void principals_show(Principals set, const char *separator, bool in_formula, Buffer *out)
{
    for (const char *name = set.start; name < set.end; name = next_principal(name)) {
        buffer_add(out, name > set.start ? separator : "");
        if (is_plain(name, in_formula))
            buffer_add(out, name);
        else
            show_quoted(name, out);
    }
}

size_t principals_count(Principals set)
{
    size_t count = 0;
    for (const char *name = set.start; name < set.end; name = next_principal(name))
        count++;
    return count;
}

bool principals_within(Principals small, Principals large)
{
    while (small.start < small.end) {
        if (small.end - small.start > large.end - large.start)
            return false;
        int order = strcmp(small.start, large.start);
        if (order < 0)
            return false;
        if (order == 0)
            small.start = next_principal(small.start);
        large.start = next_principal(large.start);
    }
    return true;
}

void principals_merge(Principals first, Principals second, Keep keep, Buffer *set)
{
    while (first.start < first.end || second.start < second.end) {
        int order = first.start == first.end     ? 1
                    : second.start == second.end ? -1
                                                 : strcmp(first.start, second.start);
        if (keep & (order < 0 ? KEEP_ONLY_FIRST : order > 0 ? KEEP_ONLY_SECOND : KEEP_COMMON))
            add_principal(set, order <= 0 ? first.start : second.start);
        if (order <= 0)
            first.start = next_principal(first.start);
        if (order >= 0)
            second.start = next_principal(second.start);
    }
}
