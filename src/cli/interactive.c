/* The read loops of `liofs step` and `liofs repl`. */
#include "cli/call.h"

#include <string.h>

/* False at the end of the input. The line is decoded like a file, and has no line end. */
static bool read_line(const Call *call, Text *line)
{
    Text raw = {0};
    int byte = getchar();
    bool any = byte != EOF;
    for (; byte != EOF && byte != '\n' && raw.length <= LIOFS_MAX_SOURCE_BYTES; byte = getchar())
        text_add(&raw, &(char){(char)byte}, 1);
    line->length = 0;
    bool ok = raw.length <= LIOFS_MAX_SOURCE_BYTES && !raw.failed &&
              liofs_write_decoded(text_string(&raw), raw.length, text_writer(line)) == LIOFS_OK &&
              text_add(line, "", 0);
    text_free(&raw);
    if (!ok) {
        line->failed = true;
        return complain(call,
                        "standard input is binary, or has a line that is too long for memory");
    }
    if (line->length && line->bytes[line->length - 1] == '\n')
        line->bytes[--line->length] = '\0';
    if (any && call->echo)
        liofs_write_escaped(line->bytes, call->options.ascii, call->out);
    if (!any || call->echo)
        write_string(call->out, "\n");
    return any;
}

static liofs_status end_of_loop(liofs_status status, Text *line)
{
    bool unreadable = line->failed;
    text_free(line);
    return unreadable ? LIOFS_REJECTED : status;
}

liofs_status perform_step(const Call *call, liofs_interpreter *lio)
{
    Text line = {0};
    liofs_status status = liofs_stepper_line(lio, NULL, call->out);
    while (status == LIOFS_OK && write_string(call->out, "(step) ") && read_line(call, &line))
        status = liofs_stepper_line(lio, line.bytes, call->out);
    return end_of_loop(status, &line);
}

static liofs_status load_file(const Call *call, liofs_interpreter *lio, const char *path)
{
    Text source = {0};
    liofs_status status = LIOFS_OK;
    if (read_input(call, path, LIOFS_MAX_SOURCE_BYTES, &source))
        status = liofs_repl_load(lio, path, text_string(&source), source.length, call->out);
    text_free(&source);
    return status;
}

/* The FILE of ":load FILE", or NULL. The library reads no files, so this command is done here. */
static const char *file_to_load(Text *line)
{
    char *command = line->bytes + strspn(line->bytes, " \t");
    size_t length = strcspn(command, " \t");
    char *path = command + length + strspn(command + length, " \t");
    if (length < 2 || strncmp(command, ":load", length) != 0 || !*path)
        return NULL;
    for (char *end = line->bytes + line->length; strchr(" \t", end[-1]); end--)
        end[-1] = '\0';
    return path;
}

static bool prompt(const Call *call, liofs_interpreter *lio)
{
    const char *label = liofs_repl_label(lio);
    liofs_write_escaped(label ? label : " ", call->options.ascii, call->out);
    return write_string(call->out, label ? "> " : "| ");
}

liofs_status perform_repl(const Call *call, liofs_interpreter *lio)
{
    Text line = {0};
    liofs_status status = liofs_repl_line(lio, NULL, call->out);
    if (status == LIOFS_OK)
        write_string(call->out, "liofs " LIOFS_VERSION
                                ". The prompt is the current label; :help lists the commands.\n");
    if (status == LIOFS_OK && call->operands.count)
        status = load_file(call, lio, call->operands.items[0]);
    while (status == LIOFS_OK && prompt(call, lio) && read_line(call, &line)) {
        const char *path = file_to_load(&line);
        status = path ? load_file(call, lio, path) : liofs_repl_line(lio, line.bytes, call->out);
    }
    return end_of_loop(status == LIOFS_OK ? liofs_repl_line(lio, NULL, call->out) : status, &line);
}
