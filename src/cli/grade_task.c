/* The task of `liofs grade`: its runs, and what each should give. */
#include "cli/directive.h"
#include "cli/grade.h"
#include "cli/lines.h"

#include <stdlib.h>
#include <string.h>

/* A submission may do far more work than the task, but an endless one must not take long. */
enum {
    TASK_WORK = 500 * 1000 * 1000,
    LEAST_WORK = 2 * 1000 * 1000,
    WORK_PER_STEP = 100,
    LEAST_MARGIN = 10, /* times the work of the task */
    MEMORY_MIB = 256,
};

static bool refuse(const Task *task, const Trial *trial, const char *why)
{
    return complain(task->call, "the task `%s` cannot be graded against: its run %zu%s%s%s %s",
                    task->file.name, task->count, trial->written.length ? " (" : "",
                    text_string(&trial->written), trial->written.length ? ")" : "", why);
}

/* It was kept quiet, as a stop of the monitor is a result like any other. */
static bool refuse_outcome(const Task *task, const Trial *trial, Outcome outcome)
{
    for (size_t i = 0; i < liofs_diagnostic_count(outcome.lio); i++)
        write_string(task->call->options.errors, liofs_get_diagnostic(outcome.lio, i).text);
    return refuse(task, trial,
                  outcome.limit == LIOFS_LIMIT_MEMORY ? "runs out of memory"
                  : outcome.status == LIOFS_LIMIT     ? "meets a limit"
                                                      : "is rejected");
}

/* A limit is a result only if the comment asks for it. */
static bool is_result(const Task *task, const Trial *trial, Outcome outcome)
{
    if (outcome.status == LIOFS_LIMIT)
        return outcome.limit == LIOFS_LIMIT_STEPS &&
               trial->call.options.max_steps < task->call->options.max_steps;
    return outcome.loaded && outcome.status != LIOFS_REJECTED;
}

/* Showing a value is work that takes no step, so a task may need far more than its steps tell. */
static uint64_t work_allowed(const Task *task, Call run, uint64_t steps)
{
    uint64_t work =
        LEAST_WORK + (steps < TASK_WORK / WORK_PER_STEP ? steps * WORK_PER_STEP : TASK_WORK);
    while (work < TASK_WORK) {
        run.options.max_work = work / LEAST_MARGIN;
        Outcome outcome = try_program(task, &run, task->file);
        liofs_free(outcome.lio);
        if (outcome.limit != LIOFS_LIMIT_WORK)
            break;
        work = work < TASK_WORK / LEAST_MARGIN ? work * LEAST_MARGIN : TASK_WORK;
    }
    return work;
}

/* The first part of a printed value that does not tell what it holds or does; or NULL. */
static const char *opaque_part(const char *value)
{
    static const char *const PARTS[][2] = {{"<function>", "a function"},
                                           {"<action>", "an action"},
                                           {"<result ", "the result of a thread"},
                                           {"fs#", "a reference or an MVar"},
                                           {"fi#", "a reference or an MVar"}};
    for (const char *at = value, *end = at + strlen(at); at < end;) {
        for (size_t i = 0; i < COUNT_OF(PARTS); i++)
            if (strncmp(at, PARTS[i][0], strlen(PARTS[i][0])) == 0)
                return PARTS[i][1];
        at = strncmp(at, "'\"'", 3) == 0 ? at + 3 : *at == '"' ? skip_string(at, end) : at + 1;
    }
    return NULL;
}

static void warn_of_opaque_result(const Task *task)
{
    for (size_t i = 0; i < task->count; i++) {
        const Trial *trial = &task->trials[i];
        const char *value =
            trial->call.command == COMMAND_RUN ? liofs_get_result(trial->expected.lio).value : NULL;
        const char *part = value ? opaque_part(value) : NULL;
        if (part) {
            warn(task->call,
                 "the result of the task has %s in it, which is compared only as it prints; let "
                 "`main` output or return the values that matter",
                 part);
            return;
        }
    }
}

static bool find_expected(const Task *task, Trial *trial)
{
    liofs_options *options = &trial->call.options;
    uint64_t given_steps = task->call->options.max_steps;
    bool is_run = trial->call.command == COMMAND_RUN;
    if (!trial->call.has_max_memory)
        options->max_memory_mib = MEMORY_MIB;
    options->max_work = given_steps != LIOFS_NO_LIMIT ? given_steps + 1
                        : is_run                      ? TASK_WORK
                                                      : LEAST_WORK;
    /* An observer is told neither the count of steps nor which limit was met. */
    Call unobserved = trial->call;
    unobserved.options.observer = is_run ? NULL : options->observer;
    trial->expected = try_program(task, &unobserved, task->file);
    if (!is_result(task, trial, trial->expected))
        return refuse_outcome(task, trial, trial->expected);
    if (is_run && given_steps == LIOFS_NO_LIMIT)
        options->max_work =
            work_allowed(task, unobserved, liofs_get_result(trial->expected.lio).steps);
    if (!is_run || !options->observer)
        return true;
    liofs_free(trial->expected.lio);
    trial->expected = try_program(task, &trial->call, task->file);
    return (trial->expected.loaded &&
            liofs_get_result(trial->expected.lio).status != LIOFS_REJECTED) ||
           refuse_outcome(task, trial, trial->expected);
}

static bool add_trial(Task *task, const char *directive)
{
    Trial *trials = realloc(task->trials, (task->count + 1) * sizeof *trials);
    if (!trials)
        return complain(task->call, "out of memory");
    task->trials = trials;
    Trial *trial = &trials[task->count++];
    *trial = (Trial){.call = call_within(task->call)};
    size_t length = strcspn(directive, "\n");
    while (length && strchr(" \t", directive[length - 1]))
        length--;
    if (!text_add(&trial->written, directive, length) ||
        !text_add(&trial->words, directive, length))
        return complain(task->call, "out of memory");
    if (!read_directive(&trial->call, task->file.name, trial->words.bytes))
        return false;
    Command command = trial->call.command;
    if (command == COMMAND_EMBED || command == COMMAND_COMPARE || trial->call.core)
        return refuse(task, trial,
                      "has no result to compare; `grade` takes run, check and ni, but not embed, "
                      "compare or --core");
    return find_expected(task, trial);
}

bool open_task(const Call *call, Task *task)
{
    const char *path = call->operands.items[0];
    *task = (Task){.call = call};
    if (!read_input(call, path, LIOFS_MAX_SOURCE_BYTES, &task->bytes))
        return false;
    task->file = (liofs_file){path, text_string(&task->bytes), task->bytes.length};
    /* A task that cannot be decoded has no comments; running it says what is wrong. */
    Text source = {0};
    liofs_status decoded =
        liofs_write_decoded(task->file.bytes, task->file.size, text_writer(&source));
    bool ok = decoded == LIOFS_OK || decoded == LIOFS_REJECTED || complain(call, "out of memory");
    const char *directive = next_directive(text_string(&source));
    if (ok && !directive)
        ok = add_trial(task, "");
    for (; ok && directive; directive = next_directive(directive + strcspn(directive, "\n")))
        ok = add_trial(task, directive);
    if (ok)
        warn_of_opaque_result(task);
    text_free(&source);
    return ok;
}

void free_task(Task *task)
{
    for (size_t i = 0; i < task->count; i++) {
        Trial *trial = &task->trials[i];
        liofs_free(trial->expected.lio);
        free_call(&trial->call);
        text_free(&trial->written);
        text_free(&trial->words);
    }
    free(task->trials);
    text_free(&task->bytes);
}
