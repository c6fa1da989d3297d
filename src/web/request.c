#include "web/request.h"

#include <stdlib.h>
#include <string.h>

#define INPUT_PREFIX "input "

enum { MEMORY_MIB = 256 };

static const char *after(const char *text)
{
    return text + strlen(text) + 1;
}

const char *request_field(Request request, const char *name)
{
    for (const char *at = request.fields; *at; at = after(after(at)))
        if (strcmp(at, name) == 0 && *after(at))
            return after(at);
    return NULL;
}

bool request_says(Request request, const char *name, const char *value)
{
    const char *given = request_field(request, name);
    return given && strcmp(given, value) == 0;
}

/* The page has checked that it is digits. */
static uint64_t request_count(Request request, const char *name, uint64_t otherwise)
{
    const char *digits = request_field(request, name);
    return digits ? strtoull(digits, NULL, 10) : otherwise;
}

liofs_file request_file(Request request, const char *name, const char *text)
{
    const char *bytes = request_field(request, text);
    return (liofs_file){request_field(request, name), bytes ? bytes : "",
                        bytes ? strlen(bytes) : 0};
}

liofs_format request_format(Request request)
{
    return request_says(request, "format", "json") ? LIOFS_JSON : LIOFS_TEXT;
}

liofs_trace request_trace(Request request)
{
    return request_says(request, "trace", "all")       ? LIOFS_TRACE_ALL
           : request_says(request, "trace", "effects") ? LIOFS_TRACE_EFFECTS
                                                       : LIOFS_NO_TRACE;
}

liofs_bound request_bound(Request request)
{
    static const char *const EXTENSIONS[] = {"exceptions", "clearance", "privileges", "sync"};
    unsigned threads = (unsigned)request_count(request, "threads", 0);
    liofs_bound bound = {.cells = (unsigned)request_count(request, "cells", 0),
                         .depth = (unsigned)request_count(request, "depth", 0),
                         .threads = threads,
                         .concurrent = threads > 0,
                         .without = request_says(request, "with", "all") ? 0 : LIOFS_WITH_ALL,
                         .format = request_format(request)};
    for (size_t i = 0; i < sizeof EXTENSIONS / sizeof *EXTENSIONS; i++)
        if (request_says(request, "with", EXTENSIONS[i]))
            bound.without &= ~(1U << i);
    return bound;
}

liofs_options request_options(Request request)
{
    liofs_options options = liofs_default_options();
    options.lattice = request_field(request, "lattice");
    options.variant = request_field(request, "variant");
    options.observer = request_field(request, "observer");
    options.start = request_field(request, "start");
    options.clearance = request_field(request, "clearance");
    options.paper = request_says(request, "paper", "on");
    options.auto_upgrade = request_says(request, "autoUpgrade", "on")    ? LIOFS_ON
                           : request_says(request, "autoUpgrade", "off") ? LIOFS_OFF
                                                                         : LIOFS_AS_DECLARED;
    options.max_steps = request_count(request, "maxSteps", options.max_steps);
    options.max_memory_mib = MEMORY_MIB;
    return options;
}

liofs_status request_edit_rules(Request request, liofs_interpreter *lio)
{
    const char *edits = request_field(request, "rules");
    return edits ? liofs_edit_rules(lio, "edits.rules", edits, strlen(edits)) : LIOFS_OK;
}

liofs_status request_load(Request request, liofs_interpreter *lio)
{
    liofs_file level = request_file(request, "levelName", "level");
    liofs_file program = request_file(request, "name", "source");
    liofs_status status = level.name ? liofs_load_answer(lio, level, program)
                                     : liofs_load(lio, program.name, program.bytes, program.size);
    for (const char *at = request.fields; status == LIOFS_OK && *at; at = after(after(at)))
        if (strncmp(at, INPUT_PREFIX, strlen(INPUT_PREFIX)) == 0)
            status = liofs_set_input(lio, at + strlen(INPUT_PREFIX), after(at));
    return status;
}
