#include "support/harness.h"

#include <stdarg.h>
#include <stdlib.h>

/* Kept text stays reachable from here, so that a leak report means a leak in liofs. */
typedef struct Kept {
    struct Kept *earlier;
    char *bytes;
} Kept;

static Kept *kept;

const char *keep(Text *text)
{
    Kept *entry = malloc(sizeof *entry);
    if (!entry || text->failed)
        abort();
    *entry = (Kept){kept, text->bytes};
    kept = entry;
    return text_string(text);
}

const char *formatted(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    Text text = {.bytes = malloc(size)};
    va_start(arguments, format);
    vsnprintf(text.bytes, size, format, arguments);
    va_end(arguments);
    return keep(&text);
}

const char *repeated(const char *before, const char *format, size_t times, const char *after)
{
    Text text = {0};
    write_string(text_writer(&text), before);
    for (size_t i = 0; i < times; i++) {
        char piece[256];
        snprintf(piece, sizeof piece, format, i, i + 1);
        write_string(text_writer(&text), piece);
    }
    write_string(text_writer(&text), after);
    return keep(&text);
}

const char *file_text(const char *path)
{
    Text text = {0};
    cr_assert(read_file(path, SIZE_MAX, &text), "cannot read %s", path);
    return keep(&text);
}

liofs_options options_for(Setup setup, Text *errors)
{
    liofs_options options = liofs_default_options();
    options.lattice = setup.lattice;
    options.variant = setup.variant;
    options.observer = setup.observer;
    options.auto_upgrade = setup.auto_upgrade;
    options.ascii = setup.ascii;
    options.color = setup.color;
    options.errors = text_writer(errors);
    if (setup.max_steps)
        options.max_steps = setup.max_steps;
    if (setup.max_memory_mib)
        options.max_memory_mib = setup.max_memory_mib;
    return options;
}

Printed perform_on(const char *source, Setup setup,
                   liofs_status (*command)(liofs_interpreter *, Setup, liofs_writer))
{
    Text out = {0}, errors = {0};
    liofs_options options = options_for(setup, &errors);
    liofs_interpreter *lio = liofs_new(&options);
    liofs_status status =
        setup.edits ? liofs_edit_rules(lio, "edits", setup.edits, strlen(setup.edits)) : LIOFS_OK;
    if (status == LIOFS_OK && source)
        status = liofs_load(lio, setup.name ? setup.name : "t.lio", source, strlen(source));
    if (status == LIOFS_OK && setup.input)
        status = liofs_set_input(lio, setup.input, setup.value);
    if (status == LIOFS_OK)
        status = command(lio, setup, text_writer(&out));
    liofs_free(lio);
    return (Printed){status, keep(&out), keep(&errors)};
}

static liofs_status write_run(liofs_interpreter *lio, Setup setup, liofs_writer out)
{
    return liofs_write_run(lio, setup.format, setup.trace, out);
}

Printed run_with(const char *source, Setup setup)
{
    return perform_on(source, setup, write_run);
}

Printed run(const char *source)
{
    return run_with(source, (Setup){0});
}

Printed run_json(const char *source)
{
    return run_with(source, (Setup){.format = LIOFS_JSON});
}

void expect_value(const char *source, const char *value)
{
    Printed printed = run(source);
    cr_expect(printed.status == LIOFS_DONE && strstr(printed.out, formatted("result: %s\n", value)),
              "expected %s from:\n%.500s\nbut got:\n%.500s%s", value, source, printed.out,
              printed.errors);
}

void expect_rejection(const char *source, const char *place, const char *words)
{
    Printed printed = run(source);
    const char *start = formatted("t.lio:%s: error: ", place);
    cr_expect(printed.status == LIOFS_REJECTED &&
                  strncmp(printed.errors, start, strlen(start)) == 0 &&
                  strstr(printed.errors, words),
              "expected `%s` at %s from:\n%.500s\nbut got:\n%s%s", words, place, source,
              printed.out, printed.errors);
}
