/* The read loops of `liofs step` and `liofs repl`. */
#include "cli/call.h"

#include "cli/interrupt.h"

#include <string.h>

typedef enum { READ_END, READ_LINE, READ_INTERRUPTED } Reading;

/* Ctrl-C can make a write fail. What it cut off belongs to the command that it cancels. */
static bool write_despite_interrupt(void *context, const char *bytes, size_t length)
{
    const liofs_writer *writer = context;
    if (writer->write(writer->context, bytes, length))
        return true;
    if (*interrupt_flag())
        clearerr(stdout);
    return *interrupt_flag();
}

/* Returns a copy of the call that outlives Ctrl-C. `out` must last as long. */
static Call start_loop(const Call *call, liofs_writer *out)
{
    Call patient = *call;
    *out = call->out;
    patient.out = (liofs_writer){write_despite_interrupt, out};
    catch_interrupts();
    return patient;
}

/* Ctrl-C ends a read on some systems. On others the terminal drops the line and the read goes on,
 * so that the flag is found set with the next line. */
static Reading read_bytes(Text *raw)
{
    int byte = getchar();
    bool any = byte != EOF;
    for (; byte != EOF && byte != '\n' && raw->length <= LIOFS_MAX_SOURCE_BYTES; byte = getchar())
        text_add(raw, &(char){(char)byte}, 1);
    if (byte != EOF || !*interrupt_flag())
        return any ? READ_LINE : READ_END;
    clearerr(stdin);
    raw->length = 0;
    return READ_INTERRUPTED;
}

/* The line is decoded like a file, and has no line end. */
static Reading read_line(const Call *call, Text *line)
{
    Text raw = {0};
    Reading reading = read_bytes(&raw);
    line->length = 0;
    bool ok = raw.length <= LIOFS_MAX_SOURCE_BYTES && !raw.failed &&
              liofs_write_decoded(text_string(&raw), raw.length, text_writer(line)) == LIOFS_OK &&
              text_add(line, "", 0);
    text_free(&raw);
    if (!ok) {
        line->failed = true;
        complain(call, "standard input is binary, or has a line that is too long for memory");
        return READ_END;
    }
    if (line->length && line->bytes[line->length - 1] == '\n')
        line->bytes[--line->length] = '\0';
    if (reading == READ_LINE && call->echo)
        liofs_write_escaped(line->bytes, call->options.ascii, call->out);
    if (reading != READ_LINE || call->echo)
        write_string(call->out, "\n");
    return reading;
}

static liofs_status end_of_loop(liofs_status status, Text *line)
{
    bool unreadable = line->failed;
    release_interrupts();
    text_free(line);
    return unreadable ? LIOFS_REJECTED : status;
}

/* A Ctrl-C that came before the prompt has done its work. */
static Reading ask(const Call *call, const char *label, const char *mark, Text *line)
{
    *interrupt_flag() = 0;
    liofs_write_escaped(label, call->options.ascii, call->out);
    if (!write_string(call->out, mark))
        return READ_END;
    return read_line(call, line);
}

liofs_status perform_step(const Call *call, liofs_interpreter *lio)
{
    liofs_writer out;
    Call loop = start_loop(call, &out);
    Text line = {0};
    Reading reading;
    liofs_status status = liofs_stepper_line(lio, NULL, loop.out);
    while (status == LIOFS_OK && (reading = ask(&loop, "", "(step) ", &line)) != READ_END) {
        *interrupt_flag() = 0;
        if (reading == READ_LINE)
            status = liofs_stepper_line(lio, line.bytes, loop.out);
    }
    return end_of_loop(status, &line);
}

/* --- The library reads no files, so :load and :reload are done here. --- */

static liofs_status load_file(const Call *call, liofs_interpreter *lio, const char *path)
{
    Text source = {0};
    liofs_status status = LIOFS_OK;
    if (read_input(call, path, LIOFS_MAX_SOURCE_BYTES, &source))
        status = liofs_repl_load(lio, path, text_string(&source), source.length, call->out);
    text_free(&source);
    return status;
}

typedef struct {
    const Call *call;
    Text source;
} Rereading;

static const void *read_again(void *context, const char *path, size_t *size)
{
    Rereading *rereading = context;
    Text *source = &rereading->source;
    text_free(source);
    bool ok = strcmp(path, "-") == 0
                  ? complain(rereading->call, "standard input cannot be read again")
                  : read_input(rereading->call, path, LIOFS_MAX_SOURCE_BYTES, source);
    *size = source->length;
    return ok ? text_string(source) : NULL;
}

static liofs_status reload(const Call *call, liofs_interpreter *lio)
{
    Rereading rereading = {.call = call};
    liofs_status status = liofs_repl_reload(lio, read_again, &rereading, call->out);
    text_free(&rereading.source);
    return status;
}

/* What follows the command, or NULL if the line is not that command. */
static char *operand_of(char *line, const char *name)
{
    char *command = line + strspn(line, " \t");
    size_t length = strcspn(command, " \t");
    if (length < 2 || strncmp(command, name, length) != 0 || strchr(line, '\033'))
        return NULL;
    return command + length + strspn(command + length, " \t");
}

static liofs_status enter_line(const Call *call, liofs_interpreter *lio, Text *line)
{
    const char *path = operand_of(line->bytes, ":load"), *rest = operand_of(line->bytes, ":reload");
    if (rest && !*rest)
        return reload(call, lio);
    if (!path || !*path)
        return liofs_repl_line(lio, line->bytes, call->out);
    for (char *end = line->bytes + line->length; strchr(" \t", end[-1]); end--)
        end[-1] = '\0';
    return load_file(call, lio, path);
}

static Reading ask_for_entry(const Call *call, liofs_interpreter *lio, Text *line)
{
    const char *label = liofs_repl_label(lio);
    if (!liofs_repl_clearance(lio))
        return ask(call, label ? label : " ", label ? "> " : "| ", line);
    liofs_write_escaped(liofs_repl_label(lio), call->options.ascii, call->out);
    write_string(call->out, " (clearance ");
    return ask(call, liofs_repl_clearance(lio), ")> ", line);
}

liofs_status perform_repl(const Call *call, liofs_interpreter *lio)
{
    liofs_writer out;
    Call loop = start_loop(call, &out);
    Text line = {0};
    Reading reading;
    liofs_status status = liofs_repl_line(lio, NULL, loop.out);
    if (status == LIOFS_OK)
        write_string(loop.out, "liofs " LIOFS_VERSION
                               ". The prompt is the current label; :help lists the commands.\n");
    if (status == LIOFS_OK && loop.operands.count)
        status = load_file(&loop, lio, loop.operands.items[0]);
    while (status == LIOFS_OK && (reading = ask_for_entry(&loop, lio, &line)) != READ_END) {
        if (*interrupt_flag())
            status = liofs_repl_line(lio, NULL, loop.out); /* drops the entry that is waiting */
        *interrupt_flag() = 0;
        if (status == LIOFS_OK && reading == READ_LINE)
            status = enter_line(&loop, lio, &line);
    }
    return end_of_loop(status == LIOFS_OK ? liofs_repl_line(lio, NULL, loop.out) : status, &line);
}
