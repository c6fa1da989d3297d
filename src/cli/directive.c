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

int split_words(char *line, char **words)
{
    int count = 0;
    for (const char *at = skip_spaces(line); *at; at = skip_spaces(at)) {
        if (count == MOST_WORDS)
            return -1;
        words[count++] = line;
        char quote = '\0';
        for (; *at && (quote || skip_spaces(at) == at); at++) {
            bool single = *at == '\'' && quote != '"';
            if (quote == '"' && *at == '\\' && at[1])
                *line++ = *at++;
            else if (single || (*at == '"' && quote != '\''))
                quote = (char)(quote ? '\0' : *at);
            if (!single)
                *line++ = *at;
        }
        if (quote)
            return -1;
        at = skip_spaces(at);
        *line++ = '\0';
    }
    return count;
}
