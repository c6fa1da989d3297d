/* Compares stored JSON with what a run printed. Recursion follows the second, which is shallow. */
#include "cli/results.h"

#include <string.h>

/* What is left of an object or an array. */
typedef struct {
    Line rest;
    bool is_object, malformed;
} Items;

static Line trimmed(Line text)
{
    while (text.start < text.end && skip_spaces(text.start) > text.start)
        text.start = skip_spaces(text.start);
    text.start = text.start < text.end ? text.start : text.end;
    while (text.end > text.start && text.end[-1] == ' ')
        text.end--;
    return text;
}

/* The first `mark` that is outside strings and brackets, or the end. */
static const char *find_outside(Line text, char mark)
{
    const char *at = text.start;
    for (int depth = 0; at < text.end && (depth || *at != mark);) {
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        at = *at == '"' ? skip_string(at, text.end) : at + 1;
    }
    return at;
}

static bool is_between(Line value, char open, char close)
{
    return value.end - value.start >= 2 && *value.start == open && value.end[-1] == close;
}

static Items items_of(Line value)
{
    return (Items){trimmed((Line){value.start + 1, value.end - 1}), *value.start == '{', false};
}

static bool next_item(Items *items, Line *key, Line *value)
{
    if (items->rest.start == items->rest.end)
        return false;
    Line item = {items->rest.start, find_outside(items->rest, ',')};
    items->rest.start = item.end + (item.end < items->rest.end);
    *key = (Line){item.start, item.start};
    if (items->is_object) {
        const char *colon = find_outside(item, ':');
        *key = trimmed((Line){item.start, colon});
        items->malformed = colon == item.end;
        item.start = colon + !items->malformed;
    }
    *value = trimmed(item);
    return !items->malformed;
}

static bool is_text(Line line, const char *text)
{
    return line_after(line, text) == line.end;
}

static bool is_explanation(Line key, Form form)
{
    /* How hard a search tried and which example it came upon; prose and the spelling of terms. */
    static const char *const OF_SEARCH[] = {"\"runs\"", "\"runsFinished\"", "\"runsAtLimit\"",
                                            "\"pair\"", NULL};
    static const char *const OF_OTHERS[] = {"\"reason\"", "\"before\"", "\"redex\"",
                                            "\"after\"",  "\"result\"", NULL};
    for (const char *const *name = form == FORM_SEARCH_JSON ? OF_SEARCH : OF_OTHERS; *name; name++)
        if (is_text(key, *name))
            return true;
    return false;
}

static bool find_member(Line object, Line wanted, Line *value)
{
    Line key;
    for (Items items = items_of(object); next_item(&items, &key, value);)
        if (line_agrees(wanted, key))
            return true;
    return false;
}

static bool same_members(Line expected, Line actual, Form form)
{
    Items items = items_of(expected);
    Line key, value, found;
    while (next_item(&items, &key, &value))
        if (!find_member(actual, key, &found) ||
            !(is_explanation(key, form) || same_json_results(value, found, form)))
            return false;
    return !items.malformed;
}

static bool same_items(Line expected, Line actual, Form form)
{
    Items items[2] = {items_of(expected), items_of(actual)};
    Line keys[2], values[2];
    for (;;) {
        bool more = next_item(&items[0], &keys[0], &values[0]);
        if (more != next_item(&items[1], &keys[1], &values[1]))
            return false;
        if (!more)
            return !items[0].malformed;
        if (!line_agrees(keys[0], keys[1]) || !same_json_results(values[0], values[1], form))
            return false;
    }
}

bool same_json_results(Line expected, Line actual, Form form)
{
    /* The keys of `check` are the program's names, so one more is a difference. */
    if (is_between(expected, '{', '}') && is_between(actual, '{', '}'))
        return (form == FORM_TYPES_JSON ? same_items : same_members)(expected, actual, form);
    if (is_between(expected, '[', ']') && is_between(actual, '[', ']'))
        return same_items(expected, actual, form);
    if (form == FORM_TYPES_JSON && line_find(expected, " => ") && line_find(actual, " => "))
        return line_agrees(after_constraints(expected), after_constraints(actual));
    return line_agrees(expected, actual) ||
           (is_text(expected, "\"<unfinished>\"") && is_between(actual, '"', '"'));
}
