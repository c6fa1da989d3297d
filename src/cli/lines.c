#include "cli/lines.h"

#include <stdlib.h>
#include <string.h>

#define NO_BREAK_SPACE "\xC2\xA0"

const char *skip_spaces(const char *at)
{
    for (;;) {
        at += strspn(at, " \t");
        if (strncmp(at, NO_BREAK_SPACE, 2) != 0)
            return at;
        at += 2;
    }
}

bool split_lines(const char *text, Lines *lines)
{
    size_t most = 1, used = 0;
    for (const char *at = text; *at; at++)
        most += *at == '\n';
    lines->items = calloc(most, sizeof *lines->items);
    for (size_t i = 0; lines->items && i < most; i++) {
        Line line = {text, text + strcspn(text, "\n")};
        text = line.end + (*line.end == '\n');
        while (line.end > line.start && (line.end[-1] == ' ' || line.end[-1] == '\t'))
            line.end--;
        lines->items[i] = line;
        used = line.end > line.start ? i + 1 : used;
    }
    lines->count = used;
    return lines->items != NULL;
}

/* Editors disagree on the width of a tab, so a tab matches any run of spaces. */
bool line_agrees(Line expected, Line actual)
{
    while (expected.start < expected.end && actual.start < actual.end) {
        if (*expected.start == '\t' && *actual.start == ' ') {
            expected.start += strspn(expected.start, " \t");
            actual.start += strspn(actual.start, " ");
            continue;
        }
        if (*actual.start == ' ' && strncmp(expected.start, NO_BREAK_SPACE, 2) == 0)
            expected.start++;
        else if (*expected.start != *actual.start)
            return false;
        expected.start++;
        actual.start++;
    }
    return expected.start == expected.end && actual.start == actual.end;
}

const char *line_after(Line line, const char *prefix)
{
    for (; *prefix; prefix++) {
        const char *next = *prefix == ' ' ? skip_spaces(line.start) : line.start + 1;
        if (line.start >= line.end || next == line.start ||
            (*prefix != ' ' && *line.start != *prefix))
            return NULL;
        line.start = next < line.end ? next : line.end;
    }
    return line.start;
}

const char *line_find(Line line, const char *text)
{
    for (; line.start < line.end; line.start++)
        if (line_after(line, text))
            return line.start;
    return NULL;
}

const char *skip_string(const char *at, const char *end)
{
    for (at++; at < end && *at != '"'; at++)
        at += *at == '\\' && at + 1 < end;
    return at < end ? at + 1 : end;
}

Line after_constraints(Line type)
{
    const char *arrow = line_find(type, " => ");
    if (arrow)
        type.start = line_after((Line){arrow, type.end}, " => ");
    return type;
}
