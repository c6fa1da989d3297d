/* What the commands of `liofs` print, for front ends. docs/commands.md describes each output.
 *
 * All of these return LIOFS_WRITE_FAILED if `out` fails, LIOFS_REJECTED if it has no function, and
 * LIOFS_LIMIT if memory runs out. */
#ifndef LIOFS_TOOLS_H
#define LIOFS_TOOLS_H

#include <liofs/liofs.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum liofs_format { LIOFS_TEXT, LIOFS_JSON, LIOFS_LATEX } liofs_format;
typedef enum liofs_trace { LIOFS_NO_TRACE, LIOFS_TRACE_EFFECTS, LIOFS_TRACE_ALL } liofs_trace;

/* The extensions that change the security rules, as `--with` names them. */
enum {
    LIOFS_WITH_EXCEPTIONS = 1,
    LIOFS_WITH_CLEARANCE = 2,
    LIOFS_WITH_PRIVILEGES = 4,
    LIOFS_WITH_SYNC = 8,
    LIOFS_WITH_ALL = 15
};

typedef struct liofs_search {
    uint64_t seed;
    /* 0 for the default. For one program, the most runs for each observer; giving it lifts the
     * budget of work. */
    uint64_t tests;
    bool concurrent; /* of generated programs */
    liofs_format format;
    bool sequential; /* generate no threads; with neither this nor `concurrent`, both are tried */
    /* What generated programs leave out, as LIOFS_WITH_ bits. 0 leaves out nothing. */
    unsigned without;
} liofs_search;

/* The bound of `liofs verify`. A count of 0 is the default, 2. */
typedef struct liofs_bound {
    unsigned cells, depth, threads;
    bool concurrent;
    unsigned without; /* as in liofs_search; LIOFS_WITH_ALL is the paper's calculus */
    liofs_format format;
} liofs_bound;

/* --- These need a loaded program. --- */

/* Runs it from the start, and returns how the run ended. */
liofs_status liofs_write_run(liofs_interpreter *lio, liofs_format format, liofs_trace trace,
                             liofs_writer out);
liofs_status liofs_write_types(liofs_interpreter *lio, liofs_format format, liofs_writer out);
/* The program as .lio source: for an .imp program, its translation. Here and in the embedding, an
 * input that the observer may not see has a mark for its value. */
liofs_status liofs_write_core(liofs_interpreter *lio, liofs_writer out);
liofs_status liofs_write_embedding(liofs_interpreter *lio, liofs_writer out);
/* For an .imp program only. It sets leaky monitors beside sound ones, so it has no observer. */
liofs_status liofs_write_comparison(liofs_interpreter *lio, liofs_format format, liofs_writer out);
/* `liofs ni`. Returns LIOFS_LEAK if it finds one. Progress goes to the writer for errors. */
liofs_status liofs_search_program(liofs_interpreter *lio, liofs_search request, liofs_writer out);
/* The trace as one web page; with LIOFS_JSON, just the data that the page shows. A run that is
 * too long for a page of every step gets a page of its effects. */
liofs_status liofs_write_page(liofs_interpreter *lio, liofs_format format, liofs_writer out);
/* The same, of the steps that `trace` asks for; LIOFS_NO_TRACE leaves the choice to liofs. */
liofs_status liofs_write_trace_page(liofs_interpreter *lio, liofs_format format, liofs_trace trace,
                                    liofs_writer out);
/* One command of `liofs step`; NULL starts over, with a greeting. LIOFS_DONE means quit. */
liofs_status liofs_stepper_line(liofs_interpreter *lio, const char *line, liofs_writer out);

/* --- These do not. --- */

/* All rules and variants if `name` is NULL, or the one of that name. */
liofs_status liofs_write_rules(liofs_interpreter *lio, const char *name, liofs_writer out);
/* In words, or as a Hasse diagram for Graphviz. */
liofs_status liofs_write_lattice(liofs_interpreter *lio, const char *spec, bool as_dot,
                                 liofs_writer out);
/* `liofs fuzz`. Returns LIOFS_LEAK if it finds one. Progress goes to the writer for errors. */
liofs_status liofs_search_rules(liofs_interpreter *lio, liofs_search request, liofs_writer out);
/* `liofs verify`. LIOFS_OK if no program within the bound leaks, LIOFS_LEAK if one does, and
 * LIOFS_LIMIT if there is no verdict. Progress goes to the writer for errors. */
liofs_status liofs_verify_rules(liofs_interpreter *lio, liofs_bound request, liofs_writer out);
/* One line of `liofs repl`; NULL finishes an entry that is waiting for more. LIOFS_DONE means quit.
 * A mistake in an entry is a diagnostic, and the call is still LIOFS_OK. If `interrupt` is set when
 * it is called, the waiting entry is dropped instead. */
liofs_status liofs_repl_line(liofs_interpreter *lio, const char *line, liofs_writer out);
/* The work of `:load`, as the library reads no files. */
liofs_status liofs_repl_load(liofs_interpreter *lio, const char *name, const void *bytes,
                             size_t size, liofs_writer out);
/* The work of `:reload`. `read` gives the bytes of a file that was loaded, which need last only
 * until its next call, or NULL if it cannot. If any file fails, the session stays as it was. */
liofs_status liofs_repl_reload(liofs_interpreter *lio,
                               const void *(*read)(void *context, const char *name, size_t *size),
                               void *context, liofs_writer out);
/* The REPL's current label; NULL before it starts, and while an entry waits for more lines. */
const char *liofs_repl_label(liofs_interpreter *lio);
/* Its clearance; NULL at the same times, and while that bounds nothing. */
const char *liofs_repl_clearance(liofs_interpreter *lio);

/* --- Help with text. --- */

/* liofs_load refuses more, so a front end need read only one byte past this. */
#define LIOFS_MAX_SOURCE_BYTES ((size_t)16 * 1024 * 1024)

/* A file's bytes as UTF-8 with "\n" line ends, decoded as programs are; LIOFS_REJECTED if binary.
 */
liofs_status liofs_write_decoded(const void *bytes, size_t size, liofs_writer out);
/* `text`, with whatever could act on a terminal escaped. */
liofs_status liofs_write_escaped(const char *text, bool ascii, liofs_writer out);
/* `text` as a JSON string, with its quotes. */
liofs_status liofs_write_json_string(const char *text, liofs_writer out);
/* The candidate that `written` is most likely a misspelling of, or NULL. */
const char *liofs_suggest(const char *written, const char *const *candidates, size_t count);

#ifdef __cplusplus
}
#endif

#endif
