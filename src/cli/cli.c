/* The entry to the command line. */
#include "cli/call.h"

#include <liofs/cli.h>

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <string.h>

bool complain(const Call *call, const char *format, ...)
{
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    liofs_writer errors = call->options.errors;
    write_string(errors,
                 call->options.color ? "liofs: \033[1;31merror:\033[0m " : "liofs: error: ");
    liofs_write_escaped(message, call->options.ascii, errors);
    write_string(errors, "\n");
    return false;
}

bool read_input(const Call *call, const char *path, size_t most, Text *text)
{
    errno = 0;
    if (strcmp(path, "-") == 0 ? read_stream(stdin, most, text) : read_file(path, most, text))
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
                 .lattice_count = count,
                 .out = stream_writer(stdout)};
    call.options.errors = stream_writer(stderr);
    call.options.color = color_from_environment();
    int status = EXIT_WRONG;
    if (parse_arguments(&call, argc - 1, argv + 1) && check_call(&call))
        status = perform(&call);
    if (ferror(stdout)) {
        complain(&call, "cannot write the output: %s", last_error());
        status = EXIT_WRONG;
    }
    free_call(&call);
    return status;
}
