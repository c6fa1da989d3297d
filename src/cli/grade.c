/* `liofs grade`: runs each submission as the task's comments say, and compares it with the task. */
#include "cli/grade.h"

#include "cli/programs.h"
#include "cli/shell.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Task task;
    size_t passed, count;
} Grading;

/* `fault` is why there is nothing to run, or NULL. False if the grading cannot go on. */
static bool mark(Grading *grading, const char *path, const Text *bytes, const char *fault)
{
    const Task *task = &grading->task;
    Marks marks = {path, calloc(task->count, sizeof(Text)), 0};
    bool ok = marks.reasons != NULL;
    for (size_t i = 0; ok && i < task->count; i++) {
        if (fault) {
            text_add_string(&marks.reasons[i], fault);
        } else {
            Outcome outcome =
                try_program(task, &task->trials[i].call,
                            (liofs_file){SUBMISSION, text_string(bytes), bytes->length});
            describe_difference(&task->trials[i], outcome, &marks.reasons[i]);
            liofs_free(outcome.lio);
        }
        marks.passed += !marks.reasons[i].length;
        ok = !marks.reasons[i].failed;
    }
    ok = ok ? write_marks(task, &marks, !grading->count) : complain(task->call, "out of memory");
    grading->count++;
    grading->passed += marks.passed == task->count;
    for (size_t i = 0; marks.reasons && i < task->count; i++)
        text_free(&marks.reasons[i]);
    free(marks.reasons);
    return ok;
}

static bool mark_unread(Grading *grading, const char *path, const char *cause)
{
    char fault[256];
    snprintf(fault, sizeof fault, "it cannot be read: %s", cause);
    return mark(grading, path, NULL, fault);
}

static bool grade_file(Grading *grading, const char *path, FileKind kind)
{
    /* Reading a pipe or a terminal could wait for ever. */
    if (kind != FILE_PLAIN)
        return mark_unread(grading, path,
                           kind == FILE_SPECIAL ? "it is not a plain file" : last_error());
    Text bytes = {0};
    errno = 0;
    bool read = strcmp(path, "-") == 0 ? read_stream(stdin, LIOFS_MAX_SOURCE_BYTES, &bytes)
                                       : read_file(path, LIOFS_MAX_SOURCE_BYTES, &bytes);
    bool ok = read ? mark(grading, path, &bytes, NULL)
                   : mark_unread(grading, path, bytes.failed ? "out of memory" : last_error());
    text_free(&bytes);
    return ok;
}

/* A student who hands in `Main.hs` must not drop off the sheet in silence. */
static void warn_of_unmarked(const Call *call, const char *folder, const Text *names)
{
    for (size_t at = 0; at < names->length; at += strlen(names->bytes + at) + 1)
        warn(call, "`%s` in `%s` is not marked, as its name ends in neither .lio nor .imp",
             names->bytes + at, folder);
}

/* A folder with no program is one student's failure, and not the end of the grading. */
static bool grade_folder(Grading *grading, const char *path)
{
    Text complaint = {0};
    Call quiet = *grading->task.call;
    quiet.operands = (Words){&path, 1};
    quiet.options.errors = text_writer(&complaint);
    quiet.options.color = false;
    Programs programs = {0};
    bool found = find_programs(&quiet, &programs), ok = true;
    warn_of_unmarked(grading->task.call, path, &programs.passed_over);
    /* To ask about a file costs more than to grade it. */
    bool must_ask = found && may_hold_links(path);
    for (size_t i = 0; found && ok && i < programs.paths.count; i++) {
        const char *file = programs.paths.items[i];
        ok = grade_file(grading, file, must_ask ? file_kind(file) : FILE_PLAIN);
    }
    if (!found && !complaint.failed) {
        complaint.bytes[complaint.length - 1] = '\0';
        ok = mark(grading, path, NULL, complaint.bytes + strlen(ERROR_HEADING));
    } else if (!found) {
        ok = complain(grading->task.call, "out of memory");
    }
    free_programs(&programs);
    text_free(&complaint);
    return ok;
}

static bool grade_operand(Grading *grading, const char *path)
{
    FileKind kind = file_kind(path);
    bool may_be_folder = kind == FILE_SPECIAL || ON_WINDOWS;
    return may_be_folder && is_folder(path) ? grade_folder(grading, path)
                                            : grade_file(grading, path, kind);
}

int perform_grade(const Call *call)
{
    Grading grading = {0};
    bool ok = open_task(call, &grading.task) && write_report_start(&grading.task);
    for (size_t i = 1; ok && i < call->operands.count; i++)
        ok = grade_operand(&grading, call->operands.items[i]);
    ok = ok && write_report_end(&grading.task, grading.passed, grading.count);
    free_task(&grading.task);
    return !ok ? EXIT_WRONG : grading.passed < grading.count ? EXIT_STOPPED : EXIT_FINE;
}
