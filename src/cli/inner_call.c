/* The call that a `-- liofs:` comment makes, within one of `liofs test` or `liofs grade`. */
#include "cli/call.h"
#include "cli/directive.h"

#include <stdlib.h>

Call call_within(const Call *outer)
{
    Call run = *outer;
    run.command = COMMAND_RUN;
    run.operands = run.settings = (Words){0};
    run.variants = (Text){0};
    run.outer = outer;
    run.edits = NULL;
    run.edit_count = 0;
    run.named_command = run.options.color = false;
    run.given = 0;
    return run;
}

/* A program's comment can choose how it is run, but cannot make liofs write files or wait. */
static bool may_be_in_comment(const Call *run, const char *path)
{
    Command command = run->command;
    bool allowed = command == COMMAND_RUN || command == COMMAND_CHECK || command == COMMAND_EMBED ||
                   command == COMMAND_COMPARE || command == COMMAND_NI;
    return (allowed && !run->html && !run->operands.count) ||
           complain(run,
                    "`%s`: a `-- " DIRECTIVE "` comment takes options other than --html, after one "
                    "of run, check, embed, compare or ni",
                    path);
}

/* Those of the command line go first, so that the comment's override them. */
static bool inherit_settings(const Call *call, Call *run)
{
    Words own = run->settings;
    run->settings = (Words){0};
    bool ok = true;
    for (size_t i = 0; ok && i < call->settings.count; i++)
        ok = add_word(call, &run->settings, call->settings.items[i]);
    for (size_t i = 0; ok && i < own.count; i++)
        ok = add_word(call, &run->settings, own.items[i]);
    free((void *)own.items);
    return ok;
}

bool read_directive(Call *run, const char *path, char *options)
{
    const Call *call = run->outer;
    char *words[MOST_WORDS];
    int count = split_words(options, words);
    if (count < 0)
        return complain(call,
                        "`%s`: its `-- " DIRECTIVE
                        "` comment has an open quote or bracket, or too many words",
                        path);
    if (call->options.variant && !add_variant(run, call->options.variant))
        return false;
    if (!parse_arguments(run, count, words))
        return complain(call, "that is in the `-- " DIRECTIVE "` comment of `%s`", path);
    if (!inherit_settings(call, run))
        return false;
    /* A limit on the command line is the teacher's, and a program cannot lift it. */
    if (run->options.max_steps > call->options.max_steps)
        run->options.max_steps = call->options.max_steps;
    if (run->options.max_memory_mib > call->options.max_memory_mib)
        run->options.max_memory_mib = call->options.max_memory_mib;
    return may_be_in_comment(run, path) && add_word(call, &run->operands, path) &&
           check_call(run) && read_edits(run, path);
}
