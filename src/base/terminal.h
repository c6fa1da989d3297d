/* The last step of all text meant for a terminal: it keeps users' text from acting on the
 * terminal, and spells the paper's symbols in ASCII on request. */
#ifndef LIOFS_BASE_TERMINAL_H
#define LIOFS_BASE_TERMINAL_H

#include "base/buffer.h"

#define REDEX_OPEN "⟦"
#define REDEX_CLOSE "⟧"
#define ELIDED "…"
#define ERASED "•"

typedef struct {
    bool ascii, color;
} Style;

typedef enum {
    COLOR_NONE,
    COLOR_STRONG,
    COLOR_FAINT,
    COLOR_ERROR,
    COLOR_WARNING,
    COLOR_NOTE,
    COLOR_GOOD,
    COLOR_REDEX,
} Color;

/* Line ends pass; other control characters become escapes such as \u{1b}. */
void terminal_add(Buffer *out, Style style, const char *text);
/* The same for text that must stay on one line, such as a file name. */
void terminal_add_inline(Buffer *out, Style style, const char *text);
/* The same for a term with a marked redex. Markers inside its strings become escapes. */
void terminal_add_marked(Buffer *out, Style style, const char *text);
void terminal_add_colored(Buffer *out, Style style, Color color, const char *text);
void terminal_set_color(Buffer *out, Style style, Color color);

#endif
