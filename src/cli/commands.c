/* Each command, as calls into the library. */
#include "cli/call.h"
#include "cli/interrupt.h"
#include "cli/save.h"
#include "cli/shell.h"

#include <errno.h>
#include <string.h>
#include <time.h>

static int exit_status(liofs_status status)
{
    switch (status) {
    case LIOFS_OK:
    case LIOFS_DONE:
        return EXIT_FINE;
    case LIOFS_VIOLATION:
    case LIOFS_UNDEFINED:
    case LIOFS_THROWN:
    case LIOFS_BLOCKED:
    case LIOFS_LEAK:
        return EXIT_STOPPED;
    case LIOFS_LIMIT:
        return EXIT_LIMIT;
    default:
        return EXIT_WRONG;
    }
}

static liofs_status set_input(const Call *call, liofs_interpreter *lio, const char *setting)
{
    size_t length = strcspn(setting, "=");
    Text name = {0};
    liofs_status status = LIOFS_LIMIT;
    if (text_add(&name, setting, length))
        status = liofs_set_input(lio, name.bytes, setting + length + 1);
    else
        complain(call, "out of memory");
    text_free(&name);
    return status;
}

liofs_status set_inputs(const Call *call, liofs_interpreter *lio)
{
    liofs_status status = LIOFS_OK;
    for (size_t i = 0; status == LIOFS_OK && i < call->settings.count; i++)
        status = set_input(call, lio, call->settings.items[i]);
    return status;
}

liofs_status set_up_rules(const Call *call, liofs_interpreter *lio)
{
    liofs_status status = LIOFS_OK;
    for (size_t i = 0; status == LIOFS_OK && i < call->lattice_count; i++)
        status = liofs_register_lattice(lio, &call->lattices[i]);
    return status == LIOFS_OK ? edit_rules(call, lio) : status;
}

static liofs_status load(const Call *call, liofs_interpreter *lio, Text *source)
{
    const char *path = call->operands.items[0];
    const char *name = call->shown_name         ? call->shown_name
                       : strcmp(path, "-") == 0 ? "<stdin>"
                                                : path;
    liofs_status status = LIOFS_REJECTED;
    if (read_input(call, path, LIOFS_MAX_SOURCE_BYTES, source))
        status = liofs_load(lio, name, text_string(source), source->length);
    return status == LIOFS_OK ? set_inputs(call, lio) : status;
}

/* `ni` must give the same output each time; `fuzz` should try something new. */
liofs_search search_of(const Call *call)
{
    uint64_t seed = call->has_seed                  ? call->seed
                    : call->command == COMMAND_FUZZ ? (uint64_t)time(NULL)
                                                    : 1;
    return (liofs_search){.seed = seed,
                          .tests = call->tests,
                          .concurrent = call->concurrent,
                          .format = call->format,
                          .sequential = call->sequential,
                          .without = call->options.paper ? LIOFS_WITH_ALL : call->without};
}

static liofs_bound bound_of(const Call *call)
{
    return (liofs_bound){.cells = call->cells,
                         .depth = call->depth,
                         .threads = call->threads,
                         .concurrent = call->concurrent,
                         .without = call->without,
                         .format = call->format};
}

static bool is_page(const char *text)
{
    static const char START[] = "<!DOCTYPE html>";
    return strncmp(text, START, strlen(START)) == 0 && strstr(text, "<title>liofs trace</title>");
}

/* No program starts as a page does, so this protects the input however its path is spelled. */
static bool may_hold_page(const Call *call)
{
    enum { HEAD_BYTES = 4096 };
    FileKind kind = standard_stream(call->html) ? FILE_SPECIAL : file_kind(call->html);
    if (kind == FILE_SPECIAL)
        return true;
    Text head = {0};
    bool ok =
        (kind == FILE_PLAIN && (read_file(call->html, HEAD_BYTES, &head) || errno == ENOENT)) ||
        complain(call, "cannot write `%s`: %s", call->html, last_error());
    if (ok && head.length && !is_page(head.bytes))
        ok = complain(call,
                      "--html will not overwrite `%s`, which is not a page that liofs wrote; "
                      "choose another name, or remove it",
                      call->html);
    text_free(&head);
    return ok;
}

static liofs_status write_page_file(const Call *call, liofs_interpreter *lio)
{
    if (!may_hold_page(call))
        return LIOFS_WRITE_FAILED;
    Text page = {0};
    liofs_status status = liofs_write_trace_page(lio, LIOFS_TEXT, call->trace, text_writer(&page));
    if (page.failed) {
        complain(call, "out of memory");
    } else if (status == LIOFS_OK && !save_file(call->html, &page)) {
        complain(call, "cannot write `%s`: %s", call->html, last_error());
        status = LIOFS_WRITE_FAILED;
    }
    text_free(&page);
    return status;
}

static liofs_status perform_on_program(const Call *call, liofs_interpreter *lio)
{
    if (call->core)
        return liofs_write_core(lio, call->out);
    switch (call->command) {
    case COMMAND_CHECK:
        return liofs_write_types(lio, call->format, call->out);
    case COMMAND_EMBED:
        return liofs_write_embedding(lio, call->out);
    case COMMAND_COMPARE:
        return liofs_write_comparison(lio, call->format, call->out);
    case COMMAND_NI:
        return liofs_search_program(lio, search_of(call), call->out);
    case COMMAND_STEP:
        return perform_step(call, lio);
    default: {
        liofs_status status = call->html ? write_page_file(call, lio) : LIOFS_OK;
        return status == LIOFS_OK ? liofs_write_run(lio, call->format, call->trace, call->out)
                                  : status;
    }
    }
}

static liofs_status perform_with(const Call *call, liofs_interpreter *lio)
{
    const char *operand = call->operands.count ? call->operands.items[0] : NULL;
    switch (call->command) {
    case COMMAND_RULES:
        return liofs_write_rules(lio, operand, call->out);
    case COMMAND_LATTICE:
        return liofs_write_lattice(lio, operand, call->dot, call->out);
    case COMMAND_FUZZ:
        return liofs_search_rules(lio, search_of(call), call->out);
    case COMMAND_VERIFY:
        return liofs_verify_rules(lio, bound_of(call), call->out);
    case COMMAND_TEST:
        return LIOFS_OK; /* the edits have no mistake */
    case COMMAND_LEVEL:
        return perform_level(call, lio);
    case COMMAND_REPL:
        return perform_repl(call, lio);
    default: {
        Text source = {0};
        liofs_status status = load(call, lio, &source);
        bool fixes = call->command == COMMAND_FIX;
        if (status == LIOFS_OK && fixes)
            status = perform_fix(call, lio, &source);
        text_free(&source);
        return status == LIOFS_OK && !fixes ? perform_on_program(call, lio) : status;
    }
    }
}

static int perform_in_library(const Call *call)
{
    liofs_options options = call->options;
    if (call->command == COMMAND_COMPARE && strcmp(call->operands.items[0], "-") == 0)
        options.language = LIOFS_IMP;
    if (call->command == COMMAND_STEP || call->command == COMMAND_REPL)
        options.interrupt = interrupt_flag();
    liofs_interpreter *lio = liofs_new(&options);
    if (!lio) {
        complain(call, "out of memory");
        return EXIT_LIMIT;
    }
    liofs_status status = set_up_rules(call, lio);
    if (status == LIOFS_OK)
        status = perform_with(call, lio);
    if (call->limit_met)
        *call->limit_met = liofs_limit_met(lio);
    liofs_free(lio);
    return exit_status(status);
}

int perform(const Call *call)
{
    if (call->command >= COMMAND_HELP)
        return perform_help(call);
    if (call->command == COMMAND_GRADE)
        return perform_grade(call);
    if (call->command != COMMAND_TEST)
        return perform_in_library(call);
    int status = call->edit_count ? perform_in_library(call) : EXIT_FINE;
    return status == EXIT_FINE ? perform_test(call) : status;
}
