/* What an editor needs to know of a program's text. */
#ifndef LIOFS_EDITING_H
#define LIOFS_EDITING_H

#include <liofs/tools.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Checks a text as `liofs check` does, with the result of liofs_load. It runs nothing, and
 * leaves no program loaded. For LIOFS_OK and for a text that is rejected, it writes
 *
 *     {"language": "lio" or "imp",
 *      "tokens": [[KIND, LINE, FROM, TO]…],
 *      "diagnostics": [{"severity": "error" or "warning", "message": …, "notes": […], "help": […],
 *                       "span": {"line": N, "from": N, "end_line": N, "to": N} or null}…]}
 *
 * Lines count from 1, whatever ends them. FROM and TO index a line as JavaScript does: in UTF-16
 * code units, from 0, with TO just past the end. A tab counts as one, a byte order mark as none.
 *
 * Tokens are in order, carry on past a mistake, and are split at line ends. KIND is "keyword",
 * "built-in", "name", "constructor", "label", "number", "string", "operator", "punctuation",
 * "comment", "pragma" or "mistake". A span is null if the fault is in the options. */
liofs_status liofs_write_analysis(liofs_interpreter *lio, const char *name, const void *bytes,
                                  size_t size, liofs_writer out);

#ifdef __cplusplus
}
#endif

#endif
