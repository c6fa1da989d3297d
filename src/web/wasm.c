/* The library's face to JavaScript. engine.js is the other side. */
#include "cli/directive.h"
#include "web/request.h"

#include <liofs/editing.h>
#include <liofs/mend.h>

#include <stdlib.h>
#include <string.h>

#ifdef __wasm__
#define EXPORTED(name) __attribute__((export_name(name)))
#define IMPORTED(name) __attribute__((import_module("host"), import_name(name)))
#else
#define EXPORTED(name)
#define IMPORTED(name)
#endif

IMPORTED("write") void host_write(bool is_error, const char *text, size_t length);
EXPORTED("allocate") void *web_allocate(size_t size);
EXPORTED("release") void web_release(void *memory);
/* The interpreter lasts as long as the instance. NULL if memory ran out. */
EXPORTED("create") liofs_interpreter *web_create(const char *fields);
EXPORTED("perform") liofs_status web_perform(liofs_interpreter *lio, const char *fields);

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

static const liofs_writer OUT = {write_output, NULL};

static void write_text(const char *text)
{
    host_write(false, text, strlen(text));
}

void *web_allocate(size_t size)
{
    return malloc(size);
}

void web_release(void *memory)
{
    free(memory);
}

liofs_interpreter *web_create(const char *fields)
{
    liofs_options options = request_options((Request){fields});
    options.errors = (liofs_writer){write_error, NULL};
    return liofs_new(&options);
}

static bool asks(Request request, const char *command)
{
    return request_says(request, "command", command);
}

/* A line for each `-- liofs:` comment: its text, and then each of its words after a zero byte. */
static liofs_status write_directives(const char *source)
{
    for (const char *at = next_directive(source); at; at = next_directive(at + strcspn(at, "\n"))) {
        size_t length = strcspn(at, "\n");
        char *line = calloc(length + 1, 1), *words[MOST_WORDS];
        if (!line)
            return LIOFS_LIMIT;
        memcpy(line, at, length);
        int count = split_words(line, words);
        if (count >= 0) {
            host_write(false, at, length);
            for (int i = 0; i < count; i++) {
                host_write(false, "", 1);
                write_text(words[i]);
            }
            write_text("\n");
        }
        free(line);
    }
    return LIOFS_OK;
}

/* --- The REPL --- */

static liofs_status write_prompt(liofs_interpreter *lio)
{
    const char *label = liofs_repl_label(lio);
    write_text(label ? label : " |");
    if (!label)
        return LIOFS_OK;
    const char *clearance = liofs_repl_clearance(lio);
    if (clearance) {
        write_text(" (clearance ");
        write_text(clearance);
        write_text(")");
    }
    write_text(">");
    return LIOFS_OK;
}

/* The request has a field for each file, named as the file is. */
static const void *read_again(void *context, const char *name, size_t *size)
{
    const char *text = request_field(*(Request *)context, name);
    *size = text ? strlen(text) : 0;
    return text ? text : "";
}

/* --- Commands --- */

static liofs_status perform_on_program(liofs_interpreter *lio, Request request)
{
    liofs_format format = request_format(request);
    liofs_status status = request_load(request, lio);
    if (status != LIOFS_OK)
        return status;
    if (asks(request, "trace"))
        return liofs_write_trace_page(lio, LIOFS_JSON, request_trace(request), OUT);
    if (asks(request, "mend"))
        return liofs_write_mend(lio, LIOFS_BRIEF, LIOFS_JSON, OUT);
    if (asks(request, "fix"))
        return liofs_write_mend(lio, LIOFS_THOROUGH, LIOFS_JSON, OUT);
    if (asks(request, "ni"))
        return liofs_search_program(lio, (liofs_search){.seed = 1, .format = format}, OUT);
    if (asks(request, "check"))
        return liofs_write_types(lio, format, OUT);
    if (asks(request, "embed"))
        return liofs_write_embedding(lio, OUT);
    if (asks(request, "core"))
        return liofs_write_core(lio, OUT);
    if (asks(request, "compare"))
        return liofs_write_comparison(lio, format, OUT);
    return liofs_write_run(lio, format, LIOFS_NO_TRACE, OUT);
}

static liofs_status perform_under_rules(liofs_interpreter *lio, Request request)
{
    liofs_status status = request_edit_rules(request, lio);
    if (status != LIOFS_OK)
        return status;
    if (asks(request, "rules"))
        return liofs_write_rules(lio, NULL, OUT);
    if (asks(request, "verify"))
        return liofs_verify_rules(lio, request_bound(request), OUT);
    if (asks(request, "repl-start"))
        return liofs_repl_line(lio, NULL, OUT);
    return perform_on_program(lio, request);
}

liofs_status web_perform(liofs_interpreter *lio, const char *fields)
{
    Request request = {fields};
    liofs_file file = request_file(request, "name", "source");
    liofs_file level = request_file(request, "levelName", "level");
    bool won;
    if (asks(request, "analyse"))
        return liofs_write_analysis(lio, file.name, file.bytes, file.size, OUT);
    if (asks(request, "directives"))
        return write_directives(file.bytes);
    if (asks(request, "level"))
        return liofs_write_level(lio, level, LIOFS_JSON, OUT);
    if (asks(request, "answer"))
        return liofs_check_answer(lio, level, file, LIOFS_JSON, OUT, &won);
    if (asks(request, "repl-line"))
        return liofs_repl_line(lio, file.bytes, OUT);
    if (asks(request, "repl-load"))
        return liofs_repl_load(lio, file.name, file.bytes, file.size, OUT);
    if (asks(request, "repl-reload"))
        return liofs_repl_reload(lio, read_again, &request, OUT);
    if (asks(request, "repl-prompt"))
        return write_prompt(lio);
    return perform_under_rules(lio, request);
}
