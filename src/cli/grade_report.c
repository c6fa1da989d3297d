/* The marks, as text, JSON or CSV. File names and reasons are the students', so all are escaped. */
#include "cli/grade.h"

#include <string.h>

static bool deliver(const Task *task, Text *out)
{
    bool ok = out->failed ? complain(task->call, "out of memory")
                          : write_string(task->call->out, text_string(out));
    text_free(out);
    return ok;
}

static void add_inert(const Task *task, Text *out, const char *text)
{
    write_inline(text_writer(out), text, task->call->options.ascii);
}

static bool fails_alike_in_all(const Task *task, const Marks *marks)
{
    for (size_t i = 1; i < task->count; i++)
        if (strcmp(text_string(&marks->reasons[i]), text_string(marks->reasons)) != 0)
            return false;
    return task->count > 1 && !marks->passed;
}

/* Each run that differs, and how. */
static void add_failures(const Task *task, const Marks *marks, Text *out, const char *between)
{
    bool alike = fails_alike_in_all(task, marks);
    for (size_t i = 0, listed = 0; i < (alike ? 1 : task->count); i++) {
        const Text *options = &task->trials[i].written;
        if (!marks->reasons[i].length)
            continue;
        text_add_string(out, listed++ ? between : "");
        if (alike)
            text_add_string(out, "every run");
        else
            text_add_count(out, "run ", i + 1, "");
        if (!alike && options->length) {
            text_add_string(out, " (");
            add_inert(task, out, options->bytes);
            text_add_string(out, ")");
        }
        text_add_string(out, ": ");
        add_inert(task, out, marks->reasons[i].bytes);
    }
}

static void add_as_text(const Task *task, const Marks *marks, Text *out)
{
    bool passed = marks->passed == task->count;
    text_add_count(out, passed ? "ok   " : "FAIL ", marks->passed, "/");
    text_add_count(out, "", task->count, " ");
    add_inert(task, out, marks->path);
    text_add_string(out, passed ? "" : "\n  ");
    add_failures(task, marks, out, "\n  ");
    text_add_string(out, "\n");
}

/* --- JSON --- */

static void add_member(Text *out, const char *before, const char *text)
{
    text_add_string(out, before);
    out->failed |= liofs_write_json_string(text, text_writer(out)) != LIOFS_OK;
}

static void add_as_json(const Task *task, const Marks *marks, const char *reason, Text *out)
{
    add_member(out, "{\"file\": ", marks->path);
    text_add_count(out, ", \"passed\": ", marks->passed, "");
    text_add_count(out, ", \"runs\": ", task->count, ", \"reason\": ");
    if (*reason)
        add_member(out, "", reason);
    else
        text_add_string(out, "null");
    text_add_string(out, ", \"failures\": [");
    for (size_t i = 0, listed = 0; i < task->count; i++) {
        if (!marks->reasons[i].length)
            continue;
        text_add_count(out, listed++ ? ", {\"run\": " : "{\"run\": ", i + 1, "");
        add_member(out, ", \"options\": ", text_string(&task->trials[i].written));
        add_member(out, ", \"reason\": ", marks->reasons[i].bytes);
        text_add_string(out, "}");
    }
    text_add_string(out, "]}");
}

/* --- CSV --- */

/* Some spreadsheets take the full-width forms of these signs too. */
static bool starts_formula(const char *text)
{
    static const char *const SIGNS[] = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
    text += strspn(text, " \"");
    for (size_t i = 0; i < COUNT_OF(SIGNS); i++)
        if (strncmp(text, SIGNS[i], strlen(SIGNS[i])) == 0)
            return true;
    return false;
}

/* Where the list separator is `;`, a spreadsheet starts a cell after each, in spite of quotes. */
static void add_cell(Text *out, const char *text)
{
    text_add_string(out, "\"");
    for (const char *at = text; *at; at++) {
        if ((at == text || at[-1] == ';') && starts_formula(at))
            text_add_string(out, "'");
        text_add(out, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
    }
    text_add_string(out, "\"");
}

static void add_as_row(const Task *task, const Marks *marks, const char *reason, Text *out)
{
    Text name = {0};
    add_inert(task, &name, marks->path);
    add_cell(out, text_string(&name));
    text_add_count(out, ",", marks->passed, ",");
    text_add_count(out, "", task->count, ",");
    add_cell(out, reason);
    text_add_string(out, "\n");
    out->failed |= name.failed;
    text_free(&name);
}

bool write_report_start(const Task *task)
{
    const Call *call = task->call;
    return write_string(call->out, call->csv                    ? "file,passed,runs,reason\n"
                                   : call->format == LIOFS_JSON ? "{\"submissions\": ["
                                                                : "");
}

bool write_marks(const Task *task, const Marks *marks, bool is_first)
{
    Text out = {0}, reason = {0};
    add_failures(task, marks, &reason, "; ");
    if (task->call->csv) {
        add_as_row(task, marks, text_string(&reason), &out);
    } else if (task->call->format == LIOFS_JSON) {
        text_add_string(&out, is_first ? "" : ", ");
        add_as_json(task, marks, text_string(&reason), &out);
    } else {
        add_as_text(task, marks, &out);
    }
    out.failed |= reason.failed;
    text_free(&reason);
    return deliver(task, &out);
}

bool write_report_end(const Task *task, size_t passed, size_t count)
{
    Text out = {0};
    if (task->call->format == LIOFS_JSON) {
        text_add_string(&out, "]}\n");
    } else if (!task->call->csv) {
        text_add_count(&out, "", passed, " passed, ");
        text_add_count(&out, "", count - passed, " failed\n");
    }
    return deliver(task, &out);
}
