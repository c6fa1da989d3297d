/* What the commands of `liofs` print, for front ends. docs/commands.md describes each output.
 *
 * All of these return LIOFS_WRITE_FAILED if `out` does, and LIOFS_LIMIT if memory runs out. */
#ifndef LIOFS_TOOLS_H
#define LIOFS_TOOLS_H

#include <liofs/liofs.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum liofs_format {
    LIOFS_TEXT,
    LIOFS_JSON,
    LIOFS_LATEX
} liofs_format;
typedef enum liofs_trace {
    LIOFS_NO_TRACE,
    LIOFS_TRACE_EFFECTS,
    LIOFS_TRACE_ALL
} liofs_trace;

typedef struct liofs_search {
    uint64_t seed;
    uint64_t tests;  /* 0 for the default; for one program, the most runs for each observer */
    bool concurrent; /* of generated programs */
    liofs_format format;
} liofs_search;

/* --- These need a loaded program. --- */

/* Runs it from the start, and returns how the run ended. */
liofs_status liofs_write_run(liofs_interpreter *lio, liofs_format format, liofs_trace trace,
                             liofs_writer out);
liofs_status liofs_write_types(liofs_interpreter *lio, liofs_format format, liofs_writer out);
/* The program as .lio source: for an .imp program, its translation. */
liofs_status liofs_write_core(liofs_interpreter *lio, liofs_writer out);
liofs_status liofs_write_embedding(liofs_interpreter *lio, liofs_writer out);
/* For an .imp program only. */
liofs_status liofs_write_comparison(liofs_interpreter *lio, liofs_format format, liofs_writer out);
/* `liofs ni`. Returns LIOFS_LEAK if it finds one. */
liofs_status liofs_search_program(liofs_interpreter *lio, liofs_search request, liofs_writer out);
/*PROGRAM_TOOLS*/
/* --- These do not. --- */

/* All rules and variants if `name` is NULL, or the one of that name. */
liofs_status liofs_write_rules(liofs_interpreter *lio, const char *name, liofs_writer out);
/* In words, or as a Hasse diagram for Graphviz. */
liofs_status liofs_write_lattice(liofs_interpreter *lio, const char *spec, bool as_dot,
                                 liofs_writer out);
/* `liofs fuzz`. Returns LIOFS_LEAK if it finds one. Progress goes to the writer for errors. */
liofs_status liofs_search_rules(liofs_interpreter *lio, liofs_search request, liofs_writer out);
/*OTHER_TOOLS*/
/* --- Help with text. --- */

/* liofs_load refuses more, so a front end need read only one byte past this. */
#define LIOFS_MAX_SOURCE_BYTES ((size_t)16 * 1024 * 1024)

/* A file's bytes as UTF-8 with "\n" line ends, decoded as programs are; LIOFS_REJECTED if binary.
 */
liofs_status liofs_write_decoded(const void *bytes, size_t size, liofs_writer out);
/* `text`, with whatever could act on a terminal escaped. */
liofs_status liofs_write_escaped(const char *text, bool ascii, liofs_writer out);
/* The candidate that `written` is most likely a misspelling of, or NULL. */
const char *liofs_suggest(const char *written, const char *const *candidates, size_t count);

#ifdef __cplusplus
}
#endif

#endif
