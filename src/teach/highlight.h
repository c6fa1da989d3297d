/* Sorts a text's tokens and comments into the kinds that an editor gives colours. */
#ifndef LIOFS_TEACH_HIGHLIGHT_H
#define LIOFS_TEACH_HIGHLIGHT_H

#include "syntax/symbols.h"

/* The stretches come in order. One of kind "comment" may have blank space in and around it, or be
 * nothing else. */
typedef void Highlighted(void *context, const char *kind, Stretch stretch);

/* `symbols` tells which names are built in, and gains the others. */
void highlight(const Source *source, bool imperative, Symbols *symbols, Highlighted *found,
               void *context);

#endif
