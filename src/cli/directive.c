#include "cli/directive.h"

#include "cli/lines.h"

#include <string.h>

const char *next_directive(const char *at)
{
    for (; *at; at += strcspn(at, "\n"), at += *at == '\n') {
        const char *text = skip_spaces(at);
        if (strncmp(text, "--", 2) == 0 &&
            strncmp(skip_spaces(text + 2), DIRECTIVE, strlen(DIRECTIVE)) == 0)
            return skip_spaces(skip_spaces(text + 2) + strlen(DIRECTIVE));
    }
    return NULL;
}

/* The length of the quoted text at `at`, with its quotes; 0 if it is never closed. */
static size_t quoted_length(const char *at, bool has_escapes)
{
    size_t length = 1;
    for (; at[length] && at[length] != *at; length++)
        length += has_escapes && at[length] == '\\' && at[length + 1];
    return at[length] ? length + 1 : 0;
}

static bool is_in_name(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '\'';
}

/* The length of the text in brackets at `start`, whose quotes are those of a literal; or 0. */
static size_t bracketed_length(const char *start)
{
    size_t depth = 0;
    for (const char *at = start; *at;) {
        bool is_prime = *at == '\'' && is_in_name(at[-1]);
        size_t length = strchr("\"'", *at) && !is_prime ? quoted_length(at, true) : 1;
        depth = depth + (strchr("([", *at) != NULL) - (strchr(")]", *at) != NULL);
        at += length;
        if (!length || !depth)
            return length ? (size_t)(at - start) : 0;
    }
    return 0;
}

/* The length of a Char at `at`, or 0. `'5'` is not taken for one: it is a number in quotes. */
static size_t character_length(const char *at)
{
    size_t length = *at == '\'' ? quoted_length(at, true) : 0, end = 2;
    if (length < 3 || (at[1] >= '0' && at[1] <= '9'))
        return 0;
    while ((at[end] & 0xC0) == 0x80)
        end++;
    return at[1] == '\\' || end + 1 == length ? length : 0;
}

/* Copies a character of a word, or a group of them. NULL if that is never closed. */
static const char *copy_piece(char **out, const char *at, bool starts_word, bool starts_value)
{
    if (at[0] == '\\' && at[1] == '\'') { /* as in the commands that liofs prints */
        *(*out)++ = '\'';
        return at + 2;
    }
    size_t length = starts_value ? character_length(at) : 0;
    bool is_literal = length || (starts_value && strchr("([", *at));
    bool is_quoted = !is_literal && strchr("\"'", *at);
    if (!length)
        length = is_literal ? bracketed_length(at) : is_quoted ? quoted_length(at, *at == '"') : 1;
    if (!length)
        return NULL;
    bool as_in_shell = is_quoted && *at == '"' && starts_word;
    size_t quote = as_in_shell || (is_quoted && *at == '\'');
    for (size_t i = quote; i < length - quote; i++) {
        i += as_in_shell && at[i] == '\\' && strchr("\"\\", at[i + 1]);
        *(*out)++ = at[i];
    }
    return at + length;
}

int split_words(char *line, char **words)
{
    int count = 0;
    for (const char *at = skip_spaces(line); *at;) {
        if (count == MOST_WORDS)
            return -1;
        const char *word = words[count++] = line;
        while (at && *at && skip_spaces(at) == at)
            at = copy_piece(&line, at, line == word, line > word && line[-1] == '=');
        if (!at)
            return -1;
        at = skip_spaces(at);
        *line++ = '\0';
    }
    return count;
}
