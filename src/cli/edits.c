/* --rule and --rules: from the command line to the library. */
#include "cli/call.h"
#include "cli/shell.h"

#include <stdlib.h>
#include <string.h>

bool add_edit(Call *call, const char *word, bool is_file)
{
    GivenEdit *edits = realloc(call->edits, (call->edit_count + 1) * sizeof *edits);
    if (!edits)
        return complain(call, "out of memory");
    edits[call->edit_count++] = (GivenEdit){.word = word, .is_file = is_file};
    call->edits = edits;
    return true;
}

static bool needs_standard_input(const Call *call)
{
    return count_standard_inputs(call) || call->command == COMMAND_STEP ||
           call->command == COMMAND_REPL;
}

static bool read_given_file(const Call *call, GivenEdit *edit)
{
    if (strcmp(edit->word, "-") == 0 && needs_standard_input(call))
        return complain(call, "this command reads standard input, so --rules must name a file");
    return read_input(call, edit->word, LIOFS_MAX_SOURCE_BYTES, &edit->text);
}

/* A comment must not make liofs wait, as a pipe or a terminal would. */
static bool read_file_beside(const Call *call, GivenEdit *edit, const char *program)
{
    Text path = {0};
    if (!is_separator(*edit->word) && !(ON_WINDOWS && strchr(edit->word, ':')))
        text_add(&path, program, (size_t)(base_name(program) - program));
    bool ok = text_add_string(&path, edit->word) || complain(call, "out of memory");
    if (ok && (strcmp(edit->word, "-") == 0 || file_kind(path.bytes) == FILE_SPECIAL))
        ok = complain(call, "`%s`: in a comment, --rules must name a plain file", program);
    ok = ok && read_input(call, path.bytes, LIOFS_MAX_SOURCE_BYTES, &edit->text);
    text_free(&path);
    return ok;
}

bool read_edits(const Call *call, const char *program)
{
    bool ok = true;
    for (size_t i = 0; ok && call->command < COMMAND_HELP && i < call->edit_count; i++) {
        GivenEdit *edit = &call->edits[i];
        if (edit->is_file)
            ok = program ? read_file_beside(call, edit, program) : read_given_file(call, edit);
        else
            ok = text_add_string(&edit->text, edit->word) || complain(call, "out of memory");
    }
    return ok;
}

liofs_status edit_rules(const Call *call, liofs_interpreter *lio)
{
    liofs_status status = call->outer ? edit_rules(call->outer, lio) : LIOFS_OK;
    for (size_t i = 0; status == LIOFS_OK && i < call->edit_count; i++) {
        const GivenEdit *edit = &call->edits[i];
        const char *name = !edit->is_file                 ? "--rule"
                           : strcmp(edit->word, "-") == 0 ? "<stdin>"
                                                          : edit->word;
        status = liofs_edit_rules(lio, name, text_string(&edit->text), edit->text.length);
    }
    return status;
}

void free_edits(Call *call)
{
    for (size_t i = 0; i < call->edit_count; i++)
        text_free(&call->edits[i].text);
    free(call->edits);
}
