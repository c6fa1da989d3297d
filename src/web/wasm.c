/* The library's face to JavaScript. engine.js is the other side. */
#include <liofs/tools.h>

#include <stdlib.h>
#include <string.h>

#ifdef __wasm__
#define EXPORTED(name) __attribute__((export_name(name)))
#define IMPORTED(name) __attribute__((import_module("host"), import_name(name)))
#else
#define EXPORTED(name)
#define IMPORTED(name)
#endif

enum { MEMORY_MIB = 256 };

IMPORTED("write") void host_write(bool is_error, const char *text, size_t length);
EXPORTED("allocate") void *web_allocate(size_t size);
EXPORTED("perform") liofs_status web_perform(const char *request);

static bool write_output(void *context, const char *text, size_t length)
{
    (void)context;
    host_write(false, text, length);
    return true;
}

static bool write_error(void *context, const char *text, size_t length)
{
    (void)context;
    host_write(true, text, length);
    return true;
}

void *web_allocate(size_t size)
{
    return malloc(size);
}

/* NULL for an empty field. */
static const char *take_field(const char **request)
{
    const char *field = *request;
    *request += strlen(field) + 1;
    return *field ? field : NULL;
}

static liofs_status perform_command(liofs_interpreter *lio, const char *command)
{
    liofs_writer out = {write_output, NULL};
    if (strcmp(command, "rules") == 0)
        return liofs_write_rules(lio, NULL, out);
    if (strcmp(command, "trace") == 0)
        return liofs_write_page(lio, LIOFS_JSON, out);
    if (strcmp(command, "ni") == 0)
        return liofs_search_program(lio, (liofs_search){.seed = 1}, out);
    return liofs_write_run(lio, strcmp(command, "json") == 0 ? LIOFS_JSON : LIOFS_TEXT,
                           LIOFS_NO_TRACE, out);
}

/* The request is fields that each end in a zero byte: the command, the file's name, its source, the
 * lattice, the variant, the observer, "on" or "off" for auto-upgrade, a name and a literal for each
 * input, and an empty field. */
liofs_status web_perform(const char *request)
{
    const char *command = take_field(&request), *name = take_field(&request),
               *source = take_field(&request);
    liofs_options options = liofs_default_options();
    options.lattice = take_field(&request);
    options.variant = take_field(&request);
    options.observer = take_field(&request);
    const char *automatic = take_field(&request);
    options.auto_upgrade = !automatic                     ? LIOFS_AS_DECLARED
                           : strcmp(automatic, "on") == 0 ? LIOFS_ON
                                                          : LIOFS_OFF;
    options.max_memory_mib = MEMORY_MIB;
    options.errors = (liofs_writer){write_error, NULL};
    liofs_interpreter *lio = command && name ? liofs_new(&options) : NULL;
    if (!lio)
        return LIOFS_REJECTED;
    liofs_status status = strcmp(command, "rules") == 0
                              ? LIOFS_OK
                              : liofs_load(lio, name, source, source ? strlen(source) : 0);
    while (status == LIOFS_OK && *request) {
        const char *input = take_field(&request), *literal = take_field(&request);
        status = liofs_set_input(lio, input, literal ? literal : "");
    }
    if (status == LIOFS_OK)
        status = perform_command(lio, command);
    liofs_free(lio);
    return status;
}
