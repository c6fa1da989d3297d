/* Runs programs through the public API, and keeps what they print. */
#ifndef LIOFS_TESTS_HARNESS_H
#define LIOFS_TESTS_HARNESS_H

#include "cli/io.h"

#include <criterion/criterion.h>
#include <string.h>

/* Collecting at every move is quadratic, so that build runs smaller tests. */
#ifdef LIOFS_COLLECT_ALWAYS
#define SCALED(size) ((size) / 100 + 2)
#else
#define SCALED(size) (size)
#endif

/* Zeroed is the defaults. */
typedef struct {
    const char *name, *lattice, *variant, *observer, *edits;
    const char *input, *value;
    liofs_switch auto_upgrade;
    liofs_format format;
    liofs_trace trace;
    uint64_t max_steps, max_memory_mib;
    bool ascii, color;
} Setup;

/* The text lasts until the test's process ends. */
typedef struct {
    liofs_status status;
    const char *out, *errors;
} Printed;

liofs_options options_for(Setup setup, Text *errors);
/* Loads `source`, and then calls `command`, unless that fails. */
Printed perform_on(const char *source, Setup setup,
                   liofs_status (*command)(liofs_interpreter *, Setup, liofs_writer));
Printed run_with(const char *source, Setup setup);
Printed run(const char *source);
Printed run_json(const char *source);

const char *keep(Text *text);
const char *formatted(const char *format, ...) PRINTF_LIKE(1);
/* `before`, then `times` copies of `format` given the numbers i and i + 1, then `after`. */
const char *repeated(const char *before, const char *format, size_t times, const char *after);
const char *file_text(const char *path);

#define expect_in(text, part) \
    cr_expect(strstr(text, part) != NULL, "expected `%s` in:\n%.3000s", part, text)
#define expect_not_in(text, part) \
    cr_expect(strstr(text, part) == NULL, "did not expect `%s` in:\n%.3000s", part, text)

void expect_value(const char *source, const char *value);
/* `place` is "LINE:COLUMN". */
void expect_rejection(const char *source, const char *place, const char *words);

#endif
