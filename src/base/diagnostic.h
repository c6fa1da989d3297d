/* Errors and warnings: a message at a place, the source line with a caret, and notes. */
#ifndef LIOFS_BASE_DIAGNOSTIC_H
#define LIOFS_BASE_DIAGNOSTIC_H

#include "base/buffer.h"
#include "base/source.h"
#include "base/spelling.h"
#include "base/terminal.h"
#include "base/vector.h"

typedef enum {
    SEVERITY_ERROR,
    SEVERITY_WARNING,
} Severity;

typedef struct {
    Severity severity;
    Position position; /* zero if it has no place */
    Buffer message;
    Buffer text;        /* the whole of it, ready for a terminal */
    Span span;          /* of use only while its source lasts */
    Buffer notes, help; /* the words alone, with a zero byte after each remark */
} Diagnostic;

typedef struct {
    Memory *memory;
    Style style;
    VECTOR(Diagnostic) list;
    size_t delivered; /* how many are known to be whole, and have been passed on */
    bool open; /* notes go to the newest diagnostic, unless memory ran out before it was made */
    Span span; /* of the newest */
} Diagnostics;

/* Starts a diagnostic. Returns false, so that a caller can fail with `return report_error(...)`. */
bool report_error(Diagnostics *diagnostics, Span span, const char *format, ...) PRINTF_LIKE(3);
bool report_error_list(Diagnostics *diagnostics, Span span, const char *format, va_list arguments);
void report_warning(Diagnostics *diagnostics, Span span, const char *format, ...) PRINTF_LIKE(3);

/* These add to the newest diagnostic. Words beside the caret come first, if there are any. */
void report_caret(Diagnostics *diagnostics, const char *format, ...) PRINTF_LIKE(2);
void report_note(Diagnostics *diagnostics, const char *format, ...) PRINTF_LIKE(2);
void report_note_at(Diagnostics *diagnostics, Span span, const char *format, ...) PRINTF_LIKE(3);
void report_help(Diagnostics *diagnostics, const char *format, ...) PRINTF_LIKE(2);
/* A line of source that an edit adds or removes, as `sign` says. */
void report_edited_line(Diagnostics *diagnostics, uint32_t number, char sign, const char *format,
                        ...) PRINTF_LIKE(4);
void report_suggestion(Diagnostics *diagnostics, const Suggestion *suggestion);

/* Forgets all but the first `count`. */
void diagnostics_truncate(Diagnostics *diagnostics, size_t count);
void diagnostics_free(Diagnostics *diagnostics);

/* Adds the line of `span` and a caret under it, with no line end after the caret. */
void add_source_line(Buffer *out, Style style, Span span, Color color);

#endif
