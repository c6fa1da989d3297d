/* The entry to the command line. */
#include "cli/call.h"
#include "cli/shell.h"

#include <liofs/cli.h>

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <string.h>

static void report(const Call *call, const char *heading, const char *format, va_list arguments)
{
    char message[1024];
    vsnprintf(message, sizeof message, format, arguments);
    liofs_writer errors = call->options.errors;
    write_string(errors, heading);
    write_inline(errors, message, call->options.ascii);
    write_string(errors, "\n");
}

bool complain(const Call *call, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(call, call->options.color ? "liofs: \033[1;31merror:\033[0m " : ERROR_HEADING, format,
           arguments);
    va_end(arguments);
    return false;
}

void warn(const Call *call, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(call,
           call->options.color ? "liofs: \033[1;33mwarning:\033[0m " : "liofs: warning: ", format,
           arguments);
    va_end(arguments);
}

/* Windows reads standard input as text, which the byte 0x1A ends, and ISO C has no way to change
 * that. Read a byte at a time, nothing past it is consumed, so the rest can still be had. */
static bool read_past_control_z(size_t most, Text *text)
{
    setvbuf(stdin, NULL, _IONBF, 0);
    for (;;) {
        for (int byte; text->length <= most && (byte = getchar()) != EOF;)
            if (!text_add(text, &(char){(char)byte}, 1))
                return false;
        if (text->length > most || ferror(stdin))
            return !ferror(stdin);
        long place = ftell(stdin);
        if (place < 0)
            return read_rest_of_pipe(text);
        if (fseek(stdin, 0, SEEK_END) != 0 || ftell(stdin) <= place)
            return true;
        if (fseek(stdin, place, SEEK_SET) != 0 || !text_add_string(text, "\x1a"))
            return false;
    }
}

static bool read_standard_input(size_t most, Text *text)
{
    return ON_WINDOWS ? read_past_control_z(most, text) : read_stream(stdin, most, text);
}

bool read_input(const Call *call, const char *path, size_t most, Text *text)
{
    errno = 0;
    if (strcmp(path, "-") == 0 ? read_standard_input(most, text) : read_file(path, most, text))
        return true;
    const char *command = call->named_command || strpbrk(path, "./") ? NULL : suggest_command(path);
    if (text->failed)
        return complain(call, "out of memory");
    if (command)
        return complain(call, "there is no file or command `%s`; did you mean `%s`?", path,
                        command);
    return complain(call, "cannot read `%s`: %s", path, last_error());
}

/* A closed pipe or a file that is too large should be a failed write, not sudden death. */
static void ignore_write_signals(void)
{
#ifdef SIGPIPE
    signal(SIGPIPE, SIG_IGN);
#endif
#ifdef SIGXFSZ
    signal(SIGXFSZ, SIG_IGN);
#endif
}

int liofs_main(int argc, char **argv, const liofs_lattice *lattices, size_t count)
{
    ignore_write_signals();
    Call call = {.options = liofs_default_options(),
                 .lattices = lattices,
                 .lattice_count = lattices ? count : 0,
                 .out = stream_writer(stdout)};
    call.options.errors = stream_writer(stderr);
    call.options.color = color_from_environment();
    int status = EXIT_WRONG;
    bool has_words = argv && argc > 0;
    if (parse_arguments(&call, has_words ? argc - 1 : 0, has_words ? argv + 1 : NULL) &&
        check_call(&call) && read_edits(&call, NULL)) {
        call.options.reports_slow_runs = call.command == COMMAND_RUN;
        status = perform(&call);
    }
    if (ferror(stdout)) {
        complain(&call, "cannot write the output: %s", last_error());
        status = EXIT_WRONG;
    }
    free_call(&call);
    return status;
}
