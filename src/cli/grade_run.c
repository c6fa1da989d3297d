/* One run of a submission, and how it differs from the task's. */
#include "cli/grade.h"

#include <string.h>

enum { MOST_SHOWN = 60, MOST_OF_MESSAGE = 200 };

static bool discard(void *context, const char *text, size_t length)
{
    (void)context, (void)text, (void)length;
    return true;
}

/* A program that never ends has no leak to find, but should not pass for that. */
static liofs_status search(const Call *run, liofs_interpreter *lio)
{
    if (liofs_run(lio) == LIOFS_LIMIT && liofs_limit_met(lio) != LIOFS_LIMIT_STEPS)
        return LIOFS_LIMIT;
    liofs_restart(lio);
    return liofs_search_program(lio, search_of(run), (liofs_writer){discard, NULL});
}

Outcome try_program(const Task *task, const Call *run, liofs_file program)
{
    liofs_options options = run->options;
    options.errors = (liofs_writer){0};
    liofs_interpreter *lio = liofs_new(&options);
    if (!lio)
        return (Outcome){.status = LIOFS_LIMIT, .limit = LIOFS_LIMIT_MEMORY};
    liofs_status status = set_up_rules(run, lio);
    if (status == LIOFS_OK)
        status = liofs_load_answer(lio, task->file, program);
    if (status == LIOFS_OK)
        status = set_inputs(run, lio);
    bool loaded = status == LIOFS_OK;
    if (loaded && run->command == COMMAND_RUN)
        status = liofs_run(lio);
    else if (loaded && run->command == COMMAND_NI)
        status = search(run, lio);
    liofs_limit limit =
        status == LIOFS_LIMIT && !loaded ? LIOFS_LIMIT_MEMORY : liofs_limit_met(lio);
    return (Outcome){lio, loaded, status, limit};
}

/* --- Words for a difference --- */

static bool continues_character(char byte)
{
    return (byte & 0xC0) == 0x80;
}

static void add_at_most(Text *reason, const char *text, size_t most)
{
    size_t length = 0;
    while (text[length] && (length < most || continues_character(text[length])))
        length++;
    text_add(reason, text, length);
    text_add_string(reason, text[length] ? "..." : "");
}

/* Of a long value, the part around where it first differs from `other`. */
static void add_value(Text *reason, const char *value, const char *other)
{
    size_t start = 0;
    while (value[start] && value[start] == other[start])
        start++;
    start = start < MOST_SHOWN ? 0 : start - MOST_SHOWN / 2;
    while (start && continues_character(value[start]))
        start--;
    text_add_string(reason, start ? "..." : "");
    add_at_most(reason, value + start, MOST_SHOWN);
}

/* The first, if there is one. It may be at an input of the task, whose type does not fit. */
static void add_error(Text *reason, const liofs_interpreter *lio)
{
    for (size_t i = 0; i < liofs_diagnostic_count(lio); i++) {
        liofs_diagnostic error = liofs_get_diagnostic(lio, i);
        if (!error.is_error)
            continue;
        text_add_string(reason, ": ");
        if (error.line)
            text_add_count(reason,
                           strncmp(error.text, SUBMISSION ":", strlen(SUBMISSION ":")) == 0
                               ? "line "
                               : "the task's line ",
                           error.line, ": ");
        add_at_most(reason, error.message, MOST_OF_MESSAGE);
        return;
    }
}

static const char *words_for(Outcome outcome)
{
    static const char *const ENDINGS[] = {[LIOFS_OK] = "has no leak",
                                          [LIOFS_DONE] = "runs to its end",
                                          [LIOFS_VIOLATION] = "is stopped by the monitor",
                                          [LIOFS_UNDEFINED] = "ends in `undefined`",
                                          [LIOFS_LEAK] = "has a leak that `ni` finds",
                                          [LIOFS_THROWN] = "ends in an exception",
                                          [LIOFS_BLOCKED] = "waits for ever"};
    static const char *const LIMITS[] = {[LIOFS_LIMIT_STEPS] = "meets the limit on steps",
                                         [LIOFS_LIMIT_WORK] =
                                             "does too much work, and may never end",
                                         [LIOFS_LIMIT_MEMORY] = "runs out of memory",
                                         [LIOFS_LIMIT_SIZE] = "makes a value that is too large",
                                         [LIOFS_LIMIT_CIRCULAR] = "has a value that needs itself",
                                         [LIOFS_LIMIT_HIDDEN] = "does not end within its limits"};
    const char *words = outcome.status == LIOFS_LIMIT ? LIMITS[outcome.limit]
                        : outcome.loaded              ? ENDINGS[outcome.status]
                                                      : "does not compile";
    return words ? words : "cannot go on";
}

static bool ends_differently(Outcome expected, Outcome actual, Text *reason)
{
    if (actual.loaded && actual.status == expected.status && actual.limit == expected.limit)
        return false;
    text_add_string(reason, "it ");
    text_add_string(reason, words_for(actual));
    if (actual.loaded && actual.status != LIOFS_LIMIT && expected.status != LIOFS_DONE) {
        text_add_string(reason, ", but the task ");
        text_add_string(reason, words_for(expected));
    }
    if (actual.status != LIOFS_LIMIT && actual.status != LIOFS_DONE)
        add_error(reason, actual.lio);
    return true;
}

static void add_output(Text *reason, liofs_output output, liofs_output other)
{
    add_value(reason, output.value, other.value ? other.value : "");
    text_add_string(reason, " at ");
    add_at_most(reason, output.label, MOST_SHOWN);
}

static bool outputs_differ(const liofs_interpreter *task, const liofs_interpreter *lio,
                           Text *reason)
{
    for (size_t i = 0;; i++) {
        liofs_output expected = liofs_get_output(task, i), actual = liofs_get_output(lio, i);
        if (!expected.value && !actual.value)
            return false;
        if (expected.value && actual.value && strcmp(expected.value, actual.value) == 0 &&
            strcmp(expected.label, actual.label) == 0)
            continue;
        text_add_count(reason, "output ", i + 1, actual.value ? " is " : " is missing");
        if (actual.value)
            add_output(reason, actual, expected);
        text_add_string(reason, !expected.value ? ", which is one too many"
                                : actual.value  ? ", but should be "
                                                : "; it should be ");
        if (expected.value)
            add_output(reason, expected, actual);
        return true;
    }
}

/* NULL is what an observer may not see, or the result of a run that has none. */
static bool differs(const char *what, const char *expected, const char *actual, Text *reason)
{
    expected = expected ? expected : "hidden";
    actual = actual ? actual : "hidden";
    if (strcmp(expected, actual) == 0)
        return false;
    text_add_string(reason, what);
    add_value(reason, actual, expected);
    text_add_string(reason, ", but should be ");
    add_value(reason, expected, actual);
    return true;
}

void describe_difference(const Trial *trial, Outcome actual, Text *reason)
{
    Outcome expected = trial->expected;
    if (ends_differently(expected, actual, reason) || trial->call.command != COMMAND_RUN ||
        outputs_differ(expected.lio, actual.lio, reason))
        return;
    liofs_result wanted = liofs_get_result(expected.lio), got = liofs_get_result(actual.lio);
    if (!differs("the result is ", wanted.value, got.value, reason))
        differs("the final label is ", wanted.label, got.label, reason);
}
