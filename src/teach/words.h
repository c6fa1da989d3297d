/* Reading the commands of the stepper and the REPL. */
#ifndef LIOFS_TEACH_WORDS_H
#define LIOFS_TEACH_WORDS_H

#include "base/sink.h"
#include "base/unicode.h"

typedef struct {
    char text[48]; /* empty at the end of the line; cut if it is longer than any command */
} Word;

/* Takes the next word, and moves `*line` to the one after it. */
static inline Word take_word(const char **line)
{
    Word word = {{0}};
    const char *start = skip_blanks(*line), *end = start;
    while (*end && skip_blanks(end) == end)
        end++;
    memcpy(word.text, start, utf8_prefix(start, (size_t)(end - start), sizeof word.text - 1));
    *line = skip_blanks(end);
    return word;
}

static inline bool abbreviates(Word word, const char *name)
{
    return *word.text && strncmp(word.text, name, strlen(word.text)) == 0;
}

static inline bool word_number(Word word, uint64_t *number)
{
    enum { MOST_DIGITS = 18 };
    size_t length = 0;
    for (*number = 0; is_digit(word.text[length]) && length < MOST_DIGITS; length++)
        *number = *number * 10 + (uint64_t)(word.text[length] - '0');
    return length && !word.text[length];
}

/* A terminal sends an arrow key, Home or Delete as a sequence that starts with ESC. */
static inline bool refuses_editing_keys(Sink *sink, const char *line, const char *command)
{
    bool has_key = strchr(line, '\033') != NULL;
    if (has_key)
        sink_print(sink,
                   "That line is ignored: for arrow keys and history, run `rlwrap liofs %s`.\n",
                   command);
    return has_key;
}

#endif
