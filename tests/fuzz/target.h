/* What the libFuzzer targets share. A target finds a fault by a sanitizer's report or by abort. */
#ifndef LIOFS_TESTS_FUZZ_TARGET_H
#define LIOFS_TESTS_FUZZ_TARGET_H

#include "cli/io.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void insist(bool condition, const char *what, const Text *detail)
{
    if (condition)
        return;
    fprintf(stderr, "%s\n%s\n", what, text_string(detail));
    abort();
}

/* Small limits keep every input quick. */
static inline liofs_interpreter *bounded_interpreter(Text *errors)
{
    liofs_options options = liofs_default_options();
    options.max_steps = 300;
    options.max_memory_mib = 16;
    options.errors = text_writer(errors);
    return liofs_new(&options);
}

/* A refusal must come with its reason, and nothing may reach the terminal raw. */
static inline bool loads(liofs_interpreter *lio, const char *name, const void *data, size_t size,
                         const Text *errors)
{
    liofs_status status = liofs_load(lio, name, data, size);
    insist(status == LIOFS_OK || strstr(text_string(errors), "error: "), "refused in silence",
           errors);
    insist(!strchr(text_string(errors), '\033'), "an escape character in a message", errors);
    return status == LIOFS_OK;
}

/* What liofs prints as source must load, unless it has grown past a limit. */
static inline void insist_source_loads(liofs_interpreter *lio,
                                       liofs_status (*write)(liofs_interpreter *, liofs_writer))
{
    Text source = {0}, errors = {0};
    liofs_interpreter *reader = bounded_interpreter(&errors);
    if (write(lio, text_writer(&source)) == LIOFS_OK &&
        !loads(reader, "printed.lio", text_string(&source), source.length, &errors))
        insist(strstr(text_string(&errors), "limit"), text_string(&errors), &source);
    liofs_free(reader);
    text_free(&source);
    text_free(&errors);
}

#endif
